"""Where outputs are made: beside their target, which is not touched until they are whole.

While a run writes `model.gpkg`, the folder `model.gpkg.writing` holds its lock and its drafts.
"""

from __future__ import annotations

import errno
import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from qgis.PyQt.QtCore import QLockFile

from ...engine.core.errors import OutputError
from ...engine.core.messages import tr
from .failures import writing

_WRITE_PERMISSIONS = 0o222


class Target:
    """A file that one run has claimed, with the drafts that will replace it or tables of it."""

    def __init__(self, path: Path, title: str) -> None:
        self.path = path
        self.title = title
        self.is_geopackage = path.suffix.lower() == ".gpkg"
        self.drafts: list[Path] = []
        # GDAL cannot write a workbook in a folder whose own name has a workbook's extension.
        is_workbook = path.suffix.lower() in (".xlsx", ".ods")
        name = path.name.replace(".", "_") if is_workbook else path.name
        self._folder = path.with_name(name + ".writing")
        self._lock = QLockFile(str(self._folder / "lock"))

    def claim(self) -> None:
        """Locks the file against other runs. A killed run's lock and drafts are cleared."""
        with writing(self.title):
            self._refuse_irreplaceable()
            self._folder.mkdir(exist_ok=True)
            if self._lock.tryLock(0):
                self._remove_drafts()
            elif self._lock.error() == QLockFile.LockError.LockFailedError:
                raise OutputError(
                    "Another run is writing {path}. Wait for it, or choose another file.",
                    path=self.path,
                )
            else:
                raise OSError(tr("no file can be made in its folder"))

    def new_draft(self) -> Path:
        """A path to write to. It has the target's name, in a folder that takes its sidecars too."""
        if self.drafts and not self.is_geopackage:
            return self.drafts[0]  # for another table of the same file, or a file named after it
        draft = self._folder / uuid4().hex[:8] / self.path.name
        with writing(self.title):
            draft.parent.mkdir()
        self.drafts.append(draft)
        return draft

    def release(self) -> None:
        """Removes what is left of the drafts, and lets other runs have the file."""
        if self._lock.isLocked():
            self._remove_drafts()
            self._lock.unlock()
        with suppress(OSError):
            self._folder.rmdir()

    def _refuse_irreplaceable(self) -> None:
        path = self.path
        if not path.parent.is_dir():
            raise OSError(errno.ENOENT, tr("there is no folder {folder}", folder=path.parent))
        if path.is_file() and not path.stat().st_mode & _WRITE_PERMISSIONS:
            raise OSError(errno.EACCES, tr("it is read-only"))
        if path.exists() and not (path.is_file() or path.suffix == ".gdb"):
            raise OutputError("{path} is not a file. Choose another name.", path=path)
        if not self.is_geopackage:
            refuse_open([path])

    def _remove_drafts(self) -> None:
        for folder in filter(Path.is_dir, self._folder.glob("[0-9a-f]" * 8)):
            shutil.rmtree(folder, ignore_errors=True)


def refuse_open(files: Iterable[Path]) -> None:
    """Raises an `OSError` that names the first of them that is open."""
    for file in filter(is_open, files):
        reason = tr("{name} is open in QGIS or in another program", name=file.name)
        raise OSError(errno.EACCES, reason)


def is_open(file: Path) -> bool:
    """Whether Windows would refuse to rename it. It does so even when the name stays the same."""
    try:
        os.replace(file, file)
    except OSError as error:
        return isinstance(error, PermissionError)
    return False
