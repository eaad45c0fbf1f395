"""Connections whose lifetimes need care: to the project's signals, and to an object's end."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtCore import QObject

_waiting: set[Callable[[], None]] = set()


def when_destroyed(owner: QObject, action: Callable[[], object]) -> None:
    """Calls `action` when Qt deletes the `owner`. Use it in place of connecting to `destroyed`.

    A closed dialog may be collected by Python before Qt deletes it. A slot that only the dialog's
    objects hold is emptied then, and calling it crashes QGIS. So the slot is held here.
    """

    def slot() -> None:
        _waiting.discard(slot)
        action()

    _waiting.add(slot)
    owner.destroyed.connect(slot)


class Connections:
    """Connects each pair of a signal and a slot, until `close` is called as the plugin unloads."""

    def __init__(self, *pairs: tuple[Any, Any]) -> None:
        self._pairs = pairs
        for signal, slot in pairs:
            signal.connect(slot)

    def close(self) -> None:
        for signal, slot in self._pairs:
            signal.disconnect(slot)
