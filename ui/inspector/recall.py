"""From a block layer's history back to the parameters of each of its estimates."""

from __future__ import annotations

import os
import re
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsProject, QgsVectorLayer

from ...engine.core.errors import InputError
from ...layers.history_metadata import last_step, read_history
from ...reports.common.provenance import Step, read_steps
from ...study.estimate_names import GRADE_TAGS

EXPLAIN = "orekrige:explainblock"


def estimates(layer: QgsVectorLayer) -> dict[str, Step]:
    """Each field that an estimator wrote, with its step. The log of each names its fields."""
    found: dict[str, Step] = {}
    for step in read_steps(read_history(layer)):
        if _method(step) is not None:
            lines = [*step.notes, *step.warnings]
            for name in layer.fields().names():
                if re.search(f"_(?:{GRADE_TAGS}|nn)(?:_|$)", name) and any(
                    line.startswith(f"{name}: ") for line in lines
                ):
                    found[name] = step
    return found


def _method(step: Step) -> int | None:
    registry = QgsApplication.processingRegistry()
    algorithm = registry.algorithmById(step.algorithm)
    titles = registry.algorithmById(EXPLAIN).parameterDefinition("METHOD").options()
    return (
        titles.index(algorithm.displayName())
        if algorithm and algorithm.displayName() in titles
        else None
    )


def parameters(step: Step, name: str, block: QgsVectorLayer) -> dict[str, Any]:
    """For 'Explain a block', of the one grade behind the field `name`."""
    given = {**step.parameters, "METHOD": _method(step), "OUTPUT": "memory:", "BLOCKS": block}
    given.update({key: _find(key, own) for key, own in step.inputs.items() if key != "BLOCKS"})
    fields = step.parameters.get("FIELDS", [])
    fields = fields.split(";") if isinstance(fields, str) else fields
    own = [field for field in fields if name.casefold().startswith(f"{field}_".casefold())]
    if own and step.algorithm != "orekrige:cokriging":
        given["FIELDS"] = [max(own, key=len)]
    return given


def _find(key: str, recorded: dict[str, Any]) -> Any:
    """The project's own layer, or the file, or a layer that the same step wrote."""
    layers = [
        own for own in QgsProject.instance().mapLayers().values() if isinstance(own, QgsVectorLayer)
    ]
    for layer in layers:
        if layer.publicSource() == recorded["source"]:
            return layer
    if os.path.isfile(recorded["source"].partition("|")[0]):
        return recorded["source"]
    for layer in layers:
        made = recorded["step"] and last_step(read_history(layer)) == recorded["step"]
        if made and (layer.geometryType() == Qgis.GeometryType.Point) == (key == "SAMPLES"):
            return layer
    raise InputError(
        "The estimate was made from '{name}', which is not in the project or where it was. Add it.",
        name=recorded["name"],
    )
