"""Numbers and names out of table cells, as people, laboratories and spreadsheets write them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...engine.core.arrays import Flags, Floats, Labels
from ...engine.core.errors import InputError

_ND = ("nd", "n.d.", "n.d", "n/d")
MISSING = frozenset(
    [
        "",
        "-",
        "--",
        ".",
        "?",
        "nan",
        "na",
        "n/a",
        "n.a.",
        "#n/a",
        "ns",
        "n/s",
        "null",
        "none",
        *_ND,
        "nr",
        "lnr",
        "is",
        "ins",
        "nss",
        "s/m",
        "s/d",
    ]
)
_TRACE = re.compile(
    r"<? *(?:b?[dl][dl]l?|(?:b\.)?[dl]\.[dl]\.?|b?lo[dqr]|mdl)|tr(?:ace|azas?)?\.?", re.IGNORECASE
)
_SENTINELS = (
    *(-99.0, -999.0, -9999.0, -99999.0, -999999.0),
    *(-999.25, -999.9, -999.99, -9999.25, -9999.9, -9999.99),
)
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_PLAIN = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_TYPOGRAPHIC = {0x2212: "-", **{0xFEE0 + ord(sign): sign for sign in "0123456789.,+-<>"}}
"""The true minus sign, and the full-width signs of an Asian keyboard."""
_ACCOUNTING = re.compile(r"\((\d[\d.,]*)\)|(\d[\d.,]*)-")
_WITH_UNIT = re.compile(r"(.*\d)\s?(%|°|º|ppm|ppb|g/t)", re.IGNORECASE)
_SPACED = re.compile(r"(?<=\d)[ '\u2019\xa0\u202f\u2009](?=\d{3}(?!\d))")
_CONTINENTAL = re.compile(
    r"[+-]?(?:[\d.]+,(?:\d\d?|\d{4,})|0,\d+|[1-9]\d{0,2}(?:\.\d{3}){2,}(?:,\d*)?)"
)
_GROUPED = {
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?"),
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?"),
}


_WORD = re.compile(r"[^0-9.,eE+\-\0 ]")
_LONE = re.compile(r"\0 *[-.]* *(?=\0)")
_DOUBTFUL = r"\0 *[+-]?[1-9]\d{0,2}MARK\d{3} *(?=\0)"


class Packed(Sequence[str]):
    """A column of text in one string, at a byte or so for each character."""

    def __init__(self, text: str, count: int) -> None:
        self.text, self._count = text, count

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[str]:
        return iter(self.text.split("\0") if self._count else ())

    def __getitem__(self, index: Any) -> Any:
        """Slow: it is for the odd message."""
        return list(self)[index]


Cells = Sequence[Any] | Floats
"""Numbers, text or None; or an array in which NaN is no value."""


class Numbers(NamedTuple):
    values: Floats
    """NaN where the cell is missing or unreadable. `<0.01` and `>10` give their limit."""
    below: Flags
    above: Flags
    unreadable: Flags
    nd: Flags
    """The missing cells that say ND."""
    trace: Flags
    """The unreadable cells that say BDL, trace or the like."""


def parse_numbers(cells: Cells, rows: Sequence[int], commas: Callable[[], bool] = bool) -> Numbers:
    """`rows` is each cell's number, for messages. A missing cell is None.

    `commas` tells whether the rest of the table has decimal commas, which makes 1.250 doubtful.
    """
    if (values := _at_once(cells, commas)) is not None:
        never = np.zeros(len(values), dtype=bool)
        endless = np.isinf(values)
        return Numbers(np.where(endless, np.nan, values), never, never, endless, never, never)
    every = list(cells)
    texts = ["" if cell is None or type(cell) is float else str(cell) for cell in every]
    bare = _without_shared_unit({text: _bare(text) for text in dict.fromkeys(texts)})
    readings = {text: _readings(body) for text, (_, body) in bare.items()}
    # 1,234 can be read two ways. The other cells must show which mark this column uses.
    certain = {mark for found in readings.values() if len(found) == 1 for mark in found} - {""}
    grouping = any(
        len(readings[text]) == 1 and body.count(",") == 1 and _GROUPED["."].fullmatch(body)
        for text, (_, body) in bare.items()
        if "." in body
    ) or any(body.count(".") > 1 and readings[text] for text, (_, body) in bare.items())
    parsed = {}
    for text, (sign, body) in bare.items():
        found = readings[text]
        if len(found) == 2:
            if "." in body and "," not in certain and ("." in certain or not commas()):
                found = {".": found["."]}
            elif len(certain) == 1 and ("," in body or grouping):
                found = {mark: found[mark] for mark in certain}
            else:
                raise InputError(
                    "Row {row}: '{text}' could be {one:.12g} or {other:.12g}, and the rest of the "
                    "column does not settle it. Save the numbers with a decimal point and no "
                    "thousands separator.",
                    row=rows[texts.index(text)],
                    text=text,
                    one=found["."],
                    other=found[","],
                )
        value = next(iter(found.values()), np.nan)
        good = bool(np.isfinite(value))
        missing = not sign and body.casefold() in MISSING
        parsed[text] = (
            value if good else np.nan,
            good and sign == "<",
            good and sign == ">",
            not good and not missing,
            body.casefold() in _ND,
            bool(_TRACE.fullmatch(text.strip())),
        )
    table = np.array([parsed[text] for text in texts], dtype=float).reshape(-1, 6)
    for at, cell in enumerate(() if isinstance(cells, Packed) else every):
        if type(cell) is float:  # a true number is never in doubt, and settles no text
            table[at] = np.nan if np.isinf(cell) else cell, 0, 0, np.isinf(cell), 0, 0
    return Numbers(table[:, 0].copy(), *(table[:, 1:].T > 0))


def _at_once(cells: Cells, commas: Callable[[], bool]) -> Floats | None:
    """The usual case, quickly: only numbers and blanks, with one decimal mark that is certain."""
    if not isinstance(cells, Packed):
        plain = isinstance(cells, np.ndarray) and cells.dtype.kind == "f"
        return (
            np.array(cells, dtype=float)
            if plain or set(map(type, cells)) <= {float, int, type(None)}
            else None
        )
    text, marks = f"\0{cells.text}\0", [mark for mark in ".," if mark in cells.text]
    for word in ("NaN", "nan", "NA", "NS", "NULL"):
        text = (
            text.replace(f"\0{word}\0", "\0\0").replace(f"\0{word}\0", "\0\0")
            if word[0] in text
            else text
        )
    if len(marks) > 1 or not len(cells) or _WORD.search(text):
        return None
    for mark in marks:
        doubt = re.compile(_DOUBTFUL.replace("MARK", re.escape(mark)))
        first = doubt.match(text, text.rfind("\0", 0, text.index(mark)))
        if (
            (first or mark not in text.replace("\0.\0", ""))
            and mark not in doubt.sub("", _LONE.sub("", text))
            and (mark == "," or commas())
        ):
            return None
    text = text.replace(",", ".")
    if any(lone in text for lone in ("\0\0", "-\0", "\0.\0", " \0")):
        text = _LONE.sub("\0nan", text)
    try:
        return np.fromiter(map(float, text[1:-1].split("\0")), np.float64, len(cells))
    except ValueError:
        return None


def has_decimal_commas(cells: Cells) -> bool:
    """Whether any cell can only be a number with a decimal comma, or dots between thousands."""
    if (
        isinstance(cells, Packed)
        and "," not in cells.text
        and not re.search(r"\.\d{3}\.", cells.text)
    ):
        return False
    return any(type(cell) is str and _CONTINENTAL.fullmatch(cell.strip()) for cell in cells)


def _bare(text: str) -> tuple[str, str]:
    """A cell's `<` or `>`, and the rest without padding or spaces between thousands."""
    text = text.strip().removeprefix("'").translate(_TYPOGRAPHIC)
    if negative := _ACCOUNTING.fullmatch(text):
        text = f"-{negative[1] or negative[2]}"
    sign = text[0] if text[:1] in ("<", ">") else ""
    return sign, _SPACED.sub("", text[len(sign) :].strip())


def _without_shared_unit(bare: dict[str, tuple[str, str]]) -> dict[str, tuple[str, str]]:
    """Takes off a unit that every number of a column has, as a spreadsheet shows 1.5%."""
    numbers = {}
    units = set()
    for text, (sign, body) in bare.items():
        if body[-1:].isdigit():
            if not re.fullmatch(r"0|-9+", body):  # these need no unit
                return bare
        elif with_unit := _WITH_UNIT.fullmatch(body):
            numbers[text] = sign, with_unit[1]
            units.add(with_unit[2].casefold())
    return {**bare, **numbers} if len(units) == 1 else bare


def _readings(body: str) -> dict[str, float]:
    """The values that the text can have, by decimal mark. A whole number needs none."""
    if "." not in body and "," not in body:
        return {"": float(body)} if _PLAIN.fullmatch(body) else {}
    found = {}
    for mark, other in (".,", ",."):
        if other not in body or _GROUPED[other].fullmatch(body):
            plain = body.replace(other, "").replace(mark, ".")
            if _PLAIN.fullmatch(plain):
                found[mark] = float(plain)
    return found


def is_sentinel(values: Floats) -> Flags:
    """The numbers that other programs write for no value."""
    return np.asarray(
        np.isin(np.round(np.clip(values, -1e6, 0), 3), _SENTINELS) | (abs(values) >= 1e20)
    )


def parse_names(cells: Cells) -> Labels:
    """Trimmed text. A whole number has no decimals, whatever its type, and None is empty."""

    def name(cell: Any) -> str:
        if isinstance(cell, float):
            return "" if cell != cell else str(int(cell)) if cell.is_integer() else repr(cell)
        text = "" if cell is None else str(cell).strip()
        return text[1:] if text.startswith("'") and _FORMULA.match(text) else text

    every = cells.tolist() if isinstance(cells, np.ndarray) else list(cells)
    known = {cell: name(cell) for cell in set(every) if type(cell) is str}
    return np.array([known[c] if type(c) is str else name(c) for c in every], dtype=object)


def as_spreadsheet_text(text: str) -> str:
    """Marks as text what a spreadsheet would run from a CSV. `parse_names` undoes it."""
    return "'" + text if _FORMULA.match(text) and not _PLAIN.fullmatch(text) else text
