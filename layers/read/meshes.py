"""Mesh layers, polygon layers with Z and DEMs, as the engine's solids and surfaces."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain

import numpy as np
from qgis.core import QgsMesh, QgsRectangle

from ... import engine
from ...engine.core.arrays import Floats, Ints, Labels, floats, ints, labels
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log
from ...engine.core.names import Names
from ...engine.core.tile_runner import checkpoint
from ...engine.meshes.mesh import Mesh
from ...formats import wkb
from ...formats.tables.cell_parsing import parse_names
from ...formats.tables.table import find_heading
from ..coordinate_systems import Frame
from .batches import plain_cells, read_batches
from .dem import read_heights
from .sources import Source
from .tables import empty


def read_solids(
    source: Source, frame: Frame, log: Log, field: str | None = None
) -> dict[str, engine.Solid]:
    """A solid for each value of the naming field, or else one with the layer's name."""
    with about(source.name):
        if source.raster is not None:
            raise InputError("A raster is a surface, not a solid. Give it as a surface.")
    meshes, solids = read_meshes(source, frame, log, field), {}
    for name, mesh in meshes.items():
        subject = source.name if len(meshes) == 1 else f"{source.name}, '{name}'"
        with about(subject):
            solids[name] = engine.Solid.from_mesh(mesh, log.about(subject))
    return solids


def read_meshes(
    source: Source, frame: Frame, log: Log, field: str | None = None
) -> dict[str, Mesh]:
    """As they are in the layer, by the values of `field`, or of one called name."""
    with about(source.name):
        heading = _naming_field(source, field)
        if heading is None:
            return {source.name: _mesh(source, frame, log)}
        names = _names(source, heading)
        parts, known = _parts(source), Names(np.where(names == "", source.name, names))
        code = known.find(np.where(names == "", source.name, names))[parts.owner]
        part_rows = _rows_by_code(code)
        point_rows = _rows_by_code(np.repeat(code, parts.size))
        meshes: dict[str, Mesh] = {}
        for k in dict.fromkeys(code.tolist()):
            named = wkb.Parts(parts.xyz[point_rows[k]], *(v[part_rows[k]] for v in parts[1:]))
            meshes[known.names[k]] = _adopted(
                _from_polygons(named), source, frame, log if not meshes else Log.silent()
            )
        return meshes


def _rows_by_code(code: Ints) -> list[Ints]:
    """The rows that have each code, from 0 up."""
    return np.split(np.argsort(code, kind="stable"), np.cumsum(np.bincount(code))[:-1])


def surface_name(source: Source, field: str | None) -> str:
    heading = _naming_field(source, field)
    names = set(_names(source, heading)) if heading else set()
    return (names.pop() if len(names) == 1 else "") or source.name


def _names(source: Source, heading: str) -> Labels:
    index = source.rows.fields().indexOf(heading)
    parts = [parse_names(plain_cells(b.columns[index])) for b in read_batches(source, 16384)]
    return np.concatenate([labels([]), *parts])


def _naming_field(source: Source, field: str | None) -> str | None:
    """A mesh layer or a raster has no fields, and goes by its own name."""
    if source.vector is None:
        return None
    names = source.rows.fields().names()
    if field:
        return find_heading(names, field)
    return next((name for name in names if name.casefold() in ("name", "nombre")), None)


def read_surface(
    source: Source, frame: Frame, window: QgsRectangle | None, log: Log
) -> engine.Surface:
    """Of a DEM, only the part over the window is read."""
    said = log.about(source.name)
    with about(source.name):
        if source.raster is None:
            return engine.Surface.from_mesh(_mesh(source, frame, log), said)
        surface = engine.Surface.from_heights(*read_heights(source, frame, window, said))
        vertices = frame.adopt(surface.mesh.vertices, source.crs, said)
        return replace(surface, mesh=Mesh(vertices, surface.mesh.faces))


def read_sheet(source: Source, frame: Frame, window: QgsRectangle | None, log: Log) -> Mesh:
    """Any faces, which may fold over or stand upright; or a DEM."""
    if source.raster is not None:
        return read_surface(source, frame, window, log).mesh
    with about(source.name):
        return _mesh(source, frame, log)


def read_lines(source: Source, frame: Frame, log: Log) -> list[Floats]:
    """Each part's vertices. Z is NaN where there is none."""
    with about(source.name):
        parts = _parts(source)
        return np.split(
            frame.adopt(parts.xyz, source.crs, log.about(source.name)), parts.size.cumsum()[:-1]
        )


def read_vertices(source: Source, frame: Frame, log: Log) -> Floats:
    """Every vertex of any layer. Z is NaN where there is none."""
    said = log.about(source.name)
    with about(source.name):
        if source.raster is not None:
            x, y, z = read_heights(source, frame, None, said)
            xyz = np.stack([*np.meshgrid(x, y), z], axis=-1)[~np.isnan(z)]
        else:
            xyz = (
                _parts(source).xyz
                if source.mesh is None
                else _from_mesh_layer(source.mesh).vertices
            )
        return frame.adopt(xyz[np.isfinite(xyz[:, :2]).all(axis=1)], source.crs, said)


def _mesh(source: Source, frame: Frame, log: Log) -> Mesh:
    if source.raster is not None:
        raise InputError("It is a raster, not a mesh.")
    mesh = _from_polygons(_parts(source)) if source.mesh is None else _from_mesh_layer(source.mesh)
    return _adopted(mesh, source, frame, log)


def _adopted(mesh: Mesh, source: Source, frame: Frame, log: Log) -> Mesh:
    said = log.about(source.name)
    if not mesh.vertices[:, 2].any():
        said.warn("Every vertex is at elevation 0. Some formats, such as Selafin, lose Z.")
    return Mesh(frame.adopt(mesh.vertices, source.crs, said), mesh.faces)


def _from_mesh_layer(mesh: QgsMesh) -> Mesh:
    xyz, faces = [], []
    for index in range(max(mesh.vertexCount(), mesh.faceCount())):
        if index % 16384 == 0:
            checkpoint()
        if index < mesh.vertexCount():
            vertex = mesh.vertex(index)
            xyz.append((vertex.x(), vertex.y(), vertex.z()))
        if index < mesh.faceCount():
            faces.append(mesh.face(index))
    corners = np.fromiter(chain.from_iterable(faces), np.int64)
    return Mesh.from_polygons(floats(xyz), corners, ints([len(face) for face in faces]))


def _parts(source: Source) -> wkb.Parts:
    batches: list[wkb.Parts] = []
    for some in read_batches(source, 16384):
        batch = wkb.read(some.geometries)
        batches.append(batch._replace(owner=batch.owner + some.first - 1))
    if not batches:
        raise empty(source)
    parts = wkb.Parts(*map(np.concatenate, zip(*batches, strict=True)))
    if not len(parts.xyz):
        raise InputError("It has no geometry.")
    return parts


def _from_polygons(parts: wkb.Parts) -> Mesh:
    if (np.abs(parts.kind) != wkb.POLYGON).any():
        raise InputError(
            "It has points or lines, not faces. Triangulate them with 'TIN Mesh Creation', or "
            "bring in a mesh file with 'Import mesh'."
        )
    if np.isnan(parts.xyz[:, 2]).any():
        raise InputError("Its polygons have no Z, so they are not a surface or a solid.")
    if (parts.kind < 0).any():
        raise InputError("Some of its polygons have holes. Split them with 'Tessellate' first.")
    ends = np.cumsum(parts.size) - 1
    closed = (parts.xyz[ends] == parts.xyz[ends - parts.size + 1]).all(axis=1) & (parts.size > 3)
    corners = np.delete(np.arange(len(parts.xyz)), ends[closed])
    return Mesh.from_polygons(parts.xyz, corners, parts.size - closed)
