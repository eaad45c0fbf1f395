"""The real desktop application. One QGIS runs every check of each script."""

import json
import re
from functools import cache
from pathlib import Path

import pytest
from orekrige.tests.support.programs import desk

SCRIPTS = [Path(__file__).with_name(name) for name in ("at_the_desk.py", "section_at_the_desk.py")]
CHECKS = {
    check: script
    for script in SCRIPTS
    for check in re.findall(r"def check_(\w+)", script.read_text())
}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    @cache
    def by(script):
        folder = tmp_path_factory.mktemp("desk")
        done, results = desk(script, folder), folder / "found.json"
        frames = "\n".join(re.findall(r"^#\d+ .{0,150}", done.stdout, re.MULTILINE)[:30])
        ended = f"QGIS ended with {done.returncode}: {frames} {done.stderr[-3000:]}"
        return json.loads(results.read_text()) if results.exists() else {}, ended

    return by


@pytest.mark.parametrize("check", CHECKS)
def test_that(check, found):
    results, ended = found(CHECKS[check])
    problem = results.get(f"check_{check}", ended)
    assert not problem, problem
