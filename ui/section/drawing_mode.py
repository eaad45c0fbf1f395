"""Switches the section between viewing and drawing."""

from __future__ import annotations

from qgis.PyQt.QtCore import QObject

from ..labels import quiet_label, show_text
from .canvas import SectionCanvas
from .keys import bind_keys
from .sketch.bar import HINTS, SketchBar
from .stepper import Stepper
from .toolbar import SectionToolbar


class DrawingMode(QObject):  # type: ignore[misc]
    """While the toolbar's pencil is down, the pen's bar, its `hint` and its keys are there."""

    def __init__(
        self, toolbar: SectionToolbar, bar: SketchBar, canvas: SectionCanvas, stepper: Stepper
    ) -> None:
        super().__init__(toolbar)
        self._toolbar = toolbar
        self._bar = bar
        self._canvas = canvas
        self._pen = canvas.pen
        self._stepper = stepper
        self.hint = quiet_label()
        self.hint.setWordWrap(False)  # or the picture would jump as the tool changes
        self.hint.setContentsMargins(6, 2, 6, 2)
        self.hint.hide()
        bar.hide()
        bind_keys(canvas, toolbar)
        toolbar.draw.toggled.connect(self._switch)
        bar.layer_chosen.connect(self._layer_chosen)
        self._pen.changed.connect(self._show_hint)
        self._pen.store.changed.connect(self._drawing_changed)

    def save(self) -> None:
        """Saves the drawing, if the user is at work on it."""
        if self._pen.tool:
            self._bar.attempt(self._pen.store.save)

    def leave(self) -> None:
        """Puts the pen down, which saves, and lets go of the drawing's layer."""
        self._toolbar.draw.setChecked(False)
        self._pen.store.use(None)

    def _switch(self, is_wanted: bool) -> None:
        if not is_wanted:
            self._bar.stop()
        elif self._bar.start():
            self._stepper.hold()
            self._canvas.setFocus()
        else:
            self._toolbar.draw.setChecked(False)
        self._bar.setVisible(self._pen.tool is not None)
        bind_keys(self._canvas, self._toolbar)

    def _show_hint(self) -> None:
        show_text(self.hint, str(HINTS[self._pen.tool]) if self._pen.tool else "")

    def _drawing_changed(self) -> None:
        if self._pen.store.layer is None:
            self._toolbar.draw.setChecked(False)

    def _layer_chosen(self, layer_id: str) -> None:
        self._stepper.choices.drawing = layer_id
        self._stepper.choices.store()
