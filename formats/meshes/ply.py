"""PLY, as text or binary of either byte order, with any other elements and properties."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...engine.core.arrays import Ints, floats, ints
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.core.tile_runner import checkpoint
from ...engine.meshes.mesh import Mesh
from ..decoding import in_utf8
from ..files import cut_short_error
from .read_context import Objects, ReadContext
from .text_lines import numbers

_TYPES = {
    **dict.fromkeys(["char", "int8"], "i1"),
    **dict.fromkeys(["uchar", "uint8"], "u1"),
    **dict.fromkeys(["short", "int16"], "i2"),
    **dict.fromkeys(["ushort", "uint16"], "u2"),
    **dict.fromkeys(["int", "int32"], "i4"),
    **dict.fromkeys(["uint", "uint32"], "u4"),
    **dict.fromkeys(["float", "float32"], "f4"),
    **dict.fromkeys(["double", "float64"], "f8"),
    "int64": "i8",
    "uint64": "u8",
}
_ORDERS = {"ascii": "", "binary_little_endian": "<", "binary_big_endian": ">"}


class _Property(NamedTuple):
    name: str
    kind: np.dtype[Any]
    counter: np.dtype[Any] | None
    """The type of a list's length. None for a single value."""


class _Element(NamedTuple):
    name: str
    rows: int
    properties: list[_Property]


_Table = dict[str, tuple[NDArray[Any], Ints]]
"""Each property's values, end to end, and how many each row has."""


def read(data: bytes, context: ReadContext) -> Objects:
    """Reads the file's one mesh, from its elements `vertex` and `face`."""
    if not re.search(rb"(?i)format\s+binary", data[:100_000]):
        data = in_utf8(data)
    end = re.search(rb"(?m)(?:^|\r)[ \t]*end_header[ \t]*(?:\r\n|\n|\r)", data[:1_000_000])
    if not data.lstrip().lower().startswith(b"ply") or end is None:
        raise InputError("This is not a PLY file, or its header is cut short.")
    order, elements = _header(data[: end.start()])
    body = data[end.end() :]
    if not order:
        # As an array of doubles, text has the layout of a binary file whose every type is double.
        body = numbers(body.split()).tobytes()
    tables = {}
    at = 0
    for element in elements:
        tables[element.name], at = _table(body, at, element)
    if not order and at != len(body):
        raise cut_short_error()
    vertex = tables.get("vertex", {})
    face = tables.get("face", {})
    faces = face.get("vertex_indices") or face.get("vertex_index")
    if faces is None or not all(axis in vertex and (vertex[axis][1] == 1).all() for axis in "xyz"):
        raise InputError("The file has no faces, or no x, y and z. A point cloud is not a mesh.")
    with np.errstate(invalid="ignore"):
        xyz = floats(np.column_stack([vertex[axis][0] for axis in "xyz"]))
        corners, counts = faces
        if (corners != np.floor(corners)).any():
            raise cut_short_error()
        return [("", Mesh.from_polygons(xyz, ints(corners), counts))]


def write(meshes: Mapping[str, Mesh], log: Log) -> Iterator[bytes]:
    """Writes one binary mesh, in doubles, since singles would move a northing by half a metre."""
    if len(meshes) > 1:
        log.warn("PLY has no names, so the objects become one. DXF and OBJ keep them apart.")
    mesh = Mesh.joined(list(meshes.values()))
    yield (
        f"ply\nformat binary_little_endian 1.0\nelement vertex {len(mesh.vertices)}\n"
        f"property double x\nproperty double y\nproperty double z\nelement face {len(mesh.faces)}\n"
        "property list uchar int vertex_indices\nend_header\n"
    ).encode()
    faces = np.zeros(len(mesh.faces), [("count", "u1"), ("corners", "<i4", 3)])
    faces["count"] = 3
    faces["corners"] = mesh.faces
    yield mesh.vertices.astype("<f8").tobytes()
    yield faces.tobytes()


def _header(header: bytes) -> tuple[str, list[_Element]]:
    """Reads the byte order, which is blank for text, and the elements that have any values."""
    order = ""
    elements: list[_Element] = []

    def kind(name: str) -> np.dtype[Any]:
        return np.dtype(order + _TYPES[name] if order else np.float64)

    for line in header.decode("latin-1").lower().splitlines():
        try:
            match line.split():
                case ["format", name, *_]:
                    order = _ORDERS[name]
                case ["element", name, rows]:
                    elements.append(_Element(name, int(rows), []))
                case ["property", "list", counter, value, name]:
                    elements[-1].properties.append(_Property(name, kind(value), kind(counter)))
                case ["property", value, name, *_]:
                    elements[-1].properties.append(_Property(name, kind(value), None))
                case ["element" | "property", *_]:
                    raise ValueError(line)
        except (KeyError, IndexError, ValueError):
            raise InputError("The header line '{line}' is not valid PLY.", line=line[:60]) from None
    return order, [element for element in elements if element.rows and element.properties]


def _table(body: bytes, at: int, element: _Element) -> tuple[_Table, int]:
    """Reads an element's rows at an offset, and returns them with the offset of what follows.

    It reads runs of rows whose lists have the same lengths. Most files are one such run.
    """
    if not 0 <= element.rows <= len(body) - at:
        raise cut_short_error()
    runs = []
    left = attempt = element.rows
    while left:
        checkpoint()
        layout = _layout(body, at, element.properties)
        room = (len(body) - at) // layout.itemsize
        rows = np.frombuffer(body, layout, min(attempt, left, room), at)
        run_length = len(rows)
        for name in layout.names or ():
            if name.startswith("length"):
                run_length = min(
                    run_length, int((rows[name] != rows[name][0]).argmax()) or run_length
                )
        runs.append(rows[:run_length])
        at += run_length * layout.itemsize
        left -= run_length
        attempt = 4 * run_length
    table = {}
    for index, item in enumerate(element.properties):
        values = [run[f"values{index}"] for run in runs]
        counts = np.repeat([part.shape[1] for part in values], [len(part) for part in values])
        table[item.name] = np.concatenate([part.ravel() for part in values]), counts
    return table, at


def _layout(body: bytes, at: int, properties: list[_Property]) -> np.dtype[Any]:
    """The record type of the row at this offset."""
    fields: list[Any] = []
    for index, item in enumerate(properties):
        length = 1.0
        if item.counter is not None:
            if at + item.counter.itemsize > len(body):
                raise cut_short_error()
            length = float(np.frombuffer(body, item.counter, 1, at)[0])
            fields.append((f"length{index}", item.counter))
            at += item.counter.itemsize
        if not (length.is_integer() and 0 <= length * item.kind.itemsize <= len(body) - at):
            raise cut_short_error()
        fields.append((f"values{index}", item.kind, (int(length),)))
        at += int(length) * item.kind.itemsize
    return np.dtype(fields)
