"""The stage of assay quality runs if the assays hold controls, and otherwise waits for a table."""

from dataclasses import replace
from pathlib import Path

import pytest
from orekrige.layers.studies.step_values import with_given
from orekrige.study.study_file import read_study, save_study
from orekrige.tests.support import layers, studies
from orekrige.tests.support.pages import Page


def run_alone(process, study):
    """Runs the import and the stage. Returns the batches that it lists."""
    save_study(replace(study, steps=(study.step("import"), study.step("quality"))))
    process("runstudy", STUDY=study.path)
    return studies.result(study.path, "quality")["batch"]


@pytest.mark.parametrize(("come_later", "suffix"), [(False, ".csv"), (True, ".txt")])
def test_controls_among_the_assays_start_it(process, tmp_path, come_later, suffix):
    plain = Path(studies.write_holes(tmp_path / "first")["INTERVALS"])
    plain = plain.rename(plain.with_suffix(suffix))
    header, *rows = plain.read_text().splitlines()
    lines = [f"{header},type,batch", *(f"{row},,B1" for row in rows)]
    lines += ["H0,,,<0.01,<0.01,,BLANK,B1", "H1,,,0.3,<0.01,,BLANK,B2"]
    if not come_later:
        layers.written(plain, "\n".join(lines))
    study = read_study(studies.create(tmp_path, INTERVALS=str(plain)))
    assert study.is_waiting(study.step("quality")) == come_later
    layers.written(plain, "\n".join(lines))
    assert run_alone(process, study) == ["B2"]
    report = Page(study.folder / "reports" / "technical-report.html")
    assert "A blank gave 0.3 Cu_pct, over 0.05" in report.prose


def test_it_waits_for_a_table_of_controls(process, tmp_path):
    study = read_study(studies.create(tmp_path))
    assert study.is_waiting(study.step("quality"))
    blanks = layers.written(tmp_path / "blanks.csv", "batch,Cu_ppm\nB1,<10\nB2,400")
    study = with_given(study, "quality", {"CONTROLS": str(blanks)})
    assert study.values(study.step("composites"))["CONTROLS"] == study.inputs["CONTROLS"]
    assert run_alone(process, study) == ["B2"]
