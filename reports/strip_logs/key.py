"""The key at the foot of a strip log. It lists only the codes that are on its sheet."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ...engine.core.messages import tr
from ..common.charts import SOFT
from ..common.colour_scale import BLANK
from ..common.grade_names import grade_title
from .contents import Sheet, StripLogs
from .paper import INK, Paper

_ROW = 4.0
_INDENT = 26.0
_SWATCH = 4.0
_LONGEST_LABEL = 60.0
_MOST_ROWS = 3
"""For one log. Its other codes are counted, and are still written in its column."""
_LINE = "line"
_HATCHED = "hatched"
"""These two stand in place of a colour."""


class _Entry(NamedTuple):
    left: float
    label: str
    fill: str


class Key:
    """Rows of swatches, with the name of their field before the first."""

    def __init__(self, paper: Paper, logs: StripLogs, sheet: Sheet, width: float) -> None:
        self._paper = paper
        self._width = width
        self._rows: list[tuple[str, list[_Entry]]] = []
        for title, entries in _groups(logs, sheet):
            self._add(title, entries)

    @property
    def height(self) -> float:
        return _ROW * len(self._rows)

    def draw(self, top: float) -> None:
        paper = self._paper
        for number, (title, entries) in enumerate(self._rows):
            y = top + _ROW * (number + 0.5)
            if title:
                paper.text(0, y, paper.shortened(title, _INDENT - 2, bold=True), bold=True)
            for left, label, fill in entries:
                if fill:
                    self._draw_swatch(left, y, fill)
                paper.text(left + _SWATCH + 1 if fill else left, y, label)

    def _draw_swatch(self, left: float, y: float, fill: str) -> None:
        right = left + _SWATCH
        if fill == _LINE:
            steps = [(left, y + 1), (left + 2, y + 1), (left + 2, y - 1), (right, y - 1)]
            self._paper.line(steps, INK, 0.18)
            return
        box = (left, y - 1.3, right, y + 1.3)
        if fill == _HATCHED:
            self._paper.hatch(box)
        else:
            self._paper.fill(box, fill)
        self._paper.outline(box, SOFT, 0.1)

    def _add(self, title: str, entries: dict[str, str]) -> None:
        rows: list[list[_Entry]] = [[]]
        left = _INDENT
        for number, (whole_label, fill) in enumerate(entries.items()):
            label = self._paper.shortened(whole_label, _LONGEST_LABEL) if fill else whole_label
            width = _SWATCH + 1 + self._paper.width_of(label)
            if left + width > self._width and rows[-1]:
                rows.append([])
                left = _INDENT
            if len(rows) > _MOST_ROWS:
                more = tr("and {count:,} more", count=len(entries) - number)
                rows[-1].append(_Entry(left, more, ""))
                break
            rows[-1].append(_Entry(left, label, fill))
            left += width + 2.5
        self._rows += [("" if number else title, row) for number, row in enumerate(rows)]


def _groups(logs: StripLogs, sheet: Sheet) -> Iterator[tuple[str, dict[str, str]]]:
    """The title of each part of the key, and the fill of each of its labels."""
    for log in logs.logs:
        lengths = log.lengths.on(sheet)
        if len(lengths):
            colours = log.scale.of(lengths.values)
            yield lengths.title, dict(zip(lengths.values, colours, strict=True))
    for grade in logs.grades:
        ranges = reversed(grade.scale.ranges())
        yield grade_title(grade.scale.name), {span.label(): span.colour for span in ranges}
    marks = {}
    if any(grade.assays is not None for grade in logs.grades):
        marks[tr("Not assayed")] = _HATCHED
    if any(grade.composites is not None for grade in logs.grades):
        marks[tr("Composites")] = _LINE
    if any(grade.blocks for grade in logs.grades):
        marks[tr("Not estimated")] = BLANK
    if any(grade.has_bars for grade in logs.grades):
        marks[tr("Bars are on a square-root scale.")] = ""
    if any((blocks.on(sheet).share < 1).any() for grade in logs.grades for blocks in grade.blocks):
        marks[tr("A block is split by its domains' shares.")] = ""
    if marks:
        yield "", marks
