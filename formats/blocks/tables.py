"""Blocks from a table of centres: plain, or as Datamine, Vulcan, Leapfrog and Surpac write it."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import replace

import numpy as np

from ...engine.arrays import Floats, floats
from ...engine.errors import InputError, about
from ...engine.geometry.blocks import to_world
from ...engine.messages import Log, listing
from ...engine.models.inference import Stated
from .. import headings as h
from ..columns import typed
from ..table import Table
from . import gslib
from .model import Found, Hints, one_bench, tilted

_CENTRE = "#c centroid# #centroid #centre #center centre# center# #cen #world world# #centro"
_SIZE = "d# #inc dim# #dim size# #size #length length# #len #l _# _@ #siz tam# blocksize# inc#"
_OURS = ("ix", "iy", "iz", "bench", "pxc", "pyc", "pzc", "pdx", "pdy", "pdz", "azimuth", "unit")


def _key(heading: str) -> str:
    """A bracket and a leading underscore count here: `size(X)` and `_X` are sizes."""
    text = re.sub(
        r"[ (\[]+(?:m|ft)[)\]]?$", "", unicodedata.normalize("NFKD", heading).casefold().strip()
    )
    return "_" * text.startswith("_") + re.sub(r"[^a-z0-9]", "", text)


class _Columns:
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

    def triple(self, patterns: str) -> list[str]:
        for pattern in patterns.split():
            keys = [
                pattern.replace("#", a).replace("@", b)
                for a, b in zip("xyz", ("east", "north", "rl"), strict=True)
            ]
            if self.has(*keys):
                return [self._by_key[key] for key in keys]
        return []


def read(table: Table, hints: Hints, log: Log) -> Found:
    own, said = _Columns(table), log.about(table.name)
    if not len(table):
        raise InputError("{table}: It has no rows.", table=table.name)
    axes, sides = _axes(own, hints), _chosen(table, hints, ("dx", "dy", "dz")) or own.triple(_SIZE)
    if not axes and table.points is None:
        if gslib.is_grid(table):
            return gslib.read(table, hints, log)
        raise InputError(
            "{table}: It has no coordinates among: {known}. Indices alone cannot be placed, since "
            "the origin and the sizes are not in the file. Export the centres and sizes too, or "
            "choose their columns under the advanced parameters.",
            table=table.name,
            known=listing(table.columns, 20),
        )
    centre = np.full((len(table), 3), np.nan) if table.points is None else table.points.copy()
    centre[:, : len(axes)] = np.array([table.numbers(name) for name in axes]).T if axes else 0
    flat = len(axes) < 3 and np.isnan(centre[:, 2]).all()
    if flat and (level := table.recognise(h.Z, hints.columns.get("z"))):
        centre[:, 2], flat, axes = table.numbers(level), False, [*axes, level]
    elif flat:
        toe, height = one_bench(hints.corner[2], hints.size[2], said)
        centre[~np.isnan(centre[:, 0]), 2] = toe + height / 2
    size = np.column_stack([table.numbers(name) for name in sides]) if sides else None
    said.info(
        "Centres: {centres}. Sizes: {sizes}.",
        centres=listing(axes) or "-",
        sizes=listing(sides) or "-",
    )
    own.used += [*axes, *sides, *(name for name in table.columns if name.casefold() == "fid")]
    kept = _placed(table, centre, size, said)
    with about(table.name):
        stated, unit = Stated(size, parent=floats([np.nan, np.nan, height]) if flat else None), None
        if own.has("xmorig", "ymorig", "zmorig"):
            centre, stated = _datamine(own, centre, size)
        elif own.has("xc", "dx", "azimuth", "bench", "unit"):
            stated, unit = _ours(own, size)
        else:
            stated = _leapfrog(table, size) or stated
    if own.has("volume", "volumeattr"):
        own.take("volume")
    columns = {n: typed(table, n, log)[kept] for n in table.columns if n not in own.used}
    return Found(
        centre[kept], replace(stated, size=None if size is None else size[kept]), columns, unit
    )


def _chosen(table: Table, hints: Hints, keys: tuple[str, str, str]) -> list[str]:
    names = [table.heading(name) for key in keys if (name := hints.columns.get(key))]
    if len(names) in (1, 2) and not (
        table.points is not None and keys[0] == "x" and not hints.columns.get("x")
    ):
        raise InputError("Choose all three columns of the centres, or of the sizes, or none.")
    return names if len(names) == 3 else []


def _axes(own: _Columns, hints: Hints) -> list[str]:
    """None for a point layer, unless they were chosen."""
    if (chosen := _chosen(own.table, hints, ("x", "y", "z"))) or own.table.points is not None:
        return chosen
    if found := own.triple(_CENTRE):
        return found
    plain = [name for name in own.table.columns if not name.startswith("_")]
    rest = replace(own.table, columns={name: own.table.columns[name] for name in plain})
    return (
        [rest.require(role) for role in (h.X, h.Y, h.Z)[: 2 + bool(h.Z.candidates(plain))]]
        if h.X.candidates(plain)
        else []
    )


def _placed(table: Table, centre: Floats, size: Floats | None, log: Log) -> np.ndarray:
    """A row with no position at all is a note or a total. Any other gap is refused."""
    lacking = np.isnan(centre if size is None else np.hstack([centre, size]))
    kept = ~lacking[:, :3].all(axis=1)
    if (wrong := kept & lacking.any(axis=1)).any() or not kept.any():
        raise InputError(
            "{table}: Row {row} lacks a coordinate or a size. Correct it or remove it.",
            table=table.name,
            row=table.rows[int(wrong.argmax())],
        )
    if not kept.all():
        rows = [table.rows[k] for k in np.flatnonzero(~kept)[:100].tolist()]
        log.warn(
            "{count:,} rows have no position, and are skipped: {rows}.",
            count=int((~kept).sum()),
            rows=listing(rows),
        )
    return np.asarray(kept)


def _datamine(own: _Columns, centre: Floats, size: Floats | None) -> tuple[Floats, Stated]:
    """A rotated model's centres are in its own frame, where XMORIG is the world's X0."""
    origin, count = (
        floats([own.constant(p.replace("#", a)) for a in "xyz"]) for p in ("#morig", "n#")
    )
    turns = [(own.constant(f"angle{k}"), own.constant(f"rotaxis{k}")) for k in (1, 2, 3)]
    if any(angle % 360 and axis in (1, 2) for angle, axis in turns):
        raise tilted()
    azimuth = sum(angle for angle, axis in turns if axis == 3 or not own.has("rotaxis1"))
    corner = floats([own.constant(f"{axis}0") for axis in "xyz"])
    rotated = own.has("x0", "y0", "z0") and bool(azimuth or corner.any())
    corner, local = corner if rotated else origin, centre - origin
    if rotated:
        # Some exports have turned the centres into the world's already.
        theirs = to_world(centre - corner, np.array(-azimuth))
        if np.nanmin(theirs) >= 0 and (
            np.nanmin(local) < 0 or np.nanmax(theirs) < np.nanmax(local) / 2
        ):
            local = theirs
        centre = to_world(local, np.array(azimuth)) + corner
    parent = None
    if size is not None and own.has("ijk") and (count >= 1).all():
        ijk = own.take("ijk")
        cell = np.column_stack(
            [ijk // (count[1] * count[2]), ijk // count[2] % count[1], ijk % count[2]]
        )
        with np.errstate(all="ignore"):
            least = np.fmax.reduce((local + size / 2) / (cell + 1), axis=0)
            largest = np.fmax.reduce(size, axis=0)
            parent = np.where(least > 1.002 * largest, least.round(2), largest)
            parent = (
                parent if np.array_equal(np.floor(local / parent), cell, equal_nan=True) else None
            )
    return centre, Stated(size, azimuth if rotated else 0.0, parent, corner)


def _ours(own: _Columns, size: Floats | None) -> tuple[Stated, float]:
    """A block layer that was saved as a table."""
    azimuth, unit, parent, corner = own.constant("azimuth"), own.constant("unit"), None, None
    found = {key: own.take(key) for key in _OURS if own.has(key)}
    if own.has(*_OURS[4:10]):
        boxes = np.column_stack([found[key] for key in _OURS[4:10]])
        for box in boxes[~np.isnan(boxes).any(axis=1)][:1]:
            parent, corner = box[3:], box[:3] - to_world(box[3:] / 2, np.array(azimuth))
    return Stated(size, azimuth, parent, corner), unit


def _leapfrog(table: Table, size: Floats | None) -> Stated | None:
    """From the comments above the headings."""

    def stated(name: str, count: int) -> Floats | None:
        for line in table.preamble:
            if found := re.match(rf"#\s*{name}\s*:(.*)", line, re.IGNORECASE):
                numbers = re.findall(r"[+-]?\d+\.?\d*(?:[eE][+-]?\d\d?(?!\d))?", found[1])[:count]
                return floats(numbers) if len(numbers) == count else None
        return None

    azimuth, dip, pitch = (stated(name, 1) for name in ("azimuth", "dip", "pitch"))
    parent, corner = stated("(?:parent )?block size", 3), stated("minimum corner", 3)
    if dip is not None and dip[0] % 360:
        raise tilted()
    if parent is None:
        return None
    if size is None and any(
        re.match(r"#\s*sub-?blocks\s*:.*(?:[2-9]|\d\d)", line, re.I) for line in table.preamble
    ):
        raise InputError(
            "The model is sub-blocked, and has no sizes. Export each block's size too."
        )
    return Stated(
        size,
        None if azimuth is None else float(azimuth[0] + (0 if pitch is None else pitch[0])),
        parent,
        corner,
    )
