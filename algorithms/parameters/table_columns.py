"""The columns that several typed tables have, with their drop-downs and examples."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...engine.core.messages import Message
from ...formats.tables.variograms import matrix_table
from ...study.form_layout import ChosenIn, CodesOf, Column, GradesOf

CHOSEN_GRADES = ChosenIn(("FIELD", "FIELDS", "OTHER_FIELDS"))
LAYER_GRADES = GradesOf(("BLOCKS", "AFTER", "INTERVALS", "SAMPLES"))
DOMAINS = CodesOf(("DOMAIN_FIELD", "SLOPE_FIELD"))
OXIDE = Message("oxide")
FRESH = Message("fresh")
GRADE = Column(Message("Grade"), "Cu_pct", CHOSEN_GRADES)
DOMAIN = Column(Message("Domain"), OXIDE, DOMAINS)

_TYPES = [
    "nugget",
    "spherical",
    "exponential",
    "gaussian",
    "cubic",
    "quadratic",
    "hole",
    "spheroidal",
    "linear",
    "power",
]
STRUCTURE_COLUMNS = (
    Column(Message("Type"), "spherical", _TYPES),
    Column(Message("Sill"), "0.8"),
    Column(Message("Range, major"), "120"),
    Column(Message("Range, semi-major"), "60"),
    Column(Message("Range, minor"), "20"),
    Column(Message("Azimuth"), "45"),
    Column(Message("Dip"), "-10"),
    Column(Message("Rake"), "0"),
    Column(Message("Exponent")),
    Column(Message("Grade"), options=CHOSEN_GRADES),
    Column(Message("Second grade"), options=CHOSEN_GRADES),
    Column(Message("Domain"), options=DOMAINS),
)
"""Those of a variogram table, in the order of its `HEADINGS`."""


def structure_rows(cells: Sequence[Any]) -> list[list[Any]]:
    """The rows of typed structures, as a run parts them."""
    columns = matrix_table("", cells).columns
    return [list(row) for row in zip(*columns.values(), strict=True)]
