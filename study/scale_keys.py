"""Which fields hold the same grade, and so are drawn on one colour scale."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..engine.core.names import name_key
from ..engine.core.units import GradeUnit
from .estimate_names import grade_of
from .field_roles import FieldRole, meaning_by_name

_AS_SIMULATED = re.compile(r"(.+?)_(?:sim_m?\d+(?:p\d+)?_grade(?:_.+)?|r\d+)", re.IGNORECASE)
"""The mean above a cutoff, or one realisation."""
_CAPPED = re.compile(r"(.+?)_(?:cap|capped|cut)(?:_.+)?", re.IGNORECASE)
_UNIT_ENDING = re.compile(r"(.+?)[ _(\[]+([^()\[\]]+)[)\]]?")
_NORMAL_SCORES = re.compile(r".+_ns(?:_.+)?", re.IGNORECASE)


def measured_field(field: str) -> str:
    """The name that a grade has in the assays: `Zn_pct` for `Zn_pct_cap_ok` or `Zn_pct_r7`.

    Any other name, such as that of a variance, is returned as it is.
    """
    role = meaning_by_name(field).role
    if role in (FieldRole.DIAGNOSTIC, FieldRole.ECONOMIC):
        return field
    simulated = _AS_SIMULATED.fullmatch(field)
    grade = simulated[1] if simulated else grade_of(field)
    capped = _CAPPED.fullmatch(grade)
    return capped[1] if capped and not _NORMAL_SCORES.fullmatch(grade) else grade


def name_and_unit(field: str) -> tuple[str, str]:
    """What a field measures, and its unit as spelt there if it has one: `Zn` and `pct`."""
    grade = measured_field(field)
    parts = _UNIT_ENDING.fullmatch(grade)
    return (parts[1], parts[2]) if parts and GradeUnit.spelt(parts[2]) else (grade, "")


def scale_key(field: str) -> str:
    """What the fields of one grade in one unit have in common.

    `Ag_ppm` and `Ag_gpt_ok` have the same key. `Ag_ppb` and `Ag_ppm_ok_var` each have another.
    """
    name, spelling = name_and_unit(field)
    unit = GradeUnit.spelt(spelling)
    return f"{name_key(name)} {unit.symbol}" if unit else name_key(name)


def same_grade(field: str, among: Iterable[str]) -> str | None:
    """The name that holds the same grade as a field. That which it was estimated from is first."""
    alike = [name for name in among if scale_key(name) == scale_key(field)]
    source = name_key(grade_of(field))
    return min(alike, key=lambda name: name_key(name) != source, default=None)
