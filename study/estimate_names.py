"""Every estimator, and how a layer's fields are known for its results."""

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
}
"""By each one's module in `algorithms/estimation`. Models store positions, so add at the end."""
GRADE_TAGS = "|".join(tag for tag in TAGS.values() if tag != "nn")
"""As a pattern. Nearest neighbour's is left out, since it is a check and seldom the estimate."""


def diagnostic_name(estimate: str, what: str) -> str:
    """A suffix stays last: `cu_ok_a` has `cu_ok_var_a`."""
    parts = re.fullmatch(rf"(.+_(?:{GRADE_TAGS}|nn))(_.+)?", estimate, re.IGNORECASE)
    return f"{parts[1]}_{what}{parts[2] or ''}" if parts else f"{estimate}_{what}"


def grade_of(estimate: str) -> str:
    """`cu` of `cu_ok`, `cu_ok_a` or `cu_sim_mean`. Any other, such as `cu_ok_var`, is itself."""
    parts = re.fullmatch(
        rf"(.+)_(?:{GRADE_TAGS}|nn|true|sim_(?:mean|p\d+))(?:_([^_]+).*)?", estimate, re.IGNORECASE
    )
    return parts[1] if parts and parts[2] not in DIAGNOSTICS else estimate
