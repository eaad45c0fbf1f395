"""Finds among a project's layers the parts of a deposit, so that a view opens with no setup.

It goes by geometry, fields, styles and names, and reads no rows. Call it on the main thread.
"""

from __future__ import annotations

import re
from enum import Enum
from typing import Any

from qgis.core import Qgis, QgsMeshLayer, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes

from ..study.field_roles import FieldRole
from ..study.history import read_steps
from .history_metadata import read_history, steps_of
from .hole_layers import (
    HoleLayer,
    code_fields,
    depth_fields,
    grade_fields,
    kind_of,
    listed_layers,
    project_layers,
)
from .read.blocks import CENTRE, PLACING_FIELDS, SIZE
from .read.field_meanings import FieldMeanings
from .styles.subjects import Subject, is_named_as_pit, subject_of


class Part(Enum):
    """What a layer can be in a view. Projects store the values."""

    BLOCKS = "blocks"
    TRACES = "traces"
    LOGS = "logs"
    ASSAYS = "assays"
    SAMPLES = "samples"
    SOLIDS = "solids"
    TOPOGRAPHY = "topography"
    PIT = "pit"


_HOLE_KINDS = {
    Part.TRACES: HoleLayer.TRACES,
    Part.LOGS: HoleLayer.LOGS,
    Part.ASSAYS: HoleLayer.ASSAYS,
}
_GROUND_NAME = re.compile(r"topo|terrain|terreno|(?<![a-z])(?:dem|dtm|mde|mdt|ground)(?![a-z])")
_NOT_GEOLOGY = ("orekrige:drawellipsoid", "orekrige:variogrammap", "orekrige:section")


def candidates(part: Part) -> list[Any]:
    """Every layer that could serve as a part. Ticked ones come first, in the order of the tree."""
    return [layer for layer in listed_layers() if _could_serve(layer, part)]


def usual_layers(part: Part) -> list[Any]:
    """The layers to show as a part if the user has not chosen, with the best first."""
    if part in _HOLE_KINDS:
        layers = project_layers(_HOLE_KINDS[part])
        if part is Part.LOGS:  # a log may be a field of the assays
            assays = project_layers(HoleLayer.ASSAYS)
            layers += [layer for layer in assays if code_fields(layer.fields())]
        return layers
    if part is Part.BLOCKS:
        return candidates(part)
    if part is Part.SAMPLES:
        return [layer for layer in candidates(part) if grade_fields(layer.fields())]
    grounds = _used_as_ground()
    layers = [layer for layer in candidates(part) if _part_of_sheet(layer, grounds) is part]
    return list({layer.source(): layer for layer in reversed(layers)}.values())[::-1]


def _could_serve(layer: Any, part: Part) -> bool:
    if not layer.isValid():
        return False
    if not isinstance(layer, QgsVectorLayer):
        is_dem = isinstance(layer, QgsRasterLayer) and layer.providerType() == "gdal"
        is_sheet = isinstance(layer, QgsMeshLayer) or (is_dem and layer.bandCount() == 1)
        return is_sheet and part in (Part.SOLIDS, Part.TOPOGRAPHY, Part.PIT)
    fields = layer.fields()
    is_blocks = {*CENTRE, *SIZE} <= set(fields.names())
    shape = layer.geometryType() if QgsWkbTypes.hasZ(layer.wkbType()) else None
    if part is Part.BLOCKS or is_blocks:
        return part is Part.BLOCKS and is_blocks and layer.isSpatial()
    if part is Part.TRACES:
        return kind_of(layer) is HoleLayer.TRACES
    if part in (Part.LOGS, Part.ASSAYS):
        return depth_fields(fields) is not None and bool(offered_fields(layer, part))
    if part is Part.SAMPLES:
        return shape == Qgis.GeometryType.Point and kind_of(layer) is not HoleLayer.COLLARS
    return shape == Qgis.GeometryType.Polygon and "bench" not in fields.names()


def offered_fields(layer: Any, part: Part) -> list[str]:
    """The fields of a layer that a part can be coloured by, with the likeliest first."""
    if part is Part.LOGS:
        return code_fields(layer.fields())
    if part in (Part.ASSAYS, Part.SAMPLES):
        return grade_fields(layer.fields())
    if part is not Part.BLOCKS:
        return []
    names = [name for name in layer.fields().names() if name not in PLACING_FIELDS]
    meanings = FieldMeanings(layer.fields().names(), read_history(layer))
    return sorted(names, key=lambda name: meanings.of(name).role is not FieldRole.GRADE)


def _used_as_ground() -> set[str]:
    """The sources that the project's block layers were cut at, as their topography."""
    steps = (step for layer in candidates(Part.BLOCKS) for step in steps_of(layer))
    return {step.inputs["BELOW"].get("source") for step in steps if "BELOW" in step.inputs}


def _part_of_sheet(layer: Any, grounds: set[str]) -> Part | None:
    """What a mesh or a raster is. One that may be anything, such as a map of grades, is nothing."""
    subject = subject_of(layer)
    name = layer.name().casefold()
    steps = read_steps(read_history(layer)[-1:])
    algorithm = steps[0].algorithm if steps else ""
    if subject is Subject.SOLIDS:
        return None if algorithm in _NOT_GEOLOGY else Part.SOLIDS
    if subject is Subject.PIT or algorithm == "orekrige:optimisepit" or is_named_as_pit(name):
        return Part.PIT
    is_ground = algorithm == "orekrige:collartopography" or layer.publicSource() in grounds
    if is_ground or _GROUND_NAME.search(name):
        return Part.TOPOGRAPHY
    if isinstance(layer, QgsRasterLayer):
        return Part.TOPOGRAPHY if subject is Subject.TOPOGRAPHY else None
    is_triangles = isinstance(layer, QgsMeshLayer) or "elevation" in layer.fields().names()
    return Part.SOLIDS if is_triangles and algorithm not in _NOT_GEOLOGY else None
