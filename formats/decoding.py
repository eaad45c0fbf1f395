"""Decodes a file's bytes as text."""

from __future__ import annotations

from ..engine.core.errors import InputError
from ..engine.core.messages import Log

WINDOWS = "cp1252"


def decode(data: bytes, code_page: str = WINDOWS, log: Log | None = None) -> str:
    """The text of UTF-8, of UTF-16 with its byte order mark, or of a file in `code_page`."""
    from charset_normalizer import from_bytes

    # A table is no prose, so how well it reads must not count: only whether its bytes are valid.
    match = from_bytes(
        data,
        cp_isolation=["utf_8", "utf_16", code_page],
        steps=1,
        chunk_size=1,
        threshold=100.0,
        preemptive_behaviour=False,
    ).best()
    if match is None:
        raise InputError(
            "It is not text in UTF-8, UTF-16 or {encoding}. Save it again as UTF-8.",
            encoding=code_page,
        )
    if log and match.encoding != "utf_8":
        log.info("It is not UTF-8, and is read as {encoding}.", encoding=match.encoding)
    return str(match)


def in_utf8(data: bytes, code_page: str = WINDOWS, log: Log | None = None) -> bytes:
    """A text file as UTF-8 with no byte order mark, for the readers that work on bytes."""
    return decode(data, code_page, log).encode()
