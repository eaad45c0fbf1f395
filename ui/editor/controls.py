"""The choice of samples: their layer, grade and domain, and how they are measured."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsMapLayer, QgsVectorLayer
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QHBoxLayout, QLabel, QWidget

from ...engine.core.messages import tr
from ...engine.variography.directions import VariogramMeasure
from ...engine.variography.fit_constraints import FITTED_MEASURES
from ..fieldbox import FieldBox
from ..watch import LayerWatch
from . import opening
from .settings import narrow
from .work import SampleFields


class SampleControls(QWidget):  # type: ignore[misc]
    """The editor's top row. Its rarer choices are in `further`, which goes among the settings."""

    source_changed = pyqtSignal()
    subset_changed = pyqtSignal()
    """The domain or the measure."""

    def __init__(self) -> None:
        super().__init__()
        self._soon = QTimer(self, singleShot=True, interval=300)  # edits come in bursts
        self._soon.timeout.connect(self.source_changed)
        self._watch = LayerWatch(self._soon.start)
        self.layer = QgsMapLayerComboBox()
        self.layer.setFilters(Qgis.LayerFilter.PointLayer)
        self.layer.setAllowEmptyLayer(True)
        self.layer.setLayer(opening.best_samples())
        self.grade, self.domain_field, self.hole, self.z = (self._field() for _ in range(4))
        self.domain = QComboBox()
        self.measure = QComboBox()
        self.measure.addItems(
            [tr("Automatic"), tr("Semivariogram"), tr("Correlogram"), tr("Normal scores")]
        )
        self.measure.setToolTip(
            tr(
                "A correlogram is scaled to the variance, and is taken for a skewed grade. A model "
                "of normal scores is for simulation."
            )
        )
        self.further = QWidget()
        self._lay_out()
        self._follow_layer(self.layer.currentLayer())
        self.layer.layerChanged.connect(self._follow_layer)
        self.domain.currentIndexChanged.connect(self.subset_changed)
        self.measure.currentIndexChanged.connect(self.subset_changed)

    @property
    def columns(self) -> SampleFields:
        return SampleFields(*(box.currentField() for box in self._fields))

    @property
    def chosen_measure(self) -> VariogramMeasure | None:
        return (None, *FITTED_MEASURES)[int(self.measure.currentIndex())]

    def show_domains(self, names: list[str], usual: str) -> None:
        """Lists the domains. The one that was chosen stays so, or else the `usual` one is."""
        before = self.domain.currentText()
        self.domain.blockSignals(True)
        self.domain.clear()
        self.domain.addItems(names)
        self.domain.setCurrentIndex(names.index(before if before in names else usual))
        self.domain.setEnabled(any(names))
        self.domain.blockSignals(False)

    def fix_samples(self) -> None:
        """Takes away the choice of the samples, and of normal scores in place of their grades."""
        self.source_changed.disconnect()
        self.layer.layerChanged.disconnect()
        self.shut()
        self.hide()
        form: Any = self.further.layout()
        for box in (self.hole, self.z):
            form.labelForField(box).hide()
            box.hide()
        self.measure.removeItem(1 + FITTED_MEASURES.index(VariogramMeasure.NORMAL_SCORES))

    def shut(self) -> None:
        """Stops listening to the layer."""
        self._watch.follow()
        self._soon.stop()

    @property
    def _fields(self) -> tuple[FieldBox, ...]:
        return self.grade, self.domain_field, self.hole, self.z

    def _field(self) -> FieldBox:
        box = FieldBox()
        box.setAllowEmptyFieldName(True)
        box.fieldChanged.connect(self.source_changed)
        return box

    def _lay_out(self) -> None:
        row = QHBoxLayout(self)
        row.setContentsMargins(2, 0, 0, 0)
        for title, box in (
            (tr("Layer"), self.layer),
            (tr("Grade"), self.grade),
            (tr("Domain field"), self.domain_field),
            (tr("Domain"), self.domain),
        ):
            row.addWidget(QLabel(title))
            row.addWidget(narrow(box), 1)
        form = QFormLayout(self.further)
        form.addRow(tr("Measure"), narrow(self.measure))
        for title, field in ((tr("Hole field"), self.hole), (tr("Elevation field"), self.z)):
            field.setToolTip(tr("If empty, it is recognised by its name."))
            form.addRow(title, narrow(field))

    def _follow_layer(self, layer: QgsMapLayer | None) -> None:
        """Offers a new layer's fields, and listens for changes to its features."""
        self._watch.follow([layer])
        usual = {}
        if isinstance(layer, QgsVectorLayer):
            usual[self.grade] = opening.usual_grade(layer)
            usual[self.domain_field] = opening.usual_domain_field(layer)
        for box in self._fields:
            box.blockSignals(True)
            before = box.currentField()
            box.setLayer(layer)
            box.setField(before)
            if not box.currentField():
                box.setField(usual.get(box, ""))
            box.blockSignals(False)
        self.source_changed.emit()
