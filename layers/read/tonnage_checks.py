"""Checks that the fields which a tonnage left in a block layer still agree with each other.

They say each thing twice: volume = fraction x the block, tonnes = volume x t_per_m3, and t_per_m3
is the field that weigh_by names. So an edit to one shows, and so does the loss of one.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...engine.core.arrays import Flags, Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing, tr
from ...engine.core.units import DensityUnit
from ...engine.resources.density import metric_density
from ...formats.tables.table import Table
from .tonnage_fields import FRACTION, VOLUME, Amounts

TOLERANCE = 1e-4
"""As a share of a whole block. It allows for single precision, and for four decimals."""
_FOREIGN_TOLERANCE = 0.01
"""The same, for a volume or tonnes that another program wrote, and may have rounded."""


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
    fraction = amounts.fields[FRACTION]
    volume = amounts.fields[VOLUME]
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
    apart = np.all(
        [np.abs(stated - amount) > _FOREIGN_TOLERANCE * amount for amount in whole], axis=0
    )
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
    """Checks the densities of a tonnage against the field that they came from.

    That may be any of several `fields`, in any unit, so one of them must agree throughout.
    """

    def __init__(self, fields: Sequence[str], tonnes: str) -> None:
        self.fields = list(fields)
        self._tonnes = tonnes
        self._agreeing = list(fields)

    def add(self, table: Table, density: Floats, counted: Flags) -> None:
        """Checks some rows. A blank in a field says nothing for it or against it."""
        confirmed = False
        problem = None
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
    """The error for a layer that went through a tonnage, and has lost its fraction."""
    return InputError(
        "{layer}: It went through 'Tonnage by bench', which left {left}, but its 'fraction' is "
        "gone. If that was renamed, choose it under the advanced parameters. Otherwise run the "
        "tonnage again.",
        layer=layer,
        left=listing(f"'{name}'" for name in left) or tr("its history"),
    )
