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
from .indexed_faces import grouped
from .read_context import Aside, Objects
from .text_lines import lines_of, numbers


def read(data: bytes, aside: Aside) -> Objects:
    coordinates: list[bytes] = []
    corners: list[int] = []
    counts: list[int] = []
    starts: dict[bytes, list[tuple[int, bytes]]] = {b"o": [(0, b"")], b"g": [(0, b"")]}
    data = in_utf8(data)
    if b"\\" in data:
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
    names = {title: k for k, title in enumerate(dict.fromkeys(titles))}
    group = np.repeat([names[title] for title in titles], np.diff([*firsts, len(counts)]))
    inside = ints(np.clip(np.array(corners, dtype=object), -1, len(coordinates)))
    found, every = (
        grouped(numbers(coordinates).reshape(-1, 3), inside, ints(counts), group),
        list(names),
    )
    return (("" if every[k] == b"default" else every[k].decode(), mesh) for k, mesh in found)


def write(meshes: Mapping[str, Mesh], log: Log) -> Iterator[bytes]:
    first = 1
    for name, mesh in meshes.items():
        yield f"o {' '.join(name.split()).rstrip(chr(92))}\n".encode()
        yield from formatted("v %r %r %r\n", mesh.vertices)
        yield from formatted("f %d %d %d\n", mesh.faces + first)
        first += len(mesh.vertices)
