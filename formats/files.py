"""Reading a file's bytes and its text, within limits."""

from __future__ import annotations

import os
from pathlib import Path

from ..engine.core.errors import InputError

LARGEST_FILE = 2 * 1024**3


def marker_of(path: str | Path) -> Path:
    """A file that is there only while a layer's several files take their places."""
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
