"""Cuts the bytes of a text file into lines, and reads its words as numbers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError
from ...engine.core.tile_runner import checkpoint


def lines_of(data: bytes) -> Iterator[bytes]:
    """Gives the lines, which may have any kind of end, without holding them all in memory."""
    for piece in pieces_of(data):
        yield from piece.splitlines()


def pieces_of(data: bytes) -> Iterator[bytes]:
    """Gives a few megabytes of whole lines at a time."""
    mark = b"\n" if b"\n" in data else b"\r"
    start = 0
    while start < len(data):
        checkpoint()
        end = data.find(mark, start + 2**21) + 1 or len(data)
        yield data[start:end]
        start = end


def numbers(words: Sequence[bytes]) -> Floats:
    """Reads words as numbers. The error names the first that is not one."""
    try:
        return np.fromiter(map(float, words), np.float64, len(words))
    except ValueError:
        word = next(word for word in words if not _is_number(word))
        raise InputError(
            "'{word}' stands where a number should. The file is damaged, or was written with "
            "decimal commas. Export it again.",
            word=word[:40].decode(errors="replace"),
        ) from None


def _is_number(word: bytes) -> bool:
    try:
        float(word)
    except ValueError:
        return False
    return True
