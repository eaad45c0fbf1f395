"""The tag of each estimator, and how the names of its results are made and taken apart."""

import re

from ..engine.estimation.result_names import DIAGNOSTICS

TAGS = {
    "ordinarykriging": "ok",
    "simplekriging": "sk",
    "idw": "idw",
    "nearestneighbour": "nn",
    "universalkriging": "uk",
    "cokriging": "cok",
    "indicatorkriging": "ik",
    "movingaverage": "ma",
    "polynomialtrend": "trend",
    "radialbasis": "rbf",
    "estimatebyplan": "est",
}
"""The tag in each estimator's field names, by its key, which is also its module's name.

Saved models choose an estimator by its position here, so add new ones at the end.
"""
GRADE_TAGS = "|".join(tag for tag in TAGS.values() if tag != "nn")
"""The tags as a pattern, without nearest neighbour's: it is a check, and seldom the estimate."""


def diagnostic_name(estimate: str, what: str) -> str:
    """The field of an estimate's diagnostic. A suffix stays last: `cu_ok_a` has `cu_ok_var_a`."""
    parts = re.fullmatch(rf"(.+_(?:{GRADE_TAGS}|nn))(_.+)?", estimate, re.IGNORECASE)
    return f"{parts[1]}_{what}{parts[2] or ''}" if parts else f"{estimate}_{what}"


def grade_of(estimate: str) -> str:
    """The grade that a field estimates: `cu` for `cu_ok`, `cu_ok_a` or `cu_sim_mean`.

    Any other name, such as `cu_ok_var`, is returned as it is.
    """
    parts = re.fullmatch(
        rf"(.+)_(?:{GRADE_TAGS}|nn|true|sim_(?:mean|p\d+))(?:_([^_]+).*)?", estimate, re.IGNORECASE
    )
    return parts[1] if parts and parts[2] not in DIAGNOSTICS else estimate
