"""Turns the values of a study's step into those of Processing's dialogs, and back."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingParameterFile,
    QgsProcessingUtils,
    QgsProject,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QVariant

from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...study.estimation_plan import with_grades
from ...study.recipe import FromStep
from ...study.records import uri_of
from ...study.study import GRADES, DataFile, Study, items_of
from ...study.study_file import data_files
from ..read.sources import Source
from .source_copies import link_file, link_layer

_LAYER_KINDS = ("source", "layer", "vector", "raster", "mesh", "multilayer")
_PLAIN = (bool, int, float, str, type(None))


def as_given(study: Study, value: object) -> object:
    """A value with each file named as the user would give it: by its original, if that is there."""
    if isinstance(value, list):
        return [as_given(study, item) for item in value]
    if isinstance(value, DataFile):
        original = (study.folder / value.original).resolve()
        return uri_of(original if original.is_file() else study.folder / value.path, value.table)
    return value


def with_given(study: Study, step_id: str, changes: Mapping[str, Any]) -> Study:
    """The study with these values from a dialog, for one step. Call it on the main thread.

    A layer or a file is linked to the study. A default that the step did not state is left out.
    """
    (step,) = (step for step in study.steps if step.id == step_id)
    algorithm = QgsApplication.processingRegistry().algorithmById(step.algorithm_id)
    for name, given in changes.items():
        definition: Any = algorithm.parameterDefinition(name)
        if definition is None or definition.isDestination():
            continue
        value = _stored(study, definition, given)
        is_unstated = name not in study.values(step) and name not in step.waits_for
        if not (is_unstated and value in (None, definition.defaultValue())):
            study = study.with_values(step_id, {name: value})
    return study


def with_given_inputs(study: Study, algorithm: Any, changes: Mapping[str, Any]) -> Study:
    """The study with these values from a dialog as its own inputs. `algorithm` defines them."""
    for name, given in changes.items():
        value = _stored(study, algorithm.parameterDefinition(name), given)
        if name == GRADES and isinstance(value, list):
            study = with_grades(study, value)
        else:
            study = study.with_inputs({name: value})
    return study


def crs_text(crs: QgsCoordinateReferenceSystem) -> str:
    """A CRS as a study stores it. A user's own is written out, since others do not have it."""
    return crs.authid() if crs.authid().startswith("EPSG") else crs.toWkt()


def _stored(study: Study, definition: Any, given: Any) -> object:
    is_file = isinstance(definition, QgsProcessingParameterFile)
    if not (is_file or definition.type() in _LAYER_KINDS):
        return _plain(definition, given)
    linked: list[object] = []
    for item in items_of(given):
        others = [*data_files(study), *(file for file in linked if isinstance(file, DataFile))]
        if isinstance(item, FromStep):
            linked.append(item)
        elif isinstance(item, QgsMapLayer) or _plain(definition, item):
            linked.append(_link(study, item, others, is_file=is_file))
    return linked if definition.type() == "multilayer" else next(iter(linked), None)


def _link(study: Study, given: Any, others: list[DataFile], *, is_file: bool) -> DataFile:
    if is_file:
        path, _, table = str(given).partition("|layername=")
        return link_file(study.folder, Path(path), table, others)
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    is_layer = isinstance(given, QgsMapLayer)
    layer = given if is_layer else QgsProcessingUtils.mapLayerFromString(given, context)
    if layer is None:
        raise InputError("The layer '{layer}' cannot be opened.", layer=given)
    crs = QgsCoordinateReferenceSystem(str(study.inputs.get("CRS") or ""))
    return link_layer(study.folder, Source.snapshot(layer), crs, others, Log.silent())


def _plain(definition: Any, value: Any) -> object:
    """A value as JSON holds it."""
    if isinstance(value, list | tuple):
        return [_plain(definition, item) for item in value]
    if isinstance(value, QVariant):
        return None if value.isNull() else _plain(definition, value.value())
    if isinstance(value, QgsCoordinateReferenceSystem):
        return crs_text(value)
    if isinstance(value, QDate | QDateTime):
        return value.toString(Qt.DateFormat.ISODate)
    if not isinstance(value, _PLAIN):
        raise InputError(
            "'{label}': A study stores plain values and whole layers. It cannot store an "
            "expression, a selection or a filter here.",
            label=definition.description(),
        )
    return value
