"""How the results of the estimators are named: `<variable>_<tag>_<diagnostic>`."""

KRIGING_RESULTS = ("var", "eff", "slope", "negw")
SEARCH_RESULTS = ("n", "holes", "pass", "dmin", "dmean")
DIAGNOSTICS = (*KRIGING_RESULTS, *SEARCH_RESULTS, "drift", "fix", "le", "is", "air")
"""Every word that can follow an estimate's name in the name of a field."""
LOW_EFFICIENCY = 0.3
"""A kriging efficiency under this is reported as low."""
