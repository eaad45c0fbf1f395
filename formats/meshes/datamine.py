"""Datamine's wireframe tables as CSV: points (PID, XP, YP, ZP) and triangles (PID1, PID2, PID3)."""

from __future__ import annotations

import re

import numpy as np

from ...engine.core.arrays import encode, labels
from ...engine.core.errors import InputError
from ..files import read_bytes
from ..tables.headings import heading_key
from ..tables.table import Table
from ..tables.text_files import read_text
from .indexed_faces import meshes_by_group, vertex_indices
from .read_context import Objects, ReadContext


def read(data: bytes, context: ReadContext) -> Objects:
    """Reads either table of the pair, and finds the other by `pt` or `tr` in its name."""
    first = read_text(context.path.name, data, context.log)
    has_faces = _has(first, "pid1")
    if not (has_faces or _has(first, "pid")):
        raise InputError(
            "As a mesh, a CSV must be Datamine's table of points (PID, XP, YP, ZP) or of triangles "
            "(PID1, PID2, PID3)."
        )
    tag, other_tag = ("tr", "pt") if has_faces else ("pt", "tr")
    stem = re.sub(f"(?i){tag}$", "", context.path.stem)
    path = context.partner(
        f"{stem}{other_tag}.csv", re.sub(f"(?i)^{tag}", other_tag, context.path.name)
    )
    second = read_text(path.name, read_bytes(path), context.log)
    faces, points = (first, second) if has_faces else (second, first)
    ids, *xyz = (points.complete(points.heading(name)) for name in ("PID", "XP", "YP", "ZP"))
    context.check_unit(points.length_unit(*map(points.heading, ("XP", "YP", "ZP"))))
    corner_ids = np.column_stack([faces.complete(faces.heading(f"PID{k}")) for k in (1, 2, 3)])
    names = [""]
    group = np.zeros(len(faces), dtype=np.int64)
    for keys in (["name"], ["zone"], ["domain"], ["group", "surface"]):
        parts = list(filter(None, (_titles(faces, key) for key in keys)))
        if parts and len(names) == 1:
            names, group = encode(labels(map(", ".join, zip(*parts, strict=True))))
    corners = vertex_indices(ids, corner_ids.ravel())
    meshes = meshes_by_group(np.column_stack(xyz), corners, np.full(len(faces), 3), group)
    return ((names[k] if len(names) > 1 else stem.rstrip("_- "), mesh) for k, mesh in meshes)


def _titles(faces: Table, key: str) -> list[str]:
    """Each triangle's object by one column, if that tells any apart."""
    heading = next((name for name in faces.columns if heading_key(name) == key), None)
    names = faces.names(heading).tolist() if heading else []
    if len(set(names)) < 2:
        return []
    return [f"{key} {name}" if name.isdigit() else name for name in names]


def _has(table: Table, key: str) -> bool:
    return key in map(heading_key, table.columns)
