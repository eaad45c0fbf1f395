"""The report as it is written: a page, and the tables that also go into its workbook."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...engine.core.messages import tr
from ..common.page import Heading, Page
from ..common.tables import Cell, Table, number
from .quoted_page import Piece
from .step_result import Row
from .study_warnings import StudyWarnings


class Document:
    """Numbers the tables, and keeps each for the workbook."""

    def __init__(self, page: Page, warnings: StudyWarnings, length_unit: str) -> None:
        self.page = page
        self.warnings = warnings
        self.length_unit = length_unit
        self.tables: list[Table] = []
        """Those on the page, in the order of their numbers."""
        self.unprinted: list[Table] = []

    def table(self, table: Table) -> None:
        """Adds a table under its number and title, unless it has no rows."""
        if table.rows:
            self.tables.append(table)
            count = len(self.tables)
            self.page.subsection(tr("Table {number}. {title}", number=count, title=table.title))
            table.add_to(self.page)

    def attach(self, title: str, rows: Sequence[Row]) -> None:
        """Puts a step's table in the workbook alone, with its own columns and all its digits."""
        if rows:
            table = Table(title, [Heading(name) for name in rows[0]])
            for row in rows:
                table.add([_as_cell(value) for value in row.values()])
            self.unprinted.append(table)

    def quote(self, pieces: Iterable[Piece], title: str = "") -> None:
        """Adds pieces of a step's page. Any tables among them take this title."""
        for piece in pieces:
            match piece.kind:
                case "p":
                    self.page.paragraph(piece.text)
                case "h3":
                    self.page.subsection(piece.text)
                case "ol":
                    self.page.notes(piece.texts("li"))
                case "ul":
                    self.page.bullets(piece.texts("li"))
                case "dl":
                    self.page.facts(zip(piece.texts("dt"), piece.texts("dd"), strict=False))
                case "figures":
                    self.page.figures(zip(piece.texts("b"), piece.texts("span"), strict=False))
                case "figure":
                    self.page.chart(*piece.as_chart())
                case "scroll":
                    self.table(piece.as_table(title))
                case "notice":
                    self._quote_notice("".join(piece.texts("p")), piece.texts("li"))

    def quote_section(self, section: Piece, title: str = "") -> None:
        """Adds a section of a step's page under its heading, or else under `title`.

        The notes under its last table go with that table into the workbook.
        """
        title = section.text or title
        kinds = [part.kind for part in section.parts]
        if kinds and kinds[0] != "scroll":
            self.page.subsection(title)
        self.quote(section.parts, title)
        if "scroll" in kinds and self.tables:
            notes = [note for notes in section.every("ol") for note in notes.texts("li")]
            self.tables[-1] = replace(self.tables[-1], notes=notes)

    def _quote_notice(self, text: str, points: list[str]) -> None:
        """A notice that is also a warning stands for it, unless that is printed already."""
        same = self.warnings.matching(text)
        if not same or self.warnings.take(same):
            self.page.notice(text, points)


def _as_cell(value: object) -> Cell:
    return number(value) if value is None or isinstance(value, int | float) else str(value)
