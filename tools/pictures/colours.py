"""The manual's pictures of a bench, and of the colour editor."""

from __future__ import annotations

from typing import Any

from orekrige.tools.camera import Camera
from orekrige.ui.colours.editor import ColourEditor
from qgis.PyQt.QtTest import QTest


def colours(camera: Camera, blocks: Any, composites: Any) -> None:
    """Saves bench.png and colours.png. The layers are the example's, coloured by copper."""
    camera.hide_docks()
    camera.show_only(blocks, composites, camera.given["TOPOGRAPHY"])
    camera.iface.setActiveLayer(blocks)
    QTest.qWait(200)  # the window can shrink only once its docks are gone
    camera.window.resize(1100, 680)
    camera.canvas.setExtent(blocks.extent().buffered(20))
    camera.save("bench", camera.window)
    editor = ColourEditor(camera.window, "Cu_pct")
    editor.show()
    camera.save("colours", editor)
    editor.reject()
