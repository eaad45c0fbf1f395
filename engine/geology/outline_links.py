"""Which outlines on two neighbouring sections belong together, and how they are joined."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress

import numpy as np

from ..core.arrays import Flags, Floats, floats
from ..core.tile_runner import checkpoint
from ..geometry.linked_groups import components
from .outline_ties import Blend, Loop, Tie, centre_of, distance_inside

_LEAST_OVERLAP = 0.2  # of the border of one loop that must be inside another, to join them
_FARTHEST = 2.0  # loops that do not overlap may be joined if they are this many spacings apart
_BRANCH_OVERLAP = 0.5  # of the area of the smaller side, which a blend needs so as not to tear
_PAIR_OVERLAP = 0.8  # the same for two single loops, which ties usually join well
_STRAYING = 0.15  # of the thickness: how far ties may pass outside both loops, or inside both
_PROBES = 64  # along each side of the box in which an overlap is measured


def links(before: Sequence[Loop], after: Sequence[Loop], spacing: float) -> tuple[Flags, Floats]:
    """Which loops of one section, in rows, are joined to which of the next, in columns.

    Loops are joined if they overlap, when seen straight on or along the plunge of them all,
    whichever matches them better. Of those that are left, the nearest are joined in pairs. Also
    returns the shift of the second section in that view.
    """
    is_alike = np.equal.outer([loop.depth for loop in before], [loop.depth for loop in after])
    plunge = centre_of(after) - centre_of(before)
    shifts = (np.zeros(2), plunge)
    views = [[loop.moved(-shift) for loop in after] for shift in shifts]
    overlaps = [is_alike * _overlaps(before, view) for view in views]
    smaller = np.minimum.outer([loop.area for loop in before], [loop.area for loop in after])
    best = int(np.argmax([(overlap * smaller).sum() for overlap in overlaps]))
    is_linked = overlaps[best] >= _LEAST_OVERLAP
    is_free = is_alike & ~is_linked.any(axis=0) & ~is_linked.any(axis=1, keepdims=True)
    apart = np.full(is_linked.shape, np.inf)
    for row, column in np.argwhere(is_free):
        apart[row, column] = before[row].edges.distance(views[best][column].lining).min()
    while apart.min() <= _FARTHEST * spacing:
        row, column = np.unravel_index(apart.argmin(), apart.shape)
        is_linked[row, column] = True
        apart[row] = apart[:, column] = np.inf
    return is_linked, shifts[best]


def joins(
    before: Sequence[Loop], after: Sequence[Loop], is_linked: Flags, end_size: float
) -> list[Tie | Blend]:
    """What carries each loop to the other section, or to an end half way there."""
    rows, columns = np.nonzero(is_linked)
    group = components(len(before) + len(after), rows, len(before) + columns)
    loose_before = list(compress(before, ~is_linked.any(axis=1)))
    loose_after = list(compress(after, ~is_linked.any(axis=0)))
    made: list[Tie | Blend] = []
    for number in np.unique(group[rows]):
        checkpoint()
        start = list(compress(before, group[: len(before)] == number))
        end = list(compress(after, group[len(before) :] == number))
        blend = Blend(
            [*start, *_opening(loose_before, start, end)],
            [*end, *_opening(loose_after, end, start)],
        )
        pairs = np.column_stack([rows, columns])[group[rows] == number]
        ties = [Tie.between(before[row], after[column]) for row, column in pairs]
        made += [blend] if _is_better(blend, ties) else ties
    blended = {loop for one in made if isinstance(one, Blend) for loop in (*one.start, *one.end)}
    for side, loose in enumerate((loose_before, loose_after)):
        made += [Tie.ending(loop, end_size, (side, 0.5)) for loop in loose if loop not in blended]
    return made


def _opening(loose: Sequence[Loop], own: Sequence[Loop], others: Sequence[Loop]) -> list[Loop]:
    """The `loose` holes in some loops that open to the outside of those on the other section."""
    return [
        hole
        for hole in loose
        if hole.depth == own[0].depth + 1
        and np.median(distance_inside(own, hole.lining)) > 0
        and distance_inside(others, hole.lining).min() < 0
    ]


def _is_better(blend: Blend, ties: Sequence[Tie]) -> bool:
    """Whether a blend joins some loops better than ties do.

    Ties keep corners and thin walls. But where shapes differ much, they stray from both outlines.
    """
    shared = _shared_area(blend.start, blend.end)
    if len(blend.start) + len(blend.end) > 2:
        return shared >= _BRANCH_OVERLAP
    middle = ties[0].patch_at(0.5).loops[0]
    inside = [distance_inside(loops, middle.xy) for loops in (blend.start, blend.end)]
    strayed = max(np.min(inside, axis=0).max(), -np.max(inside, axis=0).min())
    thickness = 2 * middle.area / np.hypot(*np.diff(middle.xy, axis=0).T).sum()
    return shared >= _PAIR_OVERLAP and bool(strayed > _STRAYING * thickness)


def _shared_area(one: Sequence[Loop], other: Sequence[Loop]) -> float:
    """The share of the smaller of two sets of loops that is inside the larger."""
    smaller, larger = sorted((one, other), key=lambda loops: sum(loop.area for loop in loops))
    xy = np.vstack([loop.xy for loop in smaller])
    steps = (np.indices((_PROBES, _PROBES)).reshape(2, -1).T + 0.5) / _PROBES
    probes = xy.min(axis=0) + steps * np.ptp(xy, axis=0)
    probes = probes[distance_inside(smaller, probes) > 0]
    return float((distance_inside(larger, probes) > 0).sum() / max(len(probes), 1))


def _overlaps(before: Sequence[Loop], after: Sequence[Loop]) -> Floats:
    """For each pair, the greater share of either's border that is inside the other."""
    return np.maximum(_shares_inside(before, after), _shares_inside(after, before).T)


def _shares_inside(loops: Sequence[Loop], others: Sequence[Loop]) -> Floats:
    checkpoint()
    linings = np.vstack([other.lining for other in others])
    inside = [loop.edges.surround(linings).reshape(len(others), -1) for loop in loops]
    return floats(np.mean(inside, axis=2))
