"""What a block layer's fields are: as the step that wrote each one recorded, or else by name."""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from ..engine.core.units import GradeUnit
from ..engine.estimation.result_names import DIAGNOSTICS
from ..formats.tables.headings import is_density, is_grade
from . import mining_fields
from .estimate_names import GRADE_TAGS

SHAPEFILE_NAME = 10
"""A shapefile cuts a name to this length, and numbers those that then repeat."""
_UNNUMBERED = 8
"""The letters that a shapefile keeps of a name that it numbers."""


class FieldRole(Enum):
    """What a field of a block layer holds. Histories store the values, so they must not change."""

    GRADE = "grade"
    DIAGNOSTIC = "diagnostic"
    DENSITY = "density"
    DOMAIN = "domain"
    SHARE = "share"
    CLASS = "class"
    FRACTION = "fraction"
    VOLUME = "volume"
    TONNES = "tonnes"
    LIMIT = "limit"
    ECONOMIC = "economic"
    """Money, or what it was worked out with. It holds no metal, and is not the rock's density."""
    OTHER = "other"


class Meaning(NamedTuple):
    """A field's role, and the symbol of its unit if that is known."""

    role: FieldRole
    unit: str = ""


_FIXED_NAMES = {
    "domain": Meaning(FieldRole.DOMAIN),
    "share": Meaning(FieldRole.SHARE),
    "fraction": Meaning(FieldRole.FRACTION),
    "volume": Meaning(FieldRole.VOLUME, "m³"),
    "tonnes": Meaning(FieldRole.TONNES, "t"),
    "t_per_m3": Meaning(FieldRole.DENSITY, "t/m³"),
    **dict.fromkeys(("majority", "probability", "spacing"), Meaning(FieldRole.DIAGNOSTIC)),
}
_CLASS = re.compile(
    r"(?:res(?:ource)?_?)?(?:class(?:e|ification)?|clas(?:e|ificacion))(?:_.+)?"
    r"|res(?:ource)?_?cat(?:egory)?|categor(?:y|ia|ía|ie)"
)
_ECONOMIC = re.compile(
    rf"{mining_fields.NSR}|{mining_fields.VALUE}(?:_r\d+)?"
    rf"|(?:{mining_fields.MINING_COST}|{mining_fields.LEAST_MINING_COST}"
    rf"|{mining_fields.PROCESSING_COST}|{mining_fields.VALUE_DENSITY}"
    rf"|{mining_fields.PIT_WASTE_DENSITY})(?:_.+)?"
)
_ESTIMATE = re.compile(rf".+_(?:{GRADE_TAGS}|nn)(?:_(?P<ending>.*))?")
_FOREIGN_DIAGNOSTIC = re.compile(
    r".+_(?:kv|k?var|variance|varianza|(?:avg?|min)?_?dist(?:ance|ancia)?"
    r"|n(?:um)?_?(?:samp(?:les|s)?|comps?|holes)|pass|pasada|slope|sor)"
)
"""How other programs end the name of what describes an estimate, as in `Cu_pct_kvar`."""
_SIMULATED = re.compile(r".+_sim_(?P<ending>.+)")
_SIMULATED_GRADE = re.compile(r"(?:mean|p\d+|m?\d+(?:p\d+)?_grade)(?:_.+)?")


def with_suffix(name: str, suffix: str) -> str:
    """A result's name with the suffix that the user typed, if any, after one underscore."""
    suffix = suffix.strip().lstrip("_")
    return f"{name}_{suffix}" if suffix else name


def meaning_by_name(name: str) -> Meaning:
    """What a name says of its field. It is exact for a step's own names, before any suffix."""
    key = name.casefold()
    if key in _FIXED_NAMES:
        return _FIXED_NAMES[key]
    if _CLASS.fullmatch(key):
        return Meaning(FieldRole.CLASS)
    if _ECONOMIC.fullmatch(key):
        return Meaning(FieldRole.ECONOMIC)
    estimate = _ESTIMATE.fullmatch(key)
    simulated = _SIMULATED.fullmatch(key)
    if estimate and _names_a_diagnostic(key, estimate["ending"]):
        return Meaning(FieldRole.DIAGNOSTIC)
    if simulated and not _SIMULATED_GRADE.fullmatch(simulated["ending"]):
        return Meaning(FieldRole.DIAGNOSTIC)
    unit = GradeUnit.in_name(name)
    if (estimate or unit or is_grade(name)) and _FOREIGN_DIAGNOSTIC.fullmatch(key):
        return Meaning(FieldRole.DIAGNOSTIC)
    if is_density(name):
        return Meaning(FieldRole.DENSITY)
    if estimate or simulated or unit:
        return Meaning(FieldRole.GRADE, unit.symbol if unit else "")
    return Meaning(FieldRole.OTHER)


def _names_a_diagnostic(name: str, ending: str | None) -> bool:
    """Whether what follows an estimator's tag is a diagnostic, whole or cut by a shapefile."""
    if ending is None:
        return False
    first = ending.partition("_")[0]
    if first in DIAGNOSTICS:
        return True
    return len(name) == SHAPEFILE_NAME and any(what.startswith(first) for what in DIAGNOSTICS)


def is_numbered_copy(name: str, names: Sequence[str]) -> bool:
    """Whether a shapefile numbered this name, as `Cu_pct_o_1`, so that its ending is lost."""
    if len(name) != SHAPEFILE_NAME or not re.search(r"(?:_\d|\d\d)$", name):
        return False
    earlier = names[: names.index(name)]
    return any(
        len(other) == SHAPEFILE_NAME
        and other.startswith(name[:_UNNUMBERED])
        and not other[-1].isdigit()
        for other in earlier
    )
