"""Decides whether a column holds numbers or text, and reads it as that."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping

import numpy as np

from ...engine.core.arrays import labels
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, listing
from ...engine.core.units import GradeUnit
from .grades import GradeRules, Grades, Negatives, has_negative_codes
from .headings import HOLE, LENGTH, NOT_A_GRADE, is_density, is_grade, spaced_words
from .packed_cells import Packed
from .table import Table

_CODE_HEADING = re.compile(
    r"(?:code|codigo|rock|type|lit[ho]\w*|zon[ae]|dom(?:a|i)\w*|class|clase|categ\w*"
    r"|\b(?:id|no|num|number|tag|pit|vein|veta|lode|seam|stope|phase|fase|stage))(?: ?\d+)?$"
)
_ANALYTE_HEADING = re.compile(
    r"(?:al|as|b|ba|be|bi|c|ca|cd|ce|cr|cs|f|ga|ge|hg|k|la|mg|mn|na|nb|nd|p|rb|re|s|sb|sc|se|si|sr"
    r"|ta|te|th|ti|tl|u|v|w|y|zr|loi|[a-z]{1,2}\d?o\d?)(?![a-z\d])"
)
_NO_RESULT = re.compile(r"[<>#].*|b?[dl][dl]l?|b?lo[dqr]|tr(?:ace|azas?)?|\*+|x", re.IGNORECASE)
# Names that would be spoilt as numbers: 007, 21E001 and 3E5. These search a packed column.
_PADDED = re.compile(r"\0 *-?(?:0\d|\d{16})\d* *(?=\0)")
_SERIAL = re.compile(r"\0 *(?:\d\d+[eE]\d+|\d[eE]0\d+) *(?=\0)")
_POWER = re.compile(r"\0 *\d+[eE](?![23]\d *\0)\d+ *(?=\0)")


def holds_numbers(table: Table, heading: str) -> bool:
    """Whether a column is read as numbers. It is, unless that would spoil names or codes."""
    if HOLE.is_named_by(heading):
        return False
    try:
        cells = table.parse(heading)
    except InputError:  # ambiguous numbers, which are refused only if the column is wanted
        return not _is_code(heading)
    numbers = cells.values[~np.isnan(cells.values)]
    words = table.names(heading)[cells.unreadable] if cells.unreadable.any() else labels([])
    distinct_words = set(words.tolist())
    are_whole = bool((numbers == np.floor(numbers)).all())
    if not len(numbers) or (len(numbers) < len(words) and (are_whole or len(distinct_words) > 3)):
        return False
    if _is_code(heading):
        is_spoilt = distinct_words or _has_cell_like(table, heading, _PADDED, _POWER)
        return not (is_spoilt or _merges_codes(table, heading))
    if _is_measure(heading):
        return True
    has_limits = cells.below.any() or cells.above.any()
    if are_whole and not (has_limits or all(map(_NO_RESULT.fullmatch, distinct_words))):
        return False
    return not (are_whole and _has_cell_like(table, heading, _PADDED, _SERIAL))


def _is_code(heading: str) -> bool:
    """Whether a heading names a code, such as a rock type or a sample number."""
    if NOT_A_GRADE.candidates([heading]):
        return not LENGTH.candidates([heading])
    words = spaced_words(heading)
    estimate = words.endswith(("id", "id2", "id3")) and is_grade(heading)  # by inverse distance
    return bool(_CODE_HEADING.search(words)) and not estimate


def _is_measure(heading: str) -> bool:
    """Whether a heading names a grade, a density or a length."""
    named = is_grade(heading) or is_density(heading) or GradeUnit.in_name(heading)
    return bool(named or _ANALYTE_HEADING.match(heading.casefold()) or LENGTH.candidates([heading]))


def _has_cell_like(table: Table, heading: str, *patterns: re.Pattern[str]) -> bool:
    """Whether any cell is one such as 007 or 21E001, or has more digits than a number keeps."""
    cells = table.columns[heading]
    if isinstance(cells, np.ndarray):
        return False
    packed = cells if isinstance(cells, Packed) else Packed.of(table.names(heading).tolist())
    return any(packed.each_piece(lambda text: any(pattern.search(text) for pattern in patterns)))


def _merges_codes(table: Table, heading: str) -> bool:
    """Whether two codes, such as 1.1 and 1.10, are one number."""
    values = table.parse(heading).values
    decimal = values % 1 > 0
    return bool(decimal.any()) and len(set(table.names(heading)[decimal])) > len(
        set(values[decimal])
    )


def read_column(table: Table, heading: str, log: Log, texts: Collection[str] = ()) -> np.ndarray:
    """Reads a column as numbers or as text. `texts` is the headings that the user wants as text."""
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
    """Reads a column as numbers, and warns of the cells that are taken as missing.

    Negative numbers are kept, as in scores and residuals, unless they are an assay's codes.
    """
    column_log = log.about(table.cite(heading))
    cells = table.parse(heading)
    has_codes = has_negative_codes(cells.values, heading)
    rules = GradeRules(Negatives.BY_VALUE if has_codes else Negatives.KEEP)
    with about(table.name):
        grades = rules.apply(cells, column_log, heading, table.units.get(heading, ""))
    refuse_wrong_unit(table, heading, grades)
    if grades.impossible.any():
        first = int(grades.impossible.argmax())
        column_log.warn(
            "{count:,} values are a code or more than the whole rock, and are taken as missing. "
            "The first is {value:g}, in row {row}.",
            count=int(grades.impossible.sum()),
            value=cells.values[first],
            row=table.rows[first],
        )
    if grades.refused.any():
        column_log.warn(
            "{count:,} negative values are taken as codes for no value: {values}.",
            count=int(grades.refused.sum()),
            values=listing(f"{code:g}" for code in np.unique(cells.values[grades.refused])),
        )
    unreadable = grades.unreadable & np.isnan(grades.values)
    if unreadable.any():
        first = int(unreadable.argmax())
        column_log.warn(
            "{count:,} values are not numbers, and are taken as missing. The first is '{cell}', in "
            "row {row}.",
            count=int(unreadable.sum()),
            cell=table.columns[heading][first],
            row=table.rows[first],
        )
    return grades.values


def refuse_wrong_unit(table: Table, heading: str, grades: Grades) -> None:
    """Refuses a column whose impossible grades show that it is in another unit than it states.

    A few impossible grades are codes or slips. Many different ones are not.
    """
    impossible = table.parse(heading).values[grades.impossible]
    are_many = len(impossible) > 0.05 * np.isfinite(grades.values).sum()
    if are_many and len(np.unique(impossible)) > 2:
        raise InputError(
            "{column}: {count:,} values, up to {most:g}, are more than the whole rock in the unit "
            "that it states. Correct the unit, or the values.",
            column=table.cite(heading),
            count=len(impossible),
            most=impossible.max(),
        )


def likeliest_grade(columns: Mapping[str, np.ndarray]) -> str | None:
    """The field to colour an imported layer by."""
    numbers = [name for name, values in columns.items() if values.dtype.kind == "f"]
    decimals = (name for name in numbers if (columns[name] % 1 > 0).any())
    return next(filter(is_grade, numbers), None) or next(decimals, None)
