"""Sections, bench plans and a layer for each bench."""

import re

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige.engine import Grid
from orekrige.engine.meshes.vertical_sections import VerticalSection
from orekrige.tests.support import layers
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import columns, refused, vertices
from orekrige.tests.support.shapes import box, sheet
from qgis.core import QgsGeometry, QgsPointXY, QgsVectorLayer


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
    rows, boxes = VerticalSection(xy).cut(blocks)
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


def test_the_atlas_has_a_page_for_each_bench_with_its_tonnes(process, blocks, monkeypatch):
    from matplotlib.backends.backend_pdf import PdfPages
    from matplotlib.text import Text

    pages, save = [], PdfPages.savefig

    def read_and_save(self, figure, **options):
        pages.append(" ".join(text.get_text() for text in figure.findobj(Text)))
        save(self, figure, **options)

    monkeypatch.setattr(PdfPages, "savefig", read_and_save)
    level = layers.triangles(sheet(lambda x, y: 25, (-5, -5), (50, 50)))
    weighed = process("tonnage", BLOCKS=blocks, BELOW=level, DENSITY=2).layer()
    result = process("benchatlas", BLOCKS=weighed, CUTOFF=120)
    with open(result["OUTPUT"], "rb") as file:
        assert len(re.findall(rb"/Type /Page\b", file.read())) == result["PAGES"] == 3
    assert "Bench 20" in pages[0]
    assert "16.0 kt at 217 cu_ok, at or above 120, out of 16.0 kt" in pages[0]
    assert "16.0 kt at 127 cu_ok, at or above 120, out of 32.0 kt" in pages[1]
    assert all("Under 120" in page for page in pages)


def test_each_split_layer_holds_one_bench(process, blocks, tmp_path):
    found = process("splitbenches", BLOCKS=blocks, OUTPUT=tmp_path / "benches.gpkg")["LAYERS"]
    values = [sorted(columns(QgsVectorLayer(uri))["cu_ok"]) for uri in found]
    assert values == np.sort(columns(blocks)["cu_ok"]).reshape(3, 16).tolist()
