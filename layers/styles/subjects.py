"""What a layer shows. Its style records it, so it is known wherever the layer is opened."""

from __future__ import annotations

import re
from enum import Enum

from qgis.core import QgsMapLayer

_PROPERTY = "orekrige/subject"
_PIT_NAME = re.compile(r"(?<![a-z])(?:pit|rajo|tajo|cava|fosse)(?![a-z])", re.IGNORECASE)


class Subject(Enum):
    """A kind of layer. Styles store the values, so they must not change."""

    BLOCKS = "blocks"
    OUTLINES = "outlines"
    """Of a solid or a pit, on each bench."""
    SAMPLES = "samples"
    INTERVALS = "intervals"
    COLLARS = "collars"
    TRACES = "traces"
    TOPOGRAPHY = "topography"
    """Or any other open surface but a pit."""
    PIT = "pit"
    SOLIDS = "solids"


WHOLE_HOLES = (Subject.COLLARS, Subject.TRACES)
ALONG_HOLES = (Subject.SAMPLES, Subject.INTERVALS)


def is_named_as_pit(name: str) -> bool:
    return bool(_PIT_NAME.search(name))


def set_subject(layer: QgsMapLayer, subject: Subject) -> None:
    layer.setCustomProperty(_PROPERTY, subject.value)


def subject_of(layer: QgsMapLayer) -> Subject | None:
    """What a layer shows, or None if no style of the plugin has said."""
    stored = layer.customProperty(_PROPERTY)
    return next((subject for subject in Subject if subject.value == stored), None)
