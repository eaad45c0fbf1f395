"""Intercepts down the holes, by cutoff, least width and internal waste."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, floats, labels, run_starts
from ..drillholes.holes import Drillholes
from ..drillholes.intervals import TOUCHING
from ..drillholes.tables import Intervals
from ..errors import InputError
from ..tiles import checkpoint


@dataclass(frozen=True)
class InterceptRules:
    """An intercept averages at least `cutoff` over at least `width`, measured down the hole.

    No run of internal waste is longer than `waste`. With `dilute`, a narrow one may take wall
    rock to reach the width. Unassayed core has a grade of 0.
    """

    cutoff: float
    width: float = 0.0
    waste: float = 0.0
    dilute: bool = True

    def __post_init__(self) -> None:
        if not (self.cutoff > 0 and self.width >= 0 and self.waste >= 0):
            raise InputError("The cutoff must be over 0, and the width and the waste 0 or more.")

    def pick(self, depth: Floats, grade: Floats) -> list[tuple[int, int]]:
        """Places in `depth`, which has the bounds of intervals that touch.

        Of all the sets of intercepts that obey the rules, it finds the one that holds most ore,
        then has fewest intercepts, and then least waste. So drilling from the other side would
        give the same.
        """
        ore, length = grade >= self.cutoff, np.diff(depth)
        gain, held = (
            np.append(0, v.cumsum()) for v in ((grade - self.cutoff) * length, grade * length * ore)
        )
        starts = np.flatnonzero(run_starts(ore))
        runs = np.diff(depth[[*starts, len(ore)]])
        barred = np.repeat(
            ~ore[starts] & (runs > self.waste + TOUCHING), np.diff([*starts, len(ore)])
        )
        # An intercept may end in a barred run, but not cross it.
        part = np.append(0, (barred & ~np.append(barred[1:], False)).cumsum())
        mineralised = np.append(np.flatnonzero(ore), len(ore))
        first_ore = mineralised[np.searchsorted(mineralised, np.arange(len(depth)))]
        best, came = np.zeros((len(depth), 3)), np.full(len(depth), -1)
        last_ore = -1
        for end in range(1, len(depth)):
            best[end], last_ore = best[end - 1], end - 1 if ore[end - 1] else last_ore
            if last_ore < 0 or (last_ore < end - 1 and not self.dilute):
                continue
            tops = np.flatnonzero(
                (first_ore[:end] <= last_ore) & (part[first_ore[:end]] == part[last_ore])
            )
            wide = depth[end] - depth[tops] >= self.width - TOUCHING
            tops = tops[wide & (gain[end] - gain[tops] >= -1e-9) & (ore[tops] | self.dilute)]
            if len(tops):
                added = held[end] - held[tops], -np.ones(len(tops)), gain[end] - gain[tops]
                scores = best[tops] + np.column_stack(added)
                k = np.lexsort(scores.round(7).T[::-1])[-1]
                if scores[k].round(7).tolist() > best[end].round(7).tolist():
                    best[end], came[end] = scores[k], tops[k]
        picked, end = [], len(ore)
        while end:
            picked += [(int(came[end]), end)] * int(came[end] >= 0)
            end = int(came[end]) if came[end] >= 0 else end - 1
        return picked[::-1]


def pick_intercepts(holes: Drillholes, name: str, rules: InterceptRules) -> Intervals:
    """Every hole that has intervals, from collar to toe. `domain` is ore or waste.

    `rank` is 1 for the intercept with most metal in its hole. Waste has no rank and no grade.
    """
    hole, table = holes.intervals
    rows: list[tuple[str, float, float, float, float]] = []
    for own in (
        np.split(np.arange(len(hole)), np.flatnonzero(run_starts(hole))[1:]) if len(hole) else ()
    ):
        checkpoint()
        k, top, bottom = hole[own[0]], table.depth_from[own], table.depth_to[own]
        depth = np.unique([0, *top, *bottom, holes.length[k]])
        depth = depth[np.append(True, np.diff(depth) > TOUCHING)]
        middle = (depth[:-1] + depth[1:]) / 2
        at = np.searchsorted(top, middle) - 1
        grade = np.where(
            (at >= 0) & (middle < bottom[at]), np.nan_to_num(table.grades[name][own][at]), 0
        )
        depth, grade = _divisible(depth, grade, rules)
        rows += [(holes.names[k], *row) for row in _rows(depth, grade, rules)]
    if not rows:
        raise InputError("No hole has a usable interval.")
    names, tops, bottoms, grades, ranks = zip(*rows, strict=True)
    domain = labels(np.where(np.isnan(ranks), "waste", "ore"))
    numbers = {name: floats(grades), "rank": floats(ranks)}
    return Intervals(labels(names), floats(tops), floats(bottoms), numbers, {"domain": domain})


def _divisible(depth: Floats, grade: Floats, rules: InterceptRules) -> tuple[Floats, Floats]:
    """Cuts waste one width from each end of the ore, so that dilution takes only what it needs."""
    ore = grade >= rules.cutoff
    cuts = np.append(depth[:-1][ore] + rules.width, depth[1:][ore] - rules.width)
    cuts = np.unique(cuts[(cuts > depth[0]) & (cuts < depth[-1])].round(6))
    at = np.searchsorted(depth, cuts).clip(1, len(grade)) - 1
    apart = np.minimum(cuts - depth[at], depth[at + 1] - cuts) > 10 * TOUCHING
    finer = np.union1d(depth, cuts[apart & ~ore[at]])
    return finer, grade[np.searchsorted(depth, finer[:-1], side="right") - 1]


def _rows(
    depth: Floats, grade: Floats, rules: InterceptRules
) -> Iterator[tuple[float, float, float, float]]:
    picked, done = rules.pick(depth, grade), 0
    metals = floats([grade[a:b] @ np.diff(depth[a : b + 1]) for a, b in picked])
    for (a, b), metal, rank in zip(
        picked, metals, np.argsort(np.argsort(-metals, kind="stable")), strict=True
    ):
        if a > done:
            yield depth[done], depth[a], np.nan, np.nan
        yield depth[a], depth[b], metal / (depth[b] - depth[a]), rank + 1.0
        done = b
    if done < len(grade):
        yield depth[done], depth[-1], np.nan, np.nan
