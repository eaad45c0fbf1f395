"""Mesh layers, polygon layers with Z and DEMs, as the engine's solids and surfaces."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain, islice

import numpy as np
from qgis.core import QgsMesh, QgsRectangle

from .. import engine
from ..engine.arrays import Floats, floats, ints
from ..engine.errors import InputError, about
from ..engine.geometry.mesh import Mesh
from ..engine.messages import Log
from ..engine.tiles import checkpoint
from ..formats import wkb
from .frames import Frame
from .rasters import read_heights
from .sources import Source
from .tables import empty


def read_solid(source: Source, frame: Frame, log: Log) -> engine.Solid:
    with about(source.name):
        if source.raster is not None:
            raise InputError("A raster is a surface, not a solid. Give it as below or above.")
        return engine.Solid.from_mesh(_mesh(source, frame, log), log.about(source.name))


def read_surface(source: Source, frame: Frame, window: QgsRectangle, log: Log) -> engine.Surface:
    """Of a DEM, only the part over the window is read."""
    said = log.about(source.name)
    with about(source.name):
        if source.raster is None:
            return engine.Surface.from_mesh(_mesh(source, frame, log), said)
        surface = engine.Surface.from_heights(*read_heights(source, frame, window, said))
        vertices = frame.adopt(surface.mesh.vertices, source.crs, said)
        return replace(surface, mesh=Mesh(vertices, surface.mesh.faces))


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
    said = log.about(source.name)
    mesh = _from_polygons(source) if source.mesh is None else _from_mesh_layer(source.mesh)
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
    features, batches = source.features(attributes=False), []
    while some := [feature.geometry().asWkb().data() for feature in islice(features, 16384)]:
        checkpoint()
        batches.append(wkb.read(some))
    if not batches:
        raise empty(source)
    parts = wkb.Parts(*map(np.concatenate, zip(*batches, strict=True)))
    if not len(parts.xyz):
        raise InputError("It has no geometry.")
    return parts


def _from_polygons(source: Source) -> Mesh:
    parts = _parts(source)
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
