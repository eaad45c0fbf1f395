"""Keeps a study's technical report and its workbook in step with the study."""

from __future__ import annotations

from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication

from ...engine.core.errors import OutputError
from ...engine.core.messages import Log, tr
from ...layers.studies.step_results import read_last_step, read_rows
from ...layers.studies.study_disk import StudyDisk
from ...layers.write.draft_files import Target
from ...layers.write.failures import writing
from ...layers.write.replace_targets import swap_in
from ...layers.write.workbook import columns_of, write_workbook
from ...reports.common.page import with_notice
from ...reports.common.provenance import AlgorithmWording
from ...reports.common.tables import Table
from ...reports.technical.report import technical_report
from ...study.history import Step
from ...study.recipe import RecipeStep
from ...study.records import Written
from ...study.status import StudyStatus, short_hash
from ...study.study import REPORTS, DataFile
from ...study.version import plugin_version
from ..framework.run_history import wording_of

_MARK = "<!-- made from "
"""Starts the page's last line, which has a hash of the study as the page shows it."""


class StudyReport:
    """The two files of one study's report. The caller holds the study's lock.

    A failure to write them is only a warning, since the study's results are whole without them.
    """

    def __init__(self, status: StudyStatus, log: Log) -> None:
        self._status = status
        self._log = log
        self.page = status.study.folder / REPORTS / "technical-report.html"
        self.workbook = self.page.with_suffix(".xlsx")
        self._old_workbook = self.page.with_name("out-of-date-technical-report.xlsx")

    def mark_if_out_of_date(self) -> None:
        """Makes an earlier report say that it is not the study's, before a run that may not end."""
        html = self._read_page()
        if html.endswith(self._mark()):
            return
        try:
            if _MARK in html:
                notice = tr(
                    "This report is out of date. The study has changed since it was made, and no "
                    "run has finished since. Do not quote it."
                )
                self._publish(with_notice(html.rpartition(_MARK)[0], notice), None)
            with writing(self.workbook.name), suppress(FileNotFoundError):
                self.workbook.replace(self._old_workbook)
        except OutputError as error:
            self._log.add(error.message, True)

    def bring_up_to_date(self) -> bool:
        """Writes both files, unless they are current. Returns whether they now are."""
        if self._read_page().endswith(self._mark()) and self.workbook.is_file():
            return True
        try:
            with writing(self.page.name):
                html, tables = technical_report(self._status, _StudyFiles(self._status))
                self._publish(html + self._mark(), tables)
        except OutputError as error:
            self._log.add(error.message, True)
            return False
        with suppress(OSError):
            self._old_workbook.unlink(missing_ok=True)
        return True

    def _read_page(self) -> str:
        try:
            return self.page.read_text(encoding="utf-8", errors="replace")
        except OSError:
            return ""

    def _mark(self) -> str:
        content: list[object] = [plugin_version(), self._status.study.title]
        for name, status in self._status.steps.items():
            content.append([name, status.step.stage, status.state.name, status.fingerprint])
            if record := status.current:
                content += [record.time, [written.digest for written in record.outputs.values()]]
        return f"{_MARK}{short_hash(content)} -->\n"

    def _publish(self, html: str, tables: dict[str, Table] | None) -> None:
        """Replaces the page and, if there are tables, the workbook: both or neither."""
        paths = [self.page, self.workbook] if tables else [self.page]
        targets = [Target(path, path.name) for path in paths]
        with ExitStack() as claims, writing(self.page.name):
            self.page.parent.mkdir(exist_ok=True)
            for target in targets:
                claims.callback(target.release)
                target.claim()
            targets[0].new_draft().write_bytes(html.encode(errors="replace"))
            if tables:
                with writing(self.workbook.name):
                    sheets = {name: columns_of(table) for name, table in tables.items()}
                    write_workbook(targets[1].new_draft(), sheets)
            swap_in(targets)


class _StudyFiles:
    """The `Results` that the report reads."""

    def __init__(self, status: StudyStatus) -> None:
        self._folder: Path = status.study.folder
        self._disk = StudyDisk(self._folder, status.records)

    def rows(self, written: Written, most: int = -1) -> list[dict[str, Any]]:
        return read_rows(self._folder, written, most)

    def last_step(self, written: Written) -> Step:
        return read_last_step(self._folder, written)

    def text(self, written: Written) -> str:
        return (self._folder / written.path).read_text(encoding="utf-8", errors="replace")

    def digest(self, file: DataFile) -> str:
        content = self._disk.content(file.path, file.table)
        return content.digest if content else ""

    def wording(self, step: RecipeStep) -> AlgorithmWording:
        algorithm = QgsApplication.processingRegistry().algorithmById(step.algorithm_id)
        return wording_of(algorithm) if algorithm else AlgorithmWording(step.algorithm_id, {})
