"""Connections to signals that outlive the plugin, such as the project's."""

from __future__ import annotations

from typing import Any


class Connections:
    """Connects each pair of a signal and a slot, until `close` is called as the plugin unloads."""

    def __init__(self, *pairs: tuple[Any, Any]) -> None:
        self._pairs = pairs
        for signal, slot in pairs:
            signal.connect(slot)

    def close(self) -> None:
        for signal, slot in self._pairs:
            signal.disconnect(slot)
