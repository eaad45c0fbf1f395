"""Reads blocks from a table: plain, or as Datamine, Vulcan, Leapfrog and Surpac write it."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from ...engine.blocks.grid import to_world
from ...engine.blocks.grid_azimuth import azimuths_to_try
from ...engine.blocks.stated_grid import StatedGrid
from ...engine.core.arrays import Flags, Floats, floats
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, listing
from ...engine.core.pieces import pieces, piecewise
from ...engine.core.tile_runner import abandonable
from ..tables import headings as h
from ..tables.column_types import read_column
from ..tables.table import Table
from . import gslib
from .column_store import ColumnStore
from .coordinate_columns import KeyedColumns, find_places, find_sides
from .imported_model import Hints, ImportedModel, one_bench, tilted

_DATAMINE = ("xmorig ymorig zmorig", "x0 y0 z0 angle1", "angle1 rotaxis1")
"""A table that has any of these sets of columns is Datamine's."""
_PARENT_FIELDS = ("pxc", "pyc", "pzc", "pdx", "pdy", "pdz")
_LAYER_FIELDS = ("ix", "iy", "iz", "bench", *_PARENT_FIELDS)


@abandonable
def read(table: Table, hints: Hints, log: Log) -> ImportedModel:
    """Reads a table's blocks. The columns that do not place them become their fields."""
    if not len(table):
        raise InputError("{table}: It has no rows.", table=table.name)
    table_log = log.about(table.name)
    keyed = KeyedColumns(table)
    places = find_places(keyed, hints, table_log)
    if not places.axes and table.points is None:
        if gslib.is_grid(table):
            return gslib.read(table, hints, log)
        raise InputError(
            "{table}: It has no coordinates among: {known}. Indices alone cannot be placed, since "
            "the origin and the sizes are not in the file. Export the centres and sizes too, or "
            "choose their columns under the advanced parameters.",
            table=table.name,
            known=listing(table.columns, 20),
        )
    centre, axes, is_flat = _read_centres(table, places.axes, hints)
    sides = list(places.ends) or find_sides(keyed, hints, axes, centre, table_log)
    size = None
    if any(sides):
        size = np.full(centre.shape, np.nan)
        for axis, name in enumerate(sides):
            size[:, axis] = table.numbers(name) if name else np.nan
        size -= centre if places.ends else 0
    parent = None
    if is_flat:
        heights = size[:, 2] if size is not None and sides[2] else None
        greatest = hints.size[2] if heights is None else np.fmax.reduce(heights)
        toe, height = one_bench(hints.corner[2], greatest, table.name, log)
        rise = (height if heights is None else heights) * (0 if places.cornered else 0.5)
        centre[:, 2] = np.where(np.isnan(centre[:, 0]), np.nan, toe + rise)
        parent = floats([np.nan, np.nan, height])
    size_columns = list(filter(None, sides))
    _log_columns(axes, size_columns, places.cornered, table_log)
    keyed.used += [
        *axes,
        *size_columns,
        *(name for name in table.columns if name.casefold() == "fid"),
    ]
    kept = _placed_rows(table, centre, size, sides, table_log)
    unit = table.length_unit(*axes, *size_columns)
    with about(table.name):
        if any(keyed.has(*keys.split()) for keys in _DATAMINE):
            centre, stated = _datamine_grid(keyed, centre, size, hints, table_log)
        elif keyed.has("xc", "dx", "azimuth", "bench", "unit"):
            stated, unit = _block_layer_grid(keyed, size)
        else:
            stated = _leapfrog_grid(table, size) or StatedGrid(size, parent=parent)
    if keyed.has("volume", "volumeattr"):  # the first is Vulcan's, and the second was renamed
        keyed.take("volume")
    texts = list(map(table.heading, hints.texts))
    fields = [name for name in table.columns if name not in keyed.used]
    columns = ColumnStore(hints.spool)
    for name in fields:
        columns[name] = read_column(table, name, log, texts)[kept]
    stated = replace(stated, size=None if size is None else size[kept], cornered=places.cornered)
    return ImportedModel(centre[kept], stated, columns, unit, listed=True)


def _read_centres(table: Table, axes: list[str], hints: Hints) -> tuple[Floats, list[str], bool]:
    """Each row's coordinates, the columns that were used, and whether the model is in 2D."""
    centre = np.full((len(table), 3), np.nan) if table.points is None else table.points.copy()
    for axis, name in enumerate(axes):
        centre[:, axis] = table.numbers(name)
    is_flat = len(axes) < 3 and np.isnan(centre[:, 2]).all()
    if is_flat and (level := table.recognise(h.Z, hints.columns.get("z"))):
        centre[:, 2] = table.numbers(level)
        return centre, [*axes, level], False
    return centre, axes, bool(is_flat)


def _log_columns(axes: list[str], size_columns: list[str], cornered: bool, log: Log) -> None:
    names = listing(axes) or "-"
    sizes = listing(size_columns) or "-"
    if cornered:
        log.info("Corners: {corners}. Sizes: {sizes}.", corners=names, sizes=sizes)
    else:
        log.info("Centres: {centres}. Sizes: {sizes}.", centres=names, sizes=sizes)


def _placed_rows(
    table: Table, centre: Floats, size: Floats | None, sides: Sequence[str | None], log: Log
) -> Flags | slice:
    """Picks the rows that are blocks. One with no position is a note. Other gaps are refused."""
    lacking = np.isnan(centre)
    if size is not None:
        lacking = np.hstack([lacking, np.isnan(size)[:, list(map(bool, sides))]])
    if not lacking.any():
        return slice(None)
    kept = ~lacking[:, :3].all(axis=1)
    wrong = kept & lacking.any(axis=1)
    if wrong.any() or not kept.any():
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


def _datamine_grid(
    keyed: KeyedColumns, centre: Floats, size: Floats | None, hints: Hints, log: Log
) -> tuple[Floats, StatedGrid]:
    """The centres in the world, and the grid, of a table that has Datamine's fields.

    A rotated model's centres are in its own frame, where XMORIG is the world's X0.
    """
    origin = floats([keyed.constant(f"{axis}morig") for axis in "xyz"])
    count = floats([keyed.constant(f"n{axis}") for axis in "xyz"])
    turns = [(keyed.constant(f"angle{k}"), keyed.constant(f"rotaxis{k}")) for k in (1, 2, 3)]
    if any(angle % 360 and axis in (1, 2) for angle, axis in turns):
        raise tilted()
    azimuth = sum(angle for angle, axis in turns if axis == 3 or not keyed.has("rotaxis1"))
    pivot = floats([keyed.constant(f"{axis}0") for axis in "xyz"])
    rotated = keyed.has("x0", "y0", "z0") and bool(azimuth or pivot.any())
    has_origin = keyed.has("xmorig", "ymorig", "zmorig")
    if azimuth % 360 and not rotated:
        if hints.azimuth is None:
            _refuse_own_frame(centre, azimuth)
        return centre, StatedGrid(size)
    if not (rotated or has_origin):
        return centre, StatedGrid(size)
    corner = pivot if rotated else origin

    def as_stated(rows: slice) -> Floats:
        return centre[rows] - origin

    def turned_back(rows: slice) -> Floats:
        return to_world(centre[rows] - corner, np.array(-azimuth))

    local = as_stated
    world = centre
    if rotated:
        # Some exports have turned the centres into the world's already.
        least, most = _range_of(as_stated, len(centre))
        least_turned, most_turned = _range_of(turned_back, len(centre))
        if least_turned >= 0 and (least < 0 or most_turned < most / 2):
            local = turned_back
        elif not has_origin:
            log.warn("It has no XMORIG, YMORIG and ZMORIG, so they are taken as 0.")
        turn = np.array(azimuth)
        world = piecewise(lambda rows: to_world(local(rows), turn) + corner, len(centre))
    parent = None
    if size is not None and keyed.has("ijk") and (count >= 1).all():
        parent = _parent_size(keyed.take("ijk"), count, local, size)
    return world, StatedGrid(size, azimuth if rotated else 0.0, parent, corner)


def _range_of(values: Callable[[slice], Floats], count: int) -> tuple[float, float]:
    """The least and the greatest number in `count` rows."""
    parts = map(values, pieces(count))
    extremes = [(np.fmin.reduce(part, None), np.fmax.reduce(part, None)) for part in parts]
    return float(np.nanmin(extremes)), float(np.nanmax(extremes))


def _parent_size(
    ijk: Floats, count: Floats, local: Callable[[slice], Floats], size: Floats
) -> Floats | None:
    """The least size of parent, if any, that puts each block in the cell that its IJK names."""
    _, ny, nz = count

    def cell(rows: slice) -> Floats:
        column, level = np.divmod(ijk[rows], nz)
        return np.column_stack([*np.divmod(column, ny), level])

    def least_for(rows: slice) -> Floats:
        return floats(np.fmax.reduce((local(rows) + size[rows] / 2) / (cell(rows) + 1), axis=0))

    def fits(rows: slice) -> bool:
        return np.array_equal(np.floor(local(rows) / parent), cell(rows), equal_nan=True)

    with np.errstate(all="ignore"):
        least = np.fmax.reduce(list(map(least_for, pieces(len(ijk)))), axis=0)
        largest = np.fmax.reduce(size, axis=0)
        parent = np.where(least > 1.002 * largest, least.round(2), largest)
        return parent if all(map(fits, pieces(len(ijk)))) else None


def _refuse_own_frame(centre: Floats, azimuth: float) -> None:
    """Refuses centres that are not turned as the file says, with no point to turn them about."""
    placed = centre[~np.isnan(centre).any(axis=1)]
    seen, _ = next(iter(azimuths_to_try(placed, StatedGrid(None))))
    if min(abs((seen - turn + 45) % 90 - 45) for turn in (azimuth, -azimuth)) > 0.1:
        raise InputError(
            "It states a rotation of {azimuth:g}°, but its centres are in the model's own frame, "
            "and it has no X0, Y0 and Z0 to place them by. Export those fields too. To take the "
            "centres as they are, give an azimuth of 0.",
            azimuth=azimuth,
        )


def _block_layer_grid(keyed: KeyedColumns, size: Floats | None) -> tuple[StatedGrid, float]:
    """The grid and the length unit of a block layer of ours that was saved as a table."""
    azimuth = keyed.constant("azimuth")
    unit = keyed.constant("unit")
    for key in filter(keyed.has, _LAYER_FIELDS):
        keyed.take(key)
    if keyed.has(*_PARENT_FIELDS):
        lacks_parent = reduce(np.logical_or, (np.isnan(keyed.take(key)) for key in _PARENT_FIELDS))
        if not lacks_parent.all():
            row = lacks_parent.argmin()
            centre, parent = floats([keyed.take(key)[row] for key in _PARENT_FIELDS]).reshape(2, 3)
            corner = centre - to_world(parent / 2, np.array(azimuth))
            return StatedGrid(size, azimuth, parent, corner), unit
    return StatedGrid(size, azimuth), unit


def _leapfrog_grid(table: Table, size: Floats | None) -> StatedGrid | None:
    """The grid that Leapfrog states in comments above the headings, if they are there."""

    def stated(name: str, count: int) -> Floats | None:
        for line in table.preamble:
            if comment := re.match(rf"#\s*{name}\s*:(.*)", line, re.IGNORECASE):
                numbers = re.findall(r"[+-]?\d+\.?\d*(?:[eE][+-]?\d\d?(?!\d))?", comment[1])[:count]
                return floats(numbers) if len(numbers) == count else None
        return None

    azimuth, dip, pitch = (stated(name, 1) for name in ("azimuth", "dip", "pitch"))
    parent = stated("(?:parent )?block size", 3)
    if dip is not None and dip[0] % 360:
        raise tilted()
    if parent is None:
        return None
    sub_blocked = re.compile(r"#\s*sub-?blocks\s*:.*(?:[2-9]|\d\d)", re.IGNORECASE)
    if size is None and any(map(sub_blocked.match, table.preamble)):
        raise InputError(
            "The model is sub-blocked, and has no sizes. Export each block's size too."
        )
    turn = None if azimuth is None else float(azimuth[0] + (0 if pitch is None else pitch[0]))
    return StatedGrid(size, turn, parent, stated("minimum corner", 3))
