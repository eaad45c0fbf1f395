"""Blocks of any sizes gathered onto one regular grid, with their tonnes and metal conserved."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints, Labels, Triple, counting, distinct_rows, floats, heaviest, ints
from ..errors import InputError
from ..geometry.blocks import MOST_BLOCKS, Blocks, Grid, to_world
from ..messages import place
from ..resources.rock import Rock
from ..tiles import abandonable, checkpoint

MOST_PIECES = 50_000_000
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
    filled = np.flatnonzero(rock.volume > 0)
    if not len(filled):
        raise InputError("No block has any volume.")
    if np.ptp(blocks.azimuths) > 1e-9:
        raise InputError("The blocks have different azimuths, so they are not one model.")
    # In order of place, so that the sums do not depend on the order of the rows.
    filled = filled[np.lexsort([rock.tonnes[filled], *blocks.centre[filled].T])]
    frame = Grid(origin, size, (1, 1, 1), float(blocks.azimuths[0]))
    row, cell, part = _pieces(frame, blocks[filled])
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
            some, _mean(np.where(lacking, unestimated, values[row]), weight, into), np.nan
        )
        diluting[name] = float(tonnes[lacking & some[into]].sum())
    for name, names in (codes or {}).items():
        main[name] = heaviest(names[row], volume, into, len(first), blanks=True)
        recoded[name] = float(tonnes[main[name][into] != names[row]].sum())
    fraction = np.where(fraction > 1 - 1e-9, 1.0, fraction)
    return Reblocked(
        grid, indices, fraction, Rock(total_volume, total_tonnes, grades), main, diluting, recoded
    )


def _pieces(frame: Grid, blocks: Blocks) -> tuple[Ints, Ints, Floats]:
    """Each piece's block, its cell, and its part of the block's volume."""
    middle, half = frame.local(blocks.centre) / frame.size, blocks.size / frame.size / 2
    near = _ALIGNED * np.minimum(half, 1)
    first, past = np.floor(middle - half + near), np.ceil(middle + half - near)
    if (past - first).prod(axis=1).sum() > MOST_PIECES:
        raise InputError(
            "The new blocks would cut the old ones into over {limit:,} pieces. Check their size.",
            limit=MOST_PIECES,
        )
    row, cells, part = (
        np.arange(len(blocks)),
        np.empty((len(blocks), 0), dtype=np.int64),
        np.ones(len(blocks)),
    )
    for axis in range(3):
        checkpoint()
        count = ints(past - first)[row, axis]
        row, step = np.repeat(row, count), counting(count)
        cell, reach = first[row, axis] + step, half[row, axis]
        low = np.where(step == 0, -reach, cell - middle[row, axis])
        high = np.where(cell + 1 == past[row, axis], reach, cell + 1 - middle[row, axis])
        part = np.repeat(part, count) * ((high - low) / (2 * reach))
        cells = np.column_stack([np.repeat(cells, count, axis=0), ints(cell)])
    return row, cells, part


def _mean(values: Floats, weight: Floats, into: Ints) -> Floats:
    """Taken from one of each cell's own values, so that a constant grade comes back exactly."""
    base = np.empty(into.max() + 1)
    base[into] = values
    return floats(
        base + np.bincount(into, weight * (values - base[into])) / np.bincount(into, weight)
    )
