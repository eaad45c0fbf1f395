"""A column of cells as what it holds: numbers, whole-number codes, or text."""

from __future__ import annotations

import re
from collections.abc import Collection

import numpy as np

from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, listing
from ...engine.core.units import GradeUnit
from .cell_parsing import Packed
from .grades import GradeRules, Grades, Negatives, has_negative_codes
from .headings import HOLE, LENGTH, NOT_A_GRADE, is_density, is_grade, spaced_words
from .table import Table

_CODE = re.compile(
    r"(?:code|codigo|rock|type|lit[ho]\w*|zon[ae]|dom(?:a|i)\w*|class|clase|categ\w*"
    r"|\b(?:id|no|num|number|tag|pit|vein|veta|lode|seam|stope|phase|fase|stage))(?: ?\d+)?$"
)
_ANALYTE = re.compile(
    r"(?:al|as|b|ba|be|bi|c|ca|cd|ce|cr|cs|f|ga|ge|hg|k|la|mg|mn|na|nb|nd|p|rb|re|s|sb|sc|se|si|sr"
    r"|ta|te|th|ti|tl|u|v|w|y|zr|loi|[a-z]{1,2}\d?o\d?)(?![a-z\d])"
)
_NO_RESULT = re.compile(r"[<>#].*|b?[dl][dl]l?|b?lo[dqr]|tr(?:ace|azas?)?|\*+|x", re.IGNORECASE)
_PADDED = re.compile(r"\0 *-?(?:0\d|\d{16})\d* *(?=\0)")
_SERIAL = re.compile(r"\0 *(?:\d\d+[eE]\d+|\d[eE]0\d+) *(?=\0)")
_POWER = re.compile(r"\0 *\d+[eE](?![23]\d *\0)\d+ *(?=\0)")


def holds_numbers(table: Table, heading: str) -> bool:
    """The one rule for a column's type: numbers, unless that would spoil names or codes."""
    if HOLE.is_named_by(heading):
        return False
    try:
        cells = table.parse(heading)
    except InputError:  # ambiguous numbers, which are refused only if the column is wanted
        return not _is_code(heading)
    numbers = cells.values[~np.isnan(cells.values)]
    words = table.names(heading)[cells.unreadable] if cells.unreadable.any() else np.empty(0)
    distinct, whole = set(map(str, words)), not (numbers % 1).any()
    if not len(numbers) or (len(numbers) < len(words) and (whole or len(distinct) > 3)):
        return False
    if _is_code(heading):
        return not (
            distinct or _respelt(table, heading, _PADDED, _POWER) or _merges(table, heading)
        )
    if _is_measure(heading):
        return True
    limits = cells.below.any() or cells.above.any()
    if whole and not (limits or all(map(_NO_RESULT.fullmatch, distinct))):
        return False
    return not (whole and _respelt(table, heading, _PADDED, _SERIAL))


def _is_code(heading: str) -> bool:
    if NOT_A_GRADE.candidates([heading]):
        return not LENGTH.candidates([heading])
    words = spaced_words(heading)
    estimate = words.endswith(("id", "id2", "id3")) and is_grade(heading)  # by inverse distance
    return bool(_CODE.search(words)) and not estimate


def _is_measure(heading: str) -> bool:
    named = is_grade(heading) or is_density(heading) or GradeUnit.in_name(heading)
    return bool(named or _ANALYTE.match(heading.casefold()) or LENGTH.candidates([heading]))


def _respelt(table: Table, heading: str, *patterns: re.Pattern[str]) -> bool:
    """Whether any cell is one such as 007 or 21E001, or has more digits than a number keeps."""
    cells = table.columns[heading]
    if isinstance(cells, np.ndarray):
        return False
    text = cells.text if isinstance(cells, Packed) else "\0".join(table.names(heading))
    return any(pattern.search(f"\0{text}\0") for pattern in patterns)


def _merges(table: Table, heading: str) -> bool:
    """Whether two codes, such as 1.1 and 1.10, are one number."""
    values = table.parse(heading).values
    parted = values % 1 > 0
    return bool(parted.any()) and len(set(table.names(heading)[parted])) > len(set(values[parted]))


def typed(table: Table, heading: str, log: Log, texts: Collection[str] = ()) -> np.ndarray:
    """As numbers or as text. `texts` is the headings that the user wants as text."""
    if heading in texts:
        return table.names(heading)
    if holds_numbers(table, heading):
        return read_numbers(table, heading, log)
    names = table.names(heading)
    if not set(names.tolist()) - {"", "-"}:
        return np.full(len(names), np.nan)
    log.about(table.name).info("Read as text: {names}.", names=heading)
    return names


def read_numbers(table: Table, heading: str, log: Log) -> np.ndarray:
    """Negative ones are kept, as in scores and residuals, unless they are an assay's codes."""
    said, cells = log.about(table.cite(heading)), table.parse(heading)
    coded = has_negative_codes(cells.values, heading)
    with about(table.name):
        read = GradeRules(Negatives.BY_VALUE if coded else Negatives.KEEP).apply(
            cells, said, heading, table.units.get(heading, "")
        )
    refuse_wrong_unit(table, heading, read)
    if read.impossible.any():
        at = int(read.impossible.argmax())
        said.warn(
            "{count:,} values are a code or more than the whole rock, and are taken as missing. "
            "The first is {value:g}, in row {row}.",
            count=int(read.impossible.sum()),
            value=cells.values[at],
            row=table.rows[at],
        )
    if read.refused.any():
        said.warn(
            "{count:,} negative values are taken as codes for no value: {values}.",
            count=int(read.refused.sum()),
            values=listing(f"{code:g}" for code in np.unique(cells.values[read.refused])),
        )
    if (unreadable := read.unreadable & np.isnan(read.values)).any():
        at = int(unreadable.argmax())
        said.warn(
            "{count:,} values are not numbers, and are taken as missing. The first is '{cell}', in "
            "row {row}.",
            count=int(unreadable.sum()),
            cell=table.columns[heading][at],
            row=table.rows[at],
        )
    return read.values


def refuse_wrong_unit(table: Table, heading: str, read: Grades) -> None:
    """A few impossible grades are codes or slips. Many different ones are in another unit."""
    impossible = table.parse(heading).values[read.impossible]
    if len(np.unique(impossible)) > 2 and len(impossible) > 0.05 * np.isfinite(read.values).sum():
        raise InputError(
            "{column}: {count:,} values, up to {most:g}, are more than the whole rock in the unit "
            "that it states. Correct the unit, or the values.",
            column=table.cite(heading),
            count=len(impossible),
            most=impossible.max(),
        )


def likeliest_grade(columns: Columns) -> str | None:
    """The field to colour an imported layer by."""
    numbers = [name for name, values in columns.items() if values.dtype.kind == "f"]
    decimals = (name for name in numbers if (columns[name] % 1 > 0).any())
    return next(filter(is_grade, numbers), None) or next(decimals, None)
