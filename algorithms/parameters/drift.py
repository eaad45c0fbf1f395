"""The axes along which a drift or a trend may change."""

from __future__ import annotations

from enum import Enum, auto

from ...engine.core.messages import Message
from ..framework.input_kinds import Choice
from ..framework.run import Run


class DriftAxes(Enum):
    """The axes along which a drift may change."""

    XYZ = auto()
    XY = auto()
    Z = auto()


DRIFT_AXES = Choice(
    "DRIFT_AXES",
    Message("Coordinates of the polynomial"),
    {
        DriftAxes.XYZ: Message("Easting, northing and elevation"),
        DriftAxes.XY: Message("Easting and northing"),
        DriftAxes.Z: Message("Elevation"),
    },
    hint=Message("The coordinates along which the mean grade may change."),
)


def read_axes(run: Run) -> str:
    """The chosen axes as the engine names them: "xyz", "xy" or "z"."""
    return run[DRIFT_AXES].name.lower()
