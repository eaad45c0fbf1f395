"""A whole example deposit from a seed, with its true block grades."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from ..blocks.grid import Grid
from ..blocks.jobs import run
from ..core.arrays import Columns, Floats, floats
from ..core.errors import InputError
from ..core.tile_runner import checkpoint
from ..covariance.variogram_model import Variograms
from ..drillholes.tables import Collars, Intervals, Surveys
from ..meshes.mesh import Mesh
from ..volumes.region import Region
from .drilling import drill
from .geology import EXTENT, METALS, Geology
from .random_fields import RandomField

ORIGIN = (452_000.0, 7_318_000.0, 2_800.0)
_NODES = 3
"""A block's true grade is the mean of this many nodes along each of its sides."""


@dataclass(frozen=True, eq=False)
class Deposit:
    """What `example_deposit` makes: drillhole tables, surfaces, a grid and its true grades.

    Lengths are in metres. The assays are `Cu_pct`, `Au_gpt` and `density` in t/m³. `solid` is the
    ore lens, and `variograms` has the model of each metal's assays in ore and in waste.
    """

    collars: Collars
    surveys: Surveys
    assays: Intervals
    lithology: Intervals
    topography: Mesh
    solid: Mesh
    pit: Mesh
    variograms: Variograms
    grid: Grid
    truth: Columns
    """For each block of the grid: `domain`, `density`, `Cu_pct_true` and `Au_gpt_true`.

    A block that touches the solid is ore, and its figures are those of its ore alone.
    """
    layering: Mesh
    """A surface along which the grades are most continuous."""


def example_deposit(
    seed: int = 1, *, spacing: float = 40.0, block: float = 10.0, fold: float = 0.0
) -> Deposit:
    """Generates a drilled copper-gold lens under a hillside, whose true block grades are known.

    The `seed` fixes the geology, whatever the `spacing` of the holes and the size of a `block`.
    `fold` is the height of a wave through the lens and its grades. All three are in metres. The
    grades are lognormal, with an exponential covariance, and the assays have an unbiased error.
    """
    if seed < 0 or not (10 <= spacing <= 200 and 4 <= block <= 100):
        raise InputError(
            "The example needs a seed of 0 or more, holes 10 to 200 m apart and blocks of 4 to "
            "100 m."
        )
    rng = np.random.default_rng(seed)
    origin = floats(ORIGIN)
    geology = Geology(rng, fold)
    nx, ny, nz = (math.ceil(side / block) for side in EXTENT)
    topography, solid, pit, layering = (
        Mesh(mesh.vertices + origin, mesh.faces)
        for mesh in (geology.topography(), geology.solid.mesh, geology.pit(), geology.layering())
    )
    return Deposit(
        *drill(rng, geology, spacing, origin),
        topography,
        solid,
        pit,
        Variograms(geology.variograms()),
        Grid(ORIGIN, (block, block, block), (nx, ny, nz)),
        _truth(geology, Grid((0, 0, 0), (block, block, block), (nx, ny, nz))),
        layering,
    )


def _truth(geology: Geology, grid: Grid) -> Columns:
    """Each block's domain, density and true grades. The grid starts at the geology's origin."""
    nx, ny, nz = grid.count
    ore = (run(Region(inside=geology.solid), grid.blocks())["fraction"] > 0).reshape(ny, nx, nz)
    x, y, z = ((np.arange(count * _NODES) + 0.5) * grid.size[0] / _NODES for count in grid.count)
    sections = cache(lambda field: field.on_sections(x, z, geology.lift(x)))
    rows = []
    for iy, north in enumerate(y.reshape(ny, _NODES)):
        checkpoint()
        rows.append(_row_of_blocks(geology, sections, x, north, z, ore[iy]))
    truth: Columns = {"domain": np.where(ore.ravel(), "ore", "waste").astype(object)}
    truth["density"] = np.concatenate([row["density"] for row in rows])
    truth.update({f"{name}_true": np.concatenate([row[name] for row in rows]) for name in METALS})
    return truth


def _row_of_blocks(
    geology: Geology,
    sections: Callable[[RandomField], Callable[[Floats], Floats]],
    x: Floats,
    y: Floats,
    z: Floats,
    ore: np.ndarray,
) -> Columns:
    """The true grades of one row of blocks, from nodes at these coordinates."""

    def spread(by_block: np.ndarray) -> np.ndarray:
        by_node = by_block.repeat(_NODES, 0).repeat(_NODES, 1)
        return np.broadcast_to(by_node, (_NODES, len(x), len(z)))

    def total(by_node: np.ndarray) -> np.ndarray:
        return np.asarray(by_node.reshape(_NODES, -1, _NODES, ore.shape[1], _NODES).sum((0, 2, 4)))

    of_ore = spread(ore)
    counted = ~of_ore
    counted[of_ore] = geology.in_ore(np.stack(np.meshgrid(x, y, z), axis=-1)[of_ore])
    counted |= spread(total(counted) == 0)  # a sliver of ore that no node falls in
    grades = geology.grades(lambda field: sections(field)(y), of_ore)
    return {
        name: (total(values * counted) / total(counted)).ravel() for name, values in grades.items()
    }
