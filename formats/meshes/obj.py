"""Wavefront OBJ: vertices and polygonal faces, in any order."""

from __future__ import annotations

import re

import numpy as np

from ...engine.arrays import ints
from ...engine.errors import InputError
from ...engine.geometry.mesh import Mesh
from ...engine.tiles import checkpoint
from .text import numbers, plain


def read(data: bytes) -> Mesh:
    coordinates: list[bytes] = []
    corners: list[int] = []
    counts: list[int] = []
    lines = re.sub(rb"(?m)^([ \t]*#.*)$|\\\r?\n", b" ", plain(data)).splitlines()
    for number, line in enumerate(lines, 1):
        if number % 65536 == 0:
            checkpoint()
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
        except ValueError:
            raise InputError(
                "The line '{line}' is not a valid vertex or face. Export the file again.",
                line=line[:60].decode(errors="replace"),
            ) from None
    inside = np.clip(np.array(corners, dtype=object), -1, len(coordinates))
    return Mesh.from_polygons(numbers(coordinates).reshape(-1, 3), ints(inside), ints(counts))
