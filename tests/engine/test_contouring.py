import numpy as np
import pytest
from hypothesis import example, given, settings, strategies as st
from orekrige import engine
from orekrige.engine import Grid, InputError, Solid
from orekrige.engine.contouring.solids import region_volume, thinned_solid
from orekrige.engine.core.errors import CancelledError
from orekrige.engine.core.tile_runner import cancellable
from orekrige.engine.volumes.mesh_check import mesh_faults

CORNER = np.array([512_345.6, 7_123_456.7, 900.0])
CUBE = Grid(tuple(CORNER), (2.5, 2.5, 2.5), (40, 40, 40))


def ball(centre, radius):
    return lambda xyz: radius - np.linalg.norm(xyz - CORNER - centre, axis=1)


def under(height):
    return lambda xyz: height(*(xyz - CORNER)[:, :2].T) - (xyz - CORNER)[:, 2]


def negative(field):
    return lambda xyz: -field(xyz)


def volumes(meshes):
    assert [mesh_faults(mesh) for mesh in meshes.values()] == [{}] * len(meshes)
    return {name: Solid.from_mesh(mesh).volume for name, mesh in meshes.items()}


def triangles(mesh):
    return {tuple(sorted(map(tuple, corners))) for corners in mesh.corners.tolist()}


def test_a_ball_takes_few_evaluations_and_few_triangles():
    field, counts = ball(50, 40), []

    def counted(xyz):
        counts.append(len(xyz))
        return field(xyz)

    grid = Grid(tuple(CORNER), (1.25,) * 3, (80,) * 3)
    meshes = engine.mesh_solids([("ball", [counted])], grid)
    assert volumes(meshes)["ball"] == pytest.approx(4 / 3 * np.pi * 40**3, rel=2e-3)
    assert np.abs(field(meshes["ball"].vertices)).max() < 1.25 / 4
    assert sum(counts) < len(grid) / 6
    assert len(meshes["ball"].faces) < 4 * np.pi * 40**2 / 1.25**2 / 4


@pytest.mark.parametrize("thickness", [0.05, 2.5, 30])
def test_a_slab_far_thinner_or_thicker_than_a_cell(thickness):
    roof, floor = (under(lambda x, y, z=z: 20 + z + 0.3 * x) for z in (thickness, 0))
    meshes = engine.mesh_solids([("slab", [roof, negative(floor)]), ("rest", [])], CUBE)
    expected = {"slab": 1e4 * thickness, "rest": 1e6 - 1e4 * thickness}
    # A zero that runs through nodes of the lattice is moved off them by a thousandth of a cell.
    assert volumes(meshes) == pytest.approx(expected, abs=1e4 * 2.5e-3 / 5)
    assert len(meshes["rest"].faces) < 2000


def test_a_fold_keeps_the_thickness_of_a_thin_bed():
    roof, floor = (under(lambda x, y, z=z: z + 15 * np.sin(x / 15)) for z in (50.2, 50))
    meshes = engine.mesh_solids([("bed", [roof, negative(floor)])], CUBE)
    assert volumes(meshes)["bed"] == pytest.approx(2000, rel=2e-3)


def test_two_balls_share_the_triangles_of_their_contact():
    young, old = ball((35, 50, 50), 30), ball((65, 50, 50), 30)
    meshes = engine.mesh_solids([("young", [young]), ("old", [old])], CUBE)
    whole, lens = 4 / 3 * np.pi * 30**3, 5 / 12 * np.pi * 30**3
    assert volumes(meshes) == pytest.approx({"young": whole, "old": whole - lens}, rel=0.01)
    shared = engine.Mesh.from_triangles(list(triangles(meshes["young"]) & triangles(meshes["old"])))
    assert np.linalg.norm(shared.areas, axis=1).sum() == pytest.approx(np.pi * 30**2, rel=0.02)


def test_the_ground_and_the_distance_from_a_hole_limit_a_solid():
    x, y = CORNER[:2, None] + [0, 100]
    ground = engine.Surface.from_heights(x, y, np.full((2, 2), CORNER[2] + 71))
    hole = CORNER + [(50, 50, z) for z in range(40, 90)]
    limits = [engine.ground_field(ground), engine.near_field(hole, 30)]
    meshes = engine.mesh_solids([("rock", [])], CUBE, limits=limits)
    assert volumes(meshes)["rock"] == pytest.approx(np.pi * 30**2 * (31 + 20), rel=0.01)
    assert meshes["rock"].bounds[1][2] == pytest.approx(CORNER[2] + 71)


def test_a_seed_finds_a_small_body_in_a_flat_field():
    def spike(xyz):
        return np.maximum(ball(52.5, 2)(xyz), -0.5)

    assert not engine.mesh_solids([("pod", [spike])], CUBE)
    assert volumes(engine.mesh_solids([("pod", [spike])], CUBE, seeds=[CORNER + 52]))["pod"] > 0


def test_a_speck_joins_the_rock_round_it():
    def pod_and_speck(xyz):
        return np.maximum(ball(25, 10)(xyz), ball(75, 0.2)(xyz))

    regions = [("pod", [pod_and_speck]), ("rest", [])]
    meshes = engine.mesh_solids(regions, CUBE, seeds=[CORNER + 75])
    assert sum(volumes(meshes).values()) == pytest.approx(1e6)
    assert (meshes["pod"].bounds[1] < CORNER + 36).all()


def test_an_open_surface_faces_its_positive_side():
    mesh = engine.mesh_surface(negative(under(lambda x, y: 30 + 0.2 * y)), CUBE)
    assert mesh.areas.sum(axis=0) == pytest.approx([0, -2000, 10_000], abs=0.1)
    assert not mesh_faults(mesh, surface=True)


def waves(rng, grid):
    """A field that is rough beside the cells, or one whose zeros run along the lattice."""
    numbers, phases = rng.normal(0, rng.choice([0.1, 0.3, 1]), (3, 4)), rng.uniform(0, 7, 4)
    if rng.random() < 0.25:
        normal, offset = rng.permutation([1, *rng.integers(-1, 2, 2)]), rng.integers(0, 6)
        return lambda xyz: (grid.local(xyz) / grid.size).round(6) @ normal - offset
    return lambda xyz: np.sin(grid.local(xyz) @ numbers + phases).sum(axis=1)


@settings(max_examples=6)
@given(st.integers(0, 10**6))
@example(11)  # two zeros coincide, so that a solid touches itself along an edge
def test_any_solids_are_sound_and_fill_their_box(seed):
    rng = np.random.default_rng(seed)
    grid = Grid(tuple(CORNER), (2, 3, 1.5), (7, 6, 8), rng.choice([0, 33]))
    a, b, c, fault = (waves(rng, grid) for _ in range(4))
    regions = [("a", [a]), ("b", [fault, b]), ("b", [negative(fault), c]), ("rest", [])]
    meshes = engine.mesh_solids(regions, grid)
    found = volumes(meshes)
    assert sum(found.values()) == pytest.approx(14 * 18 * 12, rel=1e-3)
    assert found.get("a", 0) == pytest.approx(region_volume([a], grid), rel=0.02, abs=0.01)
    places = CORNER + rng.uniform(-20, 20, (2000, 3))
    holders = sum(Solid.from_mesh(mesh).contains(places).astype(int) for mesh in meshes.values())
    assert holders.max() <= 1


def test_a_finished_solid_is_thinned():
    (fine,) = engine.mesh_solids([("ball", [ball(50, 20)])], CUBE, thin=False).values()
    found = volumes({"fine": fine, "thinned": (mesh := thinned_solid(fine, 2.5))})
    assert found["thinned"] == pytest.approx(found["fine"], rel=2e-3)
    assert len(mesh.faces) < len(fine.faces) / 8


def test_progress_rises_to_the_end_and_a_cancel_stops_it():
    shares = []
    engine.mesh_solids([("ball", [ball(50, 20)])], CUBE, progress=shares.append)
    assert (shares, shares[-1]) == (sorted(shares), pytest.approx(1))
    with cancellable(lambda: True), pytest.raises(CancelledError):
        engine.mesh_solids([("ball", [ball(50, 20)])], CUBE)


def test_what_cannot_be_meshed_is_refused():
    with pytest.raises(InputError, match="has no value"):
        engine.mesh_solids([("a", [lambda xyz: xyz[:, 0] * np.nan])], CUBE)
    with pytest.raises(InputError, match="coarser resolution"):
        engine.mesh_solids([("a", [])], Grid((0, 0, 0), (1, 1, 1), (500, 500, 500)))
    with pytest.raises(InputError, match="does not pass through"):
        engine.mesh_surface(ball(500, 1), CUBE)
