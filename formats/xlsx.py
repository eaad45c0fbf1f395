"""What an Excel file holds beside the cells that GDAL gives: merges, formulas and types."""

from __future__ import annotations

import html
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..engine.errors import InputError
from ..engine.messages import Log
from ..engine.tiles import checkpoint
from .sheets import is_number
from .table import Table

_DAMAGE = (zipfile.BadZipFile, KeyError, OSError, zlib.error, EOFError, RuntimeError, ValueError)
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_FORMULA = re.compile(rb"<c ([^<>]*)>\s*<f\b(?:[^<>]*/>|[^<]*</f>)\s*(?:<v>([^<]*))?")
_STYLED = re.compile(
    rb'<(?:\w+:)?c(?=[^<>]* r="([A-Z]{1,3})(\d{1,7})")(?=[^<>]* s="(\d+)")'
    rb'(?![^<>]* t="(?:s|str|inlineStr)") [^<>]*(?<!/)>'
)
_DOUBTFUL = r"[+-]?[1-9]\d{0,2}\.\d{3}"
_DOUBTFUL_TEXT = re.compile(rb"<t(?: [^<>]*)?>\s*(%b)\s*<" % _DOUBTFUL.encode())


@dataclass
class Marks:
    """Of one sheet. Another kind of workbook has none."""

    merged: dict[int, list[tuple[int, int]]] = field(default_factory=dict)
    """By first row, the column and the last row of each merged cell of several rows."""
    uncomputed: list[str] = field(default_factory=list)
    """The cells whose formulas have no stored result."""
    texts: set[str] | None = None
    """The text cells that look like 1.234, if they are known."""
    percentages: dict[int, list[int]] = field(default_factory=dict)
    """By row, the columns of the cells that are shown as percentages."""

    def tell(self, log: Log) -> None:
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
        """A merged cell's value goes into each of its rows that has numbers: not headings.

        A percentage becomes the number that is shown.
        """
        spans: dict[int, tuple[str, int]] = {}
        count = 0
        for number, row in rows:
            for column in self.percentages.get(number, ()):
                with suppress(ValueError, IndexError):
                    row[column] = f"{100 * float(row[column]):.14g}"
            spans = {column: span for column, span in spans.items() if span[1] >= number}
            for column, (cell, _) in spans.items() if spans and any(map(is_number, row)) else ():
                count += row[column] != cell
                row[column] = cell
            for column, last in self.merged.get(number, ()):
                if column < len(row):
                    spans[column] = row[column], last
            yield row
        if count:
            log.info("{count:,} merged cells take the value at their top.", count=count)

    def with_true_numbers(self, table: Table) -> Table:
        """Beside decimal commas, 1.234 is in doubt only if it was typed as text."""
        texts, doubtful = self.texts, re.compile(_DOUBTFUL).fullmatch
        if texts is None or not table.decimal_commas:
            return table
        columns = {
            name: [float(c) if doubtful(c) and c not in texts else c for c in cells]
            for name, cells in table.columns.items()
        }
        return replace(table, columns=dict(columns))


def read_marks(path: Path, sheet: str) -> Marks:
    marks = Marks()
    with suppress(*_DAMAGE), zipfile.ZipFile(path) as archive:
        percent = set[bytes]()
        with suppress(KeyError):
            percent = _percentage_styles(_start(archive, "xl/styles.xml"))
        texts, zeros, computed = set[bytes](), list[str](), False
        for piece in _pieces(archive, _part(archive, sheet), b"</row>"):
            texts.update(_DOUBTFUL_TEXT.findall(piece))
            for letters, first, last in _MERGE.findall(piece):
                marks.merged.setdefault(int(first), []).append((_column(letters), int(last)))
            for letters, row, style in _STYLED.findall(piece) if percent else ():
                if style in percent:
                    marks.percentages.setdefault(int(row), []).append(_column(letters))
            for attributes, value in _FORMULA.findall(piece) if b"<f" in piece else ():
                if b't="str"' in attributes and re.fullmatch(_DOUBTFUL.encode(), value):
                    texts.add(value)
                if value == b"0":
                    zeros.append(_attribute(attributes, b"r"))
                elif value or b't="str"' in attributes:
                    computed = True
                else:
                    marks.uncomputed.append(_attribute(attributes, b"r"))
        # Some libraries store 0 for every formula, and ask the spreadsheet to work them out.
        if not computed and b'fullCalcOnLoad="1"' in _start(archive, "xl/workbook.xml"):
            marks.uncomputed += zeros
        if "xl/sharedStrings.xml" in archive.namelist():
            for piece in _pieces(archive, "xl/sharedStrings.xml", b"</si>"):
                texts.update(_DOUBTFUL_TEXT.findall(piece))
        marks.texts = {text.decode() for text in texts}
    return marks


def _start(archive: zipfile.ZipFile, name: str) -> bytes:
    with archive.open(name) as file:
        return file.read(10_000_000)


def _pieces(archive: zipfile.ZipFile, name: str, end: bytes) -> Iterator[bytes]:
    """A few megabytes at a time, each ending with a whole element."""
    rest = b""
    with archive.open(name) as file:
        while some := file.read(2**22):
            checkpoint()
            whole, mark, rest = (rest + some).rpartition(end)
            yield whole + mark
    yield rest


def _attribute(tag: bytes, name: bytes) -> str:
    found = re.search(rb"(?:^|[\s:])%b=\"([^\"]*)\"" % name, tag)
    return html.unescape(found[1].decode()) if found else ""


def _part(archive: zipfile.ZipFile, sheet: str) -> str:
    """The file in the archive that holds a sheet."""
    sheets = re.findall(rb"<(?:\w+:)?sheet [^<]*", _start(archive, "xl/workbook.xml"))
    links = re.findall(rb"<Relationship [^<]*", _start(archive, "xl/_rels/workbook.xml.rels"))
    key = {_attribute(tag, b"name"): _attribute(tag, b"id") for tag in sheets}[sheet]
    target = {_attribute(tag, b"Id"): _attribute(tag, b"Target") for tag in links}[key]
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _column(letters: bytes) -> int:
    """From 0 for A."""
    return sum((code - 64) * int(26**k) for k, code in enumerate(reversed(letters))) - 1


def _percentage_styles(styles: bytes) -> set[bytes]:
    """The numbers of the cell styles that show a hundred times the value."""
    formats = {"9", "10"}
    for tag in re.findall(rb"<(?:\w+:)?numFmt [^<]*", styles):
        if "%" in re.sub(r'"[^"]*"|\\.', "", _attribute(tag, b"formatCode")):
            formats.add(_attribute(tag, b"numFmtId"))
    listed = styles.partition(b"cellXfs")[2].partition(b"cellXfs")[0]
    tags = re.findall(rb"<(?:\w+:)?xf\b[^<]*", listed)
    return {b"%d" % k for k, tag in enumerate(tags) if _attribute(tag, b"numFmtId") in formats}
