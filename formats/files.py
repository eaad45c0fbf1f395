"""Reading a file's bytes and its text, within limits."""

from __future__ import annotations

import codecs
import os
from pathlib import Path

from ..engine.errors import InputError
from ..engine.messages import Log

LARGEST_FILE = 2 * 1024**3


def marker_of(path: str | Path) -> Path:
    """A file that is there only while an output is being written, or if that was cut short."""
    return Path(f"{path}.unfinished")


def refuse_unfinished(marker: Path) -> None:
    if os.path.exists(marker):
        raise InputError(
            "It is unfinished. The run that writes it is still going, or was cut short and must be "
            "repeated. If you have put a whole one in its place, delete {marker}.",
            marker=marker,
        )


def check_file(path: Path) -> None:
    refuse_unfinished(marker_of(path))
    try:
        if path.stat().st_size > LARGEST_FILE:
            raise InputError("The file is over the limit of 2 GB. Split it.")
    except OSError as error:
        raise unreadable(error) from None


def read_bytes(path: Path) -> bytes:
    check_file(path)
    try:
        return path.read_bytes()
    except OSError as error:
        raise unreadable(error) from None


def unreadable(error: OSError) -> InputError:
    return InputError("The file cannot be read: {reason}.", reason=error.strerror)


def truncated() -> InputError:
    return InputError("The file ends too soon, or its counts are wrong. Export or copy it again.")


def in_utf8(data: bytes) -> bytes:
    """Without a byte order mark, and out of UTF-16 if it was saved so."""
    start = data[:200]
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace").encode()
    for zeros, rest, coding in (
        (start[1::2], start[::2], "utf-16-le"),
        (start[::2], start[1::2], "utf-16-be"),
    ):
        if zeros.count(0) > 0.8 * len(zeros) > 1 and 0 not in rest:
            return data.decode(coding, errors="replace").encode()
    return data.removeprefix(codecs.BOM_UTF8)


def decode(data: bytes, log: Log | None = None, encoding: str = "") -> str:
    """As UTF-8 if it is that, or else by `encoding`, or else as Windows-1252."""
    try:
        return data.decode()
    except UnicodeDecodeError:
        pass
    try:
        text = data.decode(encoding)
    except (LookupError, ValueError):
        # Latin-1 keeps apart the five bytes that Windows-1252 lacks.
        text, encoding = codecs.charmap_decode(data, "strict", _WINDOWS)[0], "Windows-1252"
    if log:
        log.info("It is not UTF-8, and is read as {encoding}.", encoding=encoding)
    return text


_WINDOWS = {k: ord(bytes([k]).decode("cp1252", "ignore") or chr(k)) for k in range(256)}
