"""The fields that a tonnage leaves in a block layer, found again and checked against each other.

They say each thing twice: volume = fraction x the block, tonnes = volume x t_per_m3, and t_per_m3
is the field that weigh_by names. So an edit to one shows, and so does the loss of one.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ...engine.core.arrays import Flags, Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing, tr
from ...engine.core.units import DensityUnit
from ...engine.resources.rock import metric_density
from ...formats.tables.table import Table
from ...study.field_roles import SHAPEFILE_NAME

FRACTION = "fraction"
VOLUME = "volume"
TONNES = "tonnes"
DENSITY_USED = "t_per_m3"
WEIGHED_BY = "weigh_by"
"""Holds the name of the density field, if the tonnage took one."""
ASSUMED = "(assumed)"
"""What that field holds instead, if the tonnage was given a density that nobody measured."""
_STEMS = (WEIGHED_BY, DENSITY_USED, FRACTION, VOLUME, TONNES)
"""In the order in which a tonnage writes them."""
TOLERANCE = 1e-4
"""Of a whole block. It allows for single precision, and for a fraction with four decimals."""


@dataclass
class Amounts:
    """The fields of one tonnage that a layer still has, by their stems."""

    fields: dict[str, str] = field(default_factory=dict)

    def get(self, stem: str) -> str | None:
        return self.fields.get(stem)

    @property
    def names(self) -> list[str]:
        return list(self.fields.values())

    @property
    def title(self) -> str:
        """The field that a message calls them by."""
        return self.get(FRACTION) or self.get(VOLUME) or self.names[0]

    @property
    def is_a_tonnage(self) -> bool:
        """Whether they are more than a volume, tonnes or `fraction_oxide` of another origin."""
        fraction = self.get(FRACTION) or ""
        return bool(
            self.get(DENSITY_USED)
            or set(self.fields) == {WEIGHED_BY}
            or fraction.casefold() == FRACTION
            or (fraction and len(self.fields) > 1)
        )


def find_amounts(names: Sequence[str]) -> list[Amounts]:
    """Groups a layer's fields by their suffixes, which a shapefile may have cut and numbered."""
    stems = {name: stem for name in names if (stem := _stem(name))}
    has_several = len(set(stems.values())) < len(stems)
    groups: list[Amounts] = []
    for name, stem in stems.items():
        # Where names may be cut alike, only the order of the fields tells two tonnages apart.
        by_order = has_several and len(name) == SHAPEFILE_NAME
        closing = set(_STEMS[_STEMS.index(stem) :] if by_order else [stem])
        unfinished = [group for group in reversed(groups) if not closing & group.fields.keys()]
        alike = [
            group
            for group in unfinished
            if all(_may_match(stem, name, *other) for other in group.fields.items())
        ]
        exact = [
            group
            for group in alike
            if _suffix(stem, name) in {_suffix(*other) for other in group.fields.items()}
        ]
        if not alike:
            groups.append(Amounts())
        (exact or alike or groups[-1:])[0].fields[stem] = name
    return [group for group in groups if set(group.fields) != {WEIGHED_BY} or len(groups) == 1]


def with_stem(names: Sequence[str], stem: str) -> list[str]:
    """The fields that are this word, with or without a suffix."""
    return [name for name in names if re.fullmatch(rf"{stem}(?:_.*)?", name, re.I)]


def with_same_suffix(names: Sequence[str], name: str, stem: str) -> str | None:
    """The field with this stem and the suffix of `name`. A shapefile may have cut either."""
    its_stem = name.partition("_")[0]
    alike = [other for other in with_stem(names, stem) if _may_match(its_stem, name, stem, other)]
    exact = [other for other in alike if _suffix(stem, other) == _suffix(its_stem, name)]
    return next(iter(exact or alike), None)


def _stem(name: str) -> str | None:
    return next((stem for stem in _STEMS if with_stem([name], stem)), None)


def _suffix(stem: str, name: str) -> str:
    return name[len(stem) :].casefold()


def _may_match(stem: str, name: str, other_stem: str, other_name: str) -> bool:
    """Whether two fields may have had one suffix before a shapefile cut them."""
    start, cut = _known_suffix(stem, name)
    other_start, other_cut = _known_suffix(other_stem, other_name)
    if not (_suffix(stem, name) and _suffix(other_stem, other_name)):
        return _suffix(stem, name) == _suffix(other_stem, other_name)
    return (
        start == other_start
        or (cut and other_start.startswith(start))
        or (other_cut and start.startswith(other_start))
    )


def _known_suffix(stem: str, name: str) -> tuple[str, bool]:
    """The part of a suffix that a shapefile would have left as it was, and whether more may be."""
    if len(name) != SHAPEFILE_NAME:
        return _suffix(stem, name), False
    return re.sub(r"_\d$|\d\d$", "", _suffix(stem, name)), True


def refuse_apart(
    table: Table, stated: Floats, expected: Floats, whole: Floats, problem: Message
) -> None:
    """Stops at the first row in which two amounts of a block differ, or one is missing.

    `whole` is the amount of the whole block. `problem` names the fields and the remedy.
    """
    apart = ~(np.abs(stated - expected) <= TOLERANCE * whole)
    if apart.any():
        row = int(apart.argmax())
        raise InputError(
            "{layer}: {problem} Row {row} has {stated:,.6g}, where {expected:,.6g} is expected.",
            layer=table.name,
            problem=problem,
            row=table.rows[row],
            stated=stated[row],
            expected=expected[row],
        )


def check_volume(table: Table, amounts: Amounts, whole: Floats) -> None:
    """The volume must be the fraction of the `whole` block, in m³."""
    fraction, volume = amounts.fields[FRACTION], amounts.fields[VOLUME]
    problem = Message(
        "'{fraction}' and '{volume}' disagree, since the volume is not that fraction of dx x dy x "
        "dz. Run 'Tonnage by bench' again or, if the fraction is right, choose it under the "
        "advanced parameters.",
        fraction=fraction,
        volume=volume,
    )
    expected = table.shares(fraction) * whole
    refuse_apart(table, table.complete(volume), expected, whole, problem)


def check_tonnes(
    table: Table, tonnes: str, factors: Sequence[str], expected: Floats, whole: Floats
) -> None:
    """The tonnes must be those `expected` from the fields `factors`. `whole` is in tonnes too."""
    problem = Message(
        "'{tonnes}' disagrees with {factors}. Run 'Tonnage by bench' again, or choose the "
        "fraction and the density that are right.",
        tonnes=tonnes,
        factors=listing(f"'{name}'" for name in factors),
    )
    refuse_apart(table, table.complete(tonnes), expected, whole, problem)


def check_whole_blocks(table: Table, name: str, whole: Sequence[Floats]) -> None:
    """A volume or tonnes with no fraction must be those of `whole` blocks, in one of some units."""
    stated = table.measured(name)
    apart = np.all([np.abs(stated - amount) > 0.01 * amount for amount in whole], axis=0)
    if apart.any():
        row = int(apart.argmax())
        raise InputError(
            "{layer}: '{name}' is {stated:,.6g} in row {row}, where the whole block has "
            "{whole:,.6g}, and there is no field 'fraction'. If that was renamed, choose it under "
            "the advanced parameters. If whole blocks count, remove '{name}'.",
            layer=table.name,
            name=name,
            stated=stated[row],
            row=table.rows[row],
            whole=whole[0][row],
        )


class DensityCheck:
    """Holds the densities of a tonnage to the field that they came from.

    That may be any of several `fields`, in any unit, so one of them must agree throughout.
    """

    def __init__(self, fields: Sequence[str], tonnes: str) -> None:
        self.fields = list(fields)
        self._tonnes = tonnes
        self._agreeing = list(fields)

    def add(self, table: Table, density: Floats, counted: Flags) -> None:
        """Checks some rows. A blank in a field says nothing for it or against it."""
        confirmed, problem = False, None
        for name in list(self._agreeing):
            values = table.measured(name)
            known = counted & ~np.isnan(values)
            apart_by_unit = [
                known & (np.abs(metric_density(values, unit) - density) > TOLERANCE * density)
                for unit in DensityUnit
            ]
            apart = min(apart_by_unit, key=np.count_nonzero)
            if not apart.any():
                confirmed |= bool(known.any())
                continue
            self._agreeing.remove(name)
            row = int(apart.argmax())
            problem = InputError(
                "{layer}: '{name}' and '{tonnes}' disagree. Row {row} has a density of "
                "{stated:.6g}, and its tonnes were worked out at {used:.6g} t/m³. Choose "
                "'{name}' as the density field to use it, or give the density as a number.",
                layer=table.name,
                name=name,
                tonnes=self._tonnes,
                row=table.rows[row],
                stated=values[row],
                used=density[row],
            )
        if problem and not confirmed:
            raise problem


def lost_fraction(layer: str, left: Sequence[str]) -> InputError:
    """For a layer that went through a tonnage, and no longer says what part of a block counts."""
    return InputError(
        "{layer}: It went through 'Tonnage by bench', which left {left}, but its 'fraction' is "
        "gone. If that was renamed, choose it under the advanced parameters. Otherwise run the "
        "tonnage again.",
        layer=layer,
        left=listing(f"'{name}'" for name in left) or tr("its history"),
    )
