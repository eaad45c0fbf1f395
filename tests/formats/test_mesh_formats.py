"""Mining and CAD formats. The files are made up; the real ones are in test_real_files.py."""

import ezdxf
import numpy as np
import pytest
from orekrige.engine import InputError
from orekrige.formats.meshes import read_meshes
from orekrige.tests.support import files, layers
from orekrige.tests.support.runs import said
from orekrige.tests.support.shapes import box

TWO = {"Peña": box((500000, 7e6, 10), (500004, 7e6 + 2.5, 13)), "veta 2": box((0, 0, 0), (1, 2, 3))}


def check(found, names=tuple(TWO)):
    assert list(found) == list(names)
    for ours, theirs in zip(found.values(), TWO.values(), strict=True):
        np.testing.assert_array_equal(ours.corners, theirs.corners)


@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize(
    ("kind", "version"),
    [
        ("3DFACE", "R12"),
        ("3DFACE", "R2018"),
        ("POLYFACE", "R12"),
        ("POLYFACE", "R2000"),
        ("MESH", "R2010"),
    ],
)
def test_dxf_as_ezdxf_writes_it(kind, version, binary, tmp_path):
    check(read_meshes(layers.written(tmp_path / "a.DXF", files.dxf(TWO, kind, version, binary))))


def test_inserts_go_where_ezdxf_puts_them(tmp_path, log):
    drawing = ezdxf.new()
    files.draw(drawing.blocks.new("inner", (1, 2, 3)), TWO["veta 2"], "3DFACE")
    drawing.blocks.new("outer", (4, 0, 0)).add_blockref(
        "INNER", (9, 8, 7), {"rotation": 30, "xscale": 2}
    )
    files.draw(drawing.blocks.new("unused"), TWO["Peña"], "MESH")
    files.draw(drawing.paperspace(), TWO["Peña"], "3DFACE")
    options = {"rotation": 70, "zscale": -1, "extrusion": (0.2, 0.5, 1), "layer": "stope"}
    insert = (
        drawing.modelspace().add_blockref("outer", (100, 50, 5), options).grid((2, 3), (20, 30))
    )
    drawing.modelspace().add_3dsolid()
    expected = [
        [face.dxf.vtx0, face.dxf.vtx1, face.dxf.vtx2]
        for one in insert.multi_insert()
        for inner in one.virtual_entities()
        for face in inner.virtual_entities()
    ]
    found = read_meshes(layers.written(tmp_path / "a.dxf", files.saved_drawing(drawing)), log)
    apart = np.abs(found["stope"].corners[:, None] - np.array(expected)).max(axis=(2, 3))
    assert (list(found), apart.shape, apart.min(axis=0).max() < 1e-9) == (["stope"], (72, 72), True)


def test_a_polygon_mesh_and_a_quad(tmp_path):
    drawing = ezdxf.new()
    sheet = drawing.modelspace().add_polymesh((3, 4))
    for i, j in np.ndindex(3, 4):
        sheet.set_mesh_vertex((i, j), (i, j, 5))
    drawing.modelspace().add_3dface([(5, 0, 0), (7, 0, 0), (7, 2, 0), (5, 2, 0)])
    (mesh,) = read_meshes(layers.written(tmp_path / "a.dxf", files.saved_drawing(drawing))).values()
    assert mesh.areas[:, 2].sum() == 6 + 4


@pytest.mark.parametrize(
    ("depth", "copies", "message"), [(40, 1, "nested over 32"), (9, 10, "20,000,000")]
)
def test_blocks_that_multiply_are_refused_at_once(depth, copies, message, tmp_path):
    drawing = ezdxf.new()
    files.draw(drawing.blocks.new("b0"), TWO["Peña"], "3DFACE")
    for k in range(depth):
        block = drawing.blocks.new(f"b{k + 1}")
        for _ in range(copies):
            block.add_blockref(f"b{k}", (0, 0, 0))
    drawing.modelspace().add_blockref(f"b{depth}", (0, 0, 0))
    with pytest.raises(InputError, match=message):
        read_meshes(layers.written(tmp_path / "a.dxf", files.saved_drawing(drawing)))


@pytest.mark.parametrize("binary", [False, True])
def test_surpac(binary, tmp_path):
    strings, model = files.surpac(TWO.values(), binary)
    layers.written(tmp_path / "renamed.dtm", model)
    with pytest.raises(InputError, match=r"'renamed\.str' is not in its folder"):
        read_meshes(tmp_path / "renamed.dtm")
    layers.written(tmp_path / "PIT.STR", strings)
    check(read_meshes(tmp_path / "renamed.dtm"), ["object 1", "object 2"])
    layers.written(tmp_path / "other.str", files.surpac([TWO["Peña"]], binary)[0])
    with pytest.raises(InputError, match="do not belong together"):
        read_meshes(tmp_path / "other.str", second=str(tmp_path / "renamed.dtm"))


def test_landxml_gocad_and_omf(tmp_path, log):
    check(read_meshes(layers.written(tmp_path / "a.xml", files.landxml(TWO)), log))
    assert "2 faces are marked invisible" in said(log)
    check(read_meshes(layers.written(tmp_path / "a.ts", files.gocad(TWO))))
    files.omf_surfaces(tmp_path / "a.omf", TWO)
    check(read_meshes(tmp_path / "a.omf"))


def test_datamine_from_either_table(tmp_path):
    for name, data in zip(("orePT.csv", "oretr.csv"), files.datamine(TWO), strict=True):
        layers.written(tmp_path / name, data)
    check(read_meshes(tmp_path / "orePT.csv"))
    check(read_meshes(tmp_path / "oretr.csv"))


def test_xml_entities_are_not_expanded(tmp_path):
    bomb = b'<!DOCTYPE l [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]><LandXML>&b;</LandXML>'
    with pytest.raises(InputError, match="entities"):
        read_meshes(layers.written(tmp_path / "a.xml", bomb))
    with pytest.raises(InputError, match="nested over 100"):
        read_meshes(layers.written(tmp_path / "a.xml", b"<LandXML>" * 500))


def test_the_solids_of_a_text_stl_keep_their_names(tmp_path):
    text = b"".join(
        b"solid " + n.encode() + b"\n" + layers.stl_text(m).partition(b"\n")[2]
        for n, m in TWO.items()
    )
    check(read_meshes(layers.written(tmp_path / "a.stl", text)))
