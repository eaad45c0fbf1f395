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
)
from qgis.PyQt.QtCore import QMetaType, QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog

from ...engine.core.messages import tr
from ...engine.sections.cross_section import CrossSection
from ...formats import wkb
from ...layers.polygons import from_wkb
from ...layers.scene_layers import Part
from ..algorithm_task import AlgorithmTask
from ..filled_dialog import show_dialog
from ..labels import open_file
from .contents import Contents
from .shown_layers import first_of
from .sketch.line_store import LineStore
from .stepper import Stepper, section_name
from .toolbar import SectionToolbar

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


class Printer(QObject):  # type: ignore[misc]
    """Fills the toolbar's menu for printing. It writes a PDF in the background, and opens it."""

    failed = pyqtSignal(str)

    def __init__(
        self, toolbar: SectionToolbar, stepper: Stepper, contents: Contents, drawing: LineStore
    ) -> None:
        super().__init__(toolbar)
        self._toolbar = toolbar
        self._stepper = stepper
        self._contents = contents
        self._drawing = drawing
        self.task: AlgorithmTask | None = None
        toolbar.printing.addAction(tr("This section…"), lambda: self._print(every=False))
        toolbar.printing.addAction(tr("All the sections…"), lambda: self._print(every=True))
        toolbar.printing.addAction(tr("Choose the paper and the scale…"), self._open_dialog)

    def stop(self) -> None:
        if self.task:
            self.task.abandon()
        self.task = None

    def _values(self, *, every: bool) -> dict[str, object]:
        """The parameters that draw the section that is shown, or `every` one, as it is shown."""
        series = self._stepper.series
        loaded = self._contents.loader.loaded
        if series is None or loaded is None:
            return {}
        indexes = range(len(series)) if every else [self._stepper.index]
        sections = {section_name(index): series[index] for index in indexes}
        shown = self._contents.shown
        values: dict[str, object] = {
            "LINES": _lines_file(sections, loaded.crs),
            "WIDTH": series[indexes[0]].width,
            "SURFACES": [item.layer_id for item in shown if item.part is Part.SOLIDS],
            "DRAWN": [self._drawing.layer.id()] if self._drawing.lines else [],
            "CUTOFF": self._toolbar.cutoff.value() or None,
            "EXAGGERATION": self._contents.choices.exaggeration,
        }
        for part, (layer_parameter, field_parameter) in _PARAMETERS.items():
            item = first_of(shown, part)
            values[layer_parameter] = item.layer_id if item else None
            if field_parameter:
                values[field_parameter] = item.field if item and item.field else None
        return values

    def _open_dialog(self) -> None:
        show_dialog(self, "section", {**self._values(every=True), "ATLAS": "TEMPORARY_OUTPUT"})

    def _print(self, *, every: bool) -> None:
        values = self._values(every=every)
        title = tr("Sections") if every else section_name(self._stepper.index)
        usual = Path(QgsProject.instance().homePath() or Path.home(), f"{title}.pdf")
        chosen, _ = QFileDialog.getSaveFileName(
            self._toolbar, tr("Print"), str(usual), "PDF (*.pdf)"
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
