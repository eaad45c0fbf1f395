"""The default search keeps closely drilled samples to their own pattern, if there is no domain."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige.engine import (
    Blocks,
    Ellipsoid,
    Kriging,
    NearestNeighbour,
    Pass,
    Samples,
    Search,
    Structure,
    Variogram,
)
from orekrige.engine.search.infill import infill_reach
from orekrige.engine.search.neighbours import Neighbourhood
from orekrige.engine.search.rules import UNLIMITED
from orekrige.tests.support.shapes import quiet

LEVELS = np.arange(5, 60, 10.0)
WIDE = (np.indices((6, 6)).reshape(2, -1).T - 2.5) * 100
CLOSE = (np.indices((5, 5)).reshape(2, -1).T - 2) * 10.0
"""In the middle of a square of the wide pattern."""


def down(plan):
    return np.column_stack([plan.repeat(len(LEVELS), axis=0), np.tile(LEVELS, len(plan))])


def ranked(plan):
    xyz = down(plan)
    order = np.lexsort(xyz.T[::-1])
    return xyz[order], order // len(LEVELS)


def rich_infill(domain=None):
    xyz = down(np.vstack([WIDE, CLOSE]))
    hole = np.arange(len(xyz)) // len(LEVELS)
    domains = None if domain is None else [domain] * len(xyz)
    return Samples(xyz, {"zn": 10.0 * (hole >= len(WIDE))}, hole.astype(str), domains)


def kriged(centre, search=None, domain=None, minor=300):
    model = Variogram(Structure("spherical", 1, Ellipsoid(300, 300, minor)))
    block = Blocks([centre], [5, 5, 5], domain=None if domain is None else [domain])
    return Kriging(rich_infill(domain), model, search, log=quiet())(block)["zn_ok"][0]


@settings(max_examples=10)
@given(st.integers(0, 10_000))
def test_the_reach_is_that_of_a_scan_of_every_pair(seed):
    rng = np.random.default_rng(seed)
    xyz, hole = ranked(rng.normal(np.vstack([WIDE, CLOSE]), 2))
    shape = Ellipsoid(200, *rng.uniform(60, 200, 2), *rng.uniform(0, 80, 3))
    apart = np.linalg.norm((xyz[:, None] - xyz) @ shape.metric.T, axis=2) * shape.major
    to_holes = np.column_stack([apart[:, hole == k].min(axis=1) for k in np.unique(hole)])
    spacing = np.sort(to_holes, axis=1)[:, 4]
    step = np.linalg.norm(shape.metric @ [0, 0, 10]) * shape.major
    is_infill = spacing < 0.45 * np.quantile(spacing, 0.9)
    expected = np.where(is_infill, np.hypot(1.15 * spacing, step), np.inf)
    assert is_infill[hole >= len(WIDE)].all()
    assert infill_reach(xyz, hole, shape) == pytest.approx(expected)


@pytest.mark.parametrize("plan", [WIDE, CLOSE, WIDE[:4]])
def test_an_even_pattern_has_no_infill(plan):
    assert np.isinf(infill_reach(*ranked(plan), Ellipsoid.sphere(100))).all()


def test_rich_infill_serves_its_own_pattern_and_not_the_ground_beyond():
    assert kriged([5, 5, 30]) == pytest.approx(10, rel=0.02)
    assert kriged([60, 0, 30]) == 0


def test_a_flat_search_still_finds_infill_between_two_composites():
    assert kriged([5, 5, 30], minor=25) == pytest.approx(10, rel=0.1)


@pytest.mark.parametrize(
    "given",
    [
        {"domain": "ore"},
        {"search": Search(in_solid=True)},
        {"search": Search(300)},
        {"search": Search(passes=(Pass(max_per_octant=3),))},
    ],
)
def test_a_domain_or_a_stated_search_has_no_such_limit(given):
    assert kriged([60, 0, 30], **given) > 1


def test_nearest_neighbour_has_no_such_limit():
    nearest = NearestNeighbour(rich_infill(), log=quiet())
    assert nearest(Blocks([[55, 0, 30]], [5, 5, 5]))["zn_nn"][0] == 10


def test_a_pass_at_any_distance_takes_infill_but_keeps_other_limits():
    xyz = np.array([[10.0, 0, 0], [20, 0, 0], [30, 0, 0]])
    passes = [Pass(1, 1, max_per_hole=0), Pass(UNLIMITED, 1, max_per_hole=0)]
    farthest = np.array([np.inf, 15, np.inf])
    index = Neighbourhood(
        xyz, np.arange(3), Ellipsoid.sphere(100), passes, False, farthest, np.full(3, 5.0)
    )
    ((_, found),) = index.batches(np.zeros((1, 3)))
    assert found.taken.tolist() == [0, 2]
    assert found.summary[0, 2] == 2
