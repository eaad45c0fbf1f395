"""Looks at a study's files, to tell its status. It changes none of them."""

from __future__ import annotations

import os
from pathlib import Path

from qgis.core import QgsApplication

from ...engine.core.errors import InputError
from ...study.recipe import RecipeStep
from ...study.records import Records, Written, read_records
from ...study.status import StudyStatus, short_hash
from ...study.study import DataFile, Study
from .digests import Content, content_of, is_table, stamp_of


def status_of(study: Study) -> StudyStatus:
    """How each step of a study stands. It may read large files, so keep it off the main thread."""
    records = read_records(study.folder)
    return StudyStatus(study, records, StudyDisk(study.folder, records))


class StudyDisk:
    """The files of the study in a folder. Tables' digests are remembered in its `records`."""

    def __init__(self, folder: Path, records: Records) -> None:
        self.folder = folder
        self._records = records
        self._sources: dict[DataFile, str] = {}

    @property
    def home(self) -> str:
        """A hash of where the folder is, which shows when the study has been moved."""
        return short_hash(os.path.realpath(self.folder))

    def content(self, path: str, table: str) -> Content | None:
        """What a file or a table now holds. The path is relative to the folder."""
        file = self.absolute(path)
        try:
            if not is_table(file, table):
                return content_of(file, table)
            key = f"{path}|{table}"
            stamp = stamp_of(file)
            known_stamp, *known = self._records.digests.get(key, [None])
            if stamp and known_stamp == stamp:
                return Content(*known)
            content = content_of(file, table)
        except OSError as error:
            raise InputError(
                "{path} cannot be read: {reason}.", path=file, reason=error.strerror
            ) from None
        if content:
            self._records.digests[key] = [stamp, *content]
        return content

    def absolute(self, path: str) -> Path:
        """Where a path that the study stores leads."""
        return Path(os.path.normpath(self.folder / path))

    def reads_its_copy(self, file: DataFile) -> bool:
        """Whether a copy stands in for its original, because the study was moved away from that."""
        has_moved = self._records.homes.get(file.path) != self.home
        return bool(file.original) and has_moved and not self.absolute(file.original).is_file()

    def source_digest(self, file: DataFile) -> str:
        """The hash of what a run would now read. It is found once, so a run sees one state."""
        if file not in self._sources:
            path = file.path if self.reads_its_copy(file) else file.original or file.path
            content = self.content(path, file.table)
            if content is None:
                raise InputError(
                    "{path} is missing. Put it back, or choose where it now is in the study dock.",
                    path=f"{self.absolute(path)} ({file.table})"
                    if file.table
                    else self.absolute(path),
                )
            self._sources[file] = content.digest
        return self._sources[file]

    def result_digest(self, written: Written) -> str | None:
        """The hash of what a result now holds, or None if it is gone."""
        content = self.content(written.path, written.table)
        return content.digest if content else None

    def label(self, step: RecipeStep, parameter: str) -> str:
        """What the dialog calls a parameter."""
        algorithm = QgsApplication.processingRegistry().algorithmById(step.algorithm_id)
        definition = algorithm.parameterDefinition(parameter) if algorithm else None
        return definition.description() if definition else parameter
