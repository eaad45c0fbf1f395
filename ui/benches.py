"""A toolbar that steps a block layer through its benches. The docks follow it."""

from __future__ import annotations

import html
from typing import Any

from qgis.core import QgsApplication, QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import QComboBox, QToolBar

from ..engine.core.messages import tr
from ..layers.styles import Subject, has_bench, show_bench, shown_bench, subject_of
from ..layers.styles.benches import bench_height, follows_bench, show_beside_bench, show_slice
from ..layers.styles.subjects import WHOLE_HOLES
from .colours.project_scales import project_scales
from .connections import Connections
from .layer_order import put_ground_under
from .watch import LayerWatch

_ALL_SAMPLES = ("OreKrige", "all_samples")
"""The project's entry that is true if samples are not to follow the bench."""


class BenchBar(QObject):  # type: ignore[misc]
    """Lists the benches of the block layer last made active or added.

    Other block layers step with it. So do samples, while there are blocks on the map.
    """

    changed = pyqtSignal()

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface = iface
        self._layer_id = ""
        self._watch = LayerWatch(self._list_benches)
        self._placing: list[str] = []
        self._placing_timer = QTimer(self)
        self._placing_timer.setSingleShot(True)
        self._placing_timer.timeout.connect(self._placed)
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
        self.sliced = self.toolbar.addAction(
            icon("/mActionFilter2.svg"), tr("Show the holes only where they cross the bench")
        )
        self.sliced.setCheckable(True)
        self.sliced.triggered.connect(self._slicing_chosen)
        iface.addToolBar(self.toolbar)
        project = QgsProject.instance()
        self._connections = Connections(
            (iface.currentLayerChanged, self.follow),
            (project_scales().changed, self._recoloured),
            (project.layerWasAdded, self._added),
            (project.layerRemoved, self._removed),
            (project.layerTreeRoot().visibilityChanged, self._slice_samples),
            (self.changed, self._slice_samples),
        )
        self._list_benches()
        self.follow(iface.activeLayer())

    def remove(self) -> None:
        self._connections.close()
        self._watch.follow()
        self._placing_timer.stop()
        project_scales().close()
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
        if view is not None and node is not None and node.isExpanded() and _is_nested(node.layer()):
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
        if isinstance(layer, QgsVectorLayer) and (bench := shown_bench(layer)) is not None:
            self._open_on_bench(layer, bench)
        self._placing.append(layer.id())
        self._placing_timer.start()

    def _placed(self) -> None:
        """Finishes with the new layers, once they have their places in the tree."""
        while self._placing:
            layer_id = self._placing.pop(0)
            put_ground_under(layer_id)
            self.unfold(layer_id)
        self._slice_samples()

    def _open_on_bench(self, layer: QgsVectorLayer, bench: float) -> None:
        """A new layer opens on the bench that is shown. If it has none there, the others move."""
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
        if self.layer() is None or subject_of(layer) is not Subject.OUTLINES:
            self.follow(layer)
        else:
            self._list_benches()

    def _removed(self, layer_id: str) -> None:
        if layer_id == self._layer_id:
            self._list_benches()
        else:
            self._slice_samples()

    def _recoloured(self) -> None:
        for layer_id in QgsProject.instance().mapLayers():
            self.unfold(layer_id)
        self._slice_samples()

    def _slicing_chosen(self, is_sliced: bool) -> None:
        QgsProject.instance().writeEntryBool(*_ALL_SAMPLES, not is_sliced)
        self.changed.emit()

    def _slice_samples(self, *_: object) -> None:
        """Has samples draw only within the bench of the blocks on the map, if there are any."""
        project = QgsProject.instance()
        self.sliced.setChecked(not project.readBoolEntry(*_ALL_SAMPLES, False)[0])
        blocks, between = self._bench_on_the_map() if self.sliced.isChecked() else (None, None)
        for layer in project.mapLayers().values():
            if not isinstance(layer, QgsVectorLayer):
                continue
            is_sliced = blocks is not None and _have_one_unit(layer, blocks)
            if subject_of(layer) in WHOLE_HOLES:
                show_beside_bench(layer, is_sliced)
            elif follows_bench(layer) and show_slice(layer, between if is_sliced else None):
                self.unfold(layer.id())

    def _bench_on_the_map(self) -> tuple[QgsVectorLayer | None, tuple[float, float] | None]:
        """The block layer that samples follow, and the toe and crest of its bench."""
        ticked = QgsProject.instance().layerTreeRoot().checkedLayers()
        vectors = [layer for layer in ticked if isinstance(layer, QgsVectorLayer)]
        for layer in sorted(vectors, key=lambda layer: layer.id() != self._layer_id):
            toe = shown_bench(layer)
            if toe is not None and (height := bench_height(layer, toe)):
                return layer, (toe, toe + height)
        return None, None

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


def _is_nested(layer: QgsMapLayer | None) -> bool:
    is_by_bench = isinstance(layer, QgsVectorLayer) and shown_bench(layer) is not None
    return is_by_bench or follows_bench(layer)


def _have_one_unit(one: QgsMapLayer, other: QgsMapLayer) -> bool:
    """Whether two layers' elevations can be compared: not if one is in feet and one in metres."""
    are_known = one.crs().isValid() and other.crs().isValid()
    return not are_known or one.crs().mapUnits() == other.crs().mapUnits()


def _toes_of(layer: QgsVectorLayer) -> list[float]:
    values = layer.uniqueValues(layer.fields().lookupField("bench"))
    return [float(value) for value in values if isinstance(value, float | int)]
