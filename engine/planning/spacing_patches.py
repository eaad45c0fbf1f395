"""From the samples of one variable to simulated patches, and their estimates on each drill grid."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple, cast

import numpy as np
from scipy.special import ndtri

from ..core.arrays import Floats, floats
from ..core.messages import Log
from ..core.tile_runner import abandonable
from ..covariance.structures import Shape, Structure
from ..covariance.variogram_model import Variogram, Variograms, subject
from ..samples.samples import Samples
from ..simulation.method import SimulationMethod
from ..simulation.simulation import Simulation
from ..statistics.normal_scores import NormalScores
from ..variography.anamorphosis import grade_gamma
from .spacing_ground import Ground, Layout
from .spacing_kriging import GridKriging

BLOCKS_APART = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32)
"""The grids that are tried. Each divides the side of a patch."""


class ScoreModel(NamedTuple):
    """One domain's declustered samples, their histogram, and the variogram of their scores."""

    samples: Samples
    table: NormalScores
    variogram: Variogram


def score_model(
    samples: Samples, name: str, stated: Variogram | Variograms | None, log: Log, threads: int
) -> ScoreModel:
    """The model that a simulation would take for the samples of one domain."""
    method = SimulationMethod(known_model=True)
    heard = Log.silent()
    simulation = abandonable(Simulation)(
        samples, name, stated, method=method, log=heard, threads=threads
    )
    ((domain, scores),) = simulation.transformed.items()
    variogram = simulation.hypotheses[domain][0].variogram
    about_risk = [str(doubt) for doubt in method.doubts()]
    for warning in heard.warnings:
        if str(warning) not in about_risk:
            log.add(warning, True)
    log.about(subject(name, domain)).info("The normal scores take {model}.", model=variogram)
    return ScoreModel(scores.samples, cast(NormalScores, scores.table), variogram)


class DrilledPatches:
    """Simulates patches and kriges them. The variogram is that of the scores, in their own axes."""

    def __init__(self, layout: Layout, variogram: Variogram, table: NormalScores) -> None:
        self._ground = Ground(layout, variogram, table)
        of_core = _core_variogram(variogram, table, layout)
        self._grids = [GridKriging(layout, of_core, apart) for apart in BLOCKS_APART]

    def draw(self, rng: np.random.Generator, level: float) -> Iterator[Floats]:
        """Yields one patch's true blocks, and then their estimates on each of `BLOCKS_APART`."""
        patch = self._ground.patch(rng, level)
        yield patch.blocks
        for krige in self._grids:
            yield krige(patch.core)


def _core_variogram(of_scores: Variogram, table: NormalScores, layout: Layout) -> Variogram:
    """The variogram that an estimator would find for the grades of the pieces of core.

    Skewed grades put more of their variance in the short structures than their scores do.
    """
    scores = floats(ndtri((np.arange(2000) + 0.5) / 2000))
    structures = [part for part in of_scores.structures if part.ranges]
    structures.sort(key=lambda part: sorted(part.ranges.radii) if part.ranges else [])
    levels = np.cumsum([of_scores.nugget, *(part.sill for part in structures)]) / of_scores.sill
    nugget, *sills = np.diff(grade_gamma(levels, scores, table.back(scores)), prepend=0).tolist()
    return Variogram(
        Structure(Shape.NUGGET, max(nugget / layout.samples_in_piece, 1e-4)),
        *(replace(part, sill=sill) for part, sill in zip(structures, sills, strict=True)),
    )
