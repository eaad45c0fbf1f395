"""Rows of numbers as text, for the writers of meshes and models."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..engine.core.tile_runner import checkpoint


def formatted(template: str, rows: np.ndarray) -> Iterator[bytes]:
    """Each row in a template of % fields. %r keeps every digit."""
    for first in range(0, len(rows), 8192):
        checkpoint()
        some = rows[first : first + 8192]
        yield (template * len(some) % tuple(some.ravel().tolist())).encode()
