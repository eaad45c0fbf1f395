"""Sees that a Processing context's layers are closed on the thread that opened them.

Python's cycle collector runs on whichever thread is busy. If it drops a context that still has the
main thread's layers, QGIS may crash. So nothing that can be part of a cycle may own such a context.
"""

from __future__ import annotations

import weakref

from qgis.core import QgsProcessingContext
from qgis.PyQt.QtCore import QTimer


class BorrowedContext:
    """A context that its lender keeps alive for as long as it is used."""

    def __init__(self, context: QgsProcessingContext) -> None:
        self._reference = weakref.ref(context)

    def get(self) -> QgsProcessingContext:
        context = self._reference()
        if context is None:
            raise ReferenceError("The context was used after its run had ended.")
        return context


def close_layers_soon(context: QgsProcessingContext) -> None:
    """Empties a context that is no longer needed, once the present event has been handled."""
    QTimer.singleShot(0, lambda: context.temporaryLayerStore().removeAllMapLayers())
