"""How to composite."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum

from ..core.errors import InputError


class Residual(IntEnum):
    """What becomes of the short piece that is left at the end of a run of composites."""

    MERGE = 0
    """It lengthens the composite before it."""
    KEEP = 1
    """It is a short composite of its own."""
    DROP = 2
    """It is left out, and counted in the metal balance."""
    SPREAD = 3
    """Every composite of the run is made equally long, so that nothing is left."""


@dataclass(frozen=True)
class Compositing:
    """The rules by which `composite` turns assays into samples of one length.

    - `length` is that of a composite, in the unit of the depths.
    - `min_coverage` is the least share of a composite that must have a grade. With less it is NaN.
    - `residual` applies to a piece under `min_residual` of the length. A longer piece is a
      composite of its own or, when spreading, shares the run equally with the others.
    - `domain` names a code of the domain table, or of the intervals if there is no such table.
    - `density` names a grade that weights the others.
    - `unassayed` is the grade of barren core, by field. By default it is 0 for every commodity,
      and an empty mapping ignores that core. `every_blank` is as for `Unassayed`.
    """

    length: float
    min_coverage: float = 0.5
    residual: Residual = Residual.MERGE
    min_residual: float = 0.5
    domain: str | None = None
    density: str | None = None
    unassayed: Mapping[str, float] | None = None
    every_blank: bool = False

    def __post_init__(self) -> None:
        if not 0 < self.length < math.inf:
            raise InputError("The composite length must be greater than 0.")
        if not (0 <= self.min_coverage <= 1 and 0 <= self.min_residual <= 1):
            raise InputError("The minimum coverage and residual are shares, from 0 to 1.")
