"""The manual's picture of a section, from the example deposit."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from qgis.core import QgsCoordinateTransformContext, QgsVectorLayer
from qgis.PyQt.QtGui import QImage, QPainter

from ...engine.core.arrays import labels
from ...engine.core.messages import Log, tr
from ...engine.sections.cut import cut_scene
from ...engine.sections.scene import Scene
from ...engine.sections.series import along_drilling
from ...layers.coordinate_systems import Frame
from ...layers.painter import measure, paint
from ...layers.read import section_scene
from ...layers.read.sources import Source
from ...reports.common.scales import Scales
from ...reports.sections.look import Look
from ...reports.sections.section_drawing import draw_section

_SIZE = (1100, 620)


def section_picture(
    given: Mapping[str, QgsVectorLayer], blocks: QgsVectorLayer, path: Path
) -> None:
    """Saves the richest section. `given` has the example's outputs, and `blocks` has Cu_pct_ok."""
    sources = {name: Source.snapshot(layer) for name, layer in given.items()}
    frame = Frame(blocks.crs(), QgsCoordinateTransformContext())
    log = Log.silent()
    holes = section_scene.read_holes(sources["TRACES"], frame, log)
    logs = section_scene.read_intervals(sources["LITHOLOGY"], "lithology", holes, frame, log)
    assays = section_scene.read_intervals(sources["ASSAYS"], "Cu_pct", holes, frame, log)
    scene = Scene(
        section_scene.read_scene_blocks(Source.snapshot(blocks), "Cu_pct_ok", frame, log),
        holes,
        logs,
        assays,
        solids=section_scene.read_shells(sources["SOLID"], frame, None, log),
        topography=section_scene.read_ground(sources["TOPOGRAPHY"], frame, None, log),
        pit=section_scene.read_ground(sources["PIT"], frame, None, log),
    )
    scales = Scales()
    grades = scales.grade("Cu_pct", assays.values.numbers)
    rocks = scales.codes("lithology", logs.values.cells())
    look = Look(grades, rocks, grades, solids=scales.codes("name", labels(scene.solids)))
    series = along_drilling(scene)
    cut = cut_scene(scene, series[series.home])
    name = tr("Section {number}", number=series.home + 1)
    image = QImage(*_SIZE, QImage.Format.Format_RGB32)
    painter = QPainter(image)
    paint(painter, draw_section(cut, look, _SIZE, measure, others=series, name=name).marks)
    painter.end()
    image.save(str(path))
