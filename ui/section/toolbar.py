"""The section dock's one row of controls, and the panel that lays out the sections."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QSignalBlocker
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QFormLayout,
    QMenu,
    QPushButton,
    QSizePolicy,
    QSpinBox,
    QToolBar,
    QWidget,
    QWidgetAction,
)

from ...engine.core.messages import tr
from ...engine.sections.series import Series
from ..controls import add_menu, cutoff_box, number_box, set_quietly
from ..manual.window import help_button
from .layers_panel import LayersPanel


class SeriesPanel(QWidget):  # type: ignore[misc]
    """The azimuth, the step and the width of the sections."""

    def __init__(self) -> None:
        super().__init__()
        self.azimuth = number_box(0, 360, 5)
        self.azimuth.setSuffix("°")
        self.azimuth.setWrapping(True)
        self.azimuth.setToolTip(tr("Of each section, from its left end to its right."))
        self.step = number_box(0.1, 1e5, 5)
        self.reach = number_box(0, 1e5, 2.5, tr("Half the step"))
        self.reach.setToolTip(tr("Holes and samples within this distance are shown."))
        self.drilling = QPushButton(tr("Follow the drilling"))
        form = QFormLayout(self)
        form.addRow(tr("Azimuth"), self.azimuth)
        form.addRow(tr("Step"), self.step)
        form.addRow(tr("Width to each side"), self.reach)
        form.addRow(self.drilling)


class SectionToolbar(QToolBar):  # type: ignore[misc]
    """It holds the controls and shows their state. The dock connects them."""

    def __init__(self) -> None:
        super().__init__()
        self.layers = LayersPanel()
        self.series = SeriesPanel()
        self.field = QComboBox()
        self.field.setToolTip(tr("The field that the section is coloured by"))
        self.field.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.field.setMinimumContentsLength(11)
        self.field.setMinimumWidth(90)  # on a laptop it is this that gives way
        self.cutoff = cutoff_box(tr("No cutoff"))
        self.cutoff.setShowClearButton(False)
        self.cutoff.setFixedWidth(self.fontMetrics().horizontalAdvance(tr("No cutoff")) + 36)
        self.cutoff.setToolTip(tr("Values under the cutoff are grey, here and on the map."))
        self.number = QSpinBox()
        self.number.setKeyboardTracking(False)
        self.number.setMinimumWidth(self.fontMetrics().horizontalAdvance("888 / 88") + 8)
        self.number.setToolTip(tr("The number of the section. The arrow keys step through them."))
        self.number.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        self.printing = QMenu(self)
        self._add_popup("/mActionShowAllLayers.svg", tr("What the section shows"), self.layers)
        self.addWidget(self.field)
        self.addWidget(self.cutoff)
        self.addSeparator()
        self.previous = self._add("/mActionArrowLeft.svg", tr("Previous section"), "Alt+Left")
        self._stepping = [self.previous, self.addWidget(self.number)]
        self.next = self._add("/mActionArrowRight.svg", tr("Next section"), "Alt+Right")
        self.line = self._add(
            "/mActionElevationProfile.svg", tr("Draw the section's line on the map")
        )
        self.line.setCheckable(True)
        lay_out = self._add_popup(
            "/mActionMeasureBearing.svg", tr("Azimuth, step and width"), self.series
        )
        self._stepping += [self.next, self.line, lay_out]
        self.flip = self._add("/mActionReverseLine.svg", tr("Look the other way (F)"))
        self.fit = self._add("/mActionZoomFullExtent.svg", tr("Show the whole section (Home)"))
        self.addSeparator()
        self.draw = self._add("/mActionToggleEditing.svg", tr("Draw outlines and contacts"))
        self.draw.setCheckable(True)
        self.print = add_menu(
            self, QgsApplication.getThemeIcon("/mActionFilePrint.svg"), tr("Print"), self.printing
        )
        spacer = QWidget()
        spacer.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(spacer)
        self.fill = self._add("/mDockify.svg", tr("Fill the window (M)"))
        self.fill.setCheckable(True)
        self.addWidget(help_button("sections.md"))

    def show_series(
        self, series: Series | None, index: int, width: float | None, *, is_held: bool
    ) -> None:
        """Shows a place in a series. While it `is_held`, the user cannot leave that section."""
        for action in self._stepping:
            action.setEnabled(series is not None and not is_held)
        for action in (self.flip, self.fit, self.print):
            action.setEnabled(series is not None)
        if series is None:
            return
        self.previous.setEnabled(index > 0 and not is_held)
        self.next.setEnabled(index < len(series) - 1 and not is_held)
        with QSignalBlocker(self.number):
            self.number.setRange(1, len(series))
            self.number.setSuffix(f" / {len(series)}")
        set_quietly(self.number, index + 1)
        set_quietly(self.series.azimuth, series.azimuth)
        set_quietly(self.series.step, series.spacing)
        set_quietly(self.series.reach, width or 0)

    def show_field(self, offered: list[str], field: str) -> None:
        if offered != [self.field.itemText(row) for row in range(self.field.count())]:
            self.field.clear()
            self.field.addItems(offered)
            self.field.view().setMinimumWidth(self.field.view().sizeHintForColumn(0) + 24)
        self.field.setCurrentText(field)
        self.field.setEnabled(bool(offered))

    def _add(self, icon: str, title: str, shortcut: str = "") -> Any:
        action = self.addAction(QgsApplication.getThemeIcon(icon), title)
        action.setShortcut(QKeySequence(shortcut))
        if shortcut:
            action.setToolTip(f"{title} ({shortcut})")
        return action

    def _add_popup(self, icon: str, title: str, panel: QWidget) -> Any:
        menu = QMenu(self)
        holder = QWidgetAction(menu)
        holder.setDefaultWidget(panel)
        menu.addAction(holder)
        return add_menu(self, QgsApplication.getThemeIcon(icon), title, menu)
