"""Which sheet of a drillhole workbook holds which table."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from . import headings as h
from .drillholes import Chosen
from .heading_matching import Role

Headings = Mapping[str, Sequence[str]]
"""The headings of each sheet, by its name."""

_TITLES = {
    "COLLARS": "collar|header|boca|collet",
    "SURVEYS": "surv|desvia|trayect|desvio|deviation",
    "INTERVALS": "assay|ensay|ley|sample|muestr|interval|ensaio|teor|amostr|analys|teneur",
}
"""For each table, a pattern of the words that its sheet's name may have."""
_NEVER_BOTH = {"SURVEYS": (h.X, h.Y), "INTERVALS": (h.AZIMUTH, h.DIP)}
"""A sheet that has both of these columns is not that table."""


def likely_sheets(
    sheets: Headings, table: str, roles: Mapping[str, Role], chosen: Chosen
) -> list[str]:
    """The sheets that have a table's columns and its name, or else either."""

    def has(headings: Sequence[str], key: str) -> bool:
        if name := chosen.get(key):
            return name.strip().casefold() in map(str.casefold, headings)
        return roles[key] is h.HOLE_DEPTH or bool(roles[key].candidates(headings))

    def fits(headings: Sequence[str]) -> bool:
        foreign = table in _NEVER_BOTH and _has_all(headings, *_NEVER_BOTH[table])
        return all(has(headings, key) for key in roles) and not foreign

    fitting = [sheet for sheet, headings in sheets.items() if fits(headings)]
    named = [sheet for sheet in sheets if re.search(_TITLES[table], h.heading_key(sheet))]
    return [sheet for sheet in fitting if sheet in named] or fitting or named


def _has_all(headings: Sequence[str], *roles: Role) -> bool:
    return all(role.candidates(headings) for role in roles)


def with_coordinates(sheets: Headings) -> list[str]:
    """The sheets that have an easting and a northing."""
    return [sheet for sheet, headings in sheets.items() if _has_all(headings, h.X, h.Y)]


def with_intervals(sheets: Headings) -> list[str]:
    """The sheets that have a hole, a from and a to, and are not surveys."""
    return [
        sheet
        for sheet, headings in sheets.items()
        if _has_all(headings, h.HOLE, h.FROM, h.TO) and not _has_all(headings, h.AZIMUTH, h.DIP)
    ]


def with_angles(sheets: Headings) -> list[str]:
    """The sheets, other than collars, that may hold surveys under headings that are not known."""
    return [
        sheet
        for sheet, headings in sheets.items()
        if any(map(h.is_angle, headings)) and sheet not in with_coordinates(sheets)
    ]
