"""The order in which the layers of one run lie on the map."""

from __future__ import annotations

from qgis.core import QgsMapLayer

from ...reports.common.colour_scale import GradeScale
from .subjects import Subject, subject_of
from .worn_scales import worn_by

_FROM_THE_BOTTOM = (
    Subject.TOPOGRAPHY,
    Subject.PIT,
    Subject.SOLIDS,
    Subject.BLOCKS,
    None,
    Subject.OUTLINES,
    Subject.TRACES,
    Subject.INTERVALS,
    Subject.SAMPLES,
    Subject.COLLARS,
)


def height_in_stack(layer: QgsMapLayer) -> int:
    """A number that is greater for a layer that is drawn later. Assays lie over logs."""
    worn = worn_by(layer)
    is_by_grade = worn is not None and isinstance(worn.scale, GradeScale)
    return 2 * _FROM_THE_BOTTOM.index(subject_of(layer)) + is_by_grade
