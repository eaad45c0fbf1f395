"""Reads a DXF file's tags, each a group code and a value, from text or binary into arrays."""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ...engine.core.arrays import Flags, Floats, Ints
from ...engine.core.errors import InputError
from ...engine.core.tile_runner import checkpoint
from ..decoding import WINDOWS, decode, in_utf8
from ..files import cut_short_error
from .text_lines import numbers, pieces_of

if TYPE_CHECKING:
    from ..number_lines import Lines

_SENTINEL = b"AutoCAD Binary DXF\r\n\x1a\0"
KIND, NAME, LAYER, SUBCLASS = 0, 2, 8, 100
_TEXTS = (KIND, NAME, LAYER, SUBCLASS)
_COORDINATES = (*range(10, 14), *range(20, 24), *range(30, 34), 210, 220, 230)
_NUMBERS = (*_COORDINATES, *range(41, 46), 50, 62, 67, *range(70, 75), *range(90, 95))
# By code, from -9999 to 9999: a negative one counts from the end.
_IS_TEXT, _IS_NUMBER = (np.isin(np.arange(20_000), codes) for codes in (_TEXTS, _NUMBERS))
_BINARY = {
    "d": ((10, 59), (110, 149), (210, 239), (460, 469), (1010, 1059)),
    "h": ((60, 79), (170, 179), (270, 289), (370, 389), (400, 409), (1060, 1070)),
    "i": ((90, 99), (420, 429), (440, 459), (1071, 1071)),
    "q": ((160, 169),),
    "B": ((290, 299),),
}
"""For each type of `struct`, the first and last of each run of codes that are stored as it."""
_LAYOUTS = {
    code: struct.Struct("<" + kind)
    for kind, spans in _BINARY.items()
    for first, last in spans
    for code in range(first, last + 1)
}
_Tags = tuple[np.ndarray, Floats]


class _Texts(dict[bytes, int]):
    """Gives each text a number when it is first seen. Padding does not make another text."""

    def __missing__(self, text: bytes) -> int:
        bare = text.strip()
        self[text] = self[bare] if bare != text else len(self)
        return self[text]


class Tags:
    """The tags that meshes need, as the arrays `code` and `value`.

    The value of a text is a number, which `text` turns back. `kind` is that of each entity's type.
    """

    def __init__(self, data: bytes) -> None:
        self._texts = _Texts()
        self._code_page = _stated_code_page(data)
        if data.startswith(_SENTINEL):
            parts = list(self._from_binary(data))
        else:
            parts = list(self._from_text(in_utf8(data, self._code_page)))
        if not parts:
            raise cut_short_error()
        self._named = {number: text.strip() for text, number in self._texts.items()}
        self.code, self.value = map(np.concatenate, zip(*parts, strict=True))
        starts = self.code == KIND
        self.starts: Ints = np.append(np.flatnonzero(starts), len(starts))
        """Where each entity's tags start."""
        self._entity = np.cumsum(starts, dtype=np.int32) - 1
        self.kind = self.value[starts]
        if not starts[:1].any() or self.kind[0] != self.number("SECTION"):
            raise InputError("This is not a DXF file. A DWG must be saved as DXF.")

    def number(self, text: str) -> int:
        """The number of a text. One that the file lacks gets a number that matches nothing."""
        return self._texts.get(text.encode(), -2)

    def add(self, text: str) -> int:
        """Gives a number to a text that need not be in the file."""
        number = self._texts[text.encode()]
        self._named[number] = text.encode()
        return number

    def text(self, number: float) -> str:
        """The text that has this number, or blank. DXF's escapes for Unicode are undone."""
        written = decode(self._named.get(int(number), b""), self._code_page)
        text = re.sub(r"\\U\+([0-9A-Fa-f]{4})", lambda escape: chr(int(escape[1], 16)), written)
        return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")

    def of(self, code: int, default: float = 0.0) -> Floats:
        """Each entity's first value of a code."""
        values = np.full(len(self.kind), default)
        last_to_first = np.flatnonzero(self.code == code)[::-1]
        values[self._entity[last_to_first]] = self.value[last_to_first]
        return values

    def span(self, entity: int) -> slice:
        """Where one entity's tags are in `code` and `value`."""
        return slice(*self.starts[entity : entity + 2])

    def are(self, kind: str) -> Flags:
        """Flags the entities of one type."""
        return np.asarray(self.kind == self.number(kind))

    def _from_text(self, data: bytes) -> Iterator[_Tags]:
        """Reads a text file's tags, a piece at a time. A code's line is followed by its value's."""
        from ..number_lines import scan

        left = b""
        for piece in pieces_of(data.lstrip()):
            text = left + piece
            lines = scan(text)
            if b"EOF" in text and (end := _count_to_eof(text.splitlines())):
                yield self._pairs(text, lines, end)
                return
            paired = len(lines.values) // 2 * 2
            yield self._pairs(text, lines, paired)
            left = text[lines.starts[paired] :]

    def _pairs(self, piece: bytes, lines: Lines, count: int) -> _Tags:
        """The tags that are wanted, from the first `count` lines of a piece."""

        def written(rows: Ints) -> list[bytes]:
            spans = zip(lines.starts[rows].tolist(), lines.starts[rows + 1].tolist(), strict=True)
            return [piece[start:end].rstrip(b"\r\n") for start, end in spans]

        codes = lines.values[:count:2]
        values = lines.values[1:count:2]
        odd = np.flatnonzero(~(lines.whole[:count:2] & (np.abs(codes) <= 9999)))
        codes[odd] = list(map(_code, written(2 * odd)))
        whole_codes = codes.astype(np.int16)
        is_text = _IS_TEXT[whole_codes]
        is_number = _IS_NUMBER[whole_codes]
        unread = np.flatnonzero(is_number & np.isnan(values))
        values[unread] = numbers(written(2 * unread + 1))
        values[is_text] = list(
            map(self._texts.__getitem__, written(2 * np.flatnonzero(is_text) + 1))
        )
        return whole_codes[is_text | is_number], values[is_text | is_number]

    def _from_binary(self, data: bytes) -> Iterator[_Tags]:
        """Reads a binary file's tags, a piece at a time."""
        wanted = {*_TEXTS, *_NUMBERS}
        pairs: list[float] = []
        at = len(_SENTINEL)
        wide = data[at + 1 : at + 2] == b"\0"  # before R13 a code is one byte, unless that is 255
        try:
            while at < len(data):
                code = data[at]
                at += 1
                if wide:
                    code += 256 * data[at]
                    at += 1
                elif code == 255:
                    code = data[at] + 256 * data[at + 1]
                    at += 2
                if layout := _LAYOUTS.get(code):
                    (value,) = layout.unpack_from(data, at)
                    at += layout.size
                elif 310 <= code <= 319 or code == 1004:  # bytes, after their count
                    at += 1 + data[at]
                else:
                    end = data.index(b"\0", at)
                    value = self._texts[data[at:end]] if code in wanted else 0
                    at = end + 1
                if code in wanted:
                    pairs += code, value
                if len(pairs) > 500_000 or at >= len(data):
                    checkpoint()
                    yield np.array(pairs[::2], dtype=np.int16), np.array(pairs[1::2], dtype=float)
                    pairs = []
        except (IndexError, ValueError, struct.error):
            raise cut_short_error() from None


def _stated_code_page(data: bytes) -> str:
    """The code page of the header's $DWGCODEPAGE, such as ANSI_1251 or DOS850."""
    stated = re.search(rb"(?is)\$DWGCODEPAGE.{1,20}?(?:ANSI_|DOS)(\d{3,4})", data[:100_000])
    return f"cp{int(stated[1])}" if stated else WINDOWS


def _count_to_eof(lines: list[bytes]) -> int:
    """Counts the lines up to the end of the EOF tag. 0 if it is not among them."""
    ends = (k for k in range(1, len(lines), 2) if lines[k].strip(b" \t\x1a") == b"EOF")
    return next((k + 1 for k in ends if lines[k - 1].strip() == b"0"), 0)


def _code(line: bytes) -> int:
    if not re.fullmatch(rb"\s*-?\d{1,4}\s*", line):
        raise InputError(
            "'{line}' stands where a DXF group code should. The file is damaged, or is not DXF.",
            line=line[:40].decode(errors="replace"),
        )
    return int(line)
