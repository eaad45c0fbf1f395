"""The ground through the collars, against terrain that is known."""

import pickle

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige.engine import (
    Collars,
    DipConvention,
    Drillholes,
    Grid,
    GroundSurface,
    Intervals,
    Region,
    Samples,
    Surface,
    Surveys,
    run,
)
from orekrige.tests.support.shapes import quiet

FAR = np.array([500_000.0, 7_000_000.0])
SEEDS = st.integers(0, 10_000)


def hillside(plan):
    """20°, facing south-west."""
    return 1000 + np.tan(np.radians(20)) * (plan[:, :2] - FAR) @ [0.6, 0.8]


def on(terrain, plan, depth=0.0):
    return np.column_stack([plan, terrain(plan) - depth])


def pattern(seed, across=6, spacing=60.0):
    plan = np.indices((across, across)).reshape(2, -1).T * spacing
    return FAR + plan + np.random.default_rng(seed).normal(0, spacing / 6, plan.shape)


def drilled(collars, dips=-60.0):
    """Holes 100 long, whose names sort as their rows do."""
    count = len(collars)
    names, zero = [f"H{k:04}" for k in range(count)], np.zeros(count)
    return Drillholes(
        Collars(names, *collars.T),
        Surveys(names, zero, zero + 90, zero + dips),
        Intervals(names, zero + 50, zero + 100, {"cu": zero + 1}),
        dips=DipConvention.NEGATIVE_DOWN,
        log=quiet(),
    )


def reasons(holes):
    return {int(holes.names[k][1:]): reason.name for k, reason in holes.off_ground.items()}


@given(SEEDS)
def test_a_hillside_goes_on_as_a_hillside(seed):
    ground = GroundSurface(on(hillside, pattern(seed)))
    places = FAR + np.random.default_rng(seed).uniform(-3000, 3000, (50, 2))
    np.testing.assert_allclose(ground.elevation(places), hillside(places), atol=1e-5)


def test_it_passes_through_its_points_whatever_their_order():
    xyz = on(hillside, pattern(1), np.random.default_rng(1).normal(0, 5, 36))
    ground, places = GroundSurface(xyz), pattern(2, 12)
    np.testing.assert_allclose(ground.elevation(xyz), xyz[:, 2], atol=1e-6)
    other = pickle.loads(pickle.dumps(GroundSurface(xyz[::-1])))
    assert ground.elevation(places).tolist() == other.elevation(places).tolist()


def test_one_point_is_level_ground_and_one_fence_slopes_only_along_itself():
    assert GroundSurface([(5, 5, 70)]).elevation([(900, -900)]) == pytest.approx(70)
    fence = GroundSurface([(0, 0.5, 100), (50, -0.5, 111), (100, 0.5, 120)])
    np.testing.assert_allclose(fence.elevation([(50, 400), (300, 0)]), [110, 160], atol=1.5)


def test_its_surface_covers_what_is_asked_and_cuts_the_true_volume():
    ground = GroundSurface(on(hillside, pattern(3)))
    low, high = FAR - 2000, FAR + 2000
    blocks = Grid((*low, -1000), (1000, 1000, 4000), (4, 4, 1)).blocks()
    for surface in (ground.surface(low, high), Surface.from_mesh(ground.mesh(low, high), quiet())):
        fraction = run(Region(below=surface), blocks)["fraction"]
        np.testing.assert_allclose(fraction, (hillside(blocks.centre) + 1000) / 4000, atol=1e-8)


def test_samples_carry_the_ground():
    samples = drilled(on(hillside, pattern(4))).desurvey().samples()
    np.testing.assert_allclose(samples.ground, hillside(samples.xyz), atol=1e-5)
    places = pattern(5, 3, 400)
    carried = GroundSurface.over(samples[5:]).elevation(places)
    np.testing.assert_allclose(carried, hillside(places), atol=1e-3)
    assert GroundSurface.over(Samples(samples.xyz, {})) is None


@pytest.mark.parametrize("seed", range(20))
def test_hills_and_valleys_lose_no_surface_collar(seed):
    random = np.random.default_rng(seed)
    waves, phases = random.normal(0, 1 / 150, (2, 6)), random.uniform(0, 6, 6)

    def hills(plan):  # with slopes of about 20°, and up to 45°
        return 25 * np.sin((plan - FAR) @ waves + phases).sum(axis=1)

    assert reasons(drilled(on(hills, pattern(seed, 8, random.uniform(25, 90))))) == {}


@pytest.mark.parametrize("seed", range(10))
def test_a_drive_of_holes_that_all_go_down_is_not_the_ground(seed):
    drive = FAR + np.column_stack([np.arange(40, 260, 20.0), np.full(11, 100 + 10 * seed)])
    level = np.column_stack([drive, np.full(11, hillside(drive).min() - 60)])
    holes = drilled(np.vstack([on(hillside, pattern(seed)), level]))
    assert sorted(reasons(holes)) == list(range(36, 47))
    np.testing.assert_allclose(holes.ground.elevation(drive), hillside(drive), atol=1e-5)


def test_each_kind_of_collar_is_left_out_with_its_reason():
    surface = on(hillside, pattern(6))
    station = on(hillside, FAR + np.array([[150, 150]]), 15)
    wedge = surface[7] + 30 * np.array([0.5, 0, -(0.75**0.5)])
    slip = on(hillside, FAR + np.array([[90, 210]]), -1000)
    lone = on(hillside, FAR + np.array([[210, 90]]), 45)
    dips = np.array([-60] * 36 + [30, -70, -55, -60, -90])
    assert reasons(drilled(np.vstack([surface, station, station, wedge, slip, lone]), dips)) == {
        36: "LEVEL_OR_UPWARD",
        37: "FAN",
        38: "WEDGE",
        39: "ABOVE",
        40: "BELOW",
    }


@pytest.mark.parametrize(("unit", "depth_unit"), [(1, 1), (0.3048, 0.3048), (1, 0.3048)])
def test_collars_and_wedges_are_judged_alike_in_metres_and_feet(unit, depth_unit):
    """Hole 14 is on a pad that is cut 6 m deep. 36 and 37 share a station, and 38 is a wedge."""
    surface = on(hillside, pattern(6, spacing=20))
    surface[14, 2] -= 6
    station = on(hillside, FAR + np.array([[50, 50], [53, 50]]), 15)
    collars = np.vstack([surface, station, surface[0] + [0, 0.3, 0]]) / unit
    names, zero = [f"H{k:04}" for k in range(39)], np.zeros(39)
    tops = np.array([0] * 38 + [60]) / depth_unit
    holes = Drillholes(
        Collars(names, *collars.T),
        Surveys(names, zero, zero + 90, np.array([-60] * 36 + [30, -70, -60])),
        Intervals(names, tops, zero + 100 / depth_unit, {"cu": zero + 1}),
        dips=DipConvention.NEGATIVE_DOWN,
        depth_scale=depth_unit / unit,
        unit=unit,
        log=quiet(),
    )
    assert reasons(holes) == {36: "LEVEL_OR_UPWARD", 37: "FAN"}
    assert holes.start * depth_unit == pytest.approx([0] * 38 + [60])


def test_a_fan_from_a_surface_pad_is_on_the_ground():
    pads = np.repeat(on(hillside, pattern(7, 3)), 3, axis=0)
    assert reasons(drilled(pads, np.tile([-45, -65, -90], 9))) == {}


def test_a_mine_with_no_surface_hole_has_no_ground():
    stations = np.column_stack([np.arange(0, 200, 25.0), np.zeros(8), np.full(8, 300)])
    dips = np.append(np.tile([40, 0, -40], 6), [-60, -70, -80] * 2)
    holes = drilled(np.repeat(stations, 3, axis=0), dips)
    assert holes.ground is None
    assert np.isnan(holes.desurvey().ground).all()


def test_the_ground_in_feet_is_the_ground_in_metres():
    xyz = [(0, 1, 100), (6, -1, 101), (14, 2, 104), (20, -1, 103)]
    places = np.array([(-15.0, 12.0), (10.0, -9.0), (60.0, 40.0)])
    in_feet = GroundSurface(np.array(xyz) / 0.3048, 0.3048).elevation(places / 0.3048)
    assert 0.3048 * in_feet == pytest.approx(GroundSurface(xyz).elevation(places))
