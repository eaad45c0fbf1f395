"""The manual's pictures of the section dock, and of drawing on it."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from orekrige.engine.core.arrays import Floats
from orekrige.tools import driver
from orekrige.tools.camera import Camera
from orekrige.ui.section.sketch.layer_file import add_drawing_layer
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest


def section_dock(camera: Camera, blocks: Any) -> None:
    """Saves section-dock.png and section-drawing.png. `blocks` are the example's, estimated."""
    camera.hide_docks()
    camera.show_only(blocks, camera.given["TOPOGRAPHY"])
    camera.iface.setActiveLayer(blocks)
    camera.window.resize(1300, 900)
    dock = driver.desktop().open_section()
    driver.settle()
    camera.canvas.setExtent(blocks.extent().buffered(20))
    camera.save("section-dock", camera.window)
    with tempfile.TemporaryDirectory() as folder:
        layer = add_drawing_layer(Path(folder, "drawn_geology.gpkg"), blocks.crs())
        dock.choices.layers["blocks"] = ""
        dock.choices.solids[camera.given["SOLID"].id()] = False
        dock.stepper.hold()
        dock.contents.review()
        driver.settle()
        dock.toolbar.draw.setChecked(True)
        QTest.qWait(50)
        for step in (-1, 1):
            dock.stepper.step(step)
            for x, y in _round_the_ore(dock).round().astype(int).tolist():
                QTest.mouseClick(dock.canvas, Qt.MouseButton.LeftButton, pos=QPoint(x, y))
            dock.pen.finish()
        dock.canvas.leaveEvent(None)
        camera.save("section-drawing", dock)
        dock.toolbar.draw.setChecked(False)
        QgsProject.instance().removeMapLayer(layer.id())
    dock.close()


def _round_the_ore(dock: Any) -> Floats:
    """The pixels of the first and the last rich assay in each hole of the section, in a ring."""
    cut = dock.canvas.picture.cut
    assays = cut.scene.assays
    rows = assays.segments.owner[cut.assays.rows]
    pixels = dock.canvas.drawing.view.to_pixels(cut.assays.places)
    is_rich = assays.values.numbers[rows] > 0.5
    holes = assays.hole[rows]
    parts = [pixels[is_rich & (holes == hole)] for hole in np.unique(holes[is_rich])]
    ends = np.array(
        sorted([part[0, 0].tolist(), part[-1, 1].tolist()] for part in parts if len(part) > 2)
    )
    middles = ends.mean(axis=1)
    west = middles[0] + 0.5 * (middles[0] - middles[1])
    east = middles[-1] + 0.5 * (middles[-1] - middles[-2])
    return np.vstack([west, ends[:, 0], east, ends[::-1, 1]])
