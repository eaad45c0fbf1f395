"""Known kinds of misread input and lost work, in less usual spellings."""

import numpy as np
import pytest
from orekrige.tests.support.layers import UTM, grid, with_fields, written
from orekrige.tests.support.runs import refused
from qgis.core import QgsVectorLayer

SURVEY_HEADINGS = "hole,depth,azimuth,dip\n"
MIDDLE = [125, 200, 300 - 25 * 3**0.5]


@pytest.fixture
def composite(process, tmp_path):
    """One 100 m composite of a hole that dips 60° to the east, with any table replaced."""

    def run(more=None, **tables):
        texts = {
            "COLLARS": "hole,x,y,z\nA,100,200,300\n",
            "SURVEYS": SURVEY_HEADINGS + "A,0,90,-60\n",
            "INTERVALS": "hole,from,to,Au\nA,0,100,1.5\n",
            **tables,
        }
        files = {key: written(tmp_path / f"{key}.csv", text) for key, text in texts.items()}
        return process("composite", LENGTH=100, CRS=UTM, **files, **(more or {}))

    return run


@pytest.mark.parametrize(
    ("cell", "mean"),
    [("≤0.02", 1.005), ("<= 0.02", 1.005), ("≥10", 6), (">=10", 6), ("999", 2), ("999.99", 2)],
)
def test_limits_and_codes(composite, cell, mean):
    result = composite(INTERVALS=f"hole,from,to,Au\nA,0,50,2\nA,50,100,{cell}\n")
    assert result.table()["Au"] == pytest.approx([mean])


def test_999_among_grades_of_its_size_is_a_grade(composite):
    result = composite(INTERVALS="hole,from,to,Cu_ppm\nA,0,50,201\nA,50,100,999\n")
    assert result.table()["Cu_ppm"] == pytest.approx([600])


@pytest.mark.parametrize(
    "table",
    [
        {"COLLARS": "SiteID,E_MGA94_Z51,N_MGA94_Z51,AHD\nA,100,200,300\n"},
        {"SURVEYS": "hole,depth,Trend,Plunge\nA,0,90,-60\n"},
        {"SURVEYS": SURVEY_HEADINGS + "A,0,90,-60\nA,50,0,0\nA,100,90,-60\n"},
        {"SURVEYS": SURVEY_HEADINGS + "A,0,0,0\nA,50,90,60\nA,90,90,60\n"},
    ],
)
def test_the_hole_is_in_its_place(composite, table):
    assert composite(**table).xyz()[0] == pytest.approx(MIDDLE)


def test_a_level_hole_may_point_north(composite):
    result = composite(SURVEYS=SURVEY_HEADINGS + "A,0,0,0\nA,100,0,-2\n")
    assert result.xyz()[0] == pytest.approx([100, 250, 299.56], abs=0.01)


def test_a_sign_that_changes_within_a_hole_is_asked_about(composite):
    surveys = SURVEY_HEADINGS + "A,0,90,-60\nA,30,90,60\nA,60,90,60\n"
    with refused("changes its sign.*holes: A. The first is in row 2"):
        composite(SURVEYS=surveys)
    assert composite({"DIP_CONVENTION": 4}, SURVEYS=surveys).xyz()[0] == pytest.approx(MIDDLE)


@pytest.mark.parametrize("name", ["cu_pct_ok_kv", "CU_PCT_VAR", "Au_gpt_avgdist", "au_nsamp"])
def test_a_diagnostic_of_another_program_is_no_grade(process, name):
    blocks = with_fields(grid(), **{name: [1.0] * 8})
    with refused("is no grade"):
        process("resourcestatement", BLOCKS=blocks, GRADE_FIELDS=[name], DENSITY=2.5, REPORT=None)


def test_the_only_table_of_a_database_is_replaced_only_by_its_namesake(process, tmp_path):
    path = tmp_path / "My-model.v2.sqlite"
    grid(OUTPUT=str(path))
    grid(count=(1, 1, 3), OUTPUT=str(path))
    project = path.rename(tmp_path / "project.sqlite")
    with refused("holds the table"):
        grid(OUTPUT=str(project))
    assert QgsVectorLayer(str(project)).featureCount() == 3


@pytest.mark.parametrize(("checks", "within"), [({"Cu_pct_sim_checked": [1] * 8}, 1), ({}, 0)])
def test_the_risk_table_claims_a_precision_only_of_checked_realisations(process, checks, within):
    grades = np.linspace(0.99, 1.01, 20).tolist()
    realisations = {f"Cu_pct_r{number}": [grade] * 8 for number, grade in enumerate(grades, 1)}
    blocks = with_fields(grid(), **realisations, **checks)
    result = process("riskreport", BLOCKS=blocks, DENSITY=2, REPORT=None)
    assert result.table()["within_15_pct"][0] == within
