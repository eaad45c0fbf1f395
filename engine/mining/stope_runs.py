"""The best runs of slices across each panel, by dynamic programming.

A slice's gain is its metal less the cutoff x its tonnes. With best[j] the most that runs within the
first j slices can gain, and `gap` the slices that must part two runs:

    best[j] = max(best[j - 1], max over i <= j - width of best[i - gap] + gain of slices i to j)

The inner maximum is carried along, so a panel takes one pass. Dilution does not move a run's walls,
or they would retreat until the dilution was ore. It is added outside them, and a run is allowed
only if it still gains with it.
"""

from __future__ import annotations

import numpy as np

from ..core.arrays import Flags, Floats, Ints, floats, ints
from ..core.compiled import kernel


def best_runs(
    gain: Floats,
    is_barred: Flags,
    starts: Ints,
    width: int,
    pillar: int,
    dilution: int = 0,
    tolerance: float = 0.0,
) -> Ints:
    """The first slice of each chosen run, and the one past its last, with the dilution, in order.

    Panel p has the slices from `starts[p]` up to `starts[p + 1]`. `width`, `pillar` and the
    `dilution` of each wall are in slices. Gains that differ by less than `tolerance` are equal.
    """
    longest = int(np.diff(starts).max(initial=0)) + 1
    sums = np.zeros((2, longest))
    marks = np.zeros((2, longest), dtype=np.int64)
    runs = np.zeros((len(gain) // width + 1, 2), dtype=np.int64)
    rules = (width, pillar + 2 * dilution, dilution)
    barred = np.ascontiguousarray(is_barred)
    count = _choose(floats(gain), barred, ints(starts), rules, float(tolerance), sums, marks, runs)
    return ints(runs[:count][runs[:count, 0].argsort()])


@kernel
def _choose(
    gain: Floats,
    is_barred: Flags,
    starts: Ints,
    rules: tuple[int, int, int],
    tolerance: float,
    sums: Floats,
    marks: Ints,
    runs: Ints,
) -> int:
    """Fills `runs`, and returns how many there are."""
    _, gap, dilution = rules
    total = sums[0]
    open_from = marks[0]
    run_start = marks[1]
    count = 0
    for panel in range(len(starts) - 1):
        first = starts[panel]
        slices = starts[panel + 1] - first
        for at in range(slices):
            total[at + 1] = total[at] + gain[first + at]
            open_from[at + 1] = at + 1 if is_barred[first + at] else open_from[at]
        end = slices - dilution
        _best_up_to_each(end, total, open_from, rules, tolerance, sums[1], run_start)
        while end > 0:
            if run_start[end] < 0:
                end -= 1
                continue
            runs[count, 0] = first + run_start[end] - dilution
            runs[count, 1] = first + end + dilution
            count += 1
            end = run_start[end] - gap
    return count


@kernel
def _best_up_to_each(
    last: int,
    total: Floats,
    open_from: Ints,
    rules: tuple[int, int, int],
    tolerance: float,
    best: Floats,
    run_start: Ints,
) -> None:
    """Fills best[j], and where the run that ends at j starts, or -1 if none ends there.

    total[j] is the gain of the first j slices, and open_from[j] is just past the last barred one.
    """
    width, gap, dilution = rules
    leader = -1
    lead = 0.0
    for end in range(1, last + 1):
        best[end] = best[end - 1]
        run_start[end] = -1
        earliest = open_from[end + dilution] + dilution
        latest = end - width
        if latest < earliest:
            continue
        offer = best[max(latest - gap, 0)] - total[latest]
        if leader < earliest or offer > lead + tolerance:
            leader = latest
            lead = offer
        if lead + total[end] <= best[end] + tolerance:
            continue
        if total[end + dilution] >= total[leader - dilution]:
            best[end] = lead + total[end]
            run_start[end] = leader
            continue
        for start in range(earliest, latest + 1):  # the leader fails with its dilution
            value = best[max(start - gap, 0)] - total[start] + total[end]
            if value > best[end] + tolerance and total[end + dilution] >= total[start - dilution]:
                best[end] = value
                run_start[end] = start
