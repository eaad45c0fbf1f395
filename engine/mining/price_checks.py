"""Catches a price whose unit does not fit its metal, in whatever currency it is.

A well-known metal's price is compared with a usual one in US dollars. One that is far below is
wrong in any currency. One that is far above may be in pesos or rand: the ratio is then an exchange
rate, and the costs and the other prices must show the same rate. Other metals are judged only by
the NSR that they give.
"""

from __future__ import annotations

from collections.abc import Mapping

from ..core.errors import InputError
from ..core.messages import Log, Message, listing
from .block_values import Valuation
from .prices import MetalPrice, PriceUnit

_PRECIOUS = (PriceUnit.OUNCE, PriceUnit.GRAM, PriceUnit.KILOGRAM)
_BASE = (PriceUnit.POUND, PriceUnit.TONNE, PriceUnit.KILOGRAM, PriceUnit.SHORT_TON)
_USUAL = {
    "Au": (2000, _PRECIOUS),
    "Ag": (25, _PRECIOUS),
    "Pt": (1000, _PRECIOUS),
    "Pd": (1000, _PRECIOUS),
    "Cu": (4, _BASE),
    "Zn": (1.2, _BASE),
    "Pb": (1, _BASE),
    "Ni": (8, _BASE),
    "Co": (20, _BASE),
    "Mo": (15, _BASE),
    "Sn": (12, _BASE),
    "U3O8": (60, _BASE),
}
"""A round price in US dollars for the first of the units in which the metal is quoted."""
_SPREAD = 8
"""A true price is within this factor of the usual one."""
_STEADY = ("Cu", "Zn", "Pb", "Ni")
"""Their prices seldom stray as far from the usual ones as a pound is from a kilogram."""
_MIXED_UP = {PriceUnit.POUND: (1.7, 3.2), PriceUnit.KILOGRAM: (0.25, 0.6)}
"""In each unit, the multiples of the usual price that look like a price for the other unit."""
_DOLLAR_COSTS = 2, 1000
"""The least and the most that mining and processing a tonne cost, in US dollars."""
_RICHEST_RATIO = 1000
"""No deposit's mean NSR is so many times its costs."""
_POOREST_RATIO = 0.01
"""No deposit's richest block pays so small a share of its processing."""
_LEAST_SHARE = 0.001

_OVERRULE = Message("If it is right, tick 'Accept unusual prices', under the advanced parameters.")


def check_prices(valuation: Valuation, log: Log) -> None:
    """Refuses a price of a well-known metal that cannot be right in the currency of the costs."""
    rates = {price: _exchange_rate(price) for price in valuation.prices if price.metal in _USUAL}
    costs = valuation.costs.underground_cutoff
    for price, rate in rates.items():
        _refuse_pounds_for_kilograms(price, rate)
        if 1 / _SPREAD <= rate <= _SPREAD:
            continue
        usual, units = _USUAL[price.metal]
        costs_agree = _DOLLAR_COSTS[0] <= costs / rate <= _DOLLAR_COSTS[1]
        if not (rate > 1 and costs_agree and price.unit in units):
            raise InputError(
                "{field}: A price of {price:,.10g} per {unit} does not fit {metal}, which sells "
                "for about {usual:,g} US dollars per {usual_unit}. Correct the price or its unit, "
                "and give the costs in the same currency. {overrule}",
                field=price.field,
                price=price.price,
                unit=price.unit.symbol,
                metal=price.metal,
                usual=usual,
                usual_unit=units[0].symbol,
                overrule=_OVERRULE,
            )
        lowest = min(rates, key=rates.__getitem__)
        if rate > _SPREAD * rates[lowest]:
            raise InputError(
                "The prices of '{one}' and '{other}' are not in the same currency, or one has the "
                "wrong unit. Correct the price or its unit. {overrule}",
                one=price.field,
                other=lowest.field,
                overrule=_OVERRULE,
            )
    if rates and max(rates.values()) > _SPREAD:
        log.warn(
            "The prices are about {rate:,.0f} times the usual ones in US dollars. That is right "
            "only if all the prices and costs are in another currency.",
            rate=max(rates.values()),
        )


def _refuse_pounds_for_kilograms(price: MetalPrice, rate: float) -> None:
    if price.metal not in _STEADY or price.unit not in _MIXED_UP:
        return
    least, most = _MIXED_UP[price.unit]
    if least < rate < most:
        (other,) = _MIXED_UP.keys() - {price.unit}
        raise InputError(
            "{field}: A price of {price:,.10g} per {unit} looks like one per {other}. {metal} "
            "sells for about {usual:.2g} US dollars per {unit}. Correct the price or its unit. "
            "{overrule}",
            field=price.field,
            price=price.price,
            unit=price.unit.symbol,
            other=other.symbol,
            metal=price.metal,
            usual=price.price / rate,
            overrule=_OVERRULE,
        )


def check_returns(valuation: Valuation, mean_nsr: float, highest_nsr: float) -> None:
    """Refuses an NSR that is out of all proportion to the costs, as a wrong unit makes it."""
    costs = valuation.costs
    is_too_rich = mean_nsr > _RICHEST_RATIO * costs.underground_cutoff > 0
    is_too_poor = 0 < highest_nsr < _POOREST_RATIO * costs.processing
    if is_too_rich or is_too_poor:
        raise InputError(
            "The NSR has a mean of {mean:,.6g} per tonne and reaches {highest:,.6g}, while mining "
            "and processing cost {costs:,.6g}. Check the unit of each price and of each grade, and "
            "give the costs in the currency of the prices. {overrule}",
            mean=mean_nsr,
            highest=highest_nsr,
            costs=costs.underground_cutoff,
            overrule=_OVERRULE,
        )


def report_shares(shares: Mapping[str, float], log: Log) -> None:
    """States each grade's share of the NSR. A wrong unit can leave a by-product almost none."""
    listed = listing((f"{name} {share:.1%}" for name, share in shares.items()), 20)
    log.info("Each metal's share of the NSR: {shares}.", shares=listed)
    for name, share in shares.items():
        if share < _LEAST_SHARE:
            log.about(name).warn(
                "It earns almost nothing. Check the units of its grade and of its price."
            )


def _exchange_rate(price: MetalPrice) -> float:
    """The price over the usual one in US dollars, for the same amount of metal."""
    usual, units = _USUAL[price.metal]
    return price.price / price.unit.value / (usual / units[0].value)
