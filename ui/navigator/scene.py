"""What the navigator reads off the main thread, so that a step is then only a look-up."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from ...engine.resources.density import Density
from ...formats.tables.samples import read_positions
from ...layers.coordinate_systems import Frame
from ...layers.read.block_contents import BlockContents
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_sheet
from ...layers.read.sources import Source
from ...layers.read.tables import read_table
from ...layers.styles import Legend
from ...study.estimate_names import grade_of


class Bench(NamedTuple):
    """One bench's height, and the amount and grade of each of its blocks."""

    height: float
    amounts: Floats
    grades: Floats


@dataclass(frozen=True, eq=False)
class Scene:
    """All that the navigator shows: the benches by their toes, the samples, and one mesh."""

    benches: dict[float, Bench]
    legend: Legend
    weighed: bool
    """Whether the amounts are tonnes. Otherwise they are m³."""
    samples: Floats
    """Rows of x, y, z and grade."""
    sample_field: str | None
    corners: Floats
    """Of the triangles of the solid or surface."""
    warnings: list[str]
    """About the amounts."""


def read_scene(
    blocks: Source,
    field: str,
    density: float,
    samples: Source | None,
    solid: Source | None,
    frame: Frame,
) -> Scene:
    """Reads the layers, with the tonnes that a statement would give. A `density` of 0 is none."""
    layer = BlockLayer(blocks)
    log = Log.silent()
    if len(layer.fractions) > 1:
        raise InputError(
            "{layer}: It has several fractions ({names}). Remove all but one.",
            layer=layer.name,
            names=listing(layer.fractions),
        )
    contents = BlockContents(layer, [], log, density=Density(density) if density else None)
    legend = Legend(field)
    parts = []
    for tile in layer.tiles(32768, [field, *contents.fields]):
        grades = tile.table.measured(field)
        legend.add(grades)
        parts.append((tile.bench, tile.parents.size[:, 2], contents.of(tile).tonnes, grades))
    contents.report()
    if blocks.restriction:
        log.warn("Only part of the layer is used: {restriction}.", restriction=blocks.restriction)
    warnings = [str(message) for message in log.warnings]
    toes, heights, amounts, grades = map(np.concatenate, zip(*parts, strict=True))
    order = np.argsort(toes, kind="stable")
    benches = {
        float(toes[rows[0]]): Bench(float(heights[rows].max()), amounts[rows], grades[rows])
        for rows in np.split(order, np.flatnonzero(np.diff(toes[order])) + 1)
    }
    points = np.empty((0, 4))
    name = None
    if samples:
        table = read_table(samples, log)
        estimated = grade_of(field).casefold()
        name = next((column for column in table.columns if column.casefold() == estimated), None)
        xyz = frame.adopt(read_positions(table, None)[0], samples.crs, log)
        points = np.column_stack([xyz, table.measured(name) if name else np.full(len(xyz), np.nan)])
    corners = read_sheet(solid, frame, None, log).corners if solid else np.empty((0, 3, 3))
    return Scene(benches, legend, contents.weighed, points, name, corners, warnings)
