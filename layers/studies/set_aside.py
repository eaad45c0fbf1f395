"""Moves a study's files to where nothing reads or replaces them, so that none is ever lost."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import datetime
from pathlib import Path

from ...engine.core.messages import Log
from ...study.study import SET_ASIDE
from ..write.failures import writing


def dated_folder() -> str:
    """A new folder for what is set aside now, relative to the study's."""
    return f"{SET_ASIDE}/{datetime.now():%Y-%m-%d %H.%M.%S.%f}"


def set_aside(folder: Path, paths: Iterable[str], log: Log) -> None:
    """Moves these files of the study in `folder`, each with any journal."""
    dated = dated_folder()
    for path in dict.fromkeys(paths):
        with writing(path):
            for file in (folder / path, folder / f"{path}-wal", folder / f"{path}-shm"):
                if file.exists():
                    (folder / dated).mkdir(parents=True, exist_ok=True)
                    file.replace(folder / dated / file.name)
                    log.info("{path} is moved to {folder}.", path=path, folder=dated)
