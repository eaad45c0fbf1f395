"""Builds a conda-forge QGIS environment from plain Python, and runs commands in it.

Only the standard library is imported at the top: py-rattler lives in a small virtual
environment of its own, where this file is run again as a script.
"""

from __future__ import annotations

import hashlib
import json
import os
import shutil
import subprocess
import sys
import venv
from collections.abc import Mapping, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
QGIS_VERSIONS = ("3.44", "3.40", "oldest")
# "oldest" is QGIS 3.40 on the oldest packages that the plugin accepts.
OLDEST_PACKAGES = ("numpy=1.24", "scipy=1.10", "numba=0.59", "matplotlib-base=3.6")
RATTLER = "py-rattler>=0.28,<0.29"
# Left free, the solver may take an old sqlite whose library overwrites the one GDAL needs.
CONDA_PACKAGES = ("numba", "scipy", "matplotlib-base", "pip", "sqlite>=3.45")
PIP_PACKAGES = (
    "pytest>=9,<10",
    "pytest-qgis>=4.1,<5",
    "pytest-xdist>=3.8,<4",
    "hypothesis>=6.170,<7",
    "ruff>=0.17,<0.18",
    "mypy>=2.3,<3",
    "bandit>=1.9,<2",
    "qgis-stubs>=0.5,<0.6",
    "distributed>=2025.1",
    # Independent readers and writers of the files that we exchange.
    "ezdxf>=1.4,<2",
    "meshio>=5.3,<6",
    "omf>=1.0.1,<2",
    "openpyxl>=3.1,<4",
)
# QGIS 4's binding of Qt. It is kept off the path, where it would be taken for QGIS 3's.
QT6_PACKAGES = ("PyQt6>=6.8,<7",)
QT6_FOLDER = "pyqt6"
# The environment's SQLite, built the other way: with ICU if that has none, and without if it has.
OTHER_SQLITE_FOLDER = "other-sqlite"
WINDOWS = os.name == "nt"

# A new profile would fetch news and fonts at start.
PROFILE = """\
[PythonPlugins]
orekrige=true
processing=true

[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true

[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true

[fonts]
downloadMissingFonts=false

[qgis]
checkVersion=false
"""


def cache_folder() -> Path:
    """Where environments live: `OREKRIGE_DEV_CACHE`, or the user's cache folder."""
    if chosen := os.environ.get("OREKRIGE_DEV_CACHE"):
        return Path(chosen)
    base = os.environ.get("LOCALAPPDATA" if WINDOWS else "XDG_CACHE_HOME")
    return Path(base or Path.home() / ".cache") / "orekrige-dev"


class Environment:
    """One QGIS version with the development tools, and this checkout as its plugin."""

    def __init__(self, version: str) -> None:
        self.version = version
        self.prefix = cache_folder() / f"qgis-{version}"
        checkout = hashlib.sha256(str(ROOT).encode()).hexdigest()[:10]
        self.scratch = cache_folder() / f"checkout-{checkout}"
        self.plugins = self.scratch / "plugins"
        self.profiles = self.scratch / f"profiles-{version}"
        self.python = self.prefix / ("python.exe" if WINDOWS else "bin/python")
        self._build()
        self._link()
        self.install(PIP_PACKAGES)

    def install(self, packages: Sequence[str]) -> None:
        """Installs from PyPI, once, without changing the numpy that QGIS was built with."""
        stamp = self.prefix / ("pip-" + hashlib.sha256(str(packages).encode()).hexdigest()[:10])
        if stamp.exists():
            return
        numpy = next((self.prefix / "conda-meta").glob("numpy-[0-9]*")).name.split("-")[1]
        if self.run(["python", "-m", "pip", "install", "-q", f"numpy=={numpy}", *packages]):
            raise SystemExit(f"Could not install {', '.join(packages)}.")
        stamp.touch()

    def install_qt6(self) -> None:
        """Installs PyQt6, once, for the test that resolves the plugin's Qt names under it."""
        folder = self.prefix / QT6_FOLDER
        command = ["python", "-m", "pip", "install", "-q", "--target", str(folder), *QT6_PACKAGES]
        if not folder.is_dir() and self.run(command):
            raise SystemExit("Could not install PyQt6.")

    def install_other_sqlite(self) -> None:
        """Installs SQLite's other build, once, for the test that preloads it. Only Linux can."""
        if sys.platform != "linux":
            return
        record = json.loads(next(self.prefix.glob("conda-meta/libsqlite-*.json")).read_text())
        has_icu = any(need.split()[0] == "icu" for need in record["depends"])
        builds = ">=100" if has_icu else "<100"  # conda-forge numbers those without ICU from 100
        spec = f'libsqlite[version="=={record["version"]}", build_number="{builds}"]'
        _provide(self.prefix / OTHER_SQLITE_FOLDER, [spec], "SQLite's other build")

    def run(
        self,
        command: Sequence[str | Path],
        variables: Mapping[str, str] | None = None,
        *,
        screen: bool = False,
        folder: Path | None = None,
    ) -> int:
        """Runs a command with the environment active, and returns its exit code."""
        active = {**os.environ, **json.loads((self.prefix / "activated.json").read_text())}
        active["PATH"] += os.pathsep + os.environ.get("PATH", "")
        # An empty entry would put the current folder on the path.
        folders = [str(self.plugins), *active.get("PYTHONPATH", "").split(os.pathsep)]
        active["PYTHONPATH"] = os.pathsep.join(filter(None, folders))
        active["PYTHONNOUSERSITE"] = "1"
        # Containers often set this, and then each program takes a second longer to start.
        active.pop("PYTHONDONTWRITEBYTECODE", None)
        active["PROJ_NETWORK"] = "OFF"
        active["QGIS_PLUGINPATH"] = str(self.plugins)
        active["QGIS_CUSTOM_CONFIG_PATH"] = str(self.profiles)
        if not WINDOWS and "XDG_RUNTIME_DIR" not in active:  # Qt would warn of it
            runtime = self.scratch / "runtime"
            runtime.mkdir(mode=0o700, parents=True, exist_ok=True)
            active["XDG_RUNTIME_DIR"] = str(runtime)
        if not screen:
            active["QT_QPA_PLATFORM"] = "offscreen"
        active.update(variables or {})
        program = shutil.which(command[0], path=active["PATH"]) or command[0]
        return subprocess.call([program, *command[1:]], env=active, cwd=folder)

    def _build(self) -> None:
        specs = [f"qgis={self.version}", *CONDA_PACKAGES]
        if self.version == "oldest":
            specs = ["qgis=3.40", *CONDA_PACKAGES, *OLDEST_PACKAGES]
        _provide(self.prefix, specs, f"QGIS {self.version} (3.5 GB)")

    def _link(self) -> None:
        self.plugins.mkdir(parents=True, exist_ok=True)
        link = self.plugins / "orekrige"
        if not link.exists():
            if WINDOWS:  # a junction, unlike a symbolic link, needs no privilege
                subprocess.check_call(["cmd", "/c", "mklink", "/J", link, ROOT])
            else:
                link.symlink_to(ROOT, target_is_directory=True)
        write_profile(self.profiles)


def write_profile(profiles: Path) -> None:
    """Makes a QGIS profile that has the plugin on, unless there is one."""
    settings = profiles / "profiles" / "default" / "QGIS" / "QGIS3.ini"
    if not settings.exists():
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text(PROFILE)


def _provide(prefix: Path, specs: list[str], title: str) -> None:
    """Builds an environment of conda-forge's packages, unless it is already built of those."""
    stamp = prefix / "specs.json"
    if stamp.exists() and json.loads(stamp.read_text()) == specs:
        return
    print(f"Installing {title} in {prefix}, once.", file=sys.stderr)
    shutil.rmtree(prefix, ignore_errors=True)
    builder = cache_folder() / "builder"
    venv.create(builder, with_pip=True, clear=True)
    python = builder / ("Scripts/python.exe" if WINDOWS else "bin/python")
    subprocess.check_call([python, "-m", "pip", "install", "-q", RATTLER])
    subprocess.check_call([python, __file__, prefix, *specs])
    stamp.write_text(json.dumps(specs))


def _create(prefix: Path, specs: list[str]) -> None:
    """Solves and installs, then records the variables that activation sets."""
    import asyncio

    import rattler
    from rattler.shell import ActivationVariables, Shell, activate

    async def install() -> None:
        records = await rattler.solve(
            ["conda-forge"], specs, virtual_packages=rattler.VirtualPackage.detect()
        )
        await rattler.install(
            records,
            prefix,
            cache_dir=cache_folder() / "packages",
            execute_link_scripts=True,
            show_progress=sys.stderr.isatty(),
        )

    asyncio.run(install())
    shell = Shell.cmd_exe if WINDOWS else Shell.bash
    script = prefix / ("activate.bat" if WINDOWS else "activate.sh")
    dump = f'"{sys.executable}" -c "import json, os; print(json.dumps(dict(os.environ)))"'
    script.write_text(f"{activate(prefix, ActivationVariables(), shell).script}\n{dump}\n")
    before = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    launcher = ["cmd", "/c"] if WINDOWS else ["bash"]
    printed = subprocess.check_output([*launcher, script], env=before, text=True)
    after = json.loads(printed.splitlines()[-1])
    changed = {name: value for name, value in after.items() if before.get(name) != value}
    inherited = before.get("PATH", "").split(os.pathsep)
    own = [folder for folder in after["PATH"].split(os.pathsep) if folder not in inherited]
    changed["PATH"] = os.pathsep.join(own)
    for name in ("_", "SHLVL", "PWD", "OLDPWD"):
        changed.pop(name, None)
    (prefix / "activated.json").write_text(json.dumps(changed, indent=1))
    os._exit(0)  # the work is done, and must not depend on how rattler's threads shut down


if __name__ == "__main__":
    _create(Path(sys.argv[1]), sys.argv[2:])
