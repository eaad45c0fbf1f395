"""The two pages of the colour editor: one for the classes of a grade, and one for codes."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import replace

from qgis.gui import QgsColorDialog
from qgis.PyQt.QtCore import QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QIcon, QPainter, QPixmap
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.errors import InputError
from ...engine.core.messages import tr
from ...reports.common.colour_scale import CodeScale, GradeScale
from ...reports.common.palettes import GRADE_RAMP, spread
from ..labels import error_label, quiet_label, show_text, tool_button

_MOST_BREAKS = 30
_SWATCH = QSize(40, 18)
_COLOUR = Qt.ItemDataRole.UserRole
_CODE = Qt.ItemDataRole.UserRole + 1


def parse_breaks(text: str) -> list[float]:
    """The numbers that a user typed, from the lowest up and with no repeats."""
    breaks = set()
    for word in filter(None, re.split(r",?[\s;]+|,$", text.strip())):
        try:
            value = float(word)
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise InputError(
                "'{text}' is not a number. Put spaces between the breaks, and a point before "
                "decimals.",
                text=word,
            )
        breaks.add(value)
    if not 1 <= len(breaks) <= _MOST_BREAKS:
        raise InputError("Give from 1 to {most} breaks.", most=_MOST_BREAKS)
    return sorted(breaks)


class ColourList(QListWidget):  # type: ignore[misc]
    """A legend whose colours can be changed."""

    recoloured = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.setIconSize(_SWATCH)
        self.setSpacing(1)
        self.setUniformItemSizes(True)
        self.button = QPushButton(tr("Colour…"))
        self.button.setAutoDefault(False)
        self.button.clicked.connect(self._choose)
        self.itemDoubleClicked.connect(self._choose)

    def fill(self, lines: Iterable[tuple[str, str]]) -> None:
        """Lists these labels and colours."""
        self.clear()
        for label, colour in lines:
            item = QListWidgetItem(label, self)
            _paint(item, colour)
        self.setCurrentRow(0)

    def lines(self) -> list[QListWidgetItem]:
        return [self.item(row) for row in range(self.count())]

    def recolour(self, colour: QColor) -> None:
        """Gives the current line a colour."""
        _paint(self.currentItem(), colour.name())
        self.recoloured.emit()

    def _choose(self, *_: object) -> None:
        if item := self.currentItem():
            colour = QgsColorDialog.getColor(QColor(item.data(_COLOUR)), self, item.text())
            if colour.isValid():
                self.recolour(colour)


def _paint(item: QListWidgetItem, colour: str) -> None:
    swatch = QPixmap(2 * _SWATCH)
    swatch.fill(QColor("gray"))
    painter = QPainter(swatch)
    painter.fillRect(swatch.rect().adjusted(2, 2, -2, -2), QColor(colour))
    painter.end()
    icon = QIcon(swatch)
    icon.addPixmap(swatch, QIcon.Mode.Selected)  # or the selection would tint it
    item.setIcon(icon)
    item.setData(_COLOUR, colour)


class GradePage(QWidget):  # type: ignore[misc]
    """Edits the breaks and the colours of a grade."""

    edited = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self._scale = GradeScale("", (), GRADE_RAMP[:1])
        self._ramp = self._scale.colours
        self.breaks = QLineEdit()
        self.problem = error_label()
        self.colours = ColourList()
        label = QLabel(tr("Breaks"))
        label.setBuddy(self.breaks)
        top = QHBoxLayout()
        top.addWidget(label)
        top.addWidget(self.breaks)
        bottom = QHBoxLayout()
        bottom.addWidget(self.colours.button)
        bottom.addWidget(quiet_label(tr("A value on a break is in the class above it.")), 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(top)
        layout.addWidget(self.problem)
        layout.addWidget(self.colours)
        layout.addLayout(bottom)
        self.breaks.textEdited.connect(self._typed)
        self.colours.recoloured.connect(self._recoloured)

    def show_scale(self, scale: GradeScale) -> None:
        self._scale = scale
        is_usual = list(scale.colours) == spread(GRADE_RAMP, len(scale.colours))
        self._ramp = GRADE_RAMP if is_usual else scale.colours
        self._show_breaks()
        self._list_classes()

    def _show_breaks(self) -> None:
        self.breaks.setText("  ".join(f"{value:.10g}" for value in self._scale.breaks))
        show_text(self.problem, "")

    def _list_classes(self) -> None:
        self.colours.fill((span.label(), span.colour) for span in self._scale.ranges())

    def _typed(self, text: str) -> None:
        try:
            breaks = parse_breaks(text)
        except InputError as error:
            show_text(self.problem, str(error))
            self.edited.emit(None)
            return
        show_text(self.problem, "")
        self._scale = replace(
            self._scale, breaks=breaks, colours=spread(self._ramp, len(breaks) + 1)
        )
        self._list_classes()
        self.edited.emit(self._scale)

    def _recoloured(self) -> None:
        colours = [item.data(_COLOUR) for item in reversed(self.colours.lines())]
        self._scale = replace(self._scale, colours=colours)
        self._ramp = colours
        self._show_breaks()
        self.edited.emit(self._scale)


class CodePage(QWidget):  # type: ignore[misc]
    """Edits the colours and the order of a field's codes."""

    edited = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self._scale = CodeScale("", ())
        self.colours = ColourList()
        self.colours.setDragDropMode(QAbstractItemView.DragDropMode.InternalMove)
        self.up = tool_button("/mActionArrowUp.svg", tr("Move up"), lambda: self._move(-1))
        self.down = tool_button("/mActionArrowDown.svg", tr("Move down"), lambda: self._move(1))
        bottom = QHBoxLayout()
        for button in (self.colours.button, self.up, self.down):
            bottom.addWidget(button)
        bottom.addWidget(quiet_label(tr("A code has the same colour in every field.")), 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.colours)
        layout.addLayout(bottom)
        self.colours.recoloured.connect(self._changed)
        self.colours.model().rowsMoved.connect(self._changed)

    def show_scale(self, scale: CodeScale) -> None:
        self._scale = scale
        self.colours.fill((scale.label(code), colour) for code, colour in scale.codes)
        for item, (code, _) in zip(self.colours.lines(), scale.codes, strict=True):
            item.setData(_CODE, code)

    def _move(self, rows: int) -> None:
        row = self.colours.currentRow()
        if row >= 0 and 0 <= row + rows < self.colours.count():
            self.colours.insertItem(row + rows, self.colours.takeItem(row))
            self.colours.setCurrentRow(row + rows)
            self._changed()

    def _changed(self, *_: object) -> None:
        codes = [(item.data(_CODE), item.data(_COLOUR)) for item in self.colours.lines()]
        self._scale = replace(self._scale, codes=codes)
        self.edited.emit(self._scale)
