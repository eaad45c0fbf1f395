"""The grid behind a list of block centres, whose coordinates may have been rounded."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations, compress, product
from typing import NamedTuple

import numpy as np

from ..core.arrays import Flags, Floats, Ints, distinct_rows, floats
from ..core.errors import InputError
from ..core.messages import Log, Message, listing, place
from ..core.tile_runner import abandonable
from .grid import Blocks, to_world
from .grid_axes import WHOLE, Axis, find_axis, regular_axis
from .grid_azimuth import azimuths_to_try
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

    def part(self, rows: slice) -> GriddedBlocks:
        parents = None if self.parents is None else self.parents[rows]
        return GriddedBlocks(self.blocks[rows], parents, self.indices[rows], self.bench[rows])


@abandonable
def infer_blocks(centre: Floats, stated: StatedGrid, log: Log) -> GriddedBlocks:
    """Finds the grid that a list of block centres lies on: its azimuth, block size and origin.

    Whatever `stated` gives is used, and the rest is inferred. Centres and sizes that were rounded
    are put back on the grid. Blocks with sizes that fit no grid are kept as they are, unless they
    overlap. Any other misfit raises `InputError`.
    """
    # The axes along which the blocks have no sizes, and those that have no parent's size either.
    unsized = np.ones(3, bool) if stated.size is None else np.isnan(stated.size).all(axis=0)
    spaced = unsized if stated.parent is None else unsized & np.isnan(stated.parent)
    sides = np.ones(1) if stated.size is None else stated.size[:, ~unsized]
    _refuse_absurd(centre, sides, stated.parent)
    if stated.cornered and stated.azimuth is None:
        stated = replace(stated, azimuth=0.0)  # the centres of a grid do not tell its first corner
    if stated.cornered or (stated.size is not None and unsized.any()):
        stated = _with_sizes(centre, stated, unsized, spaced, log)
    if stated.cornered and stated.size is not None:
        centre = centre + to_world(stated.size / 2, np.array(stated.azimuth))
    pivot = centre[0] * (1, 1, 0) if stated.corner is None else stated.corner
    errors: list[InputError] = []
    azimuths_tried = []
    for azimuth, noise in azimuths_to_try(centre, stated):
        if not noise:
            azimuths_tried.append(azimuth)
        local = to_world(centre - pivot, np.array(-azimuth))
        noises = (noise, noise, 0.0)  # elevations are too small to lose digits
        try:
            axes = [find_axis(local[:, k], k, stated, noises[k]) for k in range(3)]
        except InputError as error:
            errors.append(error)
            continue
        _check_corner(axes, stated, log)
        _check_gaps(axes, stated, log)
        if noise:
            log.warn("The coordinates seem to be in single precision, to {step:g}.", step=2 * noise)
        inferred = _assembled(centre, axes, pivot, azimuth, log)
        if spaced.any():
            cells = inferred.indices
            if not unsized.all() and _varies(sides).any():  # heights vary, so check only the plan
                cells = np.unique(cells * [1, 1, 0], axis=0)
            _refuse_hidden_subblocks(cells, spaced, log)
        return inferred
    if stated.size is None:
        raise errors[0]
    return _irregular(centre, stated.size, azimuths_tried, log)


def _refuse_absurd(centre: Floats, sides: Floats, parent: Floats | None) -> None:
    if not ((np.abs(centre) < 1e12).all() and ((sides > 1e-6) & (sides < 1e9)).all()):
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
        local = to_world(centre - centre[0], np.array(-azimuth))
        noises = (noise, noise, 0.0)
        try:
            axes = {
                k: regular_axis(local[:, k], parent[k], "XYZ"[k], False, noises[k])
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


def _assembled(
    stated_centre: Floats, axes: list[Axis], pivot: Floats, azimuth: float, log: Log
) -> GriddedBlocks:
    """The blocks that three axes describe. It logs the grid, and how far centres were moved."""
    start, step, index, local, size = (np.array(part).T for part in zip(*axes, strict=True))

    def placed(offsets: Floats) -> Floats:
        return floats(to_world(offsets, np.array(azimuth)) + pivot)

    centre = placed(local)
    moved = float(np.abs(centre - stated_centre).max())
    if moved > 1e-5:
        log.info(
            "Rounded centres were put on the grid, and moved by at most {moved:.2g}.", moved=moved
        )
    else:
        centre = stated_centre
    blocks = Blocks(centre, size.round(12), azimuth)
    # Indices count from a stated corner if no block is behind it, or else from the first block.
    first = np.where((start == 0) & (index.min(axis=0) >= 0), 0, index.min(axis=0))
    subblock_count = int((size < WHOLE * step).any(axis=1).sum())
    log.info(
        "{count:,} blocks, {split:,} of them sub-blocks, on a grid of {size} from the corner "
        "{corner}, at azimuth {azimuth:.10g}.",
        count=len(centre),
        split=subblock_count,
        size=" x ".join(f"{side:.10g}" for side in step),
        corner=place(placed(start + first * step)),
        azimuth=azimuth,
    )
    parents = None
    if subblock_count:
        parents = Blocks(placed(start + (index + 0.5) * step), step, azimuth)
    bench = (pivot[2] + start[2] + index[:, 2] * step[2]).round(6)
    return GriddedBlocks(blocks, parents, index - first, bench)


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


def _check_gaps(axes: list[Axis], stated: StatedGrid, log: Log) -> None:
    """Warns of blocks that never touch along an axis.

    If the gaps are even along two axes, the sizes are probably half sizes, and are refused.
    """
    problems = []
    evenly_gapped_axes = 0
    for index, (name, axis) in enumerate(zip("XYZ", axes, strict=True)):
        apart = np.diff(np.unique(axis.cell))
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


def _refuse_hidden_subblocks(cells: Ints, spaced: Flags, log: Log) -> None:
    """Refuses a model with no sizes that seems to be sub-blocked.

    Its centres would lie on a finer grid, where a parent would pass for a small block that touches
    no other. `spaced` is the axes along which the size was taken from the spacing.
    """
    span = cells.max(axis=0) + 3
    if span.astype(float).prod() > 2**62:  # too many cells to number
        return
    strides = np.array([span[1] * span[2], span[2], 1])
    keys = (cells + 1) @ strides
    ordered = np.append(np.sort(keys), -1)

    def exists(wanted: Ints) -> Flags:
        return np.asarray(ordered[np.searchsorted(ordered[:-1], wanted)] == wanted)

    touches = np.array([exists(keys - stride) | exists(keys + stride) for stride in strides])
    alone = cells[~touches.any(axis=0)]
    evenly_apart = len(alone) > 2 and (np.gcd.reduce(alone - alone[0], axis=0) != 1).sum() > 1
    has_parents = (evenly_apart and len(alone) > 0.01 * len(cells)) or _on_a_coarser_grid(alone)
    if has_parents or not touches.any(axis=1)[spaced].all():
        raise InputError(
            "The blocks' size cannot be told from their centres, which have few neighbours. If the "
            "model is sub-blocked, export each block's size too. Otherwise give the size."
        )
    if len(alone):
        log.info(
            "{count:,} blocks touch no other. They lie on no coarser grid, so they are not taken "
            "for parents among sub-blocks.",
            count=len(alone),
        )


def _on_a_coarser_grid(cells: Ints) -> bool:
    """Whether far more of these cells than chance allows are the centres of one coarser grid."""
    from scipy.special import bdtrc  # here, so that algorithms load without scipy

    spread = [axis for axis in range(3) if len(np.unique(cells[:, axis])) > 1]
    for (first, second), split in product(combinations(spread, 2), (3, 5, 7)):
        most = np.bincount(cells[:, first] % split * split + cells[:, second] % split).max()
        chance = split**2 * bdtrc(most - 1, len(cells), split**-2)  # a binomial tail, for any phase
        if chance < 1e-4 and 3 * most > len(cells):
            return True
    return False


def _irregular(centre: Floats, size: Floats, azimuths: list[float], log: Log) -> GriddedBlocks:
    """Blocks that fit no grid, at the first of the azimuths at which they do not overlap."""
    clashes = []
    for azimuth in azimuths:
        blocks = Blocks(centre, size, azimuth)
        clash = _first_overlap(blocks)
        if clash is None:
            log.warn(
                "No grid of parents holds these blocks, so each stands by itself at azimuth "
                "{azimuth:g}, with its toe as its bench. Give the parents' size and a corner, or "
                "use 'Reblock'.",
                azimuth=azimuth,
            )
            low = (to_world(centre - centre[0], np.array(-azimuth)) - size / 2).round(4)
            indices = np.column_stack([distinct_rows(low[:, [k]])[1] for k in range(3)])
            return GriddedBlocks(blocks, None, indices, (centre[:, 2] - size[:, 2] / 2).round(6))
        clashes.append(clash)
    azimuth = 0.0 if 0.0 in azimuths else azimuths[0]
    from_corners = Blocks(centre + to_world(size / 2, np.array(azimuth)), size, azimuth)
    if _first_overlap(from_corners) is None:
        raise InputError(
            "The blocks overlap, and would not if the coordinates were their corners. If they "
            "are, say so under the advanced parameters."
        )
    raise InputError(
        "The blocks overlap, as at {place}. Check the columns of their sizes, and the azimuth. A "
        "model that dips or plunges cannot be read.",
        place=place(clashes[0]),
    )


def _first_overlap(blocks: Blocks) -> Floats | None:
    from .overlaps import OverlapFinder  # here, so that algorithms load without numba

    finder = OverlapFinder()
    finder.add(blocks)
    return finder.first()
