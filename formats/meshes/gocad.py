"""GOCAD TSurf: any number of objects, each with its own vertex numbers."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from ...engine.core.errors import InputError
from ...engine.core.units import LENGTH_UNITS
from ...engine.meshes.mesh import Mesh
from ..decoding import in_utf8
from ..files import cut_short_error
from .indexed_faces import vertex_indices
from .read_context import Objects, ReadContext
from .text_lines import lines_of, numbers

_NAME = re.compile(rb"(?:HEADER\s*\{?|HDR|\{)?\s*name\s*[:=]([^}]*)", re.IGNORECASE)
_WORD_COUNTS = {b"VRTX": 4, b"ATOM": 2, b"TRGL": 3}
_UNITS = {name.encode(): metres for name, metres in LENGTH_UNITS.items()}


def read(data: bytes, context: ReadContext) -> Objects:
    """Reads each TSurf of the file, and skips other kinds of object."""
    lines = lines_of(in_utf8(data))
    is_gocad = False
    for line in lines:
        words = line.split()
        if words[:1] == [b"GOCAD"]:
            is_gocad = True
            if words[1:2] != [b"TSurf"]:
                context.log.warn(
                    "'{kind}' is not a surface, and is skipped.", kind=line.decode()[:40].strip()
                )
            elif surface := _surface(lines, context):
                yield surface
    if not is_gocad:
        raise InputError("This is not a GOCAD file.")


def _surface(lines: Iterator[bytes], context: ReadContext) -> tuple[str, Mesh] | None:
    """Reads one surface's lines, up to its END. None if it has no triangles."""
    words: dict[bytes, list[bytes]] = {kind: [] for kind in _WORD_COUNTS}
    name = None
    sign = scale = 1.0
    in_header = False
    for line in lines:
        key, *rest = line.split() or [b""]
        kind = key.removeprefix(b"P")  # PVRTX and PATOM also have properties
        if kind in words:
            if len(rest) < _WORD_COUNTS[kind]:
                raise cut_short_error()
            words[kind] += rest[: _WORD_COUNTS[kind]]
        elif key == b"END":
            break
        elif key == b"ZPOSITIVE":
            sign = -1.0 if b"depth" in line.lower() else 1.0
        elif key == b"AXIS_UNIT" and len(rest) == 3:
            units = [word.strip(b'"').lower() for word in rest]
            context.check_unit(_UNITS.get(units[0]))
            if units[2] != units[0]:
                if not {units[0], units[2]} <= set(_UNITS):
                    raise InputError(
                        "Its Z is in '{unit}', which is not a length that is known.",
                        unit=units[2].decode()[:20],
                    )
                scale = _UNITS[units[2]] / _UNITS[units[0]]
        elif in_header or key == b"HDR" or key.upper().startswith(b"HEADER"):
            if name is None and (named := _NAME.match(line.strip())):
                name = named[1].decode().strip().strip('"')
            in_header = key != b"HDR" and b"}" not in line  # properties have names too
    else:
        raise cut_short_error()
    if not words[b"TRGL"]:
        return None
    if sign * scale != 1:
        context.log.info(
            "Z is a depth or has its own unit, and is multiplied by {factor:g}.",
            factor=sign * scale,
        )
    vertices = numbers(words[b"VRTX"]).reshape(-1, 4)
    atoms = numbers(words[b"ATOM"]).reshape(-1, 2)
    ids = np.append(vertices[:, 0], atoms[:, 0])
    source = np.append(np.arange(len(vertices)), vertex_indices(ids, atoms[:, 1]))
    for _ in range(20):  # an atom may stand for another atom
        source = source[source]
    faces = source[vertex_indices(ids, numbers(words[b"TRGL"]))].reshape(-1, 3)
    return name or "", Mesh(vertices[:, 1:] * (1, 1, sign * scale), faces)
