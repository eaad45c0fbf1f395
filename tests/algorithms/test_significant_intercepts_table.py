"""The published table of intercepts, as a layer, a page and a workbook."""

import numpy as np
import pytest
from orekrige.tests.support import layers, shapes
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import columns, refused, vertices
from qgis.core import QgsVectorLayer

NAN = np.nan
COLLAR = (500000, 7e6, 900)
ASSAYS = [
    ("DH10", 0, 10, 0.1, 1),
    ("DH10", 10, 12, 2, 10),
    ("DH10", 13, 14, 20, 100),
    ("DH10", 14, 15, 1, NAN),
    ("DH10", 15, 48, 0.2, 1),
    ("DH10", 48, 50, 3, 5),
    ("DH9", 0, 50, 0.3, 1),
]


@pytest.fixture
def holes():
    names = ("hole", "desde", "hasta", "Au_gpt", "Ag_ppm")
    return {
        "COLLARS": layers.table(
            hole=["DH10", "DH9", "=X"],
            x=[500000, 500100, 500200],
            y=[7e6] * 3,
            z=[900] * 3,
            depth=[50] * 3,
            azimuth=[270] * 3,
            dip=[-60] * 3,
        ),
        "INTERVALS": layers.table(**dict(zip(names, zip(*ASSAYS, strict=True), strict=True))),
        "CRS": layers.UTM,
        "FIELD": "Au_gpt",
        "CUTOFF": 1,
    }


def test_the_layer_the_page_and_the_workbook_agree_with_sums_by_hand(process, holes):
    result = process("significantintercepts", **holes, DIP=0, HIGH_CUTOFF=10)
    table = result.table()
    assert table["hole"] == ["=X", "DH9", "DH10", "DH10", "DH10"]
    assert table["result"] == ["not_assayed", "none", "intercept", "including", "intercept"]
    assert table["open"] == [None] * 4 + ["end_of_hole"]
    expected = {
        "length": [5, 1, 2],
        "true_width": np.sin(np.radians(60)) * np.array([5, 1, 2]),
        "Au_gpt": [25 / 5, 20, 3],
        "Ag_ppm": [120 / 5, 100, 5],
        "unassayed": [1, 0, 0],
    }
    for name, values in expected.items():
        np.testing.assert_allclose(table[name], [NAN, NAN, *values])
    first = list(result.layer().getFeatures())[2]
    down = np.array([-0.5, 0, -np.sin(np.radians(60))])
    np.testing.assert_allclose(vertices(first), np.outer([10, 15], down) + COLLAR)

    page = Page(result["REPORT"])
    intercepts, collars = ([[" ".join(c.split()) for c in row] for row in t] for t in page.tables)
    assert intercepts[0][-2:] == ["Au g/t", "Ag ppm"]
    assert [row[1] for row in intercepts[1:3]] == ["Not assayed", "No significant intercept"]
    assert intercepts[3:] == [
        ["DH10", "", "10.00", "15.00", "5.00", "4.3", "* 5.00", "* 24.0"],
        ["", "including", "13.00", "14.00", "1.00", "0.9", "20.00", "100.0"],
        ["", "and", "48.00", "† 50.00", "2.00", "1.7", "3.00", "5.0"],
    ]
    assert collars[-1] == ["DH10", "500,000.0", "7,000,000.0", "900.0", "270.0", "-60.0", "50.00"]
    for rule in ("at least 1 g/t Au", "longer than 3 m", "at 10 g/t Au", "† Ends in", "dip of 0°"):
        assert rule in page.prose

    sheet = columns(QgsVectorLayer(f"{result['WORKBOOK']}|layername=Significant intercepts"))
    assert sheet["Hole"] == table["hole"]
    np.testing.assert_allclose(sheet["True width (m)"], table["true_width"])
    assert sheet["Remarks"][-1] == "Ends in mineralisation."
    assert result["INTERCEPTS"] == 2


def test_two_holes_give_no_true_width_and_a_solid_does(process, holes):
    result = process("significantintercepts", **holes, HOLES="dh1*")
    assert set(result.table()["hole"]) == {"DH10"}
    assert np.isnan(result.table()["true_width"]).all()
    assert {row[5] for row in Page(result["REPORT"]).tables[0][1:]} == {"not known"}
    vein = shapes.box((499992.5, 6999900, 800), (499995, 7000100, 950))
    walls = layers.triangles(vein, layers.UTM)
    result = process("significantintercepts", **holes, HOLES="DH10", WALLS=walls, HIGH_CUTOFF=0)
    np.testing.assert_allclose(result.table()["true_width"], [2.5, NAN])


def test_a_cutoff_that_nothing_reaches_is_a_result_too(process, holes):
    vein = layers.triangles(shapes.box((499990, 6999900, 800), (499995, 7000100, 950)), layers.UTM)
    for walls in (None, vein):
        result = process("significantintercepts", **holes | {"CUTOFF": 50}, WALLS=walls)
        assert result.table()["result"] == ["not_assayed", "none", "none"]
        assert "No intercept meets the rules" in result.warnings


@pytest.mark.parametrize(
    ("values", "problem"),
    [
        ({"CUTOFF": 0}, "Give a cutoff"),
        ({"DIP": 60}, "both the dip and the dip direction"),
        ({"DIP_DIRECTION": 60}, "both the dip and the dip direction"),
        ({"HIGH_CUTOFF": 0.5}, "must be over the cutoff"),
        ({"HOLES": "DH7"}, "No hole is named 'DH7'"),
    ],
)
def test_unclear_rules_are_refused(process, holes, values, problem):
    with refused(problem):
        process("significantintercepts", **holes | values)
