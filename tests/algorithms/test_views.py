"""Sections, bench plans and a layer for each bench."""

import re

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige.algorithms.sections import benchatlas, section
from orekrige.engine import CrossSection, Grid, Log
from orekrige.layers.coordinate_systems import Frame
from orekrige.layers.painter import as_pdf
from orekrige.layers.read.section_scene import read_scene_blocks
from orekrige.layers.read.sources import Source
from orekrige.reports.sections.marks import Stroke, Within, texts_of
from orekrige.tests.support import layers
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import columns, refused, vertices
from orekrige.tests.support.shapes import box, sheet
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsPointXY, QgsVectorLayer


def lines(*wkts):
    return layers.layer("LineString", [f"LineString ({wkt})" for wkt in wkts], name="lines")


@pytest.fixture
def blocks(process):
    grid = layers.grid(count=(4, 4, 3))
    at = columns(grid)
    return layers.with_fields(grid, cu_ok=at["ix"] + 10 * at["iy"] + 100 * at["iz"])


@given(st.floats(0, 360), st.lists(st.integers(-300, 300), min_size=6, max_size=6, unique=True))
def test_a_fence_cuts_each_block_as_long_as_geos_says(azimuth, numbers):
    xy, blocks = (
        np.reshape(numbers, (3, 2)) / 7 + [0.013, 0.029],
        Grid((0, 0, 0), (10, 7, 5), (3, 4, 1), azimuth).blocks(),
    )
    rows, boxes = CrossSection(xy).cut(blocks)
    legs = [QgsGeometry.fromPolylineXY([QgsPointXY(*p) for p in xy[k : k + 2]]) for k in (0, 1)]
    rings = [
        QgsGeometry.fromPolygonXY([[QgsPointXY(*p[:2]) for p in own]])
        for own in blocks.footprints()
    ]
    expected = [sum(max(leg.intersection(ring).length(), 0) for leg in legs) for ring in rings]
    np.testing.assert_allclose(
        np.bincount(rows, boxes[:, 2] - boxes[:, 0], 12), expected, atol=1e-3
    )


def test_a_bent_section_is_unrolled(process, blocks):
    samples = layers.points([(5, 18, 7), (21, 35, 12), (5, 35, 3), (-30, 15, 0)], cu=[1, 2, 3, 4])
    traces = layers.layer("LineStringZ", ["LineStringZ (0 12 30, 10 12 0)"])
    slope = layers.named(slope=sheet(lambda x, y: 20 + x / 5, (-50, -50), (90, 90)))
    solid = layers.named(lens=box((5, 5, 5), (15, 20, 12)))
    result = process(
        "section",
        LINES=lines("-10 15, 25 15, 25 60"),
        BLOCKS=blocks,
        SAMPLES=samples,
        TRACES=traces,
        SURFACES=[slope, solid],
        WIDTH=5,
    )
    spans = sorted(
        (*vertices(f)[:, 0][:2].round(4), f["cu_ok"])
        for f in result.layer().getFeatures()
        if f["bench"] == 10
    )
    assert spans == [
        (10, 20, 110),
        (20, 30, 111),
        (30, 35, 112),
        (35, 40, 112),
        (40, 50, 122),
        (50, 60, 132),
    ]
    near = result.table("SAMPLES_OUT")
    assert [near[name].tolist() for name in ("grade", "distance", "offset")] == [
        [1, 2],
        [15, 55],
        [3, 4],
    ]
    assert result.xyz("SAMPLES_OUT")[:, 1].tolist() == [7, 12]
    lengths = {f["name"]: f.geometry().length() for f in result.layer("LINES_OUT").getFeatures()}
    assert lengths == pytest.approx(
        {"slope": np.hypot(35, 7) + 45, "lens": 34, "Holes": np.hypot(10, 30)}
    )
    assert Page(result["REPORT"]).charts == 1


def test_a_line_along_faces_cuts_one_row_and_sections_stand_apart(process, blocks):
    result = process("section", LINES=lines("0 20, 40 20", "10 0, 10 40"), BLOCKS=blocks)
    table, x = result.table(), result.xyz()[:, 0].reshape(-1, 5)
    assert np.bincount(table["section"].astype(int)).tolist() == [0, 12, 12]
    assert x[table["section"] == 1].max() < x[table["section"] == 2].min()


def test_a_line_that_meets_nothing_or_has_no_length_is_refused(process, blocks):
    with refused("meet nothing"):
        process("section", LINES=lines("500 0, 600 0"), BLOCKS=blocks)
    with refused("two points"):
        process("section", LINES=lines("5 5, 5 5"), BLOCKS=blocks)


@pytest.fixture
def printed(monkeypatch):
    """The marks of each sheet that goes into a PDF."""
    kept = []

    def keep(sheets, *others):
        kept[:] = sheets
        return as_pdf(kept, *others)

    for module in (section, benchatlas):
        monkeypatch.setattr(module, "as_pdf", keep)
    return kept


def words(marks):
    return " | ".join(text.text for text in texts_of(marks))


def page_count(path):
    with open(path, "rb") as file:
        return len(re.findall(rb"/Type /Page\b", file.read()))


@pytest.fixture
def drilled():
    """Three rows of vertical holes, 50 apart, with logs as a table and assays as segments."""
    collars = [(x, y) for y in (100, 150, 200) for x in (0, 20, 40, 60)]
    names = [f"DH{number}" for number in range(12)]

    def segments(top, **fields):
        wkts = [f"LineStringZ ({x} {y} {top}, {x} {y} 0)" for x, y in collars]
        return layers.layer("LineStringZ", wkts, layers.UTM, hole=names, **fields)

    logs = layers.table(
        BHID=["dh0", "DH0", "lost"], FROM=[0, 30, 0], TO=[30, 80, 5], LITH=["OX", "FR", "OX"]
    )
    assays = segments(10, depth_from=[70] * 12, depth_to=[80] * 12, cu_pct=np.arange(12) / 4)
    return {"TRACES": segments(80), "LOGS": logs, "ASSAYS": assays}


def test_with_no_lines_each_row_of_holes_has_a_sheet_at_one_scale(process, drilled, printed):
    result = process("section", **drilled)
    assert page_count(result["ATLAS"]) == result["SECTION_COUNT"] == 3
    assert Page(result["REPORT"]).charts == 3
    pages = list(map(words, printed))
    for row, page in enumerate(pages):
        assert f"{100 + 50 * row} N" in page
        assert sorted(map(int, re.findall(r"DH(\d+)", page))) == list(range(4 * row, 4 * row + 4))
        assert all(text in page for text in ("Strip: LITH", "FR", "Bars: cu_pct", "25 m to each"))
    assert len({re.search(r"Scale 1:\S+ on A4", page)[0] for page in pages}) == 1
    assert "left out: lost" in result.warnings


def test_the_printed_scale_is_true_on_the_paper(process, drilled, printed):
    result = process("section", **drilled, SCALE=1000, PAPER=1)
    heights = {text.text: text.y for text in texts_of(printed[0])}
    assert (heights["20"] - heights["60"]) * 25.4 / 96 == pytest.approx(40)
    with open(result["ATLAS"], "rb") as file:
        width, height = re.search(rb"/MediaBox \[0 0 (\S+) (\S+)\]", file.read()).groups()
    assert (float(width), float(height)) == pytest.approx((420 / 25.4 * 72, 297 / 25.4 * 72), abs=1)
    with refused("do not fit the paper"):
        process("section", **drilled, SCALE=100)


def test_a_long_section_goes_on_over_sheets_that_leave_none_of_it_out(process, drilled, printed):
    line = layers.layer("LineString", ["LineString (-300 100, 300 100)"], layers.UTM)
    assert page_count(process("section", **drilled, LINES=line, SCALE=1000)["ATLAS"]) == 3
    assert "Section 1, part 3 of 3" in words(printed[2])
    eastings = re.findall(r"(\d+) E", " ".join(map(words, printed)))
    assert set(map(int, eastings)) == set(range(0, 301, 20))


def test_a_spacing_repeats_one_line_and_a_name_titles_one(process, blocks, printed):
    assert (
        process("section", LINES=lines("0 5, 40 5"), SPACING=10, BLOCKS=blocks)["SECTION_COUNT"]
        == 4
    )
    named = layers.layer("LineString", ["LineString (5 0, 5 40)"], Name=["Long section"])
    process("section", LINES=named, BLOCKS=blocks)
    assert re.search(r"Long section\W+5 E \| Looking west", words(printed[0]))
    with refused("repeats one line"):
        process("section", LINES=lines("0 5, 40 5", "0 9, 40 9"), SPACING=10, BLOCKS=blocks)
    with refused("nothing to draw"):
        process("section")


def test_air_over_a_dem_is_left_out_and_blocks_may_show_a_code(process, blocks, tmp_path):
    coded = layers.with_fields(blocks, rock=[f"R{iz:g}" for iz in columns(blocks)["iz"]])
    dem = layers.dem(tmp_path / "topo.tif", np.full((8, 8), 15.0), -20, 60, 10)
    for ground in ({"TOPOGRAPHY": dem}, {"SURFACES": [dem]}):
        result = process("section", LINES=lines("0 5, 40 5"), BLOCKS=coded, FIELD="rock", **ground)
        assert sorted(result.table()["rock"]) == ["R0"] * 4 + ["R1"] * 4


def test_a_scene_knows_the_feature_of_each_block_in_memory_and_in_a_file(blocks, tmp_path):
    stored = QgsVectorLayer(str(layers.saved(blocks, tmp_path / "blocks.gpkg")))
    for layer in (blocks, stored):
        assert layer.dataProvider().deleteFeatures([2, 7])
        frame = Frame(layer.crs(), QgsCoordinateTransformContext())
        read = read_scene_blocks(Source.snapshot(layer), "CU_OK", frame, Log.silent())
        assert len(read.numbers) == 46
        assert [layer.getFeature(int(fid))["cu_ok"] for fid in read.feature_id] == list(
            read.numbers
        )


def test_drawn_lines_in_the_slab_are_named_and_an_empty_layer_is_no_fault(process, blocks, printed):
    near = layers.layer("LineStringZ", ["LineStringZ (5 6 5, 30 6 25)"], unit=["Lens A"])
    drawn = [layers.layer("LineStringZ", []), near]
    process("section", LINES=lines("0 5, 40 5"), BLOCKS=blocks, DRAWN=drawn)
    (plot,) = (mark for mark in printed[0][:2] if isinstance(mark, Within))
    (line,) = (mark for mark in plot.marks if isinstance(mark, Stroke) and mark.width == 2)
    run, drop = np.diff(line.paths.points, axis=0)[0]
    assert drop / run == pytest.approx(-20 / 25)
    assert "Lens A" in words(printed[0])


def test_the_atlas_has_a_page_for_each_bench_with_its_tonnes(process, blocks, printed):
    level = layers.triangles(sheet(lambda x, y: 25, (-5, -5), (50, 50)))
    weighed = process("tonnage", BLOCKS=blocks, BELOW=level, DENSITY=2).layer()
    result = process("benchatlas", BLOCKS=weighed, CUTOFF=120)
    assert page_count(result["OUTPUT"]) == result["PAGES"] == 3
    pages = list(map(words, printed))
    assert "Bench 20" in pages[0]
    assert "16.0 kt at 217 cu_ok, at or above 120, out of 16.0 kt" in pages[0]
    assert "16.0 kt at 127 cu_ok, at or above 120, out of 32.0 kt" in pages[1]
    assert all("Under 120" in page for page in pages)


def test_each_split_layer_holds_one_bench(process, blocks, tmp_path):
    found = process("splitbenches", BLOCKS=blocks, OUTPUT=tmp_path / "benches.gpkg")["LAYERS"]
    values = [sorted(columns(QgsVectorLayer(uri))["cu_ok"]) for uri in found]
    assert values == np.sort(columns(blocks)["cu_ok"]).reshape(3, 16).tolist()
