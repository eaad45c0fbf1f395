"""Tells a dock when a layer that it has read is no longer as it was."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from qgis.PyQt import sip

_SIGNALS = (
    "dataChanged",
    "dataSourceChanged",
    "layerModified",
    "afterRollBack",
    "subsetStringChanged",
    "updatedFields",
    "crsChanged",
)


class LayerWatch:
    """Calls `changed` whenever the data, fields, filter or CRS of a followed layer changes.

    `also` names further signals of the layers, on which to call it too.
    """

    def __init__(self, changed: Callable[[], None], also: Iterable[str] = ()) -> None:
        self._names = (*_SIGNALS, *also)
        self._changed = changed
        self._signals: list[tuple[Any, Any]] = []

    def follow(self, layers: Iterable[Any] = ()) -> None:
        """Follows these layers, and no longer any others."""
        for layer, signal in self._signals:
            if not sip.isdeleted(layer):
                with suppress(TypeError):
                    signal.disconnect(self._tell)
        self._signals = [
            (layer, getattr(layer, name))
            for layer in layers
            if layer is not None
            for name in self._names
            if hasattr(layer, name)
        ]
        for _, signal in self._signals:
            signal.connect(self._tell)

    def _tell(self) -> None:
        self._changed()
