"""How the results of the estimators are named: `<variable>_<tag>_<diagnostic>`."""

import re

GRADE_TAGS = "ok|sk|uk|cok|ik|idw|ma|trend|rbf"
"""As a pattern. Nearest neighbour's is left out, since it is a check and seldom the estimate."""
KRIGING_RESULTS = ("var", "eff", "slope", "negw")
SEARCH_RESULTS = ("n", "holes", "pass", "dmin", "dmean")
DIAGNOSTICS = (*KRIGING_RESULTS, *SEARCH_RESULTS, "drift", "fix", "le", "is")
LOW_EFFICIENCY = 0.3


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
