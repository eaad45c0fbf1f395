"""The grid behind a list of block centres, whose coordinates may have been rounded."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Floats, Ints, distinct_rows, floats, ints
from ..errors import InputError
from ..geometry.blocks import Blocks, to_world
from ..messages import Log, Message, listing, place
from ..tiles import checkpoint

_SLACK = 0.04
"""How far from its place a centre or a face may be, as a share of a cell."""
_FINEST = 128


@dataclass(frozen=True, eq=False)
class Stated:
    """What is known beside the centres. A parent's size along an axis may be NaN."""

    size: Floats | None = None
    """A row for each block. An axis that is not known is NaN throughout."""
    azimuth: float | None = None
    parent: Floats | None = None
    corner: Floats | None = None
    """Of any parent."""
    binding: bool = False
    """Whether a corner that does not fit is refused. If not, it is left with a warning."""
    cornered: bool = False
    """Whether the coordinates are each block's least corner, and not its centre."""


class Inferred(NamedTuple):
    blocks: Blocks
    parents: Blocks | None
    """None if no block is a sub-block."""
    indices: Ints
    bench: Floats

    def part(self, rows: slice) -> Inferred:
        parents = None if self.parents is None else self.parents[rows]
        return Inferred(self.blocks[rows], parents, self.indices[rows], self.bench[rows])


class _Axis(NamedTuple):
    start: float
    step: float
    cell: Ints
    centre: Floats
    size: Floats


def infer_blocks(centre: Floats, stated: Stated, log: Log) -> Inferred:
    """Rounded centres and sizes are put back on the grid. Whatever fits none is refused."""
    lacking = np.ones(3, bool) if stated.size is None else np.isnan(stated.size).all(axis=0)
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
    for azimuth, noise in _attempts(centre, stated):
        azimuths += [] if noise else [azimuth]
        local = to_world(centre - pivot, np.array(-azimuth))
        try:
            axes = [_axis(local[:, k], k, stated, noise * (k < 2)) for k in range(3)]
        except InputError as error:
            errors.append(error)
            continue
        _check_frame(axes, stated, log)
        if noise:
            log.warn("The coordinates seem to be in single precision, to {step:g}.", step=2 * noise)
        found = _assembled(centre, axes, pivot, azimuth, log)
        if spaced.any() and (lacking.all() or not _varies(sides).any()):
            _check_sizes(found.indices, spaced, log)
        return found
    if stated.size is None:
        raise errors[0]
    return _irregular(centre, stated.size, azimuths, log)


def _varies(size: Floats) -> Flags:
    """Along which axes the sizes differ by more than their rounding."""
    return np.asarray(np.ptp(size, axis=0) > 0.002 * size.max(axis=0))


def _with_sizes(centre: Floats, stated: Stated, lacking: Flags, spaced: Flags, log: Log) -> Stated:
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
    for azimuth, noise in _attempts(centre, plain) if lacking[:2].any() else [(0.0, 0.0)]:
        local = to_world(centre - centre[0], np.array(-azimuth))
        try:
            axes = {
                k: _regular(local[:, k], parent[k], "XYZ"[k], False, noise * (k < 2))
                for k in np.flatnonzero(lacking).tolist()
            }
        except InputError as error:
            errors.append(error)
            continue
        for k, axis in axes.items():
            size[:, k] = axis.step
        if spaced.any() and varies.any():
            log.warn(
                "Its sizes along {axes} are taken from the spacing. If it is sub-blocked that way "
                "too, its volume is too small: export each block's size.",
                axes=listing(compress("XYZ", spaced)),
            )
        return replace(stated, size=size, azimuth=azimuth if lacking[:2].any() else stated.azimuth)
    raise errors[0]


def _attempts(centre: Floats, stated: Stated) -> Iterator[tuple[float, float]]:
    """Azimuths to try, each with how far single precision may have moved a centre in plan."""
    for azimuth in _azimuths(centre, stated) if stated.azimuth is None else [stated.azimuth]:
        yield azimuth, 0.0
    single = centre[:, :2].astype(np.float32)
    steps = np.spacing(np.abs(single).max(axis=0))
    stored = np.abs(single - centre[:, :2]).max(axis=0) < 0.006
    noise = float((steps * stored).max()) / 2
    if noise > 0.05:
        for azimuth in _blurred(centre, stated) if stated.azimuth is None else [stated.azimuth]:
            yield azimuth, noise


def _blurred(centre: Floats, stated: Stated) -> Iterator[float]:
    """Azimuths from the mean line between near neighbours, where no one line is to be trusted."""
    from scipy.spatial import cKDTree

    every = centre[:, :2] - centre[0, :2]
    alike = every if stated.size is None else every[_commonest(stated.size)]
    plan = np.unique(alike.round(6) @ (1, 1j))
    if len(plan) > 4:
        xy, some = np.column_stack([plan.real, plan.imag]), slice(0, None, 1 + len(plan) // 50_000)
        lines = plan[cKDTree(xy).query(xy[some], [2, 3, 4, 5])[1]] - plan[some, None]
        step = float(np.median(np.abs(lines[:, 0])))
        turn = np.angle(np.exp(4j * np.angle(lines[np.abs(lines) < 1.3 * step])).sum()) / 4
        azimuth = _sharpened(alike, -float(np.degrees(turn)) % 90, 2 * step, 1.02)
        yield azimuth
        if stated.size is not None or stated.parent is not None:
            yield azimuth + 90


def _commonest(size: Floats) -> Flags:
    """The blocks of the commonest size in plan."""
    kind = np.unique(size[:, :2].round(3) @ (1, 1j), return_inverse=True)[1]
    return np.asarray(kind == np.bincount(kind).argmax())


def _azimuths(centre: Floats, stated: Stated) -> Iterator[float]:
    """Those of the commonest lines between neighbours in plan, and a right angle from each."""
    from scipy.spatial import cKDTree

    every = centre[:, :2] - centre[0, :2]
    alike = every if stated.size is None else every[_commonest(stated.size)]
    plan, found = np.unique(alike.round(6) @ (1, 1j)), list[float]()
    if len(plan) > 1:
        xy = np.column_stack([plan.real, plan.imag])
        some = np.arange(0, len(xy), 1 + len(xy) // 50_000)
        lines = plan[cKDTree(xy).query(xy[some], [2])[1][:, 0]] - plan[some]
        turns, near = -np.degrees(np.angle(lines)) % 90, np.abs(lines)
        for _ in range(3):
            if len(turns):
                mode = np.bincount(ints(turns.round()) % 90, 1 / near).argmax()
                off = (turns - mode + 45) % 90 - 45
                own = np.abs(off) < 1.5
                step = np.median(near[own]) if stated.size is None else stated.size[:, :2].min()
                found.append(_sharpened(every, mode + float(off[own].mean()), float(step)))
                turns, near = turns[~own], near[~own]
    for azimuth in dict.fromkeys([*found, 0.0]):
        yield azimuth
        if stated.size is not None or stated.parent is not None:
            yield azimuth + 90


def _sharpened(xy: Floats, azimuth: float, step: float, spare: float = 1.5) -> float:
    """The azimuth at which the rows and columns are straightest, to no more digits than it has."""
    plan = np.unique(xy[:: 1 + len(xy) // 400_000].round(6) @ (1, 1j))
    plan = plan[np.argsort(np.abs(plan))]

    def straightness(points: np.ndarray, angle: float) -> tuple[float, float]:
        checkpoint()
        turned, error, both, spread = points * np.exp(1j * np.radians(angle)), 0.0, 0.0, 0.0
        for own in (turned, turned * 1j):
            own = own[np.argsort(own.real)]
            line = np.append(0, (np.diff(own.real) > step / 8).cumsum())
            across, along = (
                v - (np.bincount(line, v) / np.bincount(line))[line] for v in (own.real, own.imag)
            )
            error, both, spread = (
                error + across @ across,
                both + across @ along,
                spread + along @ along,
            )
        return (error / len(points)) ** 0.5, float(np.degrees(both / spread)) if spread else 0.0

    for count in (200, 5000, len(plan), len(plan)):
        azimuth += straightness(plan[:count], azimuth)[1]
    return _simplest(azimuth, lambda angle: straightness(plan, angle)[0], spare) % 90


def _simplest(value: float, error: Callable[[float], float], spare: float = 1.5) -> float:
    """With the fewest decimals that fit about as well."""
    allowed = spare * error(value) + 1e-7
    return (
        next((r for r in (round(value, k) for k in range(9)) if error(r) <= allowed), value) + 0.0
    )


def _axis(at: Floats, k: int, stated: Stated, noise: float) -> _Axis:
    checkpoint()
    step = np.nan if stated.parent is None else float(stated.parent[k])
    if stated.size is None:
        return _regular(at, step, "XYZ"[k], stated.corner is not None, noise)
    size = stated.size[:, k]
    known, step = not np.isnan(step), float(size.max()) if np.isnan(step) else step
    if size.min() > 0.999 * step and size.max() < 1.001 * step:
        return _regular(at, step, "XYZ"[k], stated.corner is not None, noise, rounded=not known)
    low, whole = at - size / 2, size > 0.999 * size.max()
    start = 0.0 if stated.corner is not None else float(low[whole.argmax()])
    if stated.corner is None and size.max() > 0.999 * step:
        start += float(np.mean((low[whole] - start + step / 2) % step - step / 2))
    index = ints(np.floor((at - start) / step))
    faces = (np.array([low, low + size]) - start) / step - index
    blur = 1.2 * noise / step
    astray = InputError(
        "The blocks do not lie within parents of {step:g} along {axis}.", step=step, axis="XYZ"[k]
    )
    if faces.min() < -0.005 - blur or faces.max() > 1.005 + blur:
        raise astray
    seen = np.unique(faces.round(4))
    for parts in range(1, _FINEST + 1) if len(seen) < 5000 or noise else ():
        allowed = min(_SLACK, parts * (0.011 / step + 1e-4)) + parts * blur
        if np.abs(seen * parts - np.rint(seen * parts)).max() <= allowed < 0.3:
            snapped = np.rint(faces * parts) / parts
            sides = step * (snapped[1] - snapped[0])
            if (sides > 0).all() and not (noise and np.abs(sides - size).max() > 0.011):
                return _Axis(
                    start, step, index, start + step * (index + snapped.mean(axis=0)), sides
                )
    if noise:
        raise astray
    return _Axis(start, step, index, at, size)


def _regular(
    at: Floats, step: float, name: str, anchored: bool, noise: float, *, rounded: bool = False
) -> _Axis:
    levels = np.unique(at.round(6))
    if np.isnan(step) or rounded:
        step = _step(levels, step, name, noise)
    slack = _SLACK + min(noise / step, 0.1)
    offset = (levels - levels[0] + step / 2) % step - step / 2
    first = levels[0] + (offset.max() + offset.min()) / 2
    start = first - step / 2
    if anchored and abs(start / step - round(start / step)) < slack:
        start = 0.0
    index = ints(np.floor((at - start) / step))
    centre = start + (index + 0.5) * step
    if np.abs(centre - at).max() > slack * step:
        raise InputError(
            "The centres are not {step:.6g} apart along the grid's {axis}. If the model is "
            "sub-blocked, export each block's size too. If it is rotated, give its azimuth.",
            step=step,
            axis=name,
        )
    return _Axis(start, step, index, centre, np.full(len(at), step))


def _step(levels: Floats, about: float, name: str, noise: float) -> float:
    """The spacing of the levels, which is `about` if that is given and fits as well."""
    gaps = np.diff(levels)
    if np.isnan(about):
        real = np.sort(gaps[gaps > 1e-4 + 2.2 * noise])
        if not len(real):
            raise InputError("There is one level along {axis}, so give the block size.", axis=name)
        # Rounding leaves small gaps within a level, and then there is a leap to the true ones.
        leaps = np.flatnonzero((real[1:] > 10 * real[:-1]) & (real[:-1] < 0.06))
        least = real[leaps[-1] + 1] if len(leaps) else real[0]
    else:
        least = about
    level = np.append(0, (gaps > least / 4).cumsum())
    middles = np.bincount(level, levels) / np.bincount(level)
    apart = np.diff(middles)
    single = apart[apart < 1.5 * least]
    if len(middles) < 2 or not (np.isnan(about) or len(single)):
        return about
    index = np.append(0, np.rint(apart / (single.mean() if len(single) else least)).cumsum())
    fitted = float(np.polyfit(index, middles - middles[0], 1)[0])

    def error(step: float) -> float:
        return float(np.ptp(levels - index[level] * step))

    if not np.isnan(about) and (
        error(about) <= 1.5 * error(fitted) + 0.011 or abs(fitted / about - 1) > 0.005
    ):
        return about
    return _simplest(fitted, error) or fitted


def _assembled(
    given: Floats, axes: list[_Axis], pivot: Floats, azimuth: float, log: Log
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


def _check_frame(axes: list[_Axis], stated: Stated, log: Log) -> None:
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
    for name, own in zip("XYZ", axes, strict=True):
        apart = np.diff(np.unique(own.cell))
        if len(apart) and apart.min() > 1:
            log.warn(
                "The blocks are {step:g} along {axis} and at least {apart:g} apart, so none "
                "touch. If the size is wrong, so is the volume.",
                step=own.step,
                axis=name,
                apart=apart.min() * own.step,
            )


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
    if (coarse and len(alone) > 0.01 * len(cells)) or not np.any(beside, axis=1)[spaced].all():
        raise InputError(
            "The blocks' size cannot be told from their centres, which have few neighbours. If the "
            "model is sub-blocked, export each block's size too. Otherwise give the size."
        )
    if len(alone) > 0.005 * len(cells):
        log.warn(
            "{count:,} blocks touch no other. If they are parents among sub-blocks, their volume "
            "is too small: export each block's size too.",
            count=len(alone),
        )


def _irregular(centre: Floats, size: Floats, azimuths: list[float], log: Log) -> Inferred:
    """Blocks that state their sizes need no parents, if only they do not overlap."""
    from ..geometry.overlaps import Overlaps

    clashes = []
    for azimuth in azimuths:
        blocks, overlaps = Blocks(centre, size, azimuth), Overlaps()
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
    shifted, turn = Overlaps(), 0.0 if 0.0 in azimuths else azimuths[0]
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
