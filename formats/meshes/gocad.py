"""GOCAD TSurf: any number of objects, each with its own vertex numbers."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from ...engine.core.errors import InputError
from ...engine.core.units import LENGTH_UNITS
from ...engine.meshes.mesh import Mesh
from ..decoding import in_utf8
from ..files import truncated
from .indexed_faces import places_of
from .read_context import Aside, Objects
from .text_lines import lines_of, numbers

_NAME = re.compile(rb"(?:HEADER\s*\{?|HDR|\{)?\s*name\s*[:=]([^}]*)", re.IGNORECASE)
_UNITS = {name.encode(): metres for name, metres in LENGTH_UNITS.items()}


def read(data: bytes, aside: Aside) -> Objects:
    lines, found = lines_of(in_utf8(data)), False
    for line in lines:
        if (words := line.split())[:1] == [b"GOCAD"]:
            found = True
            if words[1:2] != [b"TSurf"]:
                aside.log.warn(
                    "'{kind}' is not a surface, and is skipped.", kind=line.decode()[:40].strip()
                )
            elif surface := _surface(lines, aside):
                yield surface
    if not found:
        raise InputError("This is not a GOCAD file.")


def _surface(lines: Iterator[bytes], aside: Aside) -> tuple[str, Mesh] | None:
    words: dict[bytes, list[bytes]] = {b"VRTX": [], b"ATOM": [], b"TRGL": []}
    name, sign, scale, heading = None, 1.0, 1.0, False
    for line in lines:
        key, *rest = line.split() or [b""]
        if (own := words.get(key.removeprefix(b"P"))) is not None:
            count = 4 if key.endswith(b"VRTX") else 3 if key == b"TRGL" else 2
            if len(rest) < count:
                raise truncated()
            own += rest[:count]
        elif key == b"END":
            break
        elif key == b"ZPOSITIVE":
            sign = -1.0 if b"depth" in line.lower() else 1.0
        elif key == b"AXIS_UNIT" and len(rest) == 3:
            units = [word.strip(b'"').lower() for word in rest]
            aside.check_unit(_UNITS.get(units[0]))
            if units[2] != units[0]:
                if not {units[0], units[2]} <= set(_UNITS):
                    raise InputError(
                        "Its Z is in '{unit}', which is not a length that is known.",
                        unit=units[2].decode()[:20],
                    )
                scale = _UNITS[units[2]] / _UNITS[units[0]]
        elif heading or key == b"HDR" or key.upper().startswith(b"HEADER"):
            if name is None and (named := _NAME.match(line.strip())):
                name = named[1].decode().strip().strip('"')
            heading = key != b"HDR" and b"}" not in line  # properties have names too
    else:
        raise truncated()
    if not words[b"TRGL"]:
        return None
    if sign * scale != 1:
        aside.log.info(
            "Z is a depth or has its own unit, and is multiplied by {factor:g}.",
            factor=sign * scale,
        )
    vertices, atoms = numbers(words[b"VRTX"]).reshape(-1, 4), numbers(words[b"ATOM"]).reshape(-1, 2)
    ids = np.append(vertices[:, 0], atoms[:, 0])
    source = np.append(np.arange(len(vertices)), places_of(ids, atoms[:, 1]))
    for _ in range(20):  # an atom may stand for another atom
        source = source[source]
    faces = source[places_of(ids, numbers(words[b"TRGL"]))].reshape(-1, 3)
    return name or "", Mesh(vertices[:, 1:] * (1, 1, sign * scale), faces)
