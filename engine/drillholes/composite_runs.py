"""Where composites start and end: runs of one domain, cut to length."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, floats, ints, numbers_within, run_starts
from ..core.errors import InputError
from .composite_rules import Compositing, Residual
from .intervals import TOUCHING
from .traces import down_hole

MOST_COMPOSITES = 5_000_000


class Spans(NamedTuple):
    """Lengths of hole, in order and not overlapping, each with a domain or -1."""

    hole: Ints
    top: Floats
    bottom: Floats
    domain: Ints

    @classmethod
    def between(cls, places: np.ndarray) -> Spans:
        """The spans between neighbours among these `down_hole` keys, each with no domain."""
        places = np.unique(places)
        hole = ints(places.real)
        depth = floats(places.imag)
        spans = cls(hole[:-1], depth[:-1], depth[1:], np.full(len(hole[1:]), -1))
        return spans.take(hole[:-1] == hole[1:])

    @property
    def length(self) -> Floats:
        return self.bottom - self.top

    def take(self, rows: np.ndarray) -> Spans:
        return Spans(self.hole[rows], self.top[rows], self.bottom[rows], self.domain[rows])

    def holding(self, other: Spans) -> Ints:
        """Which of these spans holds the middle of each of the others, or -1."""
        if not len(self.hole):
            return np.full(len(other.hole), -1)
        middle = (other.top + other.bottom) / 2
        starts = down_hole(self.hole, self.top)
        at = np.searchsorted(starts, down_hole(other.hole, middle), "right") - 1
        return ints(np.where((self.hole[at] == other.hole) & (middle < self.bottom[at]), at, -1))

    def joined(self, gap: float = TOUCHING) -> Spans:
        """Neighbours in one domain as one span, across gaps up to this length."""
        fresh = run_starts(self.hole, self.domain) | (self.top - np.roll(self.bottom, 1) > gap)
        return self.take(fresh)._replace(bottom=self.bottom[np.roll(fresh, -1)])


def pieces(within: Spans, domains: Spans, *others: Spans) -> Spans:
    """Cuts `within` at every end of any of the spans, and gives each piece its domain."""
    ends = []
    for spans in (within, domains, *others):
        ends += [down_hole(spans.hole, spans.top), down_hole(spans.hole, spans.bottom)]
    cut = Spans.between(np.concatenate(ends))
    cut = cut.take(within.holding(cut) >= 0)
    return cut._replace(domain=np.append(domains.domain, -1)[domains.holding(cut)])


def cut_runs(runs: Spans, rule: Compositing) -> Spans:
    """The composites of each run. Dropped residuals are simply absent."""
    if runs.length.sum() / rule.length > MOST_COMPOSITES:
        raise InputError(
            "A length of {length:g} would make over {limit:,} composites. Check the length, and "
            "the deepest interval, which ends at {depth:,g}.",
            length=rule.length,
            limit=MOST_COMPOSITES,
            depth=runs.bottom.max(),
        )
    whole = np.floor((runs.length + TOUCHING) / rule.length).astype(np.int64)
    residual = runs.length - whole * rule.length
    exact = residual <= TOUCHING
    short = residual < rule.min_residual * rule.length - TOUCHING
    residual_stands_alone = ~exact & (~short | (rule.residual == Residual.KEEP))
    count = whole + residual_stands_alone
    if rule.residual != Residual.DROP:
        count = np.maximum(count, 1)
    run = np.repeat(np.arange(len(count)), count)
    number = numbers_within(count)
    step = (runs.length[run] / count[run]) if rule.residual == Residual.SPREAD else rule.length
    # Rounding keeps 3 x 0.1 on the 0.3 at which an interval ends.
    top = np.round(runs.top[run] + number * step, 9)
    bottom = np.round(runs.top[run] + (number + 1) * step, 9)
    to_the_end = number == count[run] - 1
    if rule.residual == Residual.DROP:
        to_the_end &= (exact | ~short)[run]
    top = np.where(number > 0, top, runs.top[run])
    bottom = np.where(to_the_end, runs.bottom[run], bottom)
    return Spans(runs.hole[run], top, bottom, runs.domain[run])
