"""The step of a study that judges the controls of its assays."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
from qgis.core import QgsVectorLayer

from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.quality.control_kinds import ControlKind
from ...formats.tables.control_rows import find_controls
from ...formats.tables.control_words import SAMPLE_TYPE
from ...formats.tables.row_per_element import tidy_assays
from ...formats.tables.table import Table
from ...layers.read.sources import Source
from ...layers.read.table_files import read_file
from ...layers.read.tables import read_table
from ...study.recipe import GradeFields, Named, Recipe, from_caller
from ...study.records import uri_of
from ...study.study import DataFile, Study
from ..data_quality.assayquality import AssayQuality
from ..data_quality.quality_tables import ASSAYS, CERTIFICATES, COLUMNS, CONTROLS, FIELDS
from ..parameters.drillhole_columns import INTERVALS
from ..parameters.drillhole_tables import KEEP_CONTROLS

_QUALITY = "quality"


def has_controls(assays: Table) -> bool:
    """Whether any row is a control of a known kind."""
    unstated = (ControlKind.SAMPLE, ControlKind.OTHER)
    return not np.isin(find_controls(assays).kinds, unstated).all()


def add_quality_step(recipe: Recipe, *, is_started: bool) -> None:
    """Adds the step. Unless it is started, it waits to be shown some controls.

    It reads the user's own file, since an import turns <0.01 into a plain number.
    """
    starters = () if is_started else (CONTROLS, CERTIFICATES, COLUMNS.fields[SAMPLE_TYPE])
    values: dict[Named, object] = {
        ASSAYS: from_caller(INTERVALS),
        CONTROLS: from_caller(CONTROLS),  # the composites leave out the samples that it lists
        FIELDS: GradeFields(),
    }
    recipe.add(AssayQuality, values, name=_QUALITY, waits_for=starters)


def started_by_controls(study: Study) -> Study | None:
    """The study with its step started, if that waits although the assays now hold controls."""
    step = study.step(_QUALITY)
    if step is None or not study.is_waiting(step) or study.inputs.get(KEEP_CONTROLS.name):
        return None
    assays = study.values(step).get(ASSAYS.name)
    if not isinstance(assays, DataFile):
        return None
    try:
        if not has_controls(_read_assays(study.folder / assays.path, assays.table)):
            return None
    except InputError:  # only the import's own settings can read this file
        return None
    started = replace(step, waits_for=())
    return replace(study, steps=tuple(started if other is step else other for other in study.steps))


def _read_assays(path: Path, table: str) -> Table:
    """Reads a file as a layer or, if QGIS cannot open it, as the import reads a text file."""
    log = Log.silent()
    layer = QgsVectorLayer(uri_of(path, table), "", "ogr")
    if layer.isValid():
        return read_table(Source.snapshot(layer), log)
    return tidy_assays(read_file(str(path), log, table or None), log)
