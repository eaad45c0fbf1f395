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

from ..engine.messages import Log
from ..engine.tiles import checkpoint
from .sheets import is_number
from .table import Table

_DAMAGE = (zipfile.BadZipFile, KeyError, OSError, zlib.error, EOFError, RuntimeError, ValueError)
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_FORMULA = re.compile(rb"<c ([^<>]*)>\s*<f\b(?:[^<>]*/>|[^<]*</f>)\s*(?:<v>([^<]*))?")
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
    percentages: bool = False

    def tell(self, log: Log) -> None:
        if self.percentages:
            log.warn(
                "The workbook has cells formatted as percentages. One that shows 1.5% is read "
                "as 0.015."
            )
        if self.uncomputed:
            log.warn(
                "{count:,} formulas have no stored result, and are read as blank or 0. The first "
                "is in {cell}. Recalculate the workbook in a spreadsheet, and save it.",
                count=len(self.uncomputed),
                cell=self.uncomputed[0],
            )

    def filled(self, rows: Iterator[tuple[int, list[str]]], log: Log) -> Iterator[list[str]]:
        """A merged cell's value goes into each of its rows that has numbers: not headings."""
        spans: dict[int, tuple[str, int]] = {}
        count = 0
        for number, row in rows:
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
        with suppress(KeyError):
            marks.percentages = _has_percentages(_start(archive, "xl/styles.xml"))
        texts, zeros, computed = set[bytes](), list[str](), False
        for piece in _pieces(archive, _part(archive, sheet), b"</row>"):
            texts.update(_DOUBTFUL_TEXT.findall(piece))
            for letters, first, last in _MERGE.findall(piece):
                column = sum((c - 64) * 26**k for k, c in enumerate(reversed(letters))) - 1
                marks.merged.setdefault(int(first), []).append((column, int(last)))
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


def _has_percentages(styles: bytes) -> bool:
    custom = re.findall(rb'<numFmt numFmtId="(\d+)" formatCode="[0#.,]*%', styles)
    used = re.findall(
        rb'numFmtId="(\d+)"', styles.partition(b"<cellXfs")[2].partition(b"</cellXfs")[0]
    )
    return bool({b"9", b"10", *custom} & set(used))
