"""The editor's side panel: the directions and the lags of the plots."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QFrame,
    QLabel,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.arrays import Triple
from ...engine.core.messages import tr
from ...engine.variography.axis_views import PLANES, Lagging
from ..controls import set_quietly
from .plot_grid import plot_titles


def narrow(box: QComboBox) -> QComboBox:
    """Stops a drop-down's longest item from setting the least width of the dock."""
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(3)
    box.view().setMinimumWidth(24 * box.fontMetrics().averageCharWidth())
    return box


class Settings(QScrollArea):  # type: ignore[misc]
    """The side panel. It signals what has changed, and leaves the work to the dock.

    The form of `further` choices goes at its foot.
    """

    lags_changed = pyqtSignal()
    turned = pyqtSignal()

    def __init__(self, further: QWidget) -> None:
        super().__init__()
        self._column = QVBoxLayout()
        form = self._group(tr("Directions"), QWidget())
        self.angles = [
            self._number(form, title, self.turned, -limit, limit, 0, decimals=1, step=5)
            for title, limit in ((tr("Azimuth"), 360), (tr("Dip"), 90), (tr("Rake"), 180))
        ]
        self.angles[1].setToolTip(tr("The major axis's plunge, negative downward."))
        self.tolerance = self._number(
            form, tr("Tolerance"), self.lags_changed, 1, 90, 22.5, decimals=1, step=2.5
        )
        self.bandwidth = self._number(form, tr("Bandwidth"), self.lags_changed, 0, 1e6, 0)
        self.bandwidth.setSpecialValueText(tr("Automatic"))
        self.bandwidth.setToolTip(
            tr("If automatic, the cones narrow with the anisotropy of the model.")
        )
        planes = [tr("Major, semi-major"), tr("Major, minor"), tr("Semi-major, minor")]
        self.plane = narrow(QComboBox())
        self.plane.addItems(planes)
        self.plane.currentIndexChanged.connect(self.lags_changed)
        form.addRow(tr("Map"), self.plane)

        form = self._group(tr("Lags"), QWidget())
        self.count = self._number(form, tr("Count"), self.lags_changed, 3, 100, 16, decimals=0)
        self.lags = [
            self._number(form, title, self.lags_changed, 0, 1e6, 0) for title in plot_titles()
        ]
        for box in self.lags:
            box.setSpecialValueText(tr("Automatic"))

        self._group(tr("Samples"), further)
        self._column.addStretch()
        self._column.setContentsMargins(2, 0, 4, 0)
        self._column.setSpacing(2)
        body = QWidget()
        body.setLayout(self._column)
        self.setWidget(body)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroll_bar = self.verticalScrollBar().sizeHint().width()
        self.setFixedWidth(body.minimumSizeHint().width() + scroll_bar)

    @property
    def chosen_angles(self) -> Triple:
        azimuth, dip, rake = (box.value() for box in self.angles)
        return azimuth, dip, rake

    @property
    def lagging(self) -> Lagging:
        return Lagging(
            tuple(box.value() for box in self.lags),
            int(self.count.value()),
            self.tolerance.value(),
            self.bandwidth.value(),
            PLANES[self.plane.currentIndex()],
        )

    def show_angles(self, angles: Triple) -> None:
        for box, angle in zip(self.angles, angles, strict=True):
            set_quietly(box, angle)

    def _group(self, title: str, group: QWidget) -> QFormLayout:
        """Adds a widget under a title, and returns its form."""
        heading = QLabel(title)
        heading.setStyleSheet("font-weight: bold")
        self._column.addWidget(heading)
        self._column.addWidget(group)
        form = QFormLayout(group) if group.layout() is None else group.layout()
        form.setContentsMargins(4, 0, 0, 6)
        form.setVerticalSpacing(2)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        return form

    def _number(
        self,
        form: QFormLayout,
        title: str,
        signal: Any,
        least: float,
        most: float,
        value: float,
        *,
        decimals: int = 2,
        step: float = 1,
    ) -> QDoubleSpinBox:
        box = QDoubleSpinBox()
        box.setDecimals(decimals)
        box.setRange(least, most)
        box.setSingleStep(step)
        box.setValue(value)
        box.setKeyboardTracking(False)
        box.valueChanged.connect(signal)
        form.addRow(title, box)
        return box
