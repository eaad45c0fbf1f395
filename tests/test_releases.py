"""Scripts written for a release keep working, and its files keep giving the same figures."""

import json
import re
import shutil

import pytest
from orekrige.tests.support.pages import Page
from orekrige.tools.release import RELEASES, figures, interface
from orekrige.tools.trials.workbench import Workbench


@pytest.fixture(params=sorted(RELEASES.iterdir()), ids=lambda folder: folder.name)
def release(request, tmp_path):
    """A copy, since opening a GeoPackage may touch it."""
    return shutil.copytree(request.param, tmp_path / "release")


def broken_parameters(then, now):
    for name, (kind, need, *choices) in then.items():
        new_kind, new_need, *new_choices = now.get(name, ["absent", need])
        stricter = (need, new_need) == ("optional", "required")
        if new_kind != kind or stricter or new_choices[: len(choices)] != choices:
            yield name
    yield from (name for name in now.keys() - then.keys() if now[name][1] == "required")


def test_every_name_and_choice_is_kept(process, release):
    current, broken = interface(), []
    for algorithm, then in json.loads((release / "interface.json").read_text()).items():
        now = current[algorithm]
        names = [*broken_parameters(then["parameters"], now["parameters"])]
        names += [name for name, _ in then["outputs"].items() - now["outputs"].items()]
        broken += [f"{algorithm} {name}" for name in names]
    assert broken == []


def test_stored_files_give_the_same_figures(process, release):
    expected = json.loads((release / "figures.json").read_text())
    with Workbench() as bench:
        assert figures(bench, release) == pytest.approx(expected, rel=1e-9)


def test_a_stored_history_reaches_the_statement(process, release):
    result = process("resourcestatement", BLOCKS=release / "blocks.gpkg", CUTOFF=0.5)
    prose = Page(result["REPORT"]).prose
    steps = ("Composite drillholes", "Code blocks", "Tonnage by bench", "Ordinary kriging")
    assert [step for step in steps if step not in prose] == []


def test_no_stored_file_names_a_folder(release):
    pattern = rb"/(?:tmp|home|root|work|Users)/[\w./-]*"
    assert [m for path in release.iterdir() for m in re.findall(pattern, path.read_bytes())] == []
