"""The editor's side panel: which samples, and which lags and directions."""

from __future__ import annotations

from typing import Any, NamedTuple

from qgis.core import Qgis, QgsMapLayer, QgsVectorLayer
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QGroupBox,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.arrays import Triple
from ...engine.core.messages import tr
from ...engine.variography.axis_views import PLANES, Lagging
from ...engine.variography.directions import VariogramMeasure
from ...engine.variography.fit_constraints import FITTED_MEASURES
from ..fieldbox import FieldBox


class SampleFields(NamedTuple):
    """The names of the chosen fields. One that is not chosen is blank."""

    grade: str
    domain: str
    hole: str
    z: str


def plot_titles() -> list[str]:
    return [tr("Down the holes"), tr("Major"), tr("Semi-major"), tr("Minor")]


class Controls(QWidget):  # type: ignore[misc]
    """The side panel. It signals what has changed, and leaves the work to the dock."""

    source_changed = pyqtSignal()
    subset_changed = pyqtSignal()
    """The domain or the measure."""
    lags_changed = pyqtSignal()
    turned = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._links: list[Any] = []
        self._soon = QTimer(self, singleShot=True, interval=300)  # edits come in bursts
        self._soon.timeout.connect(self.source_changed)
        QVBoxLayout(self).setContentsMargins(0, 0, 0, 0)
        form = self._group(tr("Samples"))
        self.layer = QgsMapLayerComboBox()
        self.layer.setFilters(Qgis.LayerFilter.PointLayer)
        self.layer.layerChanged.connect(self._follow_layer)
        form.addRow(tr("Layer"), self.layer)
        self.grade = self._field(form, tr("Grade"))
        self.domain_field = self._field(form, tr("Domain field"))
        self.domain = self._choice(form, tr("Domain"), [], self.subset_changed)
        measures = [tr("Automatic"), tr("Semivariogram"), tr("Correlogram"), tr("Normal scores")]
        self.measure = self._choice(form, tr("Measure"), measures, self.subset_changed)
        self.measure.setToolTip(
            tr(
                "A correlogram is scaled to the variance, and is taken for a skewed grade. A model "
                "of normal scores is for simulation."
            )
        )

        form = self._group(tr("Directions"))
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
        self.plane = self._choice(form, tr("Map"), planes, self.lags_changed)

        form = self._group(tr("Lags"))
        self.count = self._number(form, tr("Count"), self.lags_changed, 3, 100, 16, decimals=0)
        self.lags = [
            self._number(form, title, self.lags_changed, 0, 1e6, 0) for title in plot_titles()
        ]
        for box in self.lags:
            box.setSpecialValueText(tr("Automatic"))

        form = self._group(tr("If they are not recognised"))
        self.hole = self._field(form, tr("Hole field"))
        self.z = self._field(form, tr("Elevation field"))
        self.layout().addStretch()
        self._follow_layer(self.layer.currentLayer())

    @property
    def columns(self) -> SampleFields:
        return SampleFields(*(box.currentField() for box in self._fields))

    @property
    def chosen_measure(self) -> VariogramMeasure | None:
        return (None, *FITTED_MEASURES)[int(self.measure.currentIndex())]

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
            box.blockSignals(True)
            box.setValue(angle)
            box.blockSignals(False)

    def show_domains(self, names: list[str]) -> None:
        before = self.domain.currentText()
        self.domain.blockSignals(True)
        self.domain.clear()
        self.domain.addItems(names)
        self.domain.setCurrentIndex(max(self.domain.findText(before), 0))
        self.domain.setEnabled(any(names))
        self.domain.blockSignals(False)

    def fix_samples(self) -> None:
        """Takes away the choice of the samples, and of normal scores in place of their grades."""
        self.source_changed.disconnect()
        self.layer.layerChanged.disconnect()
        form: Any = self.layer.parentWidget().layout()
        for box in (self.layer, self.grade, self.domain_field, self.domain):
            form.labelForField(box).hide()
            box.hide()
        self.hole.parentWidget().hide()
        self.measure.removeItem(1 + FITTED_MEASURES.index(VariogramMeasure.NORMAL_SCORES))

    @property
    def _fields(self) -> tuple[FieldBox, ...]:
        return self.grade, self.domain_field, self.hole, self.z

    def _follow_layer(self, layer: QgsMapLayer | None) -> None:
        """Offers a new layer's fields, and listens for changes to its features."""
        for link in self._links:
            self.disconnect(link)
        changes = []
        if isinstance(layer, QgsVectorLayer):
            changes = [layer.subsetStringChanged, layer.dataChanged, layer.layerModified]
        self._links = [signal.connect(self._soon.start) for signal in changes]
        for box in self._fields:
            box.blockSignals(True)
            before = box.currentField()
            box.setLayer(layer)
            box.setField(before)
            box.blockSignals(False)
        self.source_changed.emit()

    def _group(self, title: str) -> QFormLayout:
        group = QGroupBox(title)
        self.layout().addWidget(group)
        form = QFormLayout(group)
        form.setVerticalSpacing(2)
        return form

    def _field(self, form: QFormLayout, title: str) -> FieldBox:
        box = FieldBox()
        box.setAllowEmptyFieldName(True)
        box.fieldChanged.connect(self.source_changed)
        form.addRow(title, box)
        return box

    def _choice(self, form: QFormLayout, title: str, items: list[str], signal: Any) -> QComboBox:
        box = QComboBox()
        box.addItems(items)
        box.currentIndexChanged.connect(signal)
        form.addRow(title, box)
        return box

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
