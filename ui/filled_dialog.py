"""Opens an algorithm's own dialog, filled in by a dock."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.PyQt.QtCore import QObject

from .connections import when_destroyed

_open_dialogs: set[Any] = set()
"""Python would otherwise collect a dialog that is still on screen, with the code that runs it."""


def show_dialog(owner: QObject, key: str, values: Mapping[str, object]) -> Any:
    """Shows the dialog of one of the plugin's algorithms. It closes when its `owner` goes."""
    import processing

    dialog = processing.createAlgorithmDialog(f"orekrige:{key}", {})
    _open_dialogs.add(dialog)
    when_destroyed(dialog, lambda: _open_dialogs.discard(dialog))
    owner.destroyed.connect(dialog.close)
    dialog.setParameters(dict(values))
    dialog.show()
    return dialog
