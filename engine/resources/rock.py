"""What blocks hold: volume, tonnes and grades."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Floats, assign, check_lengths, floats
from ..core.errors import InputError
from ..core.units import FOOT, SHORT_TON, DensityUnit


def metric_density(density: ArrayLike, unit: DensityUnit) -> Floats:
    """In t/m³."""
    values = np.asarray(density, dtype=float)
    if unit is DensityUnit.TONNES_PER_CUBIC_METRE:
        return values
    if unit is DensityUnit.CUBIC_FEET_PER_SHORT_TON:
        values = np.divide(1, values, out=np.zeros(values.shape), where=values != 0)
    return floats(values * (SHORT_TON / FOOT**3))


@dataclass(frozen=True, eq=False)
class Rock:
    """A row for each block. `volume` is in m³, and a grade of NaN is no estimate."""

    volume: Floats
    tonnes: Floats
    grades: Mapping[str, Floats] = field(default_factory=dict)

    def __post_init__(self) -> None:
        grades = {name: floats(values) for name, values in self.grades.items()}
        assign(self, volume=floats(self.volume), tonnes=floats(self.tonnes), grades=grades)
        check_lengths(len(self.volume), {"tonnes": self.tonnes, **grades})
        if not ((self.volume >= 0).all() and (self.tonnes >= 0).all()):
            raise InputError("A volume or a tonnage is missing or negative.")

    def __getitem__(self, rows: Any) -> Rock:
        return Rock(
            self.volume[rows], self.tonnes[rows], {k: v[rows] for k, v in self.grades.items()}
        )

    @classmethod
    def joined(cls, parts: Sequence[Rock]) -> Rock:
        return cls(
            np.concatenate([part.volume for part in parts]),
            np.concatenate([part.tonnes for part in parts]),
            {
                name: np.concatenate([part.grades[name] for part in parts])
                for name in parts[0].grades
            },
        )
