"""Azimuths whose headings say that they are from magnetic north, and not from the grid's."""

from __future__ import annotations

import numpy as np

from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from .headings import is_magnetic
from .table import Table

_USUAL_DECLINATION = np.radians(10)
_MOST_SHIFT = 10.0
"""How far an unknown declination may move a hole unasked: about a block, in metres."""


class AzimuthReader:
    """Reads the azimuths of one database, and adds `correction` to those that are magnetic."""

    def __init__(self, correction: float | None, log: Log) -> None:
        self._correction = correction
        self._log = log
        self._magnetic: dict[str, bool] = {}
        """Each magnetic column that was read, and whether the user chose it."""

    def azimuths(self, table: Table, heading: str, *, is_chosen: bool) -> Floats:
        """A column's azimuths, in degrees from grid north as far as that is known."""
        measured = table.measured(heading)
        if not is_magnetic(heading):
            return measured
        self._magnetic[table.cite(heading)] = is_chosen
        if not self._correction:
            return measured
        is_an_azimuth = (measured >= 0) & (measured <= 360)
        return np.where(is_an_azimuth, (measured + self._correction) % 360, measured)

    def check(self, reach: float, unit: float) -> None:
        """Refuses or warns of uncorrected magnetic azimuths, once all have been read.

        `reach` is the greatest distance in plan from a collar to its toe, in a length unit of
        `unit` metres.
        """
        if self._correction and not self._magnetic:
            raise InputError(
                "No azimuth's heading says that it is magnetic, as azimuth_mag does. Rename it, or "
                "clear the angle to add to magnetic azimuths."
            )
        if self._correction is not None:
            return
        unasked = [column for column, is_chosen in self._magnetic.items() if not is_chosen]
        shift = reach * _USUAL_DECLINATION
        if unasked and shift * unit > _MOST_SHIFT:
            raise InputError(
                "{column}: These azimuths are magnetic, and 10° of declination would move a hole "
                "by {shift:,.0f}. Under the advanced parameters, give the angle to add to them. "
                "If the grid is on magnetic north, give 0.",
                column=listing(unasked),
                shift=shift,
            )
        for column in self._magnetic:
            self._log.about(column).warn(
                "These azimuths are magnetic, and no angle has been added to them."
            )
