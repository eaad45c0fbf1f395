import numpy as np
import pytest
from orekrige.engine import Mesh
from orekrige.tests.support import layers
from orekrige.tests.support.runs import refused
from orekrige.tests.support.shapes import box, hull, joined, sheet

CUBE = box((2, 2, 2), (12, 7, 6))


@pytest.mark.parametrize(
    ("name", "write"), [("a.stl", layers.stl_binary), ("a.ply", layers.ply), ("a.obj", layers.obj)]
)
def test_an_imported_solid_is_mended_and_bounds_a_tonnage(name, write, process, tmp_path):
    path = layers.written(tmp_path / name, write(CUBE.flipped([True, False, False] * 4)))
    result = process("importmesh", INPUT=path, CRS=layers.UTM, OUTPUT=tmp_path / "solid.gpkg")
    assert (result["TRIANGLES"], result["CLOSED"], result["VOLUME"]) == (12, True, 200)
    assert "Turned 4 triangles over" in result.log
    inside = process(
        "tonnage", BLOCKS=layers.grid(CRS=layers.UTM), INSIDE=result["OUTPUT"], DENSITY=2
    )
    assert inside["TONNES"] == pytest.approx(400, rel=1e-12)


def test_a_surface_is_open_and_has_no_volume(process, tmp_path):
    path = layers.written(tmp_path / "a.obj", layers.obj(sheet(lambda x, y: x, cells=3)))
    result = process("importmesh", INPUT=path)
    assert (result["TRIANGLES"], result["CLOSED"], result["VOLUME"] or None) == (18, False, None)


def test_a_cube_less_one_triangle_is_never_a_solid(process, tmp_path):
    path = layers.written(tmp_path / "a.obj", layers.obj(Mesh(CUBE.vertices, CUBE.faces[1:])))
    with refused(r"a\.obj: The solid is not closed.*3 open edges"):
        process("importmesh", INPUT=path, SOLID=True)
    result = process("importmesh", INPUT=path)
    assert (result["CLOSED"], "3 open edges" in result.warnings) == (False, True)
    with refused("The solid is not closed"):
        process("tonnage", BLOCKS=layers.grid(), INSIDE=result["OUTPUT"], DENSITY=2)


def problems(result):
    found = {}
    for kind, xyz in zip(
        result.table("PROBLEMS")["problem"], result.xyz("PROBLEMS").tolist(), strict=True
    ):
        found.setdefault(kind, []).append(xyz)
    return found


def test_a_check_places_each_fault_and_repairs_it(process, tmp_path):
    flipped = CUBE.flipped(np.arange(12) == 0)
    faulty = Mesh.from_triangles(
        [*flipped.corners, CUBE.corners[5], [(2, 2, 2), (3, 2, 2), (7, 2, 2)]]
    )
    result = process("checkmesh", FILE=layers.written(tmp_path / "a.obj", layers.obj(faulty)))
    middles = CUBE.corners.mean(axis=1).tolist()
    assert problems(result) == {
        "zero_area": [[4, 2, 2]],
        "repeated": [middles[5]],
        "flipped": [middles[0]],
    }
    again = process("checkmesh", INPUT=result["OUTPUT"])
    assert (result["USABLE"], again["USABLE"], again["PROBLEM_COUNT"]) == (True, True, 0)


def test_a_check_shows_where_a_solid_is_open_or_crosses_itself(process):
    result = process("checkmesh", INPUT=layers.triangles(Mesh(CUBE.vertices, CUBE.faces[1:])))
    assert (result["USABLE"], sorted(problems(result)["open_edge"])) == (
        False,
        [[2, 2, 4], [2, 4.5, 4], [2, 4.5, 6]],
    )
    crossed = process(
        "checkmesh", INPUT=layers.triangles(joined(CUBE, box((10, 3, 2.5), (14, 4, 3.1))))
    )
    assert (list(problems(crossed)), {x for x, _, _ in problems(crossed)["crossing"]}) == (
        ["crossing"],
        {12},
    )


def test_a_surfaces_rim_is_no_problem_but_a_hole_in_it_is(process):
    whole = sheet(lambda x, y: x + 1, cells=3)
    assert process("checkmesh", INPUT=layers.triangles(whole))["PROBLEM_COUNT"] == 0
    holed = process(
        "checkmesh", INPUT=layers.triangles(Mesh(whole.vertices, np.delete(whole.faces, 8, axis=0)))
    )
    assert (holed["USABLE"], len(problems(holed)["open_edge"])) == (True, 3)


def test_the_volume_of_named_solids(process):
    pair = layers.named(big=box(high=(10, 10, 10)), small=box((2, 2, 2), (4, 4, 4)))
    result = process("solidvolume", INPUT=pair, LENGTH_UNIT=2, DENSITY=3)
    found = result.table()
    assert found["name"] == ["big", "small"]
    np.testing.assert_allclose(
        [found["volume"] / 0.3048**3, found["area"] / 0.3048**2], [[1000, 8], [600, 24]]
    )
    assert (result["TONNES"], "overlap" in result.warnings) == (
        pytest.approx(3000 * 0.3048**3),
        True,
    )
    with refused("no CRS to tell the length unit"):
        process("solidvolume", INPUT=pair)


@pytest.mark.parametrize("cell", [None, 7])
def test_cut_and_fill_between_surfaces_that_cross(cell, process):
    """The later one is 20 lower at x = 0 and 10 higher at x = 30, and reaches further."""
    before = layers.triangles(sheet(lambda x, y: 100, (0, 0), (30, 8), 3))
    after = layers.triangles(sheet(lambda x, y: 80 + x, (-5, -5), (50, 50), 2))
    result = process(
        "cutfill", BEFORE=before, AFTER=after, LENGTH_UNIT=1, CELL_SIZE=cell, DENSITY=2
    )
    assert [result[name] for name in ("CUT", "FILL", "NET", "AREA")] == pytest.approx(
        [1600, 400, -1200, 240]
    )
    found, cells = result.table(), result.table("MAP")
    np.testing.assert_allclose(
        [found[n] for n in ("bench", "cut_t", "fill")],
        [[100, 90, 80], [0, 2400, 800], [400, 0, 0]],
        atol=1e-7,
    )
    assert (cells["cut"].sum(), cells["change"].min()) == pytest.approx(
        (1600, -20 + (cell or 0.5) / 2)
    )
    lease = layers.polygons([[(0, 0), (20, 0), (20, 4), (0, 4)]])
    assert process("cutfill", BEFORE=before, AFTER=after, LENGTH_UNIT=1, WITHIN=lease)[
        "NET"
    ] == pytest.approx(-800)


def test_surfaces_that_share_no_ground_are_refused(process):
    one, other = (layers.triangles(sheet(lambda x, y: 1, (k, 0), (k + 1, 1))) for k in (0, 5))
    with refused("do not overlap in plan"):
        process("cutfill", BEFORE=one, AFTER=other, LENGTH_UNIT=1)


@pytest.mark.parametrize(("level", "areas"), [(0, [25, 225]), (1, [100, 400]), (2, [0, 100])])
def test_a_pyramids_outline_on_each_bench(level, areas, process):
    pyramid = hull(np.array([(0, 0, 0), (20, 0, 0), (20, 20, 0), (0, 20, 0), (10, 10, 20.0)]))
    result = process(
        "benchoutlines", INPUT=layers.triangles(pyramid), BLOCKS=layers.grid(), LEVEL=level
    )
    found = dict(zip(result.table()["bench"], result.table()["area"], strict=True))
    assert [found.get(bench, 0) for bench in (10, 0)] == pytest.approx(areas, abs=1e-4)


def test_an_outline_has_its_voids_and_unites_overlaps(process):
    body = joined(box(high=(10, 10, 10)), box((2, 2, 2), (4, 4, 8)), box((8, 1, 1), (15, 4, 9)))
    (feature,) = (
        process("benchoutlines", INPUT=layers.triangles(body), LENGTH_UNIT=1).layer().getFeatures()
    )
    assert (
        feature["area"],
        feature.geometry().area(),
        feature.geometry().constGet().ringCount(),
    ) == pytest.approx((111, 111, 2))


def test_overlapping_shells_have_a_volume_and_no_area(process):
    found = process(
        "solidvolume",
        INPUT=layers.triangles(joined(box(), box((0.5, 0, 0), (1.5, 1, 1)))),
        LENGTH_UNIT=1,
    ).table()
    np.testing.assert_allclose([found["volume"], found["area"]], [[1.5], [np.nan]])
