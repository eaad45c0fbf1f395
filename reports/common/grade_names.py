"""A grade's field as a publication writes it: Zn_pct is Zn, in %."""

from __future__ import annotations

import re

from ...engine.core.units import GradeUnit
from .page import Heading


def grade_heading(name: str) -> Heading:
    """The metal and the unit of a field that is named by just those. Any other keeps its name."""
    parts = re.fullmatch(r"([^\W_]+)[_ ]+(.+)", name)
    unit = GradeUnit.spelt(parts[2]) if parts else None
    if not (parts and unit):
        return Heading(name)
    return Heading(parts[1], "ppm" if "ppm" in parts[2].casefold() else unit.symbol)


def with_unit(value: str, name: str) -> str:
    """A grade in words, such as 5.2% Zn or 1.4 g/t Au."""
    metal, unit, _ = grade_heading(name)
    return f"{value}% {metal}" if unit == "%" else " ".join(f"{value} {unit} {metal}".split())


def grade_title(name: str) -> str:
    """A grade with its unit, such as Zn (%)."""
    metal, unit, _ = grade_heading(name)
    return f"{metal} ({unit})" if unit else name
