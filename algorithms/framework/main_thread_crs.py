"""Builds a run's coordinate systems on the main thread, before a worker can.

QGIS keeps one copy of each CRS, which belongs to the thread that first built it. A worker thread
ends after half a minute of rest, and its CRSs lose their definitions, in every layer that has them.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFields,
    QgsMemoryProviderUtils,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameterCrs,
)

from ...layers.read.sources import Source


def build_crs(crs: QgsCoordinateReferenceSystem) -> None:
    """Builds a CRS by making a temporary layer, since each of those builds it again from text."""
    if crs.isValid():
        QgsMemoryProviderUtils.createMemoryLayer("", QgsFields(), Qgis.WkbType.Point, crs)


def build_crs_of_inputs(
    algorithm: QgsProcessingAlgorithm,
    parameters: dict[str, Any],
    context: QgsProcessingContext,
    sources: Iterable[Source],
) -> None:
    """Builds the CRS of each input layer, and each that is given as a parameter."""
    for source in sources:
        build_crs(source.crs)
    for definition in algorithm.parameterDefinitions():
        name = definition.name()
        if isinstance(definition, QgsProcessingParameterCrs) and name in parameters:
            build_crs(algorithm.parameterAsCrs({name: parameters[name]}, name, context))
