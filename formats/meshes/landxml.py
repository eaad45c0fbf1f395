"""LandXML surfaces. A point is northing, easting and elevation."""

from __future__ import annotations

from ...engine.core.arrays import ints
from ...engine.core.errors import InputError
from ...engine.meshes.mesh import Mesh
from ..files import cut_short_error
from ..xml_stream import parse_xml
from .indexed_faces import vertex_indices
from .read_context import Objects, ReadContext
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


def read(data: bytes, context: ReadContext) -> Objects:
    """Reads each surface of the file, without its invisible faces."""
    points: list[bytes] = []
    corners: list[bytes] = []
    counts: list[int] = []
    surfaces: list[tuple[str, Mesh]] = []
    hidden = 0
    scale = 1.0

    def ended(path: list[str], attributes: dict[str, str], text: str) -> None:
        nonlocal hidden, scale
        if path[0] != "LandXML":
            raise InputError("This is XML, but not LandXML.")
        if path[-2:] == ["Pnts", "P"]:
            words = text.encode().split()
            if len(words) != 3:
                raise cut_short_error()
            points.extend([attributes.get("id", "").encode(), *words])
        elif path[-2:] == ["Faces", "F"]:
            if attributes.get("i", "0").strip() in ("1", "true"):
                hidden += 1
            else:
                words = text.encode().split()
                corners.extend(words)
                counts.append(len(words))
        elif path[-1] == "Surface":
            name = attributes.get("name", "")
            if counts:
                table = numbers(points).reshape(-1, 4)
                used = vertex_indices(table[:, 0], numbers(corners))
                surfaces.append((name, Mesh.from_polygons(table[:, [2, 1, 3]], used, ints(counts))))
            else:
                context.log.warn("'{name}' has no faces, and is skipped.", name=name)
            for gathered in (points, corners, counts):
                gathered.clear()
        elif path[-2:-1] == ["Units"] and (unit := attributes.get("linearUnit")):
            context.log.info("Its length unit is '{unit}'.", unit=unit)
            context.check_unit(_METRES.get(unit))
            if unit in _METRES and attributes.get("elevationUnit") in _METRES:
                scale = _METRES[attributes["elevationUnit"]] / _METRES[unit]

    parse_xml(data, ended)
    if hidden:
        context.log.info("{count:,} faces are marked invisible, and are left out.", count=hidden)
    if scale != 1:
        context.log.info(
            "Z is a depth or has its own unit, and is multiplied by {factor:g}.", factor=scale
        )
    return [(name, Mesh(mesh.vertices * (1, 1, scale), mesh.faces)) for name, mesh in surfaces]
