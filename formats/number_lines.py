"""Splits text into lines, and reads those that are one plain number, in one compiled pass."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..engine.core.arrays import Flags, Floats, Ints
from ..engine.core.compiled import kernel

_TENS = np.array([float(10**power) for power in range(23)])
_FEED, _RETURN, _SPACE, _MINUS, _POINT, _ZERO = b"\n\r -.0"


class Lines(NamedTuple):
    """The lines of a text, and the number that each one is."""

    starts: Ints
    """Where each starts, and then where the last ends. A line includes its end."""
    values: Floats
    """The value that `float` would give, or NaN if the line is not just a plain decimal number."""
    whole: Flags
    """Which of those values have no decimal point."""


def scan(data: bytes) -> Lines:
    """Finds the lines of a text, which end as in `bytes.splitlines`, and reads their numbers."""
    most = data.count(b"\n") + data.count(b"\r") + 1
    lines = Lines(np.zeros(most + 1, dtype=np.int64), np.empty(most), np.empty(most, dtype=bool))
    count = _scan(np.frombuffer(data, np.uint8), *lines)
    return Lines(lines.starts[: count + 1], lines.values[:count], lines.whole[:count])


@kernel
def _scan(data: NDArray[np.uint8], starts: Ints, values: Floats, whole: Flags) -> int:
    """Fills the arrays of `Lines`, and returns the count of lines.

    Digits below 2^53 and tens up to 10^22 are exact, so their quotient is rounded rightly.
    """
    size = len(data)
    at = 0
    count = 0
    while at < size:
        while at < size and data[at] == _SPACE:
            at += 1
        sign = -1.0 if at < size and data[at] == _MINUS else 1.0
        at += sign < 0
        number = 0.0
        digits = 0
        point = -1
        while at < size:
            if _ZERO <= data[at] <= _ZERO + 9:
                number = 10 * number + (data[at] - _ZERO)
                digits += 1
            elif data[at] == _POINT and point < 0:
                point = digits
            else:
                break
            at += 1
        places = digits - point if point >= 0 else 0
        plain = digits > 0 and number < 2.0**53 and places < len(_TENS)
        while at < size and data[at] != _FEED and data[at] != _RETURN:
            plain = plain and data[at] == _SPACE
            at += 1
        at += 1 + (at + 1 < size and data[at] == _RETURN and data[at + 1] == _FEED)
        values[count] = sign * number / _TENS[places] if plain else np.nan
        whole[count] = plain and point < 0
        starts[count + 1] = min(at, size)
        count += 1
    return count
