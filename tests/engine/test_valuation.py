"""Prices, their units and their checks."""

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige.engine import Costs, InputError, Log, MetalPrice, PriceUnit, Valuation
from orekrige.engine.core.units import GradeUnit
from orekrige.engine.mining.price_checks import check_prices

SPELLINGS = {
    "lb": ["LB", "$/lb", "US$/lb", "USD / lb", "per lb", "/lb", "por libra", "dólares por libra"],
    "t": ["t", "$/t", "per tonne", "US$ per metric ton", "tonelada", "CLP/t", "€/t", "USD t"],
    "oz": ["oz.", "troy oz", "US$/oz t", "per troy ounce", "onza troy", "A$/oz", "ozt", "$ oz"],
    "g": ["g", "gramo", "$/gr"],
    "kg": ["kg", "R/kg", "per kilogram"],
    "st": ["short ton", "$/st", "US$ per short ton", "tonelada corta"],
}


def test_units_as_people_quote_them():
    for symbol, texts in SPELLINGS.items():
        for text in texts:
            unit, divisor = PriceUnit.parse(text)
            assert (text, unit.symbol, divisor) == (text, symbol, 1)
    for text in ("c/lb", "US¢/lb", "USc/lb", "cUS$/lb", "cents per pound", "centavos por libra"):
        assert PriceUnit.parse(text) == (PriceUnit.POUND, 100)
    for text in ("", "ton", "long ton", "g/t", "oz/t", "lb/t", "ppm/t", "100 kg", "mtu", "k$/t"):
        with pytest.raises(InputError):
            PriceUnit.parse(text)


def checked(costs, *quotes):
    prices = [
        MetalPrice(metal, GradeUnit.PERCENT, price, PriceUnit.parse(unit)[0], 90)
        for metal, price, unit in quotes
    ]
    check_prices(Valuation(prices, Costs(0, costs)), Log.silent())


@pytest.mark.parametrize("rate", [0.8, 1, 3.7, 7, 18, 150, 950, 16_000])
@pytest.mark.parametrize("costs", [5, 15, 200])
def test_any_currency_is_accepted(rate, costs):
    quotes = [("Cu", 4, "lb"), ("Au", 3300, "oz"), ("Ag", 1.1, "g"), ("Zn", 2800, "t")]
    checked(costs * rate, *((metal, price * rate, unit) for metal, price, unit in quotes))


@pytest.mark.parametrize("costs", [0, 12, 150])
@pytest.mark.parametrize(
    "quote",
    [
        ("Au", 2000, "lb"),
        ("Au", 2000, "t"),
        ("gold", 65, "oz"),
        ("Cu", 4, "oz"),
        ("ley_cobre", 4, "t"),
        ("CU_PCT", 9000, "lb"),
        ("Cu", 400, "lb"),
    ],
)
def test_a_unit_that_does_not_fit_is_refused(quote, costs):
    with pytest.raises(InputError, match="does not fit"):
        checked(costs, quote)


@pytest.mark.parametrize(("metal", "per_lb"), [("Cu", 3.5), ("Cu", 5), ("Zn", 1.3), ("Ni", 7.5)])
def test_pounds_and_kilograms_are_not_mixed_up(metal, per_lb):
    per_kg = per_lb / 0.45359237
    for quote in ((per_lb, "lb"), (per_kg, "kg")):
        checked(15, (metal, *quote))
    with pytest.raises(InputError, match="per lb looks like one per kg"):
        checked(15, (metal, per_kg, "lb"))
    with pytest.raises(InputError, match="per kg looks like one per lb"):
        checked(15, (metal, per_lb, "kg"))


def test_prices_must_share_a_currency():
    with pytest.raises(InputError, match="same currency"):
        checked(150, ("Cu", 4, "lb"), ("Au", 2000, "g"))


@given(
    st.sampled_from(PriceUnit),
    st.sampled_from(GradeUnit),
    st.floats(0, 5),
    st.floats(2, 100),
    st.floats(0, 0.9),
)
def test_the_nsr_is_the_metal_sold_in_any_unit(unit, grade_unit, percent, recovery, selling):
    price = 9000 * unit.value
    metal = MetalPrice("Cu", grade_unit, price, unit, recovery, 96, selling * price)
    valuation = Valuation([metal], Costs(2, 10))
    grade = np.array([percent / 100 / grade_unit.value])
    nsr = valuation.nsr({"Cu": grade})
    assert nsr == pytest.approx(percent / 100 * recovery / 100 * 0.96 * 9000 * (1 - selling))
    assert valuation.equivalent(nsr) == pytest.approx(grade)
