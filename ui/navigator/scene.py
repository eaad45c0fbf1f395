"""What the navigator reads off the main thread, so that a step is then only a look-up."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Floats, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from ...engine.resources.density import Density
from ...formats.tables.samples import read_positions
from ...formats.tables.table import Table
from ...layers.coordinate_systems import Frame
from ...layers.read.block_contents import BlockContents
from ...layers.read.blocks import BlockLayer
from ...layers.read.meshes import read_sheet
from ...layers.read.sources import Source
from ...layers.read.tables import read_table
from ...layers.styles import Categories, Legend, legend_for
from ...study.scale_keys import same_grade


class Bench(NamedTuple):
    """One bench's height, and the amount and the grade or code of each of its blocks."""

    height: float
    amounts: Floats
    values: np.ndarray


@dataclass(frozen=True, eq=False)
class Scene:
    """All that the navigator shows: the benches by their toes, the samples, and one mesh."""

    benches: dict[float, Bench]
    legend: Legend | Categories
    weighed: bool
    """Whether the amounts are tonnes. Otherwise they are m³."""
    samples: Floats
    """Rows of x, y and z."""
    sample_legend: Legend | Categories | None
    """Of their field that has the same grade or code, if they have one."""
    sample_values: np.ndarray
    corners: Floats
    """Of the triangles of the solid or surface."""
    warnings: list[str]
    """About the amounts."""

    @property
    def sample_field(self) -> str | None:
        return self.sample_legend.field if self.sample_legend else None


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
    is_code = not layer.fields.field(layer.heading(field)).isNumeric()
    legend = Categories(field) if is_code else Legend(field)
    parts = []
    for tile in layer.tiles(32768, [field, *contents.fields]):
        values = _values_of(tile.table, field, is_code)
        legend.add(values)
        parts.append((tile.bench, tile.parents.size[:, 2], contents.of(tile).tonnes, values))
    contents.report()
    if blocks.restriction:
        log.warn("Only part of the layer is used: {restriction}.", restriction=blocks.restriction)
    warnings = [str(message) for message in log.warnings]
    toes, heights, amounts, values = map(np.concatenate, zip(*parts, strict=True))
    order = np.argsort(toes, kind="stable")
    benches = {
        float(toes[rows[0]]): Bench(float(heights[rows].max()), amounts[rows], values[rows])
        for rows in np.split(order, np.flatnonzero(np.diff(toes[order])) + 1)
    }
    xyz = np.empty((0, 3))
    sample_legend = None
    sample_values: np.ndarray = np.empty(0)
    if samples:
        table = read_table(samples, log)
        xyz = frame.adopt(read_positions(table, None)[0], samples.crs, log)
        sample_values = labels([""] * len(xyz)) if is_code else np.full(len(xyz), np.nan)
        if name := same_grade(field, table.columns):
            sample_values = _values_of(table, name, is_code)
            sample_legend = legend_for(name, sample_values)
    corners = read_sheet(solid, frame, None, log).corners if solid else np.empty((0, 3, 3))
    return Scene(
        benches, legend, contents.weighed, xyz, sample_legend, sample_values, corners, warnings
    )


def _values_of(table: Table, field: str, is_code: bool) -> np.ndarray:
    return table.names(field) if is_code else table.measured(field)
