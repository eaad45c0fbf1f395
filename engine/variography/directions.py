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


class VariogramMeasure(IntEnum):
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
    """Class k holds distances over (k - 1/2) `length`, up to (k + 1/2) `length`.

    Class 0 starts at 0.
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
        return (self.count - 0.5) * self.length


@dataclass(frozen=True)
class Direction:
    """With no azimuth, every pair counts, or with `downhole` every pair within one hole.

    `dip` is negative downward. `tolerance` is the half angle of a cone. With a `dip_tolerance`, it
    is GSLIB's wedge instead: `tolerance` applies in plan and `dip_tolerance` in section. The
    bandwidths are the greatest distances from the axis, sideways and over or under it.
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
            self.tolerance,
            self.tolerance if self.dip_tolerance is None else self.dip_tolerance,
        )
        if not (
            min(*angles, self.bandwidth, self.vertical_bandwidth) > 0
            and max(*angles, abs(self.dip)) <= 90
        ):
            raise InputError(
                "A direction needs a dip from -90 to 90, tolerances over 0 and up to 90, and "
                "bandwidths over 0."
            )

    @classmethod
    def along(cls, axis: Floats, tolerance: float = 22.5, bandwidth: float = math.inf) -> Direction:
        east, north, up = (axis if axis[2] <= 0 else -axis).tolist()
        azimuth, dip = math.atan2(east, north), math.atan2(up, math.hypot(east, north))
        return cls(
            math.degrees(azimuth) % 360, math.degrees(dip), tolerance, None, bandwidth, bandwidth
        )

    @property
    def name(self) -> str:
        """As in the `direction` column."""
        if self.azimuth is None:
            return "downhole" if self.downhole else "omni"
        return f"{round(self.azimuth, 1):g}/{round(self.dip, 1) + 0:g}"

    @property
    def row(self) -> Floats:
        """As the kernel takes it. A pair on the limit of a tolerance is within it."""
        cone = self.dip_tolerance is None
        in_plan = 90 if abs(self.dip) == 90 and not cone else self.tolerance
        sine, cosine = sin_cos(
            floats([self.azimuth or 0, self.dip, in_plan, self.dip_tolerance or 90])
        )
        kind = 3 if self.downhole else 2 if self.azimuth is None else int(cone)
        bands = np.array([self.bandwidth, self.vertical_bandwidth]) * (1 + 1e-12)
        return floats([sine[0], cosine[0], sine[1], cosine[1], *(cosine[2:] - 1e-12), *bands, kind])


class Points(NamedTuple):
    """A value for each class or cell. One with no pairs has NaN."""

    distance: Floats
    gamma: Floats
    pairs: Ints
