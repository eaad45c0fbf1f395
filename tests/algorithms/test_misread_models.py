"""Block models and meshes that could be misread without a word."""

import ezdxf
import numpy as np
import pytest
from orekrige.engine import Grid
from orekrige.tests.support import files
from orekrige.tests.support.layers import UTM, grid, with_fields, written
from orekrige.tests.support.runs import refused
from orekrige.tests.support.shapes import box
from qgis.core import QgsField
from qgis.PyQt.QtCore import QMetaType

ORIGIN = (500000, 7000000, 100)
FROM_ORIGIN = {f"ORIGIN_{axis}": value for axis, value in zip("XYZ", ORIGIN, strict=True)}
HALF = np.array([5, 5, 2.5])


def centres(origin=ORIGIN, azimuth=0, size=(10, 10, 5), count=(6, 5, 3)):
    return Grid(origin, size, count, azimuth).blocks().centre


def placed(result):
    found = result.table()
    return np.column_stack([found[name] for name in ("xc", "yc", "zc")])


@pytest.fixture
def model(process, tmp_path):
    def run(headings, rows, *constants, **more):
        lines = [",".join(f"{v:.3f}" for v in (*row, *constants)) for row in rows]
        path = written(tmp_path / "m.csv", "\n".join([headings, *lines]))
        return process("importblockmodel", INPUT=path, **{"CRS": UTM, **more})

    return run


BENCHES = ((2.5, 5), (7.5, 5), (17.5, 15), (32.5, 15))
SEAMS = [(x, y, z, height) for x in (5, 15, 25) for y in (5, 15, 25) for z, height in BENCHES]


@pytest.mark.parametrize(
    ("name", "chosen"), [("ZINC", None), ("dz", None), ("Thick", None), ("h", "h")]
)
def test_a_height_alone(name, chosen, model):
    result = model(f"XC,YC,ZC,{name}", SEAMS, DZ_FIELD=chosen)
    assert (result["VOLUME"], "X, Y are taken from the spacing" in result.log) == (36000, True)


def test_a_height_alone_does_not_hide_sub_blocks_in_plan(model):
    split = [(x, y, z, height) for x in (32.5, 37.5) for y in (2.5, 7.5) for z, height in BENCHES]
    with refused("size cannot be told from their centres"):
        model("XC,YC,ZC,ZINC", SEAMS + split)


def test_a_seam_is_as_high_as_its_thickness(model):
    rows = [(x, y, 1 + x / 10) for x in (5, 15, 25) for y in (5, 15, 25)]
    assert model("x,y,thickness", rows)["VOLUME"] == pytest.approx(9 * 100 * 2.5)


def test_a_few_parents_among_many_sub_blocks_are_noticed(model):
    small = centres(size=(2, 2, 2), count=(30, 30, 3))
    parents = centres(np.add(ORIGIN, (60, 0, 0)), size=(6, 6, 6), count=(3, 4, 1))
    with refused("size cannot be told from their centres"):
        model("x,y,z", np.vstack([small, parents]))
    strays = np.add(ORIGIN, 1) + 2 * np.random.default_rng(0).integers((40, 0, 0), 200, (20, 3))
    assert model("x,y,z", np.vstack([small, strays]))["VOLUME"] == 8 * 2720


def test_a_volume_column_that_contradicts_the_spacing(model):
    with refused("'volume' is up to 2 times"):
        model("x,y,z,volume", centres(), 1000)
    assert model("x,y,z,volume", centres(), 500)["VOLUME"] == 45000


def test_zinc_may_be_a_grade(model):
    result = model("x,y,z,zinc", centres(), 2.5)
    assert (result["VOLUME"], set(result.table()["zinc"])) == (45000, {2.5})
    assert "'zinc' is kept as a field" in result.warnings


def test_sizes_in_plan_alone(model):
    assert model("x,y,z,xinc,yinc", centres(azimuth=30, size=(5, 10, 4)), 5, 10)["VOLUME"] == 18000
    with refused("at least 10 apart.*half sizes"):
        model("x,y,z,xinc,yinc", centres(), 5, 5)
    result = model("x,y,z,xinc,yinc", centres(), 5, 5, SIZE_X=5, SIZE_Y=5)
    assert (result["VOLUME"], "at least 10 apart" in result.warnings) == (11250, True)
    split = [(5, 5, 5, 10, 10), (12.5, 2.5, 2.5, 5, 5), (12.5, 2.5, 7.5, 5, 5)]
    with refused("no sizes along Z"):
        model("x,y,z,dx,dy", split)


def test_a_given_size_that_leaves_gaps(model):
    result = model("x,y,z", centres(), SIZE_X=5, SIZE_Y=5, SIZE_Z=5)
    assert "are 5 along X and at least 10 apart" in result.warnings
    assert not model("x,y,z", centres(), SIZE_X=10, SIZE_Y=10, SIZE_Z=5).warnings


def test_a_model_in_its_own_frame(model):
    local, world = centres((0, 0, 0)), centres(azimuth=30)
    result = model("XC,YC,ZC,X0,Y0,Z0,ANGLE1,ROTAXIS1", local, *ORIGIN, 30, 3)
    np.testing.assert_allclose(placed(result), world, 0, 1e-6)
    assert "no XMORIG" in result.warnings
    with refused("in the model's own frame, and it has no X0"):
        model("XC,YC,ZC,ANGLE1,ROTAXIS1", local, 30, 3)
    for rows, more in ((world, {}), (local, {"AZIMUTH": 0})):
        result = model("XC,YC,ZC,ANGLE1,ROTAXIS1", rows, 30, 3, **more)
        np.testing.assert_allclose(placed(result), rows, 0, 1e-3)
    result = model("xcentre,ycentre,zcentre,xworld,yworld,zworld", np.hstack([local, world]))
    np.testing.assert_allclose(placed(result), world, 0, 1e-3)
    assert "two sets of coordinates" in result.warnings


def test_corners(model):
    low = centres() - HALF
    with refused("not a corner of the blocks' grid, along X, Y, Z"):
        model("x,y,z", low, **FROM_ORIGIN)
    for result in (
        model("x,y,z", low, CORNERS=True, **FROM_ORIGIN),
        model("xmin,ymin,zmin,xmax,ymax,zmax", np.hstack([low, low + 2 * HALF])),
        model("xmin,ymin,zmin,dx,dy,dz", low, 10, 10, 5),
    ):
        assert (placed(result).tolist(), result["VOLUME"]) == (centres().tolist(), 45000)
    turned = Grid(ORIGIN, (10, 10, 5), (6, 5, 3), 120).blocks()
    result = model("x,y,z", turned.footprints()[:, 0], CORNERS=True, AZIMUTH=120)
    np.testing.assert_allclose(placed(result), turned.centre, 0, 1e-3)


def test_sub_blocks_by_their_corners(model):
    rows = [(x, y, z, 5, 5, 2.5) for x in (0, 5) for y in (0, 5) for z in (0, 2.5)]
    rows += [(10, 0, 0, 10, 10, 5), (20, 0, 0, 10, 10, 5)]
    with refused("if the coordinates were their corners"):
        model("x,y,z,dx,dy,dz", rows)
    result = model("x,y,z,dx,dy,dz", rows, CORNERS=True)
    assert (result["VOLUME"], set(result.table()["pxc"])) == (1500, {5, 15, 25})


def test_a_files_own_corner_that_does_not_fit(model):
    heading = "# parent block size: 10 10 5\n# minimum corner: 500002 7000000 100\nx,y,z"
    result = model(heading, centres())
    assert (placed(result).tolist(), "along X. It is not used" in result.warnings) == (
        centres().tolist(),
        True,
    )


@pytest.mark.parametrize("azimuth", [35, 12.3, 71.25])
@pytest.mark.parametrize("known", ["nothing", "columns", "all"])
def test_single_precision(azimuth, known, model):
    true = centres(azimuth=azimuth, size=(5, 5, 5), count=(30, 30, 3))
    given = {"AZIMUTH": azimuth, "SIZE_X": 5, "SIZE_Y": 5, "SIZE_Z": 5} if known == "all" else {}
    sizes = (5, 5, 5) if known == "columns" else ()
    result = model("x,y,z" + ",dx,dy,dz" * bool(sizes), true.astype("f4"), *sizes, **given)
    assert (result["VOLUME"], "single precision" in result.warnings) == (2700 * 125, True)
    assert np.abs(placed(result) - true).max() < 0.125  # half of what the file is out by


def test_units_in_a_block_table(model):
    for heading in ("X (ft),Y (ft),Z (ft)", "xc_ft,yc_ft,zc_ft", "x,y,z\nft,ft,ft"):
        with refused("length unit is 0.3048"):
            model(heading, centres())
        assert model(heading, centres(), CRS=None)["VOLUME"] == pytest.approx(45000 * 0.3048**3)


def test_a_flat_model_with_its_columns_chosen(model):
    rows = centres(count=(2, 2, 1))[:, :2]
    with refused("in 2D and states no height"):
        model("x,y", rows)
    assert model("a,b", rows, X_FIELD="a", Y_FIELD="b", SIZE_Z=3)["VOLUME"] == 1200


def test_in_model_is_only_a_grid_formats_own(model, process, tmp_path):
    assert model("x,y,z,in_model", centres(), 0)["BLOCK_COUNT"] == 90
    blocks = with_fields(grid(count=(2, 2, 1)), in_model=np.array([0.0, 1, 0, 1]))
    blocks.setSubsetString("ix + iy > 0")
    for layout in range(8):
        path = process(
            "exportblockmodel", BLOCKS=blocks, FORMAT=layout, OUTPUT=tmp_path / f"e{layout}.csv"
        )["OUTPUT"]
        back = process("importblockmodel", INPUT=path, LENGTH_UNIT=1)
        assert sorted(back.table()["in_model"]) == [0, 1, 1]
        assert ("1 cells have in_model = 0" in back.log) == (layout in (4, 5, 7))


def test_the_second_line_of_a_gslib_grid(process, tmp_path):
    def imported(line):
        path = written(tmp_path / "a.out", f"t\n1 2 2 1 {line}\nau\n" + "1\n" * 8)
        return process("importblockmodel", INPUT=path, LENGTH_UNIT=1)

    with refused("declares 3 realisations, and holds 2"):
        imported("5 5 5 10 10 10 3")
    assert "declares 1 realisations, and holds 2" in imported("5 5 5 10 10 10 1").warnings
    assert imported("0.5D+01 0.5D+01 0.5D+01 10 10 10 2")["VOLUME"] == 4000


def test_long_whole_numbers_are_exported_whole(process, tmp_path):
    blocks = grid(count=(2, 1, 1))
    blocks.dataProvider().addAttributes([QgsField("ref", QMetaType.Type.LongLong)])
    blocks.updateFields()
    at, rows = blocks.fields().indexOf("ref"), [row.id() for row in blocks.getFeatures()]
    blocks.dataProvider().changeAttributeValues({rows[0]: {at: 2**53 + 1}, rows[1]: {at: 5}})
    for layout in (2, 4, 5):
        path = process(
            "exportblockmodel", BLOCKS=blocks, FORMAT=layout, OUTPUT=tmp_path / f"e{layout}.csv"
        )["OUTPUT"]
        back = process("importblockmodel", INPUT=path, LENGTH_UNIT=1).table()
        assert back["ref"] == [str(2**53 + 1), "5"]


ONE = {"a": box()}


def test_a_mesh_in_feet(process, tmp_path):
    units = b'<LandXML><Units><Imperial linearUnit="USSurveyFoot"/></Units>'
    for name, data in (
        ("a.ts", files.gocad(ONE).replace(b"TFACE", b'AXIS_UNIT "ft" "ft" "ft"\nTFACE')),
        ("a.xml", files.landxml(ONE).replace(b"<LandXML>", units)),
        ("a.omf", files.omf_surfaces(tmp_path / "b.omf", ONE, units="feet")),
    ):
        path = written(tmp_path / name, data)
        for algorithm, key in (("importmesh", "INPUT"), ("checkmesh", "FILE")):
            with refused("length unit is 0.3048 m"):
                process(algorithm, **{key: path}, CRS=UTM)
        assert "and it has no CRS" in process("importmesh", INPUT=path).warnings
        assert "unit" not in process("importmesh", INPUT=path, CRS="EPSG:2227").warnings


def test_datamine_points_in_feet(process, tmp_path):
    points, faces = files.datamine(ONE)
    written(tmp_path / "vpt.csv", points.replace(b"ZP\n", b"ZP\n,,ft,ft,ft\n"))
    with refused("length unit is 0.3048 m"):
        process("importmesh", INPUT=written(tmp_path / "vtr.csv", faces), CRS=UTM)


def names(result):
    return set(result.table()["name"])


def test_a_drawings_blocks_solids_and_hidden_layers(process, tmp_path):
    drawing = ezdxf.new()
    space = drawing.modelspace()
    for k, name in enumerate(("Vein", "Old")):
        files.draw(drawing.blocks.new(name), box(), "3DFACE")
        space.add_blockref(name, (5 * k + 5, 0, 0))
    drawing.layers.add("Old").off()
    files.draw(space, box(), "3DFACE", "Old")
    for holder in (space, drawing.blocks.new("unused")):
        holder.add_solid([(0, 0, 5), (9, 0, 5), (0, 9, 5)])
    result = process("importmesh", INPUT=written(tmp_path / "a.dxf", files.saved_drawing(drawing)))
    assert names(result) == {"Vein", "Old", "Old (2)"}
    assert "skipped: 1 SOLID" in result.warnings
    assert "are read too: Old." in result.warnings


@pytest.mark.parametrize("unread", ["3DSOLID", "SURFACE", "INSERT"])
def test_a_drawing_is_not_imported_with_a_body_missing(process, tmp_path, unread):
    drawing = ezdxf.new()
    space, layer = drawing.modelspace(), {"layer": "Stope"}
    files.draw(space, box(), "3DFACE", "Vein")
    if unread == "INSERT":
        drawing.add_xref_def("stopes.dxf", "stopes")
        space.add_blockref("stopes", (0, 0, 0), layer)
    else:
        space.add_point((0, 0, 0), layer)
    data = files.saved_drawing(drawing).replace(b"\nPOINT\n", f"\n{unread}\n".encode())
    path = written(tmp_path / "a.dxf", data)
    for name in ("importmesh", "checkmesh"):
        with refused(f"would be missing.*1 {unread}.*on the layers Stope"):
            process(name, **{"INPUT" if name == "importmesh" else "FILE": path})
    for choice in ({"SKIP_UNREADABLE": True}, {"OBJECTS": "vein"}):
        assert names(process("importmesh", INPUT=path, **choice)) == {"Vein"}


def test_a_property_does_not_name_a_gocad_surface(process, tmp_path):
    text = files.gocad(ONE).replace(b"TFACE", b"PROPERTY_CLASS_HEADER Z {\nname:Z\n}\nTFACE")
    for line, name in ((b"", "wall"), (b"name = a", "a")):
        path = written(tmp_path / "wall.ts", text.replace(b"name: a", line))
        assert names(process("importmesh", INPUT=path)) == {name}


def test_datamine_surfaces_are_objects(process, tmp_path):
    points, faces = files.datamine({"1": box(), "2": box((5, 0, 0), (6, 1, 1))})
    written(tmp_path / "vpt.csv", points)
    path = written(tmp_path / "vtr.csv", faces.replace(b"ZONE", b"SURFACE"))
    assert names(process("importmesh", INPUT=path)) == {"surface 1", "surface 2"}


def test_a_dtm_that_names_another_string_file(process, tmp_path):
    for stem in ("pit", "new"):
        for suffix, data in zip((".str", ".dtm"), files.surpac([box()]), strict=True):
            written(tmp_path / f"{stem}{suffix}", data)
    assert not process("importmesh", INPUT=tmp_path / "pit.dtm").warnings
    for name in ("new.dtm", "new.str"):
        said = process("importmesh", INPUT=tmp_path / name).warnings
        assert "made for 'pit.str', and the points are read from 'new.str'" in said
