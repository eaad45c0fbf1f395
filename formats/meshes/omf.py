"""The surfaces of an OMF 1 file: triangulated, or on a grid."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...engine.core.arrays import floats, ints
from ...engine.core.errors import InputError
from ...engine.core.units import LENGTH_UNITS
from ...engine.meshes.mesh import Mesh
from ..files import cut_short_error
from ..omf_container import Project, reporting_damage
from .read_context import Objects, ReadContext

_MOST_CELLS = 10_000_000


def read(data: bytes, context: ReadContext) -> Objects:
    """Reads the file's surfaces, and skips its other elements."""
    project = Project(data)
    with reporting_damage():
        context.check_unit(LENGTH_UNITS.get(project.units.casefold()))
        surfaces = project.elements("SurfaceElement")
        kinds = ("PointSetElement", "LineSetElement", "VolumeElement")
        others = sum(len(project.elements(kind)) for kind in kinds)
        if others:
            context.log.info("{count:,} elements are not surfaces, and are skipped.", count=others)
        return [
            (str(surface.get("name", "")), _mesh(project, project[surface["geometry"]]))
            for surface in surfaces
        ]


def _mesh(project: Project, geometry: Any) -> Mesh:
    if geometry["__class__"] != "SurfaceGeometry":
        return _grid_mesh(project, geometry)
    vertices = floats(project.array(geometry["vertices"])).reshape(-1, 3) + project.origin(geometry)
    return Mesh(vertices, ints(project.array(geometry["triangles"])).reshape(-1, 3))


def _grid_mesh(project: Project, geometry: Any) -> Mesh:
    """Makes two triangles of each cell of a grid. Those with a node of no height are left out."""
    u, v = (np.append(0, floats(geometry[f"tensor_{axis}"]).cumsum()) for axis in "uv")
    if len(u) * len(v) > _MOST_CELLS:
        raise InputError("A grid has over {limit:,} cells, which is the limit.", limit=_MOST_CELLS)
    along = floats(geometry.get("axis_u", (1, 0, 0)))
    across = floats(geometry.get("axis_v", (0, 1, 0)))
    node = np.arange(len(u) * len(v)).reshape(len(v), len(u))  # u runs fastest, as omfvista has it
    offsets = geometry.get("offset_w")
    height = floats(project.array(offsets)) if offsets else np.zeros(node.size)
    if len(height) != node.size:
        raise cut_short_error()
    local = np.column_stack([*(axis.ravel() for axis in np.meshgrid(u, v)), np.nan_to_num(height)])
    cells = np.stack([node[:-1, :-1], node[:-1, 1:], node[1:, 1:], node[1:, :-1]], axis=-1)
    faces = cells[..., [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
    vertices = local @ [along, across, np.cross(along, across)] + project.origin(geometry)
    return Mesh(vertices, faces[~np.isnan(height[faces]).any(axis=1)])
