"""Compares the grades of campaigns, and of twin holes, where their samples are close together.

The means of two whole campaigns say nothing of bias, since infill is drilled in the richer ground.
Pairs of nearby samples are in the same ground, so their means should agree.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from enum import Enum
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..core.arrays import Columns, Floats, Ints, as_columns, floats, ints, labels
from ..core.messages import Log, Message, tr
from ..core.names import natural_key
from ..drillholes.composite import composite
from ..drillholes.composite_rules import Compositing
from ..drillholes.database import Drillholes
from ..drillholes.unassayed_core import Unassayed
from ..statistics.summary import correlations
from .campaigns import Grouping, find_groupings
from .paired_bias import PairedBias, paired_bias
from .sample_pairs import Pairs, nearest_pairs
from .twin_holes import Twin, find_twins

TWIN_REACH = 10.0
REACHES = (5.0, 10.0, 15.0, 20.0, 25.0)
"""In metres. Pairs reach the first of these that gives enough holes."""
_ENOUGH_HOLES = 20
_SHORTEST_SAMPLE = 2.0
_FALSE_ALARMS = 0.05
_MATERIAL = 0.05
"""A smaller bias is within what is asked of a laboratory."""
_AGREEMENT = 0.1


class Finding(Enum):
    """What a comparison shows. Its name in lower case is the `finding` column."""

    BIAS = Message("Bias")
    POSSIBLE_BIAS = Message("Possible bias")
    AGREE = Message("Agree within 10%")
    UNCLEAR = Message("No bias shown")
    TOO_FEW = Message("Too few holes")


class Comparison(NamedTuple):
    """One grade of two groups, in their pairs of nearby samples."""

    grouping: str
    first: str
    second: str
    field: str
    reach: float
    pairs: Pairs
    result: PairedBias
    finding: Finding = Finding.TOO_FEW


class TwinGrades(NamedTuple):
    """One grade of two twins, over the stretch that they share."""

    twin: Twin
    field: str
    length: float
    result: PairedBias
    correlation: float


class PairedDrilling:
    """The twins of a database, and the comparisons of its groups, for some `fields`.

    Assays are first composited to one length. `chosen` names the codes that part the samples. The
    two reaches are in the coordinates' unit, and follow from the data if they are None.
    """

    def __init__(
        self,
        holes: Drillholes,
        fields: Sequence[str],
        unassayed: Unassayed,
        chosen: Sequence[str] = (),
        reach: float | None = None,
        twin_reach: float | None = None,
    ) -> None:
        self.holes = holes
        self.fields = list(fields)
        self.twin_reach = twin_reach or TWIN_REACH / holes.unit
        self.reaches = [reach] if reach else [step / holes.unit for step in REACHES]
        self.length = _sample_length(holes)
        """That of the samples, in the unit of the depths."""
        rule = Compositing(
            self.length, unassayed=unassayed.grades, every_blank=unassayed.every_blank
        )
        composites = composite(holes, rule, Log.silent())
        self.samples = composites.intervals
        self.xyz = composites.xyz
        self.hole = holes.hole_of(self.samples.hole)
        codes = {**self.samples.codes, **holes.collar_codes(self.samples.hole)}
        self.groupings = find_groupings(self.samples.hole, codes, chosen)
        self.twins: list[Twin] = []
        if len(self.xyz):
            self.twins = find_twins(holes, self.xyz, self.hole, self._ranks(), self.twin_reach)
        self.twin_grades = list(self._compare_twins())
        self.comparisons = _judged(list(self._compare_groups()))

    def grades_of(self, pairs: Pairs, field: str) -> tuple[Floats, Floats]:
        """The grade of each pair's first sample, and of its second."""
        grade = self.samples.grades[field]
        return grade[pairs.first], grade[pairs.second]

    def found(self, finding: Finding) -> list[Comparison]:
        return [each for each in self.comparisons if each.finding is finding]

    def bias_table(self) -> Columns:
        """A row for each comparison."""
        rows = [
            {
                "grouping": each.grouping,
                "first": each.first,
                "second": each.second,
                "field": each.field,
                "reach": each.reach,
                "separation": float(np.median(each.pairs.distance)),
                "first_holes": each.result.first_holes,
                "second_holes": each.result.second_holes,
                **_figures(each.result),
                "low_pct": 100 * each.result.low,
                "high_pct": 100 * each.result.high,
                "finding": each.finding.name.lower(),
            }
            for each in self.comparisons
        ]
        texts = ("grouping", "first", "second", "field", "finding")
        return as_columns(rows) if rows else _no_rows(texts, ("bias_pct", "low_pct", "high_pct"))

    def twin_table(self) -> Columns:
        """A row for each grade of each pair of twins."""
        rows = [
            {
                "first": self.holes.names[each.twin.first],
                "second": self.holes.names[each.twin.second],
                "field": each.field,
                "separation": each.twin.separation,
                "length": each.length,
                **_figures(each.result),
                "correlation": each.correlation,
            }
            for each in self.twin_grades
        ]
        return as_columns(rows) if rows else _no_rows(("first", "second", "field"), ("bias_pct",))

    def _ranks(self) -> Ints:
        """Each hole's place in the order of its groups, and then of its name."""
        names = self.holes.names.tolist()
        by_name = sorted(range(len(names)), key=lambda hole: natural_key(names[hole]))
        last_sample = np.searchsorted(self.hole, np.arange(len(names)), side="right") - 1
        groups = [grouping.member[last_sample] for grouping in reversed(self.groupings)]
        return ints(np.argsort(np.lexsort([np.argsort(by_name), *groups])))

    def _assayed(self, pairs: Pairs, field: str) -> Pairs:
        """The pairs that have the grade on both sides, and are not barren on both."""
        first, second = self.grades_of(pairs, field)
        return pairs.take(np.isfinite(first + second) & ((first != 0) | (second != 0)))

    def _bias(self, pairs: Pairs, field: str) -> PairedBias:
        holes = self.hole[pairs.first], self.hole[pairs.second]
        return paired_bias(*self.grades_of(pairs, field), *holes)

    def _compare_twins(self) -> Iterator[TwinGrades]:
        for twin in self.twins:
            for field in self.fields:
                pairs = self._assayed(twin.pairs, field)
                if len(pairs.first):
                    length = float(self.samples.length[pairs.first].sum())
                    correlation = _correlation(*self.grades_of(pairs, field))
                    yield TwinGrades(twin, field, length, self._bias(pairs, field), correlation)

    def _compare_groups(self) -> Iterator[Comparison]:
        """Each comparison once, although two groupings may part the samples alike."""
        seen = set()
        for titles, reach, every_pair in self._paired_groups():
            key = np.sort(np.concatenate([every_pair.first, every_pair.second])).tobytes()
            if key not in seen:
                seen.add(key)
                for field in self.fields:
                    pairs = self._assayed(every_pair, field)
                    if len(pairs.first):
                        yield Comparison(*titles, field, reach, pairs, self._bias(pairs, field))

    def _paired_groups(self) -> Iterator[tuple[tuple[str, str, str], float, Pairs]]:
        for grouping in self.groupings:
            for first, second in combinations(range(len(grouping.names)), 2):
                titles = grouping.title, grouping.names[first], grouping.names[second]
                yield titles, *self._closest_pairs(grouping, first, second)
        if len(self.twins) > 1:
            pairs = Pairs(
                *map(np.concatenate, zip(*(twin.pairs for twin in self.twins), strict=True))
            )
            yield (tr("Twin holes"), tr("First twin"), tr("Second twin")), self.twin_reach, pairs

    def _closest_pairs(self, grouping: Grouping, first: int, second: int) -> tuple[float, Pairs]:
        """The shortest reach at which two groups have enough holes, and their pairs within it."""
        firsts, seconds = (np.flatnonzero(grouping.member == group) for group in (first, second))
        pairs = nearest_pairs(self.xyz, self.hole, firsts, seconds, self.reaches[-1])
        for reach in self.reaches[:-1]:
            close = pairs.take(pairs.distance <= reach)
            counted = self._assayed(close, self.fields[0])
            holes = (len(np.unique(self.hole[rows])) for rows in (counted.first, counted.second))
            if min(holes) >= _ENOUGH_HOLES:
                return reach, close
        return self.reaches[-1], pairs


def _sample_length(holes: Drillholes) -> float:
    """The usual length of an assay, but at least 2 m, to two figures."""
    table = holes.intervals.table
    lengths = table.length[table.assayed] if table.assayed.any() else table.length
    shortest = _SHORTEST_SAMPLE / (holes.unit * holes.traces.scale)
    return float(f"{max(np.median(lengths), shortest):.2g}")


def _judged(comparisons: Sequence[Comparison]) -> list[Comparison]:
    """Gives each its finding. A bias must stand out among all that were looked for (Bonferroni)."""
    tested = sum(math.isfinite(each.result.chance) for each in comparisons)
    return [each._replace(finding=_finding(each.result, tested)) for each in comparisons]


def _finding(result: PairedBias, tested: int) -> Finding:
    if math.isnan(result.chance):
        return Finding.TOO_FEW
    if result.chance * tested < _FALSE_ALARMS and abs(result.bias) > _MATERIAL:
        return Finding.BIAS
    if max(-result.low, result.high) <= _AGREEMENT:
        return Finding.AGREE
    return Finding.POSSIBLE_BIAS if result.chance < _FALSE_ALARMS else Finding.UNCLEAR


def _figures(result: PairedBias) -> dict[str, float]:
    return {
        "pairs": result.pairs,
        "first_mean": result.first_mean,
        "second_mean": result.second_mean,
        "bias_pct": 100 * result.bias,
    }


def _correlation(first: Floats, second: Floats) -> float:
    return correlations(first, second, np.ones(len(first)))[0] if len(first) >= 3 else math.nan


def _no_rows(texts: Sequence[str], numbers: Sequence[str]) -> Columns:
    return {**dict.fromkeys(texts, labels([])), **dict.fromkeys(numbers, floats([]))}
