"""Significant intercepts, as exploration results are published.

They are picked by the rule of `InterceptRules`, with two differences from the intercepts that a
vein is modelled from. An intercept never takes wall rock to reach the least length. And all core
with no assay counts as 0, even if it was lost, so that a gap can only lower a grade.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ..core.arrays import Flags, Floats, Ints, floats, ints, run_starts
from ..core.errors import InputError
from ..core.tile_runner import checkpoint
from ..drillholes.database import Drillholes
from ..drillholes.intervals import Sorted
from ..drillholes.tables import Intervals
from ..drillholes.unassayed_core import Unassayed, whole_core
from .endings import Ending
from .intercepts import InterceptRules

_AT_THE_END = 0.1
"""How far the last assay may stop short of a hole's stated depth, which is often rounded."""
_HIGH_GRADE = 2.0
"""The usual cutoff of the higher-grade parts, over the mean grade of the intercepts."""


@dataclass(frozen=True, eq=False)
class SignificantIntercepts:
    """Intercepts in order of hole and depth, each followed by the higher-grade parts within it."""

    hole: Ints
    table: Intervals
    """Their depths, and their mean grades by length. A grade with no assay at all is NaN."""
    parent: Ints
    """The row of the intercept that each row lies in. For a whole intercept, that is its own."""
    unassayed: Mapping[str, Floats]
    """By grade, the length that has no value."""
    ending: Ints
    """An `Ending` for each row."""
    grade: str
    """The one that the cutoffs apply to."""
    diluted: tuple[str, ...]
    """The grades that count as 0 where they have no value. Others, such as density, do not."""
    rules: InterceptRules
    """With the one length of internal waste that was used in every hole."""
    high_cutoff: float | None
    assayed_holes: Ints
    """The holes that have a value of the grade anywhere."""

    @property
    def is_whole(self) -> Flags:
        """Whether each row is an intercept, and not a part that one includes."""
        return np.asarray(self.parent == np.arange(len(self.parent)))

    @property
    def metal(self) -> Floats:
        """Each row's length times its grade."""
        return floats(self.table.length * self.table.grades[self.grade])


def significant_intercepts(
    holes: Drillholes, grade: str, rules: InterceptRules, high_cutoff: float | None = None
) -> SignificantIntercepts:
    """Picks every hole's intercepts of `grade`, and averages all the holes' grades over them.

    Parts that reach `high_cutoff` are picked within each by the same rules. With None that is a
    round number near twice the intercepts' mean grade, and with 0 there are no such parts.
    """
    if high_cutoff and high_cutoff <= rules.cutoff:
        raise InputError("The cutoff of the included parts must be over the cutoff, or 0 for none.")
    core = whole_core(holes, Unassayed({}))
    values = core.table.grades[grade]
    waste = rules.longest_waste(core.table.length, values)
    rules = replace(rules, dilute=False, waste=round(waste, 1) if rules.waste is None else waste)
    hole_starts = np.flatnonzero(run_starts(core.hole)).tolist()
    whole = [
        picked
        for first, past in pairwise([*hole_starts, len(values)])
        for picked in _pick(core, grade, range(first, past), rules)
    ]
    if high_cutoff is None and whole:
        rows = np.concatenate(whole)
        mean = np.average(np.nan_to_num(values[rows]), weights=core.table.length[rows])
        high_cutoff = float(f"{_HIGH_GRADE * mean:.1g}")
    spans: list[range] = []
    parent: list[int] = []
    for intercept in whole:
        parts = _pick(core, grade, intercept, replace(rules, cutoff=high_cutoff or np.inf))
        family = [intercept, *(part for part in parts if part != intercept)]
        parent += [len(spans)] * len(family)
        spans += family
    diluted = tuple(name for name in core.table.grades if name in (grade, *core.table.commodities))
    table, unassayed = _averaged(core.table, spans, diluted)
    hole = core.hole[ints([span.start for span in spans])]
    return SignificantIntercepts(
        hole=hole,
        table=table,
        parent=ints(parent),
        unassayed=unassayed,
        ending=_endings(holes, core, grade, hole, table.depth_to),
        grade=grade,
        diluted=diluted,
        rules=rules,
        high_cutoff=high_cutoff or None,
        assayed_holes=np.unique(core.hole[~np.isnan(values)]),
    )


def _pick(core: Sorted, grade: str, rows: range, rules: InterceptRules) -> Iterator[range]:
    """The rows of each intercept among these rows of one hole."""
    checkpoint()
    values = np.nan_to_num(core.table.grades[grade][rows])
    if (values >= rules.cutoff).any():
        depth = np.append(core.table.depth_from[rows], core.table.depth_to[rows[-1]])
        yield from (rows[top:end] for top, end in rules.pick(depth, values))


def _averaged(
    core: Intervals, spans: list[range], diluted: tuple[str, ...]
) -> tuple[Intervals, dict[str, Floats]]:
    """Each span of rows as one interval, and the length of it that lacks each grade."""
    rows = ints([row for span in spans for row in span])
    owner = np.repeat(np.arange(len(spans)), ints([len(span) for span in spans]))
    length = core.length[rows]

    def total(amounts: Floats) -> Floats:
        return floats(np.bincount(owner, amounts, len(spans)))

    means = {}
    unassayed = {}
    for name, values in core.grades.items():
        known = ~np.isnan(values[rows])
        assayed = total(length * known)
        divisor = total(length) if name in diluted else assayed
        metal = total(length * np.nan_to_num(values[rows]))
        means[name] = metal / np.where(assayed > 0, divisor, np.nan)
        unassayed[name] = total(length * ~known)
    first = ints([span[0] for span in spans])
    last = ints([span[-1] for span in spans])
    table = Intervals(core.hole[first], core.depth_from[first], core.depth_to[last], means)
    return table, unassayed


def _endings(holes: Drillholes, core: Sorted, grade: str, hole: Ints, bottom: Floats) -> Ints:
    """The `Ending` of intercepts that stop at these depths."""
    assayed = ~np.isnan(core.table.grades[grade])
    last_assay = np.zeros(len(holes.names))
    np.maximum.at(last_assay, core.hole[assayed], core.table.depth_to[assayed])
    at_the_end = holes.has_stated_depth[hole] & (bottom >= holes.length[hole] - _AT_THE_END)
    open_ending = np.where(at_the_end, Ending.END_OF_HOLE, Ending.LAST_ASSAY)
    return ints(np.where(bottom < last_assay[hole], Ending.CLOSED, open_ending))
