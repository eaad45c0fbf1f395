"""Formats rows of numbers as text, for the writers of meshes and block models."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..engine.core.tile_runner import checkpoint

ROWS_AT_ONCE = 8192


def formatted(template: str, rows: np.ndarray) -> Iterator[bytes]:
    """Formats each row with a template of % fields, in pieces. %r keeps every digit."""
    for first in range(0, len(rows), ROWS_AT_ONCE):
        checkpoint()
        piece = rows[first : first + ROWS_AT_ONCE]
        yield (template * len(piece) % tuple(piece.ravel().tolist())).encode()
