"""The one rule for core that has no grade.

Core with no assay in any field, in a hole that has assays, was left because it looked barren. Any
other blank says nothing of the rock, and stays missing: one beside another assay, lost core, a
hole that awaits its assays, and a metal for which the hole was never assayed. (To give that hole
zeros in its barren core, with nothing for its ore, would dilute the metal.)
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Flags, Floats, Ints, floats, labels
from ..core.errors import InputError
from .composite_runs import Spans, pieces
from .database import Drillholes
from .intervals import TOUCHING, Sorted, has_length
from .tables import Intervals
from .traces import down_hole


@dataclass(frozen=True)
class Unassayed:
    """The rule for core that has no assay.

    `grades` is the grade that barren core takes, by field and in that field's unit. Any other field
    stays missing there. Core is barren if it has no assay in any field, was not lost, and is in a
    hole that was assayed for the field. With `every_blank`, all core that lacks a value of such a
    field is barren.
    """

    grades: Mapping[str, float]
    every_blank: bool = False

    def __post_init__(self) -> None:
        if not all(map(math.isfinite, self.grades.values())):
            raise InputError("The grade for unassayed core must be a number.")

    @classmethod
    def of(cls, holes: Drillholes) -> Unassayed:
        """The default: barren core has none of any commodity."""
        return cls(dict.fromkeys(holes.given.commodities, 0.0))


@dataclass(frozen=True, eq=False)
class Core:
    """Pieces of hole, in each of which the assay is constant."""

    spans: Spans
    row: Ints
    """Each piece's row in the holes' intervals, or -1 in a gap."""
    barren: Flags
    """Whether it has no assay in any field, and was not lost."""

    @classmethod
    def cut(cls, holes: Drillholes, domains: Spans, *others: Spans) -> Core:
        """All the core, counted once, and cut also at the ends of these spans."""
        table = holes.intervals.table
        assays = spans_of(holes.intervals)
        lost = assays.take(np.zeros(len(table), dtype=bool))
        if holes.domains is not None:
            lost = spans_of(holes.domains).take(holes.domains.table.lost)
        spans = pieces(own_traces(holes, holes.collared), domains, assays, lost, *others)
        spans = spans.take(spans.length > 1e-3 * TOUCHING)
        row = assays.holding(spans)
        explained = np.append(table.assayed | table.lost, False)[row] | (lost.holding(spans) >= 0)
        explained |= _gaps_of_skipped_assays(holes, assays).holding(spans) >= 0
        return cls(spans, row, ~explained)

    def grade(self, holes: Drillholes, name: str, unassayed: Unassayed) -> tuple[Floats, Flags]:
        """Each piece's grade, and whether that is the one given to barren core."""
        hole, table = holes.intervals
        grade = np.append(table.grades[name], np.nan)[self.row]
        if name not in unassayed.grades:
            return grade, np.zeros(len(grade), dtype=bool)
        assigned = np.isnan(grade)
        if not unassayed.every_blank:
            measured_in = hole[table.assayed & ~np.isnan(table.grades[name])]
            assigned &= self.barren & np.isin(self.spans.hole, measured_in)
        grade[assigned] = unassayed.grades[name]
        return grade, assigned


def _gaps_of_skipped_assays(holes: Drillholes, assays: Spans) -> Spans:
    """The gaps that start or end at a depth of an assay whose depths make no sense."""
    given = holes.given
    skipped = given.assayed & ~has_length(given) & ~(np.abs(given.length) <= TOUCHING)
    if not skipped.any():
        return assays.take(np.zeros(len(assays.hole), dtype=bool))
    depths = [
        down_hole(holes.given_hole, depth)[skipped] for depth in (given.depth_from, given.depth_to)
    ]
    core = pieces(own_traces(holes, holes.collared), assays)
    gaps = core.take(assays.holding(core) < 0)
    ends = [np.isin(down_hole(gaps.hole, depth), depths) for depth in (gaps.top, gaps.bottom)]
    return gaps.take(np.any(ends, axis=0))


def spans_of(logged: Sorted) -> Spans:
    """The depths of these intervals, with no domain."""
    hole, table = logged
    return Spans(hole, table.depth_from, table.depth_to, np.full(len(hole), -1))


def own_traces(holes: Drillholes, which: Ints) -> Spans:
    """These holes, from the collar or from where a wedge branches, to the toe."""
    return Spans(which, holes.start[which], holes.length[which], np.full(len(which), -1))


def holes_left_out(holes: Drillholes, unassayed: Unassayed) -> Ints:
    """The holes that are not used: those with no assays, unless every blank is barren."""
    return holes.without_assays[:0] if unassayed.every_blank else holes.without_assays


def whole_core(holes: Drillholes, unassayed: Unassayed) -> Sorted:
    """The holes that have assays, with no gaps. Barren core has its grade, so NaN is unknown."""
    table = holes.intervals.table
    core = Core.cut(holes, spans_of(holes.intervals))
    hole, top, bottom, _ = core.spans
    whole = Intervals(
        holes.names[hole],
        top,
        bottom,
        {name: core.grade(holes, name, unassayed)[0] for name in table.grades},
        {name: labels([*codes, ""])[core.row] for name, codes in table.codes.items()},
        commodities=table.commodities,
        assayed=np.append(table.assayed, False)[core.row],
    )
    kept = ~np.isin(hole, holes_left_out(holes, unassayed)) & (bottom - top > TOUCHING)
    return Sorted(hole[kept], whole[np.flatnonzero(kept)])


def barren_lengths(holes: Drillholes) -> Floats:
    """The length of barren core just above each assay, and also below a hole's last."""
    hole, table = holes.logged
    core = Core.cut(holes, spans_of(holes.intervals))
    assays = np.flatnonzero(table.assayed)
    barren = core.spans.take(core.barren & np.isin(core.spans.hole, hole[assays]))
    places = down_hole(hole[assays], table.depth_from[assays])
    below = np.searchsorted(places, down_hole(barren.hole, barren.top))
    past_the_last = np.append(hole[assays], -1)[below] != barren.hole
    next_to = assays[np.where(past_the_last, below - 1, below)]
    return floats(np.bincount(next_to, barren.length, len(hole)))
