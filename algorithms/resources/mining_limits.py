"""Finds the pit and the underground shapes that a block layer's fields describe."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError
from ...engine.core.exact_sums import ExactSums
from ...engine.core.messages import Message, listing
from ...engine.resources.rock import Rock
from ...formats.tables.table import Table
from ...layers.read.blocks import BlockLayer
from ...layers.read.tonnage_fields import FRACTION, with_stem
from ...study import mining_fields as fields, stope_fields
from ...study.field_roles import SHAPEFILE_NAME
from ...study.form_layout import Content
from ...study.history import ABOVE_PIT, BELOW_TOPOGRAPHY
from ..framework.input_kinds import Field, Flag, Number
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS

PIT_FIELD = Field(
    "PIT_FIELD",
    Message("Field that marks the pit"),
    BLOCKS,
    content=Content.CODE,
    hint=Message("It is 1 in the pit. If empty, the field that 'Optimise a pit' wrote."),
)
SHAPES_FIELD = Field(
    "SHAPES_FIELD",
    Message("Field that marks the underground shapes"),
    BLOCKS,
    content=Content.CODE,
    hint=Message("It is from 0 to 1. If empty, the field that 'Mineable shapes' wrote."),
)
IGNORE_PIT = Flag(
    "IGNORE_PIT",
    Message("Ignore the optimised pit"),
    hint=Message("A pit that was given to 'Tonnage by bench' still limits the blocks."),
)
IGNORE_SHAPES = Flag("IGNORE_SHAPES", Message("Ignore the underground shapes"))
WASTE_DENSITY = Number(
    "WASTE_DENSITY",
    Message("Density of waste (t/m³)"),
    least=0.2,
    most=10,
    hint=Message("For rock that the layer does not hold. If empty, that of the layer's waste."),
)

BESIDE_A_PIT = "_above"
"""Ends the names of a tonnage's pit totals, in a layer that already has a field `pit`."""
_PIT_TOTALS = (fields.PIT_VOLUME, fields.PIT_OWN_VOLUME, fields.PIT_WASTE_DENSITY)
_PIT_COMPANIONS = (fields.PIT_VOLUME, fields.PIT_WASTE_DENSITY, fields.FIRST_PIT, fields.PIT_FACTOR)
_SHAPE_TOTALS = (
    stope_fields.STOPE_VOLUME,
    stope_fields.STOPE_OWN_VOLUME,
    stope_fields.STOPE_WASTE_DENSITY,
    stope_fields.STOPE_CUTOFF,
)
_ROUNDING = 1e-6
"""Volumes that differ by a smaller share are the same."""


class Excavation:
    """A pit or a set of shapes: the part of each row that is in it, and the rock that rows lack.

    The product of the fields `shares` is that part. `totals` is the fields of the whole volume, the
    rows' own volume, the density of the rest and any cutoff, with None for those that are lost.
    """

    def __init__(
        self, shares: Sequence[str], totals: Sequence[str | None], factor: str | None = None
    ) -> None:
        self.shares = shares
        self.factor = factor
        """The field of each row's revenue factor, if there are nested pits."""
        self.totals = totals
        self.fields = [*shares, *filter(None, [*totals, factor])]
        self._values: list[set[float]] = [set() for _ in totals]
        self._held = ExactSums()

    def rock_of(self, table: Table, rock: Rock) -> Rock:
        """The part of a tile's rock that is in it. Call it once for each tile."""
        if self.shares:
            rock = rock.part(_shares(table, self.shares[0], blank=0))
        rock = self.below_ground(table, rock)
        self._held.add_all(rock.volume)
        for values, name in zip(self._values, self.totals, strict=True):
            if name:
                stated = table.numbers(name)
                values.update(np.unique(stated[~np.isnan(stated)]).tolist())
        return rock

    def below_ground(self, table: Table, rock: Rock) -> Rock:
        """A tile's rock, without the air that the pit found in its rows."""
        return rock.part(_shares(table, self.shares[1], blank=1)) if self.shares[1:] else rock

    @property
    def has_changed(self) -> bool:
        """After reading: whether the rows hold another volume than they did, as after a filter."""
        own = self._total(1)
        return len(self._values[1]) > 1 or abs(self._held.total - own) > _ROUNDING * own

    @property
    def volume(self) -> float:
        """After reading: the m³ of all its rock, or NaN."""
        return self._total(0)

    @property
    def missing_volume(self) -> float:
        """After reading: the m³ that the rows never held. NaN if that cannot be shown."""
        missing = self.volume - self._total(1)
        if self.has_changed:
            return np.nan
        return 0.0 if missing <= _ROUNDING * self.volume else missing

    @property
    def missing_with_rows(self) -> float:
        """After reading: the part of the m³ that the rows never held which goes with those left.

        That is all of it unless they were filtered, and then in proportion to their volume.
        """
        own = self._total(1)
        if not (self.has_changed and own):
            return self.missing_volume
        return max(self.volume - own, 0.0) * min(self._held.total / own, 1.0)

    @property
    def density(self) -> float:
        """After reading: the density of that rock in t/m³, or NaN."""
        return self._total(2)

    @property
    def missing_tonnes(self) -> float:
        return self.missing_volume and self.missing_volume * self.density

    def _total(self, position: int) -> float:
        """The value that all the rows have in one of the `totals`, or else NaN."""
        values = self._values[position]
        return min(values) if len(values) == 1 else math.nan


def find_pit(run: Run, layer: BlockLayer, fraction: str | None) -> Excavation | None:
    """The chosen pit, or the layer's only one. `fraction` is the field that the rock counts by."""
    pits = _optimised_pits(layer)
    designed = _designed_pit(layer, fraction, {pit.totals[0] for pit in pits.values()})
    if run[IGNORE_PIT]:
        return designed
    if designed:
        pits[layer.marks[ABOVE_PIT]] = designed
    return _chosen_pit(run, layer, pits)


def find_optimised_pit(run: Run, layer: BlockLayer) -> Excavation | None:
    """The chosen pit, or the only one that 'Optimise a pit' wrote."""
    return _chosen_pit(run, layer, _optimised_pits(layer))


def _optimised_pits(layer: BlockLayer) -> dict[str, Excavation]:
    flags = _flags(layer, fields.PIT, _PIT_COMPANIONS)
    return {flag: _optimised_pit(layer, flag) for flag in flags if not _is_joined(layer, flag)}


def _chosen_pit(run: Run, layer: BlockLayer, pits: dict[str, Excavation]) -> Excavation | None:
    if PIT_FIELD in run:
        flag = layer.heading(run[PIT_FIELD])
        return pits.get(flag) or Excavation([flag], [None] * len(_PIT_TOTALS))
    only = only_one(run, layer, list(pits), PIT_FIELD)
    return pits[only] if only else None


def find_shapes(run: Run, layer: BlockLayer) -> Excavation | None:
    """The chosen shapes, or the layer's only ones."""
    if run[IGNORE_SHAPES]:
        return None
    flags = _flags(layer, fields.STOPE, _SHAPE_TOTALS)
    flag = layer.heading(run[SHAPES_FIELD]) if SHAPES_FIELD in run else None
    flag = flag or only_one(run, layer, flags, SHAPES_FIELD)
    if not flag:
        return None
    if flag not in flags:
        return Excavation([flag], [None] * len(_SHAPE_TOTALS))
    suffix = flag[len(fields.STOPE) :]
    return Excavation([flag], [companion(layer, stem, suffix) for stem in _SHAPE_TOTALS])


def only_one(run: Run, layer: BlockLayer, names: Sequence[str], choice: Field) -> str | None:
    """The one field that was found, if any. Several are a question for the user."""
    if len(names) > 1:
        raise InputError(
            "{layer}: Any of {names} could be meant. Choose one as the '{label}', under the "
            "advanced parameters.",
            layer=layer.name,
            names=listing(names),
            label=run.label(choice),
        )
    return next(iter(names), None)


def companion(layer: BlockLayer, stem: str, suffix: str) -> str | None:
    """The field of this stem and suffix, whole or as a shapefile cut it."""
    names = {name.casefold(): name for name in layer.fields.names()}
    wanted = f"{stem}{suffix}".casefold()
    if wanted in names or max(map(len, names)) > SHAPEFILE_NAME:
        return names.get(wanted)
    cut = wanted[:SHAPEFILE_NAME]
    has_namesake = any(
        name[:-2] == cut[:-2] and name[-1].isdigit() for name in names.keys() - {cut}
    )
    return None if has_namesake else names.get(cut)


def _flags(layer: BlockLayer, stem: str, companions: Sequence[str]) -> list[str]:
    """The fields of this stem that have one of their companions. Any other may be anyone's."""
    # A cut name tells its run only if some of the suffix is left.
    telling = [name for name in companions if len(name) + 2 <= SHAPEFILE_NAME]
    return [
        flag
        for flag in with_stem(layer.fields.names(), stem)
        if any(
            companion(layer, name, flag[len(stem) :])
            if name in telling
            else layer.fields.lookupField(name + flag[len(stem) :]) >= 0
            for name in companions
        )
    ]


def _is_joined(layer: BlockLayer, flag: str) -> bool:
    """Whether a field `pit` came after a tonnage wrote the totals of its own pit."""
    volume = layer.fields.lookupField(fields.PIT_VOLUME + flag[len(fields.PIT) :])
    return ABOVE_PIT in layer.marks and 0 <= volume < layer.fields.lookupField(flag)


def _optimised_pit(layer: BlockLayer, flag: str) -> Excavation:
    suffix = flag[len(fields.PIT) :]
    part = companion(layer, fields.PIT_PART, suffix)
    # A later tonnage under a topography has taken the air out already.
    was_cut_later = layer.fields.lookupField(BELOW_TOPOGRAPHY) > layer.fields.lookupField(flag)
    shares = [flag, part] if part and not was_cut_later else [flag]
    totals = [companion(layer, stem, suffix) for stem in _PIT_TOTALS]
    return Excavation(shares, totals, companion(layer, fields.PIT_FACTOR, suffix))


def _designed_pit(
    layer: BlockLayer, fraction: str | None, taken: set[str | None]
) -> Excavation | None:
    """The pit of the tonnage that wrote `fraction`. The volume fields `taken` are other pits'."""
    if ABOVE_PIT not in layer.marks:
        return None
    suffix = (fraction or "")[len(FRACTION) :] if fraction in layer.fractions else ""
    for ending in (suffix + BESIDE_A_PIT, suffix):
        totals = [companion(layer, stem, ending) for stem in _PIT_TOTALS]
        if totals[0] and totals[0] not in taken:
            return Excavation([], totals)
    # The mark does not say which of several tonnages had the pit.
    return None if len(layer.fractions) > 1 else Excavation([], [None] * len(_PIT_TOTALS))


def _shares(table: Table, name: str, blank: float) -> Floats:
    cells = table.parse(name)
    is_wrong = cells.unreadable | (cells.values < 0) | (cells.values > 1 + _ROUNDING)
    if is_wrong.any():
        row = int(is_wrong.argmax())
        raise InputError(
            "{column}: Row {row} has '{cell}', and it must be a number from 0 to 1.",
            column=table.cite(name),
            row=table.rows[row],
            cell=table.names(name)[row],
        )
    return np.nan_to_num(cells.values, nan=blank)
