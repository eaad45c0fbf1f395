"""Which columns of a block table hold the coordinates and the sizes."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Floats, distinct_rows, floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from ...engine.core.names import without_accents
from ...engine.core.pieces import pieces
from ..tables import headings as h
from ..tables.table import Table
from .imported_model import Hints

# In these patterns of keys, # stands for an axis's letter, and @ for its word.
_CENTRE = "#world world# #c centroid# #centroid #centre #center centre# center# #cen #centro"
_LOW = "#min min# #from"
_HIGH = "#max max# #to"
_SIZE = "d# #inc dim# #dim size# #size #length length# #len #l _# _@ #siz tam# blocksize# inc#"
_PERHAPS_HEIGHT = ("zinc", "height", "thickness", "thick", "espesor", "potencia")
_AXES = (("x", "east"), ("y", "north"), ("z", "rl"))


def _key(heading: str) -> str:
    """Simplifies a heading. Brackets and a first underscore count: `size(X)` and `_X` are sizes."""
    plain = without_accents(heading).casefold().strip()
    text = re.sub(r"[ _(\[]+(?:m|ft|feet)[)\]]?$", "", plain)
    key = re.sub(r"[^a-z0-9]", "", text)
    return f"_{key}" if text.startswith("_") else key


class KeyedColumns:
    """A table's columns by their keys, and which have been used."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.used: list[str] = []
        self._by_key = {_key(heading): heading for heading in reversed(table.columns)}

    def has(self, *keys: str) -> bool:
        return all(key in self._by_key for key in keys)

    def take(self, key: str) -> Floats:
        """Reads a column's numbers, and marks it as used."""
        self.used.append(self._by_key[key])
        return self.table.numbers(self._by_key[key])

    def constant(self, key: str) -> float:
        """Takes a column that must have one value throughout. 0 if there is no such column."""
        values = self.take(key) if self.has(key) else np.zeros(1)
        least = float(np.fmin.reduce(values))
        if np.fmax.reduce(values) > least:
            raise InputError(
                "'{name}' has several values. Import one model at a time.", name=self._by_key[key]
            )
        return 0.0 if np.isnan(least) else least + 0.0  # never -0.0

    def along(self, patterns: str, axis: int) -> list[str | None]:
        """The heading that fits each pattern on one axis."""
        letter, word = _AXES[axis]
        return [
            self.heading(key) for key in patterns.replace("#", letter).replace("@", word).split()
        ]

    def heading(self, key: str) -> str | None:
        return self._by_key.get(key)

    def triples(self, patterns: str) -> list[list[str]]:
        """The headings for X, Y and Z, of each pattern that fits on all three axes."""
        by_pattern = zip(*(self.along(patterns, axis) for axis in range(3)), strict=True)
        return [list(filter(None, names)) for names in by_pattern if all(names)]


class Places(NamedTuple):
    """The columns that place the blocks: by their centres, or if `cornered` by a corner."""

    axes: list[str]
    """X, Y and perhaps Z. It is empty for a point layer, unless they were chosen."""
    cornered: bool = False
    ends: tuple[str, ...] = ()
    """The columns of the opposite corner."""


def _chosen(table: Table, hints: Hints, *keys: str) -> list[str | None]:
    """The heading that the user has chosen for each key, if any."""
    return [table.heading(name) if name else None for name in map(hints.columns.get, keys)]


def find_places(columns: KeyedColumns, hints: Hints, log: Log) -> Places:
    """Finds the coordinates: by a vendor's names, or else the usual ones, or else as corners."""
    table = columns.table
    chosen = _chosen(table, hints, "x", "y", "z")
    if table.points is not None and not any(chosen[:2]):
        return Places([], hints.cornered)
    roles = (h.X, h.Y, h.Z)
    without_sizes = {name: cells for name, cells in table.columns.items() if name[:1] != "_"}
    usual = [role.candidates(without_sizes) for role in roles]
    if triples := columns.triples(_CENTRE):
        axes = [name or default for name, default in zip(chosen, triples[0], strict=True)]
        if all(usual):
            triples.append([names[0] for names in usual])
        for rivals in () if any(chosen) else triples[1:]:
            _warn_if_they_differ(table, axes, rivals, log)
        return Places(axes, hints.cornered)
    if usual[0] or any(chosen[:2]):
        plain = replace(table, columns=without_sizes)
        count = 3 if chosen[2] or usual[2] else 2
        return Places([chosen[k] or plain.require(roles[k]) for k in range(count)], hints.cornered)
    if low := columns.triples(_LOW):
        high = columns.triples(_HIGH)
        return Places(low[0], True, tuple(high[0]) if high else ())
    return Places([])


def _warn_if_they_differ(table: Table, axes: list[str], rivals: list[str], log: Log) -> None:
    pairs = zip(map(table.numbers, axes), map(table.numbers, rivals), strict=True)
    if any((np.abs(used - other) > 0.06).any() for used, other in pairs):  # more than rounding
        log.warn(
            "It has two sets of coordinates. {used} are used. To use {other}, choose them "
            "under the advanced parameters.",
            used=listing(axes),
            other=listing(rivals),
        )


def find_sides(
    columns: KeyedColumns, hints: Hints, axes: list[str], centre: Floats, log: Log
) -> list[str | None]:
    """Finds the column of the blocks' size along each axis, if it has one."""
    table = columns.table
    triples = columns.triples(_SIZE)
    sides = _chosen(table, hints, "dx", "dy", "dz")
    doubtful = [name for name in map(columns.heading, _PERHAPS_HEIGHT) if name and name not in axes]
    for axis in range(3):
        lone = [name for name in columns.along(_SIZE, axis) if name not in doubtful]
        names = [triples[0][axis]] if triples else lone
        sides[axis] = sides[axis] or next(
            (name for name in names if name and name not in axes), None
        )
    if doubtful and not sides[2]:
        sides[2] = next((name for name in doubtful if _stacks(table, name, centre)), None)
        if not sides[2] and np.isnan(hints.size[2]) and _is_one_layer(centre):
            sides[2] = next((name for name in doubtful if _key(name) != "zinc"), None)
        if not sides[2] and np.isnan(hints.size[2]):
            log.warn(
                "'{name}' is kept as a field. If it is the blocks' height, choose it under the "
                "advanced parameters.",
                name=doubtful[0],
            )
    return sides


def _is_one_layer(centre: Floats) -> bool:
    """Whether no block is over another, as in a seam model, so that no spacing tells a height."""
    plan = centre[~np.isnan(centre[:, :2]).any(axis=1), :2]
    return len(distinct_rows(plan)[0]) == len(plan)


def _stacks(table: Table, heading: str, centre: Floats) -> bool:
    """Whether most blocks would stand on the one below, with these heights. ZINC may be a grade."""
    order = np.lexsort(centre.T[::-1])
    heights = table.numbers(heading)

    def gaps_below(rows: slice) -> Floats:
        neighbours = order[rows.start : rows.stop + 1]
        steps = np.diff(centre[neighbours], axis=0)
        height = heights[neighbours]
        above = (steps[:, :2] == 0).all(axis=1)
        return floats((steps[:, 2] - (height[1:] + height[:-1]) / 2)[above])

    gaps = np.concatenate(list(map(gaps_below, pieces(len(order)))))
    return bool(2 * (np.abs(gaps) < 0.02).sum() > len(gaps) and (gaps > -0.02).all())
