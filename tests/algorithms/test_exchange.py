"""Importers and exporters through Processing. The vendors' layouts here are made up."""

import ezdxf
import meshio
import numpy as np
import omf
import pytest
from orekrige.engine import Mesh
from orekrige.tests.support import files, layers, shapes
from orekrige.tests.support.layers import UTM, grid, points, table, with_fields, written
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import columns, read_csv, refused
from osgeo import gdal

HOLES = {
    "COLLARS": "hole,x,y,z,depth\nPeña,500000.5,7000000.2,1000,30\n7,500100,7000000,1010,20\n",
    "SURVEYS": "hole,depth,azimuth,dip\nPeña,0,90,-60\n7,0,0,-90\n",
    "INTERVALS": "hole,from,to,Cu,rock\nPeña,0,1.5,<0.1,=1+1\nPeña,1.5,10,2.25,ox\n"
    "7,0,4,-99,ox\n7,4,8,0.5,su\n",
}
SAVED = {
    "clean.csv": lambda t: t,
    "windows.txt": lambda t: (
        t.replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode("cp1252")
    ),
    "unicode.txt": lambda t: t.replace(",", "\t").encode("utf-16"),
    "spaces.dat": lambda t: "# exported today\n" + t.replace(",", "   "),
    "excel.csv": lambda t: (
        "sep=|\nNorth pit, 2024\n\n" + t.replace(",", "|").replace("\n", "\n|m|m\n", 1)
    ),
    "mac.csv": lambda t: t.replace("\n", "\r"),
}


def desurveyed(process, imported):
    result = process("desurvey", **{name: imported[f"{name}_OUT"] for name in HOLES})
    found = result.table()
    assert (found["hole"], found["rock"]) == (
        ["7", "7", "Peña", "Peña"],
        ["ox", "su", "=1+1", "ox"],
    )
    np.testing.assert_equal(found["Cu"], [np.nan, 0.5, 0.05, 2.25])
    np.testing.assert_allclose(
        result.xyz()[3], (500003.375, 7000000.2, 1000 - 5.75 * 3**0.5 / 2), 0, 1e-8
    )


@pytest.mark.parametrize("name", SAVED)
def test_drillholes_however_they_were_saved(name, process, tmp_path):
    given = {
        key: written(tmp_path / f"{key} {name}", SAVED[name](text)) for key, text in HOLES.items()
    }
    imported = process("importdrillholes", **given, CRS=UTM)
    assert (imported["PROBLEM_COUNT"], imported.layer("COLLARS_OUT").crs().authid()) == (0, UTM)
    desurveyed(process, imported)


def test_one_workbook_with_its_surveys_found_by_their_columns(process, tmp_path):
    texts = {
        key: "Drilling,,2024\n\n" + text.replace("=1+1", "'=1+1") for key, text in HOLES.items()
    }
    sheets = {
        "Notes": "Read me",
        "Hoja2": texts["SURVEYS"],
        "Collares": texts["COLLARS"],
        "Leyes": texts["INTERVALS"],
        "Lito": "hole,from,to,unit\n7,0,8,a",
    }
    path = files.workbook(tmp_path / "all.xlsx", **sheets)
    desurveyed(process, process("importdrillholes", COLLARS=path, INTERVALS=path))
    assert "unit" in process(
        "importdrillholes", COLLARS=path, INTERVALS=path, INTERVALS_SHEET="lito"
    ).table("INTERVALS_OUT")
    path.write_bytes(path.read_bytes()[:2000])
    with refused("workbook cannot be read"):
        process("importdrillholes", COLLARS=path, INTERVALS=path)


def test_names_like_numbers_and_depths_in_feet_survive_the_import(process, tmp_path):
    collars = written(tmp_path / "c.csv", "id,x,y,z\n1E3,0,0,0\n1.10,5,0,0\n001,9,0,0\n")
    assays = written(
        tmp_path / "a.csv", "id,from (ft),to (ft),Au\n1E3,0,10,1\n1.10,0,10,2\n001,0,10,3\n"
    )
    imported = process("importdrillholes", COLLARS=collars, INTERVALS=assays)
    assert imported.table("INTERVALS_OUT")["hole"] == ["1E3", "1.10", "001"]
    with refused("another unit"):
        process("desurvey", **{name: imported[f"{name}_OUT"] for name in HOLES}, CRS=UTM)


def test_an_import_never_replaces_its_own_file(process, tmp_path):
    path = written(tmp_path / "s.csv", "x,y,z,cu\n1,2,3,4\n")
    with refused("would overwrite"):
        process("importsamples", INPUT=path, OUTPUT=path)


def test_samples_from_geoeas(process, tmp_path):
    text = "Blastholes\n4\nEast (m)\nNorth\nRL\nAu g/t\n"
    text += "1 2 3 .5\n4\t5 6 1.0D+01\n7 8 9 -999.\n1e31 1e31 0 2\n"
    result = process("importsamples", INPUT=written(tmp_path / "b.dat", text))
    np.testing.assert_equal(result.table()["Au g/t"], [0.5, 10, np.nan, 2])
    assert (result["SAMPLE_COUNT"], "1 rows have no position" in result.warnings) == (3, True)


def test_the_drillhole_report(process, tmp_path):
    given = {
        k: written(tmp_path / f"{k}.csv", t + "<b>,0,2,1,a\n7,3,5,1,a\n" * (k == "INTERVALS"))
        for k, t in HOLES.items()
    }
    result = process("checkdrillholes", **given)
    page = Page(result["REPORT"])
    assert {"no_collar", "overlap"} == set(result.table("PROBLEMS")["problem"])
    assert (page.tables[1][1][:3], page.charts, "'<b>'" in page.text) == (
        ["Cu", "4", "15.0"],
        1,
        True,
    )


def test_merging_breaks_at_both_and_keeps_the_metal(process):
    assays = table(hole=["1", "1", "2"], desde=[0, 2, 0], hasta=[2, 5, 1], cu=[1.0, 2, 3])
    rocks = table(
        bhid=["001", "001", "9"],
        desde=[1, 7, 0],
        hasta=[2 + 1e-8, 8, 1],
        rock=["a", "b", "c"],
        CU=[7.5, 8, 9],
    )
    found = process("mergeintervals", INTERVALS=assays, OTHER=rocks).table()
    np.testing.assert_equal(
        found,
        {
            "hole": ["1", "1", "1", "1", "2", "9"],
            "depth_from": [0, 1, 2, 7, 0, 0],
            "depth_to": [1, 2, 5, 8, 1, 1],
            "rock": [None, "a", None, "b", None, "c"],
            "cu": [1, 1, 2, np.nan, 3, np.nan],
            "CU_2": [np.nan, 7.5, np.nan, 8, np.nan, 9],
        },
    )


TWO = {"Peña 1": shapes.box((5e5 + 1 / 3, 7e6, 0), (5e5 + 4, 7e6 + 2, 3)), "b": shapes.box()}


@pytest.mark.parametrize("suffix", [".dxf", ".obj", ".ply"])
def test_a_mesh_comes_back_equal_and_opens_elsewhere(suffix, process, tmp_path):
    path = process("exportmesh", INPUT=layers.named(**TWO), OUTPUT=tmp_path / f"a{suffix}")[
        "OUTPUT"
    ]
    back, expected = process("importmesh", INPUT=path), Mesh.joined(list(TWO.values())).corners
    assert (back["VOLUME"], set(back.table()["name"])) == (
        pytest.approx(23),
        {"a"} if suffix == ".ply" else set(TWO),
    )
    if suffix == ".dxf":
        theirs = np.array(
            [list(face.wcs_vertices())[:3] for face in ezdxf.readfile(path).modelspace()]
        )
    else:
        read = meshio.read(path)
        theirs = read.points[np.vstack([own.data for own in read.cells])]
    np.testing.assert_array_equal(theirs, expected)
    assert set(map(tuple, back.xyz())) == set(map(tuple, expected.reshape(-1, 3)))


def test_walls_on_their_own_layers_become_one_solid(process, tmp_path):
    cube = shapes.box(high=(2, 3, 4))
    parts = {
        "hw": Mesh(cube.vertices, cube.faces[:5]),
        "fw": Mesh(cube.vertices, cube.faces[5:]),
        "other": TWO["Peña 1"],
    }
    path = written(tmp_path / "vein.dxf", files.dxf(parts, "3DFACE"))
    result = process("importmesh", INPUT=path)
    assert (result["VOLUME"], set(result.table()["name"])) == (pytest.approx(46), {"vein", "other"})
    assert process("importmesh", INPUT=path, OBJECTS="HW")["TRIANGLES"] == 5
    with refused("no object 'x'"):
        process("importmesh", INPUT=path, OBJECTS="x")


def model(azimuth):
    blocks = grid((5e5, 7e6, -8), (4, 5, 2), (4, 3, 3), AZIMUTH=azimuth, CRS=UTM)
    cu, rock = np.random.default_rng(0).random(36), np.resize(["=1+1", "a; [b]", "Peña", None], 36)
    blocks = with_fields(blocks, cu=np.where(cu < 0.2, np.nan, cu), rock=rock)
    blocks.setSubsetString("ix + iy + iz != 3")
    return blocks


def in_order(layer):
    found = columns(layer)
    order = np.lexsort([np.round(found[name], 3) for name in ("xc", "yc", "zc")])
    return {name: np.array(values)[order] for name, values in found.items()}


def assert_same(ours, theirs, names):
    ours, theirs = in_order(ours), in_order(theirs)
    for name in names:
        if theirs[name].dtype == float:
            np.testing.assert_allclose(
                ours[name], theirs[name], rtol=0, atol=0 if name == "cu" else 1e-6, err_msg=name
            )
        else:
            assert ours[name].tolist() == theirs[name].tolist()


@pytest.mark.parametrize("azimuth", [0, 57.5])
@pytest.mark.parametrize("layout", range(8))
def test_a_block_model_comes_back_equal(layout, azimuth, process, tmp_path):
    blocks = model(azimuth)
    path = process("exportblockmodel", BLOCKS=blocks, FORMAT=layout, OUTPUT=tmp_path / "m.csv")[
        "OUTPUT"
    ]
    back = process("importblockmodel", INPUT=path, CRS=UTM).layer()
    assert set(back.fields().names()) == set(blocks.fields().names())
    assert_same(back, blocks, blocks.fields().names())


@pytest.mark.parametrize("layout", [0, 1, 2, 3, 6])
def test_sub_blocks_and_their_tonnage_come_back(layout, process, tmp_path):
    ball = layers.triangles(shapes.ball(200, 14, (40, 10, 15)))
    pieces = process(
        "subblock", BLOCKS=grid(count=(6, 5, 3), AZIMUTH=30), SOLIDS=[ball], SPLIT_X=3
    )["OUTPUT"]
    top = layers.triangles(shapes.sheet(lambda x, y: 22 + x / 50, (-99, -99), (99, 99)))
    pieces = process("tonnage", BLOCKS=pieces, BELOW=top, DENSITY=2).layer()
    path = process("exportblockmodel", BLOCKS=pieces, FORMAT=layout, OUTPUT=tmp_path / "m.csv")[
        "OUTPUT"
    ]
    assert_same(
        process("importblockmodel", INPUT=path, LENGTH_UNIT=1).layer(),
        pieces,
        pieces.fields().names(),
    )
    with refused("Reblock"):
        process("exportblockmodel", BLOCKS=pieces, FORMAT=5, OUTPUT=tmp_path / "m.omf")
    assert not list(tmp_path.glob("m.omf*"))


def test_exports_open_in_other_readers(process, tmp_path):
    blocks = model(57.5)
    ours = columns(blocks)
    centres, cells = (
        np.column_stack([ours[n] for n in names])
        for names in (("xc", "yc", "zc"), ("ix", "iy", "iz"))
    )
    ix, iy, iz = cells.astype(int).T
    out = {
        k: process("exportblockmodel", BLOCKS=blocks, FORMAT=k, OUTPUT=tmp_path / f"m{k}.csv")[
            "OUTPUT"
        ]
        for k in (0, 4, 5, 6, 7)
    }

    assert read_csv(out[0])["IJK"].tolist() == sorted(9 * ix + 3 * iy + iz)
    np.testing.assert_equal(
        np.loadtxt(out[4], skiprows=5)[ix + 4 * iy + 12 * iz, 0],
        np.nan_to_num(ours["cu"], nan=-999),
    )

    project = omf.OMFReader(out[5]).get_project()
    (volume,) = project.elements
    own = volume.geometry
    assert project.validate()
    np.testing.assert_equal(volume.data[0].array.array.reshape(4, 3, 3)[ix, iy, iz], ours["cu"])
    np.testing.assert_allclose(
        np.array(own.origin)
        + (cells + 0.5) * (4, 5, 2) @ np.array([own.axis_u, own.axis_v, own.axis_w]),
        centres,
        0,
        1e-6,
    )

    read = meshio.read(out[6])
    np.testing.assert_allclose(
        read.points[read.cells_dict["hexahedron"]].mean(axis=1), centres, 0, 1e-6
    )
    np.testing.assert_equal(read.cell_data["cu"][0], ours["cu"])

    for (x, y, _), toe, cu in zip(centres, ours["bench"], ours["cu"], strict=True):
        raster = gdal.Open(str(tmp_path / f"m7_m{-toe:g}.tif"))
        column, row = gdal.ApplyGeoTransform(gdal.InvGeoTransform(raster.GetGeoTransform()), x, y)
        np.testing.assert_equal(raster.GetRasterBand(1).ReadAsArray()[int(row), int(column)], cu)


def test_an_omf_volume_as_its_library_writes_it(process, tmp_path):
    geometry = omf.VolumeGridGeometry(
        tensor_u=[2.0] * 2,
        tensor_v=[3.0] * 3,
        tensor_w=[4.0] * 2,
        origin=[10.0, 20, 30],
        axis_w=[0.0, 0, -1],
    )
    legend = omf.Legend(name="k", values=omf.StringArray(["ox", "su"]))
    fields = [
        omf.ScalarData(name="cu", location="cells", array=np.arange(12.0)),
        omf.MappedData(
            name="rock", location="cells", array=np.arange(12) % 3 - 1, legends=[legend]
        ),
    ]
    files.omf_file(
        tmp_path / "a.omf", omf.VolumeElement(name="v", geometry=geometry, data=fields), units="ft"
    )
    found = process("importblockmodel", INPUT=tmp_path / "a.omf").table()
    assert [found[n][5] for n in ("cu", "rock", "xc", "yc", "zc", "unit")] == [
        5,
        "su",
        11,
        27.5,
        24,
        0.3048,
    ]


LAYOUTS = {
    "datamine": "IJK,XC,YC,ZC,XINC,YINC,ZINC,AU,XMORIG,YMORIG,ZMORIG,NX,NY,NZ,"
    "X0,Y0,Z0,ANGLE1,ROTAXIS1\n0,2.5,10,3,5,20,6,1.5,0,0,0,2,1,1,100,200,30,90,3\n1,17.5,10,3,5,20,6,-,0,0,0,2,1,1,100,200,30,90,3\n",
    "leapfrog": "# pit.csv\n#   azimuth: 90 degrees (clockwise, looking down)\n#   dip: 0 degrees\n"
    "#   parent block size: 10 20 6\n#   minimum corner: 100 200 30\n"
    "X,Y,Z,dX,dY,dZ,AU\n110,197.5,33,5,20,6,1.5\n110,182.5,33,5,20,6,without_grade\n",
}


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_a_rotated_frame_with_no_whole_parent(text, process, tmp_path):
    found = process(
        "importblockmodel", INPUT=written(tmp_path / "m.csv", text), LENGTH_UNIT=1
    ).table()
    expected = {
        "xc": [110] * 2,
        "yc": [197.5, 182.5],
        "pyc": [195, 185],
        "pdx": [10] * 2,
        "ix": [0, 1],
        "bench": [30] * 2,
        "AU": [1.5, np.nan],
    }
    np.testing.assert_equal({name: found[name] for name in expected}, expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LAYOUTS["datamine"].replace("90,3", "90,1"), "dips or plunges"),
        (LAYOUTS["leapfrog"].replace("dip: 0", "dip: 20"), "dips or plunges"),
        ("x,y,z,au\n0,0,5,1\n10,0,5,1\n0,10,5,1\n", "one level along Z"),
        ("x,y,z,au\n0,0,5,1\n10,,5,1\n", "Row 2 lacks"),
        ("x,y,z,dx,dy,dz\n0,0,0,9,9,9\n4,0,0,9,9,9\n0,4,0,9,9,9\n", "overlap"),
        ("grid\n1 100000 100000 100 0 0 0 1 1 1\nau\n1\n", "over the limit"),
        ("grid\n1 2 2 1 0 0 0 1 1 1\nau\n1\n2\n3\n", "3 rows, and the grid 4"),
    ],
)
def test_a_model_that_cannot_be_placed(text, message, process, tmp_path):
    with refused(message):
        process("importblockmodel", INPUT=written(tmp_path / "m.csv", text), LENGTH_UNIT=1)


def test_a_gslib_file_of_realisations_and_a_layer_of_points(process, tmp_path):
    path = written(tmp_path / "sim.out", "sgsim\n1 2 1 1 5 5 5 10 10 10 2\nau\n1\n2\n3\n4\n")
    found = process("importblockmodel", INPUT=path, LENGTH_UNIT=1).table()
    assert [found[n].tolist() for n in ("xc", "au_r1", "au_r2")] == [[5, 15], [1, 2], [3, 4]]
    ours = columns(blocks := grid(count=(3, 4, 2), AZIMUTH=20))
    centres = points(np.column_stack([ours[n] for n in ("xc", "yc", "zc")]), UTM, cu=ours["iz"])
    assert_same(
        process("importblockmodel", POINTS=centres).layer(), blocks, blocks.fields().names()
    )


def test_benches_left_by_an_earlier_export_are_not_read_with_a_later_one(process, tmp_path):
    for benches in (4, 2):
        blocks = layers.with_fields(layers.grid(count=(2, 2, benches)), cu=np.ones(4 * benches))
        process("exportblockmodel", BLOCKS=blocks, FORMAT=7, OUTPUT=tmp_path / "pit.tif")
    assert len(process("importblockmodel", INPUT=tmp_path / "pit_0.tif").table()["cu"]) == 8
    with refused("earlier export"):
        process("importblockmodel", INPUT=tmp_path / "pit_30.tif")
