import pickle

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige import engine
from orekrige.engine import Blocks, Grid, InputError, Mesh, Region, Surface
from orekrige.tests.support import oracles
from orekrige.tests.support.shapes import (
    ball,
    box,
    hull,
    joined,
    moved,
    quiet,
    sheet,
    solid,
    surface,
)
from scipy.spatial import ConvexHull

UNIT = Blocks([[0.5, 0.5, 0.5]], [1, 1, 1])
SEEDS = st.integers(0, 10**6)
FEW = settings(max_examples=settings().max_examples // 3)


def volume(region, blocks):
    return (region(blocks)["fraction"] * blocks.volume).sum()


def random_blocks(rng, count=6):
    return Blocks(
        rng.uniform(-4, 4, (count, 3)), rng.uniform(2, 9, (count, 3)), rng.uniform(0, 360, count)
    )


def plane(rng):
    """A surface over every random block, and the half-space under it."""
    a, b, c = rng.normal(size=3) * (1, 1, 2)
    return surface(lambda x, y: a * x + b * y + c, (-20, -20), (20, 20), 5), np.array(
        [[-a, -b, 1, -c]]
    )


@FEW
@given(SEEDS)
def test_each_share_of_a_convex_solid_is_qhulls(seed):
    rng = np.random.default_rng(seed)
    points, blocks = rng.normal(size=(30, 3)) * 3, random_blocks(rng)
    expected = [
        oracles.convex_volume(oracles.planes(points), oracles.block_planes(blocks, k))
        for k in range(6)
    ]
    found = Region(inside=solid(hull(points)))(blocks)["fraction"]
    np.testing.assert_allclose(found, expected / blocks.volume, rtol=0, atol=1e-10)


@FEW
@given(SEEDS)
def test_blocks_that_three_boundaries_cross(seed):
    rng = np.random.default_rng(seed)
    points, blocks = rng.normal(size=(30, 3)) * 4, random_blocks(rng)
    (top, under_top), (floor, under_floor) = plane(rng), plane(rng)
    spaces = oracles.planes(points), under_top, -under_floor
    expected = [oracles.convex_volume(*spaces, oracles.block_planes(blocks, k)) for k in range(6)]
    found = Region(inside=solid(hull(points)), below=top, above=floor)(blocks)["fraction"]
    np.testing.assert_allclose(found, expected / blocks.volume, rtol=0, atol=1e-10)


@given(SEEDS, st.booleans())
def test_shares_add_up_to_the_solid_under_any_shift_turn_winding_or_size(seed, far):
    rng = np.random.default_rng(seed)
    points = rng.integers(-60 * 64, 60 * 64, (40, 3)) / 64
    mesh = moved(
        hull(points).flipped(rng.random(len(hull(points).faces)) < 0.5),
        np.array([5e5, 7e6, 2e3]) * far,
    )
    grid = Grid.around(mesh.vertices, tuple(rng.uniform(6, 70, 3)), rng.uniform(0, 360))
    assert volume(Region(inside=solid(mesh)), grid.blocks()) == pytest.approx(
        ConvexHull(points).volume, rel=1e-9
    )


@given(SEEDS)
def test_below_and_above_make_the_whole_block(seed):
    rng = np.random.default_rng(seed)
    rough = surface(lambda x, y: rng.normal(size=x.shape) * 3, (-12, -12), (12, 12), 9)
    blocks = random_blocks(rng, 20)
    below, above = (Region(**{side: rough})(blocks)["fraction"] for side in ("below", "above"))
    np.testing.assert_allclose(below + above, 1, rtol=0, atol=1e-12)


@pytest.mark.parametrize("size", [1, 0.5, 2, 4])
def test_faces_on_block_faces_leave_no_slivers(size):
    blocks = Grid((-4, -4, -4), (size,) * 3, (int(12 / size),) * 3).blocks()
    fraction = Region(inside=solid(box(high=(4, 4, 4))))(blocks)["fraction"]
    assert set(fraction) == {0, 1}
    assert fraction.sum() * size**3 == 64


@pytest.mark.parametrize(
    ("shells", "expected"),
    [
        ([box(), box((0.5, 0, 0), (1.5, 1, 1))], 1.5),
        ([box(), box((0.5, 0.5, 0.5), (1.5, 1.5, 1.5))], 1.875),
        ([box(), box((1, 0, 0), (2, 1, 1))], 2),
        ([box(), box((1, 1, 0), (2, 2, 1))], 2),
        ([box(), box(high=(1, 1, 1.5))], 1.5),
        ([box(), box(high=(1.5, 1, 1)), box(high=(2, 1, 1))], 2),
        ([box(), box((0, 0, 1.5), (1, 1, 2))], 1.5),
        ([box(high=(2, 2, 2)), box((0.5, 0.5, 0.5), (1.5, 1.5, 1.5))], 7),
        (
            [
                box(high=(2, 2, 2)),
                box((0.5, 0.5, 0.5), (1.5, 1.5, 1.5)),
                box((0.7, 0.7, 0.7), (1.2, 1.2, 1.2)),
            ],
            7.125,
        ),
    ],
    ids=[
        "overlap",
        "corner",
        "face",
        "edge",
        "extended",
        "twice extended",
        "apart",
        "void",
        "island",
    ],
)
@pytest.mark.parametrize("azimuth", [0, 33])
def test_several_shells_are_united_and_voids_left_out(shells, expected, azimuth):
    body = solid(*shells)
    grid = Grid.around(body.mesh.vertices, (0.7, 0.45, 0.8), azimuth)
    assert body.volume == pytest.approx(expected, rel=1e-9)
    assert volume(Region(inside=body), grid.blocks()) == pytest.approx(expected, rel=1e-9)


def test_fractions_do_not_multiply():
    rising, falling = surface(lambda x, y: x), surface(lambda x, y: 1 - x)
    assert volume(Region(below=rising, above=falling), UNIT) == pytest.approx(0.25, abs=1e-9)
    assert volume(Region(below=rising, above=rising), UNIT) == 0
    across = surface(lambda x, y: y)
    assert volume(Region(below=rising, above=across), UNIT) == pytest.approx(1 / 6, abs=1e-9)


def test_a_dense_solid_cut_by_a_surface_in_one_block():
    body, blocks = solid(ball(3000)), Blocks([[0, 0, 0]], [3, 3, 3])
    tilted = surface(lambda x, y: 0.3 * x + 0.1, (-2, -2), (2, 2))
    expected = oracles.convex_volume(oracles.planes(body.mesh.vertices), [[-0.3, 0, 1, -0.1]])
    assert volume(Region(inside=body, below=tilted), blocks) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    ("side", "beyond", "expected"),
    [("below", False, 0.1), ("below", True, 0.7), ("above", False, 0.3), ("above", True, 0.9)],
)
def test_what_a_surface_does_not_cover_is_left_out_or_counted_in(side, beyond, expected):
    found = Region(**{side: surface(lambda x, y: 0.25, high=(0.4, 1)), f"beyond_{side}": beyond})(
        UNIT
    )
    assert found["fraction"][0] == pytest.approx(expected)
    assert found[f"{side}_cover"][0] == pytest.approx(0.4)


def test_a_surface_that_lies_over_itself_counts_once(log):
    twice = joined(sheet(lambda x, y: 0.3), sheet(lambda x, y: 0.8, high=(0.5, 1)))
    assert volume(Region(below=Surface.from_mesh(twice, log)), UNIT) == pytest.approx(0.55)
    assert "lies over itself" in str(log.warnings[0])


def test_the_space_under_an_overhang_is_air(log):
    profile = np.array([(0, 0.8), (0.6, 0.8), (0.4, 0.2), (1, 0.2)])
    vertices = [(x, y, z) for x, z in profile for y in (0, 1)]
    faces = [f for k in (0, 2, 4) for f in ((k, k + 2, k + 3), (k, k + 3, k + 1))]
    cliff = Surface.from_mesh(Mesh(vertices, faces), log)
    assert volume(Region(below=cliff), UNIT) == pytest.approx(0.2 + 0.6 * 0.5)
    assert "overhang" in str(log.warnings[0])


def test_a_solid_is_no_surface():
    with pytest.raises(InputError, match="not a surface"):
        Surface.from_mesh(box(), quiet())


def test_the_bits_do_not_depend_on_threads_tiles_row_order_or_pickling():
    rng = np.random.default_rng(0)
    blocks, order = Grid((-6, -6, -6), (1, 1, 1), (12, 12, 12), 10).blocks(), rng.permutation(1728)
    region = Region(inside=solid(ball(radius=5)), below=plane(rng)[0])
    again = engine.run(pickle.loads(pickle.dumps(region)), blocks[order], threads=3, tile=50)
    np.testing.assert_array_equal(again["fraction"], region(blocks)["fraction"][order])


@given(SEEDS)
def test_a_fitted_grid_holds_its_points_with_no_row_to_spare(seed):
    rng = np.random.default_rng(seed)
    xyz, size, azimuth = rng.normal(size=(20, 3)) * 100, rng.uniform(5, 50, 3), rng.uniform(0, 360)
    grid = Grid.around(xyz, tuple(size), azimuth)
    cell = oracles.turned(xyz - grid.origin, -azimuth) // size
    assert cell.min(axis=0).tolist() == [0, 0, 0]
    assert tuple(cell.max(axis=0) + 1) == grid.count


def test_cut_and_fill_are_measured_by_bench_in_metres():
    before = engine.Surface.from_heights(np.array([0, 10]), np.array([0, 10]), np.zeros((2, 2)))
    ramp = np.array([[-5.0, 5.0], [-5.0, 5.0]])
    after = engine.Surface.from_heights(np.array([0, 10]), np.array([0, 10]), ramp)
    volumes = engine.CutFill(before, after).measure(bench=5, cell=5, unit=2)
    assert (volumes.cut, volumes.fill, volumes.area) == pytest.approx((1000, 1000, 400))
    assert volumes.by_bench["bench"].tolist() == [0, -5]
    assert volumes.by_bench["net"] == pytest.approx([1000, -1000])
    assert volumes.by_cell["change"] == pytest.approx([-5, 5, -5, 5])
