"""The ore, waste, metal and value of each nested pit."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..core.arrays import Columns, Floats, Ints, floats
from ..core.tile_runner import abandonable
from ..core.units import GradeUnit
from ..resources.rock import Rock
from ..resources.totals import Totals
from .pits import NestedPits
from .valued_rock import ValuedRock

_AMOUNTS = ("blocks", "volume", "tonnes")
"""The figures of the ore that are not of a grade."""


@abandonable
def pit_volumes(pits: NestedPits, rock: ValuedRock, unit: float = 1.0) -> Floats:
    """The m³ of rock in each pit, with what the rows lack. A length unit is `unit` metres."""
    blocks = pits.totals(rock.fills) + pits.missing_blocks().sum(axis=1)
    return floats(blocks * _block_volume(pits, unit))


@abandonable
def pit_by_pit(
    pits: NestedPits,
    rock: ValuedRock,
    tonnes: Floats,
    ore: tuple[Ints, Rock],
    units: Mapping[str, GradeUnit | None],
    waste_density: float,
    unit: float = 1.0,
) -> Columns:
    """A row for each pit, all at the full revenue, so that the pits can be compared.

    `tonnes` is each row's. `ore` is the rows that pay for their processing, and their rock. The
    rock that the rows lack weighs `waste_density`, in t/m³.
    """
    rows, held = ore
    count = len(pits.factors)
    totals = Totals(units)
    below_ground = held.part(pits.share[rows])
    totals.add(range(count + 1), pits.first_pit_of_rows[rows].astype(np.int64), below_ground)
    figures = totals.figures([range(1, pit + 1) for pit in range(1, count + 1)])
    missing = pits.missing_blocks().sum(axis=1) * _block_volume(pits, unit) * waste_density
    ore_tonnes = figures["tonnes"]
    waste = np.maximum(pits.totals(tonnes) + missing - ore_tonnes, 0)
    grades = {name: values for name, values in figures.items() if name not in _AMOUNTS}
    return {
        "pit": np.arange(1, count + 1),
        "factor": floats(pits.factors),
        "value": pits.values(rock.value),
        "volume": pit_volumes(pits, rock, unit),
        "tonnes": ore_tonnes,
        "waste_t": waste,
        "strip_ratio": waste / np.where(ore_tonnes > 0, ore_tonnes, np.nan),
        **grades,
    }


def _block_volume(pits: NestedPits, unit: float) -> float:
    return float(np.prod(pits.frame.grid.size)) * unit**3
