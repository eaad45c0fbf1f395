"""Which study a project has open, and which were opened lately."""

from __future__ import annotations

import os
from pathlib import Path

from qgis.core import QgsProject, QgsSettings

_ENTRY = ("OreKrige", "study")
_RECENT = "OreKrige/recent_studies"
_MOST_RECENT = 8


def study_of_project() -> Path | None:
    """The file of the study that was open when the project was saved."""
    project = QgsProject.instance()
    stored = project.readEntry(*_ENTRY)[0]
    return Path(os.path.abspath(project.readPath(stored))) if stored else None


def note_in_project(path: Path | None) -> None:
    """Stores the path as the project stores those of its layers, which is relative by default."""
    project = QgsProject.instance()
    if path:
        project.writeEntry(*_ENTRY, project.writePath(path.as_posix()))
    elif project.readEntry(*_ENTRY)[0]:
        project.removeEntry(*_ENTRY)


def recent_studies() -> list[Path]:
    """The files of the studies that were opened last, and are still there."""
    stored = QgsSettings().value(_RECENT, [], list)
    return [path for path in map(Path, stored) if path.is_file()]


def note_as_recent(path: Path) -> None:
    paths = list(dict.fromkeys([path, *recent_studies()]))[:_MOST_RECENT]
    QgsSettings().setValue(_RECENT, [str(path) for path in paths])
