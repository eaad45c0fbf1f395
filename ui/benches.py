"""A toolbar that steps the active block layer through its benches."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication, QgsMapLayer, QgsVectorLayer
from qgis.PyQt.QtWidgets import QComboBox, QToolBar

from ..engine.messages import tr
from ..layers.styles import show_bench, shown_bench


class BenchBar:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self.toolbar = QToolBar(tr("OreKrige"), iface.mainWindow())
        self.toolbar.setObjectName("OreKrigeBenches")
        self.benches = QComboBox()
        self.benches.setToolTip(tr("The bench that the active block layer shows, by toe elevation"))
        self.benches.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.benches.activated.connect(self._show)
        icon = QgsApplication.getThemeIcon
        self.down = self.toolbar.addAction(icon("/mActionArrowDown.svg"), tr("Bench below"))
        self.toolbar.addWidget(self.benches)
        self.up = self.toolbar.addAction(icon("/mActionArrowUp.svg"), tr("Bench above"))
        self.down.triggered.connect(lambda: self._show(self.benches.currentIndex() + 1))
        self.up.triggered.connect(lambda: self._show(self.benches.currentIndex() - 1))
        iface.addToolBar(self.toolbar)
        iface.currentLayerChanged.connect(self.follow)
        self.follow(iface.activeLayer())

    def remove(self) -> None:
        self._iface.currentLayerChanged.disconnect(self.follow)
        self._iface.mainWindow().removeToolBar(self.toolbar)
        self.toolbar.deleteLater()

    def follow(self, layer: QgsMapLayer | None) -> None:
        """Lists the layer's benches from the top down, if it is drawn by bench."""
        self.benches.clear()
        if isinstance(layer, QgsVectorLayer) and (shown := shown_bench(layer)) is not None:
            values = layer.uniqueValues(layer.fields().lookupField("bench"))
            for bench in sorted(
                {shown, *(v for v in values if isinstance(v, float | int))}, reverse=True
            ):
                self.benches.addItem(tr("Bench {toe:.10g}", toe=bench), bench)
                if bench == shown:
                    self.benches.setCurrentIndex(self.benches.count() - 1)
        self.toolbar.setEnabled(self.benches.count() > 0)
        if not self.benches.count():
            self.benches.addItem(tr("No block layer"))

    def _show(self, index: int) -> None:
        layer = self._iface.activeLayer()
        if isinstance(layer, QgsVectorLayer) and 0 <= index < self.benches.count():
            self.benches.setCurrentIndex(index)
            show_bench(layer, self.benches.itemData(index))
