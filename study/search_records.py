"""The searches that an estimate used, as a history keeps them for later pages."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

from ..engine.geometry.ellipsoid import Ellipsoid
from ..engine.search.rules import Pass, Search

SEARCHES = "searches"
"""The fact in which an estimate leaves a `search_record` for each grade and domain."""


def search_record(
    grade: str, domain: str, method: str, search: Search, ellipsoid: Ellipsoid, passes: list[Pass]
) -> dict[str, Any]:
    """One search as JSON holds it. Histories store this, so its keys must not change.

    `method` is the estimator's tag. The `ellipsoid` and the `passes` have every default worked out.
    """
    return {
        "grade": grade,
        "domain": domain,
        "method": method,
        "radii": [float(radius) for radius in ellipsoid.radii],
        "angles": [float(angle) for angle in ellipsoid.angles],
        "passes": [asdict(rule) for rule in passes],
        "cap": search.cap,
        "high_grade": search.high_grade,
        "high_distance": search.high_distance,
    }
