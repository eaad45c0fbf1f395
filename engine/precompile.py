"""Compiles the kernels into the cache, by a small run of each. Run it with `python -m`."""

from __future__ import annotations

import os
from dataclasses import replace

import numpy as np

from .. import engine
from . import internal
from .blocks.intersections import intersections
from .core.messages import Log


def warm() -> None:
    """In the order in which a first estimate needs them."""
    deposit, log = engine.example_deposit(spacing=90, block=50), Log.silent()
    holes = engine.Drillholes(deposit.collars, deposit.surveys, deposit.assays, log=log)
    samples = engine.composite(holes, engine.Compositing(length=10), log=log).samples(
        "Cu_pct", "Au_gpt"
    )
    blocks, solid = deposit.grid.blocks(), engine.Solid.from_mesh(deposit.solid, log)
    domains = engine.Domains([("ore", solid)])
    engine.cut_holes(holes, domains)
    domains(blocks)
    engine.Region(inside=solid, below=engine.Surface.from_mesh(deposit.topography, log))(blocks)
    fit = engine.fit_variogram(samples, ["Cu_pct", "Au_gpt"], log=log)
    engine.Kriging(samples, fit.variogram, log=log)(blocks)
    engine.InverseDistance(samples, log=log)(blocks)
    engine.Simulation(samples, "Cu_pct", log=log).realisations(blocks, 2)
    engine.Cokriging(samples, fit.model, log=log)(blocks)
    valued = engine.ValuedRock(engine.GridCells.of(blocks), np.ones(len(blocks)))
    earning = replace(valued, earnings=engine.Earnings(np.arange(1), np.ones(1), np.zeros(1)))
    rules = engine.PitRules(engine.Slope(45), open_sides=True)
    engine.PitOptimiser(earning, rules).nested_pits([0.5, 1])
    for count in (600, 9):  # the fast solve, and then the dense one
        places = np.random.default_rng(0).random((count, 3))
        engine.ImplicitFunction(places, places[:, 0])
    ground = engine.ground_field(engine.Surface.from_mesh(deposit.topography, log))
    ball = ("", [lambda xyz: 3.3 - np.linalg.norm(xyz, axis=1)])
    engine.mesh_solids([ball], engine.Grid((0, 0, 0), (1, 1, 1), (4, 4, 4)), limits=[ground])
    list(intersections(blocks, blocks))
    overlaps = internal.OverlapFinder()
    overlaps.add(engine.Blocks(np.eye(3), np.eye(3) + 1))
    overlaps.first()


if __name__ == "__main__":
    getattr(os, "nice", int)(10)
    warm()
