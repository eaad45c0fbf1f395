"""How closely coded blocks or sub-blocks follow the exact volume of each domain."""

from __future__ import annotations

from collections import Counter

import numpy as np

from ..core.arrays import Columns, Floats, Labels, encode, floats, ints
from ..core.exact_sums import ExactSums


class CodedVolumes:
    """Each domain's exact volume within a block model, beside that of the rows coded with it.

    `names` is that of a `Domains`. Add the model a tile at a time, with volumes in any one unit.
    """

    def __init__(self, names: Labels) -> None:
        self._names = names
        self._exact = ExactSums()
        self._coded = ExactSums()
        self.row_counts = Counter[str]()

    def add_exact(self, shares: Floats, volume: Floats) -> None:
        """Adds blocks of these volumes. `shares[block, domain]` is as `Domains` gives it."""
        block, domain = np.nonzero(shares)
        self._exact.add(shares[block, domain] * volume[block], self._names.tolist(), domain)

    def add_coded(self, domain: Labels, volume: Floats) -> None:
        """Adds the rows that were written for those blocks, each with its domain and volume."""
        self._coded.add(volume, *encode(domain))
        self.row_counts.update(domain.tolist())

    def table(self) -> Columns:
        """A row for each domain. `error_pct` is 100 (coded - exact) / exact."""
        exact = floats([self._exact.over([name]) for name in self._names])
        coded = floats([self._coded.over([name]) for name in self._names])
        return {
            "domain": self._names,
            "blocks": ints([self.row_counts[name] for name in self._names]),
            "volume": coded,
            "exact_volume": exact,
            "error_pct": np.round(100 * (coded - exact) / np.where(exact > 0, exact, np.nan), 9),
        }
