"""Finds blocks that appear twice in a stream, keeping only 8 bytes for each block."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Floats, Ints, Labels
from ..core.tile_runner import abandonable


def place_hashes(xyz: Floats, key: NDArray[np.uint64] | None = None) -> NDArray[np.uint64]:
    """64 well-mixed bits for each place, to 0.001, and for any `key` that goes with it."""
    key = np.zeros(len(xyz), dtype=np.uint64) if key is None else key
    thousandths = np.rint(xyz * 1000 + 0.1234)  # the odd shift keeps round numbers off a tie
    for axis in thousandths.astype(np.int64).view(np.uint64).T:
        key = key ^ axis
        for factor in (0xBF58476D1CE4E5B9, 0x94D049BB133111EB):  # SplitMix64's
            key = (key ^ (key >> np.uint64(30))) * np.uint64(factor)
        key ^= key >> np.uint64(31)
    return key


class Repeats:
    """Takes block centres a tile at a time, and then tells which rows repeat an earlier one."""

    def __init__(self) -> None:
        self._keys: list[np.ndarray] = [np.empty(0, dtype=np.uint64)]

    def add(self, centre: Floats, domain: Labels | None = None) -> None:
        """Keeps a 64-bit hash of each centre, to 0.001, and of any domain that shares it."""
        key = None if domain is None else np.fromiter(map(hash, domain), np.int64).view(np.uint64)
        self._keys.append(place_hashes(centre, key))

    @abandonable
    def found(self) -> tuple[int, Ints]:
        """How many rows repeat an earlier one, and which, from 0."""
        keys = np.concatenate(self._keys)
        ordered = np.sort(keys)
        twice = ordered[1:][ordered[1:] == ordered[:-1]]
        rows = np.flatnonzero(np.isin(keys, twice))
        return len(twice), np.delete(rows, np.unique(keys[rows], return_index=True)[1])
