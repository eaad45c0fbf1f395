"""A model while it is being fitted, what may change in it, and what is expected of it beforehand.

Sills are shares of the variance.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Floats, Triple, floats, ints
from ..covariance.evaluation import CompiledModel
from ..covariance.structures import Shape, Structure
from ..covariance.variogram_model import Variogram
from ..geometry.ellipsoid import Ellipsoid, rotation

LEAST_NUGGET = 0.005
"""As a share of the variance. Without a nugget, a smooth model is nearly singular."""

# The standard deviations of the priors, in natural logarithms.
_TOTAL_SILL = 0.25
_SHARE_OF_SILL = 1.5
_RANGE = 1.5
_PAST_LIMIT = 0.15
_ELONGATION = 0.6
_FLATTENING = 1.5
_UNLIKE_SHAPES = 0.5
_OFF_PLANE = np.radians(10)


@dataclass(frozen=True, eq=False)
class Candidate:
    """A nugget, and structures of one shape that share their angles."""

    shape: Shape
    nugget: float
    sills: Floats
    ranges: Floats
    """A row for each structure. The three need not be in order of length."""
    angles: Triple = (0.0, 0.0, 0.0)

    @property
    def outline(self) -> Ellipsoid:
        """The anisotropy as a whole: the structures' ranges, averaged by their sills."""
        major, semi, minor = np.exp(np.average(np.log(self.ranges), 0, self.sills)).tolist()
        return Ellipsoid(major, semi, minor, *self.angles)

    @property
    def variogram(self) -> Variogram:
        structures = (
            Structure(self.shape, sill, Ellipsoid(major, semi, minor, *self.angles))
            for sill, (major, semi, minor) in zip(
                self.sills.tolist(), self.ranges.tolist(), strict=True
            )
        )
        return Variogram(Structure(Shape.NUGGET, self.nugget), *structures)

    @property
    def compiled(self) -> CompiledModel:
        """The model as the kernels read it."""
        metrics = rotation(*self.angles) / self.ranges[:, :, None]
        return CompiledModel(
            shape=ints([self.shape] * len(self.sills)),
            sill=floats(self.sills),
            metric=floats(np.linalg.qr(metrics, mode="r")),
            constants=np.zeros((len(self.sills), 5)),
            nugget=max(float(self.nugget), 1e-6),
            bounded=True,
        )

    def shortest_first(self) -> Candidate:
        order = np.argsort(self.ranges.prod(axis=1))
        return replace(self, sills=self.sills[order], ranges=self.ranges[order])

    def merged(self) -> Candidate:
        """The candidate with one structure in place of all."""
        return replace(self, sills=floats([self.sills.sum()]), ranges=floats([self.outline.radii]))


@dataclass(frozen=True, eq=False)
class Freedom:
    """What a fit may change. A range is held between `shortest` and `longest`."""

    shortest: float
    longest: float
    nugget: float | None = None
    sill: float | None = None
    """The nugget and the total sill, where they are fixed."""
    axes: int = 1
    """1 for one range, 2 if the last two are alike, or 3."""
    turning: tuple[bool, bool, bool] = (False, False, False)
    plane: Floats | None = None
    """The normal of a plane that the first two axes are expected to lie near."""
    dispersion: float = 1.0
    """What the likelihood is divided by. Errors with heavy tails prove less than normal ones."""
    blur: float = 0.0
    """A variance that the likelihood adds to every error's."""


class Surroundings:
    """The candidates round one, as steps in the logarithms of its numbers and in its angles.

    Its methods take a stack of steps, so that slopes by all of them come from one call.
    """

    def __init__(self, start: Candidate, freedom: Freedom) -> None:
        self._start = start
        self._freedom = freedom
        self.size = 1 + len(start.sills) * (1 + freedom.axes) + 3

    def at(self, step: Floats) -> Candidate:
        """The candidate that is one step away."""
        sills, ranges, angles = (part[0] for part in self._numbers(step[None]))
        azimuth, dip, rake = angles.tolist()
        return Candidate(
            self._start.shape, float(sills[0]), sills[1:], ranges, (azimuth, dip, rake)
        )

    def model_numbers(self, steps: Floats) -> Floats:
        """For each step, the nugget and each structure's seven numbers (see `PER_STRUCTURE`)."""
        sills, ranges, angles = self._numbers(steps)
        metrics = rotation(*angles.T)[:, None] / ranges[..., None]
        squares = metrics.swapaxes(2, 3) @ metrics
        entries = squares[:, :, [0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]]
        structures = np.concatenate([sills[:, 1:, None], entries], axis=2)
        return floats(np.column_stack([sills[:, 0], structures.reshape(len(steps), -1)]))

    def surprises(self, steps: Floats) -> Floats:
        """How many standard deviations from its prior each aspect of a candidate is.

        The priors are weak. They settle what the samples do not, such as a range across holes that
        are too far apart to show it.
        """
        freedom = self._freedom
        sills, ranges, angles = self._numbers(steps)
        total = sills.sum(axis=1, keepdims=True)
        logs = np.log(ranges)
        size = logs.mean(axis=2)
        shape = logs - size[:, :, None]
        overall = np.sort(shape.mean(axis=1))
        low, high = np.log([freedom.shortest, freedom.longest])
        expected_sizes = np.linspace(low, high, size.shape[1] + 2)[1:-1]
        parts = [
            np.log(total) / _TOTAL_SILL,
            np.log(np.maximum(sills / total, LEAST_NUGGET / 2) * sills.shape[1]) / _SHARE_OF_SILL,
            (np.sort(size) - expected_sizes) / _RANGE,
            (logs - logs.clip(low, high)) / _PAST_LIMIT,
            (overall[:, 1] - overall[:, 0]) / _FLATTENING,
            (overall[:, 2] - overall[:, 1]) / _ELONGATION,
            np.diff(shape, axis=1) / _UNLIKE_SHAPES,
        ]
        if freedom.plane is not None:
            parts.append(rotation(*angles.T)[:, :2] @ freedom.plane / _OFF_PLANE)
        return floats(np.column_stack([part.reshape(len(steps), -1) for part in parts]))

    def _numbers(self, steps: Floats) -> tuple[Floats, Floats, Floats]:
        """For each step: the nugget with the sills, the ranges, and the angles."""
        start, freedom = self._start, self._freedom
        count = len(start.sills)
        sills = np.append(max(start.nugget - LEAST_NUGGET, 1e-5), start.sills)
        sills = sills * np.exp(steps[:, : 1 + count])
        sills[:, 0] = sills[:, 0] + LEAST_NUGGET if freedom.nugget is None else freedom.nugget
        if freedom.sill is not None:
            free = sills if freedom.nugget is None else sills[:, 1:]
            free *= (freedom.sill - (freedom.nugget or 0)) / free.sum(axis=1, keepdims=True)
        stretches = steps[:, 1 + count : -3].reshape(len(steps), count, freedom.axes)
        ranges = start.ranges * np.exp(stretches[:, :, np.minimum([0, 1, 2], freedom.axes - 1)])
        return sills, ranges, start.angles + np.degrees(steps[:, -3:]) * freedom.turning
