"""The technical report: its first page, its sections, its appendix and its workbook's tables."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import datetime, timezone
from typing import NamedTuple

from ...engine.core.messages import listing, tr
from ...engine.core.tile_runner import checkpoint
from ...engine.core.units import unit_symbol
from ...study.stage_status import stages_of
from ...study.status import State, StudyStatus
from ...study.study import STATEMENT, VERSIONS, DataFile, items_of
from ...study.version import plugin_version
from ..common.page import Heading, Page
from ..common.tables import Table, number
from .document import Document
from .quoted_page import QuotedPage
from .sections import DATA, OTHER_STEPS, SECTIONS, Section, absence, add_step, steps_in
from .step_result import Results, StepResult
from .study_warnings import StudyWarnings

_DIGEST_SHOWN = 12


class Report(NamedTuple):
    """A page, and the sheets of its workbook by their names."""

    html: str
    sheets: dict[str, Table]


def technical_report(status: StudyStatus, files: Results) -> Report:
    """The report of a study as it now stands."""
    return _Writer(status, files).write()


class _Writer:
    def __init__(self, status: StudyStatus, files: Results) -> None:
        self._status = status
        self._files = files
        self._results = [StepResult(status.study, step, files) for step in status.steps.values()]
        stated = (result.page for result in self._results if result.step.id == STATEMENT)
        self._statement = next(stated, QuotedPage(""))
        heading = self._statement.kind or tr("No statement is up to date")
        kind = f"{tr('Technical report')} \N{MIDDLE DOT} {heading}"
        subtitle = self._statement.subtitle
        self._page = Page(kind, status.study.title, subtitle)
        warnings = (warning for result in self._results for warning in _warnings(result))
        tables = (out.table for result in self._results for out in result.outputs.values())
        to_print = StudyWarnings(warnings, filter(None, tables), status.study.grades)
        self._document = Document(self._page, to_print, self._length_unit())
        self._made = tr(
            "Made by OreKrige {version} on {date}, from the study '{name}'.",
            version=plugin_version(),
            date=datetime.now(timezone.utc).strftime("%Y-%m-%d %H:%M UTC"),
            name=status.study.title,
        )
        self._about = [kind, status.study.title, subtitle, self._made]
        """What the workbook's first sheet says."""
        self._on_first_page: set[str] = set()

    def write(self) -> Report:
        self._add_headline()
        self._add_scope()
        for place, section in enumerate(SECTIONS, 1):
            checkpoint()
            steps = steps_in(section, self._results)
            if steps or section is not OTHER_STEPS:
                self._page.section(f"{place}. {section.title}")
                self._add_section(section, steps)
        pieces = [self._statement.opening, *self._statement.sections]
        for signature in (found for piece in pieces for found in piece.every("signature")):
            self._page.signature(signature.texts("p"))
        self._add_appendix()
        return Report(self._page.html(self._made, "a4.css"), self._sheets())

    def _add_headline(self) -> None:
        """The statement's figures, with its notices and the warnings that bear on it."""
        warnings = self._document.warnings
        opening = self._statement.opening
        self._document.quote(opening.every("figures"))
        bearing: list[str] = []
        notices: list[str] = []
        for notice in opening.every("notice"):
            if cautions := notice.texts("li"):
                for caution in cautions:
                    bearing += warnings.matching(caution) or [caution]
            elif same := warnings.matching(text := "".join(notice.texts("p"))):
                bearing += same
            else:
                notices.append(text)
        self._add_notices([*notices, *self._disputes()])
        for result in self._results:
            record = result.status.current
            if record and (result.step.id == STATEMENT or record.edited_by_hand):
                bearing += record.warnings
        self._on_first_page = set(bearing)
        if points := warnings.take(bearing):
            self._page.notice(tr("These warnings bear on the figures above:"), points)
            self._about += points

    def _disputes(self) -> Iterator[str]:
        """Says so if the risk found the stated grades outside the range of their own blocks."""
        for result in self._results:
            record = result.status.current
            if record and (grades := record.figures.get("DISPUTED")):
                yield tr(
                    "The estimate and the simulation disagree. Against the P50 of the same blocks, "
                    "the stated grades are: {grades}. See the section on risk before you quote "
                    "either.",
                    grades=grades,
                )

    def _add_notices(self, texts: Sequence[str]) -> None:
        for text in texts:
            self._page.notice(text)
            self._about.append(text)

    def _add_scope(self) -> None:
        self._page.paragraph(
            tr(
                "This report follows the order of item 14 of NI 43-101. It states what was "
                "computed. It does not judge the sampling, the geology or the assumptions, which "
                "is for the person who signs it."
            )
        )
        stages = stages_of(self._status)
        if waiting := [stage.title for stage in stages if stage.state is State.WAITING]:
            self._page.paragraph(tr("Stages that were not run: {names}.", names=listing(waiting)))
        settled = (State.CURRENT, State.WAITING)
        if behind := [stage.title for stage in stages if stage.state not in settled]:
            notice = tr("Stages that failed or are out of date: {names}.", names=listing(behind))
            self._page.notice(notice)
            self._about.append(notice)
        self._page.paragraph(self._made)

    def _add_section(self, section: Section, steps: Sequence[StepResult]) -> None:
        if section is DATA:
            self._document.table(self._sources())
        elif not steps:
            self._page.paragraph(absence(section))
        for result in steps:
            add_step(self._document, section, result)
        raised = [warning for result in steps for warning in _warnings(result)]
        if points := self._document.warnings.take(raised):
            self._page.notice(tr("Warnings"), points)
            self._about += points
        if section.stages and self._on_first_page.intersection(raised):
            self._page.paragraph(tr("See also the warnings on the first page."))

    def _sources(self) -> Table:
        """The files that the steps read."""
        values = (value for result in self._results for value in result.values.values())
        items = (item for value in values for item in items_of(value))
        files = dict.fromkeys(item for item in items if isinstance(item, DataFile))
        headings = [Heading(tr("File"), text=True), Heading(tr("Checksum"), text=True)]
        table = Table(tr("Source files"), headings)
        for file in files:
            if not file.path.startswith(f"{VERSIONS}/"):
                name = f"{file.path} ({file.table})" if file.table else file.path
                table.add([name, self._files.digest(file)[:_DIGEST_SHOWN]])
        layers = (layer for result in self._results for layer in result.history.inputs.values())
        if crs := next(filter(None, (layer.get("crs") for layer in layers)), None):
            table.notes.append(f"{tr('CRS')}: {crs}")
        return table

    def _add_appendix(self) -> None:
        self._page.section(tr("Appendix: the steps"))
        self._page.paragraph(tr("A setting that is not listed has its default."))
        for result in self._results:
            if record := result.status.current:
                self._page.subsection(f"{result.title}: {result.wording.title}")
                when = record.time.replace("T", " ").replace("+00:00", " UTC")
                paths = dict.fromkeys(written.path for written in record.outputs.values())
                run = (tr("Run"), f"{when}. {listing(paths)}")
                self._page.facts([run, *result.settings()])

    def _sheets(self) -> dict[str, Table]:
        """Each printed table has its number in its sheet's name. The first sheet has the notes."""
        headings = [Heading(tr("Sheet"), text=True), Heading(tr("Notes"), text=True)]
        about = Table(tr("Notes"), headings)
        for line in self._about:
            about.add(["", line])
        sheets = {about.title: about}
        tables = [*self._document.tables, *self._document.unprinted, self._settings()]
        for place, table in enumerate(tables, 1):
            sheets[f"{place} {table.title}"] = table
            for line in (table.title, *table.notes):
                about.add([str(place), line])
        return sheets

    def _settings(self) -> Table:
        titles = (tr("Step"), tr("Parameter"), tr("Number"), tr("Text"))
        table = Table(tr("Settings"), [Heading(title) for title in titles])
        for result in self._results:
            given = result.given_values() if result.status.current else {}
            for name, value in given.items():
                wording = result.wording.parameters.get(name)
                for label, text in result.settings_of({name: value}):
                    is_choice = isinstance(value, bool) or (wording and wording.options)
                    if isinstance(value, int | float) and not is_choice:
                        table.add([result.title, label, number(value), ""])
                    else:
                        table.add([result.title, label, number(None), text])
        return table

    def _length_unit(self) -> str:
        """That of the blocks, if it is the metre or the foot."""
        grids = (result for result in self._results if result.step.algorithm == "createblockmodel")
        unit = next((row.get("unit") for grid in grids for row in grid.rows(most=1)), None)
        return unit_symbol(unit)


def _warnings(result: StepResult) -> list[str]:
    return result.status.current.warnings if result.status.current else []
