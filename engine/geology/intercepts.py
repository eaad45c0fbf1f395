"""Intercepts down the holes, by cutoff, least width and internal waste."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, floats, labels, run_starts
from ..core.errors import InputError
from ..core.tile_runner import checkpoint
from ..drillholes.database import Drillholes
from ..drillholes.intervals import TOUCHING
from ..drillholes.tables import Intervals
from ..drillholes.unassayed_core import Unassayed, whole_core

_SHORT_WASTE = (3.0, 6.1)
"""The least and the most, in metres, that is bridged by default."""


@dataclass(frozen=True)
class InterceptRules:
    """An intercept averages at least `cutoff` over at least `width`, measured down the hole.

    No run of internal waste is longer than `waste`. With None, that is two of the hole's samples of
    ore, but from 3 m to 20 ft, in depths of `unit` metres. With `dilute`, a narrow intercept may
    take wall rock to reach the width. Core of unknown grade counts in a run of waste, but neither
    in the average nor towards the width.
    """

    cutoff: float
    width: float = 0.0
    waste: float | None = None
    dilute: bool = True
    unit: float = 1.0

    def __post_init__(self) -> None:
        if not (self.cutoff > 0 and self.width >= 0 and (self.waste or 0) >= 0):
            raise InputError("The cutoff must be over 0, and the width and the waste 0 or more.")

    def longest_waste(self, depth: Floats, grade: Floats) -> float:
        """In one hole. It looks at no other, so a hole is picked alike in any company."""
        if self.waste is not None:
            return self.waste
        ore = np.diff(depth)[grade >= self.cutoff]
        two_samples = 2 * self.unit * np.median(ore) if len(ore) else 0.0
        return float(np.clip(two_samples, *_SHORT_WASTE)) / self.unit

    def pick(self, depth: Floats, grade: Floats) -> list[tuple[int, int]]:
        """Places in `depth`, which has the bounds of intervals that touch.

        Of all the sets of intercepts that obey the rules, it finds the one that holds most ore,
        then has fewest intercepts, and then least waste. So drilling from the other side would
        give the same.
        """
        ore, length = grade >= self.cutoff, np.diff(depth)
        known = np.where(np.isnan(grade), 0, length)
        metal = np.nan_to_num(grade) * length
        gain, held, measured = (
            np.append(0, v.cumsum()) for v in (metal - self.cutoff * known, metal * ore, known)
        )
        waste = self.longest_waste(depth, grade)
        starts = np.flatnonzero(run_starts(ore))
        runs = np.diff(depth[[*starts, len(ore)]])
        barred = np.repeat(~ore[starts] & (runs > waste + TOUCHING), np.diff([*starts, len(ore)]))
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
            wide = measured[end] - measured[tops] >= self.width - TOUCHING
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


def pick_intercepts(
    holes: Drillholes, name: str, rules: InterceptRules, unassayed: Unassayed | None = None
) -> Intervals:
    """Every hole that has a value of the grade, from collar to toe. `domain` is ore or waste.

    `rank` is 1 for the intercept with most metal in its hole. Waste has no rank and no grade.
    """
    rows: list[tuple[str, float, float, float, float]] = []
    for hole, depth, grade in _holes_with(holes, name, unassayed):
        depth, grade = _divisible(depth, grade, rules)
        rows += [(holes.names[hole], *row) for row in _rows(depth, grade, rules)]
    if not rows:
        raise InputError("No hole has a usable interval.")
    names, tops, bottoms, grades, ranks = zip(*rows, strict=True)
    domain = labels(np.where(np.isnan(ranks), "waste", "ore"))
    numbers = {name: floats(grades), "rank": floats(ranks)}
    return Intervals(labels(names), floats(tops), floats(bottoms), numbers, {"domain": domain})


def barren_core(
    holes: Drillholes, name: str, picked: Intervals, unassayed: Unassayed | None = None
) -> dict[str, list[Floats]]:
    """For each hole with no intercept, the lines along which its grade is known."""
    with_ore = set(picked.hole[picked.codes["domain"] == "ore"])
    barren = {}
    for hole, depth, grade in _holes_with(holes, name, unassayed):
        if holes.names[hole] in with_ore:
            continue
        known = ~np.isnan(grade)
        changes = depth[np.flatnonzero(np.diff(known, prepend=False, append=False))]
        runs = (holes.traces.chords(hole, a, b, 0.1) for a, b in changes.reshape(-1, 2))
        barren[holes.names[hole]] = [holes.traces.locate(np.full(len(d), hole), d) for d in runs]
    return barren


def _holes_with(
    holes: Drillholes, name: str, unassayed: Unassayed | None
) -> Iterator[tuple[int, Floats, Floats]]:
    """Each hole that has the grade anywhere, with the bounds of its pieces and their grades."""
    hole, core = whole_core(holes, unassayed or Unassayed.of(holes))
    for rows in np.split(np.arange(len(hole)), np.flatnonzero(run_starts(hole))[1:]):
        checkpoint()
        grade = core.grades[name][rows]
        if not np.isnan(grade).all():
            depth = np.append(core.depth_from[rows], core.depth_to[rows[-1]])
            yield int(hole[rows[0]]), depth, grade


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
    length = np.where(np.isnan(grade), 0, np.diff(depth))
    metals = floats([np.nan_to_num(grade[a:b]) @ length[a:b] for a, b in picked])
    for (a, b), metal, rank in zip(
        picked, metals, np.argsort(np.argsort(-metals, kind="stable")), strict=True
    ):
        if a > done:
            yield depth[done], depth[a], np.nan, np.nan
        yield depth[a], depth[b], metal / length[a:b].sum(), rank + 1.0
        done = b
    if done < len(grade):
        yield depth[done], depth[-1], np.nan, np.nan
