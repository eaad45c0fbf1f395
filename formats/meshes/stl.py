"""STL, binary and text."""

from __future__ import annotations

import re

import numpy as np

from ...engine.core.errors import InputError
from ...engine.meshes.mesh import Mesh
from ..decoding import in_utf8
from ..files import truncated
from .read_context import Aside, Objects
from .text_lines import numbers

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_VERTEX = re.compile(rb"(?:^|\s)vertex\s+(\S+)\s+(\S+)\s+(\S+)")
_NAME = re.compile(rb"(?<![^\r\n])[ \t]*(?:end)?solid(?![^\r\n]*facet normal)([^\r\n]*)")


def read(data: bytes, aside: Aside) -> Objects:
    count = int.from_bytes(data[80:84], "little")
    spare = len(data) - 84 - count * _FACET.itemsize
    # Many binary files start with "solid" too, so their size decides. Some are padded.
    if 0 <= spare < _FACET.itemsize:
        with np.errstate(invalid="ignore"):
            return [("", Mesh.from_triangles(np.frombuffer(data, _FACET, count, 84)["corners"]))]
    if b"\0\0" in data[:1000]:  # binary, and of the wrong size
        raise truncated()
    written = in_utf8(data)
    text = written.lower()
    if not text.lstrip().startswith(b"solid"):
        raise InputError("This is not an STL file.")
    if text.rfind(b"endsolid") < text.rfind(b"endloop"):
        raise truncated()
    names, solids = list(_NAME.finditer(text)), []
    for name, start, end in zip(
        [None, *names],
        [0, *(n.end() for n in names)],
        [*(n.start() for n in names), len(text)],
        strict=True,
    ):
        words = [word for vertex in _VERTEX.findall(text, start, end) for word in vertex]
        if len(words) != 9 * text.count(b"endloop", start, end):
            raise truncated()
        if words:
            solids.append(
                (
                    written[slice(*name.span(1))].decode() if name else "",
                    Mesh.from_triangles(numbers(words)),
                )
            )
    # A lone solid's name is usually that of the program that wrote it.
    return solids if len(solids) > 1 else [("", mesh) for _, mesh in solids]
