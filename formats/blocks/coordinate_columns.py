"""Which columns of a block table hold the coordinates and the sizes."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Floats, distinct_rows
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from ...engine.core.names import without_accents
from ..tables import headings as h
from ..tables.table import Table
from .imported_model import Hints

_CENTRE = "#world world# #c centroid# #centroid #centre #center centre# center# #cen #centro"
_LOW, _HIGH = "#min min# #from", "#max max# #to"
_SIZE = "d# #inc dim# #dim size# #size #length length# #len #l _# _@ #siz tam# blocksize# inc#"
_PERHAPS_HEIGHT = ("zinc", "height", "thickness", "thick", "espesor", "potencia")
_AXES = (("x", "east"), ("y", "north"), ("z", "rl"))


def _key(heading: str) -> str:
    """A bracket and a leading underscore count here: `size(X)` and `_X` are sizes."""
    plain = without_accents(heading).casefold().strip()
    text = re.sub(r"[ _(\[]+(?:m|ft|feet)[)\]]?$", "", plain)
    return "_" * text.startswith("_") + re.sub(r"[^a-z0-9]", "", text)


class Keyed:
    """A table's columns by their keys, and which have been used."""

    def __init__(self, table: Table) -> None:
        self.table, self.used = table, list[str]()
        self._by_key = {_key(heading): heading for heading in reversed(table.columns)}

    def has(self, *keys: str) -> bool:
        return all(key in self._by_key for key in keys)

    def take(self, key: str) -> Floats:
        self.used.append(self._by_key[key])
        return self.table.numbers(self._by_key[key])

    def constant(self, key: str) -> float:
        """0 if there is no such column."""
        values = self.take(key) if self.has(key) else np.zeros(1)
        if len(known := np.unique(values[~np.isnan(values)])) > 1:
            raise InputError(
                "'{name}' has several values. Import one model at a time.", name=self._by_key[key]
            )
        return float(known.sum())

    def along(self, patterns: str, axis: int) -> list[str | None]:
        """The heading that fits each pattern on one axis."""
        letter, word = _AXES[axis]
        return [self.heading(p.replace("#", letter).replace("@", word)) for p in patterns.split()]

    def heading(self, key: str) -> str | None:
        return self._by_key.get(key)

    def triples(self, patterns: str) -> list[list[str]]:
        every = zip(*(self.along(patterns, axis) for axis in range(3)), strict=True)
        return [list(filter(None, names)) for names in every if all(names)]


class Places(NamedTuple):
    axes: list[str]
    """X, Y and perhaps Z. None for a point layer, unless they were chosen."""
    cornered: bool = False
    ends: tuple[str, ...] = ()
    """The columns of the opposite corner."""


def find_places(own: Keyed, hints: Hints, log: Log) -> Places:
    table = own.table
    chosen = [table.heading(n) if (n := hints.columns.get(key)) else None for key in "xyz"]
    if table.points is not None and not any(chosen[:2]):
        return Places([], hints.cornered)
    triples, roles = own.triples(_CENTRE), (h.X, h.Y, h.Z)
    plain = replace(table, columns={n: c for n, c in table.columns.items() if n[:1] != "_"})
    simple = [role.candidates(plain.columns) for role in roles]
    if triples:
        axes = [name or usual for name, usual in zip(chosen, triples[0], strict=True)]
        others = triples[1:] + [[n[0] for n in simple if n]] * all(simple)
        for other in () if any(chosen) else others:
            if any(
                (np.abs(table.numbers(a) - table.numbers(b)) > 0.06).any()
                for a, b in zip(axes, other, strict=True)
            ):
                log.warn(
                    "It has two sets of coordinates. {used} are used. To use {other}, choose them "
                    "under the advanced parameters.",
                    used=listing(axes),
                    other=listing(other),
                )
        return Places(axes, hints.cornered)
    if simple[0] or any(chosen[:2]):
        count = 2 + bool(chosen[2] or simple[2])
        axes = [chosen[k] or plain.require(roles[k]) for k in range(count)]
        return Places(axes, hints.cornered)
    if low := own.triples(_LOW):
        return Places(low[0], True, tuple(next(iter(own.triples(_HIGH)), ())))
    return Places([])


def find_sides(
    own: Keyed, hints: Hints, axes: list[str], centre: Floats, log: Log
) -> list[str | None]:
    """The column of the size along each axis, if it has one."""
    table, whole = own.table, own.triples(_SIZE)
    sides = [table.heading(n) if (n := hints.columns.get(f"d{a}")) else None for a in "xyz"]
    doubtful = [name for name in map(own.heading, _PERHAPS_HEIGHT) if name and name not in axes]
    for axis in range(3):
        found = (
            [whole[0][axis]] if whole else [n for n in own.along(_SIZE, axis) if n not in doubtful]
        )
        sides[axis] = sides[axis] or next((n for n in found if n and n not in axes), None)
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
    steps, height = np.diff(centre[order], axis=0), table.numbers(heading)[order]
    above = (steps[:, :2] == 0).all(axis=1)
    gaps = (steps[:, 2] - (height[1:] + height[:-1]) / 2)[above]
    return bool(2 * (np.abs(gaps) < 0.02).sum() > len(gaps) and (gaps > -0.02).all())
