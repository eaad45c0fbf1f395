"""How a layer was made: one entry of JSON for each step, in its metadata's history."""

from __future__ import annotations

import configparser
import json
from collections.abc import Mapping
from datetime import datetime, timezone
from functools import cache
from pathlib import Path

from qgis.core import QgsLayerMetadata, QgsMapLayer
from qgis.PyQt.QtCore import QDate, QDateTime, Qt
from qgis.PyQt.QtXml import QDomDocument

from ..engine.core.messages import Log
from ..study.history import step_key

FORMAT = 1


@cache
def plugin_version() -> str:
    metadata = configparser.ConfigParser()
    metadata.read(Path(__file__).parent.parent / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


def entry(
    algorithm: str,
    parameters: dict[str, object],
    inputs: dict[str, object],
    log: Log,
    facts: Mapping[str, object],
) -> str:
    """The notes are there because they state the defaults that were worked out from the data."""
    return json.dumps(
        {
            "format": FORMAT,
            "algorithm": algorithm,
            "version": plugin_version(),
            "time": datetime.now(timezone.utc).isoformat(timespec="seconds"),
            "parameters": parameters,
            "inputs": inputs,
            "warnings": [str(message) for message in log.warnings],
            "notes": [str(message) for message in log.notes],
            **({"facts": facts} if facts else {}),
        },
        ensure_ascii=False,
        default=lambda value: (
            value.toString(Qt.DateFormat.ISODate)
            if isinstance(value, QDate | QDateTime)
            else str(value)
        ),
    )


def last_step(history: list[str]) -> str:
    """The key of the step that wrote a layer, by which a later step names it."""
    return next((step_key(line) for line in reversed(history) if line.startswith("{")), "")


def read_history(layer: QgsMapLayer) -> list[str]:
    """Processing opens a file without its `.qmd`, where formats other than GeoPackage keep this."""
    history = list(layer.metadata().history())
    if history or layer.providerType() != "ogr":
        return history
    document, metadata = QDomDocument(), QgsLayerMetadata()
    try:
        document.setContent(Path(layer.source().partition("|")[0]).with_suffix(".qmd").read_bytes())
    except (OSError, ValueError):
        return []
    metadata.readMetadataXml(document.documentElement())
    return list(metadata.history())


def write_history(layer: QgsMapLayer, history: list[str]) -> None:
    metadata = layer.metadata()
    metadata.setHistory(history)
    layer.setMetadata(metadata)
