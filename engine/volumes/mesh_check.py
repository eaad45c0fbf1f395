"""The places where a mesh is not a sound solid or surface."""

from __future__ import annotations

from enum import Enum

import numpy as np

from ..core.arrays import Flags, Floats, distinct_rows
from ..core.errors import InputError
from ..core.messages import Log, Message
from ..geometry.linked_groups import components
from ..meshes.mesh import Mesh
from ..meshes.no_data import no_data_vertices
from ..meshes.piercing import pierce
from ..meshes.repair import is_flat, tidy, welded
from ..meshes.topology import Edges, patches
from ..meshes.triangle_index import index_triangles
from .solids_and_surfaces import Solid, Surface, facing_up


class MeshFault(Enum):
    """The name, in lower case, is the `problem` column."""

    ZERO_AREA = Message("A triangle with no area")
    REPEATED = Message("A repeated triangle")
    FLIPPED = Message("A triangle that is wound against its neighbours")
    TWISTED = Message("A part that has no inside and outside")
    OPEN_EDGE = Message("An edge with a triangle on one side only")
    BRANCHING_EDGE = Message("An edge that three or more triangles share")
    CROSSING = Message("An edge that passes through another triangle")
    OVERHANG = Message("A triangle of a surface that faces down")
    NO_DATA = Message("A vertex whose elevation is a code for no data")
    OVERLAP = Message("A place where the mesh lies over itself, or is inside out")


def is_sheet(mesh: Mesh) -> bool:
    """Whether it looks like a surface: open, and mostly facing one way."""
    try:
        plan = facing_up(tidy(mesh, Log.silent()), Log.silent())[0].areas[:, 2]
    except InputError:
        return False
    return bool(plan.sum() > 0.5 * np.abs(plan).sum())


def mesh_faults(
    mesh: Mesh, *, surface: bool = False, tolerance: float | None = None
) -> dict[MeshFault, Floats]:
    """Points, by kind. A surface's rim is no fault, but that of a hole in it is."""
    raw = welded(mesh, Log.silent())
    flat = is_flat(raw.corners)
    repeated = ~flat
    repeated[distinct_rows(np.sort(raw.faces, axis=1))[0]] = False
    found = {
        MeshFault.ZERO_AREA: raw.corners[flat].mean(axis=1),
        MeshFault.REPEATED: raw.corners[repeated].mean(axis=1),
    }
    mesh = tidy(raw, Log.silent(), tolerance)
    edges, middles = Edges(mesh.faces), mesh.corners.mean(axis=1)
    try:
        found[MeshFault.FLIPPED] = middles[patches(mesh, edges)[1]]
        if surface:
            mesh = facing_up(mesh, Log.silent())[0]
            edges, areas = Edges(mesh.faces), mesh.areas
            found[MeshFault.OVERHANG] = middles[areas[:, 2] < -1e-6 * np.linalg.norm(areas, axis=1)]
    except InputError:
        found[MeshFault.TWISTED] = middles[edges.twisted][:1]
    start, end = mesh.vertices[edges.start], mesh.vertices[edges.end]
    once = np.unique(edges.edge, return_index=True)[1]
    gaps = _holes(mesh, edges) if surface else edges.open
    found[MeshFault.OPEN_EDGE] = (start + end)[gaps] / 2
    found[MeshFault.BRANCHING_EDGE] = (start + end)[once[edges.sharing[once] > 2]] / 2
    triangles = index_triangles(mesh.corners, np.zeros(len(mesh.faces), dtype=np.int64))
    side, along = pierce(triangles, start[once], end[once], -1e-6)
    found[MeshFault.CROSSING] = start[once[side]] + along[:, None] * (end - start)[once[side]]
    found[MeshFault.NO_DATA] = no_data_vertices(mesh, surface=surface)
    if not len(found[MeshFault.CROSSING]):  # walls that cross along their edges pierce no triangle
        found[MeshFault.OVERLAP] = _overlap(mesh, surface)
    return {fault: found[fault] for fault in MeshFault if len(found.get(fault, ()))}


def _overlap(mesh: Mesh, surface: bool) -> Floats:
    try:
        place = (Surface if surface else Solid).from_mesh(mesh, Log.silent()).overlap
    except InputError:
        place = None
    return np.empty((0, 3)) if place is None else place[None]


def _holes(mesh: Mesh, edges: Edges) -> Flags:
    """The open sides of a mesh that faces up whose loops run clockwise, or enclose nothing."""
    sides = np.flatnonzero(edges.open)
    loop = components(len(mesh.vertices), edges.start[sides], edges.end[sides])[edges.start[sides]]
    (x0, y0), (x1, y1) = (
        (mesh.vertices[at[sides], :2] - mesh.vertices[0, :2]).T for at in (edges.start, edges.end)
    )
    holes = np.zeros(len(edges.start), dtype=bool)
    holes[sides] = (np.bincount(loop, x0 * y1 - x1 * y0) <= 1e-12 * mesh.diagonal**2)[loop]
    return holes
