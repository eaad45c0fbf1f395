"""Runs one step of a study, with its inputs and its outputs in the study's folder."""

from __future__ import annotations

import gc
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
)

from ...engine.core.errors import InputError
from ...engine.core.messages import listing
from ...engine.core.tile_runner import checkpoint
from ...layers.exceptions import QgsProcessingException
from ...layers.write.failures import writing
from ...study.recipe import WARNINGS, FromStep, RecipeStep
from ...study.records import uri_of
from ...study.status import StudyStatus
from ...study.study import REPORTS, RESULTS, DataFile, items_of
from ..framework.algorithm import Algorithm

_LAYER_OUTPUTS = ("sink", "vectorDestination")
_MAIN_OUTPUTS = ("OUTPUT", "REPORT")


class Place(NamedTuple):
    """Where one output of a step goes."""

    path: str
    table: str
    is_layer: bool


class Outcome(NamedTuple):
    """What a step that succeeded left behind."""

    places: dict[str, Place]
    figures: dict[str, Any]
    warnings: list[str]


class StepFeedback(QgsProcessingFeedback):
    """Passes a step's log on to the study's, and keeps its warnings."""

    def __init__(self, study_feedback: QgsProcessingFeedback) -> None:
        super().__init__(False)
        self._outer = study_feedback
        self.warnings: list[str] = []

    def pushInfo(self, info: str | None) -> None:
        self._outer.pushInfo(info)

    def pushWarning(self, warning: str | None) -> None:
        self.warnings.append(warning or "")
        self._outer.pushWarning(warning)

    def reportError(self, error: str | None, fatalError: bool = False) -> None:
        self.pushWarning(error)


def run_step(
    status: StudyStatus, step: RecipeStep, outer: QgsProcessingContext, feedback: StepFeedback
) -> Outcome:
    """Runs a step whose inputs are all current. If it fails, its earlier results stay."""
    algorithm = _create(step)
    parameters = {
        name: _as_parameter(status, value, algorithm.parameterDefinition(name))
        for name, value in status.study.values(step).items()
    }
    _refuse_blanks(algorithm, parameters)
    places = _places(status, step, algorithm)
    folder = status.study.folder
    if isinstance(algorithm, Algorithm):
        results = _execute(algorithm, parameters | _targets(places, folder), outer, feedback)
    else:
        # Other providers write straight to their targets, so they are given drafts.
        with writing(step.id), TemporaryDirectory(".writing", dir=folder) as drafts:
            targets = _targets(places, Path(drafts))
            results = _execute(algorithm, parameters | targets, outer, feedback)
            checkpoint()  # they may also end well after a cancel, with part of their rows
            for draft in Path(drafts).glob("*/*"):
                draft.replace(folder / draft.relative_to(drafts))
    figures = {
        name: value
        for name, value in results.items()
        if isinstance(value, float | int | str) and not algorithm.parameterDefinition(name)
    }
    written = {name: place for name, place in places.items() if results.get(name)}
    return Outcome(written, figures, feedback.warnings)


def _create(step: RecipeStep) -> Any:
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(step.algorithm_id)
    if algorithm is None:
        raise InputError(
            "QGIS has no algorithm '{name}'. Install or update the plugin that provides it.",
            name=step.algorithm_id,
        )
    if unknown := [name for name in step.values if not algorithm.parameterDefinition(name)]:
        raise InputError(
            "Its algorithm has no parameter {names}. If the study comes from a newer version, "
            "update the plugin.",
            names=listing(unknown),
        )
    return algorithm


def _refuse_blanks(algorithm: Any, parameters: dict[str, Any]) -> None:
    """Names each needed input that has no value. QGIS would give only the id of the first."""
    blanks = [
        f"'{definition.description()}'"
        for definition in algorithm.parameterDefinitions()
        if not (definition.isDestination() or _is_optional(definition))
        if parameters.get(definition.name()) is None and definition.defaultValue() is None
    ]
    if blanks:
        raise InputError("These need a value: {names}.", names=listing(blanks))


def _is_optional(definition: Any) -> bool:
    return bool(definition.flags() & Qgis.ProcessingParameterFlag.Optional)


def _execute(
    algorithm: Any, parameters: dict[str, Any], outer: QgsProcessingContext, feedback: StepFeedback
) -> dict[str, Any]:
    """Runs in a context of its own, so that the step's files are closed when it ends."""
    context = QgsProcessingContext()
    context.setTransformContext(outer.transformContext())
    context.setMaximumThreads(outer.maximumThreads())
    context.setInvalidGeometryCheck(Qgis.InvalidGeometryCheck.NoCheck)  # upright faces would fail
    is_valid, problem = algorithm.checkParameterValues(parameters, context)
    results = {}
    if is_valid:
        try:
            results, is_valid = algorithm.run(parameters, context, feedback, {}, False)
        except QgsProcessingException as error:
            is_valid = False
            problem = str(error).strip()
    _close_layers(context)
    if not is_valid:
        checkpoint()  # not after a success, whose results are in place and must be recorded
        raise InputError("{line}", line=problem or listing(feedback.warnings))
    return dict(results)


def _close_layers(context: QgsProcessingContext) -> None:
    gc.collect(0)  # a feature source may be held only by a cycle
    store = context.temporaryLayerStore()
    for layer in store.mapLayers().values():
        layer.dataProvider().reloadData()  # or QGIS's pool keeps the file open a while
    store.removeAllMapLayers()


def _as_parameter(status: StudyStatus, value: object, definition: Any) -> Any:
    """A value of the recipe as Processing takes it."""
    folder = status.study.folder
    if isinstance(value, list):
        items = [_as_parameter(status, item, definition) for item in value]
        is_text = isinstance(definition, QgsProcessingParameterString) and definition.multiLine()
        return "\n".join(str(item) for item in items if item) if is_text else items
    if isinstance(value, DataFile):
        is_file = isinstance(definition, QgsProcessingParameterFile)
        return uri_of(folder / value.path, "" if is_file else value.table)
    if isinstance(value, FromStep):
        record = status.records.steps[value.step]
        if value.output == WARNINGS:
            return "\n".join(record.warnings)
        written = record.outputs.get(value.output)
        return written.uri(folder) if written else record.figures.get(value.output)
    return value


def _places(status: StudyStatus, step: RecipeStep, algorithm: Any) -> dict[str, Place]:
    """The outputs that a dialog would make by default, and those that later steps read."""
    values = (value for later in status.study.steps for value in later.values.values())
    items = [item for value in values for item in items_of(value)]
    places = {}
    for definition in algorithm.destinationParameterDefinitions():
        output = definition.name()
        is_usual = definition.createByDefault() or not _is_optional(definition)
        if not is_usual and FromStep(step.id, output) not in items:
            continue
        plain_output = output.lower().removesuffix("_out")
        name = step.id if output in _MAIN_OUTPUTS else f"{step.id}_{plain_output}"
        if definition.type() in _LAYER_OUTPUTS:
            places[output] = Place(f"{RESULTS}/{step.id}.gpkg", name, is_layer=True)
        else:
            extension = definition.defaultFileExtension()
            subfolder = REPORTS if extension == "html" else RESULTS
            places[output] = Place(f"{subfolder}/{name}.{extension}", "", is_layer=False)
    return places


def _targets(places: dict[str, Place], folder: Path) -> dict[str, str]:
    """The values of the output parameters. Their folders are made."""
    targets = {}
    for output, place in places.items():
        path = folder / place.path
        with writing(place.path):
            path.parent.mkdir(exist_ok=True)
        quoted = path.as_posix().replace("'", "\\'")
        in_table = f"ogr:dbname='{quoted}' table=\"{place.table}\" (geom)"
        targets[output] = in_table if place.table else str(path)
    return targets
