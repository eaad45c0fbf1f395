"""A toolbar that steps a block layer through its benches. The docks follow it."""

from __future__ import annotations

import html
from functools import partial
from typing import Any

from qgis.core import QgsApplication, QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import QComboBox, QToolBar

from ..engine.core.messages import tr
from ..layers.styles import has_bench, show_bench, shown_bench
from .watch import LayerWatch


class BenchBar(QObject):  # type: ignore[misc]
    """Lists the benches of the block layer last made active or added. Others step with it."""

    changed = pyqtSignal()

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface = iface
        self._layer_id = ""
        self._watch = LayerWatch(self._list_benches)
        self.toolbar = QToolBar(tr("OreKrige"), iface.mainWindow())
        self.toolbar.setObjectName("OreKrigeBenches")
        self.benches = QComboBox()
        self.benches.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.benches.activated.connect(self._step_to)
        icon = QgsApplication.getThemeIcon
        self.down = self.toolbar.addAction(icon("/mActionArrowDown.svg"), tr("Bench below"))
        self.toolbar.addWidget(self.benches)
        self.up = self.toolbar.addAction(icon("/mActionArrowUp.svg"), tr("Bench above"))
        self.down.triggered.connect(lambda: self._step_to(self.benches.currentIndex() + 1))
        self.up.triggered.connect(lambda: self._step_to(self.benches.currentIndex() - 1))
        self.down.setShortcut(QKeySequence("Alt+Down"))
        self.up.setShortcut(QKeySequence("Alt+Up"))
        iface.addToolBar(self.toolbar)
        self._connections: list[tuple[Any, Any]] = [
            (iface.currentLayerChanged, self.follow),
            (QgsProject.instance().layerWasAdded, self._added),
            (QgsProject.instance().layerRemoved, self._removed),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)
        self._list_benches()
        self.follow(iface.activeLayer())

    def remove(self) -> None:
        for signal, slot in self._connections:
            signal.disconnect(slot)
        self._watch.follow()
        self._iface.mainWindow().removeToolBar(self.toolbar)
        self.toolbar.deleteLater()

    def layer(self) -> QgsVectorLayer | None:
        layer = QgsProject.instance().mapLayer(self._layer_id)
        return layer if isinstance(layer, QgsVectorLayer) else None

    def toes(self) -> list[float]:
        """The toes of the listed benches, from the lowest up."""
        toes = (self.benches.itemData(k) for k in reversed(range(self.benches.count())))
        return [toe for toe in toes if toe is not None]

    def follow(self, layer: QgsMapLayer | None) -> bool:
        """Lists this layer's benches if it is drawn by bench, and returns whether it is."""
        if not isinstance(layer, QgsVectorLayer) or shown_bench(layer) is None:
            return False
        self._layer_id = layer.id()
        self._watch.follow([layer])
        self._list_benches()
        return True

    def show(self, bench: float) -> None:
        self._step_to(self.benches.findData(bench))

    def unfold(self, layer_id: str) -> None:
        """Expands a layer's legend. Its classes are under the bench's rule, which QGIS folds."""
        view = self._iface.layerTreeView()
        node = QgsProject.instance().layerTreeRoot().findLayer(layer_id)
        if view is not None and node is not None and node.isExpanded():
            view.expandRecursively(view.node2index(node))

    def _list_benches(self) -> None:
        self.benches.clear()
        layer = self.layer()
        shown = None if layer is None else shown_bench(layer)
        if layer is not None and shown is not None:
            toes = sorted({shown, *_toes_of(layer)}, reverse=True)
            for toe in toes:
                self.benches.addItem(tr("Bench {toe:.10g}", toe=toe), toe)
            self.benches.setCurrentIndex(toes.index(shown))
            tip = tr("The bench that '{layer}' shows, by toe elevation", layer=layer.name())
            self.benches.setToolTip(html.escape(tip, quote=False))
        for control in (self.benches, self.down, self.up):
            control.setEnabled(self.benches.count() > 0)
        if not self.benches.count():
            self.benches.addItem(tr("No block layer"))
        self.changed.emit()

    def _added(self, layer: QgsMapLayer) -> None:
        """A new layer opens on the bench that is shown. If it has none there, the others move."""
        if not isinstance(layer, QgsVectorLayer) or (bench := shown_bench(layer)) is None:
            return
        earlier = [other for other in _block_layers() if other is not layer]
        if earlier:
            shown = shown_bench(self.layer() or earlier[0]) or 0.0
            toes = _toes_of(layer)
            if toes and min(toes) <= shown <= max(toes):
                bench = max(toe for toe in toes if toe <= shown)  # its benches may be taller
            show_bench(layer, bench)
            for other in earlier:
                if shown_bench(other) != bench and has_bench(other, bench):
                    show_bench(other, bench)
        self.follow(layer)
        QTimer.singleShot(0, partial(self.unfold, layer.id()))  # it has no place in the tree yet

    def _removed(self, layer_id: str) -> None:
        if layer_id == self._layer_id:
            self._list_benches()

    def _step_to(self, index: int) -> None:
        layer = self.layer()
        if layer is not None and 0 <= index < self.benches.count():
            self.benches.setCurrentIndex(index)
            before = shown_bench(layer)
            bench = self.benches.itemData(index)
            for other in _block_layers():
                if shown_bench(other) == before or has_bench(other, bench):
                    show_bench(other, bench)
            self.changed.emit()


def _block_layers() -> list[QgsVectorLayer]:
    """The project's layers that are drawn by bench."""
    return [
        layer
        for layer in QgsProject.instance().mapLayers().values()
        if isinstance(layer, QgsVectorLayer) and shown_bench(layer) is not None
    ]


def _toes_of(layer: QgsVectorLayer) -> list[float]:
    values = layer.uniqueValues(layer.fields().lookupField("bench"))
    return [float(value) for value in values if isinstance(value, float | int)]
