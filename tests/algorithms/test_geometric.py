import re

import numpy as np
import pytest
from orekrige.tests.support.layers import grid, points, with_fields
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import columns, refused
from qgis.core import QgsGeometry

STRIP, SQUARE = (2 / 6 + 0.0609 * 64 / 2) / 256, (4 / 6 + 0.0609 * 4) / 256


@pytest.fixture
def error(process):
    """From the top: no ore, a strip of 2 x 8 at a grade of 1, and a square of 4 x 4 at 2."""

    def run(azimuth=0, **change):
        blocks = grid((100, 200, 0), count=(8, 8, 3), AZIMUTH=azimuth)
        x, y, z = (columns(blocks)[name] for name in ("ix", "iy", "iz"))
        cu = 1.0 * ((z == 1) & (y < 2)) + 2.0 * ((z == 0) & (x >= 4) & (y >= 4))
        return process(
            "geometricerror",
            **{"BLOCKS": with_fields(blocks, cu=cu), "FIELD": "cu", "CUTOFF": 1, **change},
        )

    return run


@pytest.mark.parametrize("azimuth", [0, 35])
def test_by_bench_and_in_total(azimuth, error):
    result = error(azimuth, DENSITY=2.5)
    found = result.table()
    assert list(found)[:5] == ["bench", "n", "n1", "n2", "rel_variance"]
    np.testing.assert_allclose(
        list(found.values())[:5],
        [[20, 10, 0], [0, 16, 16], [0, 8, 4], [0, 2, 4], [np.nan, STRIP, SQUARE]],
    )
    assert (result["ERROR_PCT"], result["ERROR_TONNES"]) == pytest.approx(
        np.sqrt(STRIP + SQUARE) * np.array([50, 40_000])
    )
    assert "These benches have no ore at it, and no error: 20" in result.log
    assert [f.geometry().area() for f in result.layer("OUTLINES").getFeatures()] == pytest.approx(
        [1600, 1600]
    )


def test_outlines_and_the_covariogram(error):
    result = error()
    square = list(result.layer("OUTLINES").getFeatures())[1]
    assert square.geometry().isGeosEqual(
        QgsGeometry.fromWkt("Polygon ((140 240, 180 240, 180 280, 140 280, 140 240))")
    )
    table = result.table("COVARIOGRAM")
    rows = (table["bench"] == 10) & (np.array(table["direction"]) == "y")
    assert (table["lag"][rows].tolist(), table["g"][rows].tolist()) == ([0, 10, 20], [1600, 800, 0])
    page = Page(result["REPORT"])
    assert (page.charts, result["ERROR_TONNES"] or None) == (1, None)
    assert "not the confidence of the resource" in page.text
    assert "10 x 10 m" in page.text


@pytest.mark.parametrize(
    "cutoffs", [[1, 2, 9], "1,2,9", "1 2 9", "1,0; 2,0; 9", [["1"], ["2"], ["9"]]]
)
def test_a_list_of_cutoffs(cutoffs, error):
    result = error(CUTOFF=None, CUTOFFS=cutoffs, REPORT=None)
    totals = result.table("TOTALS")
    np.testing.assert_allclose(
        [totals["n"], totals["rel_variance"]], [[32, 16, 0], [(STRIP + SQUARE) / 4, SQUARE, np.nan]]
    )
    assert "No cell is at or above 9" in result.warnings


def test_a_mining_unit_of_several_blocks_is_judged_by_its_mean_grade(error):
    found = error(SMU_X=4, SMU_Y=4, CUTOFF=0.5, CUTOFFS=[0.6]).table()
    assert (found["n"].tolist(), set(found["cell_x"])) == ([0, 2, 1, 0, 0, 1], {40})


def test_a_cell_finer_than_the_drilling_is_warned_of(error):
    holes = points(np.indices((5, 5, 10)).reshape(3, -1).T * (50, 50, 2.0))
    judged = re.search(r"drill spacing, about (\d+) m", error(SAMPLES=holes).warnings)
    assert int(judged[1]) == pytest.approx(50, rel=0.1)
    assert "finer than the drill spacing, about 25" in error(DRILL_SPACING=25).warnings
    assert not error(DRILL_SPACING=10).warnings


def test_the_spacing_judged_from_an_estimate_has_two_digits(error):
    blocks = with_fields(grid(count=(4, 1, 1)), cu=[2.0, 2, 2, 0], cu_dmin=[3, 49.2, 70, 900])
    assert "drill spacing, about 120 m" in error(BLOCKS=blocks).warnings  # 49.2 / 0.4 is 123


def test_no_ore_at_all_and_no_cutoff(error):
    assert "No cell is at or above 50" in Page(error(CUTOFF=50, DENSITY=2)["REPORT"]).text
    with refused("Give a cutoff"):
        error(CUTOFF=None)
