"""Sorting inside kernels, which may not allocate."""

from __future__ import annotations

from typing import Any

from numpy.typing import NDArray

from .compiled import kernel


@kernel
def shell_sort(values: NDArray[Any], count: int, disorder: int) -> None:
    """Sorts the first `count` values in place. Fastest when none is `disorder` places out."""
    step = 1
    while 16 * step < disorder:
        step = 3 * step + 1
    while step:
        for i in range(step, count):
            value, j = values[i], i
            while j >= step and values[j - step] > value:
                values[j] = values[j - step]
                j -= step
            values[j] = value
        step //= 3
