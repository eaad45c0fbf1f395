"""The engine on the 2009 paper's small case."""

from __future__ import annotations

import numpy as np

from .. import engine
from ..engine import (
    Blocks,
    Ellipsoid,
    Pass,
    Samples,
    Search,
    Shape,
    SimulationVariant,
    Structure,
    Variogram,
)
from ..engine.core.arrays import Floats, floats
from .exact import SmallCase, grade

MODEL = Variogram(
    Structure(Shape.NUGGET, 0.1), Structure(Shape.EXPONENTIAL, 0.9, Ellipsoid.sphere(60))
)


def simulated(
    case: SmallCase,
    count: int,
    variant: SimulationVariant = SimulationVariant.LU,
    near: tuple[int, int] = (10, 20),
) -> Floats:
    """`near` is the most samples, and the most earlier blocks."""
    scores = np.linspace(-7, 7, 2001)
    return engine.Simulation(
        Samples(case.xyz, {"y": case.scores}),
        "y",
        MODEL,
        Search(passes=(Pass(max_samples=near[0]),)),
        method=engine.SimulationMethod(nodes=(4, 4, 1), max_blocks=near[1], variant=variant),
        histogram=engine.Histogram(
            gaussian=True, transform=engine.NormalScores(grade(scores), scores)
        ),
        log=engine.Log.silent(),
    ).realisations(Blocks(case.centres, floats([20, 20, 12])), count)
