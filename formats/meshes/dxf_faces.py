"""Reads the faces of DXF's entities: 3DFACE, polyface and polygon meshes, and MESH."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...engine.core.arrays import Flags, Floats, Ints, ints
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.core.tile_runner import checkpoint
from ..files import cut_short_error
from .dxf_tags import SUBCLASS, Tags

FLAGS = 70
"""The group code of an entity's flags. The bits of a POLYLINE's and of a VERTEX's follow."""
_CLOSED_IN_M, _SMOOTHED, _POLYGON_MESH, _CLOSED_IN_N, _POLYFACE_MESH = 1, 4, 16, 32, 64
_CONTROL_POINT, _MESH_VERTEX, _OF_POLYFACE = 16, 64, 128
_FACE_LIST_ITEM, _SMOOTHING_LEVEL, _FACE_LIST_SIZE = 90, 91, 93
"""The group codes of a MESH."""
Faces = tuple[Floats, Ints, Ints]
"""The corners of some faces, end to end; how many each face has; and its entity."""


def whole_numbers(values: Floats) -> Ints:
    """The values as integers, whatever a damaged file has in their place."""
    return ints(np.nan_to_num(values).clip(-(2**31), 2**31))


def faces_of(tags: Tags, drawn: Flags, xyz: Floats, flags: Ints, log: Log) -> Faces:
    """The faces of the `drawn` entities. `xyz` is each entity's first point."""
    polylines = _polyline_faces(tags, drawn, xyz, flags)
    parts = [_single_faces(tags, drawn), *polylines, *_mesh_faces(tags, drawn, log)]
    corners, counts, entity = map(np.concatenate, zip(*parts, strict=True))
    return corners, counts, entity


def _single_faces(tags: Tags, drawn: Flags) -> Faces:
    """The 3DFACEs. One is a triangle if its fourth corner is missing or repeats a neighbour."""
    entities = np.flatnonzero(tags.are("3DFACE") & drawn)
    planes = np.empty((4, 3, len(entities)))
    for corner, axis in np.ndindex(4, 3):
        code = 10 * (axis + 1) + corner
        planes[corner, axis] = tags.of(code, np.nan if axis < 2 else 0.0)[entities]
    corners = planes.transpose(2, 0, 1)
    last = corners[:, 3]
    repeats = (last == corners[:, 2]).all(axis=1) | (last == corners[:, 0]).all(axis=1)
    counts = np.where(np.isnan(last[:, 0]) | repeats, 3, 4)
    if (counts == 3).all():
        return corners[:, :3].reshape(-1, 3), counts, entities
    return corners[np.arange(4) < counts[:, None]], counts, entities


def _polyline_faces(tags: Tags, drawn: Flags, xyz: Floats, flags: Ints) -> Iterator[Faces]:
    """The faces of the POLYLINEs that are meshes. Each is followed by its VERTEX entities.

    In a polyface mesh, some of those are points, and the rest are faces that name them.
    """
    polylines = tags.are("POLYLINE") & drawn
    if not (polylines & (flags & (_POLYGON_MESH | _POLYFACE_MESH) > 0)).any():
        return
    is_vertex = tags.are("VERTEX")
    owner = np.maximum.accumulate(np.where(is_vertex, 0, np.arange(len(is_vertex))))
    is_vertex &= polylines[owner]
    is_face = is_vertex & (flags & (_MESH_VERTEX | _OF_POLYFACE) == _OF_POLYFACE)
    is_face &= flags[owner] & _POLYFACE_MESH > 0
    is_point = is_vertex & ~is_face & (flags & _CONTROL_POINT == 0)
    points = xyz[is_point]
    first_point = np.cumsum(is_point)
    point_count = np.bincount(owner[is_point], minlength=len(owner))
    # These four are a face's points, from 1, or a polygon mesh's counts before and after smoothing.
    integers = whole_numbers(np.column_stack([tags.of(code) for code in range(71, 75)]))
    index = np.abs(integers[is_face])  # a minus sign hides an edge
    entity = owner[is_face]
    index[index[:, 3] == index[:, 2], 3] = 0
    if (index > point_count[entity, None]).any():
        raise InputError("A face names a vertex that the file does not have. Export it again.")
    index[(index > 0).sum(axis=1) < 3] = 0
    counts = (index > 0).sum(axis=1)
    corners = points[(index - 1 + first_point[entity, None])[index > 0]]
    yield corners, counts[counts > 0], entity[counts > 0]
    for mesh in np.flatnonzero(polylines & (flags & _POLYGON_MESH > 0)).tolist():
        checkpoint()
        m, n = integers[mesh, 2:] if flags[mesh] & _SMOOTHED else integers[mesh, :2]
        if min(m, n) < 1 or m * n != point_count[mesh]:
            raise cut_short_error()
        rows = m if flags[mesh] & _CLOSED_IN_M else m - 1
        columns = n if flags[mesh] & _CLOSED_IN_N else n - 1
        i, j = np.indices((rows, columns)).reshape(2, -1, 1)
        quads = (i + np.array([0, 1, 1, 0])) % m * n + (j + np.array([0, 0, 1, 1])) % n
        corners = points[first_point[mesh] + quads.ravel()]
        yield corners, np.full(len(quads), 4), np.full(len(quads), mesh)


def _mesh_faces(tags: Tags, drawn: Flags, log: Log) -> Iterator[Faces]:
    """The faces of each MESH, which lists its vertices and then its faces."""
    smoothed = 0
    for entity in np.flatnonzero(tags.are("MESH") & drawn).tolist():
        checkpoint()
        code = tags.code[tags.span(entity)]
        value = tags.value[tags.span(entity)]
        start = ((code == SUBCLASS) & (value == tags.number("AcDbSubDMesh"))).argmax()
        code, value = code[start:], value[start:]
        smoothed += bool(value[code == _SMOOTHING_LEVEL][:1].any())
        at = int((code == _FACE_LIST_SIZE).argmax())
        axes = [value[:at][code[:at] == axis] for axis in (10, 20, 30)]
        length = np.append(code[at + 1 :] == _FACE_LIST_ITEM, False).argmin()
        corners, counts = _split_face_list(whole_numbers(value[at + 1 :][:length]).tolist())
        if len(set(map(len, axes))) > 1 or not all(0 <= k < len(axes[0]) for k in corners):
            raise cut_short_error()
        yield np.column_stack(axes)[ints(corners)], ints(counts), np.full(len(counts), entity)
    if smoothed:
        log.warn(
            "{count:,} meshes are drawn smoothed, and are read as their own faces.", count=smoothed
        )


def _split_face_list(items: list[int]) -> tuple[list[int], list[int]]:
    """Splits a list of each face's count and then its vertices into the vertices and the counts."""
    corners = []
    counts = []
    at = 0
    while at < len(items):
        count = items[at]
        if not 0 < count < len(items) - at:
            raise cut_short_error()
        counts.append(count)
        corners += items[at + 1 : at + 1 + count]
        at += 1 + count
    return corners, counts
