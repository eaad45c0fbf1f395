"""Tables in text files: with any usual separator, in columns parted by spaces, or GeoEAS."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from ..engine.errors import InputError
from ..engine.messages import Log
from ..engine.tiles import checkpoint
from .cells import Cells, Packed
from .files import decode, in_utf8, truncated
from .headings import known_heading
from .sheets import HEAD, MOST_COLUMNS, as_table, find_headings, is_comment, is_number
from .table import Table

_SEPARATORS = "\t;|, "


def read_text(name: str, data: bytes, log: Log, encoding: str = "") -> Table:
    data = in_utf8(data).rstrip(b"\x1a\0")
    if not data.strip():
        raise InputError("The file is empty.")
    if b"\0" in data:
        raise InputError("This is not a text file. Save the table as a CSV or an Excel workbook.")
    if not data.isascii():
        data = decode(data, log, encoding).encode(errors="replace")
    head = list(islice(_lines(data), MOST_COLUMNS + HEAD))
    if count := _geoeas_columns(head):
        return _geoeas(name, data, head, count)
    stated = re.fullmatch(r'"?sep=(.)"?\s*', head[0], re.IGNORECASE) if head else None
    separator = stated[1] if stated and stated[1] in _SEPARATORS else _separator(head[: HEAD + 20])
    try:
        return as_table(name, _rows(_lines(data), separator), log)
    except csv.Error as error:
        raise InputError(
            "The file has a stray or unclosed quotation mark, so rows may be lost ({reason}). "
            "Correct it, or save it again from a spreadsheet.",
            reason=error,
        ) from None


def _lines(data: bytes) -> Iterator[str]:
    return io.TextIOWrapper(io.BytesIO(data), "utf-8")


def _rows(lines: Iterator[str], separator: str) -> Iterator[list[str]]:
    if separator != " ":
        return csv.reader(
            lines, delimiter=separator, skipinitialspace=separator != "\t", strict=True
        )
    return _aligned(
        csv.reader(
            (s.replace("\t", " ").strip() for s in lines),
            delimiter=" ",
            skipinitialspace=True,
            strict=True,
        )
    )


def _aligned(rows: Iterator[list[str]]) -> Iterator[list[str]]:
    """With only spaces between them, a blank cell would shift the others."""
    width = 0
    for number, row in enumerate(rows, 1):
        if (
            not is_comment(row)
            and (width or sum(map(is_number, row)) >= 3)
            and len(row) != width
            and any(map(is_number, row))
        ):
            if width:
                raise InputError(
                    "Line {line} has {found} values, and the ones before have {width}. With only "
                    "spaces between them, every cell needs a value. Save it as a CSV.",
                    line=number,
                    found=len(row),
                    width=width,
                )
            width = len(row)
        yield row


def _separator(head: list[str]) -> str:
    """The one that shows headings that we know, or any headings, or else most numbers."""

    def merit(separator: str) -> tuple[bool, bool, int]:
        rows: list[list[str]] = []
        with suppress(csv.Error):
            lines = (s.replace("\t", " ").strip() for s in head) if separator == " " else head
            rows += csv.reader(lines, delimiter=separator, skipinitialspace=separator != "\t")
        at = find_headings(rows)
        body = [row for row in rows[(at or 0) :] if len(row) > 1 and not is_comment(row)]
        numbers = sum(is_number(cell) for row in body for cell in row)
        headed = at is not None and len(rows[at]) > 1
        known = headed and sum(map(known_heading, rows[at or 0])) > 1
        return known, headed and (numbers > 0 or len(body) > 1), numbers // (1 + (separator == " "))

    return max(_SEPARATORS, key=merit)


def _geoeas_columns(head: list[str]) -> int:
    """0 unless there is a title, a count, that many names, and then numbers."""
    first = head[1].split() if len(head) > 2 else []
    count = int(first[0]) if first and re.fullmatch(r"\d{1,4}", first[0], re.ASCII) else 0
    names = [line.split() for line in head[2 : 2 + count]]
    row = next((line.replace(",", " ").split() for line in head[2 + count :] if line.strip()), None)
    named = len(names) == count and not any(all(map(is_number, words)) for words in names)
    return count if named and (row is None or len(row) <= count or all(map(is_number, row))) else 0


def _geoeas(name: str, data: bytes, head: list[str], count: int) -> Table:
    lines, chunks, total = islice(_lines(data), 2 + count, None), [], 0
    while some := list(islice(lines, max(200_000 // count, 1))):
        checkpoint()
        commas = some[0].count(",") == count - 1 and len(some[0].split()) != count
        rows = [
            words
            for line in some
            if (words := (line.replace(",", " ") if commas else line).split())
        ]
        if wrong := [k for k, row in enumerate(rows) if len(row) != count]:
            raise InputError(
                "Row {row} has {found} values, and the file names {count} columns.",
                row=total + wrong[0] + 1,
                found=len(rows[wrong[0]]),
                count=count,
            )
        total += len(rows)
        chunks += [["\0".join(cells) for cells in zip(*rows, strict=True)]] * bool(rows)
    if not total:
        raise truncated()
    columns: dict[str, Cells] = {}
    for number, (line, parts) in enumerate(
        zip(head[2:], zip(*chunks, strict=True), strict=False), 1
    ):
        heading = " ".join(line.split())
        while heading.casefold() in map(str.casefold, columns):
            heading += f"_{number}"
        # Fortran may write an exponent with a D.
        columns[heading] = Packed(re.sub(r"[dD](?=[+-]\d)", "e", "\0".join(parts)), total)
    return Table(name, columns, range(1, total + 1), preamble=[line.strip() for line in head[:2]])
