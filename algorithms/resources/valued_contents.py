"""Weighs blocks that may have been through 'Block values', as the pit and their values did."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...engine.core.arrays import Flags, Floats
from ...engine.core.errors import InputError
from ...engine.core.units import GradeUnit
from ...engine.resources.density import Density, metric_density
from ...layers.read.blocks import BlockLayer, Tile
from ..framework.run import Run
from ..parameters.block_contents import Contents
from ..parameters.density import DENSITY, DENSITY_FIELD
from .statement_values import Values

_ROUNDING = 1e-3
"""Densities that differ by a smaller share are the same."""


def has_air_estimates(layer: BlockLayer) -> bool:
    """Whether an estimate set aside its values above the ground through the collars."""
    return any(name.casefold().endswith("_air") for name in layer.fields.names())


class ValuedContents(Contents):
    """Rock has the density of its `values`, unless the user or a later tonnage gives another.

    Any other density that the layer holds must agree with that one.
    """

    def __init__(
        self,
        run: Run,
        layer: BlockLayer,
        units: Mapping[str, GradeUnit | None],
        values: Values | None,
    ) -> None:
        super().__init__(run, layer, list(units), units)
        self._valued: str | None = None
        self._rival: Density | None = None
        position = layer.fields.lookupField
        if values and values.density and not (DENSITY in run or DENSITY_FIELD in run):
            is_overruled = self._earlier and position(self.fraction) > position(values.density)
            self._valued = None if is_overruled else values.density
        if self._valued:
            self.fields.append(self._valued)
        if self._valued and not self._earlier:
            self._rival = self._density
            self._density = Density(None, self._valued)
            self.weighed = True

    def _fractions(self, tile: Tile, whole: Floats) -> Floats:
        """A row that was valued as air is air, whichever grades are read now."""
        fraction = super()._fractions(tile, whole)
        if self.fraction or not (self._valued and has_air_estimates(self._layer)):
            return fraction
        return np.where(tile.table.numbers(self._valued) == 0, 0.0, fraction)

    def _densities(self, tile: Tile, counted: Flags) -> Floats:
        density = super()._densities(tile, counted)
        if not self._valued:
            return density
        other = density
        if self._rival and self._rival.field:
            other = metric_density(tile.table.measured(self._rival.field), self._rival.unit)
        valued = tile.table.numbers(self._valued)
        differs = counted & (np.abs(other - valued) > _ROUNDING * valued)
        if differs.any():
            row = int(differs.argmax())
            raise InputError(
                "{layer}: Row {row} has a density of {other:.4g} t/m³, and was valued at "
                "{valued:.4g} t/m³. Choose the right one as the 'Density field'. That of 'Block "
                "values' is '{field}'.",
                layer=tile.table.name,
                row=tile.table.rows[row],
                other=other[row],
                valued=valued[row],
                field=self._valued,
            )
        return density
