"""STL, as binary or as text."""

from __future__ import annotations

import re

import numpy as np

from ...engine.core.errors import InputError
from ...engine.meshes.mesh import Mesh
from ..decoding import in_utf8
from ..files import cut_short_error
from .read_context import Objects, ReadContext
from .text_lines import numbers

_HEAD_SIZE = 84
"""The bytes of a binary file's title, and then of its count of facets."""
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_VERTEX = re.compile(rb"(?:^|\s)vertex\s+(\S+)\s+(\S+)\s+(\S+)")
_NAME = re.compile(rb"(?<![^\r\n])[ \t]*(?:end)?solid(?![^\r\n]*facet normal)([^\r\n]*)")


def read(data: bytes, context: ReadContext) -> Objects:
    """Reads the one mesh of a binary file, or each solid of a text file."""
    count = int.from_bytes(data[_HEAD_SIZE - 4 : _HEAD_SIZE], "little")
    spare = len(data) - _HEAD_SIZE - count * _FACET.itemsize
    # Many binary files start with "solid" too, so their size decides. Some are padded.
    if 0 <= spare < _FACET.itemsize:
        facets = np.frombuffer(data, _FACET, count, _HEAD_SIZE)
        with np.errstate(invalid="ignore"):
            return [("", Mesh.from_triangles(facets["corners"]))]
    if b"\0\0" in data[:1000]:  # binary, and of the wrong size
        raise cut_short_error()
    written = in_utf8(data)
    text = written.lower()
    if not text.lstrip().startswith(b"solid"):
        raise InputError("This is not an STL file.")
    if text.rfind(b"endsolid") < text.rfind(b"endloop"):
        raise cut_short_error()
    name_lines = list(_NAME.finditer(text))
    starts = [0, *(line.end() for line in name_lines)]
    ends = [*(line.start() for line in name_lines), len(text)]
    solids = []
    for name_line, start, end in zip([None, *name_lines], starts, ends, strict=True):
        words = [word for vertex in _VERTEX.findall(text, start, end) for word in vertex]
        if len(words) != 9 * text.count(b"endloop", start, end):
            raise cut_short_error()
        if words:
            name = written[slice(*name_line.span(1))].decode() if name_line else ""
            solids.append((name, Mesh.from_triangles(numbers(words))))
    # A lone solid's name is usually that of the program that wrote it.
    return solids if len(solids) > 1 else [("", mesh) for _, mesh in solids]
