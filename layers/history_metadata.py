"""Keeps the lines of a history in a layer's metadata. `study/history.py` says what they hold."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsLayerMetadata, QgsMapLayer
from qgis.PyQt.QtXml import QDomDocument

from ..study.history import Step, read_steps


def read_history(layer: QgsMapLayer) -> list[str]:
    """The lines of a layer's history.

    Formats other than GeoPackage keep them in a `.qmd` file, which Processing does not open.
    """
    history = list(layer.metadata().history())
    if history or layer.providerType() != "ogr":
        return history
    path = Path(layer.source().partition("|")[0])
    document = QDomDocument()
    try:
        document.setContent(path.with_suffix(".qmd").read_bytes())
    except (OSError, ValueError):
        return []
    metadata = QgsLayerMetadata()
    metadata.readMetadataXml(document.documentElement())
    return list(metadata.history())


def steps_of(layer: QgsMapLayer) -> list[Step]:
    """The steps of a layer's history, from the first."""
    return read_steps(read_history(layer))


def write_history(layer: QgsMapLayer, history: list[str]) -> None:
    """Replaces the history of a loaded layer."""
    metadata = layer.metadata()
    metadata.setHistory(history)
    layer.setMetadata(metadata)
