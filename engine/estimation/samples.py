"""Point samples, and how those at one place become one."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Floats, Labels, assign, check_lengths, floats, labels, points
from ..errors import InputError


@dataclass(frozen=True, eq=False)
class Samples:
    """Points with one or more variables. NaN is a missing value.

    `length` weights samples that must be merged because they are at one place.
    """

    xyz: Floats
    values: Mapping[str, Floats]
    hole: Labels | None = None
    domain: Labels | None = None
    length: Floats | None = None

    def __post_init__(self) -> None:
        assign(
            self,
            xyz=points(self.xyz),
            values={name: floats(column) for name, column in self.values.items()},
            hole=None if self.hole is None else labels(self.hole),
            domain=None if self.domain is None else labels(self.domain),
            length=None if self.length is None else floats(self.length),
        )
        check_lengths(len(self), {"hole": self.hole, "domain": self.domain, "length": self.length})
        check_lengths(len(self), self.values)
        for name, column in self.values.items():
            if np.isinf(column).any():
                raise InputError("'{name}' has an infinite value.", name=name)
        if self.length is not None and not (self.length > 0).all():
            raise InputError("Every sample's length must be greater than 0.")

    def __len__(self) -> int:
        return len(self.xyz)

    def __getitem__(self, rows: Any) -> Samples:
        hole, domain, length = (
            None if column is None else column[rows]
            for column in (self.hole, self.domain, self.length)
        )
        values = {name: column[rows] for name, column in self.values.items()}
        return Samples(self.xyz[rows], values, hole, domain, length)
