"""Splits the cells of a table that was typed into a dialog, which come end to end."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...engine.core.errors import InputError
from .cell_parsing import parse_names


def typed_rows(cells: Sequence[Any], width: int) -> dict[int, list[str]]:
    """The text of each row that is not blank, by its number from 1."""
    texts = parse_names(cells).tolist()
    if len(texts) % width:
        raise InputError("Each row takes {count} cells.", count=width)
    rows = (texts[start : start + width] for start in range(0, len(texts), width))
    return {number: row for number, row in enumerate(rows, 1) if any(row)}
