"""The CRS and the length unit."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.units import FOOT, METRE
from ...layers.coordinate_systems import agreed_unit, refuse_stretched
from ..framework.input_kinds import Choice, Number
from ..framework.run import Run

LENGTH_UNIT = Choice(
    "LENGTH_UNIT",
    Message("Length unit of the coordinates"),
    {
        None: Message("From the CRS"),
        METRE: Message("Metres"),
        FOOT: Message("Feet"),
    },
    hint=Message(
        "If there is no CRS, you must choose the unit. Feet that are mistaken for metres give 35 "
        "times the true tonnes."
    ),
)


def optional_unit(run: Run, crs: QgsCoordinateReferenceSystem) -> float | None:
    """Metres in one length unit, from the CRS or the user's choice. None if neither tells."""
    return agreed_unit(crs, run.get(LENGTH_UNIT))


def read_unit(run: Run, crs: QgsCoordinateReferenceSystem, origin: Sequence[Number] = ()) -> float:
    """Metres in one length unit. The CRS must keep distances at any `origin` that is given."""
    unit = optional_unit(run, crs)
    if unit is None:
        raise InputError(
            "There is no CRS to tell the length unit. Choose a CRS, or state metres or feet."
        )
    if origin and all(axis in run for axis in origin):
        refuse_stretched(crs, np.array([[run[axis] for axis in origin]]))
    return unit
