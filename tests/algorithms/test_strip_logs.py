"""Strip logs, measured on their own SVG, and the depths at which holes cross blocks."""

import base64
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige.engine import Grid, HolePaths
from orekrige.engine.blocks.locate import block_of_each_point
from orekrige.reports.common.charts import SOFT
from orekrige.tests.support import layers
from orekrige.tests.support.layers import UTM, table
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import columns, refused

NAN = np.nan
PIXEL = 25.4 / 96


class Sheet:
    """The texts and the boxes of one drawn sheet, in millimetres. A path is a list of steps."""

    def __init__(self, source):
        root = ElementTree.fromstring(base64.b64decode(source.partition(",")[2]))
        self.height = PIXEL * float(root.get("viewBox").split()[3])
        self.texts = [text.text for text in root.findall("{*}text")]
        self.boxes = [
            ("hatched", *(PIXEL * float(inner.get(name)) for name in ("x", "y", "width", "height")))
            for inner in root.findall("{*}svg")
        ]
        self.frames = []
        for path in root.findall("{*}path"):
            steps = PIXEL * np.array(path.get("d")[1:].split(), dtype=float).reshape(-1, 2)
            box = (*steps[0], steps[1, 0], steps[2, 1]) if len(steps) == 5 else None
            if box and path.get("stroke") == SOFT:
                self.frames.append(box)
            elif box and path.get("fill") not in ("none", "#ffffff"):
                self.boxes.append((path.get("fill"), *box))

    def column(self, index, depth):
        """The top, bottom, width and fill of each box in a column that is `depth` deep."""
        left, top, width, height = self.frames[index]
        return sorted(
            (
                round((y - top) / height * depth, 1),
                round((y + h - top) / height * depth, 1),
                w,
                fill,
            )
            for fill, x, y, w, h in self.boxes
            if left <= x + 0.01 < left + width and top <= y + 0.01 < top + height
        )


def sheets(result):
    return list(map(Sheet, Page(result["REPORT"]).sources))


@pytest.fixture(scope="module")
def holes(process):
    collars = table(
        hole=["A&B", "C"],
        x=[500001, 500015],
        y=[7000005] * 2,
        z=[40, 40],
        depth=[50, 30],
        azimuth=[90, 0],
        dip=[-np.degrees(np.arctan2(4, 3)), -90],
    )
    assays = table(
        hole=["A&B"] * 4 + ["C"],
        desde=[0, 10, 20, 35, 0],
        hasta=[10, 20, 30, 40, 30],
        Cu_pct=[1, 4, NAN, 0, 2],
    )
    traces = process("desurvey", COLLARS=collars, INTERVALS=assays, CRS=UTM)["TRACES"]
    return {"TRACES": traces, "INTERVALS": assays}


@settings(max_examples=15)
@given(st.floats(0, 360), st.integers(0, 1000))
def test_a_bent_hole_is_in_the_block_that_holds_each_of_its_points(azimuth, seed):
    blocks = Grid((0, 0, 0), (7, 5, 3), (4, 4, 6), azimuth).blocks()
    line = np.random.default_rng(seed).uniform(*blocks.bounds(), (4, 3))
    along = np.append(0, np.linalg.norm(np.diff(line, axis=0), axis=1).cumsum())
    crossed = HolePaths([line], along[-1:] / 0.3048).through(blocks)
    inside = np.concatenate([crossed.top + 1e-4, crossed.bottom - 1e-4])
    outside = np.concatenate([crossed.top - 1e-4, crossed.bottom + 1e-4])
    depth = np.concatenate([inside, outside, np.linspace(0, along[-1] / 0.3048, 300)])
    depth = depth[(depth > 1e-5) & (depth < along[-1] / 0.3048 - 1e-5)]  # not the ends themselves
    xyz = np.column_stack([np.interp(depth * 0.3048, along, axis) for axis in line.T])
    holds = (depth[:, None] > crossed.top) & (depth[:, None] < crossed.bottom)
    assert (holds @ (crossed.block + 1) - 1).tolist() == block_of_each_point(blocks, xyz).tolist()


def test_a_hole_down_the_edge_of_four_columns_is_in_one():
    blocks = Grid((0, 0, 0), (10, 10, 10), (2, 2, 2)).blocks()
    crossed = HolePaths([np.array([[10.0, 10, 25], [10, 10, -5]])], np.array([30.0])).through(
        blocks
    )
    assert blocks.centre[crossed.block].tolist() == [[15, 15, 5], [15, 15, 15]]
    np.testing.assert_allclose([crossed.top, crossed.bottom], [[15, 5], [25, 15]])


def test_everything_is_drawn_at_its_depth_and_in_one_scale_of_colours(process, holes):
    logs = table(hole=["a&b"] * 3, desde=[0, 5, 25], hasta=[5, 25, 50], lith=["<x>", "<x>", "y"])
    grid = layers.grid((500000, 7000000, 0), (20, 20, 20), (2, 1, 2), CRS=UTM)
    at = columns(grid)
    blocks = layers.with_fields(grid, Cu_pct_ok=np.where(at["iz"] == 1, 1.0, 4 - 4 * at["ix"]))
    result = process("striplog", **holes, HOLES="A&B", LOGS=[logs], BLOCKS=blocks)
    crossings = result.table("CROSSINGS")
    np.testing.assert_allclose(crossings["depth_from"], [0, 25, 19 / 0.6], atol=1e-6)
    np.testing.assert_allclose(crossings["depth_to"], [25, 19 / 0.6, 50], atol=1e-6)
    (sheet,) = sheets(result)
    log, bars, cells = (sheet.column(index, 50) for index in range(3))
    assert [box[:2] for box in log] == [(0, 25), (25, 50)]
    assert [box[:2] for box in bars] == [(0, 10), (10, 20), (20, 35), (35, 40), (40, 50)]
    assert [box[3] == "hatched" for box in bars] == [False, False, True, False, True]
    assert bars[1][2] == pytest.approx(2 * bars[0][2], abs=0.01)
    assert [box[:2] for box in cells] == [(0, 25), (25, 31.7), (31.7, 50)]
    assert [box[3] for box in cells] == [bars[row][3] for row in (0, 1, 3)]
    heading = {"A&B", "500,001.0", "7,000,005.0", "90.0°", "-53.1°", "50 m", "1:300", "<x>"}
    assert heading <= set(sheet.texts)
    assert sheet.frames[0][3] == pytest.approx(50_000 / 300, abs=0.01)


def test_a_long_hole_goes_on_several_sheets_at_one_scale(process, holes):
    drawn = sheets(process("striplog", **holes, SHEET_DEPTH=20))
    heights = np.array([sheet.frames[0][3] for sheet in drawn])
    np.testing.assert_allclose(heights / heights[0], [1, 1, 0.5, 1, 0.5], atol=1e-4)
    assert ["Continued on the next sheet" in sheet.texts for sheet in drawn] == [1, 1, 0, 1, 0]


def test_two_hundred_codes_still_fit_a_sheet(process, holes):
    top = np.arange(200) / 4
    codes = [f"A rather long name of rock {k}" for k in range(200)]
    logs = table(hole=["A&B"] * 200, desde=top, hasta=top + 0.25, rock=codes)
    with_log, without = sheets(process("striplog", TRACES=holes["TRACES"], LOGS=[logs]))
    assert len(with_log.column(0, 50)) == 200
    assert with_log.height <= 250
    listed = with_log.texts[with_log.texts.index("End of hole, 50 m") + 1 :]
    assert listed[-1] == f"and {200 - len(set(listed) & set(codes))} more"
    assert without.column(0, 30) == []


def test_what_cannot_be_drawn_is_refused(process, holes):
    with refused("from 1 to 8 grades and codes"):
        process("striplog", TRACES=holes["TRACES"])
    with refused("has the field 'rock'"):
        process("striplog", **holes, CODE_FIELDS="rock")
    with refused("No hole matches a trace"):
        process("striplog", **holes, LOGS=[table(hole=["Z"], desde=[0], hasta=[1], lith=["a"])])
    pieces = layers.layer("LineStringZ", ["LineStringZ (0 0 0, 0 0 1)"] * 2, hole=["C", "C"])
    with refused("one named line for each hole"):
        process("striplog", **holes | {"TRACES": pieces})
