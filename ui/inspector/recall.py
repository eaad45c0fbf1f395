"""Finds in a block layer's history what each of its estimates was made from."""

from __future__ import annotations

import os
from typing import Any

from qgis.core import Qgis, QgsProject, QgsVectorLayer

from ...engine.core.errors import InputError
from ...layers.history_metadata import read_history, steps_of
from ...study.estimate_names import TAGS
from ...study.estimate_steps import estimates_of, estimator_of, fields_behind
from ...study.history import InputLayer, Step, last_step


def estimates(layer: QgsVectorLayer) -> dict[str, Step]:
    """Each field of the layer that holds an estimate, with the last step that wrote it."""
    steps = steps_of(layer)
    fields = layer.fields().names()
    return {name: step for step in steps for name in estimates_of(step, fields)}


def explain_parameters(step: Step, estimate: str, block: QgsVectorLayer) -> dict[str, Any]:
    """The parameters with which 'Explain a block' repeats one estimate of a step, for one block."""
    layers = {
        parameter: find_layer(parameter, recorded)
        for parameter, recorded in step.inputs.items()
        if parameter != "BLOCKS"
    }
    return {
        **step.parameters,
        **layers,
        "METHOD": list(TAGS).index(estimator_of(step)),
        "FIELDS": fields_behind(step, estimate),
        "BLOCKS": block,
        "OUTPUT": "memory:",
    }


def find_layer(parameter: str, recorded: InputLayer) -> QgsVectorLayer | str:
    """An input of a step: the project's layer, or its file, or a layer from the same step as it."""
    source = recorded.get("source", "")
    writer = recorded.get("step")
    in_project = QgsProject.instance().mapLayers().values()
    layers = [layer for layer in in_project if isinstance(layer, QgsVectorLayer)]
    for layer in layers:
        if layer.publicSource() == source:
            return layer
    if os.path.isfile(source.partition("|")[0]):
        return source
    for layer in layers:
        is_from_same_step = writer and last_step(read_history(layer)) == writer
        # One step may write both points and tables, and only the samples are points.
        is_points = layer.geometryType() == Qgis.GeometryType.Point
        if is_from_same_step and is_points == (parameter == "SAMPLES"):
            return layer
    raise InputError(
        "The estimate was made from '{name}', which is not in the project or where it was. Add it.",
        name=recorded["name"],
    )
