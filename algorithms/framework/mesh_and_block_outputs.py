"""Meshes and new blocks as output layers."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
)

from ...engine.blocks.grid import Grid
from ...engine.blocks.grid_inference import Inferred
from ...engine.core.arrays import Columns, Ints, labels
from ...engine.core.errors import InputError
from ...engine.core.tile_runner import checkpoint
from ...engine.meshes.mesh import Mesh
from ...formats import wkb
from ...formats.tables.column_types import likeliest_grade
from ...layers.read.batches import batch_slices
from ...layers.read.blocks import block_rows, grid_rows
from ...layers.styles import Coloured, Legend, OneBench
from ...layers.write.new_fields import kinds_of
from .output_kinds import Output
from .outputs import Outputs


def write_meshes(
    outputs: Outputs, output: Output, meshes: Mapping[str, Mesh], crs: QgsCoordinateReferenceSystem
) -> None:
    """A row for each triangle, from the lowest up, so that a solid is drawn as from above."""
    checkpoint()
    whole = Mesh.joined(list(meshes.values()))
    names = np.repeat(labels(meshes), [len(mesh.faces) for mesh in meshes.values()])
    elevation = whole.vertices[whole.faces, 2].mean(axis=1)
    order = elevation.argsort(kind="stable")
    checkpoint()
    style = Coloured(Legend("elevation").add(elevation))
    kinds = {"name": str, "elevation": float}
    with outputs.open(output, kinds, Qgis.WkbType.PolygonZ, crs, style) as writer:
        for some in batch_slices(len(order)):
            rows = order[some]
            columns: Columns = {"name": names[rows], "elevation": elevation[rows]}
            writer.write(columns, wkb.polygons(whole.vertices[whole.faces[rows]]))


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
    """Every block of a grid, or some. With no field `shown`, it opens on the middle bench."""
    extra, count = extra or {}, len(grid) if indices is None else len(indices)
    sample = grid_rows(grid, grid.indices(0, 1), unit)[0]
    if clash := [field for field in extra if field.casefold() in sample]:
        raise InputError("'{name}' describes the blocks, and is not a result.", name=clash[0])
    legend = Legend(shown) if shown else None
    level = grid.count[2] // 2 if indices is None else np.bincount(indices[:, 2]).argmax()
    middle = None if shown else float(grid.bench(np.array(level)))
    with outputs.open(
        output,
        kinds_of({**sample, **extra}),
        Qgis.WkbType.PolygonZ,
        crs,
        OneBench(legend, middle),
    ) as writer:
        for some in batch_slices(count):
            cells = grid.indices(some.start, some.stop) if indices is None else indices[some]
            columns, footprints = grid_rows(grid, cells, unit)
            columns.update({field: values[some] for field, values in extra.items()})
            writer.write(columns, footprints)
            if legend:
                legend.add(columns[legend.field], columns["bench"])
            progress(writer.count / count)


def write_blocks(
    outputs: Outputs,
    output: Output,
    made: Inferred,
    unit: float,
    crs: QgsCoordinateReferenceSystem,
    extra: Columns,
    progress: Callable[[float], None],
) -> None:
    """Any blocks. They open coloured by the first field that looks like a grade."""
    shown = likeliest_grade(extra)
    legend = Legend(shown).add(extra[shown], made.bench) if shown else None
    style = OneBench(legend, None if legend else float(np.sort(made.bench)[len(made.bench) // 2]))
    kinds = kinds_of({**block_rows(made.part(slice(1)), unit)[0], **extra})
    with outputs.open(output, kinds, Qgis.WkbType.PolygonZ, crs, style) as writer:
        for some in batch_slices(len(made.bench)):
            columns, footprints = block_rows(made.part(some), unit)
            writer.write({**columns, **{n: v[some] for n, v in extra.items()}}, footprints)
            progress(writer.count / len(made.bench))
