"""Converts a variogram as another program states it: its angles, its ranges and its sills."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from ..core.arrays import Ints
from ..core.errors import InputError, about
from ..core.messages import Log
from ..covariance.structures import Shape, Structure
from ..covariance.variogram_model import Variogram, Variograms, subject
from ..geometry.angle_conventions import AngleConvention
from ..samples.samples import Samples
from ..statistics.summary import weighted_variance

_TO_PRACTICAL = {Shape.EXPONENTIAL: 3.0, Shape.GAUSSIAN: 3.0**0.5}


def converted(
    stated: Variograms, convention: AngleConvention, axes: str, *, practical: bool
) -> Variograms:
    """The models in GSLIB's angles, and with practical ranges if they had range parameters.

    `axes` are the rotation axes of Datamine's convention.
    """

    def convert(part: Structure) -> Structure:
        if part.ranges is None:
            return part
        factor = 1.0 if practical else _TO_PRACTICAL.get(part.shape, 1.0)
        major, semi, minor = (radius * factor for radius in part.ranges.radii)
        ranges = convention.ellipsoid((major, semi, minor), part.ranges.angles, axes)
        return replace(part, ranges=ranges)

    return Variograms(
        {
            key: Variogram(*map(convert, model.structures), turns=model.turns)
            for key, model in stated.models.items()
        }
    )


def check_normalised(variograms: Variograms) -> None:
    """Refuses a model whose sills do not add up to within a quarter of 1, if it has a sill."""
    for (name, domain), model in variograms.models.items():
        if model.bounded and abs(model.sill - 1) > 0.25:
            with about(subject(name or "*", domain)):
                raise InputError(
                    "Its normalised sills add up to {sill:g}, and not to about 1. Check for a "
                    "missing structure or a mistyped sill. If they are right, multiply them by the "
                    "variance yourself, and do not choose 'Normalised'.",
                    sill=model.sill,
                )


def scaled_to_samples(
    normalised: Variograms, samples: Samples, rows: Mapping[tuple[str, str], Ints], log: Log
) -> Variograms:
    """A model for each variable and domain in `rows`, times those samples' weighted variance."""
    scaled = {}
    for (name, domain), members in rows.items():
        variance = weighted_variance(samples.values[name][members], samples.weights[members])
        model = normalised.find(name, domain)
        if model and variance:
            scaled[name, domain] = model.scaled(variance)
        else:
            log.about(subject(name, domain)).warn(
                "It has no structures, or is constant, and is not in the table."
            )
    if not scaled:
        raise InputError(
            "No grade has both a typed structure and samples whose values differ. Check the names "
            "of the variables and the domains."
        )
    return Variograms(scaled)
