"""How the results of the estimators are named: `<variable>_<tag>_<diagnostic>`."""

KRIGING_RESULTS = ("var", "eff", "slope", "negw")
SEARCH_RESULTS = ("n", "holes", "pass", "dmin", "dmean")
DIAGNOSTICS = (*KRIGING_RESULTS, *SEARCH_RESULTS, "drift", "fix", "le", "is", "air")
LOW_EFFICIENCY = 0.3
