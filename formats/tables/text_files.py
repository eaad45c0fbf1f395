"""Tables in text files: with any usual separator, in columns parted by spaces, or GeoEAS."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import Any

from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.core.tile_runner import checkpoint
from ..decoding import WINDOWS, in_utf8
from ..files import truncated
from .cell_parsing import Cells, Packed
from .heading_row import HEAD, MOST_COLUMNS, as_table, find_headings, is_comment, is_number, is_unit
from .headings import known_heading
from .table import Table

_SEPARATORS = "\t;|, "


def read_text(name: str, data: bytes, log: Log, encoding: str = "") -> Table:
    """The table in a file's bytes. `encoding` is the code page that the user states, if any."""
    data = in_utf8(data, encoding or WINDOWS, log).rstrip(b"\x1a\0")
    if not data.strip():
        raise InputError("The file is empty.")
    if b"\0" in data:
        raise InputError(
            "This is not a text file, or is UTF-16 with no byte order mark. Save the table as a "
            "CSV in UTF-8, or as an Excel workbook."
        )
    head = list(islice(_lines(data), MOST_COLUMNS + HEAD))
    if count := _geoeas_columns(head):
        return _geoeas(name, data, head, count)
    separator = find_separator(head)
    try:
        rows = _rows(_lines(data), separator, quoted=b'"' in data)
        return as_table(name, _aligned(_rejoined(rows)) if separator == " " else rows, log)
    except csv.Error as error:
        raise stray_quote(error) from None


def stray_quote(error: csv.Error) -> InputError:
    return InputError(
        "The file has a stray or unclosed quotation mark, so rows may be lost ({reason}). "
        "Correct it, or save it again from a spreadsheet.",
        reason=error,
    )


def _lines(data: bytes) -> Iterator[str]:
    return io.TextIOWrapper(io.BytesIO(data), "utf-8")


def _rows(lines: Iterator[str], separator: str, *, quoted: bool) -> Iterator[list[str]]:
    if separator == " ":
        lines = (s.replace("\t", " ").strip() for s in lines)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator != "\t", strict=True)
    return unswallowed(reader, separator) if quoted else reader


def unswallowed(reader: Any, separator: str) -> Iterator[list[str]]:
    """A CSV reader's rows. A cell may run over several lines, but not over other rows."""
    done = reader.line_num
    for row in reader:
        for column, cell in enumerate(row if reader.line_num > done + 1 else ()):
            pieces = cell.replace("\n", separator).split(separator)
            if cell.count(separator) >= max(column, 2) and sum(map(is_number, pieces)) > 1:
                raise InputError(
                    "The quotation marks in lines {first} and {last} would make one cell of the "
                    "rows between them. Remove any ditto or inch marks, or save the file again "
                    "from a spreadsheet.",
                    first=done + 1,
                    last=reader.line_num,
                )
        done = reader.line_num
        yield row


def _rejoined(rows: Iterator[list[str]]) -> Iterator[list[str]]:
    """Spaces part a heading such as `Au (g/t)` too, which would shift those after it."""
    head = list(islice(rows, HEAD + 20))
    at = find_headings(head)
    below = [] if at is None else head[at + 1 :]
    first = next((row for row in below if any(map(is_number, row)) and not is_comment(row)), None)
    if at is None or first is None:
        return chain(head, rows)
    words = head[at]
    names = _with_units(words[words[0] == "#" and len(words) > len(first) :], bare=False)
    if len(names) > len(first):
        names = _with_units(names, bare=True)
    if len(names) != len(first):
        raise InputError(
            "It has {width} headings over {found} values. With only spaces between them, a "
            "heading must be one word, and every cell needs a value. Save it as a CSV.",
            width=len(words),
            found=len(first),
        )
    return (names if row == words else row for row in chain(head, rows))


def _with_units(words: list[str], *, bare: bool) -> list[str]:
    """Joins what is in brackets to the word before, and if `bare` any unit."""
    names = words[:1]
    for word in words[1:]:
        inside = re.search(r"[(\[][^)\]]*$", names[-1])
        if inside or word.startswith(("(", "[")) or (bare and is_unit(word)):
            names[-1] += f" {word}"
        else:
            names.append(word)
    return names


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


def find_separator(lines: Iterable[str]) -> str:
    """The one that is stated, or shows headings that we know, or any, or else most numbers."""
    head = list(islice(lines, HEAD + 20))
    stated = re.fullmatch(r'"?sep=(.)"?\s*', head[0], re.IGNORECASE) if head else None
    if stated and stated[1] in _SEPARATORS:
        return stated[1]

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
    return Table(
        name,
        columns,
        range(1, total + 1),
        preamble=[line.strip() for line in head[:2]],
        from_file=True,
    )
