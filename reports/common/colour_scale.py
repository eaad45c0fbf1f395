"""The colours of a grade or of a code, which the map, sections, 3D and reports all draw with."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Floats, Ints, Labels, assign, encode, ints
from ...engine.core.messages import tr
from ...engine.core.names import name_key
from ...engine.core.units import GradeUnit
from ...engine.resources.classes import ResourceClass
from ...study.scale_keys import name_and_unit, scale_key
from .palettes import (
    BLANK as BLANK,
    CLASS_COLOURS as CLASS_COLOURS,
    GRADE_RAMP as GRADE_RAMP,
    PALE as PALE,
)


class LegendClass(NamedTuple):
    """One line of a legend, with the QGIS expression that is true of its rows."""

    condition: str
    label: str
    colour: str


class Range(NamedTuple):
    """One class of a grade: the values from `low` up to, but not including, `high`."""

    low: float
    high: float
    colour: str

    def label(self) -> str:
        if self.low == -math.inf:
            return tr("All values") if self.high == math.inf else f"< {self.high:.10g}"
        if self.high == math.inf:
            return f"\u2265 {self.low:.10g}"
        return f"{self.low:.10g} \u2013 {self.high:.10g}"

    def condition(self, field: str) -> str:
        """A QGIS expression that is true in this class. `field` must already be quoted."""
        ends = [
            f"{field} {sign} {end!r}"
            for sign, end in ((">=", self.low), ("<", self.high))
            if math.isfinite(end)
        ]
        return " AND ".join(ends) or f"{field} IS NOT NULL"


@dataclass(frozen=True)
class GradeScale:
    """The colours of the numeric field `name`, with one class more than there are `breaks`."""

    name: str
    breaks: Sequence[float]
    colours: Sequence[str]
    """From the lowest up."""
    cutoff: float | None = None
    """What is under it is grey."""

    def __post_init__(self) -> None:
        assign(self, breaks=tuple(map(float, self.breaks)), colours=tuple(self.colours))

    @property
    def identity(self) -> str:
        """What the scales of one grade have in common, whichever of its fields they are of."""
        return f"grade:{scale_key(self.name)}"

    @property
    def title(self) -> str:
        """The grade and its unit, such as `Zn (%)`."""
        name, spelling = name_and_unit(self.name)
        unit = GradeUnit.spelt(spelling)
        if unit is None:
            return name
        return f"{name} ({'ppm' if spelling.lower() == 'ppm' else unit.symbol})"

    @property
    def palette(self) -> list[str]:
        """The colours of the classes, then that under the cutoff, then that of no value."""
        return [*self.colours, PALE, BLANK]

    def index(self, values: Floats) -> Ints:
        """Each value's place in the palette."""
        index = ints(np.searchsorted(self.breaks, values, side="right"))
        index[values < self._floor] = len(self.colours)
        index[np.isnan(values)] = len(self.colours) + 1
        return index

    def of(self, values: Floats) -> list[str]:
        """The colour of each value."""
        return list(np.array(self.palette)[self.index(values)])

    def with_cutoff(self, cutoff: float | None) -> GradeScale:
        """The same breaks and colours, with the values under the cutoff in grey."""
        return replace(self, cutoff=None if cutoff is None else float(cutoff))

    def ranges(self) -> list[Range]:
        """The classes, from the highest down to the cutoff."""
        classes = zip(
            [-math.inf, *self.breaks], [*self.breaks, math.inf], self.colours, strict=True
        )
        rising = [Range(max(low, self._floor), high, colour) for low, high, colour in classes]
        return [span for span in reversed(rising) if span.high > self._floor]

    def classes(self, field: str) -> list[LegendClass]:
        """The classes, from the highest down to the cutoff. `field` must already be quoted."""
        return [
            LegendClass(span.condition(field), span.label(), span.colour) for span in self.ranges()
        ]

    def other_classes(self, field: str) -> list[LegendClass]:
        """The rest of a legend: what is under the cutoff, and what has no value."""
        blank = LegendClass(f"{field} IS NULL", tr("No value"), BLANK)
        if self.cutoff is None:
            return [blank]
        label = tr("Under {cutoff:g}", cutoff=self.cutoff)
        return [LegendClass(f"{field} < {self.cutoff!r}", label, PALE), blank]

    def key(self) -> dict[str, str]:
        """The colour of each label, in the order of a legend."""
        return {line.label: line.colour for line in (*self.classes(""), *self.other_classes(""))}

    @property
    def _floor(self) -> float:
        return -math.inf if self.cutoff is None else self.cutoff


@dataclass(frozen=True)
class CodeScale:
    """The colours of the codes in the field `name`. Letter case and padding do not count."""

    name: str
    codes: Sequence[tuple[str, str]]
    """Each code and its colour, in the order of the legend."""
    of_classes: bool = False
    """Whether they are resource classes, so that `Medido` is the same code as `measured`."""

    def __post_init__(self) -> None:
        assign(self, codes=tuple((code, colour) for code, colour in self.codes))

    @property
    def identity(self) -> str:
        """What the scales of one field have in common. All fields of classes count as one."""
        return "classes" if self.of_classes else f"codes:{name_key(self.name)}"

    @property
    def title(self) -> str:
        return tr("Resource class") if self.of_classes else self.name

    @property
    def palette(self) -> list[str]:
        """The colours of the codes, then that of any other."""
        return [*(colour for _, colour in self.codes), BLANK]

    def code_key(self, code: str) -> str:
        """What two spellings of one code share."""
        kind = self._class_of(code)
        return name_key(code) if kind is None else kind.name.lower()

    def label(self, code: str) -> str:
        """A code as a legend shows it. A class is named in the user's language."""
        kind = self._class_of(code)
        return code if kind is None else str(kind.title)

    def place(self, code: str) -> int:
        """A code's place in the palette."""
        return self._places.get(self.code_key(code), len(self.codes))

    def has(self, code: str) -> bool:
        return self.place(code) < len(self.codes)

    def colour(self, code: str) -> str:
        return self.codes[self.place(code)][1] if self.has(code) else BLANK

    def index(self, values: Labels) -> Ints:
        """Each value's place in the palette."""
        distinct, code_of_row = encode(values)
        return ints([self.place(code) for code in distinct])[code_of_row]

    def of(self, values: Labels) -> list[str]:
        """The colour of each value."""
        return list(np.array(self.palette)[self.index(values)])

    def only(self, codes: Iterable[str]) -> CodeScale:
        """The scale of just these codes, as they are spelt here, in its own order."""
        ordered = sorted(filter(self.has, sorted(set(codes))), key=self.place)
        return replace(self, codes=[(code, self.colour(code)) for code in ordered])

    def classes(self, field: str) -> list[LegendClass]:
        """A class for each code, with all its spellings. `field` must already be quoted."""
        spellings: dict[int, list[str]] = {}
        for code, _ in self.codes:
            spellings.setdefault(self.place(code), []).append(code)
        return [
            LegendClass(
                f"{field} IN ({', '.join(map(_quoted, alike))})",
                self.label(alike[0]),
                self.colour(alike[0]),
            )
            for alike in spellings.values()
        ]

    def other_classes(self, field: str) -> list[LegendClass]:
        """The rest of a map's legend: the rows with no code, or one that it does not list."""
        listed = ", ".join(_quoted(code) for code, _ in self.codes)
        condition = f"{field} IS NULL OR {field} NOT IN ({listed})" if listed else "TRUE"
        return [LegendClass(condition, tr("Other or none"), BLANK)]

    def key(self) -> dict[str, str]:
        """The colour of each label, in the order of a legend."""
        return {line.label: line.colour for line in self.classes("")}

    @cached_property
    def _places(self) -> dict[str, int]:
        places: dict[str, int] = {}
        for place, (code, _) in enumerate(self.codes):
            places.setdefault(self.code_key(code), place)
        return places

    def _class_of(self, code: str) -> ResourceClass | None:
        return ResourceClass.in_code(code) if self.of_classes and code.strip() else None


Scale = GradeScale | CodeScale


def _quoted(text: str) -> str:
    """A text as a string in a QGIS expression."""
    escaped = text.replace("\\", "\\\\").replace("'", "''")
    return f"'{escaped}'"
