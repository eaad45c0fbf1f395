import math

import numpy as np
import pytest
from orekrige.engine import Ellipsoid, InputError, Structure, Variogram, Variograms
from orekrige.engine.geometry.ellipsoid import rotation
from orekrige.tests.support import oracles

EXPONENTS = {"power": [0.3, 1.7], "spheroidal": [3, 5, 7, 9]}


@pytest.mark.parametrize(
    ("angles", "axes"),
    [
        (
            (30, -20, 0),
            [(0.469846, 0.813798, -0.342020), (0.866025, -0.5, 0), (0.171010, 0.296198, 0.939693)],
        ),
        (
            (120, -35, 25),
            [
                (0.709406, -0.409576, -0.573576),
                (-0.663082, -0.663684, -0.346189),
                (0.238883, -0.625917, 0.742404),
            ],
        ),
    ],
)
def test_axes_are_those_of_gslibs_setrot(angles, axes):
    for found in (rotation(*angles), oracles.axes(*angles)):
        signs = np.sign((found * axes).sum(axis=1, keepdims=True))
        np.testing.assert_allclose(found * signs, axes, atol=1e-6)


@pytest.mark.parametrize(
    ("shape", "exponent"), [(s, e) for s in oracles.SHAPES for e in EXPONENTS.get(s, [None])]
)
@pytest.mark.parametrize("minor", [15, math.inf])
def test_each_type_follows_its_formula(shape, exponent, minor):
    ranges = Ellipsoid(90, 40, minor, 125, -30, 20)
    model = Variogram(Structure("nugget", 0.2), Structure(shape, 1.3, ranges, exponent))
    lags = np.random.default_rng(0).normal(size=(999, 3)) * np.geomspace(0.01, 2000, 999)[:, None]
    expected = 0.2 + oracles.smooth_gamma(model, lags, np.zeros((1, 3)))[:, 0]
    published_digits = 2e-10 if shape == "spheroidal" else 1e-13
    np.testing.assert_allclose(model.gamma(lags), expected, rtol=1e-12, atol=published_digits)
    assert model.gamma([0, 0, 0]) == 0


def test_an_exponential_reaches_95_percent_at_its_range():
    model = Variogram(Structure("exponential", 1, 100))
    assert model.gamma([100, 0, 0])[0] == pytest.approx(0.950213, abs=5e-7)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("spherical", -1, 10), "sill must be 0 or more"),
        (("spherical", math.nan, 10), "sill must be 0 or more"),
        (("spherical", 1, 0), "greater than 0"),
        (("spherical", 1), "needs a range"),
        (("spherical", 1, math.inf), "must be finite"),
        (("circular", 1, 10), "not a variogram type"),
        (("power", 1, 10, 2), "below 2"),
        (("spheroidal", 1, 10, 4), "3, 5, 7 or 9"),
    ],
)
def test_an_invalid_structure_is_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        Structure(*arguments)


def test_the_most_specific_model_is_found():
    any_, cu, ore, both = (Variogram(Structure("nugget", sill)) for sill in (1, 2, 3, 4))
    models = Variograms({("", ""): any_, ("Cu", ""): cu, ("", "Ore"): ore, ("Cu", "7"): both})
    asked = [("Au", "waste"), ("CU", "ore"), ("Au", " ore"), ("cu", "007")]
    assert [models.find(*key) for key in asked] == [any_, cu, ore, both]
