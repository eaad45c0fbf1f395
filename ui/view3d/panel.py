"""The panel beside the 3D view: what to show, the legend, and the buttons."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPaintEvent
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.messages import tr
from ..controls import cutoff_box, set_quietly
from ..manual.window import help_button
from ..scene_parts import ShownLayer
from .exhibit import Group
from .key import WIDTH, Key, key_height, paint_key


class KeyView(QWidget):  # type: ignore[misc]
    """A legend on white, as the view is, whatever the theme."""

    def __init__(self) -> None:
        super().__init__()
        self.key = Key()

    def show_key(self, key: Key) -> None:
        self.key = key
        self.setMinimumHeight(math.ceil(key_height(key)))
        self.update()

    def paintEvent(self, event: QPaintEvent | None) -> None:
        painter = QPainter(self)
        painter.fillRect(self.rect(), QColor("white"))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_key(painter, self.key)
        painter.end()


class Panel(QWidget):  # type: ignore[misc]
    """It holds the controls, and the view acts on them."""

    def __init__(self) -> None:
        super().__init__()
        self.ticks = {group: QCheckBox(str(group.value)) for group in Group}
        self.low_grades = QCheckBox(tr("Low-grade blocks too"))
        self.cutoff = cutoff_box(tr("None"))
        self.colouring = QComboBox()
        self.legend = KeyView()
        self.status = QLabel()
        self.save = QPushButton(tr("Save picture…"))
        self.reset = QToolButton()
        self._colourings: list[ShownLayer] = []
        self._set_up()
        self._lay_out()

    def shown(self) -> list[Group]:
        return [group for group, tick in self.ticks.items() if tick.isChecked()]

    def offer_groups(self, groups: Collection[Group]) -> None:
        for group, tick in self.ticks.items():
            tick.setEnabled(group in groups)

    def offer_colourings(self, choices: Sequence[ShownLayer], chosen: ShownLayer | None) -> None:
        """Lists what the holes can be coloured by, and selects `chosen` or else the first."""
        if list(choices) != self._colourings:
            self._colourings = list(choices)
            self.colouring.clear()
            self.colouring.addItems([choice.field for choice in choices])
        self.colouring.setCurrentIndex(choices.index(chosen) if chosen in choices else 0)
        self.colouring.setEnabled(bool(choices))

    def chosen_colouring(self) -> ShownLayer | None:
        return self._colourings[self.colouring.currentIndex()] if self._colourings else None

    def show_cutoff(self, cutoff: float | None, *, has_grade: bool) -> None:
        set_quietly(self.cutoff, cutoff or 0)
        self.cutoff.setEnabled(has_grade)

    def say(self, text: str) -> None:
        self.status.setText(text)
        self.status.setVisible(bool(text))

    def _set_up(self) -> None:
        for tick in self.ticks.values():
            tick.setChecked(True)
        for box in (self.cutoff, self.colouring):
            box.setMinimumWidth(90)
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        self.status.setWordWrap(True)
        self.reset.setIcon(QgsApplication.getThemeIcon("/mActionZoomFullExtent.svg"))
        self.reset.setToolTip(tr("Face the deposit again"))

    def _lay_out(self) -> None:
        scroller = QScrollArea()
        scroller.setWidget(self.legend)
        scroller.setWidgetResizable(True)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        ticks = QGridLayout()
        for position, tick in enumerate(self.ticks.values()):
            ticks.addWidget(tick, *divmod(position, 2))
        form = QFormLayout()
        form.addRow(tr("Holes by"), self.colouring)
        form.addRow(tr("Cutoff"), self.cutoff)
        form.addRow(self.low_grades)
        buttons = QHBoxLayout()
        for button in (self.save, self.reset, help_button("qgis-views.md#the-3d-view")):
            buttons.addWidget(button)
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 0, 6, 6)
        column.addWidget(scroller, 1)
        column.addWidget(self.status)
        for layout in (ticks, form, buttons):
            column.addLayout(layout)
        self.setFixedWidth(WIDTH + 32)
