"""Gives the dialogs that start from drillhole tables their preview."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.PyQt.QtWidgets import QWidget

from ..algorithms.framework.algorithm import Algorithm
from ..algorithms.import_export.importdrillholes import ImportDrillholes
from ..algorithms.import_export.preview_reading import preview_holes
from ..algorithms.parameters.drillhole_tables import MAGNETIC_CORRECTION
from ..algorithms.start_here.onestepestimate import OneStepEstimate
from ..algorithms.studies.createstudy import CreateStudy
from ..ui.dialogs.previews import PREVIEWS
from ..ui.importer.pane import HolePreview


def add_previews() -> None:
    for kind in (ImportDrillholes, CreateStudy, OneStepEstimate):
        PREVIEWS[kind.key] = partial(preview_pane, kind)


def preview_pane(kind: type[Algorithm], form: Any) -> QWidget:
    """The preview for an algorithm's form. What the importer does not ask cannot change it."""
    watched = {*ImportDrillholes.parameters(), MAGNETIC_CORRECTION.name}
    algorithm = kind()
    algorithm.initAlgorithm()
    return HolePreview(form, partial(preview_holes, algorithm), watched)
