"""Weighs the blocks to be valued, among which waste may have no density."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ...engine.core.arrays import Flags, Floats, Labels
from ...engine.core.errors import InputError
from ...engine.core.tile_runner import LARGE_TILE, checkpoint
from ...engine.resources.density import metric_density
from ...layers.read.blocks import BlockLayer, Tile
from ..framework.run import Run
from ..parameters.block_contents import Contents
from .assumptions import Assumptions


class ContentsWithWaste(Contents):
    """Rock with no estimate and a blank density takes the median density of the other waste."""

    def __init__(self, run: Run, layer: BlockLayer, assumptions: Assumptions) -> None:
        self._valuation = assumptions.valuation
        self._domain_field = assumptions.domain_field
        units = {price.field: price.grade_unit for price in self._valuation.prices}
        super().__init__(run, layer, list(units), units)
        self._filled = 0

    def domains(self, tile: Tile) -> Labels | None:
        """Each row's domain, if any price depends on it."""
        return tile.table.names(self._domain_field) if self._domain_field else None

    def _densities(self, tile: Tile, counted: Flags) -> Floats:
        if not (self._density and self._density.field and self._density.number is None):
            return super()._densities(tile, counted)
        field = self._density.field
        is_blank = np.isnan(tile.table.measured(field)) & ~tile.table.parse(field).unreadable
        to_fill = counted & is_blank
        if to_fill.any():
            to_fill &= np.isnan(self._nsr(tile))
        density = super()._densities(tile, counted & ~to_fill)
        if to_fill.any():
            density[to_fill] = self._waste_density
            self._filled += int(to_fill.sum())
        return density

    def _nsr(self, tile: Tile) -> Floats:
        grades = {name: tile.table.measured(name) for name in self._valuation.fields}
        return self._valuation.nsr(grades, self.domains(tile))

    @cached_property
    def _waste_density(self) -> float:
        """In t/m³, from a reading of its own. If only ore has densities, it is the ore's."""
        if not (self._density and self._density.field):
            return np.nan
        densities, is_ore = [], []
        layer = BlockLayer(self._layer.source)
        for tile in layer.tiles(LARGE_TILE, self.fields, self._domain_field):
            checkpoint()
            density = tile.table.measured(self._density.field)
            densities.append(density[density > 0])
            is_ore.append((self._nsr(tile) > self._valuation.costs.pit_cutoff)[density > 0])
        every = np.concatenate(densities)
        if not len(every):
            raise InputError("'{name}' has no values.", name=self._density.field)
        waste = every[~np.concatenate(is_ore)]
        return float(np.median(metric_density(waste if len(waste) else every, self._density.unit)))

    def report(self) -> None:
        super().report()
        if self._filled:
            self._log.warn(
                "{count:,} blocks have no estimate and no density. They take the median of the "
                "other waste, or else of all the blocks: {value:.4g} t/m³. For another, give a "
                "density as a number too.",
                count=self._filled,
                value=self._waste_density,
            )
