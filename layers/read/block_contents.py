"""What each row of a block layer holds: its volume, tonnes and grades. One rule serves all."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from ...engine.core.arrays import Flags, Floats
from ...engine.core.errors import InputError, about
from ...engine.core.exact_sums import ExactSums
from ...engine.core.messages import Log, listing, place, tr
from ...engine.core.units import DensityUnit, GradeUnit
from ...engine.resources.rock import Rock, metric_density
from ...formats.tables.cell_parsing import is_sentinel
from ...study.estimate_names import diagnostic_name
from ...study.field_roles import SHAPEFILE_NAME, FieldRole
from ...study.history import PART_COUNTS
from .blocks import BlockLayer, Tile
from .tonnage_fields import (
    ASSUMED,
    DENSITY_USED,
    FRACTION,
    TONNES,
    VOLUME,
    WEIGHED_BY,
    Amounts,
    DensityCheck,
    check_tonnes,
    check_volume,
    check_whole_blocks,
    lost_fraction,
)

USUAL_DENSITIES = 1.0, 6.0
_POSSIBLE_DENSITIES = 0.2, 10.0
"""Past these, a density is in another unit, such as short tons/ft³, ft³/short ton or kg/m³."""
METRIC = DensityUnit(0)
_MOST_METAL = 1.05
"""In a tonne of rock. Kriging may carry a nearly pure rock a little past 100%."""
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

    def __init__(
        self, names: Sequence[str], units: Mapping[str, GradeUnit | None] | None = None
    ) -> None:
        """A grade that has one of the `units` may not hold more metal than there is rock."""
        for name in names:
            check_grade_name(name)
        self._units = {name: unit for name, unit in (units or {}).items() if unit}
        self._spare_rock = dict.fromkeys(self._units, 0.0)
        """The tonnes with each grade, less their metal."""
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
        rock = Rock(volume, tonnes, grades)
        self._check_metal(tile, rock)
        return rock

    def _check_metal(self, tile: Tile, rock: Rock) -> None:
        for name in filter(self._units.get, self.names):
            unit, grades = self._units[name], rock.grades[name]
            self._spare_rock[name] += float(np.nansum(rock.tonnes * (1 - grades * unit.value)))
            if (over := (grades * unit.value > _MOST_METAL) & (rock.volume > 0)).any():
                raise InputError(
                    "{column}: Row {row} has {grade:g} {unit}, which is more metal than rock. "
                    "State the grade's true unit, or correct the value.",
                    column=tile.table.cite(name),
                    row=tile.table.rows[int(over.argmax())],
                    grade=grades[over.argmax()],
                    unit=unit.symbol,
                )

    def report(self, log: Log) -> None:
        for name, spare in self._spare_rock.items():
            if spare < 0:
                raise InputError(
                    "In {unit}, '{name}' gives more metal than rock. State the grade's true unit.",
                    unit=self._units[name].symbol,
                    name=name,
                )
        for name in self.names:
            said = log.about(name)
            if count := self._refused[name]:
                said.warn(
                    "{count:,} blocks hold text or a code like -99, and count as not estimated.",
                    count=count,
                )
            if count := self._negative[name]:
                said.warn("{count:,} blocks have a negative grade, which is kept.", count=count)


def check_density(greatest: float) -> None:
    """Refuses densities of which the greatest, in t/m³, is that of no rock."""
    if not _POSSIBLE_DENSITIES[0] <= greatest <= _POSSIBLE_DENSITIES[1]:
        raise InputError(
            "No rock has a density of {value:,.6g} t/m³. Correct the value or its unit: 2.7 t/m³ "
            "is 2,700 kg/m³, 0.0843 short tons/ft³ or 11.9 ft³/short ton.",
            value=greatest,
        )


class Density:
    """Gives each tile's densities in t/m³, and counts those that deserve a word."""

    def __init__(self, number: float | None, field: str | None, unit: DensityUnit) -> None:
        """`number` serves where `field` is blank."""
        self._number, self.field, self._unit = number, field, unit
        if self._number is not None and self._number <= 0:
            raise InputError("The density must be greater than 0.")
        if self._number is None and self.field is None:
            raise InputError("Tonnes need a density. Give a number, or choose a field.")
        if self._number is not None:
            check_density(float(metric_density(np.array([self._number]), unit)[0]))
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
        if self.field and self._most > 0:
            with about(self.field):
                check_density(self._most)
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
    """With no density at all, a tonne is a cubic metre and `weighed` is false.

    A fraction or a density that the user chooses is obeyed. Those that a tonnage left in the layer
    are used only while they agree with each other.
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
        """With no `density`, it is a tonnage's, or else the field of that name, in `unit`."""
        self._log = log
        self._layer = layer
        self.grades = Grades(grades, grade_units)
        self._chosen_fraction = layer.heading(fraction) if fraction else None
        self._density_is_chosen = density is not None
        self._amounts = _amounts_to_use(layer, self._chosen_fraction, log)
        self.fraction = self._chosen_fraction or self._amounts.get(FRACTION)
        """The field that says what part of each block counts, or else its volume field."""
        if not self.fraction and self._amounts.is_a_tonnage:
            self.fraction = self._amounts.get(VOLUME)
        stems = self._amounts.fields.keys()
        weighed_before = self.fraction and (DENSITY_USED in stems or {VOLUME, TONNES} <= stems)
        self._density = density
        self._earlier: DensityCheck | None = None
        """Set if the density is the one that an earlier step used."""
        if weighed_before and not density:
            tonnes = self._amounts.get(TONNES) or self._amounts.fields[DENSITY_USED]
            self._earlier = DensityCheck(_density_sources(layer, self._amounts), tonnes)
        elif not density and layer.fields.lookupField("density") >= 0:
            self._density = Density(None, layer.heading("density"), unit)
        self.weighed = bool(self._density or self._earlier)
        self._air = [] if self.fraction or layer.below_topography else _air_fields(layer, grades)
        self.air_blocks = 0
        """How many were left out for being above the ground through the collars."""
        self.fields = [
            *self.grades.names,
            *self._amounts.names,
            *filter(None, (amounts.get(WEIGHED_BY) for amounts in layer.amounts)),
            *(self._earlier.fields if self._earlier else ()),
            *self._air,
            *filter(None, [self.fraction, self._density.field if self._density else None]),
        ]
        self._least, self._most = np.inf, -np.inf
        self._volume = ExactSums()
        self._tonnes = ExactSums()

    @property
    def density_is_assumed(self) -> bool:
        """Whether it is that of a tonnage which was told that nobody measured it."""
        pointer = self._amounts.get(WEIGHED_BY)
        return bool(self._earlier and pointer and self._layer.first_text(pointer) == ASSUMED)

    @property
    def densities(self) -> str:
        """After reading: the density, or their range and mean."""
        least, most = (f"{value:.4g}" for value in (self._least, self._most))
        return (
            tr("{value} t/m³", value=least)
            if least == most
            else tr(
                "{least} to {most} t/m³, with a mean of {mean:.3g}",
                least=least,
                most=most,
                mean=self._tonnes.total / self._volume.total,
            )
        )

    @property
    def density_source(self) -> str:
        """After reading: those, and any field that they are from."""
        if self._density and self._density.field:
            return tr(
                "{values}, from the field '{field}'",
                values=self.densities,
                field=self._density.field,
            )
        return self.densities

    def of(self, tile: Tile) -> Rock:
        whole = tile.blocks.volume * self._layer.unit**3
        fraction = self._fractions(tile, whole)
        if self._air:
            air = np.any([~np.isnan(tile.table.measured(name)) for name in self._air], axis=0)
            fraction = np.where(air, 0.0, fraction)
            self.air_blocks += int(air.sum())
        volume = fraction * whole
        density = self._densities(tile, volume > 0)
        self._check_tonnes(tile, whole, volume, density)
        if self._earlier:
            self._earlier.add(tile.table, density, volume > 0)
        self._least = density[volume > 0].min(initial=self._least)
        self._most = density[volume > 0].max(initial=self._most)
        self._volume.add_all(volume)
        self._tonnes.add_all(volume * density)
        return self.grades.rock(tile, volume, volume * density)

    def _fractions(self, tile: Tile, whole: Floats) -> Floats:
        """The part of each block that counts. `whole` is the blocks' volumes in m³."""
        table, volume = tile.table, self._amounts.get(VOLUME)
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
        if (over := fraction > tile.share + 1e-6).any() and not from_tonnage:
            raise InputError(
                "{column}: Row {row} has more than its domain's share of the block, so rock would "
                "count twice. Use a fraction that 'Tonnage by bench' wrote after the coding.",
                column=table.cite(self.fraction),
                row=table.rows[int(over.argmax())],
            )
        return fraction

    def _densities(self, tile: Tile, counted: Flags) -> Floats:
        if self._density:
            return self._density.of(tile, counted)
        if not self._earlier:
            return np.ones(len(counted))
        if used := self._amounts.get(DENSITY_USED):
            return tile.table.complete(used)
        tonnes = tile.table.complete(self._amounts.fields[TONNES])
        volume = tile.table.complete(self._amounts.fields[VOLUME])
        return np.divide(tonnes, volume, out=np.zeros(len(volume)), where=volume > 0)

    def _check_tonnes(self, tile: Tile, whole: Floats, volume: Floats, density: Floats) -> None:
        """The layer's own tonnes must agree with all that the user has not chosen."""
        table, amounts = tile.table, self._amounts
        tonnes, used = amounts.get(TONNES), amounts.get(DENSITY_USED)
        if not tonnes:
            return
        if not self.fraction:
            if self.weighed and not (self._density_is_chosen and amounts.get(VOLUME)):
                full = np.where(volume > 0, whole * density, np.nan)
                check_whole_blocks(table, tonnes, [full, full * tile.share])
        elif self._chosen_fraction:
            if (then := amounts.get(VOLUME)) and used and self._earlier:
                expected = table.complete(then) * density
                check_tonnes(table, tonnes, [then, used], expected, whole * density)
        elif used:
            volume_is_confirmed = amounts.get(FRACTION) and amounts.get(VOLUME)
            if not (self._density_is_chosen and volume_is_confirmed):
                density = table.complete(used)
                check_tonnes(
                    table, tonnes, [self.fraction, used], volume * density, whole * density
                )
        elif self._density and self._density.field and not self._density_is_chosen:
            factors = [self.fraction, self._density.field]
            full = np.where(volume > 0, whole * density, np.inf)
            check_tonnes(table, tonnes, factors, volume * density, full)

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


def _amounts_to_use(layer: BlockLayer, chosen: str | None, log: Log) -> Amounts:
    """The fields of the tonnage that has the `chosen` fraction, or else of the only one."""
    tonnages = [amounts for amounts in layer.amounts if amounts.is_a_tonnage]
    if chosen:
        owners = [amounts for amounts in layer.amounts if amounts.get(FRACTION) == chosen]
        bereft = [a for a in layer.amounts if not a.get(FRACTION) and a.get(VOLUME)]
        return (owners or (bereft if len(bereft) == 1 else None) or [Amounts()])[0]
    if not tonnages:
        return _amounts_of_whole_blocks(layer)
    later = layer.amounts[layer.amounts.index(tonnages[0]) :]
    rivals = [a for a in later if a.is_a_tonnage or (a.get(VOLUME) and a.get(TONNES))]
    if len(rivals) > 1:
        raise InputError(
            "{layer}: It has several fractions ({names}). Choose the one to use.",
            layer=layer.name,
            names=listing(amounts.title for amounts in rivals),
        )
    (amounts,) = tonnages
    if not (amounts.get(FRACTION) or (amounts.get(VOLUME) and amounts.get(TONNES))):
        raise lost_fraction(layer.name, amounts.names)
    log.about(layer.name).info("Only its '{name}' of each block counts.", name=amounts.title)
    return amounts


def _amounts_of_whole_blocks(layer: BlockLayer) -> Amounts:
    """Any volume and tonnes of a layer that has no tonnage's fields, and so counts whole."""
    if any(meaning.role is FieldRole.FRACTION for meaning in layer.meanings.recorded.values()):
        raise lost_fraction(layer.name, [name for a in layer.amounts for name in a.names])
    for amounts in layer.amounts:
        if fraction := amounts.get(FRACTION):
            raise InputError(
                "{layer}: Its '{name}' may be the part of each block that counts. If so, choose "
                "it as the fraction, under the advanced parameters. If not, rename it.",
                layer=layer.name,
                name=fraction,
            )
    for amounts in layer.amounts:
        if amounts.title.casefold() in (VOLUME, TONNES) or len(amounts.names) > 1:
            return amounts
    return Amounts()


def _density_sources(layer: BlockLayer, amounts: Amounts) -> list[str]:
    """The fields that a tonnage's densities may have come from. None, if it was given a number."""
    stated = layer.first_text(pointer) if (pointer := amounts.get(WEIGHED_BY)) else ""
    if not stated and (parameters := _tonnage_parameters(layer, amounts)) is not None:
        stated = str(parameters.get("DENSITY_FIELD") or "")
        if not stated:
            return []
    names = layer.fields.names()
    if same := [name for name in names if name.casefold() == stated.casefold()]:
        return same
    cut = [name for name in names if len(name) == SHAPEFILE_NAME and name[:8] == stated[:8]]
    if cut and len(stated) > SHAPEFILE_NAME:
        return cut
    others = {name for tonnage in layer.amounts for name in tonnage.names}
    return [name for name in layer.meanings.named(FieldRole.DENSITY) if name not in others]


def _tonnage_parameters(layer: BlockLayer, amounts: Amounts) -> dict[str, object] | None:
    """Those of the run that wrote these fields, if the layer's history still has it."""
    for step in layer.meanings.steps:
        suffix = str(step["parameters"].get("SUFFIX", "")).strip().lstrip("_")
        fraction = f"{FRACTION}_{suffix}" if suffix else FRACTION
        if step["algorithm"] == "orekrige:tonnage" and amounts.title in (fraction, fraction[:10]):
            return dict(step["parameters"])
    return None
