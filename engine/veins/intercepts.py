"""Intercepts down the holes, by cutoff, least width and internal waste."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, Ints, floats, labels, run_starts
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..core.tile_runner import checkpoint
from ..drillholes.database import Drillholes
from ..drillholes.intervals import TOUCHING
from ..drillholes.tables import Intervals
from ..drillholes.unassayed_core import Unassayed, whole_core

_SHORT_WASTE = (3.0, 6.1)
"""The least and the most, in metres, that is bridged by default."""
_CHORD_TOLERANCE = 0.1  # how far a line of barren core may stray from its hole


@dataclass(frozen=True)
class InterceptRules:
    """The rules that an intercept obeys: it averages at least `cutoff` over at least `width`.

    The cutoff is in the grade's unit. Lengths are down the hole, in the unit of its depths, which
    is `unit` metres. No run of internal waste is longer than `waste`. With None, that is twice the
    median length of the hole's ore samples, but from 3 m to 20 ft.

    With `dilute`, a narrow intercept may take wall rock to reach the width. Core of unknown grade
    counts in a run of waste, but neither in the average nor towards the width.
    """

    cutoff: float
    width: float = 0.0
    waste: float | None = None
    dilute: bool = True
    unit: float = 1.0

    def __post_init__(self) -> None:
        if not (self.cutoff > 0 and self.width >= 0 and (self.waste or 0) >= 0):
            raise InputError("The cutoff must be over 0, and the width and the waste 0 or more.")

    def longest_waste(self, length: Floats, grade: Floats) -> float:
        """The longest run of waste that is bridged, among samples of these lengths and grades."""
        if self.waste is not None:
            return self.waste
        ore = length[grade >= self.cutoff]
        two_samples = 2 * self.unit * np.median(ore) if len(ore) else 0.0
        return float(np.clip(two_samples, *_SHORT_WASTE)) / self.unit

    def pick(self, depth: Floats, grade: Floats) -> list[tuple[int, int]]:
        """Picks one hole's intercepts, each as the indices in `depth` of its top and its bottom.

        `depth` has the bounds of intervals that touch. Of all the sets of intercepts that obey the
        rules, dynamic programming finds the one that holds most ore, then has fewest intercepts,
        and then least waste. So drilling from the other side would give the same.
        """
        ore = grade >= self.cutoff
        length = np.diff(depth)
        assayed = np.where(np.isnan(grade), 0, length)
        metal = np.nan_to_num(grade) * length
        # Sums from the collar down to each bound.
        gain = np.append(0, (metal - self.cutoff * assayed).cumsum())
        ore_metal = np.append(0, (metal * ore).cumsum())
        measured = np.append(0, assayed.cumsum())
        part = self._parts(depth, grade)
        mineralised = np.append(np.flatnonzero(ore), len(ore))
        first_ore = mineralised[np.searchsorted(mineralised, np.arange(len(depth)))]

        best = np.zeros((len(depth), 3))  # the three scores of the best set above each bound
        top_of = np.full(len(depth), -1)  # the top of its intercept that ends there, if one does
        last_ore = -1
        for end in range(1, len(depth)):
            best[end] = best[end - 1]
            if ore[end - 1]:
                last_ore = end - 1
            elif last_ore < 0 or not self.dilute:
                continue
            tops = np.flatnonzero(
                (first_ore[:end] <= last_ore) & (part[first_ore[:end]] == part[last_ore])
            )
            wide = measured[end] - measured[tops] >= self.width - TOUCHING
            tops = tops[wide & (gain[end] - gain[tops] >= -1e-9) & (ore[tops] | self.dilute)]
            if len(tops):
                added = (
                    ore_metal[end] - ore_metal[tops],
                    -np.ones(len(tops)),
                    gain[end] - gain[tops],
                )
                scores = best[tops] + np.column_stack(added)
                winner = np.lexsort(scores.round(7).T[::-1])[-1]
                if scores[winner].round(7).tolist() > best[end].round(7).tolist():
                    best[end] = scores[winner]
                    top_of[end] = tops[winner]
        return _traced_back(top_of)

    def _parts(self, depth: Floats, grade: Floats) -> Ints:
        """Numbers each bound by the runs of waste above it that are too long to bridge.

        An intercept may end in such a run, but not cross it.
        """
        ore = grade >= self.cutoff
        bounds = np.append(np.flatnonzero(run_starts(ore)), len(ore))
        too_long = np.diff(depth[bounds]) > self.longest_waste(np.diff(depth), grade) + TOUCHING
        barred = np.repeat(~ore[bounds[:-1]] & too_long, np.diff(bounds))
        return np.append(0, (barred & ~np.append(barred[1:], False)).cumsum())


def pick_intercepts(
    holes: Drillholes, name: str, rules: InterceptRules, unassayed: Unassayed | None = None
) -> Intervals:
    """Divides each hole into ore and waste by the grade `name`, from its collar to its toe.

    The result has the code `domain`, which is ore or waste. An intercept has its mean grade by
    length, and a `rank` that is 1 for the one with most metal in its hole. Waste has neither. A
    hole with no value of the grade is left out.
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


def describe_intercepts(holes: Drillholes, name: str, picked: Intervals, log: Log) -> None:
    """Logs what was picked and which holes have nothing. It is an error if none has anything."""
    ore = picked.codes["domain"] == "ore"
    if not ore.any():
        raise InputError(
            "No intercept meets the rules. The highest assay is {most:g}. Lower the cutoff or "
            "the width.",
            most=np.nanmax(holes.given.grades[name], initial=0),
        )
    log.info(
        "{count:,} intercepts in {holes:,} holes: a length of {length:,.1f} at {grade:.4g}.",
        count=int(ore.sum()),
        holes=len(set(picked.hole[ore])),
        length=picked.length[ore].sum(),
        grade=np.average(picked.grades[name][ore], weights=picked.length[ore]),
    )
    if barren := sorted(set(picked.hole) - set(picked.hole[ore])):
        log.info("These holes have none: {holes}.", holes=listing(barren))
    if unassayed := sorted(set(holes.names[holes.collared]) - set(picked.hole)):
        log.info(
            "These holes have no value of '{name}', so are neither ore nor waste: {holes}.",
            name=name,
            holes=listing(unassayed),
        )


def barren_core(
    holes: Drillholes,
    name: str,
    picked: Intervals,
    unassayed: Unassayed | None = None,
    *,
    beside_ore: bool = False,
) -> dict[str, list[Floats]]:
    """Traces the assayed core of each hole in which `pick_intercepts` found no intercept.

    It gives, by the hole's name, a line of x, y and z for each stretch whose grade is known.
    With `beside_ore` it also traces the waste of the other holes, since a hole that meets one vein
    may miss the next.
    """
    ore = picked[np.flatnonzero(picked.codes["domain"] == "ore")]
    barren = {}
    for hole, depth, grade in _holes_with(holes, name, unassayed):
        rows = ore.hole == holes.names[hole]
        if rows.any() and not beside_ore:
            continue
        bounds = np.union1d(depth, [ore.depth_from[rows], ore.depth_to[rows]])
        middles = (bounds[:-1] + bounds[1:]) / 2
        in_ore = (middles[:, None] > ore.depth_from[rows]) & (middles[:, None] < ore.depth_to[rows])
        is_waste = ~np.isnan(grade[np.searchsorted(depth, middles) - 1]) & ~in_ore.any(axis=1)
        changes = bounds[np.flatnonzero(np.diff(is_waste, prepend=False, append=False))]
        barren[holes.names[hole]] = [core_line(holes, hole, *run) for run in changes.reshape(-1, 2)]
    return barren


def core_line(holes: Drillholes, hole: int, top: float, bottom: float) -> Floats:
    """A line of x, y and z that follows a hole between two depths."""
    return holes.traces.line(hole, bottom, top, _CHORD_TOLERANCE)


def _traced_back(top_of: Ints) -> list[tuple[int, int]]:
    """Follows the best set of intercepts up from the toe, and lists it from the collar."""
    picked = []
    end = len(top_of) - 1
    while end:
        if top_of[end] < 0:
            end -= 1
        else:
            picked.append((int(top_of[end]), end))
            end = int(top_of[end])
    return picked[::-1]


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
    interval = np.searchsorted(depth, cuts).clip(1, len(grade)) - 1
    apart = np.minimum(cuts - depth[interval], depth[interval + 1] - cuts) > 10 * TOUCHING
    finer = np.union1d(depth, cuts[apart & ~ore[interval]])
    return finer, grade[np.searchsorted(depth, finer[:-1], side="right") - 1]


def _rows(
    depth: Floats, grade: Floats, rules: InterceptRules
) -> Iterator[tuple[float, float, float, float]]:
    """Yields the top, bottom, grade and rank of one hole's intercepts and of the waste between."""
    picked = rules.pick(depth, grade)
    length = np.where(np.isnan(grade), 0, np.diff(depth))
    metals = floats([np.nan_to_num(grade[top:end]) @ length[top:end] for top, end in picked])
    ranks = np.argsort(np.argsort(-metals, kind="stable"))
    done = 0
    for (top, end), metal, rank in zip(picked, metals, ranks, strict=True):
        if top > done:
            yield depth[done], depth[top], np.nan, np.nan
        yield depth[top], depth[end], metal / length[top:end].sum(), rank + 1.0
        done = end
    if done < len(grade):
        yield depth[done], depth[-1], np.nan, np.nan
