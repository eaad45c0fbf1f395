"""The exact share of each block that is on given sides of some boundaries.

Each triangle is clipped to each column of blocks. The volume under a piece within a block is the
integral of clamp(z - toe, 0, height), which has a closed form, and these are added with the sign
of the piece's facing. There are no rays, so an edge or a vertex is no special case. Shares of
different boundaries do not multiply, so a block that several cross is left to
`convex_cells.py`.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Floats, Ints, floats, ints
from ..core.compiled import inlined, kernel
from ..core.tile_runner import checkpoint
from ..geometry.angles import sin_cos
from ..meshes.triangle_index import Column, Pieces, Triangles, clip, make_pieces
from .convex_cells import Box, Cutting, Question, add_shares, make_cutting
from .sides import Side, share_of

_NO_SHELL, _SEVERAL = -1, -2
_CROWDED = 64  # triangles in a box, above which it is quartered before it is cut into cells
_QUARTERINGS = 7  # the most times that a box is quartered
_NOISE = 1e-12  # in a share, from the sums' rounding
_BATCH_WORK = 1_000_000  # pieces visited between looks at the cancel button


class Indexed(NamedTuple):
    """Boundaries in one index, and which of them are solids or are tangled."""

    triangles: Triangles
    solid: Ints
    tangled: Ints


class _Measures(NamedTuple):
    """What is known of one box, for each boundary."""

    under: Floats
    """The share of the box that is under a surface, or in a solid."""
    covered: Floats
    """The share of the box's plan that a surface covers."""
    shell: Ints
    """The one shell that matters in the box, or `_NO_SHELL` or `_SEVERAL`."""
    undecided: Ints
    """Whether the box's cells must be tried against it."""


class _Work(NamedTuple):
    """Room for the kernels to work in, since they allocate nothing."""

    column: Pieces
    """The triangles, clipped to a block's column."""
    part: Pieces
    """The triangles, clipped to a quarter of that."""
    measures: _Measures
    untold: Ints
    """The rows whose shares of a block the sums cannot tell."""
    told: Floats
    """What the sums tell of each of those in a quarter of the block."""
    question: Question
    """Room for the largest question."""
    cutting: Cutting
    quarters: Floats
    """The quarters that wait: left, right, front, back, and how often each was quartered."""


class Spaces(NamedTuple):
    """The spaces in which the blocks' shares are wanted."""

    sides: Ints
    """A row for each, with a `Side` for each boundary."""
    last: Ints
    """Each one's last boundary that is not ignored, which most often rules a box out."""


def make_spaces(sides: Ints) -> Spaces:
    last = sides.shape[1] - 1 - (sides[:, ::-1] != Side.IGNORED.value).argmax(axis=1)
    return Spaces(sides, ints(last))


def exact_shares(indexed: Indexed, spaces: Spaces, blocks: Blocks) -> Floats:
    """A row for each block, with its share in each of the spaces."""
    out = np.empty((len(blocks), len(spaces.sides)))
    turn = floats(np.column_stack(sin_cos(blocks.azimuths)))
    done = 0
    room = 2048  # pieces of triangles in one column
    work = _make_work(room, spaces.sides)
    while done < len(blocks):
        checkpoint()
        done, full = _shares(indexed, spaces, blocks.centre, blocks.size, turn, done, work, out)
        if full:
            room *= 4
            work = _make_work(room, spaces.sides)
    return out


def _make_work(room: int, sides: Ints) -> _Work:
    rows, boundaries = sides.shape
    shell, undecided, asked_boundaries = np.empty((3, boundaries), dtype=np.int64)
    untold, asked_rows = np.empty((2, rows), dtype=np.int64)
    return _Work(
        make_pieces(room),
        make_pieces(room),
        _Measures(np.empty(boundaries), np.empty(boundaries), shell, undecided),
        untold,
        np.empty(rows),
        Question(sides, asked_rows, asked_boundaries, np.empty(room, dtype=np.int64)),
        make_cutting(room, boundaries),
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
def _measure(indexed: Indexed, pieces: Pieces, count: int, box: Box, measures: _Measures) -> None:
    """Fills `measures` for a box, by sums over the first `count` pieces in its column."""
    for boundary in range(len(measures.under)):
        measures.under[boundary] = measures.covered[boundary] = 0.0
        measures.shell[boundary] = _NO_SHELL
    toe, crest = box.toe, box.crest
    for piece in range(count):
        area, source = pieces.area[piece], pieces.source[piece]
        boundary = indexed.triangles.boundary[source]
        corners = pieces.corners[piece]
        a, b, c = corners[0, 2], corners[1, 2], corners[2, 2]
        crosses = a < crest and c > toe
        if crosses:
            depth = _mean_above(a, b, c, toe) - _mean_above(a, b, c, crest)
            measures.under[boundary] += area * depth / (crest - toe)
        elif a >= crest:
            measures.under[boundary] += area
        # A sheet's rim bounds the whole column beneath it, not only the block that it crosses.
        if crosses or not indexed.solid[boundary]:
            measures.covered[boundary] += area
            shell = indexed.triangles.shell[source]
            alone = measures.shell[boundary] in (_NO_SHELL, shell) and not indexed.tangled[boundary]
            measures.shell[boundary] = shell if alone else _SEVERAL


@inlined
def _snap(share: float, noise: float) -> float:
    """Rounds a share that is within `noise` of 0 or 1."""
    return 0.0 if share < noise else 1.0 if share > 1 - noise else share


@inlined
def _share_on_side(side: int, measures: _Measures, boundary: int, noise: float) -> float:
    """The share that is on a side of one boundary, or NaN if the sums cannot tell."""
    if side == Side.IGNORED:
        return 1.0
    if measures.shell[boundary] == _SEVERAL and side != Side.NOTHING:
        return np.nan
    return _snap(share_of(side, measures.under[boundary], measures.covered[boundary]), noise)


@kernel
def _share_on_all_sides(sides: Ints, measures: _Measures, noise: float) -> float:
    """The share that is on all these sides, or NaN if the sums cannot tell."""
    result = 1.0
    for boundary in range(len(sides)):
        share = _share_on_side(sides[boundary], measures, boundary, noise)
        if share == 0:
            return 0.0
        if share != 1:
            result = share if result == 1 else np.nan
    return result


@kernel
def _frame_question(
    indexed: Indexed, untold: Ints, box: Box, pieces: int, work: _Work
) -> tuple[int, int, int, int]:
    """Fills `work.told`, and `work.question` with what the sums of `work.part` leave open.

    Returns its counts of rows, boundaries and triangles, and of the triangles that may cut the box.
    """
    measures = work.measures
    question = work.question
    rows = boundaries = sources = cutting = 0
    for boundary in range(len(measures.undecided)):
        measures.undecided[boundary] = False
    for row in untold:
        sides = question.sides[row]
        work.told[row] = _share_on_all_sides(sides, measures, _NOISE)
        if np.isnan(work.told[row]):
            question.rows[rows] = row
            rows += 1
            for boundary in range(len(sides)):
                if measures.undecided[boundary]:
                    continue
                if _share_on_side(sides[boundary], measures, boundary, _NOISE) != 1:
                    measures.undecided[boundary] = True
                    question.boundaries[boundaries] = boundary
                    boundaries += 1
    for piece in range(pieces):
        corners, source = work.part.corners[piece], work.part.source[piece]
        boundary = indexed.triangles.boundary[source]
        beneath = indexed.solid[boundary] and corners[2, 2] <= box.toe
        listed = sources > 0 and question.sources[sources - 1] == source
        if measures.undecided[boundary] and not beneath and not listed:
            question.sources[sources] = source
            sources += 1
            cutting += corners[0, 2] < box.crest or not indexed.solid[boundary]
    return rows, boundaries, sources, cutting


@kernel
def _resolve(indexed: Indexed, untold: Ints, box: Box, work: _Work, shares: Floats) -> bool:
    """Adds to `shares` those of a box that the sums could not tell. False if there is no room."""
    whole = box.column
    quarters = work.quarters
    asked = work.question
    row = quarters[0]
    row[0], row[1], row[2], row[3], row[4] = whole.left, whole.right, whole.front, whole.back, 0
    waiting = 1
    while waiting:
        waiting -= 1
        left, right, front, back, level = quarters[waiting]
        column = Column(whole.x, whole.y, whole.sine, whole.cosine, left, right, front, back)
        part = Box(column, box.toe, box.crest)
        weight = 0.25**level
        count = clip(indexed.triangles, column, work.part)
        if count < 0:
            return False
        _measure(indexed, work.part, count, part, work.measures)
        rows, boundaries, sources, cutting = _frame_question(indexed, untold, part, count, work)
        if cutting > _CROWDED + 2 * boundaries and level < _QUARTERINGS:
            for x0, x1 in ((left, (left + right) / 2), ((left + right) / 2, right)):
                for y0, y1 in ((front, (front + back) / 2), ((front + back) / 2, back)):
                    row = quarters[waiting]
                    row[0], row[1], row[2], row[3], row[4] = x0, x1, y0, y1, level + 1
                    waiting += 1
            continue
        for space in untold:
            if not np.isnan(work.told[space]):
                shares[space] += weight * work.told[space]
        question = Question(
            asked.sides, asked.rows[:rows], asked.boundaries[:boundaries], asked.sources[:sources]
        )
        if rows and not add_shares(
            indexed.triangles, indexed.solid, question, part, weight, work.cutting, shares
        ):
            return False
    return True


@kernel
def _shares(
    indexed: Indexed,
    spaces: Spaces,
    centre: Floats,
    size: Floats,
    turn: Floats,
    first: int,
    work: _Work,
    out: Floats,
) -> tuple[int, bool]:
    """Fills `out` from block `first`. Returns where it stopped, and whether for lack of room."""
    column = Column(np.nan, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    measures = work.measures
    sides = spaces.sides
    count = effort = 0
    for block in range(first, len(centre)):
        if effort > _BATCH_WORK:
            return block, False
        (x, y, z), (dx, dy, dz) = centre[block], size[block]
        here = Column(x, y, turn[block, 0], turn[block, 1], -dx / 2, dx / 2, -dy / 2, dy / 2)
        if here != column:  # blocks of one column share its pieces
            column = here
            count = clip(indexed.triangles, here, work.column)
            effort += 20 * count
            if count < 0:
                return block, True
        box = Box(column, z - dz / 2, z + dz / 2)
        # A sliver thinner than the coordinates' own rounding is no part of a block.
        noise = _NOISE + 4e-16 * max(max(abs(x), abs(y)) / min(dx, dy), abs(z) / dz)
        _measure(indexed, work.column, count, box, measures)
        effort += count + len(sides)
        shares = out[block]
        untold = 0
        for row in range(len(sides)):
            last = spaces.last[row]
            ruled_out = _share_on_side(sides[row, last], measures, last, noise) == 0
            shares[row] = 0.0 if ruled_out else _share_on_all_sides(sides[row], measures, noise)
            if np.isnan(shares[row]):
                shares[row] = 0.0
                work.untold[untold] = row
                untold += 1
        if untold:
            if not _resolve(indexed, work.untold[:untold], box, work, shares):
                return block, True
            for row in work.untold[:untold]:
                shares[row] = _snap(shares[row], noise)
            effort += 100 * count
    return len(centre), False
