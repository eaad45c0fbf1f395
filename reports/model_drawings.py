"""A plan and sections through a geological model's solids, with the logs drawn on them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..engine.core.arrays import Floats, floats, ints
from ..engine.core.messages import tr
from ..engine.meshes.level_sections import level_segments
from .common.charts import Chart, label

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ..engine.geomodel.geological_model import GeologicalModel

_STONE = "#b9b19c"
_COLOURS = (
    *("#e6b800", "#d55e00", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#7a3e9d", "#a6d854"),
    *("#8c510a", "#e41a1c", "#1b2a6b", "#f4a582", "#00c2c7", "#556b2f", "#ff6ec7", "#555555"),
)
_PIXELS = 420
_EAST, _NORTH, _UP = range(3)


class Cut(NamedTuple):
    """A plane square to one axis, at `level` from the model's origin."""

    axis: int
    level: float


def chosen_cuts(model: GeologicalModel) -> list[Cut]:
    """Two west-east sections, a south-north one and a plan, where most core of interest is."""
    core = model.space.core
    weight = core.length / np.bincount(core.unit, core.length)[core.unit] ** 0.5
    weight[core.unit == len(model.units) - 1] /= 10
    width = model.space.spacing / 2
    cuts = []
    for axis, count in ((_NORTH, 2), (_EAST, 1), (_UP, 1)):
        places = core.xyz[:, axis]
        levels = np.unique(np.linspace(places.min(), places.max(), 200).round())
        scores = floats([weight @ (1 - np.abs(places - at) / width).clip(0) for at in levels])
        for _ in range(count):
            if scores.max() > 0:
                cuts.append(Cut(axis, float(levels[scores.argmax()])))
                scores[np.abs(levels - cuts[-1].level) < 4 * width] = 0
    return cuts


def cut_title(model: GeologicalModel, cut: Cut) -> str:
    level = cut.level + model.space.origin[cut.axis]
    if cut.axis == _UP:
        return tr("Plan at elevation {level:,.0f}", level=level)
    if cut.axis == _EAST:
        return tr("Section from south to north, at easting {level:,.0f}", level=level)
    return tr("Section from west to east, at northing {level:,.0f}", level=level)


def drawing(model: GeologicalModel, cut: Cut) -> bytes:
    """The solids where a plane cuts them, and the logs within half a spacing of it."""
    from matplotlib.collections import LineCollection

    space = model.space
    shown = [axis for axis in range(3) if axis != cut.axis]
    level = cut.level + space.origin[cut.axis] + 1e-3
    core = space.core[np.abs(space.core.xyz[:, cut.axis] - cut.level) < space.spacing / 2]
    lines = (np.stack([core.start, core.end], axis=1) + space.origin)[:, :, shown]
    outlines = np.concatenate(
        [
            level_segments(mesh.corners[:, :, [*shown, cut.axis]], level)
            for mesh in model.meshes.values()
        ]
    )
    drawn = np.vstack([*lines, *outlines])
    low = np.maximum(drawn.min(axis=0), lines.min(axis=(0, 1)) - space.distance) - space.cell
    high = np.minimum(drawn.max(axis=0), lines.max(axis=(0, 1)) + space.distance) + space.cell
    width, height = high - low
    chart = Chart(height=float(np.clip(8.3 * height / width + 1.2, 3, 8)))
    (panel,) = chart.panels
    colours = [*np.resize(_COLOURS, len(model.units) - 1).tolist(), _STONE]
    _fill(panel, model, cut.axis, level, (low, high), colours)
    panel.add_collection(LineCollection(list(outlines), colors="#333333", lw=0.4, rasterized=True))
    panel.add_collection(LineCollection(list(lines), colors="#222222", lw=3.2, rasterized=True))
    logged = [colours[unit] for unit in core.unit]
    panel.add_collection(LineCollection(list(lines), colors=logged, lw=2.2, rasterized=True))
    panel.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    titles = (tr("Easting"), tr("Northing"), tr("Elevation"))
    label(panel, titles[shown[0]], titles[shown[1]])
    _legend(panel, model.names, colours)
    return chart.svg()


def _fill(
    panel: Axes,
    model: GeologicalModel,
    axis: int,
    level: float,
    window: tuple[Floats, Floats],
    colours: Sequence[str],
) -> None:
    """Colours each pixel of the plane by the solid that holds it, in a paler tone than the logs."""
    from matplotlib.colors import to_rgba

    low, high = window
    counts = ints(np.ceil(_PIXELS * (high - low) / (high - low).max()))
    shares = (np.indices(tuple(counts)).reshape(2, -1).T + 0.5) / counts
    xyz = np.insert(low + shares * (high - low), axis, level, axis=1)
    tones = [to_rgba(colours[model.names.index(name)], 0.5) for name in model.meshes]
    pixels = floats([*tones, (1, 1, 1, 0)])[model.domains.codes_at(xyz)]
    extent = (low[0], high[0], low[1], high[1])
    panel.imshow(pixels.reshape(*counts, 4).swapaxes(0, 1), origin="lower", extent=extent)
    panel.grid(False)


def _legend(panel: Axes, names: Sequence[str], colours: Sequence[str]) -> None:
    from matplotlib.patches import Patch

    patches = [Patch(color=colour) for colour in colours]
    panel.legend(patches, names, loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize=9)
