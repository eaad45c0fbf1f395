"""Blocks from a table of centres: plain, or as Datamine, Vulcan, Leapfrog and Surpac write it."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ...engine.blocks.grid import to_world
from ...engine.blocks.grid_azimuth import attempts
from ...engine.blocks.stated_grid import StatedGrid
from ...engine.core.arrays import Floats, floats
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, listing
from ...engine.core.tile_runner import abandonable
from ..tables import headings as h
from ..tables.column_types import typed
from ..tables.table import Table
from . import gslib
from .coordinate_columns import Keyed, find_places, find_sides
from .imported_model import Found, Hints, one_bench, tilted

_DATAMINE = ("xmorig ymorig zmorig", "x0 y0 z0 angle1", "angle1 rotaxis1")
_OURS = ("ix", "iy", "iz", "bench", "pxc", "pyc", "pzc", "pdx", "pdy", "pdz", "azimuth", "unit")


@abandonable
def read(table: Table, hints: Hints, log: Log) -> Found:
    own, said = Keyed(table), log.about(table.name)
    if not len(table):
        raise InputError("{table}: It has no rows.", table=table.name)
    axes, cornered, ends = find_places(own, hints, said)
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
    sides = list(ends) or find_sides(own, hints, axes, centre, said)
    size = None
    if any(sides):
        size = np.column_stack(
            [table.numbers(n) if n else np.full(len(table), np.nan) for n in sides]
        )
        size -= centre if ends else 0
    if flat:
        own_height = size[:, 2] if size is not None and sides[2] else None
        usual = hints.size[2] if own_height is None else np.fmax.reduce(own_height)
        toe, height = one_bench(hints.corner[2], usual, table.name, log)
        middle = toe + (height if own_height is None else own_height) * (0 if cornered else 0.5)
        centre[:, 2] = np.where(np.isnan(centre[:, 0]), np.nan, middle)
    named = list(filter(None, sides))
    if cornered:
        said.info(
            "Corners: {corners}. Sizes: {sizes}.",
            corners=listing(axes) or "-",
            sizes=listing(named) or "-",
        )
    else:
        said.info(
            "Centres: {centres}. Sizes: {sizes}.",
            centres=listing(axes) or "-",
            sizes=listing(named) or "-",
        )
    own.used += [*axes, *named, *(name for name in table.columns if name.casefold() == "fid")]
    kept = _placed(table, centre, None if size is None else size[:, list(map(bool, sides))], said)
    unit = table.length_unit(*axes, *named)
    with about(table.name):
        stated = StatedGrid(size, parent=floats([np.nan, np.nan, height]) if flat else None)
        if any(own.has(*keys.split()) for keys in _DATAMINE):
            centre, stated = _datamine(own, centre, size, hints, said)
        elif own.has("xc", "dx", "azimuth", "bench", "unit"):
            stated, unit = _ours(own, size)
        else:
            stated = _leapfrog(table, size) or stated
    if own.has("volume", "volumeattr"):
        own.take("volume")
    texts = list(map(table.heading, hints.texts))
    columns = {n: typed(table, n, log, texts)[kept] for n in table.columns if n not in own.used}
    stated = replace(stated, size=None if size is None else size[kept], cornered=cornered)
    return Found(centre[kept], stated, columns, unit, listed=True)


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


def _datamine(
    own: Keyed, centre: Floats, size: Floats | None, hints: Hints, log: Log
) -> tuple[Floats, StatedGrid]:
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
    framed = own.has("xmorig", "ymorig", "zmorig")
    if azimuth % 360 and not rotated:
        if hints.azimuth is None:
            _refuse_own_frame(centre, azimuth)
        return centre, StatedGrid(size)
    if not (rotated or framed):
        return centre, StatedGrid(size)
    corner, local = corner if rotated else origin, centre - origin
    if rotated:
        # Some exports have turned the centres into the world's already.
        theirs = to_world(centre - corner, np.array(-azimuth))
        if np.nanmin(theirs) >= 0 and (
            np.nanmin(local) < 0 or np.nanmax(theirs) < np.nanmax(local) / 2
        ):
            local = theirs
        elif not framed:
            log.warn("It has no XMORIG, YMORIG and ZMORIG, so they are taken as 0.")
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
    return centre, StatedGrid(size, azimuth if rotated else 0.0, parent, corner)


def _refuse_own_frame(centre: Floats, azimuth: float) -> None:
    """Centres that are not turned as the file says, where it gives no point to turn them about."""
    placed = centre[~np.isnan(centre).any(axis=1)]
    seen, _ = next(iter(attempts(placed, StatedGrid(None))))
    if min(abs((seen - turn + 45) % 90 - 45) for turn in (azimuth, -azimuth)) > 0.1:
        raise InputError(
            "It states a rotation of {azimuth:g}°, but its centres are in the model's own frame, "
            "and it has no X0, Y0 and Z0 to place them by. Export those fields too. To take the "
            "centres as they are, give an azimuth of 0.",
            azimuth=azimuth,
        )


def _ours(own: Keyed, size: Floats | None) -> tuple[StatedGrid, float]:
    """A block layer that was saved as a table."""
    azimuth, unit, parent, corner = own.constant("azimuth"), own.constant("unit"), None, None
    found = {key: own.take(key) for key in _OURS if own.has(key)}
    if own.has(*_OURS[4:10]):
        boxes = np.column_stack([found[key] for key in _OURS[4:10]])
        for box in boxes[~np.isnan(boxes).any(axis=1)][:1]:
            parent, corner = box[3:], box[:3] - to_world(box[3:] / 2, np.array(azimuth))
    return StatedGrid(size, azimuth, parent, corner), unit


def _leapfrog(table: Table, size: Floats | None) -> StatedGrid | None:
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
    return StatedGrid(
        size,
        None if azimuth is None else float(azimuth[0] + (0 if pitch is None else pitch[0])),
        parent,
        corner,
    )
