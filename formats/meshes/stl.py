"""STL, binary and text."""

from __future__ import annotations

import re

import numpy as np

from ...engine.errors import InputError
from ...engine.geometry.mesh import Mesh
from .text import numbers, plain, truncated

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_VERTEX = re.compile(rb"(?:^|\s)vertex\s+(\S+)\s+(\S+)\s+(\S+)")
_NAME = re.compile(rb"(?m)^[ \t]*(?:end)?solid(?![^\r\n]*facet normal)[^\r\n]*")


def read(data: bytes) -> Mesh:
    count = int.from_bytes(data[80:84], "little")
    spare = len(data) - 84 - count * _FACET.itemsize
    # Many binary files start with "solid" too, so their size decides. Some are padded.
    if 0 <= spare < _FACET.itemsize:
        with np.errstate(invalid="ignore"):
            return Mesh.from_triangles(np.frombuffer(data, _FACET, count, 84)["corners"])
    text = plain(data).lower()
    if b"\0" in text[:1000]:
        raise truncated()
    if not text.lstrip().startswith(b"solid"):
        raise InputError("This is not an STL file.")
    ended = text.rfind(b"endsolid") > text.rfind(b"endloop")
    text = _NAME.sub(b"", text)
    words = [word for vertex in _VERTEX.findall(text) for word in vertex]
    if not ended or len(words) != 9 * text.count(b"endloop"):
        raise truncated()
    return Mesh.from_triangles(numbers(words))
