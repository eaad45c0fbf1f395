import numpy as np
import pytest
from orekrige import engine
from orekrige.engine import InputError, Mesh, OpenMeshError, Solid
from orekrige.tests.support.runs import said
from orekrige.tests.support.shapes import ball, box, joined, sheet
from scipy.spatial import ConvexHull

CUBE = box(high=(2, 3, 4))
JITTER = np.random.default_rng(0).uniform(-1e-7, 1e-7, (12, 3, 3))


def with_faces(*more):
    return Mesh.from_triangles([*CUBE.corners, *more])


def cracked():
    """One triangle is split in two, and its neighbour is not."""
    (a, b, c), rest = CUBE.corners[0], CUBE.corners[1:]
    return Mesh.from_triangles([(a, (a + b) / 2, c), ((a + b) / 2, b, c), *rest])


FIN = np.array([CUBE.vertices[0], CUBE.vertices[1], (-5, -5, 1)])
FAULTS = {
    "inside out": (CUBE.flipped(np.ones(12, dtype=bool)), "Turned 12 triangles"),
    "flipped faces": (CUBE.flipped(np.arange(12) < 5), "Turned 5 triangles"),
    "unwelded": (joined(CUBE), "Welded 36 vertices into 8"),
    "nearly welded": (Mesh.from_triangles(CUBE.corners + JITTER), "Welded 28 vertices"),
    "repeated face": (with_faces(CUBE.corners[3]), "Removed 1 repeated"),
    "opposed repeat": (with_faces(CUBE.corners[3, ::-1]), "Removed 1 repeated"),
    "all repeated": (joined(CUBE, CUBE), "Removed 12 repeated"),
    "fin": (with_faces(FIN, FIN[::-1]), "Removed 2 repeated"),
    "zero area": (with_faces([(0, 0, 0), (1, 0, 0), (2, 0, 0)]), "Removed 1 triangles of zero"),
    "crack": (cracked(), "Split 1 triangles"),
}


@pytest.mark.parametrize(("mesh", "line"), FAULTS.values(), ids=FAULTS)
def test_a_small_fault_is_mended_and_logged(mesh, line, log):
    mended = Solid.from_mesh(mesh, log)
    assert mended.volume == pytest.approx(
        24, rel=1e-6 if mesh is FAULTS["nearly welded"][0] else 1e-14
    )
    assert line in said(log)


def test_a_sound_solid_needs_no_word(log):
    assert Solid.from_mesh(CUBE, log).volume == 24
    assert not said(log)


def test_a_small_hole_is_capped(log):
    whole = ball(2000)
    mended = Solid.from_mesh(Mesh(whole.vertices, whole.faces[1:]), log)
    assert mended.volume == pytest.approx(ConvexHull(whole.vertices).volume, rel=1e-13)
    assert "Holes capped: 1," in said(log)


def test_a_large_opening_is_refused_with_its_places(log):
    with pytest.raises(OpenMeshError, match=r"3 open edges.*\(0, 0, 2\)"):
        Solid.from_mesh(Mesh(CUBE.vertices, CUBE.faces[1:]), log)


def test_repair_leaves_a_surface_open_and_facing_up(log):
    mesh = engine.repair_mesh(
        sheet(lambda x, y: x * y, cells=4).flipped(np.arange(32) % 3 > 0), log
    )
    assert (mesh.areas[:, 2] > 0).all()
    assert not log.warnings


def test_a_sound_surface_needs_no_word(log):
    surface = sheet(lambda x, y: x * y, cells=4)
    assert engine.repair_mesh(surface, log).areas.sum(axis=0) == pytest.approx(
        surface.areas.sum(axis=0)
    )
    assert not said(log)


def test_a_solid_with_every_face_wound_upward_is_still_one(log):
    assert engine.repair_mesh(CUBE.flipped(CUBE.areas[:, 2] < 0), log).volume == pytest.approx(24)


def test_a_shaft_with_no_floor_is_capped(log):
    shaft = box(high=(1, 1, 1000))
    floorless = Mesh(shaft.vertices, shaft.faces[shaft.areas[:, 2] >= 0])
    assert engine.repair_mesh(floorless, log).volume == pytest.approx(1000)


def test_a_moebius_band_is_refused(log):
    turn = np.arange(5) * 4 * np.pi / 5
    vertices = np.column_stack([np.cos(turn), np.sin(turn), np.arange(5) % 2])
    with pytest.raises(InputError, match="twisted"):
        Solid.from_mesh(Mesh(vertices, (np.arange(5)[:, None] + [0, 1, 2]) % 5), log)


def test_a_concave_face_is_split_within_itself():
    ell = np.array([(2, 1, 0), (1, 1, 0), (1, 2, 0), (0, 2, 0), (0, 0, 0), (2, 0, 0)], dtype=float)
    for first in range(6):
        mesh = Mesh.from_polygons(ell, np.roll(np.arange(6), first), np.array([6]))
        assert np.abs(mesh.areas[:, 2]).sum() == 3


def test_an_inner_wall_goes_however_its_shells_are_wound(log):
    beside = box((2, 0, 0), (4, 3, 4)).flipped(np.ones(12, dtype=bool))
    assert Solid.from_mesh(joined(CUBE, beside), log).volume == 48


def test_opposed_shells_on_one_side_of_a_shared_face_are_refused(log):
    taller = box(high=(2, 3, 6)).flipped(np.ones(12, dtype=bool))
    with pytest.raises(InputError, match="added or cut away"):
        Solid.from_mesh(joined(CUBE, taller), log)
