"""Compiles the kernels into the cache, by a small run of each. Run it with `python -m`.

A new kernel needs a line here, unless one of these runs reaches it. A test says which are left out.
"""

from __future__ import annotations

import gc
import os
from dataclasses import replace

import numpy as np

from .. import engine
from . import internal
from .blocks.intersections import intersections
from .core.messages import Log
from .geology.ring_distance import Edges, edges_of
from .statistics.density_formula import DensityFormula, DensityFormulas

SELDOM = (200_000, 1000)
"""Thresholds for collecting garbage. The compiler makes millions of objects, and most die young."""


def warm() -> None:
    """Runs every kernel, in the order in which a study needs them."""
    log = Log.silent()
    deposit = engine.example_deposit(spacing=120, block=50)
    blocks = deposit.grid.blocks()
    solid = engine.Solid.from_mesh(deposit.solid, log)
    ground = engine.Surface.from_mesh(deposit.topography, log)
    holes = engine.Drillholes(deposit.collars, deposit.surveys, deposit.assays, log=log)
    composites = engine.composite(holes, engine.Compositing(length=20), log=log)

    _warm_volumes(blocks, holes, solid, ground)
    _warm_estimates(blocks, composites.samples("Cu_pct", "Au_gpt"), log)
    _warm_mining(deposit.grid, ground, log)
    _warm_geology(ground)


def _warm_volumes(
    blocks: engine.Blocks, holes: engine.Drillholes, solid: engine.Solid, ground: engine.Surface
) -> None:
    domains = engine.Domains([("ore", solid)])
    engine.cut_holes(holes, domains)
    domains(blocks)
    engine.SubBlocks(domains)(blocks)
    engine.Region(inside=solid, below=ground, compare=[engine.NeedleMethod(2)])(blocks)
    list(intersections(blocks, blocks))
    overlaps = internal.OverlapFinder()
    overlaps.add(engine.Blocks(np.eye(3), np.eye(3) + 1))
    overlaps.first()


def _warm_estimates(blocks: engine.Blocks, samples: engine.Samples, log: Log) -> None:
    quickly = engine.FitConstraints(engine.Shape.SPHERICAL, structures=1, anisotropic=False)
    fit = engine.fit_variogram(samples, ["Cu_pct", "Au_gpt"], quickly, log)
    engine.Kriging(samples, fit.variogram, log=log)(blocks)
    engine.InverseDistance(samples, log=log)(blocks)
    measured = np.ones(len(blocks), dtype=np.int64)
    engine.smooth_classes(measured, blocks, measured > 0, fewest=2, upgrade=False)

    density = DensityFormula(0.4, least=2, most=3, slopes={"Cu_pct": -0.01}, usual={"Cu_pct": 1})
    simulation = engine.Simulation(samples, "Cu_pct", fit.variogram, log=log)
    checks = engine.SimulationChecks(simulation)
    for drawn in simulation.draw(blocks, 2, formulas=DensityFormulas({"": density})):
        checks.add(drawn)
    list(checks)
    engine.Risk(2, [""], [0.5]).add(np.ones((1, 2)), np.ones(1), np.arange(1))
    engine.Cokriging(samples, fit.model, log=log)(blocks)


def _warm_mining(grid: engine.Grid, ground: engine.Surface, log: Log) -> None:
    blocks = grid.blocks()
    ones = np.ones(len(blocks))
    valued = engine.ValuedRock(engine.GridCells.of(blocks), ones)
    earning = replace(valued, earnings=engine.Earnings(np.arange(1), np.ones(1), np.zeros(1)))
    pit_rules = engine.PitRules(engine.Slope(45), open_sides=True)
    engine.PitOptimiser(earning, pit_rules).nested_pits([0.5, 1])

    rock = engine.Rock(volume=blocks.volume, tonnes=blocks.volume, grades={"grade": ones})
    stope_rules = engine.StopeRules(cutoff=0.5, min_width=50, length=50, height=50)
    crown = engine.CrownPillar(ground=ground)
    engine.mineable_shapes(blocks, rock, "grade", grid, stope_rules, crown=crown, log=log)


def _warm_geology(ground: engine.Surface) -> None:
    for count in (600, 9):  # the fast solve, and then the dense one
        places = np.random.default_rng(0).random((count, 3))
        engine.ImplicitFunction(places, places[:, 0])
    ball = ("", [lambda xyz: 3.3 - np.linalg.norm(xyz, axis=1)])
    grid = engine.Grid((0, 0, 0), (1, 1, 1), (4, 4, 4))
    engine.mesh_solids([ball], grid, limits=[engine.ground_field(ground)])

    triangle = np.eye(3)[:, :2]
    outline = Edges(edges_of(triangle))
    outline.distance(triangle)
    outline.surround(triangle)


if __name__ == "__main__":
    getattr(os, "nice", int)(10)
    gc.set_threshold(*SELDOM)
    warm()
