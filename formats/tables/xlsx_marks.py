"""What an Excel file holds beside the cells that GDAL gives: merges, formulas and types."""

from __future__ import annotations

import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ..xml_stream import PIECE, Ended, parse_pieces
from .heading_row import is_number
from .table import Table

_DAMAGE = (zipfile.BadZipFile, KeyError, OSError, zlib.error, EOFError, RuntimeError, ValueError)
_DOUBTFUL = re.compile(r"[+-]?[1-9]\d{0,2}\.\d{3}")
"""A number that may have a decimal point, or a dot between its thousands."""
_TEXT_TYPES = ("s", "str", "inlineStr")


@dataclass
class Marks:
    """The merges, formulas and formats of one sheet. A workbook that is not xlsx has none."""

    merged: dict[int, list[tuple[int, int]]] = field(default_factory=dict)
    """By first row, the column and the last row of each merged cell of several rows."""
    uncomputed: list[str] = field(default_factory=list)
    """The cells whose formulas have no stored result."""
    texts: set[str] | None = None
    """The text cells that look like 1.234, if they are known."""
    percentages: dict[int, list[int]] = field(default_factory=dict)
    """By row, the columns of the cells that are shown as percentages."""

    def check_and_log(self, log: Log) -> None:
        """Says how the marks bear on the cells. Formulas with no result are refused."""
        if self.uncomputed:
            raise InputError(
                "{count:,} formulas have no stored result. The first is in {cell}. Recalculate "
                "the workbook in a spreadsheet, and save it.",
                count=len(self.uncomputed),
                cell=self.uncomputed[0],
            )
        if self.percentages:
            log.info(
                "{count:,} cells are formatted as percentages, and are read as shown: 1.5% is 1.5.",
                count=sum(map(len, self.percentages.values())),
            )

    def filled(self, rows: Iterator[tuple[int, list[str]]], log: Log) -> Iterator[list[str]]:
        """Copies each merged cell's value into those of its rows that have numbers.

        Rows of headings have none. A percentage becomes the number that is shown.
        """
        spans: dict[int, tuple[str, int]] = {}
        count = 0
        for number, row in rows:
            for column in self.percentages.get(number, ()):
                with suppress(ValueError, IndexError):
                    row[column] = f"{100 * float(row[column]):.14g}"
            spans = {column: span for column, span in spans.items() if span[1] >= number}
            if spans and any(map(is_number, row)):
                for column, (cell, _) in spans.items():
                    count += row[column] != cell
                    row[column] = cell
            for column, last in self.merged.get(number, ()):
                if column < len(row):
                    spans[column] = row[column], last
            yield row
        if count:
            log.info("{count:,} merged cells take the value at their top.", count=count)

    def with_true_numbers(self, table: Table) -> Table:
        """Makes 1.234 a number, beside decimal commas. It is in doubt only if typed as text."""
        texts = self.texts
        if texts is None or not table.decimal_commas:
            return table

        def settled(cell: str) -> str | float:
            return float(cell) if _DOUBTFUL.fullmatch(cell) and cell not in texts else cell

        columns = {name: list(map(settled, cells)) for name, cells in table.columns.items()}
        return replace(table, columns=dict(columns))


def read_marks(path: Path, sheet: str) -> Marks:
    """The marks of one sheet. Whether the workbook can be read at all is for GDAL to say."""
    marks = Marks()
    with suppress(*_DAMAGE), zipfile.ZipFile(path) as archive:
        book = _Workbook(archive)
        reader = _SheetReader(marks, book.percentage_styles())
        book.parse(book.part(sheet), reader.ended)
        book.parse(book.related("sharedStrings"), reader.note_text)
        # Some libraries store 0 for every formula, and ask the spreadsheet to work them out.
        if book.recalculates and not reader.computed:
            marks.uncomputed += reader.zeros
        marks.texts = reader.texts
    return marks


class _Workbook:
    """The parts of the archive, and how they refer to each other."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._links = self._elements("xl/_rels/workbook.xml.rels", "Relationships/Relationship")
        self._sheets = self._elements("xl/workbook.xml", "sheets/sheet")
        settings = self._elements("xl/workbook.xml", "workbook/calcPr")
        self.recalculates = any(item.get("fullCalcOnLoad") in ("1", "true") for item in settings)

    def parse(self, part: str | None, ended: Ended) -> None:
        """Parses one file of the archive, if it is there."""
        if part in self._archive.namelist():
            with self._archive.open(str(part)) as file:
                parse_pieces(iter(lambda: file.read(PIECE), b""), ended)

    def part(self, sheet: str) -> str:
        """The file in the archive that holds a sheet."""
        key = {element["name"]: element["id"] for element in self._sheets}[sheet]
        return _target({link["Id"]: link for link in self._links}[key])

    def related(self, kind: str) -> str | None:
        """The file in the archive that holds the styles, or the shared strings."""
        links = (link for link in self._links if link.get("Type", "").endswith(f"/{kind}"))
        return next(map(_target, links), None)

    def percentage_styles(self) -> set[str]:
        """The numbers of the cell styles that show a hundred times the value."""
        formats = {"9", "10"}  # the built-in formats 0% and 0.00%
        for custom in self._elements(self.related("styles"), "numFmts/numFmt"):
            unquoted = re.sub(r'"[^"]*"|\\.', "", custom.get("formatCode", ""))
            if "%" in unquoted:
                formats.add(custom["numFmtId"])
        styles = self._elements(self.related("styles"), "cellXfs/xf")
        return {str(k) for k, style in enumerate(styles) if style.get("numFmtId") in formats}

    def _elements(self, part: str | None, place: str) -> list[dict[str, str]]:
        """The attributes, without prefixes, of each element that is at `parent/name`."""
        elements = []

        def ended(path: list[str], attributes: dict[str, str], text: str) -> None:
            if path[-2:] == place.split("/"):
                elements.append({key.rpartition(":")[2]: v for key, v in attributes.items()})

        self.parse(part, ended)
        return elements


def _target(link: dict[str, str]) -> str:
    target = link["Target"]
    return target[1:] if target.startswith("/") else f"xl/{target}"


class _SheetReader:
    """Fills a sheet's marks as its elements end. A row or a cell need not state its place."""

    def __init__(self, marks: Marks, percentage_styles: set[str]) -> None:
        self._marks = marks
        self._percentage_styles = percentage_styles
        self.texts = set[str]()
        """The text cells that look like 1.234."""
        self.zeros = list[str]()
        """The cells whose formulas have a result of 0."""
        self.computed = False
        """Whether any formula has another result."""
        self._row = 0
        self._column = -1
        self._percentages = list[int]()
        self._has_formula = False
        self._value = ""

    def ended(self, path: list[str], attributes: dict[str, str], text: str) -> None:
        name = path[-1]
        if name == "v":
            self._value = text.strip()
        elif name == "c":
            self._end_cell(attributes)
        elif name == "f":
            self._has_formula = path[-2] == "c"
        elif name == "row" and path[-2] == "sheetData":
            self._end_row(attributes)
        elif name == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            column, row = _place(first)
            self._marks.merged.setdefault(row, []).append((column, _place(last or first)[1]))
        else:
            self.note_text(path, attributes, text)

    def note_text(self, path: list[str], attributes: dict[str, str], text: str) -> None:
        if path[-1] == "t" and _DOUBTFUL.fullmatch(text.strip()):
            self.texts.add(text.strip())

    def _end_cell(self, attributes: dict[str, str]) -> None:
        reference = attributes.get("r")
        self._column = _place(reference)[0] if reference else self._column + 1
        is_text = attributes.get("t") in _TEXT_TYPES
        if self._value and not is_text and attributes.get("s", "0") in self._percentage_styles:
            self._percentages.append(self._column)
        if self._has_formula:
            self._end_formula(reference or f"R{self._row + 1}C{self._column + 1}", is_text)
        self._has_formula = False
        self._value = ""

    def _end_formula(self, reference: str, is_text: bool) -> None:
        if is_text and _DOUBTFUL.fullmatch(self._value):
            self.texts.add(self._value)
        if self._value == "0":
            self.zeros.append(reference)
        elif self._value or is_text:
            self.computed = True
        else:
            self._marks.uncomputed.append(reference)

    def _end_row(self, attributes: dict[str, str]) -> None:
        self._row = int(attributes.get("r", self._row + 1))
        if self._percentages:
            self._marks.percentages[self._row] = self._percentages
        self._percentages = []
        self._column = -1


def _place(reference: str) -> tuple[int, int]:
    """The column, from 0 for A, and the row of a cell such as B7."""
    letters = reference.rstrip("0123456789")
    column = 0
    for letter in letters[:3].upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return column - 1, int(reference[len(letters) :])
