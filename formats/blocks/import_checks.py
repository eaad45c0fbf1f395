"""What an imported block model goes through, whatever its format: its grid, fields and repeats."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ...engine import internal
from ...engine.blocks.grid_inference import Placing
from ...engine.blocks.repeats import Repeats
from ...engine.blocks.stated_grid import StatedGrid
from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, place
from ...engine.core.names import free_names
from ...engine.core.pieces import pieces
from ...engine.core.tile_runner import abandonable
from ..tables.cell_parsing import is_sentinel
from .column_store import ColumnStore
from .imported_model import Hints

_SIZE_TOLERANCE = 0.01
"""The share by which a file's volumes may differ from the spacing before that is refused."""
_VOLUME_ROUNDING = 0.002
"""The share by which rounding may move a file's volumes from its sizes multiplied out."""


def grid_with_hints(stated: StatedGrid, hints: Hints) -> StatedGrid:
    """The grid that a file states, with what the user says in place of the file's own."""
    stated_parent = np.nan if stated.parent is None else stated.parent
    parent = np.where(np.isnan(hints.size), stated_parent, hints.size)
    has_axis = ~np.isnan(hints.corner)
    if has_axis.any() and not has_axis.all() and stated.corner is None:
        raise InputError("An origin needs X, Y and Z.")
    return replace(
        stated,
        azimuth=stated.azimuth if hints.azimuth is None else hints.azimuth,
        parent=None if np.isnan(parent).all() else parent,
        corner=hints.corner if has_axis.all() else stated.corner,
        binding=bool(has_axis.all()),
    )


@abandonable
def check_volumes(columns: ColumnStore, volume: Floats, stated: StatedGrid, unit: float) -> None:
    """Refuses a size that was taken from the spacing, if the file's own volumes contradict it."""
    from_spacing = np.ones(3, dtype=bool)
    for sizes in (stated.size, stated.parent):
        if sizes is not None:
            from_spacing &= np.isnan(np.atleast_2d(sizes)).all(axis=0)
    if not from_spacing.any():
        return
    for name in _volume_columns(columns):
        # A part block's volume is less, but the fullest is a whole one, in either unit.
        fullest = np.fmax.reduce(columns[name] / volume)
        if fullest > 0 and not np.isclose(fullest, [1, unit**3], rtol=_SIZE_TOLERANCE).any():
            raise InputError(
                "Its column '{name}' is up to {ratio:.3g} times the volume that the spacing of "
                "the centres gives. If the model is sub-blocked, export each block's size too. "
                "Otherwise give the size.",
                name=name,
                ratio=fullest,
            )


def _volume_columns(columns: ColumnStore) -> list[str]:
    return [name for name in columns if name.casefold() == "volume" and not columns.is_text(name)]


def clean_fields(
    columns: ColumnStore, volume: Floats, reserved: Collection[str], log: Log
) -> ColumnStore:
    """A file's columns, with codes such as -99 as NaN, under names that are not `reserved`.

    If `volume` is reserved, a column of that name which only repeats the sizes is dropped.
    """
    fields = columns.changed(lambda name, values: (name, _without_codes(values, log.about(name))))
    for name in _volume_columns(fields) if "volume" in reserved else ():
        if np.allclose(fields[name], volume, rtol=_VOLUME_ROUNDING):
            del fields[name]
        else:
            log.warn(
                "Its column '{name}' is not the blocks' size multiplied out. Check the sizes.",
                name=name,
            )
    # An export adds this ending to a name that the format reserves.
    bare = {name: name.removesuffix("_attr") for name in fields}
    names = [name if bare[name] in columns else bare[name] for name in fields]
    return fields.renamed(dict(zip(fields, free_names(names, reserved, log), strict=True)))


def _without_codes(values: np.ndarray, log: Log) -> np.ndarray:
    if values.dtype == object:
        return values
    coded = is_sentinel(values) | np.isinf(values)
    if not coded.any():
        return values
    log.info("{count:,} values are a code like -99, and become NULL.", count=int(coded.sum()))
    return np.where(coded, np.nan, values)


@abandonable
def warn_of_repeats(placing: Placing, count: int, columns: ColumnStore, log: Log) -> None:
    """Warns if blocks repeat or overlap. A block may have a row for each domain's share."""
    repeats = Repeats()
    overlaps = internal.OverlapFinder()
    domain = columns.get("domain") if "share" in columns else None
    for rows in pieces(count):
        blocks = placing(rows).blocks
        repeats.add(blocks.centre, None if domain is None else domain[rows])
        overlaps.add(blocks)
    _, repeated = repeats.found()
    if len(repeated):
        first = placing(slice(repeated[0], repeated[0] + 1)).blocks.centre[0]
    else:
        first = overlaps.first()
    if first is not None:
        log.warn(
            "Blocks repeat or overlap, as at {place}. No tonnage will take them so.",
            place=place(first),
        )
