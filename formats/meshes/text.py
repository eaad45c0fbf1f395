"""What the text forms of mesh files share."""

from __future__ import annotations

import codecs
from collections.abc import Sequence

import numpy as np

from ...engine.arrays import Floats
from ...engine.errors import InputError


def plain(data: bytes) -> bytes:
    """The text without a byte order mark, and out of UTF-16 if an editor saved it so."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace").encode()
    return data.removeprefix(codecs.BOM_UTF8)


def numbers(words: Sequence[bytes]) -> Floats:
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


def truncated() -> InputError:
    return InputError("The file ends too soon, or its counts are wrong. Export or copy it again.")
