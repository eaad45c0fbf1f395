"""A DXF file's group codes and values, from text or binary, as arrays."""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ...engine.core.arrays import Floats, Ints
from ...engine.core.errors import InputError
from ...engine.core.tile_runner import checkpoint
from ..decoding import WINDOWS, decode, in_utf8
from ..files import truncated
from .text_lines import numbers, pieces_of

if TYPE_CHECKING:
    from ..number_lines import Lines

_SENTINEL = b"AutoCAD Binary DXF\r\n\x1a\0"
_TEXTS = (0, 2, 8, 100)
_NUMBERS = (
    *range(10, 14),
    *range(20, 24),
    *range(30, 34),
    *range(41, 46),
    50,
    62,
    67,
    *range(70, 75),
    *range(90, 95),
    210,
    220,
    230,
)
# By code, from -9999 to 9999: a negative one counts from the end.
_IS_TEXT, _IS_NUMBER = (np.isin(np.arange(20_000), codes) for codes in (_TEXTS, _NUMBERS))
_BINARY = {
    "d": ((10, 59), (110, 149), (210, 239), (460, 469), (1010, 1059)),
    "h": ((60, 79), (170, 179), (270, 289), (370, 389), (400, 409), (1060, 1070)),
    "i": ((90, 99), (420, 429), (440, 459), (1071, 1071)),
    "q": ((160, 169),),
    "B": ((290, 299),),
}
_LAYOUTS = {
    code: struct.Struct("<" + kind)
    for kind, spans in _BINARY.items()
    for a, b in spans
    for code in range(a, b + 1)
}
_Tags = tuple[np.ndarray, Floats]


class _Texts(dict[bytes, int]):
    def __missing__(self, text: bytes) -> int:
        bare = text.strip()
        self[text] = number = self[bare] if bare != text else len(self)
        return number


class Tags:
    """Only the codes that meshes need. A text's value is its number, which `text` undoes."""

    def __init__(self, data: bytes) -> None:
        self._texts = _Texts()
        self._code_page = _stated_code_page(data)
        if data.startswith(_SENTINEL):
            parts = list(self._binary(data))
        else:
            parts = list(self._plain(in_utf8(data, self._code_page)))
        if not parts:
            raise truncated()
        self._named = {number: text.strip() for text, number in self._texts.items()}
        self.code, self.value = map(np.concatenate, zip(*parts, strict=True))
        starts = self.code == 0
        self.starts: Ints = np.append(np.flatnonzero(starts), len(starts))
        """Where each entity's tags start."""
        self._entity, self.kind = np.cumsum(starts, dtype=np.int32) - 1, self.value[starts]
        if not starts[:1].any() or self.kind[0] != self.number("SECTION"):
            raise InputError("This is not a DXF file. A DWG must be saved as DXF.")

    def number(self, text: str) -> int:
        return self._texts.get(text.encode(), -2)

    def add(self, text: str) -> int:
        self._named[number := self._texts[text.encode()]] = text.encode()
        return number

    def text(self, number: float) -> str:
        found = decode(self._named.get(int(number), b""), self._code_page)
        escaped = re.sub(r"\\U\+([0-9A-Fa-f]{4})", lambda m: chr(int(m[1], 16)), found)
        return escaped.encode("utf-16", "surrogatepass").decode("utf-16", "replace")

    def of(self, code: int, default: float = 0.0) -> Floats:
        """Each entity's first value of a code."""
        values, at = np.full(len(self.kind), default), np.flatnonzero(self.code == code)[::-1]
        values[self._entity[at]] = self.value[at]
        return values

    def _plain(self, data: bytes) -> Iterator[_Tags]:
        from ..number_lines import scan

        left = b""
        for piece in pieces_of(data.lstrip()):
            text = left + piece
            lines = scan(text)
            if b"EOF" in text and (end := _end(text.splitlines())):
                yield self._pairs(text, lines, end)
                return
            paired = len(lines.values) // 2 * 2
            yield self._pairs(text, lines, paired)
            left = text[lines.starts[paired] :]

    def _pairs(self, piece: bytes, lines: Lines, count: int) -> _Tags:
        def written(rows: Ints) -> list[bytes]:
            spans = zip(lines.starts[rows].tolist(), lines.starts[rows + 1].tolist(), strict=True)
            return [piece[start:end].rstrip(b"\r\n") for start, end in spans]

        codes, found = lines.values[:count:2], lines.values[1:count:2]
        odd = np.flatnonzero(~(lines.whole[:count:2] & (np.abs(codes) <= 9999)))
        codes[odd] = list(map(_code, written(2 * odd)))
        kinds = codes.astype(np.int16)
        texts, figures = _IS_TEXT[kinds], _IS_NUMBER[kinds]
        unread = np.flatnonzero(figures & np.isnan(found))
        found[unread] = numbers(written(2 * unread + 1))
        found[texts] = list(map(self._texts.__getitem__, written(2 * np.flatnonzero(texts) + 1)))
        return kinds[texts | figures], found[texts | figures]

    def _binary(self, data: bytes) -> Iterator[_Tags]:
        at, wanted, found = len(_SENTINEL), {*_TEXTS, *_NUMBERS}, list[float]()
        wide = data[at + 1 : at + 2] == b"\0"  # before R13 a code is one byte, unless that is 255
        try:
            while at < len(data):
                code, at = data[at], at + 1
                if wide:
                    code, at = code + 256 * data[at], at + 1
                elif code == 255:
                    code, at = data[at] + 256 * data[at + 1], at + 2
                if layout := _LAYOUTS.get(code):
                    (value,), at = layout.unpack_from(data, at), at + layout.size
                elif 310 <= code <= 319 or code == 1004:
                    at += 1 + data[at]
                else:
                    end = data.index(b"\0", at)
                    value, at = self._texts[data[at:end]] if code in wanted else 0, end + 1
                if code in wanted:
                    found += code, value
                if len(found) > 500_000 or at >= len(data):
                    checkpoint()
                    yield np.array(found[::2], dtype=np.int16), np.array(found[1::2], dtype=float)
                    found = []
        except (IndexError, ValueError, struct.error):
            raise truncated() from None


def _stated_code_page(data: bytes) -> str:
    """That of the header's $DWGCODEPAGE, such as ANSI_1251 or DOS850."""
    stated = re.search(rb"(?is)\$DWGCODEPAGE.{1,20}?(?:ANSI_|DOS)(\d{3,4})", data[:100_000])
    return f"cp{int(stated[1])}" if stated else WINDOWS


def _end(lines: list[bytes]) -> int:
    ends = (k for k in range(1, len(lines), 2) if lines[k].strip(b" \t\x1a") == b"EOF")
    return next((k + 1 for k in ends if lines[k - 1].strip() == b"0"), 0)


def _code(line: bytes) -> int:
    if not re.fullmatch(rb"\s*-?\d{1,4}\s*", line):
        raise InputError(
            "'{line}' stands where a DXF group code should. The file is damaged, or is not DXF.",
            line=line[:40].decode(errors="replace"),
        )
    return int(line)
