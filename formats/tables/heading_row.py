"""From rows of text to a table: finds the headings, and leaves out what is not data."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise, repeat, zip_longest

from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, listing
from ...engine.core.tile_runner import checkpoint
from .cell_parsing import MISSING, Cells, Packed
from .headings import known_heading, length_unit_in
from .mrt_template import Template, is_template
from .table import Table

MOST_COLUMNS, HEAD = 2000, 100
"""`HEAD` is how many rows may come before the headings."""
_NUMBER = re.compile(r"'?[<>]? ?[+\-\u2212]?(?:\d[\d.,' \xa0\u202f]*|[.,]\d+)(?:[eE][+-]?\d+)?")
_UNIT = re.compile(
    r"[(\[]?(?:-*|=+|[cmk]?m|ft\.?|feet|met(?:er|re|ro)s?|pies|msnm|masl|%|pct|wt ?%|ppm|ppb"
    r"|g/t|gpt|opt|oz/s?t|deg(?:rees)?|grados|°|º|t/m[3³]|g/cm[3³]|g/cc|kg/m[3³]|kg|t|m[3³]|units?"
    r"|unidad(?:es)?|text|id|float|real|double|integer|character|calculated)[)\]]?",
    re.IGNORECASE,
)
_SUMMARIES = frozenset(
    f"{word}{colon}"
    for word in (
        "total",
        "totals",
        "totales",
        "totaux",
        "grand total",
        "subtotal",
        "average",
        "promedio",
        "média",
        "moyenne",
    )
    for colon in ("", ":")
)
"""The first cell of a row that a person has added under the data."""


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell.strip()))


def is_unit(cell: str) -> bool:
    return bool(_UNIT.fullmatch(cell))


def is_comment(row: Sequence[str]) -> bool:
    return bool(row) and bool(re.match(r"\s*#(?!N/A)", row[0]))


def find_headings(rows: Sequence[Sequence[str]]) -> int | None:
    """The row with most names that we know, and then most words. None if the table has none."""
    best, found = (0, 0), None
    for index, row in enumerate(rows[:HEAD]):
        cells = [cell.strip() for cell in row if cell.strip()]
        words = [cell for cell in cells if not is_number(cell)]
        known = sum(map(known_heading, words))
        if not is_comment(row) or known >= 3:
            plain = len(words) == len(cells) and 2 * len(cells) > _width(rows[index : index + 20])
            if (plain or (known >= 2 and 2 * len(words) > len(cells))) and (
                score := (known if known > 1 else 0, len(words))
            ) > best:
                best, found = score, index
    if (
        found is not None
        and not best[0]
        and any(sum(map(is_number, row)) > 1 for row in rows[:found] if not is_comment(row))
    ):
        return None
    return found


def _width(rows: Sequence[Sequence[str]]) -> int:
    return max((sum(bool(cell.strip()) for cell in row) for row in rows), default=0)


def as_table(name: str, rows: Iterable[list[str]], log: Log, *, ragged: bool = False) -> Table:
    """Rows are numbered from 1 under the headings. In a `ragged` sheet they may be short."""
    rest = iter(rows)
    head = list(islice(rest, HEAD + 20))
    if is_template(head):
        return _from_template(name, Template(head), chain(head, rest), ragged, log)
    at = find_headings(head)
    if at is None:
        start = next(
            (k for k, row in enumerate(head) if any(map(is_number, row)) and not is_comment(row)),
            len(head),
        )
        headings = [""] * max(map(len, head[start:]), default=0)
    else:
        start, headings = at + 1, [" ".join(cell.split()) for cell in head[at]]
        headings[0] = headings[0].lstrip("# ") if len(headings[0]) > 1 else headings[0]
        if joined := _two_rows(headings, head[start] if start < len(head) else []):
            log.info(
                "Its headings are in two rows, and are read as: {names}.",
                names=listing(filter(None, joined), 50),
            )
            start, headings = start + 1, joined
        elif at and not is_comment(head[at - 1]) and _width(head[at - 1 : at]) > 1:
            upper = chain(head[at - 1], repeat(""))  # cells that span both rows
            headings = [
                own or " ".join(up.split()) for own, up in zip(headings, upper, strict=False)
            ]
    if len(headings) > MOST_COLUMNS:
        raise InputError("It has over {limit:,} columns, which is the limit.", limit=MOST_COLUMNS)
    above = [" ".join(filter(None, row)).strip() for row in head[: start if at is None else at]]
    if title := list(filter(None, above)):
        log.info(
            "{count} lines above the table are skipped, from '{first}'.",
            count=len(title),
            first=title[0][:60],
        )
    skipped, units = 0, dict[str, str]()
    while (
        at is not None
        and start + skipped < len(head)
        and _describes(head[start + skipped], headings)
    ):
        for heading, cell in zip(headings, map(str.strip, head[start + skipped]), strict=False):
            if cell and is_unit(cell) and not length_unit_in(f"in {units.get(heading, '')}"):
                units[heading] = cell
        if said := listing((c for c in head[start + skipped] if c.strip()), 20):
            log.info(
                "This row under the headings is not data, and is skipped: {cells}.", cells=said
            )
        skipped += 1
    body = _Body(len(headings), None if at is None else head[at], ragged, log)
    columns = _named(headings, body.packed(chain(head[start + skipped :], rest), skipped), log)
    return Table(
        name, columns, body.numbers, preamble=title, unnamed=at is None, units=units, from_file=True
    )


def _from_template(
    name: str, template: Template, rows: Iterable[list[str]], ragged: bool, log: Log
) -> Table:
    log.info("It follows the MRT template: H1000 names its fields, and H1001 gives their units.")
    body = _Body(len(template.headings), template.headings, ragged, log)
    columns = _named(template.headings, body.packed(template.data(rows), 0), log)
    return Table(name, columns, body.numbers, units=template.units, from_file=True)


def _two_rows(upper: list[str], row: Sequence[str]) -> list[str] | None:
    """The headings, if one spans several in the row under it, as `Grades` over Au and Cu."""
    lower = [" ".join(cell.split()) for cell in row]
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    spans = any(all(a) and b[1] and not b[0] for a, b in pairwise(pairs))
    if not spans or any(map(is_number, lower)) or (lower[0] and not _describes(lower, upper)):
        return None
    joined, over = [], ""
    for top, low in pairs:
        over = top or over
        joined.append(low if known_heading(low) else f"{over} {low}".strip() if low else top)
    return joined


def _describes(row: Sequence[str], headings: Sequence[str]) -> bool:
    """Units, types, a rule, or one of Vulcan's three rows about its variables."""
    cells = [cell.strip() for cell in row if cell.strip()]
    if cells and re.match(r"variable (?:description|type|default)", cells[0], re.IGNORECASE):
        return True
    units = [cell for cell in cells if _UNIT.fullmatch(cell)]
    worded = [cell for cell in units if cell.casefold() not in MISSING]
    lengths = any(
        known_heading(heading) and is_unit(cell.strip()) and length_unit_in(f"in {cell}")
        for heading, cell in zip(headings, row, strict=False)
    )
    return not any(map(is_number, cells)) and (
        lengths or (2 * len(units) > len(cells) and (bool(worded) or len(units) == len(cells)))
    )


class _Body:
    def __init__(self, width: int, headings: list[str] | None, ragged: bool, log: Log) -> None:
        self._width, self._headings, self._ragged, self._log = width, headings, ragged, log
        self.numbers: list[int] = []
        self._blank = self._repeated = 0
        self._comments: list[int] = []
        self._short: list[int] = []
        self._summaries: list[int] = []
        self._has_places = sum(map(known_heading, headings or ())) > 1

    def packed(self, rows: Iterator[list[str]], done: int) -> list[Packed]:
        """The columns of the rows that are data. `done` is how many rows came before them."""
        chunks = [
            ["\0".join(cells) for cells in zip(*some, strict=True)]
            for some in self._read(rows, done)
        ]
        count = len(self.numbers)
        columns = [Packed("\0".join(parts), count) for parts in zip(*chunks, strict=True)]
        return columns or [Packed("", 0)] * self._width

    def _read(self, rows: Iterator[list[str]], done: int) -> Iterator[list[list[str]]]:
        while some := list(islice(rows, max(200_000 // (self._width + 1), 1))):
            checkpoint()
            numbers = range(done + 1, done + len(some) + 1)
            done += len(some)
            usual = set(map(len, some)) == {self._width} and self._headings not in some
            usual = usual and _SUMMARIES.isdisjoint(
                row[0].strip().casefold() for row in some if row
            )
            if usual and all(row and row[0].strip()[:1] not in "#" for row in some):
                self.numbers += numbers
            else:
                some = [
                    self._fitted(row, n)
                    for row, n in zip(some, numbers, strict=True)
                    if self._is_data(row, n)
                ]
            if some:
                yield some
        for count, message in (
            (self._blank, Message("{count:,} blank rows are skipped.", count=self._blank)),
            (
                self._repeated,
                Message("{count:,} repeats of the headings are skipped.", count=self._repeated),
            ),
            (
                self._comments,
                Message(
                    "These rows are comments, and are skipped: {rows}.",
                    rows=listing(self._comments),
                ),
            ),
        ):
            if count:
                self._log.add(message, False)
        if self._summaries:
            self._log.info(
                "These rows are totals, and are skipped: {rows}.", rows=listing(self._summaries)
            )
        if self._short:
            self._log.warn(
                "{count:,} rows have fewer cells than headings, and their last are taken as "
                "blank: {rows}. If a cell is missing from the middle, or the file is cut short, "
                "correct it.",
                count=len(self._short),
                rows=listing(self._short),
            )

    def _is_data(self, row: list[str], number: int) -> bool:
        filled = sum(bool(cell.strip()) for cell in row)
        if not filled:
            self._blank += 1
        elif row == self._headings:
            self._repeated += 1
        elif is_comment(row) and not any(map(is_number, row[1:])):
            self._comments.append(number)
        elif self._has_places and row[0].strip().casefold() in _SUMMARIES:
            self._summaries.append(number)
        else:
            self.numbers.append(number)
            return True
        return False

    def _fitted(self, row: list[str], number: int) -> list[str]:
        if any(cell.strip() for cell in row[self._width :]):
            raise InputError(
                "Row {row} has {found} cells under {width} headings, so its values would land in "
                "the wrong columns. Look for a decimal comma or an unquoted separator in it.",
                row=number,
                found=len(row),
                width=self._width,
            )
        if not self._ragged and any(
            map(str.strip, (self._headings or ["-"] * self._width)[len(row) :])
        ):
            self._short.append(number)
        return row[: self._width] + [""] * (self._width - len(row))


def _named(headings: list[str], columns: list[Packed], log: Log) -> dict[str, Cells]:
    named: dict[str, Cells] = {}
    taken: set[str] = set()
    for number, (heading, cells) in enumerate(zip(headings, columns, strict=True), 1):
        if heading or cells.text.strip("\0 "):
            name = heading or f"field_{number}"
            if name.casefold() in taken:
                if known_heading(name):
                    raise InputError("Two columns are called '{name}'. Rename one.", name=name)
                while name.casefold() in taken:
                    name += f"_{number}"
                log.warn(
                    "Two columns are called '{name}', so the second is '{new}'.",
                    name=heading,
                    new=name,
                )
            named[name] = cells
            taken.add(name.casefold())
    return named
