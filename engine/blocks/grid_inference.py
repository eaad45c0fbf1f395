"""The grid behind a list of block centres, whose coordinates may have been rounded."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations, compress, product
from typing import NamedTuple

import numpy as np
from scipy.special import bdtrc

from ..core.arrays import Flags, Floats, Ints, distinct_rows, floats
from ..core.errors import InputError
from ..core.messages import Log, Message, listing, place
from ..core.tile_runner import abandonable
from .grid import Blocks, to_world
from .grid_axes import Axis, find_axis, regular
from .grid_azimuth import attempts
from .stated_grid import StatedGrid


class Inferred(NamedTuple):
    blocks: Blocks
    parents: Blocks | None
    """None if no block is a sub-block."""
    indices: Ints
    bench: Floats

    def part(self, rows: slice) -> Inferred:
        parents = None if self.parents is None else self.parents[rows]
        return Inferred(self.blocks[rows], parents, self.indices[rows], self.bench[rows])


@abandonable
def infer_blocks(centre: Floats, stated: StatedGrid, log: Log) -> Inferred:
    """Rounded centres and sizes are put back on the grid. Whatever fits none is refused."""
    lacking = np.ones(3, bool)
    if stated.size is not None:
        lacking &= np.isnan(stated.size).all(axis=0)
    sides = np.ones(1) if stated.size is None else stated.size[:, ~lacking]
    if not ((np.abs(centre) < 1e12).all() and ((sides > 1e-6) & (sides < 1e9)).all()):
        raise InputError("Every block needs a centre, and three sizes greater than 0.")
    if stated.parent is not None and ((stated.parent <= 1e-6) | (stated.parent >= 1e9)).any():
        raise InputError(
            "Block sizes must be greater than 0, not {size}.", size=place(stated.parent)
        )
    spaced = lacking if stated.parent is None else lacking & np.isnan(stated.parent)
    if stated.cornered and stated.azimuth is None:
        stated = replace(stated, azimuth=0.0)  # the centres of a grid do not tell its first corner
    if stated.cornered or (stated.size is not None and lacking.any()):
        stated = _with_sizes(centre, stated, lacking, spaced, log)
    if stated.cornered and stated.size is not None:
        centre = centre + to_world(stated.size / 2, np.array(stated.azimuth))
    pivot = centre[0] * (1, 1, 0) if stated.corner is None else stated.corner
    errors: list[InputError] = []
    azimuths = []
    for azimuth, noise in attempts(centre, stated):
        azimuths += [] if noise else [azimuth]
        local = to_world(centre - pivot, np.array(-azimuth))
        try:
            axes = [find_axis(local[:, k], k, stated, noise * (k < 2)) for k in range(3)]
        except InputError as error:
            errors.append(error)
            continue
        _check_frame(axes, stated, log)
        if noise:
            log.warn("The coordinates seem to be in single precision, to {step:g}.", step=2 * noise)
        found = _assembled(centre, axes, pivot, azimuth, log)
        if spaced.any() and (lacking.all() or not _varies(sides).any()):
            _check_sizes(found.indices, spaced, log)
        elif spaced.any():  # the heights vary, so only the plan can be checked
            _check_sizes(np.unique(found.indices * [1, 1, 0], axis=0), spaced, log)
        return found
    if stated.size is None:
        raise errors[0]
    return _irregular(centre, stated.size, azimuths, log)


def _varies(size: Floats) -> Flags:
    """Along which axes the sizes differ by more than their rounding."""
    return np.asarray(np.ptp(size, axis=0) > 0.002 * size.max(axis=0))


def _with_sizes(
    centre: Floats, stated: StatedGrid, lacking: Flags, spaced: Flags, log: Log
) -> StatedGrid:
    """Along an axis with no sizes, every block is a whole parent, or as long as the spacing."""
    size = np.full(centre.shape, np.nan) if stated.size is None else stated.size.copy()
    parent = np.full(3, np.nan) if stated.parent is None else stated.parent
    varies, errors = _varies(size), []
    if spaced.any() and varies[:2].any():
        raise InputError(
            "The model is sub-blocked, and has no sizes along {axes}. Export them too, or give "
            "the size.",
            axes=listing(compress("XYZ", spaced)),
        )
    plain = replace(stated, size=None, parent=np.where(lacking, parent, size.min(axis=0)))
    for azimuth, noise in attempts(centre, plain) if lacking[:2].any() else [(0.0, 0.0)]:
        local = to_world(centre - centre[0], np.array(-azimuth))
        try:
            axes = {
                k: regular(local[:, k], parent[k], "XYZ"[k], False, noise * (k < 2))
                for k in np.flatnonzero(lacking).tolist()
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
        return replace(stated, size=size, azimuth=azimuth if lacking[:2].any() else stated.azimuth)
    raise errors[0]


def _assembled(
    given: Floats, axes: list[Axis], pivot: Floats, azimuth: float, log: Log
) -> Inferred:
    start, step, index, local, size = (np.array(part).T for part in zip(*axes, strict=True))

    def placed(offsets: Floats) -> Floats:
        return floats(to_world(offsets, np.array(azimuth)) + pivot)

    centre = placed(local)
    moved = float(np.abs(centre - given).max())
    if moved > 1e-5:
        log.info(
            "Rounded centres were put on the grid, and moved by at most {moved:.2g}.", moved=moved
        )
    blocks = Blocks(centre if moved > 1e-5 else given, size.round(12), azimuth)
    # Indices count from a stated corner if no block is behind it, or else from the first block.
    first = np.where((start == 0) & (index.min(axis=0) >= 0), 0, index.min(axis=0))
    split = int((size < 0.999 * step).any(axis=1).sum())
    log.info(
        "{count:,} blocks, {split:,} of them sub-blocks, on a grid of {size} from the corner "
        "{corner}, at azimuth {azimuth:.10g}.",
        count=len(centre),
        split=split,
        size=" x ".join(f"{side:.10g}" for side in step),
        corner=place(placed(start + first * step)),
        azimuth=azimuth,
    )
    parents = Blocks(placed(start + (index + 0.5) * step), step, azimuth) if split else None
    return Inferred(
        blocks, parents, index - first, (pivot[2] + start[2] + index[:, 2] * step[2]).round(6)
    )


def _check_frame(axes: list[Axis], stated: StatedGrid, log: Log) -> None:
    """What was stated of the grid, against what the centres show."""
    off = {name: own for name, own in zip("XYZ", axes, strict=True) if own.start}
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
    _check_gaps(axes, stated, log)


def _check_gaps(axes: list[Axis], stated: StatedGrid, log: Log) -> None:
    """Blocks that never touch along an axis. Evenly so along two, their size is likely a half."""
    problems, even = [], 0
    for index, (name, axis) in enumerate(zip("XYZ", axes, strict=True)):
        apart = np.diff(np.unique(axis.cell))
        if len(apart) and apart.min() > 1:
            given = stated.parent is not None and not np.isnan(stated.parent[index])
            even += not given and (apart == apart.min()).sum() > 1
            problems.append(
                Message(
                    "The blocks are {step:g} along {axis} and at least {apart:g} apart, so none "
                    "touch.",
                    step=axis.step,
                    axis=name,
                    apart=apart.min() * axis.step,
                )
            )
    if even > 1:
        raise InputError(
            "{problem} If the columns hold half sizes, double them. If they are right, give the "
            "size too.",
            problem=problems[0],
        )
    for problem in problems:
        log.add(problem, warning=True)


def _check_sizes(cells: Ints, spaced: Flags, log: Log) -> None:
    """Sub-blocks with no sizes lie on a finer grid, where a parent would pass for a small block.

    `spaced` is the axes along which the size was taken from the spacing.
    """
    span = cells.max(axis=0) + 3
    if span.astype(float).prod() > 2**62:
        return
    strides = np.array([span[1] * span[2], span[2], 1])
    keys = (cells + 1) @ strides
    known = np.append(np.sort(keys), -1)
    beside = [
        np.any([known[np.searchsorted(known[:-1], k)] == k for k in (keys - s, keys + s)], axis=0)
        for s in strides
    ]
    alone = cells[~np.any(beside, axis=0)]
    coarse = len(alone) > 2 and (np.gcd.reduce(alone - alone[0], axis=0) != 1).sum() > 1
    parents = (coarse and len(alone) > 0.01 * len(cells)) or _on_a_coarser_grid(alone)
    if parents or not np.any(beside, axis=1)[spaced].all():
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
    spread = [axis for axis in range(3) if len(np.unique(cells[:, axis])) > 1]
    for (first, second), split in product(combinations(spread, 2), (3, 5, 7)):
        most = np.bincount(cells[:, first] % split * split + cells[:, second] % split).max()
        if split**2 * bdtrc(most - 1, len(cells), split**-2) < 1e-4 and 3 * most > len(cells):
            return True
    return False


def _irregular(centre: Floats, size: Floats, azimuths: list[float], log: Log) -> Inferred:
    """Blocks that state their sizes need no parents, if only they do not overlap."""
    from .overlaps import OverlapFinder

    clashes = []
    for azimuth in azimuths:
        blocks, overlaps = Blocks(centre, size, azimuth), OverlapFinder()
        overlaps.add(blocks)
        if (clash := overlaps.first()) is None:
            log.warn(
                "No grid of parents holds these blocks, so each stands by itself at azimuth "
                "{azimuth:g}, with its toe as its bench. Give the parents' size and a corner, or "
                "use 'Reblock'.",
                azimuth=azimuth,
            )
            low = (to_world(centre - centre[0], np.array(-azimuth)) - size / 2).round(4)
            indices = np.column_stack([distinct_rows(low[:, [k]])[1] for k in range(3)])
            return Inferred(blocks, None, indices, (centre[:, 2] - size[:, 2] / 2).round(6))
        clashes.append(clash)
    shifted, turn = OverlapFinder(), 0.0 if 0.0 in azimuths else azimuths[0]
    shifted.add(Blocks(centre + to_world(size / 2, np.array(turn)), size, turn))
    if shifted.first() is None:
        raise InputError(
            "The blocks overlap, and would not if the coordinates were their corners. If they "
            "are, say so under the advanced parameters."
        )
    raise InputError(
        "The blocks overlap, as at {place}. Check the columns of their sizes, and the azimuth. A "
        "model that dips or plunges cannot be read.",
        place=place(clashes[0]),
    )
