"""Signs that QGIS has not read a text table as its author wrote it."""

from __future__ import annotations

import csv
import re
from collections.abc import Sequence
from itertools import dropwhile
from pathlib import Path
from typing import Any

from ...engine.core.errors import InputError
from ...engine.core.tile_runner import checkpoint
from .text_files import checked_for_stray_quotes, find_separator, stray_quote

_UNNAMED = re.compile(r"field_?\d+", re.IGNORECASE)


def check_text_file(path: Path) -> None:
    """Refuses UTF-16, a title row, and rows that do not fit the headings."""
    with path.open("rb") as file:
        start = file.read(4096)
    if b"\0" in start:
        raise InputError(
            "The file is UTF-16 or not text, and is misread. Bring it in with an importer, under "
            "'Import and export', which reads such files."
        )
    with path.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        first = next((line for line in file if line.strip()), "")
        file.seek(0)
        separator = find_separator(file)
        file.seek(0)
        try:
            width = len(next(csv.reader([first], delimiter=separator)))
            reader = csv.reader(file, delimiter=separator, strict=True)
            rows = checked_for_stray_quotes(reader, separator)
            for number, cells in enumerate(dropwhile(lambda row: not "".join(row).strip(), rows)):
                if number % 65536 == 0:
                    checkpoint()
                if any(cell.strip() for cell in cells[width:]):
                    if width < 2:
                        raise _no_headings(first)
                    raise InputError(
                        "Row {row} has {found} cells under {width} headings, so its values would "
                        "land in the wrong columns. Look for a decimal comma or an unquoted comma "
                        "in it, or a title above the headings.",
                        row=number,
                        found=len(cells),
                        width=width,
                    )
        except csv.Error as error:
            raise stray_quote(error) from None


def is_padding(heading: str, cells: Sequence[Any]) -> bool:
    """Whether a column is only the result of a separator at the end of each line."""
    are_blank = (cell in (None, "") or cell != cell for cell in cells)  # NaN differs from itself
    return bool(_UNNAMED.fullmatch(heading)) and all(are_blank)


def check_headings(headings: list[str]) -> None:
    """Refuses the numbered headings that QGIS makes up where the first row is a title or data."""
    named = [heading for heading in headings if not _UNNAMED.fullmatch(heading)]
    if len(named) < 2 <= len(headings) - len(named):
        raise _no_headings(" ".join(named))


def _no_headings(first: str) -> InputError:
    return InputError(
        "The first row ('{first}') is not a row of headings. Bring it in with an importer, under "
        "'Import and export', which reads such files.",
        first=first.strip()[:60],
    )


def garbled(text: str, row: int) -> InputError:
    """The error for a cell that was read in the wrong encoding."""
    return InputError(
        "Row {row} has '{text}', which is garbled because the file is not UTF-8, so two names "
        "could become one. Set the layer's encoding in its properties, or bring it in with an "
        "importer, under 'Import and export'.",
        row=row,
        text=text,
    )
