"""The likelihood against dense algebra, and the anamorphosis against closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from orekrige.engine import Ellipsoid, Samples, Structure, Variogram
from orekrige.engine.variography.anamorphosis import grade_gamma, model_of_scores
from orekrige.engine.variography.fit_candidate import Candidate, Freedom, Surroundings
from orekrige.engine.variography.fit_constraints import FITTED_SHAPES
from orekrige.engine.variography.likelihood import MeanCost, kriging_errors
from orekrige.engine.variography.likelihood_ascent import score
from orekrige.engine.variography.likelihood_order import Chain
from orekrige.tests.support import oracles
from scipy.special import ndtri

FREE = Freedom(1, 1000, axes=3, turning=(True, True, True))


def case(seed, shape, count):
    rng = np.random.default_rng(seed)
    samples = Samples(rng.random((count, 3)) * 100, {"v": rng.normal(size=count)})
    sills, ranges = rng.uniform(0.2, 0.6, 2), rng.uniform(30, 150, (2, 3))
    candidate = Candidate(shape, 0.15, sills, ranges, tuple(rng.uniform(-60, 60, 3)))
    chain = Chain(samples)
    return candidate, chain, chain.arranged([samples.values["v"]])


@given(st.integers(0, 999), st.sampled_from(FITTED_SHAPES))
def test_with_every_neighbour_it_is_the_exact_likelihood(seed, shape):
    candidate, chain, (values,) = case(seed, shape, 21)
    model = candidate.variogram
    covariance = model.sill - model.nugget - oracles.smooth_gamma(model, chain.xyz, chain.xyz)
    covariance += model.nugget * np.eye(21)
    inverse = np.linalg.inv(covariance)
    whole = np.linalg.slogdet(covariance)[1] + values @ inverse @ values
    first = np.log(model.sill) + values[0] ** 2 / model.sill
    errors = kriging_errors(candidate.compiled, chain.terms(candidate.outline, 99), values)
    assert errors.cost() == pytest.approx((whole - first) / 2, rel=1e-10)
    precision, weighted = errors.of_mean.sum(axis=0) + np.array([1, values[0]]) / model.sill
    assert (precision, weighted) == pytest.approx((inverse.sum(), inverse.sum(axis=0) @ values))
    restricted = MeanCost.of(candidate.compiled, chain.terms(candidate.outline, 99)).cost
    assert np.exp(2 * restricted) - 1 == pytest.approx(inverse.sum() - 1 / model.sill)


@settings(max_examples=20)
@given(st.integers(0, 999), st.sampled_from(FITTED_SHAPES), st.sampled_from([0.0, 1.2]))
def test_the_gradient_is_that_of_the_cost(seed, shape, blur):
    free = replace(FREE, blur=blur)
    candidate, chain, values = case(seed, shape, 150)
    terms, around = chain.terms(candidate.outline, 100), Surroundings(candidate, FREE)
    up, down = (
        np.array([score(around.at(h * e), free, terms, values).cost for e in np.eye(around.size)])
        for h in (1e-5, -1e-5)
    )
    gradient, _ = score(candidate, free, terms, values).slopes()
    assert gradient == pytest.approx((up - down) / 2e-5, abs=2e-3, rel=1e-3)


def test_each_term_has_its_nearest_earlier_samples_within_the_longest_lag():
    xyz = np.random.default_rng(0).random((1500, 3)) * 100
    shape = Ellipsoid(90, 40, 10, 30, -20, 50)
    whole, short = (Chain(Samples(xyz, {}), lag).terms(shape, 300) for lag in (None, 15))
    for k, target in enumerate(whole.targets):
        lags = whole.xyz[:target] - whole.xyz[target]
        nearest = np.linalg.norm(oracles.reduced(lags, shape), axis=1).argsort()[:20]
        within = nearest[np.linalg.norm(lags[nearest], axis=1) <= 15]
        for terms, expected in ((whole, nearest), (short, within)):
            start, items = terms.near
            assert items[start[k] : start[k + 1]].tolist() == expected.tolist()


SCORES = ndtri((np.arange(100_000) + 0.5) / 100_000)
GAMMA = np.linspace(0.02, 1, 12)


@pytest.mark.parametrize("deviation", [0.3, 0.8, 1.1])
def test_a_lognormal_grades_variogram(deviation):
    expected = 1 - np.expm1(deviation**2 * (1 - GAMMA)) / np.expm1(deviation**2)
    derived = grade_gamma(GAMMA, SCORES, np.exp(deviation * SCORES))
    assert derived == pytest.approx(expected, abs=0.005)


def test_an_indicator_has_the_variogram_of_its_scores():
    indicator = 1.0 * (SCORES > 0.4)
    assert grade_gamma(GAMMA, 3 * indicator - 1, indicator) == pytest.approx(GAMMA)


@pytest.mark.parametrize("deviation", [0.3, 1.1])
def test_the_variogram_of_a_lognormal_grades_scores(deviation):
    ranges = Ellipsoid(120, 60, 20, 30, -20, 10)
    of_grades = Variogram(Structure("nugget", 9), Structure("exponential", 21, ranges))
    lags = np.outer([0.1, 0.2, 0.4, 0.8], 120 * ranges.axes[0] + 10 * ranges.axes[2])
    correlation = 1 - of_grades.gamma(lags) / 30
    expected = 1 - np.log1p(correlation * np.expm1(deviation**2)) / deviation**2
    of_scores = model_of_scores(of_grades, np.exp(deviation * SCORES))
    assert of_scores.gamma(lags) == pytest.approx(expected, abs=0.015)
