"""The colour scales and the cutoffs that a QGIS project keeps, as JSON among its entries."""

from __future__ import annotations

import json
from typing import Any

from qgis.core import QgsProject

from ...reports.common.scales import Scales, as_record, from_records

_SCOPE = "OreKrige"
_SCALES = "colour_scales"
_CUTOFFS = "colour_cutoffs"


def read_scales(project: QgsProject) -> Scales:
    """A copy of the project's scales."""
    return Scales(from_records(_read(project, _SCALES)))


def write_scales(project: QgsProject, scales: Scales) -> None:
    _write(project, _SCALES, [as_record(scale) for scale in scales])


def read_cutoffs(project: QgsProject) -> dict[str, float]:
    """The cutoff of each grade that has one, by its `scale_key`."""
    stored = _read(project, _CUTOFFS)
    pairs = stored.items() if isinstance(stored, dict) else ()
    return {key: float(cutoff) for key, cutoff in pairs if isinstance(cutoff, float | int)}


def write_cutoffs(project: QgsProject, cutoffs: dict[str, float]) -> None:
    _write(project, _CUTOFFS, cutoffs)


def _read(project: QgsProject, entry: str) -> Any:
    try:
        return json.loads(project.readEntry(_SCOPE, entry)[0])
    except ValueError:
        return None


def _write(project: QgsProject, entry: str, content: object) -> None:
    """Writes an entry only if it has changed, since writing makes the project unsaved."""
    text = json.dumps(content) if content else ""
    if text != project.readEntry(_SCOPE, entry)[0]:
        project.writeEntry(_SCOPE, entry, text)
