"""What the editor opens on: the project's composites, with a grade and a domain that make sense."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import Qgis, QgsMapLayer, QgsProject, QgsVectorLayer

from ...formats.tables import headings
from ...layers.history_metadata import steps_of
from ...layers.hole_layers import depth_fields, grade_fields, hole_field
from ..study.layer_groups import KEY

if TYPE_CHECKING:
    from ... import engine

_CAPPED = "_cap"
_OF_RESIDUALS = "orekrige:crossvalidation"
_ENOUGH_SAMPLES = 30
_DOMAIN_NAMES = re.compile(r"domain|dominio|domínio|domaine", re.IGNORECASE)


def best_samples() -> QgsVectorLayer | None:
    """The project's composites or, with none, its other points that have a grade. Never collars.

    The open study's come first, then capped ones, and then the highest in the layer tree.
    """
    layers = (node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers())
    samples: list[Any] = [layer for layer in layers if _are_samples(layer)]
    return max(samples, key=merit, default=None)


def merit(layer: QgsMapLayer | None) -> tuple[bool, ...]:
    """How well a layer suits the editor. The greater is the better."""
    if not (isinstance(layer, QgsVectorLayer) and _are_composites(layer)):
        return ()
    return is_of_study(layer), usual_grade(layer).endswith(_CAPPED)


def is_of_study(layer: QgsMapLayer | None) -> bool:
    return layer is not None and bool(layer.customProperty(KEY))


def usual_grade(layer: QgsVectorLayer) -> str:
    """The layer's first grade, as capped if it has been. It is blank if there is none."""
    first = next(iter(grade_fields(layer.fields())), "")
    return first + _CAPPED if first + _CAPPED in layer.fields().names() else first


def usual_domain_field(layer: QgsVectorLayer) -> str:
    """The field by which the samples were last capped or composited, or else one named so."""
    names = layer.fields().names()
    used = (
        step.parameters.get(parameter)
        for step in reversed(steps_of(layer))
        for parameter in ("DOMAIN_FIELD", "DOMAINS_FIELD")
    )
    named = filter(_DOMAIN_NAMES.fullmatch, names)
    return next((str(name) for name in (*used, *named) if name in names), "")


def main_domain(domains: Mapping[str, engine.Samples]) -> str:
    """The main ore domain: not the waste, which has most samples, nor a small rich lens."""

    def weight(name: str) -> tuple[bool, float]:
        (values,) = domains[name].values.values()
        return len(values) >= _ENOUGH_SAMPLES, len(values) * float(np.mean(values)) ** 2

    return max(domains, key=weight)


def _are_composites(layer: QgsVectorLayer) -> bool:
    """Whether a layer is of composites, going by its fields of assayed length, or by its name."""
    if not _are_samples(layer):
        return False
    if any(step.algorithm == _OF_RESIDUALS for step in steps_of(layer)[-1:]):
        return False
    names = layer.fields().names()
    has_lengths = any(f"{name}_len" in names for name in names)
    return has_lengths or bool(re.search(r"comp[oó]s|(?<![a-z])comps?\b", layer.name().casefold()))


def _are_samples(layer: QgsMapLayer | None) -> bool:
    """Whether it has points with a grade, and is no table of collars."""
    if not isinstance(layer, QgsVectorLayer) or layer.geometryType() != Qgis.GeometryType.Point:
        return False
    fields = layer.fields()
    has_hole_depths = hole_field(fields) and headings.HOLE_DEPTH.candidates(fields.names())
    is_collars = "collar" in layer.name().casefold() or has_hole_depths
    return bool(grade_fields(fields)) and bool(depth_fields(fields) or not is_collars)
