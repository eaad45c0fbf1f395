"""Prints sections as the dock shows them, through the algorithm 'Vertical sections'."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QMetaType, QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog

from ...engine.core.messages import tr
from ...engine.sections.cross_section import CrossSection
from ...formats import wkb
from ...layers.polygons import from_wkb
from ...layers.scene_layers import Part
from ..scene_parts import ShownLayer
from ..study.algorithm_task import AlgorithmTask
from ..study.labels import open_file

_PARAMETERS = {
    Part.BLOCKS: ("BLOCKS", "FIELD"),
    Part.TRACES: ("TRACES", ""),
    Part.LOGS: ("LOGS", "LOG_FIELD"),
    Part.ASSAYS: ("ASSAYS", "ASSAY_FIELD"),
    Part.SAMPLES: ("SAMPLES", "SAMPLE_FIELD"),
    Part.TOPOGRAPHY: ("TOPOGRAPHY", ""),
    Part.PIT: ("PIT", ""),
}
"""The parameters that take each part's layer and its field."""
_OTHER_OUTPUTS = ("REPORT", "OUTPUT", "LINES_OUT", "SAMPLES_OUT", "FRAMES")


def section_values(
    sections: Mapping[str, CrossSection],
    crs: QgsCoordinateReferenceSystem,
    shown: list[ShownLayer],
    drawn: QgsVectorLayer | None,
) -> dict[str, object]:
    """The parameters that draw these named sections through these layers."""
    values: dict[str, object] = {
        "LINES": _lines_file(sections, crs),
        "WIDTH": next(iter(sections.values())).width,
        "SURFACES": [item.layer_id for item in shown if item.part is Part.SOLIDS],
        "DRAWN": [] if drawn is None else [drawn.id()],
    }
    for part, (layer_parameter, field_parameter) in _PARAMETERS.items():
        item = next((item for item in shown if item.part is part), None)
        values[layer_parameter] = item.layer_id if item else None
        if field_parameter:
            values[field_parameter] = item.field if item and item.field else None
    return values


class Printer(QObject):  # type: ignore[misc]
    """Asks for a PDF file, writes it in the background, and opens it."""

    failed = pyqtSignal(str)

    def __init__(self, dock: QObject) -> None:
        super().__init__(dock)
        self.task: AlgorithmTask | None = None

    def print(self, values: Mapping[str, object], title: str) -> None:
        usual = Path(QgsProject.instance().homePath() or Path.home(), f"{title}.pdf")
        chosen, _ = QFileDialog.getSaveFileName(
            self.parent(), tr("Print"), str(usual), "PDF (*.pdf)"
        )
        if not chosen:
            return
        path = Path(chosen if chosen.lower().endswith(".pdf") else f"{chosen}.pdf")

        def ended(has_succeeded: bool, error: str) -> None:
            self.task = None
            if has_succeeded:
                open_file(path)
            elif error:
                self.failed.emit(error)

        self.stop()
        outputs = {**dict.fromkeys(_OTHER_OUTPUTS), "ATLAS": str(path)}
        self.task = AlgorithmTask("section", {**values, **outputs}, ended)

    def stop(self) -> None:
        if self.task:
            self.task.abandon()
        self.task = None


def _lines_file(sections: Mapping[str, CrossSection], crs: QgsCoordinateReferenceSystem) -> str:
    """A temporary file with the line and the name of each section."""
    path = QgsProcessingUtils.generateTempFilename("sections.gpkg")
    fields = QgsFields()
    fields.append(QgsField("name", QMetaType.Type.QString))
    context = QgsProject.instance().transformContext()
    options = QgsVectorFileWriter.SaveVectorOptions()
    writer = QgsVectorFileWriter.create(
        path, fields, Qgis.WkbType.LineStringZ, crs, context, options
    )
    for name, section in sections.items():
        feature = QgsFeature(fields)
        feature.setAttributes([name])
        feature.setGeometry(from_wkb(wkb.line(np.insert(section.xy, 2, 0, axis=1))))
        writer.addFeature(feature)
    del writer  # which closes the file
    return path
