"""Writes meshes and new block models as output layers."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
)

from ...engine.blocks.grid import Grid
from ...engine.core.arrays import Columns, Ints, labels
from ...engine.core.errors import InputError
from ...engine.core.pieces import pieces
from ...engine.core.tile_runner import checkpoint
from ...engine.meshes.mesh import Mesh
from ...formats import wkb
from ...layers.elevation import in_profile_order
from ...layers.read.batches import BATCH
from ...layers.read.blocks import grid_rows
from ...layers.styles import Legend, OneBench, Style
from ...layers.styles.meshes import mesh_style
from ...layers.write.new_fields import kinds_of
from .output_kinds import Output
from .outputs import Outputs


def write_meshes(
    outputs: Outputs,
    output: Output,
    meshes: Mapping[str, Mesh],
    crs: QgsCoordinateReferenceSystem,
    *,
    by_name: bool = False,
    style: Style | None = None,
) -> None:
    """Writes named meshes with a row for each triangle.

    Unless there is a `style`, solids are coloured by name, and so are surfaces if `by_name`. Other
    surfaces are shaded as ground. The rows go from the lowest up, so that the map draws a solid as
    it is seen from above.
    """
    checkpoint()
    whole = Mesh.joined(list(meshes.values()))
    names = np.repeat(labels(meshes), [len(mesh.faces) for mesh in meshes.values()])
    elevation = whole.vertices[whole.faces, 2].mean(axis=1)
    order = elevation.argsort(kind="stable")
    checkpoint()
    style = style or mesh_style(meshes, by_name=by_name)
    kinds = {"name": str, "elevation": float}
    with outputs.open(output, kinds, Qgis.WkbType.PolygonZ, crs, style) as writer:
        for part in pieces(len(order), BATCH):
            rows = order[part]
            columns: Columns = {"name": names[rows], "elevation": elevation[rows]}
            writer.write(columns, wkb.polygons(in_profile_order(whole.vertices[whole.faces[rows]])))


def write_grid(
    outputs: Outputs,
    output: Output,
    grid: Grid,
    unit: float,
    crs: QgsCoordinateReferenceSystem,
    progress: Callable[[float], None],
    extra: Columns | None = None,
    shown: str | None = None,
    indices: Ints | None = None,
) -> None:
    """Writes every block of a grid, or those at `indices`, with any `extra` fields.

    The layer is coloured by the field `shown`. With none, it opens on the middle bench, or on the
    fullest if only some blocks are written. `unit` is the metres in a length unit.
    """
    extra = extra or {}
    count = len(grid) if indices is None else len(indices)
    sample = grid_rows(grid, grid.indices(0, 1), unit)[0]
    if clash := [field for field in extra if field.casefold() in sample]:
        raise InputError("'{name}' describes the blocks, and is not a result.", name=clash[0])
    legend = Legend(shown) if shown else None
    level = grid.count[2] // 2 if indices is None else np.bincount(indices[:, 2]).argmax()
    bench = None if shown else float(grid.bench(np.array(level)))
    kinds = kinds_of({**sample, **extra})
    with outputs.open(output, kinds, Qgis.WkbType.PolygonZ, crs, OneBench(legend, bench)) as writer:
        for part in pieces(count, BATCH):
            cells = grid.indices(part.start, part.stop) if indices is None else indices[part]
            columns, footprints = grid_rows(grid, cells, unit)
            columns.update({field: values[part] for field, values in extra.items()})
            writer.write(columns, footprints)
            if legend:
                legend.add(columns[legend.field], columns["bench"])
            progress(writer.count / count)
