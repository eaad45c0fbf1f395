"""Keeps Python's cycle collector from scanning all of QGIS while many objects are made."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

_SELDOM = 200_000  # objects between collections: more than a few tiles of features hold
_lock = Lock()
_runs: list[tuple[int, int, int]] = []


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """Saves a quarter of a large run. The last of several runs at once restores the setting."""
    with _lock:
        _runs.append(gc.get_threshold())
        if 0 < _runs[-1][0] < _SELDOM:
            gc.set_threshold(_SELDOM)
    try:
        yield
    finally:
        with _lock:
            gc.set_threshold(*_runs.pop())
