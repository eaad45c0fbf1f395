"""Wavefront OBJ: vertices and polygonal faces, in any order, by object or else by group."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

import numpy as np

from ...engine.core.arrays import ints
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.meshes.mesh import Mesh
from ..decoding import in_utf8
from ..number_text import formatted
from .indexed_faces import meshes_by_group
from .read_context import Objects, ReadContext
from .text_lines import lines_of, numbers


def read(data: bytes, context: ReadContext) -> Objects:
    """Reads the file's objects, or its groups if it names no object."""
    coordinates: list[bytes] = []
    corners: list[int] = []
    counts: list[int] = []
    starts: dict[bytes, list[tuple[int, bytes]]] = {b"o": [(0, b"")], b"g": [(0, b"")]}
    data = in_utf8(data)
    if b"\\" in data:  # a backslash continues a line, except in a comment
        data = re.sub(rb"(?m)^([ \t]*#.*)$|\\\r?\n", b" ", data)
    for line in lines_of(data):
        keyword, *words = line.partition(b"#")[0].split() or [b""]
        try:
            if keyword == b"v":
                x, y, z, *_ = words
                coordinates += x, y, z
            elif keyword == b"f":
                # Vertices count from 1, or back from the last one read.
                indices = [int(word.partition(b"/")[0]) for word in words]
                corners += [i - 1 if i >= 0 else len(coordinates) // 3 + i for i in indices]
                counts.append(len(indices))
            elif keyword in starts:
                starts[keyword].append((len(counts), line.strip()[1:].strip()))
        except ValueError:
            raise InputError(
                "The line '{line}' is not a valid vertex or face. Export the file again.",
                line=line[:60].decode(errors="replace"),
            ) from None
    firsts, titles = zip(*starts[b"o" if len(starts[b"o"]) > 1 else b"g"], strict=True)
    names = list(dict.fromkeys(titles))
    index = {name: k for k, name in enumerate(names)}
    group = np.repeat([index[title] for title in titles], np.diff([*firsts, len(counts)]))
    # An index that is too large for an integer is still out of range once it is clipped.
    clipped = ints(np.clip(np.array(corners, dtype=object), -1, len(coordinates)))
    meshes = meshes_by_group(numbers(coordinates).reshape(-1, 3), clipped, ints(counts), group)
    return (("" if names[k] == b"default" else names[k].decode(), mesh) for k, mesh in meshes)


def write(meshes: Mapping[str, Mesh], log: Log) -> Iterator[bytes]:
    """Writes each mesh as an object."""
    first = 1
    for name, mesh in meshes.items():
        title = " ".join(name.split()).rstrip("\\")
        yield f"o {title}\n".encode()
        yield from formatted("v %r %r %r\n", mesh.vertices)
        yield from formatted("f %d %d %d\n", mesh.faces + first)
        first += len(mesh.vertices)
