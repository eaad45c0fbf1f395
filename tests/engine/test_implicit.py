import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige import engine
from orekrige.engine.core import tile_runner
from orekrige.engine.core.errors import CancelledError, InputError
from orekrige.engine.core.messages import Log
from orekrige.engine.implicit.anisotropy import FollowedSurface
from orekrige.engine.implicit.dips import dip_points
from orekrige.engine.implicit.function import ImplicitFunction
from scipy.interpolate import RBFInterpolator
from scipy.spatial import Delaunay
from scipy.spatial.distance import cdist

MINE_GRID = np.array([512_345.0, 7_654_321.0, 4_200.0])


def cloud(rng, count):
    return rng.uniform(0, 500, (count, 3))


def holes(rng, count):
    collars = rng.uniform(0, 500, (12, 3)) * [1, 1, 0.05]
    directions = rng.normal([0, 0, -1], 0.3, (12, 3))
    hole = np.arange(count) % 12
    return collars[hole] + directions[hole] * np.linspace(0, 300, count)[:, None]


def line(rng, count):
    return (np.arange(count) + rng.uniform(0, 0.9, count))[:, None] * rng.normal(size=3)


def plane(rng, count):
    return rng.uniform(0, 500, (count, 2)) @ rng.normal(size=(2, 3))


def lattice(rng, count):
    return 10.0 * np.indices((12, 12, 12)).reshape(3, -1).T[:count]


def far_camps(rng, count):
    return cloud(rng, count) + rng.integers(0, 2, (count, 1)) * 20_000.0


def plan(rng, count):
    return cloud(rng, count)[:, :2]


LAYOUTS = [cloud, holes, line, plane, lattice, far_camps, plan]


def wavy(xyz):
    return 30 * np.sin(xyz[:, 0] / 70) + xyz[:, -1] / 10


def around(rng, xyz):
    """Places on the data, near them, between them and far outside them."""
    some = xyz[rng.integers(len(xyz), size=150)]
    size = np.ptp(xyz, axis=0).max() + 1
    return np.vstack([some + rng.normal(size=some.shape) * size * far for far in (0, 0.01, 0.3, 9)])


def dense(xyz, values, places, smoothing=0.0):
    origin = xyz[0]
    exact = RBFInterpolator(xyz - origin, values, kernel="linear", smoothing=smoothing)
    return exact(places - origin)


def sheet(height):
    xy = np.mgrid[-100:601:20, -100:601:20].reshape(2, -1).T.astype(float)
    return engine.Mesh(np.column_stack([xy, height(*xy.T)]), Delaunay(xy).simplices)


def fold(x, y):
    return 250 + 90 * np.sin(x / 80)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_it_equals_the_dense_solution_on_a_mine_grid(layout):
    rng = np.random.default_rng(1)
    xyz = layout(rng, 1400)
    values = wavy(xyz) + rng.normal(size=len(xyz))
    xyz = xyz + MINE_GRID[: xyz.shape[1]]
    places = around(rng, xyz)
    function = ImplicitFunction(xyz, values)
    assert function.tolerance == pytest.approx(1e-5 * np.ptp(values))
    assert np.abs(function(places) - dense(xyz, values, places)).max() <= function.tolerance


@settings(max_examples=25, deadline=None)
@given(
    seed=st.integers(0, 10**6),
    layout=st.sampled_from(LAYOUTS),
    count=st.integers(2, 60) | st.integers(490, 900),
    noise=st.sampled_from([0, 1, 100]),
    smoothing=st.sampled_from([0, 0, 0.1, 50]),
    tolerance=st.sampled_from([1, 1e-2, 1e-5]),
)
def test_any_points_give_the_dense_solution(seed, layout, count, noise, smoothing, tolerance):
    rng = np.random.default_rng(seed)
    xyz = layout(rng, count)
    values = wavy(xyz) + noise * rng.normal(size=count)
    places = around(rng, xyz)
    function = ImplicitFunction(xyz, values, tolerance=tolerance, smoothing=smoothing)
    assert np.abs(function(places) - dense(xyz, values, places, smoothing)).max() <= tolerance


def test_an_ellipsoid_stretches_the_distances():
    rng = np.random.default_rng(2)
    xyz = holes(rng, 800)
    places = around(rng, xyz)
    function = ImplicitFunction(xyz, wavy(xyz), anisotropy=engine.Ellipsoid(80, 40, 10, 90, 0, 0))
    expected = dense(xyz * [1, 2, 8], wavy(xyz), places * [1, 2, 8])
    assert np.abs(function(places) - expected).max() <= function.tolerance


@pytest.mark.parametrize("count", [100, 900])
def test_a_spheroidal_range_is_ordinary_kriging(count):
    def variogram(one, other):
        lag = cdist(one, other) / 150
        return lag / np.sqrt(lag**2 + 1 / 0.95**2 - 1)

    rng = np.random.default_rng(3)
    xyz = holes(rng, count)
    places = around(rng, xyz)
    system = np.pad(variogram(xyz, xyz), (0, 1), constant_values=1)
    system[-1, -1] = 0
    *weights, mean = np.linalg.solve(system, np.append(wavy(xyz), 0))
    function = ImplicitFunction(xyz, wavy(xyz), spheroidal_range=150)
    expected = variogram(places, xyz) @ weights + mean
    assert np.abs(function(places) - expected).max() <= function.tolerance


def test_following_a_plane_stretches_the_distances_across_it():
    rng = np.random.default_rng(4)
    xyz, places = cloud(rng, 200), cloud(rng, 200)
    normal = np.array([-0.6, 0, 0.8])
    stretch = np.eye(3) + 4 * np.outer(normal, normal)
    followed = FollowedSurface(sheet(lambda x, y: 0.75 * x), 5)
    function = ImplicitFunction(xyz, wavy(xyz), anisotropy=followed)
    expected = dense(xyz @ stretch, wavy(xyz), places @ stretch)
    assert np.abs(function(places) - expected).max() <= function.tolerance


def test_following_a_fold_joins_a_thin_bed_between_holes():
    rng = np.random.default_rng(5)
    collars = np.repeat(rng.uniform(0, 500, (25, 2)), 30, axis=0)
    heights = np.tile(np.linspace(-145, 145, 30), 25)
    xyz = np.column_stack([collars, fold(*collars.T) + heights])
    between = rng.uniform(50, 450, (300, 2))
    in_bed = np.column_stack([between, fold(*between.T)])

    def share_found(anisotropy):
        function = ImplicitFunction(xyz, 12 - np.abs(heights), anisotropy=anisotropy)
        return np.mean(function(in_bed) > 0)

    assert share_found(FollowedSurface(sheet(fold), 8)) > 0.95
    assert share_found(None) < 0.5


def test_the_gradient_is_that_of_the_exact_function():
    rng = np.random.default_rng(6)
    xyz, places = holes(rng, 900), cloud(rng, 100) * [1, 1, -0.5]
    system = np.pad(cdist(xyz, xyz), (0, 1), constant_values=1)
    system[-1, -1] = 0
    weights = np.linalg.solve(system, np.append(wavy(xyz), 0))[:-1]
    expected = weights @ ((places[:, None] - xyz) / cdist(places, xyz)[:, :, None])
    function = ImplicitFunction(xyz + MINE_GRID, wavy(xyz))
    assert function.gradient(places + MINE_GRID) == pytest.approx(expected, abs=1e-4)


def test_dips_alone_give_a_surface_with_that_dip():
    measured = np.mgrid[0:101:20, 0:101:20, 0:1].reshape(3, -1).T * [1, 1, 0.0]
    measured[:, 2] = -measured[:, 0] * np.tan(np.radians(30))
    gradient = ImplicitFunction(*dip_points(measured, 90, 30, 2.0)).gradient(measured[14])[0]
    assert gradient / np.linalg.norm(gradient) == pytest.approx([0.5, 0, 0.75**0.5], abs=1e-3)


@pytest.mark.parametrize("follows", [False, True])
def test_the_bits_do_not_depend_on_threads_row_order_or_company(monkeypatch, follows):
    rng = np.random.default_rng(7)
    xyz = holes(rng, 5000)
    xyz[:50] = xyz[50:100]
    values = wavy(xyz) + rng.normal(size=len(xyz))
    places = cloud(rng, 9000)
    anisotropy = FollowedSurface(sheet(fold), 3) if follows else None
    monkeypatch.setattr(tile_runner, "core_count", lambda: 1)
    expected = ImplicitFunction(xyz, values, anisotropy=anisotropy)(places)
    monkeypatch.setattr(tile_runner, "core_count", lambda: 5)
    order = rng.permutation(len(xyz))
    function = ImplicitFunction(xyz[order], values[order], anisotropy=anisotropy)
    assert np.array_equal(function(places[::-1])[::-1], expected)
    assert np.array_equal([function(place)[0] for place in places[:20]], expected[:20])


@pytest.mark.parametrize("count", [30, 700])
def test_points_at_one_place_take_their_mean(count):
    xyz = cloud(np.random.default_rng(8), count)
    log = Log.silent()
    repeated = np.vstack([xyz, xyz[:3], xyz[3:5] + 1e-7])
    values = wavy(repeated) + np.append(np.zeros(count), [0, 4, 4, 0, 4])
    function = ImplicitFunction(repeated, values, log=log)
    expected = wavy(xyz[:6]) + np.array([0, 2, 2, 0, 2, 0])
    assert function(xyz[:6]) == pytest.approx(expected, abs=function.tolerance)
    assert [note.arguments for note in log.notes] == [{"count": 3}]


@pytest.mark.parametrize("count", [100, 600])
def test_twin_holes_that_disagree_are_both_honoured(count):
    rng = np.random.default_rng(9)
    first = holes(rng, count)
    xyz = np.vstack([first, first + np.array([0.002, 0, 0])])
    values = np.append(wavy(first), -wavy(first))
    places = around(rng, xyz)
    function = ImplicitFunction(xyz, values)
    assert np.abs(function(places) - dense(xyz, values, places)).max() <= function.tolerance


@pytest.mark.parametrize("layout", [holes, line, lattice])
def test_close_points_that_disagree_do_not_spoil_the_function_far_away(layout):
    rng = np.random.default_rng(12)
    xyz = layout(rng, 800)
    twins = xyz[::20] + 3e-5 * np.ptp(xyz, axis=0).max() * rng.choice([-1, 1], (40, 3))
    xyz = np.vstack([xyz, twins])
    values = rng.normal(size=len(xyz))
    places = around(rng, xyz)
    function = ImplicitFunction(xyz, values)
    assert np.abs(function(places) - dense(xyz, values, places)).max() <= function.tolerance


@pytest.mark.parametrize("count", [1, 2, 700])
@pytest.mark.parametrize("value", [0.0, 0.1])
def test_equal_values_give_a_constant(count, value):
    xyz = cloud(np.random.default_rng(10), count)
    xyz = np.vstack([xyz, xyz[:1], xyz[:1]])
    function = ImplicitFunction(xyz, np.full(len(xyz), value))
    assert function([[1, 2, 3], [-900, 0, 0]]) == pytest.approx([value, value], abs=1e-12)
    assert function(np.empty((0, 3))).shape == (0,)


def test_progress_rises_to_one_and_a_cancel_stops_the_work():
    xyz = holes(np.random.default_rng(11), 1500)
    shares = []
    function = ImplicitFunction(xyz, wavy(xyz), progress=shares.append)
    assert shares == sorted(shares)
    assert 0 < shares[0] < shares[2] < shares[-1] == 1
    shares.clear()
    with tile_runner.cancellable(lambda: len(shares) > 1):
        with pytest.raises(CancelledError):
            ImplicitFunction(xyz, wavy(xyz), progress=shares.append)
        with pytest.raises(CancelledError):
            function(xyz)
    assert len(shares) == 2


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"xyz": np.empty((0, 3)), "values": []}, "no points"),
        ({"values": [1, np.nan, 3]}, "Point 2"),
        ({"values": [1, 2]}, "values"),
        ({"xyz": np.diag([1, 1, np.inf])}, "3"),
        ({"tolerance": 0}, "tolerance must be"),
        ({"smoothing": -1}, "smoothing must be"),
        ({"spheroidal_range": 0}, "range"),
        ({"xyz": holes(np.random.default_rng(0), 3), "tolerance": 1e-30}, "larger tolerance"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(InputError, match=message):
        ImplicitFunction(**{"xyz": np.eye(3), "values": [1, 2.3, 3.7], **change})
