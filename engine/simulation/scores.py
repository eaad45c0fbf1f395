"""From grades to declustered normal scores and their variograms, by domain."""

from __future__ import annotations

from dataclasses import replace

from ..errors import InputError
from ..estimation.samples import Samples
from ..messages import Log
from ..statistics.scores import NormalScores, warn_of_spike
from ..variogram.directions import Measure
from ..variogram.fit import fit_variogram
from ..variogram.fixed import Fixed
from ..variogram.model import Shape, Variogram

_ABOUT_ONE = 0.1


def transformed(
    samples: Samples, name: str, tails: tuple[float | None, float | None], log: Log
) -> tuple[NormalScores, Samples]:
    warn_of_spike(samples.values[name], log)
    if len(samples) < 50:
        log.warn(
            "There are only {count} samples. Their histogram is taken as certain, so the risk is "
            "understated.",
            count=len(samples),
        )
    table, scores = NormalScores.of(samples, name)
    table = replace(table, least=tails[0], most=tails[1])
    log.info("Simulated points lie from {t.least:g} to {t.most:g}.", t=table)
    return table, replace(samples, values={name: scores})


def check_gaussian(samples: Samples, name: str, log: Log) -> None:
    values = samples.values[name]
    if len(values) >= 30 and (values.min() >= 0 or abs(values.mean()) > 1 or values.std() > 2):
        log.warn(
            "The values are taken as normal scores, but their mean is {mean:.3g} and their "
            "variance {variance:.3g}. For grades, untick 'The samples are normal scores'.",
            mean=values.mean(),
            variance=values.var(),
        )


def fitted(scores: Samples, name: str, log: Log, threads: int) -> Variogram:
    fixed = Fixed(sill=1.0, measure=Measure.SEMIVARIOGRAM)
    return fit_variogram(scores, name, fixed, log, threads).variogram


def usable(model: Variogram, log: Log, *, rescale: bool) -> Variogram:
    if not model.bounded:
        raise InputError(
            "Simulation needs a variogram with a sill. Replace the linear or power structure by a "
            "spherical one with a long range."
        )
    if model.nugget < 1e-3 * model.sill and any(
        part.shape in (Shape.GAUSSIAN, Shape.CUBIC, Shape.HOLE) for part in model.structures
    ):
        log.warn("So smooth a model with no nugget can give wild scores. Add a small nugget.")
    if abs(model.sill - 1) <= _ABOUT_ONE + 1e-9:
        return model
    if not rescale:
        log.warn(
            "The variogram's sill is {sill:g}, and that of normal scores is 1.", sill=model.sill
        )
        return model
    log.warn(
        "The variogram's sill is {sill:g}, and that of normal scores is 1, so it is scaled to 1. "
        "If it is the grades' own, fit one to their normal scores, or give none.",
        sill=model.sill,
    )
    return model.scaled(1 / model.sill)
