"""The study that is open in this window: its status as it changes, its saves and its runs."""

from __future__ import annotations

from collections.abc import Mapping
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

from qgis.PyQt.QtCore import QFileSystemWatcher, QObject, QTimer, pyqtSignal

from ...layers.studies.running_status import status_during_run
from ...layers.studies.source_changes import source_path
from ...layers.studies.statement_totals import StatementTotal, statement_total
from ...layers.studies.study_disk import status_of
from ...study.records import RECORDS_FILE
from ...study.status import StudyStatus
from ...study.study import Study
from ...study.study_file import data_files, read_study, save_study
from ..algorithm_task import AlgorithmTask
from ..background import Background

_PAUSE_MS = 250  # so that several changes in a row cause one reading
_TICK_MS = 300  # between looks at a run


class HandEdits(IntEnum):
    """The options of 'Run study' for a result that was edited by hand."""

    ASK = 0
    KEEP = 1
    SET_ASIDE = 2


class _Reading(NamedTuple):
    status: StudyStatus
    total: StatementTotal | None


class StudySession(QObject):  # type: ignore[misc]
    """Follows one study's files. It writes only when it is told to save or to run."""

    changed = pyqtSignal()
    progressed = pyqtSignal(float)
    run_ended = pyqtSignal(bool)
    """Whether the run succeeded."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.path: Path | None = None
        self.status: StudyStatus | None = None
        """None while it is not known: after a change, or if the study cannot be read."""
        self.total: StatementTotal | None = None
        self.unreadable = ""
        """Why the study cannot be read."""
        self.run_error = ""
        self._task: AlgorithmTask | None = None
        self._before_run: StudyStatus | None = None
        self._records_seen = 0
        self._background = Background(self)
        self._background.failed.connect(self._cannot_read)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS, timeout=self._read)
        self._tick = QTimer(self, interval=_TICK_MS, timeout=self._look_at_run)
        self._files = QFileSystemWatcher(self)
        self._files.fileChanged.connect(self.refresh_soon)

    @property
    def is_running(self) -> bool:
        return self._task is not None

    @property
    def working(self) -> bool:
        return self.is_running or self._background.working or bool(self._pause.isActive())

    def open(self, path: Path | None) -> None:
        """Follows the study that has this file, or none."""
        self._stop()
        self.path = path
        self.run_error = ""
        self._read_afresh()

    def shut(self) -> None:
        self._stop()
        self.path = None
        self._background.close()

    def refresh_soon(self, *_: object) -> None:
        if self.path and not self.is_running:
            self._pause.start()

    def save(self, study: Study) -> Study:
        """Saves a changed study, unless another window has changed it meanwhile.

        A run of the study as it was is cancelled. The next run goes on from where that stopped.
        """
        saved = save_study(study)
        if saved.path == self.path:
            self.cancel()
            self._before_run = None
            self.run_error = ""
            self._read_afresh()
        return saved

    def update(self, hand_edits: HandEdits = HandEdits.ASK) -> None:
        """Brings the study up to date, in the background."""
        self.run("runstudy", {"HAND_EDITS": int(hand_edits)})

    def run(self, algorithm: str, values: Mapping[str, object]) -> None:
        """Runs an algorithm that takes the study, in the background."""
        if self.is_running or self.status is None:
            return
        self._pause.stop()
        self._background.cancel()
        self.run_error = ""
        self._before_run = self.status
        self._task = AlgorithmTask(algorithm, {"STUDY": str(self.path), **values}, self._ended)
        self._tick.start()
        self.progressed.emit(0)
        self.changed.emit()

    def cancel(self) -> None:
        if self._task:
            self._task.cancel()

    def _stop(self) -> None:
        if self._task:
            self._task.abandon()
        self._task = None
        self._tick.stop()
        self._pause.stop()
        self._background.cancel()
        self._watch([])

    def _ended(self, has_succeeded: bool, error: str) -> None:
        self._task = None
        self._tick.stop()
        self.run_error = error
        self.run_ended.emit(has_succeeded)
        self._read_afresh()

    def _read_afresh(self) -> None:
        """Drops the status, which no longer holds, and reads it again."""
        self.status = None
        self.total = None
        self.unreadable = ""
        self._background.cancel()
        self._read()
        self.changed.emit()

    def _read(self) -> None:
        path = self.path
        if path and not self.is_running:
            self._background.start(lambda: _with_total(status_of(read_study(path))), self._use)

    def _look_at_run(self) -> None:
        before = self._before_run
        if self._task is None or before is None:
            return
        self.progressed.emit(self._task.percent)
        records = before.study.folder / RECORDS_FILE
        saved = records.stat().st_mtime_ns if records.is_file() else 0
        if saved != self._records_seen and not self._background.working:
            self._records_seen = saved
            self._background.start(lambda: _with_total(status_during_run(before)), self._use)

    def _use(self, reading: _Reading) -> None:
        if self.status and _standing(self.status) != _standing(reading.status):
            self.run_error = ""  # its cause may have been mended
        self.status, self.total = reading
        self.unreadable = ""
        self._watch([] if self.is_running else _files_of(reading.status))
        self.changed.emit()

    def _cannot_read(self, reason: str) -> None:
        self.status = None
        self.total = None
        self.unreadable = reason
        self._watch([self.path] if self.path else [])
        self.changed.emit()

    def _watch(self, files: list[Path]) -> None:
        """Watches these files. One that was replaced has to be named again."""
        if watched := self._files.files():
            self._files.removePaths(watched)
        if present := {str(file) for file in files if file.is_file()}:
            self._files.addPaths(present)


def _with_total(status: StudyStatus) -> _Reading:
    return _Reading(status, statement_total(status))


def _standing(status: StudyStatus) -> list[object]:
    return [(step.state, step.fingerprint) for step in status.steps.values()]


def _files_of(status: StudyStatus) -> list[Path]:
    study = status.study
    runs = status.records.steps.values()
    results = (study.folder / written.path for run in runs for written in run.outputs.values())
    sources = (source_path(study, file) for file in data_files(study))
    return [study.path, study.folder / RECORDS_FILE, *results, *sources]
