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
from ..files import cut_short_error, read_bytes
from .indexed_faces import meshes_by_group
from .read_context import Objects, ReadContext
from .text_lines import lines_of, numbers

_POINT = struct.Struct(">i3d")
_TRIANGLE = struct.Struct(">8x3i")
_NUMBER = struct.Struct(">i")
_BINARY = bytes(5)
"""What follows the heading of a binary file."""
_OBJECT_RECORD, _TRISOLATION_RECORD, _TRIANGLE_RECORD, _END_RECORD = 1, 2, 3, -1


def read(data: bytes, context: ReadContext) -> Objects:
    """Reads a .dtm file, with the string file that is beside it."""
    other = context.partner(context.path.stem + ".str", _string_file_name(data))
    _warn_if_made_for_another(data, other.name, context)
    with about(other.name):
        points = _points(read_bytes(other))
    return _meshes(points, data)


def read_strings(data: bytes, context: ReadContext) -> Objects:
    """Reads a .str file, with the .dtm file that is beside it."""
    triangles = read_bytes(context.partner(context.path.stem + ".dtm"))
    _warn_if_made_for_another(triangles, context.path.name, context)
    return _meshes(_points(data), triangles)


def strings(data: bytes) -> list[Floats]:
    """The east, north and up of each segment of a .str file."""
    rows = _points(data)
    segments = np.split(rows, np.flatnonzero(np.diff(rows[:, 0])) + 1)
    lines = [segment[:, [2, 1, 3]] for segment in segments if segment[:, 0].any()]
    if not lines:
        raise InputError("It has no strings.")
    return lines


def _string_file_name(triangles: bytes) -> str:
    """The string file that a .dtm was made from."""
    first = re.split(rb"[,\r\n]", _readable(triangles)[:1000])[0]
    return PureWindowsPath(decode(first).strip()).name


def _warn_if_made_for_another(triangles: bytes, used: str, context: ReadContext) -> None:
    named = _string_file_name(triangles)
    if named and named.casefold() != used.casefold():
        context.log.warn(
            "The triangles were made for '{named}', and the points are read from '{used}'. Check "
            "that they belong together.",
            named=named[:100],
            used=used,
        )


def _readable(data: bytes) -> bytes:
    """A text file in UTF-8, or a binary one as it is."""
    return data if _BINARY in data[:2000] else in_utf8(data)


def _body(data: bytes, lines: int) -> bytes:
    """What follows a file's first `lines` lines."""
    parts = re.split(rb"\r\n|\n|\r", _readable(data), maxsplit=lines)
    if len(parts) <= lines:
        raise cut_short_error()
    return parts[lines]


def _points(data: bytes) -> Floats:
    """Rows of string number, northing, easting and elevation."""
    body = _body(data, 2)
    words: list[bytes] = []
    if body.startswith(_BINARY):
        return _binary_points(body)[0]
    for line in filter(bytes.strip, lines_of(body)):
        cells = line.split(b",")
        if cells[0].strip() == b"0" and b"END" in line:
            return numbers(words).reshape(-1, 4)
        if len(cells) < 4:
            break
        words += cells[:4]
    raise cut_short_error()


def _binary_points(body: bytes) -> tuple[Floats, int]:
    """Reads the points, and where they end. Each record ends in text and a zero byte."""
    at = len(_BINARY)
    rows: list[tuple[float, ...]] = []
    while (end := body.find(b"\0", at + _POINT.size)) >= 0:
        row = _POINT.unpack_from(body, at)
        if row[0] == 0 and body[at + _POINT.size : end].strip(b", ") == b"END":
            return floats(rows).reshape(-1, 4), end + 1
        rows.append(row)
        at = end + 1
        if len(rows) % 65536 == 0:
            checkpoint()
    raise cut_short_error()


def _meshes(points: Floats, data: bytes) -> Objects:
    """Makes a mesh of each object in a .dtm file. A point of string 0 is a break, not a vertex."""
    body = _body(data, 1)
    triangles = _binary_triangles(body) if body.startswith(_BINARY) else _text_triangles(body)
    table: Floats = np.fromiter(triangles, np.dtype((np.float64, 4)))
    corners = table[:, 1:].ravel()
    are_in_range = ((corners >= 1) & (corners <= len(points))).all()
    if not (are_in_range and points[ints(corners) - 1, 0].all()):
        raise InputError(
            "The triangles name points that the string file lacks. The two files do not belong "
            "together."
        )
    objects = ints(table[:, 0])
    several = len(np.unique(objects)) > 1
    meshes = meshes_by_group(
        points[:, [2, 1, 3]], ints(corners) - 1, np.full(len(table), 3), objects
    )
    return ((f"object {number}" if several else "", mesh) for number, mesh in meshes)


def _text_triangles(body: bytes) -> Iterator[tuple[float, ...]]:
    """Each triangle's object and vertices. The lines before the first object are a boundary."""
    number = None
    for line in filter(bytes.strip, lines_of(body)):
        key, *cells = line.split(b",")
        key = key.strip().upper()
        try:
            if key == b"OBJECT":
                number = int(cells[0].strip()[:9])
            elif key == b"END":
                return
            elif number is not None and key != b"TRISOLATION":
                yield number, float(cells[0]), float(cells[1]), float(cells[2])
        except (ValueError, IndexError):
            break
    raise cut_short_error()


def _binary_triangles(body: bytes) -> Iterator[tuple[float, ...]]:
    """Each triangle's object and vertices. They follow the points of a boundary."""
    _, at = _binary_points(body)
    number = 1
    count = 0
    while at + _NUMBER.size <= len(body):
        (kind,) = _NUMBER.unpack_from(body, at)
        if kind == _END_RECORD:
            return
        end = body.find(b"\0", at + (32 if kind == _TRIANGLE_RECORD else 8))  # past its numbers
        if end < 0 or kind not in (_OBJECT_RECORD, _TRISOLATION_RECORD, _TRIANGLE_RECORD):
            break
        if kind == _TRIANGLE_RECORD:
            yield number, *_TRIANGLE.unpack_from(body, at)
        elif kind == _OBJECT_RECORD:
            (number,) = _NUMBER.unpack_from(body, at + _NUMBER.size)
        at = end + 1
        count += 1
        if count % 65536 == 0:
            checkpoint()
    raise cut_short_error()
