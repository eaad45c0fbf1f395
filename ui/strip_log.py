"""The map tool that opens the strip log of a hole that is clicked."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingUtils,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsMapToolEmitPoint
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from ..engine.core.messages import tr
from ..layers import hole_layers
from ..layers.hole_layers import HoleLayer, project_layers
from ..layers.styles import shown_bench, shown_field
from ..study.scale_keys import same_grade
from .algorithm_task import AlgorithmTask
from .labels import open_file

_REACH = 8
"""How many pixels a click may be from a hole."""
_MOST_GRADES = 3
_MOST_LOGS = 3


class StripLogs:
    """Runs 'Strip logs' on the layers of the project, and opens its page."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._canvas = iface.mapCanvas()
        self._pan = iface.actionPan()
        self._task: AlgorithmTask | None = None
        icon = QIcon(str(Path(__file__).with_name("icons") / "strip_log.svg"))
        self.action = QAction(icon, tr("Strip log of a hole"), iface.mainWindow())
        self.action.setCheckable(True)
        self.action.triggered.connect(self._switch_tool)
        self.tool = QgsMapToolEmitPoint(self._canvas)
        self.tool.setAction(self.action)
        self.tool.canvasClicked.connect(self.pick)

    def pick(self, point: QgsPointXY, _: object = None) -> None:
        """Opens the log of the hole at this place on the map."""
        if name := hole_at(self._canvas, point):
            self.open([name])
        else:
            self._say(tr("Click a collar or a trace to see its strip log."))

    def open(self, holes: Sequence[str], blocks: QgsVectorLayer | None = None) -> None:
        """Opens the logs of these holes. With no `blocks`, any that the map shows are drawn."""
        values = values_from_project(blocks)
        if values is None:
            self._say(tr("There are no traces. Make them with 'Desurvey drillholes'."))
            return
        self._abandon()
        page = Path(QgsProcessingUtils.generateTempFilename("strip_log.html"))
        values |= {"HOLES": list(holes), "REPORT": str(page)}
        self._task = AlgorithmTask("striplog", values, partial(self._finished, page))

    def unload(self) -> None:
        """Stops any run, and puts the tool down."""
        self._abandon()
        self._switch_tool(False)
        self.tool.deleteLater()
        self.action.deleteLater()

    def _switch_tool(self, is_on: bool) -> None:
        if is_on:
            self._canvas.setMapTool(self.tool)
        elif self._canvas.mapTool() is self.tool:
            self._pan.trigger()  # with no tool at all, QGIS 3.40 crashes on a change of layer

    def _abandon(self) -> None:
        if self._task:
            self._task.abandon()
        self._task = None

    def _finished(self, page: Path, has_succeeded: bool, error: str) -> None:
        self._task = None
        if has_succeeded:
            open_file(page)
        elif error:
            self._say(error, Qgis.MessageLevel.Warning)

    def _say(self, text: str, level: Qgis.MessageLevel = Qgis.MessageLevel.Info) -> None:
        self._iface.messageBar().pushMessage(tr("Strip log"), escape(text), level)


def hole_at(canvas: Any, point: QgsPointXY) -> str | None:
    """The hole nearest a place on the map, among the layers that are shown, if any is in reach."""
    settings = canvas.mapSettings()
    reach = _REACH * settings.mapUnitsPerPixel()
    window = QgsRectangle.fromCenterAndSize(point, 2 * reach, 2 * reach)
    near = []
    for layer in filter(hole_layers.kind_of, canvas.layers()):
        box = settings.mapToLayerCoordinates(layer, window)
        clicked = QgsGeometry.fromPointXY(settings.mapToLayerCoordinates(layer, point))
        field = hole_layers.hole_field(layer.fields())
        # A click on a collar means that hole, though another may pass under it.
        weight = 0.25 if hole_layers.kind_of(layer) is HoleLayer.COLLARS else 1
        for feature in layer.getFeatures(box):
            share = feature.geometry().distance(clicked) / (box.width() / 2)
            if 0 <= share <= 1 and feature[field]:
                near.append((weight * share, str(feature[field])))
    return min(near)[1] if near else None


def values_from_project(blocks: QgsVectorLayer | None = None) -> dict[str, object] | None:
    """The algorithm's layers and fields, as the map shows them. None if there are no traces."""
    traces = project_layers(HoleLayer.TRACES)
    if not traces:
        return None
    logs = [layer for layer in _own_data(HoleLayer.LOGS) if _code_of(layer)][:_MOST_LOGS]
    values: dict[str, object] = {
        "TRACES": traces[0].id(),
        "LOGS": [layer.id() for layer in logs],
        "CODE_FIELDS": list(map(_code_of, logs)),
    }
    grades: list[str] = []
    for assays in _own_data(HoleLayer.ASSAYS)[:1]:
        grades = hole_layers.grade_fields(assays.fields())
        grades.sort(key=lambda name: name != shown_field(assays))
        grades = grades[:_MOST_GRADES]
        values |= {"INTERVALS": assays.id(), "FIELDS": grades}
    shown = hole_layers.vector_layers()
    for composites in list(filter(_is_composites, shown))[:1]:
        values["COMPOSITES"] = composites.id()
    models = [blocks] if blocks else list(filter(_is_blocks, shown))
    for model in models:
        if any(same_grade(name, grades) for name in model.fields().names()) or model is blocks:
            values["BLOCKS"] = model.id()
            values["BLOCK_FIELDS"] = _block_fields(model, grades)
            break
    return values


def _own_data(kind: HoleLayer) -> list[QgsVectorLayer]:
    return [layer for layer in project_layers(kind) if not hole_layers.is_picked(layer)]


def _code_of(layer: QgsVectorLayer) -> str:
    """The code that colours a log, or else its likeliest."""
    codes = hole_layers.code_fields(layer.fields())
    return shown_field(layer) if shown_field(layer) in codes else next(iter(codes), "")


def _block_fields(blocks: QgsVectorLayer, grades: list[str]) -> list[str]:
    """The estimate that the map shows, and those of the other grades that were made with it."""
    shown = shown_field(blocks)
    grade = same_grade(shown, grades) if shown else None
    if not (grade and shown.startswith(grade)):
        return []
    alike = [name + shown.removeprefix(grade) for name in grades]
    return [name for name in alike if name in blocks.fields().names()]


def _is_composites(layer: QgsVectorLayer) -> bool:
    """Whether it has intervals with the length that was assayed, as only composites do."""
    names = layer.fields().names()
    has_lengths = any(f"{name}_len" in names for name in names)
    return has_lengths and hole_layers.depth_fields(layer.fields()) is not None


def _is_blocks(layer: QgsVectorLayer) -> bool:
    return shown_bench(layer) is not None and {"xc", "dz"} <= set(layer.fields().names())
