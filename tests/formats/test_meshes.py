"""The files here are made up, from each format's description."""

import contextlib
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige.engine import InputError, Mesh, Solid
from orekrige.formats.meshes import READERS, read_meshes
from orekrige.formats.meshes.read_context import ReadContext
from orekrige.tests.support import layers
from orekrige.tests.support.shapes import box, quiet

CUBE = box((1, -2, 3.5), (4, 5, 6))
TEXT = [(".stl", layers.stl_text(CUBE)), (".obj", layers.obj(CUBE)), (".ply", layers.ply(CUBE))]
FILES = [*TEXT, (".stl", layers.stl_binary(CUBE)), *((".ply", layers.ply(CUBE, o)) for o in "<>")]


def read(suffix, data):
    found = [mesh for _, mesh in READERS[suffix](data, ReadContext(Path("a"), quiet()))]
    return Mesh.joined(found) if found else Mesh([], [])


@pytest.mark.parametrize(("suffix", "data"), FILES, ids=range(len(FILES)))
def test_each_form_gives_the_same_triangles(suffix, data, tmp_path):
    path = layers.written(tmp_path / f"año{suffix.upper()}", data)
    np.testing.assert_array_equal(read_meshes(path)["año"].corners, CUBE.corners)


@pytest.mark.parametrize(("suffix", "data"), TEXT, ids=range(len(TEXT)))
@pytest.mark.parametrize(
    "resave",
    [
        lambda d: d.replace(b"\n", b"\r\n"),
        lambda d: d.replace(b"\n", b"\r"),
        lambda d: d.replace(b" ", b" \t"),
        lambda d: d.decode().encode("utf-8-sig"),
        lambda d: d.decode().encode("utf-16"),
        bytes.rstrip,
    ],
)
def test_text_survives_an_editor(suffix, data, resave):
    np.testing.assert_array_equal(read(suffix, resave(data)).corners, CUBE.corners)


def test_obj_with_faces_first_quads_textures_and_relative_indices():
    text = (
        b"# a\nf 1/1/1 2//1 3 4 # quad\nv 0 0 0\nv 2 0 0 1\nvn 0 0 1\n"
        b"v 2 1 0\nv 0 1 0\nv 3 0 0\nf -4 \\\n -1 -3\n"
    )
    assert read(".obj", text).areas[:, 2].tolist() == [0.5, 1, 1]


def test_ply_with_other_properties_elements_and_mixed_faces():
    text = (
        b"ply\nformat ascii 1.0\ncomment end\nelement vertex 5\nproperty float x\n"
        b"property uchar red\nproperty float y\nproperty float z\n"
        b"element face 2\nproperty list uchar int vertex_index\n"
        b"property int group\nelement edge 1\nproperty int a\nend_header\n"
        b"0 9 0 0\n2 9 0 0\n2 9 1 0\n0 9 1 0\n3 9 0 0\n4 0 1 2 3 7\n3 1 4 2 7\n5\n"
    )
    assert read(".ply", text).areas[:, 2].tolist() == [0.5, 1, 1]


@pytest.mark.parametrize(("suffix", "data"), [f for f in FILES if f[0] != ".obj"], ids=range(5))
def test_a_truncated_file_is_refused(suffix, data):
    for size in range(0, len(data) - 20, 7):
        with pytest.raises(InputError):
            read(suffix, data[:size])


@given(
    st.sampled_from(FILES),
    st.lists(
        st.tuples(st.integers(0, 2000), st.binary(max_size=4) | st.just(b"99999999999999999999")),
        min_size=1,
        max_size=4,
    ),
)
def test_a_damaged_file_gives_a_mesh_or_our_own_error(file, damage):
    suffix, data = file[0], bytearray(file[1])
    for at, junk in damage:
        data[at % len(data) : at % len(data) + 1] = junk
    with contextlib.suppress(InputError):
        assert Solid.from_mesh(read(suffix, bytes(data)), quiet()).volume > 0


def test_a_wrong_or_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"pit\.dwg.*\.dxf"):
        read_meshes(tmp_path / "pit.dwg")
    with pytest.raises(InputError, match=r"pit\.stl.*cannot be read"):
        read_meshes(tmp_path / "pit.stl")


def test_a_file_over_the_size_limit_is_refused_unread(tmp_path):
    with (path := tmp_path / "huge.stl").open("wb") as file:
        file.truncate(2**31 + 1)
    with pytest.raises(InputError, match="limit of 2 GB"):
        read_meshes(path)
    path.unlink()


def test_too_many_objects_are_refused(tmp_path):
    objects = "".join(f"o part{k}\nf 1 2 3\n" for k in range(10_001))
    (path := tmp_path / "many.obj").write_text(f"v 0 0 0\nv 1 0 0\nv 0 1 0\n{objects}")
    with pytest.raises(InputError, match="over 10,000 objects"):
        read_meshes(path)
