"""How to composite."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum

from ..core.errors import InputError


class Residual(IntEnum):
    """What becomes of the short piece at the end of a run."""

    MERGE = 0
    KEEP = 1
    DROP = 2
    SPREAD = 3


@dataclass(frozen=True)
class Compositing:
    """`length` is in the unit of the depths.

    A residual is merged, dropped or spread when it is under `min_residual` of the length. A longer
    one is a composite of its own or, when spreading, shares the run equally with the others.
    `domain` names a code of the domain table, or of the intervals if there is none. `density`
    names a grade that weights the others. `unassayed` is the grade of barren core, by field: by
    default 0 for every commodity. `every_blank` is as for `Unassayed`.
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
