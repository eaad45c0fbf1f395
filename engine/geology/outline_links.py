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
_BLENDED_OVERLAP = 0.5  # of the area of the smaller side, which a blend needs so as not to tear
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


def joins(before: Sequence[Loop], after: Sequence[Loop], is_linked: Flags) -> list[Tie | Blend]:
    """Ties each pair of linked loops. Branches that overlap their trunk well are blended."""
    rows, columns = np.nonzero(is_linked)
    group = components(len(before) + len(after), rows, len(before) + columns)
    made: list[Tie | Blend] = []
    for number in np.unique(group[rows]):
        checkpoint()
        start = list(compress(before, group[: len(before)] == number))
        end = list(compress(after, group[len(before) :] == number))
        pairs = np.column_stack([rows, columns])[group[rows] == number]
        if len(pairs) > 1 and _shared_area(start, end) >= _BLENDED_OVERLAP:
            made.append(Blend(start, end))
        else:
            made += [Tie.between(before[row], after[column]) for row, column in pairs]
    return made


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
