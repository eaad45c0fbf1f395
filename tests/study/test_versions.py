"""Keeping a version of a study, and the change since it."""

import shutil
import unicodedata
from dataclasses import replace
from pathlib import PurePosixPath, PureWindowsPath

import pytest
from hypothesis import assume, given, strategies as st
from orekrige.layers.studies.study_disk import status_of
from orekrige.layers.studies.study_lock import locked
from orekrige.study.study_file import read_study, save_study
from orekrige.study.versions import folder_name, list_versions
from orekrige.tests.support import studies
from orekrige.tests.support.runs import refused


@pytest.fixture(scope="module")
def first_run(process, tmp_path_factory):
    folder = tmp_path_factory.mktemp("versions")
    study = read_study(studies.create(folder)).with_values("statement", {"CAUTIONS": None})
    steps = tuple(step for step in study.steps if step.id != "validation")  # which is slow
    return folder, process("runstudy", STUDY=save_study(replace(study, steps=steps)).path)


@pytest.fixture
def study(first_run, tmp_path):
    shutil.copytree(first_run[0], tmp_path / "o'brien")
    return tmp_path / "o'brien" / "study" / "study.json"


def test_a_version_holds_all_that_is_needed_to_make_it_again(process, study, first_run, tmp_path):
    process("keepversion", STUDY=study, NAME=" Año 1: ../draft ")
    (version,) = list_versions(study.parent)
    assert version.name == "Año 1: ../draft"
    assert [path.name for path in (study.parent / "versions").iterdir()] == ["Año 1_ .._draft"]
    assert version.figures["METAL"] == first_run[1]["METAL"]
    assert (version.folder / "reports" / "statement.html").is_file()
    shutil.copytree(version.folder, tmp_path / "audit")
    shutil.rmtree(study.parents[1])
    audited = status_of(read_study(tmp_path / "audit" / "recipe.json"))
    assert "NO_SOURCE" not in {step.state.name for step in audited.steps.values()}
    reading = audited.steps["import"]
    assert reading.fingerprint == reading.last_run.fingerprint


def test_a_name_in_use_a_held_study_and_a_stale_one_are_refused(process, study):
    process("keepversion", STUDY=study, NAME="March")
    with refused("already a version"):
        process("keepversion", STUDY=study, NAME="MARCH.")
    with refused("a letter or a digit"):
        process("keepversion", STUDY=study, NAME="..")
    with locked(study.parent), refused("Another window"):
        process("keepversion", STUDY=study, NAME="April")
    studies.write_holes(study.parents[1] / "raw", factor=2)
    with refused("not up to date"):
        process("keepversion", STUDY=study, NAME="April")
    assert [path.name for path in (study.parent / "versions").iterdir()] == ["March"]


def test_a_version_that_cannot_be_finished_leaves_nothing(process, study, monkeypatch):
    def full_disk(*_):
        raise OSError(28, "No space left on device")

    before = study.read_bytes()
    monkeypatch.setattr("orekrige.layers.studies.version_copies.save_records", full_disk)
    with refused("No space left"):
        process("keepversion", STUDY=study, NAME="March")
    assert not list((study.parent / "versions").iterdir())
    assert study.read_bytes() == before


@given(st.text(max_size=50) | st.sampled_from(["nul", "COM1.txt", "C:\\x", "/etc", "a. ", "a|b"]))
def test_any_name_gives_one_folder_on_any_system(name):
    assume(any(letter.isalnum() for letter in unicodedata.normalize("NFC", name)))
    folder = folder_name(name)
    assert PurePosixPath(folder).parts == PureWindowsPath(folder).parts == (folder,)
    assert folder.partition(".")[0].upper() not in ("NUL", "CON", "COM1")
    assert folder == folder.strip(" .")
    assert not set(folder) & set('<>:"|?*\0\n')


def test_each_run_explains_the_change_since_the_last_version(process, study, first_run):
    def change():
        figures = process("runstudy", STUDY=study)
        table = studies.result(study, "changes")
        return figures, dict(zip(table["cause"], table["metal_t"], strict=True))

    first = first_run[1]
    assert studies.states(study)["changes"] == "WAITING"
    process("keepversion", STUDY=study, NAME="First")
    studies.change(study, "statement", CUTOFF=1.0)
    second, causes = change()
    assert causes.pop("cutoff") == pytest.approx(second["METAL"] - first["METAL"])
    assert not any(causes.values())
    process("keepversion", STUDY=study, NAME="Second")
    studies.change(study, "statement", DENSITY=3.0)
    with refused("not up to date"):
        process("compareversions", STUDY=study)
    third, causes = change()
    assert causes.pop("density") == pytest.approx(second["METAL"] * (3 / studies.DENSITY - 1))
    assert not any(causes.values())
    kept = process("compareversions", STUDY=study, EARLIER="first", LATER="Second", REPORT=None)
    assert (kept["METAL_BEFORE"], kept["METAL_AFTER"]) == (first["METAL"], second["METAL"])
    since = process("compareversions", STUDY=study, EARLIER="First", REPORT=None)
    assert since["METAL"] == third["METAL"] - first["METAL"]
    with refused("It has: First, Second"):
        process("compareversions", STUDY=study, EARLIER="Third")


def test_the_statement_does_not_need_a_version_that_was_deleted(process, study):
    shutil.rmtree(process("keepversion", STUDY=study, NAME="First")["VERSION"])
    studies.change(study, "statement", CUTOFF=1.0)
    result = process("runstudy", STUDY=study)
    assert result["STEPS_RUN"] == 1
    assert "is missing" in result.warnings
    process("keepversion", STUDY=study, NAME="Second")
    assert studies.states(study)["changes"] == "OUT_OF_DATE"
