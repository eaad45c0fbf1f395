"""Reads what each row of a block layer holds, for the engine's `weigh` to turn into tonnes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from ...engine.core.arrays import Flags, Floats
from ...engine.core.errors import InputError
from ...engine.core.exact_sums import ExactSums
from ...engine.core.messages import Log, place, tr
from ...engine.core.units import DensityUnit, GradeUnit
from ...engine.resources.density import Density
from ...engine.resources.grade_check import GradeCheck
from ...engine.resources.rock import Rock, weigh, whole_volume
from ...formats.tables.cell_parsing import is_sentinel
from ...study.estimate_names import diagnostic_name
from ...study.history import PART_COUNTS
from .blocks import BlockLayer, Tile
from .earlier_tonnage import amounts_to_use, density_sources
from .tonnage_checks import (
    DensityCheck,
    check_tonnes,
    check_volume,
    check_whole_blocks,
    lost_fraction,
)
from .tonnage_fields import ASSUMED, DENSITY_USED, FRACTION, TONNES, VOLUME, WEIGHED_BY

METRIC = DensityUnit.TONNES_PER_CUBIC_METRE
_ROUNDING = 1e-6
"""By so much a stored fraction may pass its row's share of the block."""


class Grades:
    """Reads each tile's grades. Text, and a code like -99, count as no estimate.

    A grade that has one of the `units` may not hold more metal than there is rock.
    """

    def __init__(
        self, names: Sequence[str], units: Mapping[str, GradeUnit | None] | None = None
    ) -> None:
        self.names = list(names)
        self._check = GradeCheck({name: (units or {}).get(name) for name in names})
        self._refused = Counter[str]()

    def rock(self, tile: Tile, volume: Floats, tonnes: Floats) -> Rock:
        """The rock of this volume and these tonnes, with the tile's grades."""
        grades = {}
        for name in self.names:
            cells = tile.table.parse(name)
            refused = is_sentinel(cells.values) | cells.unreadable | cells.below | cells.above
            grades[name] = np.where(refused, np.nan, cells.values)
            self._refused[name] += int((refused & (volume > 0)).sum())
        rock = Rock(volume, tonnes, grades)
        self._check.add(rock, tile.table.rows, tile.table.cite)
        return rock

    def report(self, log: Log) -> None:
        for name in self.names:
            if count := self._refused[name]:
                log.about(name).warn(
                    "{count:,} blocks hold text or a code like -99, and count as not estimated.",
                    count=count,
                )
            self._check.report(name, log)


def read_densities(tile: Tile, density: Density, counted: Flags) -> Floats:
    """A tile's densities in t/m³. Only the blocks that are `counted` need one."""
    if not density.field:
        return density.of(counted)
    cells = tile.table.parse(density.field)
    values = np.where(is_sentinel(cells.values), np.nan, cells.values)
    wrong = counted & (cells.unreadable | density.unusable(values))
    if wrong.any():
        row = int(wrong.argmax())
        raise InputError(
            "{column}: The block in row {row}, at {place}, has no usable density "
            "('{cell}'). Correct it. For blank ones, give a density as a number too.",
            column=tile.table.cite(density.field),
            row=tile.table.rows[row],
            place=place(tile.blocks.centre[row]),
            cell=tile.table.names(density.field)[row],
        )
    return density.of(counted, values)


class BlockContents:
    """Reads the rock in each tile of a layer, from its fields of fraction, density and grades.

    A `fraction` or a `density` that the user chooses is obeyed. Otherwise those that a tonnage left
    in the layer are used, while they agree with each other, or else the field `density`, in `unit`.
    With no density at all, a tonne is a cubic metre and `weighed` is false.
    """

    def __init__(
        self,
        layer: BlockLayer,
        grades: Sequence[str],
        log: Log,
        fraction: str | None = None,
        density: Density | None = None,
        unit: DensityUnit = METRIC,
        grade_units: Mapping[str, GradeUnit | None] | None = None,
    ) -> None:
        self._log = log
        self._layer = layer
        self.grades = Grades(grades, grade_units)
        self._chosen_fraction = layer.heading(fraction) if fraction else None
        self._density_is_chosen = density is not None
        self._amounts = amounts = amounts_to_use(layer, self._chosen_fraction, log)

        self.fraction = self._chosen_fraction or amounts.get(FRACTION)
        """The field that says what part of each block counts, or else its volume field."""
        if not self.fraction and amounts.is_a_tonnage:
            self.fraction = amounts.get(VOLUME)

        self._density = density
        self._earlier: DensityCheck | None = None
        """Set if the density is the one that an earlier step used."""
        was_weighed = self.fraction and (amounts.has(DENSITY_USED) or amounts.has(VOLUME, TONNES))
        if was_weighed and not density:
            tonnes = amounts.get(TONNES) or amounts.fields[DENSITY_USED]
            self._earlier = DensityCheck(density_sources(layer, amounts), tonnes)
        elif not density and layer.fields.lookupField("density") >= 0:
            self._density = Density(None, layer.heading("density"), unit)
        self.weighed = bool(self._density or self._earlier)

        self._air = [] if self.fraction or layer.below_topography else _air_fields(layer, grades)
        self.air_blocks = 0
        """How many were left out for being above the ground through the collars."""
        self.fields = self._fields_to_read()
        self._least_density = np.inf
        self._most_density = -np.inf
        self._volume = ExactSums()
        self._tonnes = ExactSums()

    def _fields_to_read(self) -> list[str]:
        fields = [*self.grades.names, *self._amounts.names]
        fields += filter(None, (amounts.get(WEIGHED_BY) for amounts in self._layer.amounts))
        if self._earlier:
            fields += self._earlier.fields
        fields += self._air
        if self.fraction:
            fields.append(self.fraction)
        if self._density and self._density.field:
            fields.append(self._density.field)
        return fields

    @property
    def density_is_assumed(self) -> bool:
        """Whether the density is that of a tonnage which was told that nobody measured it."""
        weighed_by = self._amounts.get(WEIGHED_BY)
        return bool(self._earlier and weighed_by and self._layer.first_text(weighed_by) == ASSUMED)

    @property
    def densities(self) -> str:
        """After reading: the density in words, or the densities' range and mean."""
        least = f"{self._least_density:.4g}"
        most = f"{self._most_density:.4g}"
        if least == most:
            return tr("{value} t/m³", value=least)
        mean = self._tonnes.total / self._volume.total
        return tr(
            "{least} to {most} t/m³, with a mean of {mean:.3g}", least=least, most=most, mean=mean
        )

    @property
    def density_source(self) -> str:
        """After reading: the densities, and any field that they are from."""
        if self._density and self._density.field:
            return tr(
                "{values}, from the field '{field}'",
                values=self.densities,
                field=self._density.field,
            )
        return self.densities

    def of(self, tile: Tile) -> Rock:
        """The rock in a tile, which must have been read with `fields`."""
        whole = whole_volume(tile.blocks, self._layer.unit)
        fraction = self._fractions(tile, whole)
        if self._air:
            air = np.any([~np.isnan(tile.table.measured(name)) for name in self._air], axis=0)
            fraction = np.where(air, 0.0, fraction)
            self.air_blocks += int(air.sum())
        counted = fraction > 0
        density = self._densities(tile, counted)
        self._check_tonnes(tile, whole, fraction * whole, density)
        if self._earlier:
            self._earlier.add(tile.table, density, counted)
        rock = weigh(tile.blocks, fraction, density, unit=self._layer.unit)
        self._least_density = density[counted].min(initial=self._least_density)
        self._most_density = density[counted].max(initial=self._most_density)
        self._volume.add_all(rock.volume)
        self._tonnes.add_all(rock.tonnes)
        return self.grades.rock(tile, rock.volume, rock.tonnes)

    def _fractions(self, tile: Tile, whole: Floats) -> Floats:
        """The part of each block that counts. `whole` is the blocks' volumes in m³."""
        table = tile.table
        volume = self._amounts.get(VOLUME)
        if not self.fraction:
            marks = self._layer.marks.values()
            if cut := [name for name in marks if (table.numbers(name) == PART_COUNTS).any()]:
                raise lost_fraction(table.name, cut)
            if volume:
                check_whole_blocks(table, volume, [whole, whole * tile.share, tile.blocks.volume])
            return tile.share
        if self.fraction == volume and not self._chosen_fraction:
            fraction = table.complete(volume) / whole
        else:
            fraction = table.shares(self.fraction)
            if volume and not self._chosen_fraction:
                check_volume(table, self._amounts, whole)
        # A tonnage by needles or centroids may put a row's fraction over its exact share.
        from_tonnage = volume and self.fraction == self._amounts.get(FRACTION)
        over = fraction > tile.share + _ROUNDING
        if over.any() and not from_tonnage:
            raise InputError(
                "{column}: Row {row} has more than its domain's share of the block, so rock would "
                "count twice. Use a fraction that 'Tonnage by bench' wrote after the coding.",
                column=table.cite(self.fraction),
                row=table.rows[int(over.argmax())],
            )
        return fraction

    def _densities(self, tile: Tile, counted: Flags) -> Floats:
        if self._density:
            return read_densities(tile, self._density, counted)
        if not self._earlier:
            return np.ones(len(counted))
        if used := self._amounts.get(DENSITY_USED):
            return tile.table.complete(used)
        tonnes = tile.table.complete(self._amounts.fields[TONNES])
        volume = tile.table.complete(self._amounts.fields[VOLUME])
        return np.divide(tonnes, volume, out=np.zeros(len(volume)), where=volume > 0)

    def _check_tonnes(self, tile: Tile, whole: Floats, volume: Floats, density: Floats) -> None:
        """The layer's own tonnes must agree with all that the user has not chosen."""
        table = tile.table
        tonnes_field = self._amounts.get(TONNES)
        volume_field = self._amounts.get(VOLUME)
        density_used = self._amounts.get(DENSITY_USED)
        if not tonnes_field:
            return
        if not self.fraction:
            if self.weighed and not (self._density_is_chosen and volume_field):
                full = np.where(volume > 0, whole * density, np.nan)
                check_whole_blocks(table, tonnes_field, [full, full * tile.share])
        elif self._chosen_fraction:
            if volume_field and density_used and self._earlier:
                factors = [volume_field, density_used]
                expected = table.complete(volume_field) * density
                check_tonnes(table, tonnes_field, factors, expected, whole * density)
        elif density_used:
            volume_is_confirmed = self._amounts.has(FRACTION, VOLUME)
            if not (self._density_is_chosen and volume_is_confirmed):
                factors = [self.fraction, density_used]
                density = table.complete(density_used)
                check_tonnes(table, tonnes_field, factors, volume * density, whole * density)
        elif self._density and self._density.field and not self._density_is_chosen:
            factors = [self.fraction, self._density.field]
            full = np.where(volume > 0, whole * density, np.inf)
            check_tonnes(table, tonnes_field, factors, volume * density, full)

    def report(self) -> None:
        """After the last tile: refuses or warns of what is wrong with the layer as a whole."""
        self._layer.refuse_doubled()
        self.grades.report(self._log)
        if self._least_density > self._most_density:
            raise InputError("{layer}: No block has any volume.", layer=self._layer.name)
        if self.weighed:
            self._log.info("Density: {density}.", density=self.density_source)
        if self._density:
            self._density.report(self._log)


def _air_fields(layer: BlockLayer, grades: Sequence[str]) -> list[str]:
    """The fields in which an estimate set aside its values above the ground."""
    names = (diagnostic_name(grade, "air") for grade in grades)
    return [name for name in names if name in layer.fields.names()]
