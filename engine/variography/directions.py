"""Which pairs an experimental variogram takes, and what it measures of them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, floats
from ..core.errors import InputError
from ..core.messages import Message
from ..geometry.angles import sin_cos

MOST_LAGS = 1000
RELIABLE_PAIRS = 30
"""A lag with fewer pairs than this is too noisy to go by."""
WEDGE, CONE, ANY_DIRECTION, SAME_HOLE = range(4)
"""The kinds of direction, as the kernel takes them."""


class VariogramMeasure(IntEnum):
    """What an experimental variogram measures of the values a and b at the ends of each pair.

    The semivariogram is the mean of (a - b)²/2, in the grade's unit squared. The indicator and the
    normal scores are that of the transformed values. The pairwise relative is the mean of 2((a -
    b)/(a + b))², and the cross variogram is half the mean product of two variables' differences
    (Deutsch and Journel 1998).
    """

    SEMIVARIOGRAM = 0
    CORRELOGRAM = 1
    """1 less the correlation of the two ends of a lag's pairs, so that it rises to 1."""
    PAIRWISE_RELATIVE = 2
    ORDER_P = 3
    """Half the mean absolute difference to a power. With 1 it is the madogram."""
    INDICATOR = 4
    NORMAL_SCORES = 5
    CROSS = 6

    @property
    def title(self) -> Message:
        return _TITLES[self]


_TITLES = (
    Message("Semivariogram"),
    Message("Correlogram (1 less the correlation)"),
    Message("Pairwise relative"),
    Message("Order p (1 is the madogram)"),
    Message("Indicator"),
    Message("Normal scores"),
    Message("Cross variogram"),
)


@dataclass(frozen=True)
class Lags:
    """The classes of distance of an experimental variogram: `count` of them, `length` apart.

    Class k holds distances over (k - 1/2) `length`, up to (k + 1/2) `length`. Class 0 starts at 0.
    The length is in the unit of the coordinates.
    """

    length: float
    count: int

    def __post_init__(self) -> None:
        if not (0 < self.length < math.inf and 1 <= self.count <= MOST_LAGS):
            raise InputError(
                "A lag must be greater than 0, with 1 to {limit:,} lags.", limit=MOST_LAGS
            )

    @property
    def reach(self) -> float:
        """The greatest distance in the last class."""
        return (self.count - 0.5) * self.length


@dataclass(frozen=True)
class Direction:
    """Which pairs of samples an experimental variogram takes, by the line between them.

    With no azimuth, every pair counts, or with `downhole` every pair within one hole. Angles are in
    degrees: `azimuth` is clockwise from north, and `dip` is negative downward. `tolerance` is the
    half angle of a cone. With a `dip_tolerance`, it is GSLIB's wedge instead: `tolerance` applies
    in plan and `dip_tolerance` in section. The bandwidths are the greatest distances from the axis,
    sideways and over or under it, in length units.
    """

    azimuth: float | None = None
    dip: float = 0.0
    tolerance: float = 22.5
    dip_tolerance: float | None = None
    bandwidth: float = math.inf
    vertical_bandwidth: float = math.inf
    downhole: bool = False

    def __post_init__(self) -> None:
        angles = (
            [self.tolerance] if self.dip_tolerance is None else [self.tolerance, self.dip_tolerance]
        )
        positive = min(*angles, self.bandwidth, self.vertical_bandwidth) > 0
        if not (positive and max(*angles, abs(self.dip)) <= 90):
            raise InputError(
                "A direction needs a dip from -90 to 90, tolerances over 0 and up to 90, and "
                "bandwidths over 0."
            )

    @classmethod
    def along(cls, axis: Floats, tolerance: float = 22.5, bandwidth: float = math.inf) -> Direction:
        """The cone round a vector, named by its downward end."""
        east, north, up = (axis if axis[2] <= 0 else -axis).tolist()
        azimuth = math.degrees(math.atan2(east, north)) % 360
        dip = math.degrees(math.atan2(up, math.hypot(east, north)))
        return cls(azimuth, dip, tolerance, None, bandwidth, bandwidth)

    @property
    def name(self) -> str:
        """The text that stands for it in a table's `direction` column."""
        if self.azimuth is None:
            return "downhole" if self.downhole else "omni"
        return f"{round(self.azimuth, 1):g}/{round(self.dip, 1) + 0:g}"

    @property
    def row(self) -> Floats:
        """The numbers that the kernel takes. A pair on the limit of a tolerance is within it."""
        cone = self.dip_tolerance is None
        in_plan = 90 if abs(self.dip) == 90 and not cone else self.tolerance
        angles = floats([self.azimuth or 0, self.dip, in_plan, self.dip_tolerance or 90])
        sine, cosine = sin_cos(angles)
        kind = CONE if cone else WEDGE
        if self.downhole or self.azimuth is None:
            kind = SAME_HOLE if self.downhole else ANY_DIRECTION
        bands = np.array([self.bandwidth, self.vertical_bandwidth]) * (1 + 1e-12)
        return floats([sine[0], cosine[0], sine[1], cosine[1], *(cosine[2:] - 1e-12), *bands, kind])


class Points(NamedTuple):
    """An experimental variogram: each class's or cell's mean distance, measure and pairs.

    One with no pairs has NaN.
    """

    distance: Floats
    gamma: Floats
    pairs: Ints
