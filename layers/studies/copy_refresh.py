"""Brings a study's copies of its sources up to date, before its steps are run."""

from __future__ import annotations

from pathlib import Path

from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...study.records import Records
from ...study.study import DataFile, Study, items_of
from .digests import files_of
from .set_aside import set_aside
from .source_copies import take_copy
from .study_disk import StudyDisk


class CopyRefresh:
    """Copies each source that has changed, and notes that in the `records`.

    A copy that was edited by hand stops it, unless such edits may be set aside.
    """

    def __init__(self, disk: StudyDisk, records: Records, log: Log, *, may_set_aside: bool) -> None:
        self._disk = disk
        self._records = records
        self._log = log
        self._may_set_aside = may_set_aside

    def refresh(self, study: Study) -> None:
        """Refreshes the copies that the study's active steps read."""
        active = (step for step in study.steps if not study.is_waiting(step))
        values = (value for step in active for value in study.values(step).values())
        items = (item for value in values for item in items_of(value))
        for file in dict.fromkeys(item for item in items if isinstance(item, DataFile)):
            if self._disk.reads_its_copy(file):
                self._log.warn(
                    "The study has been moved, and {original} is not beside it. Its own copy is "
                    "used: {path}.",
                    original=file.original,
                    path=file.path,
                )
            elif file.original:
                self._refresh_one(file)

    def _refresh_one(self, file: DataFile) -> None:
        disk = self._disk
        wanted = disk.source_digest(file)
        copy = disk.content(file.path, file.table)
        if copy and copy.digest != wanted:
            self._spare(file, copy.digest)
        if copy is None or copy.digest != wanted:
            take_copy(disk.absolute(file.original), disk.absolute(file.path), file.table)
            copy = disk.content(file.path, file.table)
        self._records.copies[file.path] = copy.digest if copy else ""
        self._records.homes[file.path] = disk.home
        if copy is None or copy.digest != wanted:
            raise InputError(
                "{layer}: It changed or failed while it was being read.", layer=file.original
            )

    def _spare(self, file: DataFile, digest: str) -> None:
        """Sets aside a copy that is about to be replaced, if it may hold what nothing else does."""
        is_edited = self._records.copies.get(file.path, digest) != digest
        if is_edited and not self._may_set_aside:
            raise InputError(
                "{path} was edited, but it is only the study's copy of {original}. Make the edits "
                "in the original, and choose to set aside what was edited by hand.",
                path=file.path,
                original=self._disk.absolute(file.original),
            )
        # After a move, or with no records, the file at the original's path may be another one.
        if is_edited or self._records.homes.get(file.path) != self._disk.home:
            parts = files_of(self._disk.absolute(file.path))
            paths = [Path(file.path).with_name(part.name).as_posix() for part in parts]
            set_aside(self._disk.folder, paths, self._log)
