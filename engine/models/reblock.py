"""Blocks of any sizes gathered onto one regular grid, with their tonnes and metal conserved."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ..arrays import (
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
from ..errors import InputError
from ..geometry.blocks import MOST_BLOCKS, Blocks, Grid, to_world
from ..messages import place
from ..resources.rock import Rock
from ..tiles import abandonable, checkpoint
from .part import Part
from .spool import Spool

MOST_PIECES = 15_000_000
_ALIGNED = 1e-6  # a face this near a cell's, as a share of the cell, is on it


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
    return _gathered(Part(blocks, rock, blocks, codes or {}), frame, None, unit, unestimated)


class BenchReblocker:
    """As `reblock`, for a stream and onto the cells of `frame`. It gives each bench, top down."""

    def __init__(self, frame: Grid, spool: Spool, unit: float = 1.0) -> None:
        self._frame, self._spool, self._unit, self._cuts = frame, spool, unit, 0.0

    def add(self, part: Part) -> None:
        _check_azimuths(self._frame, part.blocks)
        part = part[part.rock.volume > 0]
        _, _, first, past = _spans(self._frame, part.blocks)
        self._cuts += ((past - first).prod(axis=1) - 1).sum()
        _check_pieces(self._cuts)
        count = ints(past - first)[:, 2]
        row = np.repeat(np.arange(len(part)), count)
        benches, which = np.unique(ints(first[row, 2]) + counting(count), return_inverse=True)
        self._spool.add(part[row], benches.tolist(), which)

    def __len__(self) -> int:
        return len(self._spool.groups)

    def __iter__(self) -> Iterator[Reblocked]:
        for bench in reversed(self._spool.groups):
            yield _gathered(self._spool.whole(bench), self._frame, bench, self._unit, 0.0)


@abandonable
def _gathered(
    model: Part, frame: Grid, bench: int | None, unit: float, unestimated: float
) -> Reblocked:
    rock, size, origin = model.rock, frame.size, frame.origin
    filled = model.order  # so that the sums do not depend on that of the rows
    filled = filled[rock.volume[filled] > 0]
    row, cell, part = _pieces(frame, model.blocks[filled], bench)
    row, start = filled[row], cell.min(axis=0)
    if (
        cell.max(axis=0).clip(0) + 1.0
    ).prod() <= MOST_BLOCKS // 8:  # else it is no origin of theirs
        start = np.minimum(start, 0)
    x, y, z = (origin + to_world(start * floats(size), np.array(frame.azimuth))).tolist()
    nx, ny, nz = (cell.max(axis=0) - start + 1).tolist()
    first, into = distinct_rows(cell[:, [1, 0, 2]])
    grid, indices = Grid((x, y, z), size, (nx, ny, nz), frame.azimuth), cell[first] - start
    volume, tonnes = rock.volume[row] * part, rock.tonnes[row] * part
    total_volume, total_tonnes = (
        floats(np.bincount(into, volume)),
        floats(np.bincount(into, tonnes)),
    )
    fraction = total_volume / (np.prod(size) * unit**3)
    if fraction.max() > 1 + 1e-4:
        raise InputError(
            "Blocks overlap, as in the cell at {place}, so they would be counted twice.",
            place=place(grid.blocks(indices[[fraction.argmax()]]).centre[0]),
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
        grid, indices, fraction, Rock(total_volume, total_tonnes, grades), main, diluting, recoded
    )


def _check_azimuths(frame: Grid, blocks: Blocks) -> None:
    if (np.abs(blocks.azimuths - frame.azimuth) > 1e-9).any():
        raise InputError("The blocks have different azimuths, so they are not one model.")


def _check_pieces(count: float) -> None:
    if count > MOST_PIECES:
        raise InputError(
            "The new blocks would cut the old ones into over {limit:,} pieces. Check their size.",
            limit=MOST_PIECES,
        )


def _spans(frame: Grid, blocks: Blocks) -> tuple[Floats, Floats, Floats, Floats]:
    """In cells: each block's middle and half size, its first cell, and that past its last."""
    middle, half = frame.local(blocks.centre) / frame.size, blocks.size / frame.size / 2
    near = _ALIGNED * np.minimum(half, 1)
    return middle, half, np.floor(middle - half + near), np.ceil(middle + half - near)


def _pieces(frame: Grid, blocks: Blocks, bench: int | None) -> tuple[Ints, Ints, Floats]:
    """Each piece's block, its cell, and its part of the block's volume, on one bench or on all."""
    middle, half, first, past = _spans(frame, blocks)
    start, counts = first.copy(), past - first
    if bench is not None:
        start[:, 2], counts[:, 2] = bench, 1
    _check_pieces(counts.prod(axis=1).sum())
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
