"""Blocks of any sizes gathered onto one regular grid, with their tonnes and metal conserved."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..blocks.grid import MOST_BLOCKS, Blocks, Grid, to_world
from ..core.arrays import (
    Floats,
    Ints,
    Labels,
    Triple,
    counting,
    distinct_rows,
    floats,
    group_means,
    heaviest,
    ints,
)
from ..core.errors import InputError
from ..core.messages import place
from ..core.tile_runner import abandonable, checkpoint
from .block_batch import BlockBatch
from .block_spool import BlockSpool
from .rock import Rock

_SLAB = 2**18  # about so many pieces are gathered at once
_ALIGNED = 1e-6  # a face this near a cell's, as a share of the cell, is on it


def most_pieces(fields: int) -> int:
    """How many fit in 4 GB, with so many grades and codes."""
    return 120_000_000 // (13 + fields)


def check_pieces(count: float, fields: int) -> None:
    """A block that is not cut is one piece."""
    if count > most_pieces(fields):
        raise InputError(
            "The old blocks would be cut into over {limit:,} pieces, which is the limit with "
            "{fields:,} grades and codes. Check the new size, or take fewer fields or blocks.",
            limit=most_pieces(fields),
            fields=fields,
        )


class _Slab(NamedTuple):
    """The cells from `first` to before `past` along one axis."""

    axis: int
    first: float
    past: float


@dataclass(frozen=True, eq=False)
class Reblocked:
    """The cells that hold anything. `fraction` is the share of each that is filled."""

    grid: Grid
    indices: Ints
    fraction: Floats
    rock: Rock
    codes: Mapping[str, Labels]
    diluting: Mapping[str, float]
    """For each grade, the tonnes with no estimate that are in cells that have one."""
    recoded: Mapping[str, float]
    """For each code, the tonnes that are in a cell with another than their own."""


@abandonable
def reblock(
    blocks: Blocks,
    rock: Rock,
    size: Triple,
    origin: Triple,
    *,
    unit: float = 1.0,
    unestimated: float = 0.0,
    codes: Mapping[str, Labels] | None = None,
) -> Reblocked:
    """Onto cells of this size, which have the blocks' azimuth and a corner at `origin`.

    A block that lies in several cells is shared by volume. Grades are weighted by tonnes, and a
    code is the one with the most volume. A blank code is one too. Rock with no estimate takes the
    grade `unestimated` where it shares a cell with rock that has one. `unit` is the metres in one
    length unit.
    """
    if not (rock.volume > 0).any():
        raise InputError("No block has any volume.")
    frame = Grid(origin, size, (1, 1, 1), float(blocks.azimuths[0]))
    _check_azimuths(frame, blocks)
    model = BlockBatch(blocks, rock, blocks, codes or {})
    slabs = [_gathered(part, frame, slab, unit, unestimated) for part, slab in _slabs(model, frame)]
    return _on_own_grid(_joined(slabs))


class BenchReblocker:
    """As `reblock`, for a stream and onto the cells of `frame`. It gives each bench, top down."""

    def __init__(self, frame: Grid, spool: BlockSpool, unit: float = 1.0) -> None:
        self._frame, self._spool, self._unit, self._cuts = frame, spool, unit, 0.0

    def add(self, part: BlockBatch) -> None:
        _check_azimuths(self._frame, part.blocks)
        part = part[part.rock.volume > 0]
        _, _, first, past = _spans(self._frame, part.blocks)
        self._cuts += ((past - first).prod(axis=1) - 1).sum()
        check_pieces(self._cuts, 0)  # they are not held at once
        count = ints(past - first)[:, 2]
        row = np.repeat(np.arange(len(part)), count)
        benches, which = np.unique(ints(first[row, 2]) + counting(count), return_inverse=True)
        self._spool.add(part[row], benches.tolist(), which)

    def __len__(self) -> int:
        return len(self._spool.groups)

    def __iter__(self) -> Iterator[Reblocked]:
        for bench in reversed(self._spool.groups):
            part, slab = self._spool.whole(bench), _Slab(2, bench, bench + 1)
            yield _on_own_grid(_gathered(part, self._frame, slab, self._unit, 0.0))


def _slabs(model: BlockBatch, frame: Grid) -> Iterator[tuple[BlockBatch, _Slab]]:
    """Slabs along Y, each with the rows that have volume in it."""
    filled = np.flatnonzero(model.rock.volume > 0)
    first, past, pieces = np.empty(len(filled)), np.empty(len(filled)), 0.0
    for start in range(0, len(filled), _SLAB):
        checkpoint()
        some = slice(start, start + _SLAB)
        _, _, low, high = _spans(frame, model.blocks[filled[some]])
        first[some], past[some] = low[:, 1], high[:, 1]
        pieces += (high - low).prod(axis=1).sum()
    check_pieces(pieces, len(model.rock.grades) + len(model.codes))
    # Even steps divide a few large blocks, and quantiles a model with a few that are far off.
    steps = np.linspace(0, 1, int(pieces // _SLAB) + 2)
    even = first.min() + steps * (past.max() - first.min())
    for low_edge, high_edge in pairwise(
        np.union1d(even.round(), np.quantile(first, steps).round())
    ):
        rows = filled[(first < high_edge) & (past > low_edge)]
        if len(rows):
            yield model[rows], _Slab(1, low_edge, high_edge)


def _joined(slabs: list[Reblocked]) -> Reblocked:
    first = slabs[0]
    return Reblocked(
        first.grid,
        np.concatenate([slab.indices for slab in slabs]),
        np.concatenate([slab.fraction for slab in slabs]),
        Rock.joined([slab.rock for slab in slabs]),
        {name: np.concatenate([slab.codes[name] for slab in slabs]) for name in first.codes},
        {name: sum(slab.diluting[name] for slab in slabs) for name in first.diluting},
        {name: sum(slab.recoded[name] for slab in slabs) for name in first.recoded},
    )


def _on_own_grid(made: Reblocked) -> Reblocked:
    """With a grid that holds every cell. It keeps the frame's origin, unless that is far off."""
    frame, start, end = made.grid, made.indices.min(axis=0), made.indices.max(axis=0)
    if (end.clip(0) + 1.0).prod() <= MOST_BLOCKS // 8:
        start = np.minimum(start, 0)
    offset = to_world(start * floats(frame.size), np.array(frame.azimuth))
    x, y, z = (frame.origin + offset).tolist()
    nx, ny, nz = (end - start + 1).tolist()
    grid = Grid((x, y, z), frame.size, (nx, ny, nz), frame.azimuth)
    return replace(made, grid=grid, indices=made.indices - start)


@abandonable
def _gathered(
    model: BlockBatch, frame: Grid, slab: _Slab, unit: float, unestimated: float
) -> Reblocked:
    """Of rows that all have volume in the slab. The indices are the frame's, even if negative."""
    rock, size = model.rock, frame.size
    order = model.order  # so that the sums do not depend on that of the rows
    row, cell, part = _pieces(frame, model.blocks[order], slab)
    row = order[row]
    first, into = distinct_rows(cell[:, [1, 0, 2]])
    indices = cell[first]
    volume, tonnes = rock.volume[row] * part, rock.tonnes[row] * part
    total_volume, total_tonnes = (
        floats(np.bincount(into, volume)),
        floats(np.bincount(into, tonnes)),
    )
    fraction = total_volume / (np.prod(size) * unit**3)
    if fraction.max() > 1 + 1e-4:
        raise InputError(
            "Blocks overlap, as in the cell at {place}, so they would be counted twice.",
            place=place(frame.blocks(indices[[fraction.argmax()]]).centre[0]),
        )
    grades, diluting, main, recoded = {}, {}, {}, {}
    for name, values in rock.grades.items():
        checkpoint()
        lacking = np.isnan(values[row])
        some = np.bincount(into, ~lacking) > 0
        weight = np.where(total_tonnes[into] > 0, tonnes, volume)  # as in air
        grades[name] = np.where(
            some, group_means(np.where(lacking, unestimated, values[row]), weight, into), np.nan
        )
        diluting[name] = float(tonnes[lacking & some[into]].sum())
    for name, names in model.codes.items():
        main[name] = heaviest(names[row], volume, into, len(first), blanks=True)
        recoded[name] = float(tonnes[main[name][into] != names[row]].sum())
    fraction = np.where(fraction > 1 - 1e-9, 1.0, fraction)
    return Reblocked(
        frame, indices, fraction, Rock(total_volume, total_tonnes, grades), main, diluting, recoded
    )


def _check_azimuths(frame: Grid, blocks: Blocks) -> None:
    if (np.abs(blocks.azimuths - frame.azimuth) > 1e-9).any():
        raise InputError("The blocks have different azimuths, so they are not one model.")


def _spans(frame: Grid, blocks: Blocks) -> tuple[Floats, Floats, Floats, Floats]:
    """In cells: each block's middle and half size, its first cell, and that past its last."""
    middle, half = frame.local(blocks.centre) / frame.size, blocks.size / frame.size / 2
    near = _ALIGNED * np.minimum(half, 1)
    return middle, half, np.floor(middle - half + near), np.ceil(middle + half - near)


def _pieces(frame: Grid, blocks: Blocks, slab: _Slab) -> tuple[Ints, Ints, Floats]:
    """Each piece's block, its cell, and its part of the block's volume."""
    middle, half, first, past = _spans(frame, blocks)
    start, end = first.copy(), past.copy()
    start[:, slab.axis] = np.maximum(first[:, slab.axis], slab.first)
    end[:, slab.axis] = np.minimum(past[:, slab.axis], slab.past)
    counts = end - start
    row, cells, part = (
        np.arange(len(blocks)),
        np.empty((len(blocks), 0), dtype=np.int64),
        np.ones(len(blocks)),
    )
    for axis in range(3):
        checkpoint()
        count = ints(counts[row, axis])
        row, step = np.repeat(row, count), counting(count)
        cell, reach = start[row, axis] + step, half[row, axis]
        low = np.where(cell == first[row, axis], -reach, cell - middle[row, axis])
        high = np.where(cell + 1 == past[row, axis], reach, cell + 1 - middle[row, axis])
        part = np.repeat(part, count) * ((high - low) / (2 * reach))
        cells = np.column_stack([np.repeat(cells, count, axis=0), ints(cell)])
    return row, cells, part
