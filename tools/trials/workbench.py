"""Where a trial makes its input layers, runs algorithms and reads what they wrote."""

from __future__ import annotations

import csv
import gc
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    Qgis,
    QgsApplication,
    QgsFeature,
    QgsField,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QMetaType

from ...engine.core.arrays import Floats
from ...engine.meshes.mesh import Mesh
from ..environment import ROOT

CRS = "EPSG:32719"
REAL_DATA = ROOT.parent / "shared" / "data"


class _Lines(QgsProcessingFeedback):
    def __init__(self, lines: list[str]) -> None:
        super().__init__()
        self._lines = lines

    def pushInfo(self, info: str | None) -> None:
        self._lines.append(info or "")

    def pushWarning(self, warning: str | None) -> None:
        self._lines.append(f"Warning: {warning}")


class Workbench:
    """A folder and a Processing context, which last for one `with` block."""

    def __enter__(self) -> Workbench:
        self._temporary = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self._context = QgsProcessingContext()
        self.folder = Path(self._temporary.name)
        self.log: list[str] = []
        return self

    def __exit__(self, *_: object) -> None:
        del self._context
        gc.collect()  # layers must go before their files do
        self._temporary.cleanup()

    def run(self, name: str, /, **parameters: Any) -> dict[str, Any]:
        """Runs an algorithm. An output that it needs, and is not given, is a temporary one."""
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"orekrige:{name}")

        for output in algorithm.destinationParameterDefinitions():
            wanted = not output.flags() & Qgis.ProcessingParameterFlag.Optional
            parameters.setdefault(output.name(), "TEMPORARY_OUTPUT" if wanted else None)
        given = {key: str(v) if isinstance(v, Path) else v for key, v in parameters.items()}
        results, _ = algorithm.run(given, self._context, _Lines(self.log), {}, False)
        return dict(results)

    def run_model(self, model: Any, /, **parameters: Any) -> dict[str, Any]:
        """Runs a saved model, and returns the results of each step by its id."""
        results, _ = model.run(parameters, self._context, _Lines(self.log), {}, False)
        return dict(results["CHILD_RESULTS"])

    def table(self, name: str, /, **columns: Any) -> str:
        """Writes a CSV file, in which NaN is a blank, and returns its path."""
        path = self.folder / f"{name}.csv"
        with path.open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(columns)
            for row in zip(*(np.asarray(c).tolist() for c in columns.values()), strict=True):
                writer.writerow(cell if cell == cell else "" for cell in row)
        return str(path)

    def points(self, xyz: Floats, /, **columns: Any) -> str:
        """A layer of 3D points. Like every layer here, it is returned as Processing names it."""
        return self._layer("PointZ", [f"PointZ ({_wkt([point])})" for point in xyz], columns)

    def mesh(self, mesh: Mesh) -> str:
        """A layer of triangles."""
        rings = (_wkt([*corners, corners[0]]) for corners in mesh.corners)
        return self._layer("PolygonZ", [f"PolygonZ (({ring}))" for ring in rings], {})

    def blocks(self, centres: Floats, size: Floats, /, **columns: Any) -> str:
        """A block layer in metres. The centres must lie on a grid that has a corner at 0, 0, 0."""
        corners = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 0)]) * size
        toes = centres - size / 2
        index = np.rint(toes / size)
        geometry = np.column_stack([index - index.min(axis=0), centres, size + 0 * centres])
        names = ("ix", "iy", "iz", "xc", "yc", "zc", "dx", "dy", "dz")
        ones = np.ones(len(centres))
        fields = dict(zip(names, geometry.T, strict=True), azimuth=0 * ones, bench=toes[:, 2])
        footprints = [f"PolygonZ (({_wkt(toe + corners)}))" for toe in toes]
        return self._layer("PolygonZ", footprints, {**fields, "unit": ones, **columns})

    def read(self, layer: str, *names: str) -> list[Any]:
        """An array for each of these fields. A NULL number is NaN."""
        opened: Any = QgsProcessingUtils.mapLayerFromString(layer, self._context)
        rows = [[feature[name] for name in names] for feature in opened.getFeatures()]
        columns = []
        for index, name in enumerate(names):
            cells = [row[index] for row in rows]
            if opened.fields().field(name).isNumeric():
                cells = [cell if isinstance(cell, int | float) else np.nan for cell in cells]
            columns.append(np.array(cells))
        return columns

    def positions(self, layer: str) -> Floats:
        """The coordinates of a layer of 3D points."""
        opened: Any = QgsProcessingUtils.mapLayerFromString(layer, self._context)
        points = (feature.geometry().vertexAt(0) for feature in opened.getFeatures())
        return np.array([(point.x(), point.y(), point.z()) for point in points])

    def meshes(self, layer: str) -> dict[str, Mesh]:
        """The triangles of each name in a layer."""
        opened: Any = QgsProcessingUtils.mapLayerFromString(layer, self._context)
        corners: dict[str, list[Any]] = {}
        for feature in opened.getFeatures():
            ring = [(point.x(), point.y(), point.z()) for point in feature.geometry().vertices()]
            corners.setdefault(feature["name"], []).append(ring[:3])
        return {name: Mesh.from_triangles(triangles) for name, triangles in corners.items()}

    def _layer(self, kind: str, shapes: list[str], columns: dict[str, Any]) -> str:
        layer = QgsVectorLayer(f"{kind}?crs={CRS}", kind, "memory")
        cells = [np.asarray(column).tolist() for column in columns.values()]
        types = [
            QMetaType.Type.QString if isinstance(column[0], str) else QMetaType.Type.Double
            for column in cells
        ]
        layer.dataProvider().addAttributes(list(map(QgsField, columns, types)))
        layer.updateFields()
        features = []
        for shape, *row in zip(shapes, *cells, strict=True):
            feature = QgsFeature(layer.fields())
            feature.setGeometry(QgsGeometry.fromWkt(shape))
            feature.setAttributes([cell if cell == cell else None for cell in row])
            features.append(feature)
        layer.dataProvider().addFeatures(features)
        layer.updateExtents()
        self._context.temporaryLayerStore().addMapLayer(layer)
        return layer.id()


def _wkt(points: Any) -> str:
    return ", ".join(" ".join(repr(float(value)) for value in point) for point in points)
