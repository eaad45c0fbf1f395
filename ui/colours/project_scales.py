"""The colour scales of the open project. It keeps the layers in them, and tells the docks."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import Any, overload

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...engine.core.arrays import Floats, Labels, labels
from ...layers.styles.stored_scales import read_cutoffs, read_scales, write_cutoffs, write_scales
from ...layers.styles.worn_scales import change_scale, worn_by
from ...reports.common.colour_scale import CodeScale, GradeScale, Scale
from ...reports.common.legends import Categories, Legend
from ...study.scale_keys import scale_key
from ..connections import Connections


class ProjectScales(QObject):  # type: ignore[misc]
    """Gives out the project's scales, each with its cutoff. Use it on the main thread.

    A layer that is added takes the project's scale. If there is none, the project takes its own.
    """

    changed = pyqtSignal()
    """A scale or a cutoff has changed, or another project was opened."""

    def __init__(self) -> None:
        super().__init__()
        self._project: Any = QgsProject.instance()
        self._connections = Connections(
            (self._project.layerWasAdded, self.dress),
            (self._project.readProject, self._tell),
            (self._project.cleared, self._tell),
        )

    def close(self) -> None:
        """Lets go of the project, before the plugin is unloaded."""
        self._connections.close()
        project_scales.cache_clear()

    def all(self) -> list[Scale]:
        """Every scale, with no cutoffs."""
        return list(read_scales(self._project))

    @overload
    def of(self, legend: Legend) -> GradeScale: ...
    @overload
    def of(self, legend: Categories) -> CodeScale: ...
    def of(self, legend: Legend | Categories) -> Scale:
        """The scale to draw a field with. If the project has none, these values set it."""
        return self._in_project(legend.scale(), shared=legend.shared)

    def grade(self, field: str, values: Floats) -> GradeScale:
        """The scale of a numeric field that has these values."""
        return self.of(Legend(field).add(values))

    def codes(self, field: str, values: Labels) -> CodeScale:
        """The scale of the codes among these values."""
        return self.of(Categories(field).add(values))

    def cutoff(self, field: str) -> float | None:
        """The grade under which a field, and every other of the same grade, is drawn in grey."""
        return read_cutoffs(self._project).get(scale_key(field))

    def set_cutoff(self, field: str, cutoff: float | None) -> None:
        if cutoff == self.cutoff(field):
            return
        cutoffs = read_cutoffs(self._project)
        if cutoff is None:
            del cutoffs[scale_key(field)]
        else:
            cutoffs[scale_key(field)] = float(cutoff)
        write_cutoffs(self._project, cutoffs)
        self._redraw()

    def put(self, edited: Iterable[Scale]) -> None:
        """Replaces scales with the user's, and redraws all that is drawn with them."""
        scales = read_scales(self._project)
        for scale in edited:
            scales.put(scale)
        write_scales(self._project, scales)
        self._redraw()

    def dress(self, layer: QgsMapLayer) -> None:
        """Draws a layer with the project's scale, unless the user has given it another style."""
        worn = worn_by(layer)
        if worn and isinstance(layer, QgsVectorLayer):
            change_scale(layer, self._in_project(worn.scale, shared=worn.shared))

    def list_codes_again(self, layer: QgsVectorLayer) -> None:
        """Brings the legend of a layer that is drawn by code up to date with its rows."""
        worn = worn_by(layer)
        if worn and worn.shared and isinstance(worn.scale, CodeScale):
            cells = layer.uniqueValues(layer.fields().lookupField(worn.field))
            codes = labels(cell for cell in cells if isinstance(cell, str))
            change_scale(layer, self.codes(worn.scale.name, codes))

    def layers_of(self, scale: Scale) -> list[QgsVectorLayer]:
        """The layers that are drawn with a scale."""
        return [
            layer
            for layer in self._project.mapLayers().values()
            if (worn := worn_by(layer)) and worn.shared and worn.scale.identity == scale.identity
        ]

    def _in_project(self, scale: Scale, *, shared: bool) -> Scale:
        if shared:
            scales = read_scales(self._project)
            scale = scales.share(scale)
            write_scales(self._project, scales)
        return (
            scale.with_cutoff(self.cutoff(scale.name)) if isinstance(scale, GradeScale) else scale
        )

    def _redraw(self) -> None:
        for layer in self._project.mapLayers().values():
            self.dress(layer)
        self.changed.emit()

    def _tell(self, *_: object) -> None:
        self.changed.emit()


@cache
def project_scales() -> ProjectScales:
    """The one keeper of the open project's scales."""
    return ProjectScales()
