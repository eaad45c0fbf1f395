"""Declustering by the ground nearest to each sample, and the break in a tail."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige.engine import Samples, declustered_weights
from orekrige.engine.statistics.high_tail import tail_break
from orekrige.tests.support import oracles
from scipy.special import ndtri

PATTERN = 50.0 * np.indices((6, 6)).reshape(2, -1).T


def drilled(collars, depth, *, named=True):
    levels = np.linspace(0, depth, 20)
    xyz = np.column_stack([collars.repeat(20, axis=0), np.tile(levels, len(collars))])
    return Samples(xyz, {}, np.arange(len(collars)).repeat(20) if named else None)


def weights(samples):
    return declustered_weights(samples, np.arange(len(samples)))


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize("depth", [20, 150])
def test_holes_weigh_as_their_polygons_at_any_angle(depth, named):
    collars = np.vstack([PATTERN, [(115, 100), (100, 120), (80, 85), (175, 175)]])
    ground = np.indices((300, 300)).reshape(2, -1).T - 24.5
    nearest = np.linalg.norm(ground[:, None] - collars, axis=2).argmin(axis=1)
    area = np.bincount(nearest) / len(ground) * len(collars)
    upright = drilled(collars, depth, named=named)
    tilted = Samples(upright.xyz @ oracles.axes(40, -55, 10) + (5e5, 7e6, 0), {}, upright.hole)
    np.testing.assert_allclose(weights(tilted).reshape(-1, 20).mean(axis=1), area, atol=0.12)


def test_a_thick_intercept_weighs_more_than_a_thin_one():
    length = np.where(np.arange(36) == 14, 9.0, 3.0)
    weight = weights(Samples(np.column_stack([PATTERN, np.zeros(36)]), {}, length=length))
    assert weight[14] / weight[15] == pytest.approx(3, rel=0.03)


def test_a_remote_hole_does_not_take_the_ground_between():
    weight = weights(drilled(np.vstack([PATTERN, [(5000, 3000)]]), 20))
    assert weight[-20:].sum() / weight.sum() < 0.1


def test_wide_holes_keep_their_ground_among_many_blastholes():
    blastholes = 100 + np.indices((30, 30)).reshape(2, -1).T * 50 / 29
    xy = np.vstack([PATTERN, blastholes])
    weight = weights(Samples(np.column_stack([xy, np.zeros(len(xy))]), {}, np.arange(len(xy))))
    ground = np.indices((60, 60)).reshape(2, -1).T * 5 - 22.5
    nearest = np.linalg.norm(ground[:, None] - xy, axis=2).argmin(axis=1)
    close = (np.abs(xy - 125) < 26).all(axis=1)
    assert weight[close].sum() / weight.sum() == pytest.approx(close[nearest].mean(), rel=0.1)


def test_another_domain_keeps_its_ground():
    inner = (np.abs(PATTERN - 125) < 100).all(axis=1)
    samples = Samples(np.column_stack([PATTERN, np.zeros(36)]), {}, domain=inner)
    np.testing.assert_allclose(declustered_weights(samples, np.flatnonzero(~inner)), 1, atol=0.15)


@settings(max_examples=25)
@given(
    st.lists(
        st.tuples(*[st.integers(0, 3)] * 3, st.sampled_from("ABCD ")), min_size=1, max_size=12
    ),
    st.booleans(),
    st.randoms(),
)
def test_any_samples_get_weights_that_row_order_does_not_change(rows, named, random):
    rows = list({row[:3]: row for row in rows}.values())
    samples = Samples([row[:3] for row in rows], {}, [row[3] for row in rows] if named else None)
    order = random.sample(range(len(rows)), len(rows))
    weight = weights(samples)
    assert (weight > 0).all()
    assert weight.mean() == pytest.approx(1)
    assert weights(samples[order]).tolist() == weight[order].tolist()


def lognormal(count, spread):
    return np.exp(spread * ndtri((np.arange(count) + 0.5) / count))


@given(st.integers(1, 3000), st.floats(0.05, 1.8), st.sampled_from([1, 2, 12]))
def test_a_smooth_tail_has_no_break_however_it_is_rounded(count, spread, decimals):
    assert tail_break(np.append(lognormal(count, spread).round(decimals), [0] * 50)) is None


@given(
    st.integers(40, 3000),
    st.floats(0.2, 1.5),
    st.lists(st.floats(4.1, 30), min_size=1, max_size=5),
    st.sampled_from([1e-3, 1, 1e4]),
)
def test_the_break_is_just_under_the_wild_grades(count, spread, wild, unit):
    sound = unit * lognormal(count, spread)
    cap = tail_break(np.append(sound, sound.max() * np.array(wild)))
    assert sound.max() <= cap <= 1.1 * sound.max()


def test_chance_seldom_makes_a_break():
    rng = np.random.default_rng(0)
    assert sum(tail_break(rng.lognormal(0, 1, 500)) is not None for _ in range(300)) < 24


def test_a_second_population_is_not_capped_away():
    assert tail_break(np.append(lognormal(700, 0.3), 30 * lognormal(300, 0.3))) is None
