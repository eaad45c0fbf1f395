"""The CRS and the length unit."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...engine.core.errors import InputError
from ...engine.core.messages import tr
from ...engine.core.units import FOOT
from ...layers.coordinate_systems import agreed_unit, refuse_stretched
from ..framework.form import Form
from ..framework.run import Run

LENGTH_UNITS = (None, 1.0, FOOT)


def declare_crs(form: Form) -> None:
    form.crs("CRS", tr("CRS"), tr("A projected CRS. Leave it empty for a local mine grid."))


def declare_unit(form: Form) -> None:
    form.choice(
        "LENGTH_UNIT",
        tr("Length unit of the coordinates"),
        [tr("From the CRS"), tr("Metres"), tr("Feet")],
        tr("With no CRS it must be stated: feet taken for metres give 35 times the tonnes."),
    )


def optional_unit(run: Run, crs: QgsCoordinateReferenceSystem) -> float | None:
    return agreed_unit(crs, LENGTH_UNITS[run.count("LENGTH_UNIT")])


def read_unit(run: Run, crs: QgsCoordinateReferenceSystem) -> float:
    """Metres in one length unit."""
    unit = optional_unit(run, crs)
    if unit is None:
        raise InputError(
            "There is no CRS to tell the length unit. Choose a CRS, or state metres or feet."
        )
    origin = [run.optional_number(f"ORIGIN_{axis}") for axis in "XY"]
    if None not in origin:
        refuse_stretched(crs, np.array([origin], dtype=float))
    return unit
