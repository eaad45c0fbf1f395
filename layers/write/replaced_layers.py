"""The project's layers whose files a run has replaced. QGIS would go on reading their old rows."""

from __future__ import annotations

import os
from collections.abc import Collection
from pathlib import Path

from qgis.core import QgsProcessingContext, QgsProject
from qgis.PyQt.QtCore import QThread

from ..read.sources import Location


def reload_layers_of(files: Collection[Path], context: QgsProcessingContext) -> None:
    """Has each layer of these files read again. Only a project's own thread may do so."""
    replaced = {os.path.realpath(file) for file in files}
    for project in filter(None, {context.project(), QgsProject.instance()}):
        if project.thread() != QThread.currentThread():
            continue
        for layer in project.mapLayers().values():
            location = Location.of(layer.providerType(), layer.source())
            if location and os.path.realpath(location.store) in replaced:
                layer.reload()
                layer.triggerRepaint()
