"""The density of blocks: its units, its blanks, and the values that no rock has."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Flags, Floats, floats
from ..core.errors import InputError, about
from ..core.messages import Log
from ..core.units import FOOT, SHORT_TON, DensityUnit

USUAL_DENSITIES = 1.0, 6.0
"""In t/m³. A density outside these is used, with a warning."""
_POSSIBLE_DENSITIES = 0.2, 10.0
"""Past these, a density is in another unit, such as short tons/ft³, ft³/short ton or kg/m³."""


def metric_density(density: ArrayLike, unit: DensityUnit) -> Floats:
    """Densities in any unit, converted to t/m³."""
    values = np.asarray(density, dtype=float)
    if unit is DensityUnit.TONNES_PER_CUBIC_METRE:
        return values
    if unit is DensityUnit.CUBIC_FEET_PER_SHORT_TON:
        values = np.divide(1, values, out=np.zeros(values.shape), where=values != 0)
    return floats(values * (SHORT_TON / FOOT**3))


def check_density(greatest: float) -> None:
    """Refuses densities of which the greatest, in t/m³, is that of no rock."""
    if not _POSSIBLE_DENSITIES[0] <= greatest <= _POSSIBLE_DENSITIES[1]:
        raise InputError(
            "No rock has a density of {value:,.6g} t/m³. Correct the value or its unit: 2.7 t/m³ "
            "is 2,700 kg/m³, 0.0843 short tons/ft³ or 11.9 ft³/short ton.",
            value=greatest,
        )


class Density:
    """The density of a model's blocks: one number, a value for each block, or both.

    `field` is the name of the blocks' own values, if they have any, and `number` then fills their
    blanks. Both are in `unit`. Call `of` for each tile of blocks, and `report` after the last.
    """

    def __init__(
        self,
        number: float | None = None,
        field: str | None = None,
        unit: DensityUnit = DensityUnit.TONNES_PER_CUBIC_METRE,
    ) -> None:
        if number is None and field is None:
            raise InputError("Tonnes need a density. Give a number, or choose a field.")
        if number is not None:
            if number <= 0:
                raise InputError("The density must be greater than 0.")
            check_density(float(metric_density([number], unit)[0]))
        self.number = number
        self.field = field
        self.unit = unit
        self._filled = self._unusual = self._weightless = 0
        self._least = np.inf
        self._most = -np.inf

    def unusable(self, values: Floats) -> Flags:
        """The blocks whose own value is negative, or is blank with no number to fill it."""
        return (values < 0) | (np.isnan(values) & (self.number is None))

    def of(self, counted: Flags, values: Floats | None = None) -> Floats:
        """Each block's density in t/m³, from its own `values`, in which NaN is a blank.

        It is 0 for the blocks that are not `counted`, which need no density.
        """
        if values is None:
            values = np.full(len(counted), np.nan)
        else:
            self._filled += int((np.isnan(values) & counted).sum())
        if (counted & self.unusable(values)).any():
            raise InputError("A density is missing or negative.")
        density = metric_density(np.where(np.isnan(values), self.number or 0, values), self.unit)
        self._weightless += int((counted & (density == 0)).sum())
        used = density[counted & (density > 0)]
        self._unusual += int(((used < USUAL_DENSITIES[0]) | (used > USUAL_DENSITIES[1])).sum())
        self._least = used.min(initial=self._least)
        self._most = used.max(initial=self._most)
        return np.where(counted, density, 0.0)

    def report(self, log: Log | None = None) -> None:
        """Refuses values in the wrong unit, and warns of blank, zero and unusual ones."""
        log = log or Log()
        if self._most > 0 and self.field:
            with about(self.field):
                check_density(self._most)
        if self._filled:
            log.warn(
                "{count:,} blocks have no density in '{field}', and take {value:g}.",
                count=self._filled,
                field=self.field,
                value=self.number,
            )
        if self._weightless:
            log.warn(
                "{count:,} blocks have a density of 0, and so no tonnes. If 0 stands for missing, "
                "make it NULL.",
                count=self._weightless,
            )
        if self._unusual:
            log.warn(
                "{count:,} blocks have a density outside 1 to 6 t/m³: the densities run from "
                "{least:.4g} to {most:.4g} t/m³. Check the density unit.",
                count=self._unusual,
                least=self._least,
                most=self._most,
            )
