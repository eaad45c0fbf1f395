"""The block inspector's dock: a block's values, and the samples behind its estimate."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsDockWidget, QgsMapToolEmitPoint
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QLabel,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.arrays import Floats
from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import tr
from ...formats import wkb
from ...layers.read.batches import plain_cell
from ...layers.styles import shown_bench, shown_field
from ..algorithm_task import AlgorithmTask
from ..benches import BenchBar
from ..manual.window import help_button
from ..overlay import Overlay
from ..watch import LayerWatch
from . import recall
from .cell_table import CellTable, cell_text

_RED = "#e6194b"
_BLUE = "#2166ac"
_BLACK = "#202020"
_SMALLEST_MARKER = 6
_MARKER_GROWTH = 18
"""In pixels, from a sample with no weight to the heaviest."""
_CLICK_MARGIN = 1e-6
"""Gives a clicked point an area, for the spatial filter."""


class BlockInspector(QgsDockWidget):
    """Shows the block that is clicked on the map, and estimates it again to show its samples."""

    def __init__(self, iface: Any, bar: BenchBar) -> None:
        super().__init__(tr("Block inspector"), iface.mainWindow())
        self.setObjectName("OreKrigeBlockInspector")
        self._canvas = iface.mapCanvas()
        self._pan = iface.actionPan()
        self._bar = bar
        self._task: AlgorithmTask | None = None
        self._layer_id = ""
        self._feature_ids: list[int] = []
        """The rows at the clicked place: one for each domain or sub-block."""
        self._watch = LayerWatch(self.forget)
        self.overlay = Overlay(self._canvas)
        self.tool = QgsMapToolEmitPoint(self._canvas)
        self.row = QComboBox()
        self.estimate = QComboBox()
        self.status = QLabel()
        self.values = CellTable()
        self.weights = CellTable(digits=3)
        self.tabs = QTabWidget()
        self._lay_out()
        self.tool.canvasClicked.connect(self.pick)
        self.row.activated.connect(self._inspect)
        self.estimate.activated.connect(self._inspect)
        self.visibilityChanged.connect(self._visibility_changed)
        bar.changed.connect(self.forget)
        self.forget()

    @property
    def working(self) -> bool:
        """Whether a block is being estimated again."""
        return self._task is not None

    def shut(self) -> None:
        """Lets go of the map, as the plugin unloads."""
        self._bar.changed.disconnect(self.forget)
        self.visibilityChanged.disconnect(self._visibility_changed)
        self._visibility_changed(False)

    def forget(self) -> None:
        """Goes back to showing no block."""
        self._clear_samples()
        self._feature_ids = []
        self._watch.follow()
        self.values.fill()
        self.row.hide()
        self.estimate.hide()
        self.status.setText(tr("Click a block on the map."))

    def pick(self, point: QgsPointXY, *_: object) -> None:
        """Inspects the block at a point of the map, on the bench that is shown."""
        self.forget()
        layer = self._bar.layer()
        if layer is None:
            self.status.setText(tr("No block layer"))
            return
        place = self._canvas.mapSettings().mapToLayerCoordinates(layer, point)
        if features := _rows_at(layer, place, shown_bench(layer)):
            self._offer(layer, features, 0, shown_field(layer))

    def show_block(self, layer: QgsVectorLayer, feature_id: int, field: str) -> None:
        """Inspects one row of a layer, and its estimate `field`. The map goes to its bench."""
        self.forget()
        feature = layer.getFeature(feature_id)
        if not feature.isValid():
            return
        bench = plain_cell(feature["bench"])
        if self._bar.follow(layer):
            self._bar.show(bench)
        features = _rows_at(layer, feature.geometry().centroid().asPoint(), bench) or [feature]
        chosen = [row.id() for row in features].index(feature_id)
        self._offer(layer, features, chosen, field)

    def _offer(
        self, layer: QgsVectorLayer, features: list[QgsFeature], chosen: int, field: str
    ) -> None:
        """Lists the rows at one place and the layer's estimates, and inspects one of each."""
        self._layer_id = layer.id()
        self._feature_ids = [feature.id() for feature in features]
        self.row.clear()
        self.row.addItems([_row_title(feature) for feature in features])
        self.row.setCurrentIndex(chosen)
        self.row.setVisible(len(features) > 1)
        last_estimate = self.estimate.currentText()
        self.estimate.clear()
        self.estimate.addItems(list(recall.estimates(layer)))
        for name in (last_estimate, field):  # a name that is not listed is ignored
            self.estimate.setCurrentText(name)
        self.estimate.setVisible(self.estimate.count() > 1)
        self._inspect()

    def _lay_out(self) -> None:
        self.status.setWordWrap(True)
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        self.tabs.addTab(self.weights, tr("Samples"))
        self.tabs.addTab(self.values, tr("Values"))
        body = QWidget()
        layout = QVBoxLayout(body)
        self.tabs.setCornerWidget(help_button("views.md#block-inspector"))
        for widget in (self.row, self.estimate, self.status, self.tabs):
            layout.addWidget(widget)
        self.setWidget(body)

    def _visibility_changed(self, visible: bool) -> None:
        if not visible:
            self.forget()
            if self._canvas.mapTool() is self.tool:
                self._pan.trigger()  # with no tool at all, QGIS 3.40 crashes on a change of layer

    def _clear_samples(self) -> None:
        if self._task is not None:
            self._task.abandon()
        self._task = None
        self.overlay.clear()
        self.weights.fill()

    def _inspect(self, *_: object) -> None:
        """Shows the chosen row's values and outline, and starts to explain the chosen estimate."""
        self._clear_samples()
        layer: Any = QgsProject.instance().mapLayer(self._layer_id)
        if layer is None or not self._feature_ids:
            return
        feature_id = self._feature_ids[self.row.currentIndex()]
        block: Any = layer.materialize(QgsFeatureRequest(feature_id))
        feature = next(block.getFeatures())
        cells = list(zip(block.fields().names(), feature.attributes(), strict=True))
        self.values.fill([tr("Field"), tr("Value")], cells)
        outline = wkb.read([bytes(feature.geometry().asWkb())]).xyz[:, :2]
        self.overlay.lines(outline[None], layer.crs(), _RED, 3)
        self._watch.follow([layer])
        name = self.estimate.currentText()
        step = recall.estimates(layer).get(name)
        if step is None:
            self._show_only_values(
                tr("The layer's history has no estimate, so there are only its values.")
            )
            return
        stored = plain_cell(feature[name])
        if stored is None:
            self.status.setText(tr("The block has no value of {name}.", name=name))
            return
        try:
            parameters = recall.explain_parameters(step, name, block)
        except OreKrigeError as error:
            self._show_only_values(str(error))
            return
        inputs = [value for value in parameters.values() if isinstance(value, QgsVectorLayer)]
        inputs.remove(block)
        self._watch.follow([layer, *inputs])
        self.status.setText(tr("Estimating it again…"))
        explained = partial(self._explained, name, stored, outline[:-1].mean(axis=0))
        # By id, since the task would read a pointer to a layer that has since been removed.
        parameters |= {key: value.id() for key, value in parameters.items() if value in inputs}
        self._task = AlgorithmTask("explainblock", parameters, explained, is_hidden=True)

    def _show_only_values(self, reason: str) -> None:
        self.status.setText(reason)
        self.tabs.setCurrentWidget(self.values)

    def _explained(
        self, name: str, stored: object, centre: Floats, has_succeeded: bool, error: str
    ) -> None:
        task, self._task = self._task, None
        if not (task and has_succeeded):
            self.status.setText(error)
            return
        self.status.setText(_verdict(name, cell_text(stored), task.results["AGREES"]))
        samples = task.output_layer("OUTPUT")
        rows = _samples_of(name, list(samples.getFeatures()))
        titles = {
            "hole": tr("Hole"),
            "value": tr("Value"),
            "weight": tr("Weight"),
            "distance": tr("Distance"),
        }
        if len({row["field"] for row in rows}) > 1:
            titles["field"] = tr("Field")
        self.weights.fill(list(titles.values()), [[row[key] for key in titles] for row in rows])
        self._draw(rows, centre, samples.crs())

    def _draw(self, samples: list[QgsFeature], centre: Floats, crs: Any) -> None:
        """Joins each sample to the block. Its marker grows with its weight, and is blue below 0."""
        xy = np.array([(sample["x"], sample["y"]) for sample in samples])
        weights = np.array([sample["weight"] for sample in samples])
        spokes = np.stack([np.broadcast_to(centre, xy.shape), xy], axis=1)
        self.overlay.lines(spokes, crs, _BLACK, 1)
        relative = np.abs(weights) / np.abs(weights).max()
        sizes = np.round(_SMALLEST_MARKER + _MARKER_GROWTH * np.sqrt(relative))
        markers = set(zip(sizes.tolist(), (weights < 0).tolist(), strict=True))
        for size, is_negative in sorted(markers, reverse=True):  # the small ones go on top
            alike = (sizes == size) & ((weights < 0) == is_negative)
            self.overlay.points(xy[alike], crs, _BLUE if is_negative else _RED, size)


def _rows_at(layer: QgsVectorLayer, point: QgsPointXY, bench: object) -> list[QgsFeature]:
    """The rows of a bench at a point: the largest share first, or else the highest."""
    request = QgsFeatureRequest(QgsRectangle(point, point).buffered(_CLICK_MARGIN))
    request.setFilterExpression(f'"bench" = {bench!r}')
    place = QgsGeometry.fromPointXY(point)
    rows = [row for row in layer.getFeatures(request) if row.geometry().intersects(place)]
    order = "share" if "share" in layer.fields().names() else "zc"
    return sorted(rows, key=lambda row: plain_cell(row[order]) or 0, reverse=True)


def _row_title(row: QgsFeature) -> str:
    """What tells a row from the others at its place."""
    names = [name for name in ("domain", "zc") if name in row.fields().names()]
    return ", ".join(f"{name} {cell_text(row[name])}" for name in names)


def _samples_of(estimate: str, rows: list[QgsFeature]) -> list[QgsFeature]:
    """The rows from 'Explain a block' that belong to one estimate, from the heaviest."""
    of_estimate = [row for row in rows if estimate.startswith(row["estimate"])]
    of_grade = [row for row in rows if estimate.startswith(row["field"])]
    return sorted(of_estimate or of_grade or rows, key=lambda row: -row["weight"])


def _verdict(name: str, value: str, agrees: bool) -> str:
    if agrees:
        return tr("{name} = {value}. These samples give the stored value.", name=name, value=value)
    return tr(
        "{name} = {value}, which these samples do not give. The samples, their selection or the "
        "block have changed since the estimate.",
        name=name,
        value=value,
    )
