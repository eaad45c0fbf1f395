"""The section on the map: its slab, the place of the mouse, and the tool that draws its line."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsProject
from qgis.gui import QgsMapTool
from qgis.PyQt.QtCore import Qt, pyqtSignal

from ...engine.core.arrays import Floats, floats
from ...engine.core.messages import tr
from ...engine.sections.cross_section import CrossSection
from ...layers.exceptions import QgsCsException
from ..overlay import Overlay

_COLOUR = "#1f6fd0"
_ARROW = 0.04  # of the section's length
_DRAG = 8
"""In pixels: a press that moves less is a click."""


class Slab:
    """Shows where a section is, with an arrow at each end for the way that it looks."""

    def __init__(self, canvas: Any) -> None:
        self.overlay = Overlay(canvas)
        self._marker = Overlay(canvas)
        self._crs = QgsCoordinateReferenceSystem()

    def show(self, section: CrossSection, crs: QgsCoordinateReferenceSystem) -> None:
        self.clear()
        self._crs = crs
        self.overlay.polygon(section.slab(), crs, _COLOUR)
        self.overlay.lines(section.xy[None], crs, _COLOUR, 2)
        size = _ARROW * section.length
        # Each stroke is a distance along the section and an offset behind it, in arrow lengths.
        strokes = np.array([[(0, 0), (0, 1)], [(-0.3, 0.6), (0, 1)], [(0.3, 0.6), (0, 1)]]) * size
        for end, leg in ((section.xy[0], section.legs[0]), (section.xy[-1], section.legs[-1])):
            self.overlay.lines(end + strokes @ floats([leg.along, leg.left]), crs, _COLOUR, 2)

    def mark(self, xyz: Floats | None) -> None:
        """Marks the place that the mouse is at in the section."""
        self._marker.clear()
        if xyz is not None:
            self._marker.points(xyz[None, :2], self._crs, _COLOUR, 10)

    def clear(self) -> None:
        self.overlay.clear()
        self._marker.clear()


class LineTool(QgsMapTool):
    """Takes a line from two clicks, or from a drag. A click with Shift makes a bend.

    The checkable `action` takes it up and puts it down.
    """

    drawn = pyqtSignal(object)
    """With the vertices, in `crs`."""

    def __init__(self, iface: Any, action: Any) -> None:
        canvas = iface.mapCanvas()
        super().__init__(canvas)
        self._iface = iface
        self.crs = QgsCoordinateReferenceSystem()
        self._overlay = Overlay(canvas)
        self._vertices: list[Floats] = []
        self._last_pixel = floats([0, 0])
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setAction(action)
        action.triggered.connect(self._switch)

    def put_down(self) -> None:
        """Gives the map back its tool for panning, if this one is in use."""
        if self._iface.mapCanvas().mapTool() is self:
            self._iface.actionPan().trigger()

    def deactivate(self) -> None:
        self._forget()
        super().deactivate()

    def canvasPressEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton and not self._vertices:
            self._add(event)

    def canvasMoveEvent(self, event: Any) -> None:
        self._overlay.clear()
        if self._vertices and (place := self._place(event)) is not None:
            self._overlay.lines(floats([[*self._vertices, place]]), self.crs, _COLOUR, 2)

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            self._finish()
        elif self._vertices and np.hypot(*(_pixel_of(event) - self._last_pixel)) >= _DRAG:
            self._add(event)
            if not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
                self._finish()

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._forget()

    def _switch(self, is_wanted: bool) -> None:
        if not is_wanted:
            self.put_down()
            return
        self._iface.mapCanvas().setMapTool(self)
        tip = tr("Click the left end of the section, and then its right end. Shift makes a bend.")
        self._iface.statusBarIface().showMessage(tip, 10_000)

    def _add(self, event: Any) -> None:
        if (place := self._place(event)) is not None:
            self._vertices.append(place)
            self._last_pixel = _pixel_of(event)

    def _finish(self) -> None:
        vertices = floats(self._vertices)
        self._forget()
        if len(vertices) > 1:
            self.put_down()
            self.drawn.emit(vertices)

    def _forget(self) -> None:
        self._vertices = []
        self._overlay.clear()

    def _place(self, event: Any) -> Floats | None:
        """Where the mouse is, with the map's own snapping. None if the CRS does not reach there."""
        canvas: Any = self.canvas()
        map_crs = canvas.mapSettings().destinationCrs()
        transform = QgsCoordinateTransform(map_crs, self.crs, QgsProject.instance())
        try:
            point = transform.transform(event.snapPoint())
        except QgsCsException:
            return None
        return floats([point.x(), point.y()])


def _pixel_of(event: Any) -> Floats:
    point = event.originalPixelPoint()
    return floats([point.x(), point.y()])
