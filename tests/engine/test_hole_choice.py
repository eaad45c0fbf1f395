"""Planned holes in the engine, against their real samples and against every possible choice."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige import engine
from orekrige.engine.core.arrays import labels
from orekrige.tests.support.shapes import sheet

RULES = [{"spacing": 22}, {"spacing": 40}, {"spacing": 500}]
BLOCKS = engine.Grid((0, 0, 0), (10, 10, 10), (16, 16, 4)).blocks()


def random_holes(rng, count):
    collars = np.insert(rng.uniform(0, 160, (count, 2)), 2, 40, axis=1)
    azimuth, dip, length = rng.uniform((0, -90, 25), (360, -50, 60), (count, 3)).T
    return engine.PlannedHoles(labels(range(count)), collars, azimuth, dip, length)


def samples_of(holes):
    xyz, hole = holes.samples(2.0)
    return engine.Samples(xyz, {}, labels(hole))


def classes_with(holes):
    """From every distance between a block and a sample."""
    xyz, hole = holes.samples(2.0)
    gaps = np.linalg.norm(BLOCKS.centre[:, None] - xyz, axis=2)
    nearest = np.sort([gaps[:, hole == k].min(axis=1) for k in range(len(holes))], axis=0)[:3]
    return np.searchsorted([22, 40], nearest.mean(axis=0))


def site(seed):
    """Eight drilled holes and twelve candidates, with what the first eight leave to be upgraded."""
    holes = random_holes(np.random.default_rng(seed), 20)
    model = engine.OreModel(BLOCKS, BLOCKS, classes_with(holes[:8]), engine.weigh(BLOCKS, 1.0, 2.0))
    return holes, engine.Upgrades(model, engine.Classing(RULES), samples_of(holes[:8]))


@given(st.integers(0, 10_000), st.floats(0.5, 80))
def test_the_distance_to_a_hole_is_that_to_its_nearest_sample(seed, step):
    rng = np.random.default_rng(seed)
    hole = random_holes(rng, 1)
    places = rng.uniform(-50, 200, (30, 3))
    gaps = np.linalg.norm(places[:, None] - hole.samples(step)[0], axis=2)
    assert hole.distances(0, places, step) == pytest.approx(gaps.min(axis=1))


def test_each_hole_adds_what_was_not_yet_counted():
    holes, upgrades = site(0)
    plan = engine.DrillPlan(upgrades, holes[8:12])
    before = upgrades.model.classes
    together = [2000 * (classes_with(holes[:end]) < before).sum() for end in range(9, 13)]
    alone = [2000 * (classes_with(holes[[*range(8), k]]) < before).sum() for k in range(8, 12)]
    assert plan.by_hole()["tonnes"].tolist() == np.diff(together, prepend=0).tolist()
    assert plan.tonnes_alone.tolist() == alone
    assert plan.moves()["tonnes"].sum() == together[-1] > 0


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("budget", [engine.Budget(holes=3), engine.Budget(length=110)])
def test_the_choice_is_near_the_best_of_all(seed, budget):
    holes, upgrades = site(seed)
    holes = holes[8:]

    def fits(plan):
        return len(plan) <= budget.holes and plan.length.sum() <= budget.length

    every = (holes[list(rows)] for count in (2, 3, 4) for rows in combinations(range(12), count))
    chosen = engine.choose_holes(engine.Candidates(holes), upgrades, budget)
    assert fits(chosen)
    assert upgrades.tonnes_with(chosen) >= 0.9 * max(map(upgrades.tonnes_with, filter(fits, every)))


@pytest.mark.parametrize(
    ("dip", "expected"),
    [
        (5, [(0, -90)]),
        (30, [(300, -60), (0, -90)]),
        (70, [(300, -50), (300, -75)]),
        (88, [(300, -50), (120, -50)]),
    ],
)
def test_a_tabular_body_is_crossed_from_its_hanging_wall(dip, expected):
    rng = np.random.default_rng(1)
    down_dip = engine.PlannedHoles([""], np.zeros((1, 3)), np.r_[120.0], np.r_[-1.0 * dip], 1)
    strike = np.array([np.sin(np.radians(30)), np.cos(np.radians(30)), 0])
    axes = [strike, down_dip.direction[0], np.cross(strike, down_dip.direction[0])]
    ore = rng.uniform(-1, 1, (2000, 3)) * (300, 200, 10) @ axes
    assert engine.sensible_angles(ore, samples_of(random_holes(rng, 3))) == expected


@pytest.mark.parametrize(("unit", "warnings"), [(1, 1), (0.3048, 0)])
def test_a_collar_is_far_from_the_ground_in_metres(unit, warnings):
    ground = engine.CollarGround(sheet(lambda x, y: 100 + 0 * x, (-9, -9), (9, 9), 2))
    hole = engine.DrawnHole("a", np.array([0, 0, 80.0]), np.full(3, np.nan), dip=-90)
    log = engine.Log.silent()
    assert engine.place_holes([hole], ground, log, unit).collar.tolist() == [[0, 0, 100]]
    assert len(log.warnings) == warnings
