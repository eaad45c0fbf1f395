"""The block inspector's dock: a block's values, and the samples behind its estimate."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import (
    QgsApplication,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsRectangle,
    QgsTask,
    QgsVectorLayer,
)
from qgis.gui import QgsDockWidget, QgsMapToolEmitPoint
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QHeaderView,
    QLabel,
    QTableWidget,
    QTableWidgetItem,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import tr
from ...formats import wkb
from ...layers.read.batches import plain_cell
from ...layers.styles import shown_bench, shown_field
from ..benches import BenchBar
from ..overlay import Overlay
from ..watch import Watch
from . import recall


class _Feedback(QgsProcessingFeedback):
    problem = ""

    def reportError(self, error: str | None, fatalError: bool = False) -> None:
        self.problem = self.problem or (error or "").strip().rpartition("Exception: ")[2]


_running: set[Any] = set()
"""Tasks, with all that they use, until they end: the dock may go first."""


class BlockInspector(QgsDockWidget):
    def __init__(self, iface: Any, bar: BenchBar) -> None:
        super().__init__(tr("Block inspector"), iface.mainWindow())
        self.setObjectName("OreKrigeBlockInspector")
        self._canvas, self._bar, self._pan = iface.mapCanvas(), bar, iface.actionPan()
        self._task: Any = None
        self._rows: list[int] = []
        self.overlay, self._watch = Overlay(self._canvas), Watch(self.forget)
        self.tool = QgsMapToolEmitPoint(self._canvas)
        self.row, self.estimate, self.status = QComboBox(), QComboBox(), QLabel()
        self.values, self.weights, self.tabs = _table(), _table(), QTabWidget()
        self.status.setWordWrap(True)
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        self.tabs.addTab(self.weights, tr("Samples"))
        self.tabs.addTab(self.values, tr("Values"))
        layout = QVBoxLayout(body := QWidget())
        for widget in (self.row, self.estimate, self.status, self.tabs):
            layout.addWidget(widget)
        self.setWidget(body)
        self.tool.canvasClicked.connect(self.pick)
        self.row.activated.connect(self._inspect)
        self.estimate.activated.connect(self._inspect)
        self.visibilityChanged.connect(self._shown)
        bar.changed.connect(self.forget)
        self.forget()

    @property
    def working(self) -> bool:
        return self._task is not None

    def shut(self) -> None:
        self._bar.changed.disconnect(self.forget)
        self.visibilityChanged.disconnect(self._shown)
        self._shown(False)

    def forget(self) -> None:
        self._stop()
        self._rows = []
        self._watch.follow()
        _fill(self.values, [], [])
        self.row.hide()
        self.estimate.hide()
        self.status.setText(tr("Click a block on the map."))

    def pick(self, point: QgsPointXY, *_: object) -> None:
        self.forget()
        if (layer := self._bar.layer()) is None:
            self.status.setText(tr("No block layer"))
            return
        at = self._canvas.mapSettings().mapToLayerCoordinates(layer, point)
        request = QgsFeatureRequest(QgsRectangle(at, at).buffered(1e-6))
        request.setFilterExpression(f'"bench" = {shown_bench(layer)!r}')
        found = [
            f
            for f in layer.getFeatures(request)
            if f.geometry().intersects(QgsGeometry.fromPointXY(at))
        ]
        if not found:
            return
        names = [name for name in ("domain", "zc") if name in layer.fields().names()]
        drawn = "share" if "share" in layer.fields().names() else "zc"
        found.sort(key=lambda feature: plain_cell(feature[drawn]) or 0, reverse=True)
        self._rows, was = [feature.id() for feature in found], self.estimate.currentText()
        self.row.clear()
        self.row.addItems(
            [", ".join(f"{n} {_text(feature[n])}" for n in names) for feature in found]
        )
        self.row.setVisible(len(found) > 1)
        self.estimate.clear()
        self.estimate.addItems(list(recall.estimates(layer)))
        for name in (was, shown_field(layer)):
            self.estimate.setCurrentText(name)
        self.estimate.setVisible(self.estimate.count() > 1)
        self._inspect()

    def _shown(self, visible: bool) -> None:
        if not visible:
            self.forget()
            if self._canvas.mapTool() is self.tool:
                self._pan.trigger()  # with no tool at all, QGIS 3.40 crashes on a change of layer

    def _stop(self) -> None:
        task, self._task = self._task, None
        if task is not None:
            task.cancel()
        self.overlay.clear()
        _fill(self.weights, [], [])

    def _inspect(self, *_: object) -> None:
        self._stop()
        if (layer := self._bar.layer()) is None or not self._rows:
            return
        block: Any = layer.materialize(QgsFeatureRequest(self._rows[self.row.currentIndex()]))
        feature, name = next(block.getFeatures()), self.estimate.currentText()
        _fill(
            self.values,
            [tr("Field"), tr("Value")],
            list(zip(block.fields().names(), feature.attributes(), strict=True)),
        )
        ring = wkb.read([bytes(feature.geometry().asWkb())]).xyz[None, :, :2]
        self.overlay.lines(ring, layer.crs(), "#e6194b", 3)
        self._watch.follow([layer])
        if name and plain_cell(feature[name]) is None:
            self.status.setText(tr("The block has no value of {name}.", name=name))
            return
        try:
            given = recall.explain_parameters(recall.estimates(layer)[name], name, block)
        except (KeyError, OreKrigeError) as error:
            lacking = tr("The layer's history has no estimate, so there are only its values.")
            self.status.setText(lacking if isinstance(error, KeyError) else str(error))
            self.tabs.setCurrentWidget(self.values)
            return
        self._watch.follow(
            [
                layer,
                *(v for v in given.values() if isinstance(v, QgsVectorLayer) and v is not block),
            ]
        )
        self.status.setText(tr("Estimating it again…"))
        self._start(given, name, ring[0, :-1].mean(axis=0), plain_cell(feature[name]))

    def _start(self, given: dict[str, Any], name: str, centre: np.ndarray, stored: object) -> None:
        context, feedback = QgsProcessingContext(), _Feedback()
        context.setProject(QgsProject.instance())
        algorithm = QgsApplication.processingRegistry().algorithmById(recall.EXPLAIN)
        flags: Any = QgsTask.Flag.CanCancel | QgsTask.Flag.Hidden | QgsTask.Flag.Silent
        # By id, since the task would read a pointer to a layer that has since been removed.
        held = context.project().mapLayers().values()
        named = {key: own.id() if own in held else own for key, own in given.items()}
        self._task = task = QgsProcessingAlgRunnerTask(algorithm, named, context, feedback, flags)
        _running.add(kept := (task, context, feedback, given["BLOCKS"]))

        def ended(worked: bool, results: dict[str, Any]) -> None:
            QTimer.singleShot(0, lambda: _running.discard(kept))
            if task is not self._task:
                return
            self._task = None
            if not worked:
                self.status.setText(feedback.problem)
                return
            self._draw(context.getMapLayer(results["OUTPUT"]), name, centre)
            if results["AGREES"]:
                verdict = tr(
                    "{name} = {value}. These samples give the stored value.",
                    name=name,
                    value=_text(stored),
                )
            else:
                verdict = tr(
                    "{name} = {value}, which these samples do not give. The samples, their "
                    "selection or the block have changed since the estimate.",
                    name=name,
                    value=_text(stored),
                )
            self.status.setText(verdict)

        task.executed.connect(ended)
        QgsApplication.taskManager().addTask(task)

    def _draw(self, used: Any, name: str, centre: np.ndarray) -> None:
        every = list(used.getFeatures())
        rows = (
            [f for f in every if name.startswith(f["estimate"])]
            or [f for f in every if name.startswith(f["field"])]
            or every
        )
        rows.sort(key=lambda row: -row["weight"])
        keys = (
            "hole",
            "value",
            "weight",
            "distance",
            *(["field"] * (len({r["field"] for r in rows}) > 1)),
        )
        titles = [tr("Hole"), tr("Value"), tr("Weight"), tr("Distance"), tr("Field")][: len(keys)]
        _fill(self.weights, titles, [[row[key] for key in keys] for row in rows], 3)
        xy, weight = (
            np.array([(r["x"], r["y"]) for r in rows]),
            np.array([r["weight"] for r in rows]),
        )
        self.overlay.lines(
            np.stack([np.broadcast_to(centre, xy.shape), xy], axis=1), used.crs(), "#202020", 1
        )
        sizes = np.round(6 + 18 * np.sqrt(np.abs(weight) / np.abs(weight).max()))
        for size, negative in sorted(
            set(zip(sizes.tolist(), (weight < 0).tolist(), strict=True)), reverse=True
        ):
            own = (sizes == size) & ((weight < 0) == negative)
            self.overlay.points(xy[own], used.crs(), "#2166ac" if negative else "#e6194b", size)


def _text(cell: object, digits: int = 5) -> str:
    cell = plain_cell(cell)
    if isinstance(cell, float):
        return f"{cell:.10g}" if abs(cell) >= 1000 else f"{cell:.{digits}g}"
    return "" if cell is None else str(cell)


def _table() -> QTableWidget:
    table = QTableWidget()
    table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
    table.verticalHeader().hide()
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 4)
    table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
    return table


def _fill(
    table: QTableWidget, titles: list[str], rows: Sequence[Sequence[object]], digits: int = 5
) -> None:
    table.setRowCount(len(rows))
    table.setColumnCount(len(titles))
    table.setHorizontalHeaderLabels(titles)
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            table.setItem(i, j, QTableWidgetItem(_text(cell, digits)))
