"""Sums over every pair of samples within a reach, by cell. No pair is ever stored.

For each leaf of the tree, the later samples in reach are copied side by side. Each of the leaf's
samples then meets them in flat loops that vectorise, and one scalar loop adds each pair to its
cell. A pair's directions are the bits of its cell, so it is added once however many it is in.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, floats
from ..core.compiled import inlined, kernel
from ..core.tile_runner import checkpoint, map_tiles
from ..geometry.box_tree import STACK, Tree, build_tree

COUNT, DISTANCE, TERM, SUM, SQUARES, LAG = range(6)
"""The columns of the sums.

`SUM` and `SQUARES` are of both ends' values, and `LAG` is x, y and z.
"""
FACETS, RINGS = 48, 48
"""Polar cells: 3 faces of a cube of 4 x 4 directions, by quarter octaves of distance."""
_RUN, _LEAF, _PARTS, _WORK = 512, 32, 16, 2e7


class Layout(IntEnum):
    LAGS = 0
    MAP = 1
    POLAR = 2


class Term(IntEnum):
    PRODUCT = 0
    """Half the product of two variables' increments."""
    RELATIVE = 1
    POWER = 2


class Cells(NamedTuple):
    """`LAGS` has `classes` of `lag` for each set of `directions`. `MAP` has 2 classes + 1 squares a
    side, of pairs at most `thickness` apart in Z."""

    layout: int
    reach: float
    lag: float
    classes: int
    directions: Floats
    """Rows of: sine and cosine of azimuth and of dip, the cosines of two tolerances, two
    bandwidths, and 0 for a wedge, 1 for a cone, 2 for any direction or 3 for the same hole."""
    thickness: float = 0.0
    term: int = 0
    power: float = 2.0
    moments: bool = False

    @property
    def size(self) -> int:
        sizes = (self.classes << len(self.directions), (2 * self.classes + 1) ** 2, FACETS * RINGS)
        return sizes[self.layout]


class _Scratch(NamedTuple):
    near: Floats
    lags: Floats
    cell: Ints
    stack: Ints


def pair_sums(
    xyz: Floats,
    values: tuple[Floats, Floats],
    hole: Floats,
    cells: Cells,
    *,
    budget: float = math.inf,
    threads: int = 0,
    progress: Callable[[float], None] = lambda share: None,
) -> Floats:
    """A row of sums for each cell.

    Past `budget` pairs, only every so many samples start pairs. The samples must be in a fixed
    order.
    """
    tree = build_tree(xyz, xyz, _LEAF)
    data = floats(np.vstack([xyz.T, *values, hole])[:, tree.order])
    some = xyz[:: 1 + len(xyz) // 300]
    near = (np.linalg.norm(some[:, None] - some, axis=2) <= cells.reach).sum() - len(some)
    stride = max(math.ceil(near / len(some) ** 2 * len(xyz) ** 2 / 2 / budget), 1)
    leaves = len(tree.box) // 2
    bounds = leaves + np.arange(_PARTS + 1) * leaves // _PARTS

    def job(part: int) -> Floats:
        sums, (leaf, past) = np.zeros((cells.size + 1, 8)), bounds[part : part + 2].tolist()
        scratch = _Scratch(
            np.empty(data.shape),
            np.empty((6, _RUN)),
            np.empty(_RUN, dtype=np.int64),
            np.empty(STACK, dtype=np.int64),
        )
        while leaf < past:
            checkpoint()
            leaf = _add_leaves(tree, data, cells, leaf, past, stride, scratch, sums)
        return sums[:-1]

    total = np.zeros((cells.size, 8))
    for part, sums in map_tiles(job, ((k, k) for k in range(_PARTS)), threads):
        total += sums
        progress((part + 1) / _PARTS)
    return total


@kernel
def _gather(tree: Tree, data: Floats, leaf: int, reach: float, s: _Scratch) -> int:
    """Copies the leaf's samples, and then those of the later leaves in reach."""
    count, depth, own = 0, 1, tree.box[leaf]
    s.stack[0] = 1
    while depth:
        depth -= 1
        node = s.stack[depth]
        box, gap = tree.box[node], 0.0
        for axis in range(3):
            gap += max(box[axis] - own[3 + axis], own[axis] - box[3 + axis], 0.0) ** 2
        if tree.span[node, 1] <= tree.span[leaf, 0] or gap > reach * reach * (1 + 1e-12):
            continue
        if 2 * node < len(tree.box):
            s.stack[depth], s.stack[depth + 1] = 2 * node + 1, 2 * node
            depth += 2
            continue
        first, last = tree.span[node]
        for row in range(len(data)):
            for k in range(last - first):
                s.near[row, count + k] = data[row, first + k]
        count += last - first
    return count


@kernel
def _add_leaves(
    tree: Tree, data: Floats, c: Cells, leaf: int, past: int, stride: int, s: _Scratch, sums: Floats
) -> int:
    """Returns the leaf at which it stopped to look at the cancel button."""
    work = 0
    while leaf < past and work < _WORK:
        first, last = tree.span[leaf]
        count = _gather(tree, data, leaf, c.reach, s)
        for head in range(-first % stride, last - first, stride):
            for start in range(head + 1, count, _RUN):
                _add_run(c, head, start, min(_RUN, count - start), s, sums)
            work += count
        leaf += 1
    return leaf


@kernel
def _differences(source: Floats, origin: float, out: Floats, n: int) -> None:
    for j in range(n):
        out[j] = source[j] - origin


@kernel
def _add_run(c: Cells, head: int, start: int, n: int, s: _Scratch, sums: Floats) -> None:
    x, y, z, d, level, term = s.lags[0], s.lags[1], s.lags[2], s.lags[3], s.lags[4], s.lags[5]
    for axis in range(3):
        _differences(s.near[axis, start:], s.near[axis, head], s.lags[axis], n)
    for j in range(n):
        d[j] = math.sqrt(x[j] * x[j] + y[j] * y[j] + z[j] * z[j])
    a, a0, cell, nowhere = s.near[3, start:], s.near[3, head], s.cell, len(sums) - 1
    _terms(c, a, a0, s.near[4, start:], s.near[4, head], term, n)
    if c.layout == Layout.LAGS:
        for j in range(n):
            level[j] = math.sqrt(x[j] * x[j] + y[j] * y[j])
        for j in range(n):
            cell[j] = int(min(np.ceil(d[j] / c.lag - 0.5), c.classes - 1))
        for k in range(len(c.directions)):
            _mark(c.directions[k], c.classes << k, s, s.near[5, start:], s.near[5, head], n)
    elif c.layout == Layout.MAP:
        _map_cells(c, s, n, nowhere)
    else:
        _polar_cells(c.reach, s, n)
    for j in range(n):
        cell[j] = cell[j] if 0 < d[j] <= c.reach else nowhere
    for j in range(n):
        at = np.uint64(cell[j])
        if at != nowhere:
            sums[at, COUNT] += 1.0
            sums[at, DISTANCE] += d[j]
            sums[at, TERM] += term[j]
            if c.moments:
                sums[at, SUM] += a[j] + a0
                sums[at, SQUARES] += a[j] * a[j] + a0 * a0
            if c.layout == Layout.POLAR:
                sums[at, LAG] += x[j]
                sums[at, LAG + 1] += y[j]
                sums[at, LAG + 2] += z[j]


@kernel
def _terms(c: Cells, a: Floats, a0: float, b: Floats, b0: float, term: Floats, n: int) -> None:
    if c.term == Term.PRODUCT:
        for j in range(n):
            term[j] = 0.5 * (a[j] - a0) * (b[j] - b0)
    elif c.term == Term.RELATIVE:
        for j in range(n):
            term[j] = 2 * ((a[j] - a0) / max(a[j] + a0, 1e-300)) ** 2
    elif c.power == 1:
        for j in range(n):
            term[j] = 0.5 * abs(a[j] - a0)
    else:
        for j in range(n):
            term[j] = 0.5 * abs(a[j] - a0) ** c.power


@inlined
def _mark(direction: Floats, bit: int, s: _Scratch, hole: Floats, own: float, n: int) -> None:
    """Adds `bit` to the cell of each pair that is in the direction."""
    x, y, z, d, level, cell = s.lags[0], s.lags[1], s.lags[2], s.lags[3], s.lags[4], s.cell
    east, north, up, flat, across, over, wide, tall, kind = direction
    if kind == 0:
        for j in range(n):
            along, aside = x[j] * east + y[j] * north, x[j] * north - y[j] * east
            ahead = level[j] if along >= 0 else -level[j]
            in_plan = (abs(along) >= across * level[j]) & (abs(aside) <= wide)
            in_section = (abs(ahead * flat + z[j] * up) >= over * d[j]) & (
                abs(z[j] * flat - ahead * up) <= tall
            )
            cell[j] += bit if in_plan & in_section else 0
    elif kind == 1:
        for j in range(n):
            along, aside = x[j] * east + y[j] * north, x[j] * north - y[j] * east
            within = (abs(aside) <= wide) & (abs(z[j] * flat - along * up) <= tall)
            cell[j] += bit if within & (abs(along * flat + z[j] * up) >= across * d[j]) else 0
    else:
        for j in range(n):
            cell[j] += bit if (kind == 2) | (hole[j] == own) else 0


@kernel
def _map_cells(c: Cells, s: _Scratch, n: int, nowhere: int) -> None:
    x, y, z = s.lags[0], s.lags[1], s.lags[2]
    for j in range(n):
        u, v = np.rint(x[j] / c.lag), np.rint(y[j] / c.lag)
        within = (max(abs(u), abs(v)) <= c.classes) & (abs(z[j]) <= c.thickness)
        s.cell[j] = (
            int((u + c.classes) * (2 * c.classes + 1) + v + c.classes) if within else nowhere
        )


@kernel
def _polar_cells(reach: float, s: _Scratch, n: int) -> None:
    """Also turns each lag to the positive side of its face, so that lags can be averaged."""
    x, y, z, d = s.lags[0], s.lags[1], s.lags[2], s.lags[3]
    for j in range(n):
        u, v, w = x[j], y[j], z[j]
        on_x, on_y = (abs(u) >= abs(v)) & (abs(u) >= abs(w)), abs(v) >= abs(w)
        main = u if on_x else v if on_y else w
        p, q = (v if on_x else u), (w if on_x | on_y else v)
        sign, inverse = (1.0 if main >= 0 else -1.0), 1.9999 / (main if main != 0 else 1.0)
        facet = (
            (0 if on_x else 16 if on_y else 32) + 4 * int(p * inverse + 2) + int(q * inverse + 2)
        )
        # The exponent and first two bits of a double are its quarter octave.
        ring = int(np.float64(d[j] / reach).view(np.int64) >> 50) - (1023 * 4 - RINGS)
        s.cell[j] = min(max(ring, 0), RINGS - 1) * FACETS + facet
        x[j], y[j], z[j] = sign * u, sign * v, sign * w
