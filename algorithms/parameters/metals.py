"""Several grades in one run, where an algorithm has `FIELD` and `OTHER_FIELDS`."""

from __future__ import annotations

from ..framework.run import Run
from .samples import FIELD, OTHER_FIELDS


def grade_fields(run: Run) -> list[str]:
    """The first grade, then the others. One that is chosen twice counts once."""
    return run.fields(FIELD, OTHER_FIELDS)
