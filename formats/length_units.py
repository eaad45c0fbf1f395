"""Compares the length unit that a file states with the one that it will be used in."""

from __future__ import annotations

_TOLERANCE = 1e-4
"""Wide enough that any kind of foot is a foot."""


def is_same_length_unit(metres: float, other_metres: float) -> bool:
    """Whether two units, each given as its length in metres, count as the same."""
    return abs(metres / other_metres - 1) <= _TOLERANCE
