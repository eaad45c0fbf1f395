"""A plan and sections through a geological model's solids, with the logs drawn on them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..engine.core.arrays import Floats, floats, ints
from ..engine.core.messages import tr
from ..engine.meshes.level_sections import level_segments
from .common.charts import Chart, label

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ..engine.geomodel.geological_model import GeologicalModel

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


def drawing(model: GeologicalModel, cut: Cut, colours: Mapping[str, str]) -> bytes:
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
    filled = _fill(panel, model, cut.axis, level, (low, high), colours)
    panel.add_collection(LineCollection(list(outlines), colors="#333333", lw=0.4, rasterized=True))
    panel.add_collection(LineCollection(list(lines), colors="#222222", lw=3.2, rasterized=True))
    logged = [colours[model.names[unit]] for unit in core.unit]
    panel.add_collection(LineCollection(list(lines), colors=logged, lw=2.2, rasterized=True))
    panel.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    titles = (tr("Easting"), tr("Northing"), tr("Elevation"))
    label(panel, titles[shown[0]], titles[shown[1]])
    in_view = filled | {model.names[unit] for unit in core.unit}
    chart.legend(patches={name: colours[name] for name in model.names if name in in_view})
    return chart.svg()


def _fill(
    panel: Axes,
    model: GeologicalModel,
    axis: int,
    level: float,
    window: tuple[Floats, Floats],
    colours: Mapping[str, str],
) -> set[str]:
    """Colours each pixel of the plane by the solid that holds it, in a paler tone than the logs.

    It returns the names of the solids that it drew.
    """
    from matplotlib.colors import to_rgba

    low, high = window
    counts = ints(np.ceil(_PIXELS * (high - low) / (high - low).max()))
    shares = (np.indices(tuple(counts)).reshape(2, -1).T + 0.5) / counts
    xyz = np.insert(low + shares * (high - low), axis, level, axis=1)
    tones = [to_rgba(colours[name], 0.5) for name in model.meshes]
    solids = model.domains.codes_at(xyz)
    pixels = floats([*tones, (1, 1, 1, 0)])[solids]
    extent = (low[0], high[0], low[1], high[1])
    panel.imshow(pixels.reshape(*counts, 4).swapaxes(0, 1), origin="lower", extent=extent)
    panel.grid(False)
    return {name for number, name in enumerate(model.meshes) if number in solids}
