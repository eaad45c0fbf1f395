"""Density."""

from __future__ import annotations

import numpy as np

from ...engine.arrays import Flags, Floats
from ...engine.errors import InputError
from ...engine.messages import Log, place, tr
from ...engine.resources.rock import metric_density
from ...engine.units import DensityUnit
from ...formats.cells import is_sentinel
from ...layers.blocks import BlockLayer, Tile
from ..form import Form
from ..run import Run

_USUAL = 1.0, 6.0


def declare_density(form: Form, hint: str) -> None:
    form.number("DENSITY", tr("Density"), None, hint, least=0)
    form.field("DENSITY_FIELD", tr("Density field"), "BLOCKS")
    form.advanced.choice(
        "DENSITY_UNIT",
        tr("Density unit"),
        [tr("t/m³"), tr("Short tons/ft³"), tr("ft³/short ton (tonnage factor)")],
        tr("Results are in m³ and metric tonnes whatever this is."),
    )


def fixed_density(run: Run) -> float | None:
    """DENSITY, where it can only be a number of t/m³."""
    density = run.optional_number("DENSITY")
    if density is not None and density <= 0:
        raise InputError("The density must be greater than 0.")
    if density and not _USUAL[0] <= density <= _USUAL[1]:
        run.log.warn(
            "A density of {value:g} is outside 1 to 6 t/m³. Check its unit.", value=density
        )
    return density


class Density:
    """Gives each tile's densities in t/m³, and counts those that deserve a word."""

    def __init__(self, run: Run, layer: BlockLayer, field: str | None = None) -> None:
        self._unit = DensityUnit(run.count("DENSITY_UNIT"))
        self._number = run.optional_number("DENSITY")
        field = field or run.text("DENSITY_FIELD")
        self.field = layer.heading(field) if field else None
        if self._number is not None and self._number <= 0:
            raise InputError("The density must be greater than 0.")
        if self._number is None and self.field is None:
            raise InputError("Tonnes need a density. Give a number, or choose a field.")
        self._filled = self._unusual = self._empty = 0
        self._least, self._most = np.inf, -np.inf

    def of(self, tile: Tile, counted: Flags) -> Floats:
        """0 for blocks that are not counted, which need no density."""
        given = np.full(len(counted), np.nan)
        if self.field:
            parsed = tile.table.parse(self.field)
            given = np.where(is_sentinel(parsed.values), np.nan, parsed.values)
            blank = np.isnan(given)
            self._filled += int((blank & counted).sum())
            wrong = counted & ((given < 0) | parsed.unreadable | (blank & (self._number is None)))
            if wrong.any():
                at = int(wrong.argmax())
                raise InputError(
                    "{column}: The block in row {row}, at {place}, has no usable density "
                    "('{cell}'). Correct it. For blank ones, give a density as a number too.",
                    column=tile.table.cite(self.field),
                    row=tile.table.rows[at],
                    place=place(tile.blocks.centre[at]),
                    cell=tile.table.names(self.field)[at],
                )
        density = metric_density(np.where(np.isnan(given), self._number or 0, given), self._unit)
        self._empty += int((counted & (density == 0)).sum())
        used = density[counted & (density > 0)]
        self._unusual += int(((used < _USUAL[0]) | (used > _USUAL[1])).sum())
        self._least, self._most = used.min(initial=self._least), used.max(initial=self._most)
        return np.where(counted, density, 0.0)

    def report(self, log: Log) -> None:
        if self._filled:
            log.warn(
                "{count:,} blocks have no density in '{field}', and take {value:g}.",
                count=self._filled,
                field=self.field,
                value=self._number,
            )
        if self._empty:
            log.warn(
                "{count:,} blocks have a density of 0, and so no tonnes. If 0 stands for missing, "
                "make it NULL.",
                count=self._empty,
            )
        if self._unusual:
            log.warn(
                "{count:,} blocks have a density outside 1 to 6 t/m³: the densities run from "
                "{least:.4g} to {most:.4g} t/m³. Check the density unit.",
                count=self._unusual,
                least=self._least,
                most=self._most,
            )
