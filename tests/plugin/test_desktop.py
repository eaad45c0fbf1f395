"""The real desktop application. One QGIS runs every check in `at_the_desk.py`."""

import json
import re
from pathlib import Path

import pytest
from orekrige.tests.support.programs import desk

CHECKS = Path(__file__).with_name("at_the_desk.py")


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    folder = tmp_path_factory.mktemp("desk")
    done, results = desk(CHECKS, folder), folder / "found.json"
    ended = f"QGIS ended with {done.returncode}: {done.stdout[-3000:]} {done.stderr[-3000:]}"
    return json.loads(results.read_text()) if results.exists() else {}, ended


@pytest.mark.parametrize("check", re.findall(r"def check_(\w+)", CHECKS.read_text()))
def test_that(check, found):
    results, ended = found
    problem = results.get(f"check_{check}", ended)
    assert not problem, problem
