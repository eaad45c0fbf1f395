#!/usr/bin/env python3
"""OreKrige's development commands. They need only Python: QGIS is fetched on first use."""

from __future__ import annotations

import argparse
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools.environment import QGIS_VERSIONS, ROOT, Environment
from tools.package import write_zip

BENCHMARK_PEERS = ("manifold3d", "vtk", "pymineflow", "ferreus_rbf")
# Whole files go to each worker, in the order that tests/conftest.py gives them.
ON_ALL_CORES = (
    "--numprocesses=auto",
    "--maxprocesses=4",
    "--dist=loadfile",
    "--no-loadscope-reorder",
)


def demo(version: str, arguments: list[str]) -> int:
    """Run the whole job on a generated deposit: demo [FOLDER [LANGUAGE]]."""
    return Environment(version).run(["python", "-m", "orekrige.tools.demo", *arguments])


def test(version: str, arguments: list[str]) -> int:
    """Run ruff, mypy and pytest. With arguments, run only pytest, on them."""
    qgis = Environment(version)
    qgis.install_qt6()
    qgis.install_other_sqlite()
    if arguments:
        return qgis.run(["pytest", *arguments], folder=ROOT)
    # The kernels are compiled once, beside the checks, and not by each of pytest's workers.
    with ThreadPoolExecutor(1) as pool:
        compiling = pool.submit(qgis.run, ["python", "-m", "orekrige.engine.precompile"])
        if not is_clean(qgis) or compiling.result():
            return 1
    # The workers fill the cores, so BLAS's own threads would only spin while they wait for one.
    return qgis.run(["pytest", *ON_ALL_CORES], {"OPENBLAS_NUM_THREADS": "1"}, folder=ROOT)


def is_clean(qgis: Environment) -> bool:
    """Whether the source passes ruff and mypy."""
    cache = qgis.scratch / f"mypy-{qgis.version}"
    mypy = ["mypy", "--config-file", ROOT / "pyproject.toml", "--cache-dir", cache]
    exit_codes = [
        qgis.run(["ruff", "check"], folder=ROOT),
        qgis.run(["ruff", "format", "--check"], folder=ROOT),
        qgis.run([*mypy, "-p", "orekrige"], folder=qgis.plugins),
    ]
    return not any(exit_codes)


def process(version: str, arguments: list[str]) -> int:
    """Run qgis_process with the plugin on: process run orekrige:idw -- SAMPLES=..."""
    return Environment(version).run(["qgis_process", *arguments])


def qgis(version: str, arguments: list[str]) -> int:
    """Start QGIS with the plugin on, in a profile of its own: qgis [PROJECT]."""
    environment = Environment(version)
    options = ["--noversioncheck", "--profiles-path", str(environment.profiles)]
    return environment.run(["qgis", *options, *arguments], screen=True)


def bench(version: str, arguments: list[str]) -> int:
    """Time the workloads beside their peers: bench [NAME ...]."""
    environment = Environment(version)
    environment.install(BENCHMARK_PEERS)
    return environment.run(["python", "-m", "orekrige.benchmarks", *arguments])


def trials(version: str, arguments: list[str]) -> int:
    """Try the defaults on deposits whose truth is known: trials [NAME ...] [--seed N]."""
    return Environment(version).run(["python", "-m", "orekrige.tools.trials", *arguments])


def release(version: str, arguments: list[str]) -> int:
    """Record what later versions must keep working, in tests/releases: release NAME."""
    return Environment(version).run(["python", "-m", "orekrige.tools.release", *arguments])


def docs(version: str, arguments: list[str]) -> int:
    """Write what is made from the code: the algorithm reference, the models and the catalogues."""
    command = ["python", "-m", "orekrige.tools.generated", *arguments]
    return Environment(version).run(command, {"QT_HASH_SEED": "0"})  # or a model's XML is shuffled


def screenshots(version: str, arguments: list[str]) -> int:
    """Follow the tutorial and write its pictures: screenshots [FOLDER [LANGUAGE]]."""
    command = ["python", "-m", "orekrige.tools.screenshots", *arguments]
    return Environment(version).run(command, screen=True)


def package(_version: str, arguments: list[str]) -> int:
    """Write the plugin's ZIP: zip [FOLDER]."""
    print(write_zip(Path(arguments[0]) if arguments else ROOT / "dist"))
    return 0


COMMANDS = {
    "demo": demo,
    "test": test,
    "process": process,
    "qgis": qgis,
    "bench": bench,
    "trials": trials,
    "release": release,
    "docs": docs,
    "screenshots": screenshots,
    "zip": package,
}


def main(words: list[str]) -> int:
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="\n".join(f"  {name:12} {run.__doc__}" for name, run in COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("command", choices=COMMANDS)
    parser.add_argument("--qgis", choices=QGIS_VERSIONS, default=QGIS_VERSIONS[0])
    # argparse would swallow the "--" and "--help" that are meant for the program being run.
    ours, rest = words[:1], words[1:]
    if ours and ours[0].startswith("--qgis"):
        count = 2 if "=" in ours[0] else 3
        ours, rest = words[:count], words[count:]
    for index, word in enumerate(rest):
        if word.split("=")[0] == "--qgis":
            end = index + (1 if "=" in word else 2)
            ours, rest = ours + rest[index:end], rest[:index] + rest[end:]
            break
    options = parser.parse_args(ours)
    return COMMANDS[options.command](options.qgis, rest)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
