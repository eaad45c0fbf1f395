"""The grid behind a list of block centres, whose coordinates may have been rounded."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from ..core.arrays import Flags, Floats, Ints, floats, ints
from ..core.errors import InputError
from ..core.messages import Log, Message, listing, place
from ..core.pieces import distinct_values, pieces, piecewise
from ..core.tile_runner import abandonable
from .grid import Blocks, to_world
from .grid_axes import WHOLE, Axis, find_axis, regular_axis
from .grid_azimuth import azimuths_to_try
from .hidden_subblocks import refuse_hidden_subblocks
from .stated_grid import StatedGrid


class GriddedBlocks(NamedTuple):
    """Blocks in their places on a grid, with each one's parent, indices and bench."""

    blocks: Blocks
    parents: Blocks | None
    """None if no block is a sub-block."""
    indices: Ints
    """The (ix, iy, iz) of each block's parent."""
    bench: Floats
    """The elevation of the toe of each block's parent."""


Placing = Callable[[slice], GriddedBlocks]
"""Gives any slice of a model's blocks in their places, so that they need not all be in memory."""


@dataclass(frozen=True, eq=False)
class _OnAxes:
    """The `Placing` of stated blocks on a grid's three axes, which are measured from `pivot`."""

    centre: Floats
    size: Floats | None
    axes: list[Axis]
    pivot: Floats
    azimuth: float
    first: Ints | int = 0
    """The cell whose indices are 0, 0, 0."""
    moves_centres: bool = True
    has_parents: bool = False

    def __call__(self, rows: slice) -> GriddedBlocks:
        cells, centre, size = self.placed(rows)
        blocks = Blocks(centre, size.round(12), self.azimuth)
        parents = None
        if self.has_parents:
            parents = Blocks(self.world(cells + 0.5), self.step, self.azimuth)
        bench = (self.pivot[2] + self.axes[2].start + cells[:, 2] * self.axes[2].step).round(6)
        return GriddedBlocks(blocks, parents, cells - self.first, bench)

    @property
    def step(self) -> Floats:
        return floats([axis.step for axis in self.axes])

    def world(self, cells: np.ndarray) -> Floats:
        """Places that are counted in cells, as east, north and up."""
        offsets = floats([axis.start for axis in self.axes]) + cells * self.step
        return floats(to_world(offsets, np.array(self.azimuth)) + self.pivot)

    def placed(self, rows: slice) -> tuple[Ints, Floats, Floats]:
        """Some blocks' cells, centres and sizes."""
        centre = self.centre[rows]
        local = to_world(centre - self.pivot, np.array(-self.azimuth))
        cells = np.empty(local.shape, dtype=np.int64)
        size = np.empty(local.shape)
        for k, axis in enumerate(self.axes):
            cells[:, k] = axis.cells(local[:, k])
            stated_size = None if self.size is None else self.size[rows, k]
            local[:, k], size[:, k] = axis.placed(local[:, k], stated_size)
        if self.moves_centres:
            centre = to_world(local, np.array(self.azimuth)) + self.pivot
        return cells, centre, size


@abandonable
def infer_blocks(centre: Floats, stated: StatedGrid, log: Log) -> GriddedBlocks:
    """Finds the grid that a list of block centres lies on: its azimuth, block size and origin.

    Whatever `stated` gives is used, and the rest is inferred. Centres and sizes that were rounded
    are put back on the grid. Blocks with sizes that fit no grid are kept as they are, unless they
    overlap. Any other misfit raises `InputError`.
    """
    return infer_placing(centre, stated, log)(slice(None))


@abandonable
def infer_placing(centre: Floats, stated: StatedGrid, log: Log) -> Placing:
    """The same as `infer_blocks`, but the blocks are made only when a slice is asked for."""
    # The axes along which the blocks have no sizes, and those that have no parent's size either.
    unsized = np.ones(3, bool) if stated.size is None else np.isnan(stated.size).all(axis=0)
    spaced = unsized if stated.parent is None else unsized & np.isnan(stated.parent)
    sides = np.ones(1) if stated.size is None else _extremes(stated.size)[:, ~unsized]
    _refuse_absurd(centre, sides, stated.parent)
    if stated.cornered and stated.azimuth is None:
        stated = replace(stated, azimuth=0.0)  # the centres of a grid do not tell its first corner
    if stated.cornered or (stated.size is not None and unsized.any()):
        stated = _with_sizes(centre, stated, unsized, spaced, log)
    if stated.cornered and stated.size is not None:
        centre = _from_corners(centre, stated.size, stated.azimuth or 0.0)
    pivot = centre[0] * (1, 1, 0) if stated.corner is None else stated.corner
    errors: list[InputError] = []
    azimuths_tried = []
    for azimuth, noise in azimuths_to_try(centre, stated):
        if not noise:
            azimuths_tried.append(azimuth)
        noises = (noise, noise, 0.0)  # elevations are too small to lose digits
        try:
            axes = [
                find_axis(_along(centre, pivot, azimuth, k), k, stated, noises[k]) for k in range(3)
            ]
        except InputError as error:
            errors.append(error)
            continue
        _check_corner(axes, stated, log)
        placing = _OnAxes(centre, stated.size, axes, pivot, azimuth)
        survey = _surveyed(placing)
        _check_gaps(axes, survey.levels, stated, log)
        if noise:
            log.warn("The coordinates seem to be in single precision, to {step:g}.", step=2 * noise)
        placing = _settled(placing, survey, log)
        if spaced.any():
            only_plan = not unsized.all() and bool(_varies(sides).any())  # since heights vary
            refuse_hidden_subblocks(_indices(placing, only_plan), spaced, log)
        return placing
    if stated.size is None:
        raise errors[0]
    return _irregular(centre, stated.size, azimuths_tried, log)


def _extremes(table: Floats) -> Floats:
    """A row with the least value of each column, and a row with the greatest."""
    return floats([(column.min(), column.max()) for column in table.T]).T


def _along(centre: Floats, pivot: Floats, azimuth: float, axis: int) -> Floats:
    """How far each centre is from the pivot, along one axis of a grid at this azimuth."""
    turn = np.array(-azimuth)
    return floats(
        piecewise(lambda rows: to_world(centre[rows] - pivot, turn)[:, axis], len(centre))
    )


def _from_corners(corner: Floats, size: Floats, azimuth: float) -> Floats:
    """The centres of the blocks that have these least corners."""
    turn = np.array(azimuth)
    return floats(piecewise(lambda rows: corner[rows] + to_world(size[rows] / 2, turn), len(size)))


def _refuse_absurd(centre: Floats, sides: Floats, parent: Floats | None) -> None:
    if not ((np.abs(_extremes(centre)) < 1e12).all() and ((sides > 1e-6) & (sides < 1e9)).all()):
        raise InputError("Every block needs a centre, and three sizes greater than 0.")
    if parent is not None and ((parent <= 1e-6) | (parent >= 1e9)).any():
        raise InputError("Block sizes must be greater than 0, not {size}.", size=place(parent))


def _varies(size: Floats) -> Flags:
    """Along which axes the sizes differ by more than their rounding."""
    return np.asarray(np.ptp(size, axis=0) > 0.002 * size.max(axis=0))


def _with_sizes(
    centre: Floats, stated: StatedGrid, unsized: Flags, spaced: Flags, log: Log
) -> StatedGrid:
    """Fills in the sizes that are missing: those of a whole parent, or else the spacing."""
    size = np.full(centre.shape, np.nan) if stated.size is None else stated.size.copy()
    parent = np.full(3, np.nan) if stated.parent is None else stated.parent
    varies = _varies(size)
    if spaced.any() and varies[:2].any():
        raise InputError(
            "The model is sub-blocked, and has no sizes along {axes}. Export them too, or give "
            "the size.",
            axes=listing(compress("XYZ", spaced)),
        )
    as_regular = replace(stated, size=None, parent=np.where(unsized, parent, size.min(axis=0)))
    needs_azimuth = unsized[:2].any()
    errors = []
    for azimuth, noise in azimuths_to_try(centre, as_regular) if needs_azimuth else [(0.0, 0.0)]:
        noises = (noise, noise, 0.0)
        try:
            axes = {
                k: regular_axis(
                    _along(centre, centre[0], azimuth, k), parent[k], "XYZ"[k], False, noises[k]
                )
                for k in np.flatnonzero(unsized).tolist()
            }
        except InputError as error:
            errors.append(error)
            continue
        for k, axis in axes.items():
            size[:, k] = axis.step
        if spaced.any() and varies.any():
            log.info(
                "Its sizes along {axes} are taken from the spacing.",
                axes=listing(compress("XYZ", spaced)),
            )
        return replace(stated, size=size, azimuth=azimuth if needs_azimuth else stated.azimuth)
    raise errors[0]


class _Survey(NamedTuple):
    """What putting every block on the grid shows."""

    levels: list[Ints]
    """Along each axis, the cells that hold any block."""
    moved: float
    """The most that a centre moves."""
    subblock_count: int


def _surveyed(placing: _OnAxes) -> _Survey:
    levels = [ints([])] * 3
    moved = 0.0
    subblock_count = 0
    for rows in pieces(len(placing.centre)):
        cells, centre, size = placing.placed(rows)
        levels = [np.union1d(known, more) for known, more in zip(levels, cells.T, strict=True)]
        moved = max(moved, float(np.abs(centre - placing.centre[rows]).max()))
        subblock_count += int((size < WHOLE * placing.step).any(axis=1).sum())
    return _Survey(levels, moved, subblock_count)


def _settled(placing: _OnAxes, survey: _Survey, log: Log) -> _OnAxes:
    """Completes a placing by its survey. It logs the grid, and how far centres are moved."""
    moves_centres = survey.moved > 1e-5
    if moves_centres:
        log.info(
            "Rounded centres were put on the grid, and moved by at most {moved:.2g}.",
            moved=survey.moved,
        )
    # Indices count from a stated corner if no block is behind it, or else from the first block.
    lowest = ints([cells[0] for cells in survey.levels])
    first = np.where([axis.start == 0 for axis in placing.axes], np.minimum(lowest, 0), lowest)
    log.info(
        "{count:,} blocks, {split:,} of them sub-blocks, on a grid of {size} from the corner "
        "{corner}, at azimuth {azimuth:.10g}.",
        count=len(placing.centre),
        split=survey.subblock_count,
        size=" x ".join(f"{side:.10g}" for side in placing.step),
        corner=place(placing.world(first)),
        azimuth=placing.azimuth,
    )
    has_parents = survey.subblock_count > 0
    return replace(placing, first=first, moves_centres=moves_centres, has_parents=has_parents)


def _indices(placing: _OnAxes, only_plan: bool) -> Ints:
    """Every block's indices, or else those of each distinct column of blocks, with 0 for Z."""

    def indices(rows: slice) -> Ints:
        return placing.placed(rows)[0] - placing.first

    if not only_plan:
        return ints(piecewise(indices, len(placing.centre)))
    plan = distinct_values(lambda rows: indices(rows) @ (1, 1j, 0), len(placing.centre))
    return ints(np.column_stack([plan.real, plan.imag, np.zeros(len(plan))]))


def _check_corner(axes: list[Axis], stated: StatedGrid, log: Log) -> None:
    """Objects to a stated corner that is not on the grid that the centres show."""
    off = [name for name, axis in zip("XYZ", axes, strict=True) if axis.start]
    if stated.corner is not None and off:
        problem = Message(
            "The origin {corner} is not a corner of the blocks' grid, along {axes}.",
            corner=place(stated.corner),
            axes=listing(off),
        )
        if stated.binding:
            raise InputError(
                "{problem} Correct it. If the coordinates are the blocks' corners, say so under "
                "the advanced parameters.",
                problem=problem,
            )
        log.warn("{problem} It is not used.", problem=problem)


def _check_gaps(axes: list[Axis], levels: list[Ints], stated: StatedGrid, log: Log) -> None:
    """Warns of blocks that never touch along an axis.

    If the gaps are even along two axes, the sizes are probably half sizes, and are refused.
    """
    problems = []
    evenly_gapped_axes = 0
    for index, (name, axis) in enumerate(zip("XYZ", axes, strict=True)):
        apart = np.diff(levels[index])
        if len(apart) and apart.min() > 1:
            size_was_given = stated.parent is not None and not np.isnan(stated.parent[index])
            if not size_was_given and (apart == apart.min()).sum() > 1:
                evenly_gapped_axes += 1
            problems.append(
                Message(
                    "The blocks are {step:g} along {axis} and at least {apart:g} apart, so none "
                    "touch.",
                    step=axis.step,
                    axis=name,
                    apart=apart.min() * axis.step,
                )
            )
    if evenly_gapped_axes > 1:
        raise InputError(
            "{problem} If the columns hold half sizes, double them. If they are right, give the "
            "size too.",
            problem=problems[0],
        )
    for problem in problems:
        log.add(problem, warning=True)


def _irregular(centre: Floats, size: Floats, azimuths: list[float], log: Log) -> Placing:
    """Blocks that fit no grid, at the first of the azimuths at which they do not overlap."""
    clashes = []
    for azimuth in azimuths:
        clash = _first_overlap(centre, size, azimuth)
        if clash is None:
            log.warn(
                "No grid of parents holds these blocks, so each stands by itself at azimuth "
                "{azimuth:g}, with its toe as its bench. Give the parents' size and a corner, or "
                "use 'Reblock'.",
                azimuth=azimuth,
            )
            return _standing_alone(centre, size, azimuth)
        clashes.append(clash)
    azimuth = 0.0 if 0.0 in azimuths else azimuths[0]
    if _first_overlap(_from_corners(centre, size, azimuth), size, azimuth) is None:
        raise InputError(
            "The blocks overlap, and would not if the coordinates were their corners. If they "
            "are, say so under the advanced parameters."
        )
    raise InputError(
        "The blocks overlap, as at {place}. Check the columns of their sizes, and the azimuth. A "
        "model that dips or plunges cannot be read.",
        place=place(clashes[0]),
    )


def _standing_alone(centre: Floats, size: Floats, azimuth: float) -> Placing:
    """Blocks with no parents. Along each axis, their indices number the distinct low faces."""
    indices = np.empty(centre.shape, dtype=np.int64)
    for axis in range(3):
        low = (_along(centre, centre[0], azimuth, axis) - size[:, axis] / 2).round(4)
        indices[:, axis] = np.searchsorted(np.unique(low), low)

    def placing(rows: slice) -> GriddedBlocks:
        toes = (centre[rows, 2] - size[rows, 2] / 2).round(6)
        return GriddedBlocks(Blocks(centre[rows], size[rows], azimuth), None, indices[rows], toes)

    return placing


def _first_overlap(centre: Floats, size: Floats, azimuth: float) -> Floats | None:
    from .overlaps import OverlapFinder  # here, so that algorithms load without numba

    finder = OverlapFinder()
    for rows in pieces(len(centre)):
        finder.add(Blocks(centre[rows], size[rows], azimuth))
    return finder.first()
