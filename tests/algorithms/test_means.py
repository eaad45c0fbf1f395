"""The defaults of simple kriging, indicator kriging and cross-validation."""

import numpy as np
import pytest
from orekrige.tests.support.layers import grid, points
from orekrige.tests.support.pages import Page

WIDE = [(x, y, 5) for x in range(0, 500, 100) for y in range(0, 500, 100)]
CLOSE = [(200 + k / 100, 200, 5) for k in range(1, 26)]
GRADES = [26 if xyz == (200, 200, 5) else 1 for xyz in WIDE] + [26] * 25
SHORT = {"STRUCTURES": [["spherical", 100, 10, 10, 10, 0, 0, 0]], "RADIUS_MAJOR": 1000}


@pytest.mark.parametrize(
    ("stated", "mean"), [({}, 2), ({"WEIGHT_FIELD": "one"}, 14), ({"MEAN": 5}, 5)]
)
def test_between_holes_simple_kriging_gives_the_declustered_mean(stated, mean, process):
    samples = points(WIDE + CLOSE, v=GRADES, one=[1] * 50)
    given = {"SAMPLES": samples, "FIELDS": ["v"], "BLOCKS": grid((40, 40, 0), count=(1, 1, 1))}
    kriged = process("simplekriging", **given, **SHORT, **stated).table()
    assert kriged["v_sk"] == pytest.approx([mean], rel=0.02)


def test_an_indicator_class_has_its_declustered_mean(process):
    given = {"SAMPLES": points(WIDE + CLOSE, v=GRADES), "FIELDS": ["v"], "BLOCKS": grid()}
    result = process("indicatorkriging", **given, **SHORT, THRESHOLDS=[30])
    assert result.table()["v_ik"] == pytest.approx([2] * 8, rel=0.02)
    assert "total sill" not in result.warnings


def test_indicators_share_one_fitted_variogram_unless_asked(process):
    rng = np.random.default_rng(1)
    xyz = rng.uniform(0, 20, (60, 3))
    samples = points(xyz, v=xyz[:, 0] + rng.normal(size=60))
    given = {"SAMPLES": samples, "FIELDS": ["v"], "BLOCKS": grid(), "THRESHOLDS": [10, 17]}
    assert set(process("indicatorkriging", **given).table("FITTED")["variable"]) == {"v"}
    each = process("indicatorkriging", **given, FIT_EACH=True).table("FITTED")
    assert set(each["variable"]) == {"v_le_10", "v_le_17"}


@pytest.mark.parametrize(
    ("holes", "estimates", "left_out"),
    [
        ({"hole": ["A", "A", "B", "B"]}, [3, 4, 1, 2], "Its whole hole"),
        ({"hole": ["A", "a", "A", "A"]}, [2, 1, 4, 3], "One sample"),
        ({}, [2, 1, 4, 3], "One sample"),
    ],
)
def test_cross_validation_leaves_out_the_hole_where_there_are_holes(
    holes, estimates, left_out, process
):
    samples = points([(0, 0, 0), (0, 0, 1), (9, 0, 0), (9, 0, 1)], v=[1, 2, 3, 4], **holes)
    result = process("crossvalidation", SAMPLES=samples, FIELD="v", METHOD=3, RADIUS_MAJOR=50)
    assert result.table()["estimate"].tolist() == estimates
    assert f"Left out: {left_out}" in Page(result["REPORT"]).text
