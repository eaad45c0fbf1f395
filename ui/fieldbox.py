"""A choice of field that outlasts changes to its layer."""

from __future__ import annotations

from qgis.core import QgsMapLayer
from qgis.gui import QgsFieldComboBox


class FieldBox(QgsFieldComboBox):
    """Keeps its field while the layer has one of that name.

    QGIS's own box forgets it when the layer's other fields change, as they do on Make Permanent.
    """

    def __init__(self) -> None:
        super().__init__()
        self._changing_layer = False
        self._field_before = ""
        self._signals_were_blocked = False
        self.model().modelAboutToBeReset.connect(self._remember)
        self.model().modelReset.connect(self._restore)

    def setLayer(self, layer: QgsMapLayer | None) -> None:
        self._changing_layer = True
        super().setLayer(layer)
        self._changing_layer = False

    def _remember(self) -> None:
        if not self._changing_layer:
            self._field_before = self.currentField()
            self._signals_were_blocked = self.blockSignals(True)

    def _restore(self) -> None:
        if not self._changing_layer:
            self.setField(self._field_before)
            self.blockSignals(self._signals_were_blocked)
            if self.currentField() != self._field_before:
                self.fieldChanged.emit(self.currentField())
