"""The widget that shows one section. It pans and zooms, and hands the mouse to the pen."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from qgis.PyQt.QtCore import QEvent, QPointF, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QKeySequence, QPainter, QPalette, QPixmap
from qgis.PyQt.QtWidgets import QSizePolicy, QWidget

from ...engine.core.arrays import Floats, floats
from ...engine.core.messages import tr
from ...engine.sections.cross_section import CrossSection
from ...engine.sections.cut import Cut
from ...layers.painter import measure, paint
from ...reports.sections.look import Look
from ...reports.sections.picking import Found, pick
from ...reports.sections.section_drawing import SectionDrawing, draw_section
from ...reports.sections.view import Window
from .sketch.ink import paint_lines
from .sketch.pen import Pen, Pointer, Tool

_DRAG = 5
"""In pixels: a press that moves less is a click."""
_ZOOM = 1.25
"""For each notch of the wheel."""
_NOTCH = 120
_BUTTON = Qt.MouseButton
_CURSOR = Qt.CursorShape


class Picture(NamedTuple):
    """All that a section is drawn from, but for the size of the widget and its zoom."""

    cut: Cut
    look: Look
    series: Sequence[CrossSection]
    name: str


class SectionCanvas(QWidget):  # type: ignore[misc]
    """Draws a `Picture` when it is next painted, and keeps the pixels while the mouse moves."""

    painted = pyqtSignal()
    hovered = pyqtSignal(object)
    """The true place under the mouse, or None."""
    clicked = pyqtSignal(object)
    double_clicked = pyqtSignal(object)
    """Each with what was `Found` there."""
    menu_wanted = pyqtSignal(object, object)
    """With the `Pointer`, and its place on the screen."""

    def __init__(self, pen: Pen) -> None:
        super().__init__()
        self.pen = pen
        self.picture: Picture | None = None
        self.message = ""
        """What is shown while there is no picture."""
        self.zoom: Window | None = None
        """None while the whole section is fitted in."""
        self.keys: dict[str, Callable[[], object]] = {}
        """What each key does while the canvas has the focus, by its portable name."""
        self._zoomed_on: CrossSection | None = None
        self._drawing: SectionDrawing | None = None
        self._pixels: QPixmap | None = None
        self._mouse: Floats | None = None
        self._is_free = False
        self._pressed_at: Floats | None = None
        self._is_dragging = False
        self._pen_has_grip = False
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.WheelFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(320, 200)
        self.setAccessibleName(tr("Section"))
        pen.changed.connect(self.update)

    @property
    def drawing(self) -> SectionDrawing | None:
        """The picture as it is laid out for the widget's size and zoom."""
        if self._drawing is None and self.picture:
            cut, look, series, name = self.picture
            size = (self.width(), self.height())
            self._drawing = draw_section(
                cut, look, size, measure, window=self.zoom, others=series, name=name
            )
        return self._drawing

    def show_picture(self, picture: Picture | None, message: str = "") -> None:
        self.picture = picture
        self.message = message
        self._outdate()

    def zoom_to(self, window: Window | None) -> None:
        self.zoom = window
        self._outdate()

    def fit(self) -> None:
        """Shows the whole section."""
        self.zoom_to(None)

    def carry_zoom_to(self, section: CrossSection) -> None:
        """Keeps the same ground in the middle, when the section is flipped or made longer."""
        last, self._zoomed_on = self._zoomed_on, section
        zoom = self.zoom
        if zoom is None or last is None:
            return
        along = section.legs[0].along
        if len(section.xy) > 2:
            is_flipped = not np.allclose(along, last.legs[0].along)
            distance = section.length - zoom.distance if is_flipped else zoom.distance
        else:
            middle = last.to_world(floats([zoom.distance, 0]))[0, :2]
            distance = float((middle - section.xy[0]) @ along)
        self.zoom = zoom._replace(distance=distance)

    def zoom_by(self, factor: float, about: Floats | None = None) -> None:
        if drawing := self.drawing:
            middle = np.reshape(drawing.view.box, (2, 2)).mean(axis=0)
            x, y = middle if about is None else about
            self.zoom_to(drawing.view.zoomed(factor, (x, y)))

    def snapshot(self) -> QPixmap:
        """The picture with its title and its drawn lines, and nothing that follows the mouse."""
        shown = self.picture
        self._mouse = None
        self.show_picture(shown and shown._replace(look=replace(shown.look, title=True)))
        pixels = self.grab()
        self.show_picture(shown)
        return pixels

    def readout(self) -> list[str]:
        """The lines that tell what is under the mouse."""
        pointer = self._pointer()
        if pointer is None or (self._is_dragging and not self._pen_has_grip):
            return []
        if snapped := self.pen.snap_at(pointer):
            return [tr("{hole} at {depth:.2f}", hole=snapped.hole, depth=snapped.depth)]
        return [] if self.pen.tool else _found_at(pointer).lines()

    def paintEvent(self, _: Any) -> None:
        painter = QPainter(self)
        drawing = self.drawing
        if drawing is None:
            painter.fillRect(self.rect(), self.palette().base())
            centred: Any = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(self.rect().adjusted(40, 0, -40, 0), int(centred), self.message)
        else:
            painter.drawPixmap(0, 0, self._rendered(drawing))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint_lines(painter, self.pen, drawing.view, self._pointer())
            self._paint_readout(painter)
        painter.end()
        self.painted.emit()

    def resizeEvent(self, _: Any) -> None:
        self._outdate()

    def event(self, event: Any) -> bool:
        """Takes its own keys before QGIS's shortcuts do."""
        is_key = event.type() in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress)
        if is_key and (action := self.keys.get(_key_name(event))):
            event.accept()
            if event.type() == QEvent.Type.KeyPress:
                action()
            return True
        return bool(super().event(event))

    def wheelEvent(self, event: Any) -> None:
        self.zoom_by(_ZOOM ** (event.angleDelta().y() / _NOTCH), _pixel_of(event))

    def leaveEvent(self, _: Any) -> None:
        self._mouse = None
        self.hovered.emit(None)
        self.update()

    def mousePressEvent(self, event: Any) -> None:
        self._follow(event)
        if event.button() in (_BUTTON.LeftButton, _BUTTON.MiddleButton):
            pointer = self._pointer()
            is_left = event.button() == _BUTTON.LeftButton
            self._pressed_at = self._mouse
            self._is_dragging = False
            self._pen_has_grip = bool(is_left and pointer and self.pen.grab(pointer))

    def mouseMoveEvent(self, event: Any) -> None:
        self._follow(event)
        mouse = _pixel_of(event)
        pointer = self._pointer()
        if self._pressed_at is not None and (drawing := self.drawing):
            moved = mouse - self._pressed_at
            self._is_dragging |= bool(np.hypot(*moved) >= _DRAG)
            if self._is_dragging and not self._pen_has_grip:
                self._pressed_at = mouse
                self.zoom_to(drawing.view.panned(*moved))
            elif self._is_dragging and pointer:
                self.pen.drag(pointer)
        self.setCursor(self._cursor(pointer))
        section = self.picture and self.picture.cut.section
        self.hovered.emit(section.to_world(pointer.place)[0] if section and pointer else None)

    def mouseReleaseEvent(self, event: Any) -> None:
        self._follow(event)
        pointer = self._pointer()
        is_click = self._pressed_at is not None and not self._is_dragging
        had_grip = self._pen_has_grip
        self._pressed_at = None
        self._is_dragging = self._pen_has_grip = False
        if had_grip:
            self.pen.release()
        elif event.button() == _BUTTON.RightButton and self.pen.unfinished:
            self.pen.finish()
        elif event.button() == _BUTTON.RightButton and pointer:
            self.menu_wanted.emit(pointer, self.mapToGlobal(QPointF(*pointer.pixel).toPoint()))
        elif event.button() == _BUTTON.LeftButton and is_click and pointer:
            if self.pen.tool:
                self.pen.click(pointer)
            else:
                self.clicked.emit(_found_at(pointer))

    def mouseDoubleClickEvent(self, event: Any) -> None:
        self._follow(event)
        pointer = self._pointer()
        if pointer is None or event.button() != _BUTTON.LeftButton:
            return
        hit = self.pen.hit(pointer) if self.pen.tool is Tool.EDIT else None
        if self.pen.unfinished:
            self.pen.finish()
        elif hit and not hit.is_vertex:
            self.pen.add_vertex(hit, pointer)
        elif self.pen.tool is None:
            self.double_clicked.emit(_found_at(pointer))

    def _outdate(self) -> None:
        self._drawing = None
        self._pixels = None
        self.update()

    def _follow(self, event: Any) -> None:
        self._mouse = _pixel_of(event)
        self._is_free = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        self.update()

    def _pointer(self) -> Pointer | None:
        """The mouse, if it is on the plot."""
        if self._mouse is None or (drawing := self.drawing) is None:
            return None
        is_on_plot = drawing.view.contains(*self._mouse)
        return Pointer(drawing, self._mouse, self._is_free) if is_on_plot else None

    def _cursor(self, pointer: Pointer | None) -> Qt.CursorShape:
        if self._is_dragging and not self._pen_has_grip:
            return _CURSOR.ClosedHandCursor
        if pointer and self.pen.tool is Tool.EDIT:
            return _CURSOR.SizeAllCursor if self.pen.hit(pointer) else _CURSOR.ArrowCursor
        return _CURSOR.CrossCursor if pointer and self.pen.tool else _CURSOR.ArrowCursor

    def _rendered(self, drawing: SectionDrawing) -> QPixmap:
        """The picture in the screen's own pixels, of which there are more on a dense screen."""
        ratio = self.devicePixelRatioF()
        if self._pixels is None or self._pixels.devicePixelRatio() != ratio:
            self._pixels = QPixmap(self.size() * ratio)
            self._pixels.setDevicePixelRatio(ratio)
            painter = QPainter(self._pixels)
            paint(painter, drawing.marks)
            painter.end()
        return self._pixels

    def _paint_readout(self, painter: QPainter) -> None:
        """A box beside the mouse, on whichever side has room."""
        text = "\n".join(self.readout())
        if not text or self._mouse is None:
            return
        left = int(Qt.AlignmentFlag.AlignLeft)
        size = painter.boundingRect(QRectF(), left, text).size()
        room = floats([size.width() + 12, size.height() + 8])
        corner = self._mouse + 18
        fits = corner + room <= (self.width(), self.height())
        corner = np.where(fits, corner, self._mouse - 12 - room).clip(0)
        box = QRectF(*corner, *room)
        backing = QColor(self.palette().color(QPalette.ColorRole.Base))
        backing.setAlpha(238)
        painter.setBrush(backing)
        painter.setPen(self.palette().color(QPalette.ColorRole.Mid))
        painter.drawRoundedRect(box, 3, 3)
        painter.setPen(self.palette().color(QPalette.ColorRole.Text))
        painter.drawText(box.adjusted(6, 4, 0, 0), left, text)


def _found_at(pointer: Pointer) -> Found:
    return pick(pointer.drawing, *pointer.pixel)


def _pixel_of(event: Any) -> Floats:
    point = event.position() if hasattr(event, "position") else event.localPos()
    return floats([point.x(), point.y()])


def _key_name(event: Any) -> str:
    """Such as `Ctrl+Z`. Shift alone is left out, since some keyboards need it for a plus."""
    modifier = Qt.KeyboardModifier
    keys = {"Ctrl": modifier.ControlModifier, "Alt": modifier.AltModifier}
    held = [name for name, key in keys.items() if event.modifiers() & key]
    if held and event.modifiers() & modifier.ShiftModifier:
        held.append("Shift")
    return "+".join([*held, QKeySequence(event.key()).toString()])
