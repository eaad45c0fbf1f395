"""Compare versions: why the resource changed between two versions of a study."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingContext

from ...engine.core.errors import InputError, OreKrigeError
from ...engine.core.messages import Message
from ...layers.read.sources import Source
from ...layers.studies.study_disk import status_of
from ...layers.studies.study_lock import locked
from ...study.recipe import FromStep
from ...study.records import read_records, uri_of
from ...study.study import STATEMENT, Study
from ...study.study_file import read_study
from ...study.versions import Version, find_version, list_versions
from ..framework.algorithm import Algorithm
from ..framework.captured_layers import capture
from ..framework.form import Form
from ..framework.input_kinds import Layer, Text
from ..framework.inputs import Inputs
from ..framework.main_thread_crs import build_crs
from ..framework.output_kinds import Results
from ..framework.run import Run
from ..resources.comparison import compare
from ..resources.comparison_outputs import declare_outputs, write_comparison
from ..resources.comparison_settings import (
    AFTER,
    AFTER_STATEMENT,
    BEFORE,
    BEFORE_STATEMENT,
    stated_model,
)
from . import SECTION
from .runstudy import STUDY

EARLIER = Text(
    "EARLIER", Message("Name of the earlier version"), hint=Message("If empty, the last version.")
)
LATER = Text(
    "LATER", Message("Name of the later version"), hint=Message("If empty, the study as it is now.")
)


class CompareVersions(Algorithm):
    """Compares two kept versions of a study, or one with the study itself."""

    key = "compareversions"
    section = SECTION
    title = Message("Compare versions")
    keywords = Message("waterfall, reconciliation, change, difference, previous estimate, update")
    explanation = Message(
        "Explains the change in tonnes and metal between two versions of a study, as 'Compare "
        "block models' does. Each version is counted with the settings of its own statement.\n\n"
        "The change is parted into ground gained and lost, domains, grades, density, cutoff, "
        "classes and constraints, which add up to the whole. Keep a version first, with 'Keep a "
        "version'."
    )

    def declare(self, form: Form) -> None:
        form.add(STUDY, EARLIER, LATER)
        declare_outputs(form)

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any
    ) -> bool:
        super().prepareAlgorithm(parameters, context, feedback)
        try:
            self._sources = _capture_layers(Inputs(self, parameters, context))
        except OreKrigeError as error:
            self._sources = error
        return True

    def execute(self, run: Run) -> Results:
        study = read_study(run[STUDY])
        earlier, later = _versions(run, study)
        before = stated_model(earlier.name, run[BEFORE], run[BEFORE_STATEMENT])
        after = stated_model(later.name if later else study.title, run[AFTER], run[AFTER_STATEMENT])
        if later:
            return write_comparison(run, compare(run, before, after))
        with locked(study.folder):
            if not status_of(study).statement:
                raise _out_of_date()
            return write_comparison(run, compare(run, before, after))


def _versions(inputs: Inputs, study: Study) -> tuple[Version, Version | None]:
    versions = list_versions(study.folder)
    if not versions:
        raise InputError("The study has no version yet. Use 'Keep a version' first.")
    earlier = find_version(study.folder, inputs[EARLIER]) if EARLIER in inputs else versions[-1]
    return earlier, find_version(study.folder, inputs[LATER]) if LATER in inputs else None


def _capture_layers(inputs: Inputs) -> dict[str, Source]:
    """The blocks and the statement of each side, under the names that a comparison gives them."""
    study = read_study(inputs[STUDY])
    earlier, later = _versions(inputs, study)
    uris = [*_kept_uris(earlier), *(_kept_uris(later) if later else _current_uris(study))]
    layers: tuple[Layer, ...] = (BEFORE, BEFORE_STATEMENT, AFTER, AFTER_STATEMENT)
    sources = {}
    for layer, uri in zip(layers, uris, strict=True):
        sources[layer.name] = capture(uri, str(layer.label), inputs.context, any_kind=False)
        build_crs(sources[layer.name].crs)
    return sources


def _kept_uris(version: Version) -> list[str]:
    files = (version.blocks, version.statement)
    return [uri_of(version.folder / file.path, file.table) for file in files]


def _current_uris(study: Study) -> list[str]:
    records = read_records(study.folder).steps
    uris = []
    for output in (study.final_blocks(), FromStep(STATEMENT, "OUTPUT")):
        if not output or output.step not in records:
            raise _out_of_date()
        uris.append(records[output.step].outputs[output.output].uri(study.folder))
    return uris


def _out_of_date() -> InputError:
    return InputError("The study's statement is not up to date. Run the study first.")
