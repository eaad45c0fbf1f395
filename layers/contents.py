"""What each row of a block layer holds: its volume, tonnes and grades. One rule serves all."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ..engine.arrays import Flags, Floats
from ..engine.errors import InputError
from ..engine.messages import Log, listing, place, tr
from ..engine.resources.rock import Rock, metric_density
from ..engine.units import DensityUnit
from ..formats.cells import is_sentinel
from ..formats.estimates import diagnostic_name
from .blocks import BlockLayer, Tile

USUAL_DENSITIES = 1.0, 6.0
METRIC = DensityUnit(0)
_RESERVED = (
    "bench",
    "blocks",
    "fraction",
    "volume",
    "tonnes",
    "cutoff",
    "domain",
    "class",
    "waste_t",
    "unestimated_t",
    "excluded_t",
    "strip_ratio",
)


def check_grade_name(name: str) -> None:
    if name.casefold() in _RESERVED:
        raise InputError("'{name}' is a column of the results, and cannot be a grade.", name=name)


class Grades:
    """Reads each tile's grades, and counts those that deserve a word."""

    def __init__(self, names: Sequence[str]) -> None:
        for name in names:
            check_grade_name(name)
        self.names = list(names)
        self._negative, self._refused = Counter[str](), Counter[str]()

    def rock(self, tile: Tile, volume: Floats, tonnes: Floats) -> Rock:
        grades = {}
        for name in self.names:
            cells = tile.table.parse(name)
            refused = is_sentinel(cells.values) | cells.unreadable | cells.below | cells.above
            grades[name] = np.where(refused, np.nan, cells.values)
            self._refused[name] += int((refused & (volume > 0)).sum())
            self._negative[name] += int(((grades[name] < 0) & (volume > 0)).sum())
        return Rock(volume, tonnes, grades)

    def report(self, log: Log) -> None:
        for name in self.names:
            said = log.about(name)
            if count := self._refused[name]:
                said.warn(
                    "{count:,} blocks hold text or a code like -99, and count as not estimated.",
                    count=count,
                )
            if count := self._negative[name]:
                said.warn("{count:,} blocks have a negative grade, which is kept.", count=count)


class Density:
    """Gives each tile's densities in t/m³, and counts those that deserve a word."""

    def __init__(self, number: float | None, field: str | None, unit: DensityUnit) -> None:
        """`number` serves where `field` is blank."""
        self._number, self.field, self._unit = number, field, unit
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
        self._unusual += int(((used < USUAL_DENSITIES[0]) | (used > USUAL_DENSITIES[1])).sum())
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


class BlockContents:
    """With no density at all, a tonne is a cubic metre and `weighed` is false."""

    def __init__(
        self,
        layer: BlockLayer,
        grades: Sequence[str],
        log: Log,
        fraction: str | None = None,
        density: Density | None = None,
        unit: DensityUnit = METRIC,
    ) -> None:
        """With no `density`, it is a tonnage's, or else the field of that name, in `unit`."""
        self._log, self._layer, self.grades = log, layer, Grades(grades)
        self.fraction = _fraction_field(layer, fraction, log)
        self._density, self._earlier = density, list[str]()
        if not density and self.fraction and self.fraction in layer.fractions:
            names = [layer.companion(self.fraction, stem) for stem in ("tonnes", "volume")]
            self._earlier = list(filter(None, names)) if all(names) else []
        if not (self._density or self._earlier) and layer.fields.lookupField("density") >= 0:
            self._density = Density(None, layer.heading("density"), unit)
        self.weighed = bool(self._density or self._earlier)
        own = [self.fraction, self._density.field if self._density else None]
        self._air = [] if self.fraction or layer.below_topography else _air_fields(layer, grades)
        self.air_blocks = 0
        """How many were left out for being above the ground through the collars."""
        self.fields = [*self.grades.names, *self._earlier, *self._air, *filter(None, own)]
        self._least, self._most = np.inf, -np.inf

    @property
    def density_source(self) -> str:
        """After reading."""
        least, most = (f"{value:.4g}" for value in (self._least, self._most))
        values = (
            tr("{value} t/m³", value=least)
            if least == most
            else tr("{least} to {most} t/m³", least=least, most=most)
        )
        if self._density and self._density.field:
            return tr(
                "{values}, from the field '{field}'", values=values, field=self._density.field
            )
        return values

    def of(self, tile: Tile) -> Rock:
        fraction = tile.table.shares(self.fraction) if self.fraction else tile.share
        if (over := fraction > tile.share + 1e-6).any() and not self._earlier:
            raise InputError(
                "{column}: Row {row} has more than its domain's share of the block, so rock would "
                "count twice. Use a fraction that 'Tonnage by bench' wrote after the coding.",
                column=tile.table.cite(self.fraction or ""),
                row=tile.table.rows[int(over.argmax())],
            )
        if self._air:
            air = np.any([~np.isnan(tile.table.measured(name)) for name in self._air], axis=0)
            fraction = np.where(air, 0.0, fraction)
            self.air_blocks += int(air.sum())
        volume = fraction * (tile.blocks.volume * self._layer.unit**3)
        density = self._density.of(tile, volume > 0) if self._density else np.ones(len(volume))
        if self._earlier:
            tonnes, then = map(tile.table.complete, self._earlier)
            density = np.divide(tonnes, then, out=np.zeros(len(then)), where=then > 0)
        self._least = density[volume > 0].min(initial=self._least)
        self._most = density[volume > 0].max(initial=self._most)
        return self.grades.rock(tile, volume, volume * density)

    def report(self) -> None:
        self._layer.refuse_doubled()
        self.grades.report(self._log)
        if self._least > self._most:
            raise InputError("{layer}: No block has any volume.", layer=self._layer.name)
        if self.weighed:
            self._log.info("Density: {density}.", density=self.density_source)
        if self._density:
            self._density.report(self._log)


def _air_fields(layer: BlockLayer, grades: Sequence[str]) -> list[str]:
    """Those in which an estimate set aside its values above the ground."""
    names = (diagnostic_name(grade, "air") for grade in grades)
    return [name for name in names if name in layer.fields.names()]


def _fraction_field(layer: BlockLayer, chosen: str | None, log: Log) -> str | None:
    if chosen:
        return layer.heading(chosen)
    found = layer.fractions
    if len(found) > 1:
        raise InputError(
            "{layer}: It has several fractions ({names}). Choose the one to use.",
            layer=layer.name,
            names=listing(found),
        )
    if found:
        log.about(layer.name).info("Only its '{name}' of each block counts.", name=found[0])
    return found[0] if found else None
