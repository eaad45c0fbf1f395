"""The cells on which a grade shell is drawn when there is no block model."""

from __future__ import annotations

import numpy as np
from scipy.spatial import KDTree

from ..blocks.grid import Blocks, Grid
from ..core.arrays import Floats
from ..core.errors import InputError
from ..core.messages import Log
from ..core.tile_runner import abandonable, checkpoint
from ..samples.hole_spacing import has_spacing, spacing_of
from ..samples.samples import Samples
from ..search.drilled_ground import POLYGON_MARGIN, DrilledGround
from .steering import Steering

MOST_CELLS = 3_000_000
"""They are all held at once. So many fit in 4 GB, beside the largest mesh that is allowed."""
_USUAL_MOST_CELLS = 600_000
_MOST_IN_BOX = 25_000_000
_CELLS_IN_SPACING = 6
_BATCH = 2**18


def shell_resolution(indicator: Samples) -> float:
    """A size of cell that is small beside the spacing of the holes and the thickness of the ore."""
    ore, waste = _ore_and_waste(indicator)
    reach = _reach(indicator)
    to_waste = float(np.median(KDTree(waste).query(ore)[0]))  # about a third of the thickness
    wanted = min(spacing_of(indicator.xyz).usual / _CELLS_IN_SPACING, to_waste)
    low, high = ore.min(axis=0) - reach, ore.max(axis=0) + reach
    probes = np.random.default_rng(0).uniform(low, high, (20_000, 3))
    share = np.isfinite(KDTree(ore).query(probes, distance_upper_bound=reach)[0]).mean()
    least = (np.prod(high - low) * max(share / _USUAL_MOST_CELLS, 1.5 / _MOST_IN_BOX)) ** (1 / 3)
    return float(f"{max(wanted, least):.2g}")


@abandonable
def shell_cells(
    indicator: Samples, size: float, drawn: Steering | None = None, log: Log | None = None
) -> Blocks:
    """Cubes of this size, wherever an ore sample or something `drawn` is within a hole spacing.

    Away from a drawing they end half a spacing past the outer holes, where ore may still be open.
    """
    drawn_points = (drawn or Steering()).all_points()[0]
    anchors = np.vstack([_ore_and_waste(indicator)[0], drawn_points])
    reach = _reach(indicator) + size
    too_fine = InputError(
        "A resolution of {size:g} is too fine for this shell. Use a coarser one.", size=size
    )
    if np.prod((np.ptp(anchors, axis=0) + 2 * reach) / size) > _MOST_IN_BOX:
        raise too_fine
    grid = Grid.around(anchors, (size,) * 3, margin=(reach,) * 3)
    tree, drawing = KDTree(anchors), KDTree(drawn_points)
    drilled = DrilledGround.around(indicator, POLYGON_MARGIN)
    near = []
    for first in range(0, len(grid), _BATCH):
        checkpoint()
        indices = grid.indices(first, first + _BATCH)
        centres = grid.origin + (indices + 0.5) * size
        rows = np.flatnonzero(np.isfinite(tree.query(centres, distance_upper_bound=reach)[0]))
        if drilled:
            is_drawn = drawing.query(centres[rows])[0] < reach
            rows = rows[is_drawn | drilled.holds(centres[rows])]
        near.append(indices[rows])
        if sum(map(len, near)) > MOST_CELLS:
            raise too_fine
    (log or Log()).info(
        "The shell is drawn on cells of {size:g}, up to half a spacing past the holes.", size=size
    )
    return grid.blocks(np.vstack(near))


def _ore_and_waste(indicator: Samples) -> tuple[Floats, Floats]:
    (is_ore,) = indicator.values.values()
    return indicator.xyz[is_ore == 1], indicator.xyz[is_ore == 0]


def _reach(indicator: Samples) -> float:
    """How far from an ore sample the shell may go."""
    if not has_spacing(indicator.xyz) or not np.ptp(indicator.xyz[:, 2]):
        raise InputError(
            "The samples lie along one line or at one elevation, so they do not show how far the "
            "shell may reach. Give a block model."
        )
    return max(spacing_of(indicator.xyz))
