"""Lets one window or program at a time write a study's results."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from qgis.PyQt.QtCore import QLockFile

from ...engine.core.errors import OutputError


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Holds the study in a folder. The lock of a program that has died is cleared."""
    lock = QLockFile(str(folder / "study.lock"))
    lock.setStaleLockTime(0)  # a run may take hours
    if not lock.tryLock(0):
        if lock.error() == QLockFile.LockError.LockFailedError:
            raise OutputError(
                "Another window or program is running this study. Wait for it to end. If nothing "
                "is running, delete {path}.",
                path=folder / "study.lock",
            )
        raise OutputError(
            "No file can be made in {path}. Copy the study to a folder that you can write in.",
            path=folder,
        )
    try:
        yield
    finally:
        lock.unlock()
