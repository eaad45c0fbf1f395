import pytest
from orekrige.engine import Mesh
from orekrige.tests.support import layers
from orekrige.tests.support.runs import refused
from orekrige.tests.support.shapes import box, sheet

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
