"""The one neighbour search. Its answer is that of a scan of every sample, nearest first.

It gathers the samples in a shell of distances, sorts them and takes those that the caps allow,
then moves out to the next shell if it still has room. The previous block only suggests how thick
the first shell should be, and a shell that proves crowded is thinned as it is gathered, so the
answer depends on neither.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, floats, ints
from ..core.compiled import inlined, kernel
from ..core.errors import InputError
from ..core.sorting import shell_sort
from ..core.tile_runner import checkpoint
from ..geometry.box_tree import STACK, Tree, build_tree
from ..geometry.ellipsoid import Ellipsoid
from .rules import Pass

# A candidate is one integer: the leading bits of its squared distance, then its rank by
# coordinates. So distances that agree to 8 digits are ties, and coordinates settle them.
_RANK_BITS = 26
_RANK = 2**_RANK_BITS - 1
_ON_PLANE = 1e-9  # this near an octant's plane, or a box's face, is on it
_LEAF = 64
_BATCH_WORK = 4e9  # the sum of cubed sample counts in a batch: about 0.1 s of kriging


class SampleIndex(NamedTuple):
    tree: Tree
    xyz: Floats
    """Shape (3, n), in the tree's order."""
    samples: Floats
    """Shape (n, 3), by rank."""
    hole: Ints
    fold: Ints
    """A query may leave out the samples of one fold."""
    reach: Floats
    """The squared distance beyond which each sample does not serve."""


class PassLimits(NamedTuple):
    """A `Pass` in which every maximum is a number."""

    factor: float
    min_samples: int
    max_samples: int
    max_per_octant: int
    min_octants: int
    min_per_octant: int
    max_per_hole: int
    min_holes: int
    box: bool
    left_out: int = -1
    before: int = _RANK + 1
    """Only samples of a lower rank are taken."""


class Neighbours(NamedTuple):
    """The neighbours of a batch of blocks. A block that met no pass has none."""

    start: Ints
    """Block b's samples are `samples[start[b] : start[b + 1]]`, nearest first."""
    samples: Ints
    summary: Floats
    """A row for each block: samples, holes, pass, nearest and mean distance."""
    seen: Ints
    """How many samples the last pass tried had, enough or not."""


class Near(NamedTuple):
    """Block b's neighbours are `items[start[b] : start[b + 1]]`."""

    start: Ints
    items: Ints


def listed(batches: Iterable[Neighbours]) -> Near:
    """Several batches as one."""
    counts, items = [ints([0])], [ints([])]
    for found in batches:
        counts.append(np.diff(found.start))
        items.append(found.samples[: found.start[-1]])
    return Near(ints(np.concatenate(counts).cumsum()), ints(np.concatenate(items)))


class _Scratch(NamedTuple):
    keys: Ints
    ordered: Ints
    buckets: Ints
    octant: Ints
    in_octant: Ints
    in_hole: Ints
    stack: Ints
    gaps: Floats
    """Of the nodes on the stack."""
    leaf: Floats
    within: Ints


class Neighbourhood:
    """Samples, in order of their coordinates, indexed for a search."""

    def __init__(
        self,
        xyz: Floats,
        hole: Ints,
        ellipsoid: Ellipsoid,
        passes: list[Pass],
        box: bool,
        farthest: Floats | None = None,
    ) -> None:
        """`farthest` is how far each serves, in length units along the major axis."""
        if len(xyz) > _RANK:
            raise InputError("The search takes at most {limit:,} samples.", limit=_RANK)
        tree = build_tree(xyz, xyz, _LEAF)
        reach = np.full(len(xyz), np.inf) if farthest is None else (farthest / ellipsoid.major) ** 2
        self.index = SampleIndex(
            tree,
            floats(xyz[tree.order].T),
            floats(xyz),
            ints(hole),
            ints(hole),
            reach * (1 + _ON_PLANE),
        )
        self.ellipsoid = ellipsoid
        self.metric = floats(ellipsoid.metric)
        every = len(xyz)
        self.rules = tuple(
            PassLimits(
                float(rule.factor),
                int(rule.min_samples or 1),
                int(min(rule.max_samples or every, every)),
                int(rule.max_per_octant or every),
                int(rule.min_octants),
                int(rule.min_per_octant),
                int(rule.max_per_hole or every),
                int(rule.min_holes),
                bool(box),
            )
            for rule in passes
        )

    def batches(
        self,
        centre: Floats,
        fold: Ints | None = None,
        left_out: Ints | None = None,
        before: Ints | None = None,
        turns: Floats | None = None,
    ) -> Iterator[tuple[slice, Neighbours]]:
        """The blocks' neighbours, in batches that are small in memory and quick to estimate.

        Each block does without the samples whose `fold` is its `left_out`, and those from its
        `before` on. Its lags are first turned by its own of any `turns`.
        """
        index = self.index if fold is None else self.index._replace(fold=ints(fold))
        left_out = ints(
            np.column_stack(
                [
                    np.full(len(centre), -1) if left_out is None else left_out,
                    np.full(len(centre), _RANK + 1) if before is None else before,
                ]
            )
        )
        count = len(self.index.hole)
        keys, ordered, buckets, octant = np.empty((4, count + 2), dtype=np.int64)
        scratch = _Scratch(
            keys,
            ordered,
            buckets,
            octant,
            np.zeros(8, dtype=np.int64),
            np.zeros(count, dtype=np.int64),
            np.empty(STACK, dtype=np.int64),
            np.empty(STACK),
            np.empty((4, _LEAF)),
            np.empty(_LEAF, dtype=np.int64),
        )
        rules = floats(self.rules)
        room = max(rule.max_samples for rule in self.rules) + 2**16
        first = 0
        while first < len(centre):
            checkpoint()
            some = centre[first : first + 2048]
            found = Neighbours(
                np.zeros(len(some) + 1, dtype=np.int64),
                np.empty(room, dtype=np.int64),
                np.full((len(some), 5), np.nan),
                np.zeros(len(some), dtype=np.int64),
            )
            metrics = (
                self.metric @ turns[first : first + 2048]
                if turns is not None and len(turns)
                else self.metric[None]
            )
            done = _search_batch(index, metrics, rules, some, left_out[first:], scratch, found)
            start, samples, summary, seen = found
            yield (
                slice(first, first + done),
                Neighbours(start[: done + 1], samples, summary[:done], seen[:done]),
            )
            first += done


@kernel
def _search_batch(
    index: SampleIndex,
    metrics: Floats,
    rules: Floats,
    centre: Floats,
    left_out: Ints,
    scratch: _Scratch,
    found: Neighbours,
) -> int:
    """Searches until the blocks or the batch's room run out. Returns how many were done."""
    used, work, hint = 0, 0.0, 1e-4
    for block in range(len(centre)):
        if used > 2**16 or work > _BATCH_WORK:
            return block
        taken, at = found.samples[used:], centre[block]
        metric = metrics[min(block, len(metrics) - 1)]
        for number in range(len(rules)):
            r = rules[number]
            rule = PassLimits(
                r[0], int(r[1]), int(r[2]), int(r[3]), int(r[4]), int(r[5]), int(r[6]), int(r[7]),
                r[8] > 0, left_out[block, 0], left_out[block, 1],
            )  # fmt: skip
            count, holes, octants, hint = nearest(index, metric, rule, at, hint, scratch, taken)
            found.seen[block] = count
            if count < rule.min_samples or holes < rule.min_holes or octants < rule.min_octants:
                continue
            least, total = np.inf, 0.0
            for i in range(count):
                p = index.samples[taken[i]]
                distance = math.sqrt(
                    (p[0] - at[0]) ** 2 + (p[1] - at[1]) ** 2 + (p[2] - at[2]) ** 2
                )
                least, total = min(least, distance), total + distance
            row = found.summary[block]
            row[0], row[1], row[2], row[3], row[4] = count, holes, number + 1, least, total / count
            used, work = used + count, work + float(count) ** 3
            break
        found.start[block + 1] = used
    return len(centre)


@kernel
def nearest(
    index: SampleIndex,
    metric: Floats,
    rule: PassLimits,
    at: Floats,
    hint: float,
    s: _Scratch,
    taken: Ints,
) -> tuple[int, int, int, float]:
    """Fills `taken` for one place, with its own ellipsoid and rule.

    Returns the counts of samples, holes and informed octants, and the next query's `hint`.
    """
    limit = rule.factor**2 * (3.0 + 1e-8 if rule.box else 1.0)
    count, holes, furthest = 0, 0, 0
    inner, outer, growth = -1, min(hint * 1.2, limit), 1.5
    while True:
        wanted = _key(outer) | _RANK
        gathered, bound = _gather(index, metric, rule, at, inner, wanted, s)
        _sort(s, gathered)
        for i in range(gathered):
            sample = s.ordered[i] & _RANK
            octant, hole = s.octant[sample], index.hole[sample]
            if s.in_octant[octant] < rule.max_per_octant and s.in_hole[hole] < rule.max_per_hole:
                holes += s.in_hole[hole] == 0
                s.in_octant[octant] += 1
                s.in_hole[hole] += 1
                taken[count], furthest = sample, s.ordered[i]
                count += 1
                if count == rule.max_samples:
                    break
        whole, inner = bound == wanted, bound
        if count in (rule.max_samples, 8 * rule.max_per_octant) or (whole and outer >= limit):
            break
        if whole:
            outer, growth = min(outer * growth, limit), min(growth * 1.5, 16.0)
    octants = 0
    for octant in range(8):
        octants += s.in_octant[octant] >= max(rule.min_per_octant, 1)
        s.in_octant[octant] = 0
    for i in range(count):
        s.in_hole[index.hole[taken[i]]] = 0
    return count, holes, octants, max(_distance(furthest), 1e-30) if count else limit


@kernel
def _key(squared: float) -> int:
    return int((np.float64(squared).view(np.int64) + 2 ** (_RANK_BITS - 1)) & ~_RANK)


@kernel
def _distance(key: int) -> float:
    return float(np.int64(key & ~_RANK).view(np.float64))


@kernel
def _gather(
    index: SampleIndex,
    metric: Floats,
    rule: PassLimits,
    at: Floats,
    inner: int,
    outer: int,
    s: _Scratch,
) -> tuple[int, int]:
    """Puts in `s.keys` the samples of one shell that no cap has ruled out yet.

    Returns their count, and the shell's outer key, which is lowered if there are very many.
    """
    enough = 2 * rule.max_samples + 8
    tree, reach = index.tree, _distance(outer) * (1 + 1e-6)
    face = rule.factor * (1 + _ON_PLANE) if rule.box else np.inf
    u, v, w, squared = s.leaf[0], s.leaf[1], s.leaf[2], s.leaf[3]
    (a, b, c), (d, e, f), (g, h, j) = metric[0], metric[1], metric[2]
    m, here, count, depth = (a, b, c, d, e, f, g, h, j), (at[0], at[1], at[2]), 0, 1
    s.stack[0], s.gaps[0] = 1, 0.0
    with_room = 0
    for octant in range(8):
        with_room |= (s.in_octant[octant] < rule.max_per_octant) << octant
    while depth:
        depth -= 1
        node = s.stack[depth]
        if s.gaps[depth] > reach:
            continue
        if with_room != 255 and not _octants(tree.box, node, m, here) & with_room:
            continue
        if 2 * node < len(tree.box):
            left, right = _gap(tree.box, 2 * node, m, here), _gap(tree.box, 2 * node + 1, m, here)
            nearer = int(right < left)  # goes on top
            s.stack[depth], s.gaps[depth] = 2 * node + 1 - nearer, max(left, right)
            s.stack[depth + 1], s.gaps[depth + 1] = 2 * node + nearer, min(left, right)
            depth += 2
            continue
        first, last = tree.span[node, 0], tree.span[node, 1]
        _transform(index.xyz, first, last, metric, at, s.leaf)
        within = 0
        for i in range(last - first):  # with no branch, since half would be mispredicted
            s.within[np.uint64(within)] = i
            within += squared[i] <= reach
        for k in range(within):
            n = np.uint64(s.within[k])
            sample = tree.order[np.uint64(first) + n]
            own = np.uint64(sample)  # an unsigned index needs no test of its sign
            key = _key(squared[n]) | sample
            octant = (u[n] < -_ON_PLANE) + 2 * (v[n] < -_ON_PLANE) + 4 * (w[n] < -_ON_PLANE)
            s.keys[np.uint64(count)], s.octant[own] = key, octant
            count += (
                (key > inner)
                & (key <= outer)
                & (index.fold[own] != rule.left_out)
                & (sample < rule.before)
                & (squared[n] <= index.reach[own])
                & (max(abs(u[n]), abs(v[n]), abs(w[n])) <= face)
                & (s.in_octant[np.uint64(octant)] < rule.max_per_octant)
                & (s.in_hole[np.uint64(index.hole[own])] < rule.max_per_hole)
            )
        if count > 2 * enough:
            _sort(s, count)
            for i in range(enough):
                s.keys[i] = s.ordered[i]
            count, outer = enough, s.ordered[enough - 1]
            reach = _distance(outer) * (1 + 1e-6)
    return count, outer


@inlined
def _gap(boxes: Floats, node: int, m: tuple[float, ...], at: tuple[float, float, float]) -> float:
    """A lower bound on the squared distance to a box: that to its bounds in the metric's frame."""
    k = np.uint64(node)
    x0, y0, z0 = boxes[k, 0] - at[0], boxes[k, 1] - at[1], boxes[k, 2] - at[2]
    x1, y1, z1 = boxes[k, 3] - at[0], boxes[k, 4] - at[1], boxes[k, 5] - at[2]
    x, y, z, wide, long, tall = x0 + x1, y0 + y1, z0 + z1, x1 - x0, y1 - y0, z1 - z0
    total = 0.0
    for a, b, c in ((m[0], m[1], m[2]), (m[3], m[4], m[5]), (m[6], m[7], m[8])):
        away = abs(a * x + b * y + c * z) - (abs(a) * wide + abs(b) * long + abs(c) * tall)
        total += (away + abs(away)) ** 2
    return total / 16


@kernel
def _octants(boxes: Floats, node: int, m: tuple[float, ...], at: tuple[float, float, float]) -> int:
    """A bit for each octant that a box may reach into."""
    x0, y0, z0 = boxes[node, 0] - at[0], boxes[node, 1] - at[1], boxes[node, 2] - at[2]
    x1, y1, z1 = boxes[node, 3] - at[0], boxes[node, 4] - at[1], boxes[node, 5] - at[2]
    reached = 255
    for row, negative in ((0, 0b10101010), (3, 0b11001100), (6, 0b11110000)):
        a, b, c = m[row], m[row + 1], m[row + 2]
        middle = a * (x0 + x1) + b * (y0 + y1) + c * (z0 + z1)
        half = abs(a) * (x1 - x0) + abs(b) * (y1 - y0) + abs(c) * (z1 - z0) + 4 * _ON_PLANE
        if middle - half > 0:
            reached &= ~negative
        elif middle + half < 0:
            reached &= negative
    return reached


@kernel
def _transform(xyz: Floats, first: int, last: int, m: Floats, at: Floats, out: Floats) -> None:
    """A leaf's samples in the metric's frame, and their squared distances."""
    xs, ys, zs = xyz[0, first:last], xyz[1, first:last], xyz[2, first:last]
    (a, b, c), (d, e, f), (g, h, k) = m[0], m[1], m[2]
    cx, cy, cz = at
    for i in range(last - first):
        x, y, z = xs[i] - cx, ys[i] - cy, zs[i] - cz
        u, v, w = a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + k * z
        out[0, i], out[1, i], out[2, i], out[3, i] = u, v, w, u * u + v * v + w * w


@kernel
def _sort(s: _Scratch, count: int) -> None:
    """Sorts `keys` into `ordered`: dealt into buckets by distance, then put right by insertion."""
    if count == 0:
        return
    keys, ordered, buckets = s.keys, s.ordered, s.buckets
    least = most = keys[0]
    for i in range(count):
        least, most, buckets[i + 1] = min(least, keys[i]), max(most, keys[i]), 0
    low, width = _distance(least), _distance(most) - _distance(least)
    scale = (count - 1) / width if width > 1e-200 else 0.0
    buckets[0] = fullest = 0
    for i in range(count):
        buckets[int((_distance(keys[i]) - low) * scale) + 1] += 1
    for i in range(count):
        fullest = max(fullest, buckets[i + 1])
        buckets[i + 1] += buckets[i]
    for i in range(count):
        bucket = int((_distance(keys[i]) - low) * scale)
        ordered[buckets[bucket]] = keys[i]
        buckets[bucket] += 1
    shell_sort(ordered, count, fullest)
