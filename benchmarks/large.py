"""The 2009 paper's large case. Run by itself, it gives its time and its peak of memory."""

from __future__ import annotations

import json
import math

from ..engine import (
    Ellipsoid,
    Grid,
    Log,
    Pass,
    Search,
    Shape,
    Simulation,
    SimulationMethod,
    SimulationVariant,
    Structure,
    Variogram,
    summarise_blocks,
)
from .inputs import drilled
from .timing import peak_megabytes, timed

GRID = Grid((0, 0, 0), (20, 20, 12), (40, 40, 55))
SAMPLES = drilled(69, 103, (800, 800, 660), seed=2)
ONE = Variogram(
    Structure(Shape.NUGGET, 0.02), Structure(Shape.EXPONENTIAL, 0.98, Ellipsoid.sphere(200))
)
ZONAL = Variogram(
    Structure(Shape.NUGGET, 0.02),
    Structure(Shape.EXPONENTIAL, 0.84, Ellipsoid(200, 140, 200, 20)),
    Structure(Shape.EXPONENTIAL, 0.05, Ellipsoid(200, 140, math.inf, 20)),
    Structure(Shape.EXPONENTIAL, 0.09, Ellipsoid(math.inf, 140, math.inf, 20)),
)


def simulate(
    model: Variogram = ONE, variant: SimulationVariant = SimulationVariant.LU, threads: int = 0
) -> None:
    """From grades to each block's summary."""
    summarise(prepared(model, variant, threads))


def prepared(
    model: Variogram | None, variant: SimulationVariant = SimulationVariant.LU, threads: int = 0
) -> Simulation:
    return Simulation(
        SAMPLES,
        "grade",
        model,
        Search(passes=(Pass(max_samples=8),)),
        method=SimulationMethod(nodes=(4, 4, 1), max_blocks=12, variant=variant),
        log=Log.silent(),
        threads=threads,
    )


def summarise(simulation: Simulation) -> None:
    for drawn in simulation.draw(GRID.blocks(), 50):
        summarise_blocks(drawn.grades)


if __name__ == "__main__":
    print(json.dumps({"seconds": timed(simulate)[0], "megabytes": peak_megabytes()}))
