"""Well-known binary geometry, made and read with numpy."""

from __future__ import annotations

import itertools
import struct
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..engine.core.arrays import Floats, Ints, floats, ints
from ..engine.core.errors import InputError

POINT, LINE, POLYGON, TRIANGLE = 1, 2, 3, 17
_COLLECTIONS = (4, 5, 6, 7, 15, 16)


def _rows(head: bytes, coordinates: Floats) -> list[bytes]:
    if not len(coordinates):
        return []
    body = np.ascontiguousarray(coordinates, dtype="<f8").reshape(len(coordinates), -1)
    heads = np.broadcast_to(np.frombuffer(head, np.uint8), (len(body), len(head)))
    table = np.hstack([heads, body.view(np.uint8)])
    data, size = table.tobytes(), table.shape[1]
    return [data[at : at + size] for at in range(0, len(data), size)]


def points(xyz: Floats) -> list[bytes]:
    """With Z if there are three columns."""
    return _rows(struct.pack("<BI", 1, 1000 * (xyz.shape[-1] == 3) + POINT), xyz)


def multipoint(xy: Floats) -> bytes:
    return struct.pack("<BII", 1, 3 + POINT, len(xy)) + b"".join(points(xy))


def line(xyz: Floats) -> bytes:
    """With Z if there are three columns."""
    return _rows(struct.pack("<BII", 1, 1000 * (xyz.shape[1] - 2) + LINE, len(xyz)), xyz[None])[0]


def lines(segments: Floats) -> bytes:
    """One MultiLineString, from shape (lines, vertices, x and y)."""
    members = _rows(struct.pack("<BII", 1, LINE, segments.shape[1]), segments)
    return struct.pack("<BII", 1, 3 + LINE, len(members)) + b"".join(members)


def multipolygon(rings: Sequence[Floats], outer: Sequence[bool]) -> bytes:
    """From closed rings with Z, each outer one followed by its holes."""
    starts = [k for k, is_outer in enumerate(outer) if is_outer]
    data = [struct.pack("<BII", 1, 1003 + POLYGON, len(starts))]
    for first, past in itertools.pairwise([*starts, len(rings)]):
        data.append(struct.pack("<BII", 1, 1000 + POLYGON, past - first))
        data += [_rows(struct.pack("<I", len(ring)), ring[None])[0] for ring in rings[first:past]]
    return b"".join(data)


def polygons(corners: Floats) -> list[bytes]:
    """From rings that are not closed: shape (polygons, corners, 3)."""
    head = struct.pack("<BIII", 1, 1000 + POLYGON, 1, corners.shape[1] + 1)
    return _rows(head, np.concatenate([corners, corners[:, :1]], axis=1))


class Parts(NamedTuple):
    """Every point, line and ring of some geometries."""

    xyz: Floats
    """End to end. Z is NaN where there is none."""
    size: Ints
    owner: Ints
    """The geometry that each part is from."""
    kind: Ints
    """POINT, LINE, POLYGON for an outer ring, or minus POLYGON for an inner one."""


class _Part(NamedTuple):
    at: int
    size: int
    axes: int
    has_z: bool
    order: str
    kind: int


def read(geometries: Sequence[bytes]) -> Parts:
    """Empty bytes are no geometry."""
    layout = _layout(geometries[0]) if geometries else []
    if len(layout) == 1 and set(map(len, geometries)) == {len(geometries[0])}:
        part, rows = layout[0], len(geometries)
        table = np.frombuffer(b"".join(geometries), np.uint8).reshape(rows, -1)
        if (table[:, : part.at] == table[0, : part.at]).all():
            xyz = _coordinates(table[:, part.at :][:, : 8 * part.size * part.axes].tobytes(), part)
            return Parts(xyz, np.full(rows, part.size), np.arange(rows), np.full(rows, part.kind))
    found = [(row, part) for row, data in enumerate(geometries) for part in _layout(data)]
    pieces = [
        _coordinates(geometries[row][p.at : p.at + 8 * p.size * p.axes], p) for row, p in found
    ]
    return Parts(
        np.vstack([np.empty((0, 3)), *pieces]),
        ints([part.size for _, part in found]),
        ints([row for row, _ in found]),
        ints([part.kind for _, part in found]),
    )


def _coordinates(data: bytes, part: _Part) -> Floats:
    values = np.frombuffer(data, part.order + "f8").reshape(-1, part.axes)
    if part.has_z:
        return floats(values[:, :3])
    return np.column_stack([values[:, :2], np.full(len(values), np.nan)])


def _layout(data: bytes) -> list[_Part]:
    parts: list[_Part] = []
    at = 0
    while at < len(data):  # a collection's members follow its head, so no recursion is needed
        order = "<" if data[at] else ">"
        (code,) = struct.unpack_from(order + "I", data, at + 1)
        flavour, kind = divmod(code & 0x0FFFFFFF, 1000)
        has_z = flavour in (1, 3) or bool(code & 0x80000000)
        axes = 2 + has_z + (flavour >= 2)
        at += 5
        if kind == POINT:
            parts.append(_Part(at, 1, axes, has_z, order, POINT))
            at += 8 * axes
        elif kind in _COLLECTIONS:
            at += 4
        elif kind in (LINE, POLYGON, TRIANGLE):
            rings = 1
            if kind != LINE:
                (rings,), at = struct.unpack_from(order + "I", data, at), at + 4
            for ring in range(rings):
                (size,) = struct.unpack_from(order + "I", data, at)
                role = LINE if kind == LINE else -POLYGON if ring else POLYGON
                if size:
                    parts.append(_Part(at + 4, size, axes, has_z, order, role))
                at += 4 + 8 * axes * size
        else:
            raise InputError("It has curved geometries. Convert them with 'Segmentize' first.")
    return parts
