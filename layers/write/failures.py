"""The error for an output that cannot be written."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from ...engine.core.errors import OutputError


def unwritten(title: str, reason: object) -> OutputError:
    """The error for that output. Likely causes are added only if the system has not named one."""
    if isinstance(reason, OSError) and reason.errno:
        return OutputError(
            "'{output}' could not be written: {reason}.", output=title, reason=reason.strerror
        )
    return OutputError(
        "'{output}' could not be written: {reason}. Check that the disk has room, and that the "
        "file is not open elsewhere.",
        output=title,
        reason=str(reason).strip().rstrip("."),
    )


@contextmanager
def writing(title: str) -> Iterator[None]:
    """Turns a failure of the disk or of a database into the error for that output."""
    try:
        yield
    except (OSError, sqlite3.Error) as error:
        raise unwritten(title, error) from None
