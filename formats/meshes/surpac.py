"""Surpac's pair: a .str of points, northing first, and a .dtm of triangles. Each may be binary.

Vertices count from 1, after the heading and the axis, and a break between segments counts too.
"""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator
from pathlib import PureWindowsPath

import numpy as np

from ...engine.core.arrays import Floats, floats, ints
from ...engine.core.errors import InputError, about
from ...engine.core.tile_runner import checkpoint
from ..decoding import decode, in_utf8
from ..files import read_bytes, truncated
from .indexed_faces import grouped
from .read_context import Aside, Objects
from .text_lines import lines_of, numbers

_POINT, _TRIANGLE, _NUMBER = struct.Struct(">i3d"), struct.Struct(">8x3i"), struct.Struct(">i")
_BINARY = bytes(5)


def read(data: bytes, aside: Aside) -> Objects:
    other = aside.partner(aside.path.stem + ".str", _named(data))
    _compare(data, other.name, aside)
    with about(other.name):
        points = _points(read_bytes(other))
    return _meshes(points, data)


def read_strings(data: bytes, aside: Aside) -> Objects:
    triangles = read_bytes(aside.partner(aside.path.stem + ".dtm"))
    _compare(triangles, aside.path.name, aside)
    return _meshes(_points(data), triangles)


def _named(triangles: bytes) -> str:
    """The string file that a .dtm was made from."""
    first = re.split(rb"[,\r\n]", _readable(triangles)[:1000])[0]
    return PureWindowsPath(decode(first).strip()).name


def _compare(triangles: bytes, used: str, aside: Aside) -> None:
    if (named := _named(triangles)) and named.casefold() != used.casefold():
        aside.log.warn(
            "The triangles were made for '{named}', and the points are read from '{used}'. Check "
            "that they belong together.",
            named=named[:100],
            used=used,
        )


def _readable(data: bytes) -> bytes:
    """A text file in UTF-8, or a binary one as it is."""
    return data if _BINARY in data[:2000] else in_utf8(data)


def _body(data: bytes, lines: int) -> bytes:
    parts = re.split(rb"\r\n|\n|\r", _readable(data), maxsplit=lines)
    if len(parts) <= lines:
        raise truncated()
    return parts[lines]


def _points(data: bytes) -> Floats:
    """Rows of string number, northing, easting and elevation."""
    body, words = _body(data, 2), list[bytes]()
    if body.startswith(_BINARY):
        return _binary_points(body)[0]
    for line in filter(bytes.strip, lines_of(body)):
        cells = line.split(b",")
        if cells[0].strip() == b"0" and b"END" in line:
            return numbers(words).reshape(-1, 4)
        if len(cells) < 4:
            break
        words += cells[:4]
    raise truncated()


def _binary_points(body: bytes) -> tuple[Floats, int]:
    """Each record ends in text and a zero. Also gives where the last one, END, is over."""
    at, rows = len(_BINARY), list[tuple[float, ...]]()
    while (end := body.find(b"\0", at + _POINT.size)) >= 0:
        row = _POINT.unpack_from(body, at)
        if row[0] == 0 and body[at + _POINT.size : end].strip(b", ") == b"END":
            return floats(rows).reshape(-1, 4), end + 1
        rows.append(row)
        at = end + 1
        if len(rows) % 65536 == 0:
            checkpoint()
    raise truncated()


def _meshes(points: Floats, data: bytes) -> Objects:
    body = _body(data, 1)
    table: Floats = np.fromiter(
        (_binary if body.startswith(_BINARY) else _text)(body), np.dtype((np.float64, 4))
    )
    corners = table[:, 1:].ravel()
    if (
        not ((corners >= 1) & (corners <= len(points))).all()
        or not points[ints(corners) - 1, 0].all()
    ):
        raise InputError(
            "The triangles name points that the string file lacks. The two files do not belong "
            "together."
        )
    several = len(np.unique(table[:, 0])) > 1
    found = grouped(
        points[:, [2, 1, 3]], ints(corners) - 1, np.full(len(table), 3), ints(table[:, 0])
    )
    return ((f"object {number}" * several, mesh) for number, mesh in found)


def _text(body: bytes) -> Iterator[tuple[float, ...]]:
    """Each triangle's object and vertices. The lines before the first object are a boundary."""
    number = None
    for line in filter(bytes.strip, lines_of(body)):
        key, *cells = line.split(b",")
        try:
            if (key := key.strip().upper()) == b"OBJECT":
                number = int(cells[0].strip()[:9])
            elif key == b"END":
                return
            elif number is not None and key != b"TRISOLATION":
                yield number, float(cells[0]), float(cells[1]), float(cells[2])
        except (ValueError, IndexError):
            break
    raise truncated()


def _binary(body: bytes) -> Iterator[tuple[float, ...]]:
    at, number, count = _binary_points(body)[1], 1, 0
    while at + 4 <= len(body):
        (kind,) = _NUMBER.unpack_from(body, at)
        if kind == -1:
            return
        end = body.find(b"\0", at + (32 if kind == 3 else 8))
        if end < 0 or kind not in (1, 2, 3):
            break
        if kind == 3:
            yield number, *_TRIANGLE.unpack_from(body, at)
        elif kind == 1:
            (number,) = _NUMBER.unpack_from(body, at + 4)
        at, count = end + 1, count + 1
        if count % 65536 == 0:
            checkpoint()
    raise truncated()
