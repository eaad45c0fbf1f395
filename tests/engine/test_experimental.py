"""Experimental variograms against every pair, listed."""

import tracemalloc

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige.engine import (
    Direction,
    Ellipsoid,
    InputError,
    Lags,
    Samples,
    VariogramMeasure,
    Variography,
)
from orekrige.tests.support import fields, oracles
from scipy.stats import norm, rankdata

RNG = np.random.default_rng(3)
XYZ = RNG.random((400, 3)) * (100, 80, 40) + (5e5, 7e6, 900)
A, B = RNG.lognormal(size=400), RNG.normal(size=400)
SAMPLES = Samples(XYZ, {"a": A, "b": B}, hole=np.arange(400) // 8)
I, J = np.triu_indices(400, 1)  # noqa: E741
LAG = XYZ[J] - XYZ[I]
DISTANCE = np.linalg.norm(LAG, axis=1)
LAGS = Lags(9, 8)


def by_class(measure, taken=True):
    place = np.ceil(DISTANCE / LAGS.length - 0.5)
    classes = [(place == k) & taken for k in range(LAGS.count)]
    return [(c.sum(), measure(I[c], J[c]) if c.any() else np.nan) for c in classes]


def semivariogram(values):
    return lambda i, j: ((values[i] - values[j]) ** 2).mean() / 2


def agree(points, expected):
    pairs, gamma = zip(*expected, strict=True)
    assert points.pairs.tolist() == list(pairs)
    np.testing.assert_allclose(points.gamma, gamma, rtol=1e-10, atol=1e-12)


@pytest.mark.parametrize(
    ("measure", "options", "oracle"),
    [
        (VariogramMeasure.SEMIVARIOGRAM, {}, semivariogram(A)),
        (
            VariogramMeasure.CORRELOGRAM,
            {},
            lambda i, j: 1 - np.corrcoef(A[np.r_[i, j]], A[np.r_[j, i]])[0, 1],
        ),
        (
            VariogramMeasure.PAIRWISE_RELATIVE,
            {},
            lambda i, j: (((A[i] - A[j]) / ((A[i] + A[j]) / 2)) ** 2).mean() / 2,
        ),
        (VariogramMeasure.ORDER_P, {}, lambda i, j: np.abs(A[i] - A[j]).mean() / 2),
        (
            VariogramMeasure.ORDER_P,
            {"parameter": 0.5},
            lambda i, j: (abs(A[i] - A[j]) ** 0.5).mean() / 2,
        ),
        (VariogramMeasure.INDICATOR, {"parameter": 1.3}, semivariogram(1.0 * (A <= 1.3))),
        (VariogramMeasure.NORMAL_SCORES, {}, semivariogram(norm.ppf((rankdata(A) - 0.5) / 400))),
        (
            VariogramMeasure.CROSS,
            {"other": "b"},
            lambda i, j: ((A[i] - A[j]) * (B[i] - B[j])).mean() / 2,
        ),
    ],
)
def test_each_measure(measure, options, oracle):
    (points,) = Variography(SAMPLES, "a", measure, **options).variograms([Direction()], LAGS)
    agree(points, by_class(oracle))


@given(st.floats(0, 360), st.floats(-90, 90), st.floats(3, 90), st.floats(2, 60), st.floats(2, 60))
def test_a_cone_with_bandwidths(azimuth, dip, tolerance, wide, tall):
    along, aside, over = np.abs(oracles.axes(azimuth, dip, 0) @ LAG.T)
    taken = (along >= np.cos(np.radians(tolerance)) * DISTANCE) & (aside <= wide) & (over <= tall)
    directions = [Direction(10), Direction(azimuth, dip, tolerance, None, wide, tall)]
    agree(
        Variography(SAMPLES, "a").variograms(directions, LAGS)[1], by_class(semivariogram(A), taken)
    )


def test_downhole_pairs_share_a_hole():
    (points,) = Variography(SAMPLES, "a").variograms([Direction(downhole=True)], LAGS)
    agree(points, by_class(semivariogram(A), I // 8 == J // 8))


def test_a_map_counts_each_pair_at_both_of_its_lags():
    axes = oracles.axes(40, -30, 20)
    found, (u, v, w) = Variography(SAMPLES, "a").map(axes, Lags(10, 3), 6), axes @ LAG.T
    for cell in ((1, -2), (3, 0), (-1, 1)):
        near = [
            (np.rint(s * u / 10) == cell[0]) & (np.rint(s * v / 10) == cell[1]) for s in (1, -1)
        ]
        taken, at = (near[0] | near[1]) & (abs(w) <= 6), (cell[0] + 3, cell[1] + 3)
        assert found.pairs[at] == taken.sum()
        assert found.gamma[at] == pytest.approx(semivariogram(A)(I[taken], J[taken]))


def test_the_rose_is_longest_along_the_major_axis():
    rng = np.random.default_rng(1)
    xyz = rng.random((4000, 3)) * (600, 600, 0)
    values = {"v": fields.field(rng, Ellipsoid(120, 40, 40, 60), xyz, "spherical")}
    north_to_east = np.array([[0.0, 1, 0], [1, 0, 0], [0, 0, 1]])
    angles, ranges = Variography(Samples(xyz, values), "v").rose(north_to_east, Lags(6, 25))
    assert abs(angles[ranges.argmax()] - 60) <= 15
    assert ranges[angles == 150] == pytest.approx(0.61 * 40, rel=0.2)  # where it reaches 0.8


@given(st.integers(0, 99), st.integers(1, 3))
def test_the_bits_depend_on_neither_row_order_nor_threads(seed, threads):
    directions, order = (
        [Direction(55, 30), Direction()],
        np.random.default_rng(seed).permutation(400),
    )
    one = Variography(SAMPLES, "a").variograms(directions, LAGS)
    other = Variography(SAMPLES[order], "a", threads=threads).variograms(directions, LAGS)
    np.testing.assert_array_equal(one, other)


def test_memory_does_not_follow_the_pairs():
    rng = np.random.default_rng(0)
    variable = Variography(Samples(rng.random((12_000, 3)), {"v": rng.random(12_000)}), "v")
    Variography(SAMPLES, "a").variograms([Direction()], LAGS)
    tracemalloc.start()
    (points,) = variable.variograms([Direction()], Lags(0.2, 10))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (points.pairs.sum(), peak < 20e6) == (12_000 * 11_999 // 2, True)


def test_what_has_no_variogram_is_refused():
    with pytest.raises(InputError, match="two places"):
        Variography(SAMPLES[:1], "a")
    with pytest.raises(InputError, match="negative"):
        Variography(SAMPLES, "b", VariogramMeasure.PAIRWISE_RELATIVE)
