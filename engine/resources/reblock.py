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
    distinct_rows,
    floats,
    group_means,
    heaviest,
    ints,
    numbers_within,
)
from ..core.errors import InputError
from ..core.messages import place
from ..core.tile_runner import abandonable, checkpoint
from .block_batch import BlockBatch
from .block_spool import BlockSpool
from .rock import Rock

_SLAB = 2**18
"""About so many pieces are gathered at once."""
_ALIGNED = 1e-6
"""A block's face that is this near a cell's, as a share of the cell, is on it."""
_OVERFULL = 1 + 1e-4
"""A cell that is fuller than this holds blocks that overlap."""


def most_pieces(fields: int) -> int:
    """How many pieces of blocks fit in 4 GB, with so many grades and codes."""
    return 120_000_000 // (13 + fields)


def check_pieces(count: float, fields: int) -> None:
    """Refuses more pieces than fit in memory. A block that is not cut is one piece."""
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
    """The result of `reblock`: the cells of a regular `grid` that hold any rock.

    `indices` has each cell's column, row and level, and `fraction` the part of it that is filled.
    """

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
    """Gathers blocks onto cells of one size, and conserves their tonnes and metal.

    The cells have the blocks' azimuth, and a corner at `origin`. A block that lies in several is
    shared by volume. Grades are weighted by tonnes, and a code is the one with the most volume,
    even if that is blank. Rock with no estimate takes the grade `unestimated` where it shares a
    cell with rock that has one. `unit` is the metres in one length unit.
    """
    if not (rock.volume > 0).any():
        raise InputError("No block has any volume.")
    frame = Grid(origin, size, (1, 1, 1), float(blocks.azimuths[0]))
    _check_azimuths(frame, blocks)
    model = BlockBatch(blocks, rock, blocks, codes or {})
    slabs = [_gathered(part, frame, slab, unit, unestimated) for part, slab in _slabs(model, frame)]
    return _on_own_grid(_joined(slabs))


class BenchReblocker:
    """Reblocks a stream of batches onto the cells of `frame`, and gives each bench, top down."""

    def __init__(self, frame: Grid, spool: BlockSpool, unit: float = 1.0) -> None:
        self._frame = frame
        self._spool = spool
        self._unit = unit
        self._cuts = 0.0

    def add(self, part: BlockBatch) -> None:
        """Sets each block aside under every bench that it reaches."""
        _check_azimuths(self._frame, part.blocks)
        part = part[part.rock.volume > 0]
        _, _, first, past = _spans(self._frame, part.blocks)
        self._cuts += ((past - first).prod(axis=1) - 1).sum()
        check_pieces(self._cuts, 0)  # they are not held at once
        count = ints(past - first)[:, 2]
        row = np.repeat(np.arange(len(part)), count)
        benches, which = np.unique(ints(first[row, 2]) + numbers_within(count), return_inverse=True)
        self._spool.add(part[row], benches.tolist(), which)

    def __len__(self) -> int:
        return len(self._spool.groups)

    def __iter__(self) -> Iterator[Reblocked]:
        for bench in reversed(self._spool.groups):
            part = self._spool.whole(bench)
            slab = _Slab(2, bench, bench + 1)
            yield _on_own_grid(_gathered(part, self._frame, slab, self._unit, 0.0))


def _slabs(model: BlockBatch, frame: Grid) -> Iterator[tuple[BlockBatch, _Slab]]:
    """Slabs along Y, each with the rows that have volume in it."""
    filled = np.flatnonzero(model.rock.volume > 0)
    first, past = np.empty((2, len(filled)))
    pieces = 0.0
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
    edges = np.union1d(even.round(), np.quantile(first, steps).round())
    for low_edge, high_edge in pairwise(edges):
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


def _on_own_grid(cells: Reblocked) -> Reblocked:
    """Gives the cells a grid that holds them all. Its origin is the frame's, unless far off."""
    frame = cells.grid
    start, end = cells.indices.min(axis=0), cells.indices.max(axis=0)
    if (end.clip(0) + 1.0).prod() <= MOST_BLOCKS // 8:
        start = np.minimum(start, 0)
    offset = to_world(start * floats(frame.size), np.array(frame.azimuth))
    x, y, z = (frame.origin + offset).tolist()
    nx, ny, nz = (end - start + 1).tolist()
    grid = Grid((x, y, z), frame.size, (nx, ny, nz), frame.azimuth)
    return replace(cells, grid=grid, indices=cells.indices - start)


@abandonable
def _gathered(
    model: BlockBatch, frame: Grid, slab: _Slab, unit: float, unestimated: float
) -> Reblocked:
    """Reblocks rows that all have volume in a slab. Indices are the frame's, even if negative."""
    rock = model.rock
    order = model.order  # so that the sums do not depend on that of the rows
    row, cell, part = _pieces(frame, model.blocks[order], slab)
    row = order[row]
    first, into = distinct_rows(cell[:, [1, 0, 2]])
    indices = cell[first]
    volume = rock.volume[row] * part
    tonnes = rock.tonnes[row] * part
    total_volume = floats(np.bincount(into, volume))
    total_tonnes = floats(np.bincount(into, tonnes))
    fraction = total_volume / (np.prod(frame.size) * unit**3)
    if fraction.max() > _OVERFULL:
        raise InputError(
            "Blocks overlap, as in the cell at {place}, so they would be counted twice.",
            place=place(frame.blocks(indices[[fraction.argmax()]]).centre[0]),
        )
    grades, diluting = {}, {}
    for name, values in rock.grades.items():
        checkpoint()
        lacking = np.isnan(values[row])
        has_estimate = np.bincount(into, ~lacking) > 0
        weight = np.where(total_tonnes[into] > 0, tonnes, volume)  # a cell of air has no tonnes
        means = group_means(np.where(lacking, unestimated, values[row]), weight, into)
        grades[name] = np.where(has_estimate, means, np.nan)
        diluting[name] = float(tonnes[lacking & has_estimate[into]].sum())
    codes, recoded = {}, {}
    for name, names in model.codes.items():
        codes[name] = heaviest(names[row], volume, into, len(first), blanks=True)
        recoded[name] = float(tonnes[codes[name][into] != names[row]].sum())
    fraction = np.where(fraction > 1 - 1e-9, 1.0, fraction)
    gathered = Rock(total_volume, total_tonnes, grades)
    return Reblocked(frame, indices, fraction, gathered, codes, diluting, recoded)


def _check_azimuths(frame: Grid, blocks: Blocks) -> None:
    if (np.abs(blocks.azimuths - frame.azimuth) > 1e-9).any():
        raise InputError("The blocks have different azimuths, so they are not one model.")


def _spans(frame: Grid, blocks: Blocks) -> tuple[Floats, Floats, Floats, Floats]:
    """In cells: each block's middle and half size, its first cell, and that past its last."""
    middle = frame.local(blocks.centre) / frame.size
    half = blocks.size / frame.size / 2
    near = _ALIGNED * np.minimum(half, 1)
    return middle, half, np.floor(middle - half + near), np.ceil(middle + half - near)


def _pieces(frame: Grid, blocks: Blocks, slab: _Slab) -> tuple[Ints, Ints, Floats]:
    """Cuts blocks at the cells' faces. Gives each piece's block, cell and part of the block."""
    middle, half, first, past = _spans(frame, blocks)
    start, end = first.copy(), past.copy()
    start[:, slab.axis] = np.maximum(first[:, slab.axis], slab.first)
    end[:, slab.axis] = np.minimum(past[:, slab.axis], slab.past)
    counts = end - start
    row = np.arange(len(blocks))
    cells = np.empty((len(blocks), 0), dtype=np.int64)
    part = np.ones(len(blocks))
    for axis in range(3):
        checkpoint()
        count = ints(counts[row, axis])
        row = np.repeat(row, count)
        cell = start[row, axis] + numbers_within(count)
        reach = half[row, axis]
        low = np.where(cell == first[row, axis], -reach, cell - middle[row, axis])
        high = np.where(cell + 1 == past[row, axis], reach, cell + 1 - middle[row, axis])
        part = np.repeat(part, count) * ((high - low) / (2 * reach))
        cells = np.column_stack([np.repeat(cells, count, axis=0), ints(cell)])
    return row, cells, part
