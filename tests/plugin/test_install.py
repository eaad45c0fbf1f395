"""The ZIP, the wheel and the git URL. Tests that download run only with OREKRIGE_ONLINE=1."""

import configparser
import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest
from orekrige.tests.support.programs import call, desk
from orekrige.tests.support.wheels import write_wheel
from orekrige.tools.environment import ROOT
from orekrige.tools.package import write_zip

online = pytest.mark.skipif(not os.environ.get("OREKRIGE_ONLINE"), reason="it downloads packages")
HIDE_NUMBA = """
import sys
from importlib.machinery import PathFinder

def find_spec(name, path=None, target=None, find=PathFinder.find_spec):
    if name in ("numba", "llvmlite"):
        path = [p for p in sys.path if not p.startswith(sys.prefix)]
    return find(name, path, target)

PathFinder.find_spec = find_spec
"""


CRASHING_NUMBA = "import os; os._exit(139)  # as a library that was built for another numpy may"


def new_user(folder, broken="", **variables):
    """Installs the ZIP in a QGIS whose numba is absent or broken, and takes what it offers."""
    plugins = folder / "installed"
    with zipfile.ZipFile(write_zip(folder)) as archive:
        archive.extractall(plugins)
    shutil.copytree(ROOT / "tools", plugins / "orekrige" / "tools")  # the user's hands
    if broken:
        (plugins / "numba.py").write_text(broken)
    else:
        (plugins / "sitecustomize.py").write_text(HIDE_NUMBA)
    script = Path(__file__).with_name("as_a_new_user.py")
    done = desk(script, folder, plugins, OREKRIGE_CACHE=str(folder / "cache"), **variables)
    assert done.returncode == 0, done.stderr
    seen = json.loads((folder / "seen.json").read_text())
    assert ("crashes Python" if broken else "numba, which this QGIS lacks") in seen["notice"]
    assert (seen["notice"] in seen["refusal"], seen["started unasked"]) == (True, False)
    assert "Download numba" in seen["question"]
    return seen


def test_an_install_that_fails_gives_the_steps_for_each_platform(tmp_path):
    seen = new_user(tmp_path, PIP_NO_INDEX="1", PIP_FIND_LINKS=str(tmp_path))
    assert re.findall(r"^(Windows|macOS|Debian)", seen["steps"], re.M) == [
        "Windows",
        "macOS",
        "Debian",
    ]
    assert seen["installed"] == []


def test_a_broken_numba_is_noticed_with_no_crash_and_ours_takes_its_place(tmp_path):
    write_wheel(tmp_path, "numba", "0.60.0", "def njit(function): return function")
    write_wheel(tmp_path, "numpy", np.__version__)
    seen = new_user(tmp_path, CRASHING_NUMBA, PIP_NO_INDEX="1", PIP_FIND_LINKS=str(tmp_path))
    assert seen["from the profile"] == seen["installed"] == ["numba"]
    assert seen["last notice"].startswith("It is ready.")


@online
@pytest.mark.parametrize("broken", ["", CRASHING_NUMBA], ids=["absent", "broken"])
def test_numba_goes_into_the_profile_and_works_with_no_restart(broken, tmp_path):
    seen = new_user(tmp_path, broken, ESTIMATE="1")
    assert sorted(seen["from the profile"]) == seen["installed"] == ["llvmlite", "numba"]
    assert (1 < seen["grade"] < 1.5, seen["warmed"]) == (True, True)


def test_the_zip_meets_the_rules_of_the_official_repository(tmp_path):
    path, metadata = write_zip(tmp_path), configparser.ConfigParser()
    with zipfile.ZipFile(path) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    metadata.read_string(files["orekrige/metadata.txt"].decode())
    assert path.stat().st_size < 25e6
    assert {name.partition("/")[0] for name in files} == {"orekrige"}
    assert {Path(name).suffix for name in files} == {
        "",
        ".py",
        ".txt",
        ".md",
        ".png",
        ".svg",
        ".css",
        ".pyi",
        ".ts",
        ".model3",
    }
    assert {
        f"orekrige/{name}" for name in ("LICENSE", "__init__.py", metadata["general"]["icon"])
    } <= set(files)


def test_the_official_repositorys_scan_finds_nothing_in_the_zip(tmp_path):
    with zipfile.ZipFile(write_zip(tmp_path)) as archive:
        archive.extractall(tmp_path)
    options = ["--recursive", "--quiet", "--format=json"]
    done = call([sys.executable, "-m", "bandit", *options, tmp_path / "orekrige"], os.environ)
    report = json.loads(done.stdout)
    issues = ["{filename}:{line_number}: {issue_text}".format(**i) for i in report["results"]]
    assert (issues, report["errors"]) == ([], [])
    assert report["metrics"]["_totals"]["loc"] > 10_000


@online
@pytest.mark.parametrize("form", ["wheel", "git"])
def test_the_engine_runs_the_main_job_in_a_clean_environment(form, tmp_path):
    plain = {key: value for key, value in os.environ.items() if not key.startswith("PYTHON")}
    python, source = tmp_path / "clean" / "bin" / "python", f"git+{ROOT.as_uri()}"

    def run(*command):
        return subprocess.check_output(command, env=plain, cwd=tmp_path, text=True)

    run(sys.executable, "-m", "venv", "clean")
    if form == "wheel":
        run(python, "-m", "pip", "wheel", "--no-deps", source)
        (source,) = tmp_path.glob("*.whl")
    run(python, "-m", "pip", "install", source)
    examples = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "engine.md").read_text(), re.S)
    code = "".join(examples) + "print('qgis' in __import__('sys').modules)"
    assert run(python, "-c", code).split()[-1] == "False"
