"""The exact share of each block that is on given sides of some boundaries.

Each triangle is clipped to each column of blocks. The volume under a piece within a block is the
integral of clamp(z - toe, 0, height), which has a closed form, and these are added with the sign
of the piece's facing. There are no rays, so an edge or a vertex is no special case. Shares of
different boundaries do not multiply, so a block that several cross goes to `needles`.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints, floats, ints
from ..compiled import inlined, kernel
from ..tiles import checkpoint
from .angles import sin_cos
from .blocks import Blocks
from .needles import Box, Needles, make_needles, needle_share
from .sides import Side, share_of
from .triangles import Column, Pieces, Triangles, clip, make_pieces

_NO_SHELL, _SEVERAL = -1, -2
_CROWDED = 64  # pieces in a box, above which it is quartered before needles are used
_QUARTERINGS = 7
_LEAST_LEFT = 1e-4  # a smaller remainder is measured, since it might be only the others' error
_BATCH_WORK = 1_000_000  # pieces visited between looks at the cancel button


class Indexed(NamedTuple):
    """Boundaries in one index, and which of them are solids or are tangled."""

    triangles: Triangles
    solid: Ints
    tangled: Ints


class _Measures(NamedTuple):
    """What is known of one box, for each boundary."""

    under: Floats
    covered: Floats
    shell: Ints
    """The one shell that matters in the box, or `_NO_SHELL` or `_SEVERAL`."""
    sides: Ints
    """The side that counts, or `IGNORED` where the whole box is on it."""


class _Work(NamedTuple):
    column: Pieces
    part: Pieces
    measures: _Measures
    needles: Needles
    quarters: Floats


class _Spaces(NamedTuple):
    """Those whose shares are wanted."""

    sides: Ints
    last: Ints
    """Each one's last boundary that is not ignored, which most often rules a box out."""
    fill_space: bool


def exact_shares(limits: Indexed, sides: Ints, blocks: Blocks, fill_space: bool) -> Floats:
    """A row of shares for each row of `sides`, which has a `Side` for each boundary.

    If the rows `fill_space` with no overlap, a block's last share is what the others leave.
    """
    last = sides.shape[1] - 1 - (sides[:, ::-1] != Side.IGNORED).argmax(axis=1)
    spaces = _Spaces(sides, ints(last), fill_space)
    out, turn = (
        np.empty((len(sides), len(blocks))),
        floats(np.column_stack(sin_cos(blocks.azimuths))),
    )
    done, room = 0, 2048
    work = _work(room, sides.shape[1])
    while done < len(blocks):
        checkpoint()
        done, full = _shares(limits, spaces, blocks.centre, blocks.size, turn, done, work, out)
        if full:
            room *= 4
            work = _work(room, sides.shape[1])
    return out


def _work(room: int, boundaries: int) -> _Work:
    shell, sides = np.empty((2, boundaries), dtype=np.int64)
    return _Work(
        make_pieces(room),
        make_pieces(room),
        _Measures(np.empty(boundaries), np.empty(boundaries), shell, sides),
        make_needles(room, boundaries),
        np.empty((3 * _QUARTERINGS + 1, 5)),
    )


@inlined
def _mean_above(a: float, b: float, c: float, level: float) -> float:
    """The mean of max(z - level, 0) over a triangle whose corners are at heights a <= b <= c."""
    if level >= c:
        return 0.0
    if level > b:
        return (c - level) ** 3 / (3 * (c - a) * (c - b))
    mean = ((a - level) + (b - level) + (c - level)) / 3
    return mean if level <= a else mean + (level - a) ** 3 / (3 * (b - a) * (c - a))


@inlined
def _measure(limits: Indexed, pieces: Pieces, count: int, box: Box, m: _Measures) -> None:
    for boundary in range(len(m.under)):
        m.under[boundary], m.covered[boundary], m.shell[boundary] = 0.0, 0.0, _NO_SHELL
    toe, crest = box.toe, box.crest
    for piece in range(count):
        t, area, source = pieces.corners[piece], pieces.area[piece], pieces.source[piece]
        boundary, a, c = limits.triangles.boundary[source], t[0, 2], t[2, 2]
        crosses = a < crest and c > toe
        if crosses:
            depth = _mean_above(a, t[1, 2], c, toe) - _mean_above(a, t[1, 2], c, crest)
            m.under[boundary] += area * depth / (crest - toe)
        elif a >= crest:
            m.under[boundary] += area
        # A sheet's rim bounds the whole column beneath it, not only the block that it crosses.
        if crosses or not limits.solid[boundary]:
            m.covered[boundary] += area
            shell = limits.triangles.shell[source]
            alone = m.shell[boundary] in (_NO_SHELL, shell) and not limits.tangled[boundary]
            m.shell[boundary] = shell if alone else _SEVERAL


@inlined
def _snap(share: float, noise: float) -> float:
    return 0.0 if share < noise else 1.0 if share > 1 - noise else share


@inlined
def _combine(sides: Ints, m: _Measures, noise: float) -> float:
    """The share that counts, or NaN if the sums cannot tell."""
    result, crossing, doubtful = 1.0, 0, False
    for boundary in range(len(sides)):
        m.sides[boundary] = side = sides[boundary]
        if side == Side.IGNORED:
            continue
        if m.shell[boundary] == _SEVERAL and side != Side.NOTHING:
            doubtful = True
            continue
        share = _snap(share_of(side, m.under[boundary], m.covered[boundary]), noise)
        if share == 0:
            return 0.0
        if share == 1:
            m.sides[boundary] = Side.IGNORED.value
        else:
            result, crossing = share, crossing + 1
    return np.nan if doubtful or crossing > 1 else result


@kernel
def _relevant(limits: Indexed, sides: Ints, toe: float, pieces: Pieces, count: int) -> int:
    """Moves to the front the pieces that needles need, and counts them."""
    kept = 0
    for piece in range(count):
        boundary = limits.triangles.boundary[pieces.source[piece]]
        beneath = limits.solid[boundary] and pieces.corners[piece, 2, 2] <= toe
        if pieces.area[piece] != 0 and sides[boundary] != Side.IGNORED and not beneath:
            pieces.area[kept], pieces.source[kept] = pieces.area[piece], pieces.source[piece]
            for i, j in np.ndindex(3, 3):
                pieces.corners[kept, i, j] = pieces.corners[piece, i, j]
            kept += 1
    return kept


@kernel
def _resolve(limits: Indexed, sides: Ints, box: Box, work: _Work) -> float:
    """The share of a box that the sums could not tell, or -1 if there is no room."""
    whole, quarters = box.column, work.quarters
    row = quarters[0]
    row[0], row[1], row[2], row[3], row[4] = whole.left, whole.right, whole.front, whole.back, 0
    total, waiting = 0.0, 1
    while waiting:
        waiting -= 1
        left, right, front, back, level = quarters[waiting]
        column = Column(whole.x, whole.y, whole.sine, whole.cosine, left, right, front, back)
        part = Box(column, box.toe, box.crest)
        count = clip(limits.triangles, column, work.part)
        if count < 0:
            return -1.0
        _measure(limits, work.part, count, part, work.measures)
        share = _combine(sides, work.measures, 1e-12)
        count = _relevant(limits, work.measures.sides, box.toe, work.part, count)
        if np.isnan(share) and count > _CROWDED and level < _QUARTERINGS:
            for x0, x1 in ((left, (left + right) / 2), ((left + right) / 2, right)):
                for y0, y1 in ((front, (front + back) / 2), ((front + back) / 2, back)):
                    row = quarters[waiting]
                    row[0], row[1], row[2], row[3], row[4] = x0, x1, y0, y1, level + 1
                    waiting += 1
            continue
        if np.isnan(share):
            share = needle_share(
                limits.triangles, work.part, count, work.measures.sides, part, 1e-10, work.needles
            )
        total += share / 4.0**level
    return total


@kernel
def _shares(
    limits: Indexed,
    spaces: _Spaces,
    centre: Floats,
    size: Floats,
    turn: Floats,
    first: int,
    work: _Work,
    out: Floats,
) -> tuple[int, bool]:
    """Fills `out` from block `first`. Returns where it stopped, and whether for lack of room."""
    column = Column(np.nan, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    m, sides, count, effort = work.measures, spaces.sides, 0, 0
    for block in range(first, len(centre)):
        if effort > _BATCH_WORK:
            return block, False
        (x, y, z), (dx, dy, dz) = centre[block], size[block]
        here = Column(x, y, turn[block, 0], turn[block, 1], -dx / 2, dx / 2, -dy / 2, dy / 2)
        if here != column:
            column, count = here, clip(limits.triangles, here, work.column)
            effort += 20 * count
            if count < 0:
                return block, True
        box = Box(column, z - dz / 2, z + dz / 2)
        # A sliver thinner than the coordinates' own rounding is no part of a block.
        noise = 1e-12 + 4e-16 * max(max(abs(x), abs(y)) / min(dx, dy), abs(z) / dz)
        _measure(limits, work.column, count, box, m)
        effort += count + len(sides)
        untold, left = 0, 1.0
        for row in range(len(sides)):
            k = spaces.last[row]
            clear = (
                m.shell[k] != _SEVERAL and share_of(sides[row, k], m.under[k], m.covered[k]) == 0
            )
            out[row, block] = share = 0.0 if clear else _combine(sides[row], m, noise)
            untold, left = (untold + 1, left) if np.isnan(share) else (untold, left - share)
        for row in range(len(sides)):
            if not np.isnan(out[row, block]):
                continue
            by_difference = spaces.fill_space and untold == 1 and left > _LEAST_LEFT
            share = left if by_difference else _resolve(limits, sides[row], box, work)
            untold, left = untold - 1, left - share
            if share < 0:
                return block, True
            out[row, block] = _snap(share, noise)
            effort += 2000 * count
    return len(centre), False
