"""LandXML surfaces. A point is northing, easting and elevation."""

from __future__ import annotations

import numpy as np

from ...engine.core.arrays import ints
from ...engine.core.errors import InputError
from ...engine.meshes.mesh import Mesh
from ..files import truncated
from ..xml_stream import parse_xml
from .indexed_faces import places_of
from .read_context import Aside, Objects
from .text_lines import numbers

_METRES = {
    "millimeter": 0.001,
    "centimeter": 0.01,
    "meter": 1,
    "kilometer": 1000,
    "foot": 0.3048,
    "feet": 0.3048,
    "USSurveyFoot": 0.3048,
    "inch": 0.0254,
    "mile": 1609.344,
}


def read(data: bytes, aside: Aside) -> Objects:
    points: list[bytes] = []
    corners: list[bytes] = []
    counts: list[int] = []
    surfaces: list[tuple[str, Mesh]] = []
    hidden, scale = 0, 1.0

    def ended(path: list[str], attributes: dict[str, str], text: str) -> None:
        nonlocal hidden, scale
        if path[0] != "LandXML":
            raise InputError("This is XML, but not LandXML.")
        if path[-2:] == ["Pnts", "P"]:
            if len(words := text.encode().split()) != 3:
                raise truncated()
            points.extend([attributes.get("id", "").encode(), *words])
        elif path[-2:] == ["Faces", "F"]:
            if attributes.get("i", "0").strip() in ("1", "true"):
                hidden += 1
            else:
                corners.extend(words := text.encode().split())
                counts.append(len(words))
        elif path[-1] == "Surface":
            name = attributes.get("name", "")
            if counts:
                table = numbers(points).reshape(-1, 4)
                used = places_of(table[:, 0], numbers(corners))
                surfaces.append((name, Mesh.from_polygons(table[:, [2, 1, 3]], used, ints(counts))))
            else:
                aside.log.warn("'{name}' has no faces, and is skipped.", name=name)
            for gathered in (points, corners, counts):
                gathered.clear()
        elif path[-2:-1] == ["Units"] and (unit := attributes.get("linearUnit")):
            aside.log.info("Its length unit is '{unit}'.", unit=unit)
            aside.check_unit(_METRES.get(unit))
            if unit in _METRES and (other := attributes.get("elevationUnit")) in _METRES:
                scale = _METRES[other] / _METRES[unit]

    parse_xml(data, ended)
    if hidden:
        aside.log.info("{count:,} faces are marked invisible, and are left out.", count=hidden)
    if scale != 1:
        aside.log.info(
            "Z is a depth or has its own unit, and is multiplied by {factor:g}.", factor=scale
        )
    return [(name, Mesh(m.vertices * np.array([1, 1, scale]), m.faces)) for name, m in surfaces]
