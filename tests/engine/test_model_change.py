"""The volume that two models share, and the change between them, on random pairs."""

from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige.engine import Blocks, Grid, ModelChange
from orekrige.engine.blocks.intersections import intersections
from orekrige.engine.resources import portions
from orekrige.engine.resources.change_terms import Cause, Side
from orekrige.engine.resources.changed_blocks import changed_blocks
from orekrige.engine.resources.stated_rock import StatedRock
from orekrige.engine.resources.stated_spool import StatedSpool
from qgis.core import QgsGeometry, QgsPointXY

FAR = np.array([480_000.1, 7_200_000.3, 900.7])
seeds = st.integers(0, 2**32 - 1)


def random_blocks(rng):
    """Some of a grid's blocks, of which some are split in two."""
    azimuth = rng.choice([0, 0, 90, 30, rng.uniform(0, 360)])
    size = rng.choice([2.5, 4, 5], 3)
    grid = Grid.around(FAR + rng.integers(-6, 7, (3, 3)), tuple(size), azimuth, (2, 2, 2)).blocks()
    centre = grid.centre[rng.random(len(grid)) < 0.8] + rng.choice([0, 0, 0.7], 3)
    is_split = rng.random(len(centre)) < 0.2
    halves = [centre[is_split] + (0, 0, sign * size[2] / 4) for sign in (-1, 1)]
    sizes = [size] * (~is_split).sum() + [size / (1, 1, 2)] * (2 * is_split.sum())
    return Blocks(np.vstack([centre[~is_split], *halves]), sizes, azimuth)


def random_rock(rng, blocks=None):
    """Blocks with a row for each of one or two domains, and anything else at random."""
    blocks = blocks or random_blocks(rng)
    count = len(blocks)
    share = np.where(rng.random(count) < 0.5, 1, rng.uniform(0.1, 0.9, count))
    rows = np.concatenate([np.arange(count), np.flatnonzero(share < 0.6)])
    fraction = np.concatenate([share, 1 - share[rows[count:]]])
    domain = [*rng.choice(["a", "b"], count), *["c"] * (len(rows) - count)]
    grades = rng.lognormal(size=(len(rows), 2))
    place = rng.choice(["pit", "shapes", "neither"], len(rows))
    return StatedRock(
        blocks=replace(blocks[rows], domain=domain),
        fraction=fraction,
        density=rng.uniform(2, 3, len(rows)),
        metals=grades / 100,
        value=grades[:, 0],
        cutoff=np.full(len(rows), rng.uniform(0, 2)),
        is_counted=rng.random(len(rows)) < 0.8,
        may_pay=rng.random(len(rows)) < 0.9,
        in_pit=1.0 * (place == "pit"),
        in_shapes=rng.random(len(rows)) * (place == "shapes"),
        earlier_value=grades[:, 0],
    )


def side(rock):
    """The rock with its totals, added up a row at a time."""
    total = np.zeros(3)
    for row, size in enumerate(rock.blocks.size):
        part = rock.in_shapes[row]
        if rock.may_pay[row] and rock.value[row] >= rock.cutoff[row]:
            part += rock.in_pit[row]
        if rock.is_counted[row]:
            tonnes = size.prod() * rock.fraction[row] * rock.density[row] * part
            total += tonnes * np.array([1, *rock.metals[row]])
    return Side(StatedRock.joined([rock]), total)


@settings(max_examples=15)
@given(seeds)
def test_common_volumes_are_those_that_geos_finds(seed):
    rng = np.random.default_rng(seed)
    first, second = (
        blocks[rng.permutation(len(blocks))[:30]] for blocks in map(random_blocks, [rng] * 2)
    )
    found = np.zeros((len(first), len(second)))
    for pairs in intersections(first, second):
        found[pairs.first, pairs.second] += pairs.volume
    ours, theirs = (
        [
            QgsGeometry.fromPolygonXY([[QgsPointXY(x, y) for x, y, _ in ring - FAR]])
            for ring in blocks.footprints()
        ]
        for blocks in (first, second)
    )
    (low, high), (other_low, other_high) = (
        [blocks.centre[:, 2] + sign * blocks.size[:, 2] / 2 for sign in (-1, 1)]
        for blocks in (first, second)
    )
    height = (np.minimum.outer(high, other_high) - np.maximum.outer(low, other_low)).clip(0)
    area = [[one.intersection(other).area() for other in theirs] for one in ours]
    np.testing.assert_allclose(found, height * area, atol=1e-6)


@settings(max_examples=40)
@given(seeds)
def test_the_causes_add_up_and_swapping_the_models_negates_the_change(seed):
    rng = np.random.default_rng(seed)
    before, after = side(random_rock(rng)), side(random_rock(rng))
    change, back = ModelChange(before, after), ModelChange(after, before)
    whole = after.total - before.total
    np.testing.assert_allclose(change.by_cause.sum(axis=0), whole, 1e-12, 1e-10)
    np.testing.assert_allclose(back.by_cause.sum(axis=0), -whole, 1e-12, 1e-10)
    gained, lost = Cause.GROUND_GAINED, Cause.GROUND_LOST
    np.testing.assert_allclose(change.by_cause[gained], -back.by_cause[lost], atol=1e-4)
    assert (change.by_cause[gained] >= 0).all()
    assert (change.by_cause[lost] <= 0).all()
    # The rows are added up apart from the totals, so no rounding has been settled in them.
    rows = changed_blocks(change.rows, [900.0])
    np.testing.assert_allclose([rows.tonnes.sum(), rows.metal.sum()], whole[:2], atol=1e-4)
    shuffled = StatedRock.joined([after.rock[rng.permutation(len(after.rock))]])
    assert (ModelChange(before, after._replace(rock=shuffled)).by_cause == change.by_cause).all()


@settings(max_examples=20)
@given(seeds)
def test_a_model_has_not_changed_from_itself_nor_from_its_own_blocks_split(seed):
    rock = random_rock(np.random.default_rng(seed))
    assert not ModelChange(side(rock), side(rock)).by_cause.any()
    split = rock[np.tile(np.arange(len(rock)), 2)]
    rise = np.repeat([-0.25, 0.25], len(rock))[:, None] * split.blocks.size * (0, 0, 1)
    halves = replace(
        split.blocks, centre=split.blocks.centre + rise, size=split.blocks.size / (1, 1, 2)
    )
    change = ModelChange(side(rock), side(replace(split, blocks=halves)))
    assert change.by_cause == pytest.approx(0, abs=1e-8)
    assert not len(changed_blocks(change.rows, [900.0]).bench)


@settings(max_examples=20)
@given(seeds)
def test_full_blocks_that_only_change_their_shares_gain_and_lose_no_ground(seed):
    rng = np.random.default_rng(seed)
    blocks = random_blocks(rng)
    sides = []
    for _ in range(2):
        rows = np.repeat(np.arange(len(blocks)), 4)
        rock = random_rock(rng, blocks[rows])[: len(rows)]
        shares = rng.dirichlet(np.ones(4), len(blocks)).ravel()
        named = replace(blocks[rows], domain=list("abcd") * len(blocks))
        sides.append(side(replace(rock, blocks=named, fraction=shares)))
    change = ModelChange(*sides)
    assert not change.by_cause[[Cause.GROUND_GAINED, Cause.GROUND_LOST]].any()
    assert change.by_cause[Cause.DOMAIN].all()


def check_in_portions(rng, grids, **limits):
    """Checks that a change is the same in portions as whole, and returns their number."""
    held = [side(random_rock(rng, grid.blocks())) for grid in grids]
    spooled = [model._replace(rock=StatedSpool()) for model in held]
    for model, aside in zip(held, spooled, strict=True):
        for rows in np.array_split(rng.permutation(len(model.rock)), 3):
            aside.rock.add(model.rock[rows])
    with patch.multiple(portions, **limits):
        count = len(list(portions.portions(spooled[0].rock, spooled[1].rock)))
        sliced = ModelChange(*spooled)
    for aside in spooled:
        aside.rock.close()
    whole = ModelChange(*held)
    np.testing.assert_allclose(sliced.by_cause, whole.by_cause, atol=1e-7)
    ours, theirs = (changed_blocks(change.rows, [900.0]) for change in (sliced, whole))
    np.testing.assert_allclose(ours.metal, theirs.metal, atol=1e-7)
    return count


@settings(max_examples=8)
@given(seeds, st.sampled_from([(10, 0, 6), (5, 0, 6), (15, 0, 2), (10, 3, 1)]))
def test_models_are_compared_in_slabs_wherever_their_benches_meet(seed, case):
    height, rise, slab_count = case
    first = Grid((0, 0, 900), (10, 10, 10), (2, 2, 6))
    second = Grid((3, 0, 900 + rise), (8, 8, height), (2, 2, 60 // height), 20)
    rng = np.random.default_rng(seed)
    assert check_in_portions(rng, [first, second], _FEWEST_ROWS=1) == slab_count


@pytest.mark.parametrize("azimuth", [0, 4])
def test_models_whose_benches_never_meet_are_divided_in_plan(azimuth):
    first = Grid((0, 0, 900), (10, 10, 10), (56, 28, 1))
    second = Grid((9, 1, 903), (10, 10, 8), (55, 27, 1), azimuth)
    assert check_in_portions(np.random.default_rng(0), [first, second], _MOST_ROWS=1500) >= 8
