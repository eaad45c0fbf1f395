"""The surfaces of an OMF 1 file: triangulated, or on a grid."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...engine.core.arrays import floats, ints
from ...engine.core.errors import InputError
from ...engine.core.units import LENGTH_UNITS
from ...engine.meshes.mesh import Mesh
from ..files import truncated
from ..omf_container import Project, trusting
from .read_context import Aside, Objects

_MOST_CELLS = 10_000_000


def read(data: bytes, aside: Aside) -> Objects:
    project = Project(data)
    with trusting():
        aside.check_unit(LENGTH_UNITS.get(project.units.casefold()))
        surfaces = project.elements("SurfaceElement")
        others = sum(
            len(project.elements(f"{kind}Element")) for kind in ("PointSet", "LineSet", "Volume")
        )
        if others:
            aside.log.info("{count:,} elements are not surfaces, and are skipped.", count=others)
        return [
            (str(own.get("name", "")), _mesh(project, project[own["geometry"]])) for own in surfaces
        ]


def _mesh(project: Project, geometry: Any) -> Mesh:
    if geometry["__class__"] == "SurfaceGeometry":
        vertices = floats(project.array(geometry["vertices"])).reshape(-1, 3)
        return Mesh(
            vertices + project.origin(geometry),
            ints(project.array(geometry["triangles"])).reshape(-1, 3),
        )
    u, v = (np.append(0, floats(geometry[f"tensor_{axis}"]).cumsum()) for axis in "uv")
    if len(u) * len(v) > _MOST_CELLS:
        raise InputError("A grid has over {limit:,} cells, which is the limit.", limit=_MOST_CELLS)
    along, across = (
        floats(geometry.get("axis_u", (1, 0, 0))),
        floats(geometry.get("axis_v", (0, 1, 0))),
    )
    node = np.arange(len(u) * len(v)).reshape(len(v), len(u))  # u runs fastest, as omfvista has it
    height = (
        floats(project.array(geometry["offset_w"]))
        if geometry.get("offset_w")
        else np.zeros(node.size)
    )
    if len(height) != node.size:
        raise truncated()
    local = np.column_stack([*(axis.ravel() for axis in np.meshgrid(u, v)), np.nan_to_num(height)])
    a, b, c, d = (
        part.ravel() for part in (node[:-1, :-1], node[:-1, 1:], node[1:, 1:], node[1:, :-1])
    )
    faces = np.column_stack([a, b, c, a, c, d]).reshape(-1, 3)
    vertices = local @ [along, across, np.cross(along, across)] + project.origin(geometry)
    return Mesh(vertices, faces[~np.isnan(height[faces]).any(axis=1)])
