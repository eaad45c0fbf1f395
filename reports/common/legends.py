"""Gathers the values of a field tile by tile, to choose its colours and the bench to open on."""

from __future__ import annotations

import itertools
import re
from collections import Counter

import numpy as np

from ...engine.core.arrays import Floats, Labels
from ...engine.core.names import name_key, without_accents
from ...engine.resources.classes import ResourceClass
from ...engine.statistics.summary import rough_counts
from ...study.field_roles import FieldRole, meaning_by_name
from .colour_scale import CodeScale, GradeScale
from .palettes import CHANGE_RAMP, CLASS_COLOURS, GRADE_RAMP, MARKS, WASTE, code_colours, spread
from .round_breaks import round_breaks

MOST_CODES = 500
"""In one legend. The rarest of any more are drawn alike."""
_NAMED_AS_WASTE = re.compile(r"waste|barren|host|outside|esteril|lastre|caja|fuera")
_OF_ONE_GRID = (FieldRole.VOLUME, FieldRole.TONNES)
"""These depend on the size of the blocks, so one model's scale would not suit another."""


class Legend:
    """The values of a numeric field. Unless it is `shared`, its scale is for one layer alone."""

    def __init__(self, field: str, *, shared: bool = True) -> None:
        self.field = field
        self.shared = shared and meaning_by_name(field).role not in _OF_ONE_GRID
        self._values: Counter[float] = Counter()
        self._benches: Counter[float] = Counter()

    def add(self, values: Floats, bench: Floats | None = None) -> Legend:
        self._values.update(rough_counts(values))
        if bench is not None:
            benches, bench_of_row = np.unique(bench, return_inverse=True)
            totals = np.bincount(bench_of_row, np.abs(np.nan_to_num(values)))
            self._benches.update(dict(zip(benches.tolist(), totals.tolist(), strict=True)))
        return self

    def scale(self) -> GradeScale:
        """The scale that suits these values."""
        breaks = round_breaks(self._values)
        return GradeScale(self.field, breaks, spread(GRADE_RAMP, len(breaks) + 1))

    def richest_bench(self) -> float:
        """The bench on which the values add up to most. Of equal ones, the highest."""
        benches = sorted(self._benches, reverse=True)
        return max(benches, key=lambda bench: float(f"{self._benches[bench]:.9g}"), default=0.0)


class Diverging(Legend):
    """The values of a change: red below 0 and blue above, in classes that mirror each other."""

    def __init__(self, field: str) -> None:
        super().__init__(field, shared=False)

    def scale(self) -> GradeScale:
        top = max(map(abs, self._values), default=0.0) or 1.0
        steps = [float(f"{top * share:.1g}") for share in (0.02, 0.15, 0.5)]
        return GradeScale(self.field, [*(-step for step in reversed(steps)), *steps], CHANGE_RAMP)


class Categories:
    """The values of a field of codes.

    `vivid` ones are marks and not rocks. They stand out over blocks, and are for one layer alone.
    """

    def __init__(self, field: str, *, vivid: bool = False) -> None:
        self.field = field
        self.shared = not vivid
        self._counts: Counter[tuple[str, float]] = Counter()

    def add(self, values: Labels, bench: Floats | None = None) -> Categories:
        benches = [0.0] * len(values) if bench is None else bench.tolist()
        self._counts.update(zip(values.tolist(), benches, strict=True))
        return self

    def scale(self) -> CodeScale:
        """A colour for each code, in alphabetical order. Resource classes go in their own."""
        codes = [code for code, _ in self._codes().most_common(MOST_CODES) if code.strip()]
        of_classes = self._holds_classes(codes)
        unused = code_colours() if self.shared else itertools.cycle(MARKS)
        colours: dict[str, str] = {}
        for key in dict.fromkeys(map(name_key, codes)):  # so the commonest get the clearest
            kind = ResourceClass.in_code(key) if of_classes else None
            if kind is not None:
                colours[key] = CLASS_COLOURS[kind]
            elif self.shared and _is_waste(key) and WASTE not in colours.values():
                colours[key] = WASTE
            else:
                colours[key] = next(unused)
        codes.sort(key=_alphabetical)
        if of_classes:
            codes.sort(key=_confidence)
        return CodeScale(
            self.field, [(code, colours[name_key(code)]) for code in codes], of_classes
        )

    def richest_bench(self) -> float:
        """The bench with most rows that have any code but the commonest."""
        codes = self._codes()
        commonest = max(codes.values(), default=0)
        score = Counter[float]()
        for (code, bench), count in sorted(self._counts.items()):
            is_notable = code and (len(codes) == 1 or codes[code] < commonest)
            score[bench] += count if is_notable else 0
        return max(score, key=lambda bench: (score[bench], bench), default=0.0)

    def _codes(self) -> Counter[str]:
        codes: Counter[str] = Counter()
        for (code, _), count in sorted(self._counts.items()):
            codes[code] += count
        return codes

    def _holds_classes(self, codes: list[str]) -> bool:
        """Whether the codes are classes. Bare numbers are not taken for any, as in a statement."""
        are_words = [
            not code.strip().isdigit() and ResourceClass.in_code(code) is not None for code in codes
        ]
        is_named_so = meaning_by_name(self.field).role is FieldRole.CLASS
        return any(are_words) and (is_named_so or all(are_words))


def legend_for(field: str, values: Floats | Labels) -> Legend | Categories:
    """The legend of a whole column, of numbers or of codes."""
    if values.dtype == object:
        return Categories(field).add(np.asarray(values, dtype=object))
    return Legend(field).add(np.asarray(values, dtype=float))


def _is_waste(key: str) -> bool:
    return bool(_NAMED_AS_WASTE.fullmatch(without_accents(key)))


def _alphabetical(code: str) -> list[str]:
    """A key by which `Lens 2` comes before `Lens 10`."""
    parts = re.split(r"(\d+)", without_accents(name_key(code)))
    return [part.zfill(20) if part.isdigit() else part for part in parts]


def _confidence(code: str) -> int:
    kind = ResourceClass.in_code(code)
    return len(ResourceClass) if kind is None else kind
