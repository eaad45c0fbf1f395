"""The keys that work while the section has the focus."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from .canvas import SectionCanvas
from .toolbar import SectionToolbar

_ZOOM = 1.5


def bind_keys(canvas: SectionCanvas, toolbar: SectionToolbar) -> None:
    """Gives the canvas the keys for viewing and, while its pen has a tool, those for drawing."""
    keys: dict[str, Callable[[], object]] = {
        **dict.fromkeys(("Left", "Down", "PgDown"), partial(_press, toolbar.previous)),
        **dict.fromkeys(("Right", "Up", "PgUp"), partial(_press, toolbar.next)),
        "F": partial(_press, toolbar.flip),
        "M": partial(_press, toolbar.fill),
        "Home": canvas.fit,
        **dict.fromkeys(("+", "="), partial(canvas.zoom_by, _ZOOM)),
        "-": partial(canvas.zoom_by, 1 / _ZOOM),
    }
    pen = canvas.pen
    if pen.tool:
        keys |= {
            **dict.fromkeys(("Return", "Enter"), pen.finish),
            **dict.fromkeys(("Del", "Backspace"), pen.delete),
            **dict.fromkeys(("Ctrl+Y", "Ctrl+Shift+Z"), pen.redo),
            "Ctrl+Z": pen.undo,
            "Esc": pen.cancel,
        }
    canvas.keys = keys


def _press(action: Any) -> None:
    if action.isEnabled():
        action.trigger()
