"""The spacing of the holes, the drilled ground, and the search that they size."""

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige.engine import (
    Blocks,
    Ellipsoid,
    GroundSurface,
    InverseDistance,
    Kriging,
    Log,
    ModelEstimate,
    Outcome,
    Pass,
    Samples,
    Search,
    Structure,
    Variogram,
    estimable_blocks,
)
from orekrige.engine.resources.crossing_holes import CrossingHoles
from orekrige.engine.samples.hole_spacing import hole_spacing
from orekrige.engine.search.drilled_ground import POLYGON_MARGIN, DrilledGround
from orekrige.tests.support import oracles


def square(count, spacing, corner=(0, 0)):
    return np.indices((count, count)).reshape(2, -1).T * spacing + np.array(corner, dtype=float)


def holes(plan, lengths=100):
    """Vertical, from elevation 0, with a sample every 2."""
    lengths = np.broadcast_to(lengths, len(plan))
    rows = [
        (x, y, -depth, number)
        for number, (x, y) in enumerate(plan)
        for depth in np.arange(1, lengths[number], 2)
    ]
    table = np.array(rows)
    grades = np.random.default_rng(0).lognormal(size=len(table))
    return Samples(table[:, :3], {"v": grades}, table[:, 3].astype(int))


def at(places, domain=None):
    return Blocks(places, np.ones(3), domain=None if domain is None else [domain] * len(places))


def spherical(ranges):
    return Variogram(Structure("nugget", 0.2), Structure("spherical", 0.8, ranges))


@pytest.mark.parametrize(
    "corners", [[(0, 0), (2000, 0)], [(0, 0), (700, 300)], [(0, 0), (2000, 0), (900, 1500)]]
)
def test_the_ground_between_camps_is_not_their_spacing(corners):
    camps = holes(np.vstack([square(5, 50, corner) for corner in corners]))
    assert hole_spacing(camps.xyz) == pytest.approx(50, rel=0.1)


@given(st.integers(0, 10**6))
def test_drilled_ground_is_all_of_a_pattern_and_nothing_a_spacing_from_it(seed):
    rng = np.random.default_rng(seed)
    spacing, count = rng.uniform(20, 200), int(rng.integers(3, 7))
    samples, width = holes(square(count, spacing)), (count - 1) * spacing
    ground = DrilledGround.around(samples[rng.permutation(len(samples))])
    assert ground.holds(rng.uniform((0, 0, -99), (width, width, 0), (300, 3))).all()
    around = rng.uniform(-2 * spacing - 100, width + 2 * spacing, (1000, 3))
    distance = np.linalg.norm(around[:, None] - samples.xyz, axis=2).min(axis=1)
    assert not ground.holds(around[distance > spacing]).any()


def test_half_a_spacing_round_the_holes_is_their_polygons():
    ground = DrilledGround.around(holes(square(6, 50)), POLYGON_MARGIN)
    plan = square(100, 4, (-73, -73))
    area = 16 * ground.holds(np.column_stack([plan, np.full(len(plan), -50)])).sum()
    assert area == pytest.approx(300**2, rel=0.05)


def test_infill_does_not_open_gaps_in_the_wider_pattern():
    ground = DrilledGround.around(holes(np.vstack([square(6, 100), square(6, 25, (190, 190))])))
    places = np.random.default_rng(0).uniform((0, 0, -99), (500, 500, 0), (2000, 3))
    assert ground.holds(places).mean() > 0.93


@given(st.integers(0, 10**6), st.integers(3, 6))
def test_a_wide_grid_round_a_closely_drilled_core_is_drilled_ground(seed, count):
    rng = np.random.default_rng(seed)
    wide = square(count, 120) + rng.uniform(-8, 8, (count**2, 2))
    width = 120 * (count - 1)
    core = width / 2 + rng.uniform(-50, 50, (int(rng.integers(25, 60)), 2))
    ground = DrilledGround.around(holes(np.vstack([wide, core]), 50))
    assert ground.holds(rng.uniform((0, 0, -49), (width, width, 0), (500, 3))).mean() > 0.97


def test_infill_round_some_scattered_holes_is_not_taken_for_camps():
    for seed in range(60):
        rng = np.random.default_rng(seed)
        first = rng.uniform(0, 400, (25, 2))
        infill = (first[:5, None] + rng.normal(0, 15, (5, 4, 2))).reshape(-1, 2)
        assert DrilledGround.around(holes(np.vstack([first, infill]), 50)).gap > 45


def test_a_few_scout_holes_do_not_make_a_wide_pattern():
    scouts = [(-500, 100), (700, 150), (100, 650), (150, -450)]
    ground = DrilledGround.around(holes(np.vstack([square(6, 40), scouts])))
    assert not ground.holds(np.array([(-250.0, 100, -50), (450, 130, -50)])).any()


def test_it_stops_beneath_the_holes_but_not_beneath_a_short_one_among_them():
    lengths = np.full(25, 200)
    lengths[12] = 40
    ground = DrilledGround.around(holes(square(5, 50), lengths))
    places = [(50, 50, -204), (50, 50, -215), (110, 110, -60), (110, 110, -120)]
    assert ground.holds(np.array(places, dtype=float)).tolist() == [True, False, True, True]


def test_it_stops_under_the_plane_on_which_the_holes_end():
    plan = square(7, 60)
    ground = DrilledGround.around(holes(plan, 100 + plan[:, 0]))  # the floor dips 45° east
    places = np.random.default_rng(0).uniform((30, 30, 0), (330, 330, 0), (500, 3))
    floor = -100 - places[:, 0]
    above, below = (np.column_stack([places[:, :2], floor + lift]) for lift in (5, -20))
    assert ground.holds(above).all()
    assert not ground.holds(below).any()


def test_close_drilling_stands_only_for_half_its_own_spacing():
    close = square(6, 15, (700, 150))
    ground = DrilledGround.around(holes(np.vstack([square(5, 100), close])))
    outside_wide, outside_close, further = (-70, 200, -50), (783, 180, -50), (800, 180, -50)
    held = ground.holds(np.array([outside_wide, outside_close, further], dtype=float))
    assert held.tolist() == [True, True, False]


@pytest.mark.parametrize("along_line", [10, 25])
def test_the_ground_between_closely_drilled_sections_is_drilled(along_line):
    lines = np.indices((5, 12)).reshape(2, -1).T * [60.0, along_line]
    places = np.random.default_rng(0).uniform((0, 0, -99), (240, 11 * along_line, 0), (1000, 3))
    assert DrilledGround.around(holes(lines)).holds(places).mean() > 0.99


def test_samples_with_no_hole_names_are_not_taken_for_close_holes():
    named = holes(square(4, 50))
    ground = DrilledGround.around(Samples(named.xyz, named.values))
    assert ground.holds(np.array([(-35.0, 50, -50)])).all()


@pytest.mark.parametrize(
    "ranges", [Ellipsoid.sphere(8), Ellipsoid.sphere(5000), Ellipsoid(400, 200, 6, 30, 0, 70)]
)
def test_the_same_blocks_are_estimated_whatever_the_variogram(ranges):
    samples = holes(square(5, 50))
    places = np.random.default_rng(1).uniform((-150, -150, -200), (350, 350, 0), (800, 3))
    kriged = Kriging(samples, spherical(ranges), log=Log.silent())(at(places))
    drilled = DrilledGround.around(samples).holds(places)
    assert 0.1 < drilled.mean() < 0.5
    np.testing.assert_array_equal(~np.isnan(kriged["v_ok"]), drilled)
    assert set(kriged["v_ok_outcome"][~drilled]) == {Outcome.UNDRILLED}
    assert np.nanmin(kriged["v_ok_holes"]) >= 2
    in_solid = Kriging(samples, spherical(ranges), Search(in_solid=True), log=Log.silent())
    assert not np.isnan(in_solid(at(places))["v_ok"]).any()


@pytest.mark.parametrize(
    ("domain", "filled"), [("lens", True), ("Waste", False), ("outside", False)]
)
def test_a_domain_is_filled_and_the_rest_of_the_rock_is_not(domain, filled):
    drilled = holes(square(4, 50))
    samples = Samples(drilled.xyz, drilled.values, drilled.hole, [domain] * len(drilled))
    far = InverseDistance(samples, log=Log.silent())(at([(75, 75, -50), (600, 75, -50)], domain))
    assert (~np.isnan(far["v_idw"])).tolist() == [True, filled]


@pytest.mark.parametrize("search", [Search(300), Search(passes=(Pass(), Pass(3)))])
def test_a_stated_search_goes_as_far_as_it_says(search):
    job = InverseDistance(holes(square(4, 50)), search, log=Log.silent())
    estimates = job(at([(400, 75, -50), (480, 75, -50)]))["v_idw"]
    assert np.isnan(estimates).tolist() == [False, True]


def test_grades_share_their_ground_but_none_goes_far_from_its_own_samples():
    lengths = np.where(np.arange(25) == 12, 300, 100)
    drilled = holes(square(5, 50), lengths)
    grade, depth = drilled.values["v"], -drilled.xyz[:, 2]
    values = {"all": grade, "shallow": np.where(depth > 100, np.nan, grade)}
    places = at([(110, 100, -50), (-40, 100, -50), (110, 100, -250)])

    def estimated(*names):
        samples = Samples(drilled.xyz, {name: values[name] for name in names}, drilled.hole)
        results = InverseDistance(samples, log=Log.silent())(places)
        return [(~np.isnan(results[f"{name}_idw"])).tolist() for name in names]

    assert estimated("all", "shallow") == [[True, True, True], [True, True, False]]
    assert estimated("shallow") == [[True, True, False]]


def test_with_one_hole_the_variogram_limits_the_estimate():
    job = Kriging(holes([(0, 0)]), spherical(Ellipsoid.sphere(40)), log=Log.silent())
    assert np.isnan(job(at([(30, 0, -50), (45, 0, -50)]))["v_ok"]).tolist() == [False, True]


def test_a_long_round_structure_leaves_the_search_flat():
    flat = Structure("exponential", 0.7, Ellipsoid(120, 80, 12, 20, 0, 55))
    long = Structure("exponential", 0.05, Ellipsoid(900, 900, 900, 20, 0, 55))
    ((group,),) = Kriging(holes(square(5, 50)), Variogram(flat, long), log=Log.silent()).groups
    shape = group.neighbourhood.ellipsoid
    assert np.divide(shape.radii, shape.major) == pytest.approx([1, 2 / 3, 0.1], rel=0.1)


@given(st.integers(0, 10**6))
def test_octants_are_filled_as_by_a_scan_in_a_large_set(seed):
    rng = np.random.default_rng(seed)
    samples = holes(rng.uniform(0, 300, (30, 2)))
    samples = samples[np.lexsort(samples.xyz.T[::-1])]
    shape = Ellipsoid(*rng.uniform(100, 600, 3), *rng.uniform(-90, 90, 3))
    rules = [Pass(1, 1, 24, max_per_octant=3, max_per_hole=6)]
    job = InverseDistance(
        samples, Search(*shape.radii, *shape.angles, passes=rules), log=Log.silent()
    )
    place = rng.uniform((-30, -30, -110), (330, 330, 10))
    taken, _ = oracles.scan(samples.xyz, samples.hole.astype(int), place, shape, rules, False)
    assert job.explain(at([place]))["value"].tolist() == samples.values["v"][taken].tolist()


def test_traces_that_cross_blocks_are_named_once():
    crossings = CrossingHoles(
        {
            "through": np.array([(5, 5, 50), (5, 5, -50.0)]),
            "between": np.array([(20, 5, 50), (20, 5, -50.0)]),
            "bent": np.array([(20, 5, 50), (20, 5, 5), (60, 5, 5.0)]),
            "short": np.array([(5, 5, 50), (5, 5, 11.0)]),
        }
    )
    for _ in range(2):
        crossings.add(Blocks([(5, 5, 5), (35, 5, 5)], np.full(3, 10)))
    assert crossings.names == ["through", "bent"]


def test_a_model_estimate_sets_the_air_aside_and_gives_sub_blocks_their_parents_grade():
    samples = holes(square(4, 50))
    ground = GroundSurface([[0, 0, 0], [150, 0, 0], [0, 150, 0]])
    blocks = at([[70, 70, -3], [72, 72, -7], [70, 70, 3], [900, 70, -3]])
    parents = at([[71, 71, -5], [71, 71, -5], [71, 71, 5], [901, 71, -5]])
    estimator = InverseDistance(samples, log=Log.silent())
    estimate = ModelEstimate(estimator, ground=ground, by_parent=True)
    fields = estimate.finish(blocks, estimate.job(estimate.support(blocks, parents)))
    raw = estimator(parents)["v_idw"]
    np.testing.assert_array_equal(fields["v_idw"], [raw[0], raw[0], np.nan, np.nan])
    np.testing.assert_array_equal(fields["v_idw_air"], [np.nan, np.nan, raw[2], np.nan])
    assert estimate.summaries["v_idw"].count(Outcome.IN_AIR) == 1
    assert estimate.met_undrilled_ground
    estimable = estimable_blocks(samples, Search(), blocks, ground, log=Log.silent())
    assert estimable.tolist() == [True, True, False, False]


def test_the_rough_search_for_far_places_agrees_with_every_distance():
    rng = np.random.default_rng(0)
    ground = DrilledGround.around(holes(rng.uniform(0, 300, (30, 2)), 50))
    places = rng.uniform(-100, 400, (500, 3))
    farthest = ground.spacings_away(places).max()
    assert ground.are_all_within(places, farthest)
    assert not ground.are_all_within(places, 0.999 * farthest)
