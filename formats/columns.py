"""A column of cells as what it holds: numbers, whole-number codes, or text."""

from __future__ import annotations

import re

import numpy as np

from ..engine.arrays import Columns
from ..engine.errors import InputError
from ..engine.messages import Log
from .cells import Packed
from .grades import GradeRules, Negatives
from .headings import HOLE, NOT_A_GRADE, is_grade
from .table import Table

_CODE = re.compile(r"code|codigo|rock|lit[ho]|zon[ae]|dom(?:a|i)|class|clase|categ", re.IGNORECASE)


def holds_numbers(table: Table, heading: str) -> bool:
    """Mostly numbers, or decimals beside a few words such as BDL. A blank column does not."""
    try:
        cells = table.parse(heading)
    except InputError:  # ambiguous numbers, which are refused only if the column is wanted
        return True
    numbers = cells.values[~np.isnan(cells.values)]
    words = table.names(heading)[cells.unreadable] if cells.unreadable.any() else np.empty(0)
    few_words = len(set(words.tolist())) <= 3 and bool((numbers % 1).any())
    return len(numbers) > 0 and (len(numbers) >= len(words) or few_words)


def typed(table: Table, heading: str, log: Log) -> np.ndarray:
    """A code stays text unless every cell is a plain whole number, so that none is lost."""
    cells = table.columns[heading]
    if HOLE._replace(fallbacks="").candidates([heading]) or not holds_numbers(table, heading):
        names = table.names(heading)
        return names if set(names.tolist()) - {"", "-"} else np.full(len(names), np.nan)
    parsed = table.parse(heading)
    if not (parsed.values % 1 > 0).any():
        text = cells.text if isinstance(cells, Packed) else "\0".join(table.names(heading))
        named = bool(_CODE.search(heading) or NOT_A_GRADE.candidates([heading]))
        if re.search(r"(?<![^\0]) *(?:0\d|\d{16})\d* *(?![^\0])", text) or (
            named and parsed.unreadable.any()
        ):
            return table.names(heading)
    return read_numbers(table, heading, log)


def read_numbers(table: Table, heading: str, log: Log) -> np.ndarray:
    """Negative ones are kept, as in scores and residuals."""
    said = log.about(table.cite(heading))
    read = GradeRules(Negatives.KEEP).apply(table.parse(heading), said)
    if read.unreadable.any():
        at = int(read.unreadable.argmax())
        said.warn(
            "{count:,} values are not numbers, and are taken as missing. The first is '{cell}', in "
            "row {row}.",
            count=int(read.unreadable.sum()),
            cell=table.columns[heading][at],
            row=table.rows[at],
        )
    return read.values


def likeliest_grade(columns: Columns) -> str | None:
    """The field to colour an imported layer by."""
    numbers = [name for name, values in columns.items() if values.dtype.kind == "f"]
    decimals = (name for name in numbers if (columns[name] % 1 > 0).any())
    return next(filter(is_grade, numbers), None) or next(decimals, None)
