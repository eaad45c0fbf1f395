"""The other tools that a click on the section leads to: the inspector and the strip log."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...layers.scene_layers import Part
from ...reports.sections.picking import Found
from .canvas import SectionCanvas
from .contents import Contents
from .context_menu import context_menu
from .shown_layers import first_of
from .sketch.pen import Pointer


class Neighbours(NamedTuple):
    """What opens the other tools that the section leads to."""

    open_inspector: Callable[[], Any]
    open_study: Callable[[], Any]
    open_strip_log: Callable[[list[str], Any], None]


class Clicks(QObject):  # type: ignore[misc]
    """Inspects a block on a click, opens a hole's log on two, and has both in a menu."""

    inspecting = pyqtSignal()
    """The inspector is about to open."""

    def __init__(self, canvas: SectionCanvas, contents: Contents, neighbours: Neighbours) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._contents = contents
        self._neighbours = neighbours
        canvas.clicked.connect(self._clicked)
        canvas.double_clicked.connect(self._open_strip_log)
        canvas.menu_wanted.connect(self._show_menu)

    def _clicked(self, found: Found) -> None:
        if not found.hole:  # a click on a hole may be the first of two
            self._inspect(found)

    def _inspect(self, found: Found) -> None:
        blocks = first_of(self._contents.shown, Part.BLOCKS)
        if blocks and found.block:
            self.inspecting.emit()
            inspector = self._neighbours.open_inspector()
            inspector.show_block(blocks.layer, int(found.block.feature_id), blocks.field)
            self._canvas.setFocus()

    def _open_strip_log(self, found: Found) -> None:
        blocks = first_of(self._contents.shown, Part.BLOCKS)
        if found.hole:
            self._neighbours.open_strip_log([found.hole], blocks.layer if blocks else None)

    def _show_menu(self, pointer: Pointer, on_screen: Any) -> None:
        context_menu(self._canvas, pointer, self._open_strip_log, self._inspect).popup(on_screen)
