"""Outputs are made beside their targets, and take their places when the run has succeeded.

While a run writes `model.gpkg`, the folder `model.gpkg.writing` holds its lock and its drafts.
Nothing is ever undone, since the target is not touched until the drafts are whole.
"""

from __future__ import annotations

import errno
import os
import shutil
from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from uuid import uuid4

from qgis.PyQt.QtCore import QLockFile

from ..engine.errors import OutputError
from ..engine.messages import tr
from ..engine.tiles import checkpoint
from ..formats.files import marker_of
from .geopackages import is_shared, merged, replacing_tables
from .writing import unwritten

_SHAPEFILE = (".shp", ".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx")


class Target:
    """A file that one run has claimed, with the drafts that will replace it or tables of it."""

    def __init__(self, path: Path, title: str) -> None:
        self.path, self._title = path, title
        self.drafts: list[Path] = []
        self._is_geopackage = path.suffix.lower() == ".gpkg"
        self._folder = path.with_name(path.name + ".writing")
        self._lock = QLockFile(str(self._folder / "lock"))

    def claim(self) -> None:
        """Refuses a file that could not be replaced. A killed run's lock and drafts are cleared."""
        with self._named():
            if self.path.is_file() and not self.path.stat().st_mode & 0o222:
                raise PermissionError(errno.EACCES, tr("it is read-only"))
            if self.path.exists() and not (self.path.is_file() or self.path.suffix == ".gdb"):
                raise OutputError("{path} is not a file. Choose another name.", path=self.path)
            if not self._is_geopackage:
                _refuse_open([self.path])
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
        """Where to write. It has the target's name, in a folder that takes its sidecars too."""
        if self.drafts and not self._is_geopackage:
            return self.drafts[0]  # another table of the same file
        draft = self._folder / uuid4().hex[:8] / self.path.name
        with self._named():
            draft.parent.mkdir()
        self.drafts.append(draft)
        return draft

    def release(self) -> None:
        if self._lock.isLocked():
            self._remove_drafts()
            self._lock.unlock()
        with suppress(OSError):
            self._folder.rmdir()

    def prepare(self, drafts: list[Path], transactions: ExitStack, renames: ExitStack) -> None:
        """Does all that is slow or likely to fail. The last step is left on one of the stacks."""
        with self._named():
            draft = merged(drafts) if self._is_geopackage else drafts[0]
            if self._is_geopackage and (is_shared(self.path, draft) or _is_open(self.path)):
                transactions.enter_context(self._named())
                transactions.enter_context(replacing_tables(self.path, draft))
            else:
                renames.enter_context(self._renaming(draft))

    @contextmanager
    def _renaming(self, draft: Path) -> Iterator[None]:
        """On leaving with no error, the draft's files take their places."""
        made = [draft] if self._is_geopackage else sorted(draft.parent.iterdir())
        places = [self.path.with_name(file.name) for file in made]
        suffixes = _SHAPEFILE if self.path.suffix.lower() == ".shp" else ()
        outdated = [file for file in map(self.path.with_suffix, suffixes) if file not in places]
        _refuse_open([*made, *places, *outdated])
        yield
        with self._named():
            marker = marker_of(self.path)
            if len(made) > 1:  # no system renames several files at once
                marker.touch()
            for file, place in zip(made, places, strict=True):
                with suppress(OSError):
                    shutil.copymode(place, file)
                if file.is_dir() and place.is_dir():  # a format that is a folder
                    place.replace(draft.parent / uuid4().hex[:8])
                file.replace(place)
            for file in (*outdated, marker):
                file.unlink(missing_ok=True)

    @contextmanager
    def _named(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise unwritten(self._title, error.strerror or error) from None

    def _remove_drafts(self) -> None:
        for folder in filter(Path.is_dir, self._folder.glob("[0-9a-f]" * 8)):
            shutil.rmtree(folder, ignore_errors=True)


def publish(targets: Collection[Target], only: Collection[Path] | None = None) -> None:
    """Puts every draft in its place, or `only` some. No target changes until all are ready."""
    with ExitStack() as renames, ExitStack() as transactions:
        for target in targets:
            if drafts := [draft for draft in target.drafts if only is None or draft in only]:
                target.prepare(drafts, transactions, renames)
        checkpoint()


def _refuse_open(files: list[Path]) -> None:
    for file in filter(_is_open, files):
        raise OSError(tr("{name} is open in QGIS or in another program", name=file.name))


def _is_open(file: Path) -> bool:
    """Whether Windows would refuse to rename it. It does so even when the name stays the same."""
    try:
        os.replace(file, file)
    except OSError as error:
        return isinstance(error, PermissionError)
    return False
