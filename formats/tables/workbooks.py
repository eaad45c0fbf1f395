"""Which sheet of a drillhole workbook holds which table."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from . import headings as h
from .drillholes import Chosen
from .heading_matching import Role

Headings = Mapping[str, Sequence[str]]
"""Those of each sheet."""

_TITLES = {
    "COLLARS": ("collar", "header", "boca", "collet"),
    "SURVEYS": ("surv", "desvia", "trayect", "desvio", "deviation"),
    "INTERVALS": (
        "assay",
        "ensay",
        "ley",
        "sample",
        "muestr",
        "interval",
        "ensaio",
        "teor",
        "amostr",
        "analys",
        "teneur",
    ),
}
_NEVER_BOTH = {"SURVEYS": (h.X, h.Y), "INTERVALS": (h.AZIMUTH, h.DIP)}


def likely_sheets(
    sheets: Headings, table: str, roles: Mapping[str, Role], chosen: Chosen
) -> list[str]:
    """Those that have the table's columns, or its name, or better both."""

    def has(headings: Sequence[str], key: str) -> bool:
        if name := chosen.get(key):
            return name.strip().casefold() in map(str.casefold, headings)
        return roles[key] is h.HOLE_DEPTH or bool(roles[key].candidates(headings))

    def fits(headings: Sequence[str]) -> bool:
        foreign = table in _NEVER_BOTH and all(r.candidates(headings) for r in _NEVER_BOTH[table])
        return all(has(headings, key) for key in roles) and not foreign

    fitting = [sheet for sheet, headings in sheets.items() if fits(headings)]
    named = [s for s in sheets if any(word in h.heading_key(s) for word in _TITLES[table])]
    return [sheet for sheet in fitting if sheet in named] or fitting or named


def with_coordinates(sheets: Headings) -> list[str]:
    """Those that have an easting and a northing."""
    return [
        sheet
        for sheet, headings in sheets.items()
        if h.X.candidates(headings) and h.Y.candidates(headings)
    ]


def with_intervals(sheets: Headings) -> list[str]:
    """Those that have a hole, a from and a to, and are not surveys."""
    return [
        sheet
        for sheet, headings in sheets.items()
        if all(role.candidates(headings) for role in (h.HOLE, h.FROM, h.TO))
        and not (h.AZIMUTH.candidates(headings) and h.DIP.candidates(headings))
    ]


def with_angles(sheets: Headings) -> list[str]:
    """Those that may hold surveys under headings that are not known. Collars are not among them."""
    return [
        sheet
        for sheet, headings in sheets.items()
        if any(map(h.is_angle, headings)) and sheet not in with_coordinates(sheets)
    ]
