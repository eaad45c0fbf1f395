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
from .indexed_faces import grouped, places_of
from .read_context import Aside, Objects


def read(data: bytes, aside: Aside) -> Objects:
    given = read_text(aside.path.name, data, aside.log)
    has_faces = _has(given, "pid1")
    if not (has_faces or _has(given, "pid")):
        raise InputError(
            "As a mesh, a CSV must be Datamine's table of points (PID, XP, YP, ZP) or of triangles "
            "(PID1, PID2, PID3)."
        )
    own, other = ("tr", "pt") if has_faces else ("pt", "tr")
    stem = re.sub(f"(?i){own}$", "", aside.path.stem)
    path = aside.partner(f"{stem}{other}.csv", re.sub(f"(?i)^{own}", other, aside.path.name))
    second = read_text(path.name, read_bytes(path), aside.log)
    faces, points = (given, second) if has_faces else (second, given)
    ids, *xyz = (points.complete(points.heading(name)) for name in ("PID", "XP", "YP", "ZP"))
    aside.check_unit(points.length_unit(*map(points.heading, ("XP", "YP", "ZP"))))
    wanted = np.column_stack([faces.complete(faces.heading(f"PID{k}")) for k in (1, 2, 3)])
    names, group = [""], np.zeros(len(faces), dtype=np.int64)
    for keys in (["name"], ["zone"], ["domain"], ["group", "surface"]):
        parts = [titles for key in keys if (titles := _titles(faces, key))]
        if parts and len(names) == 1:
            names, group = encode(labels(map(", ".join, zip(*parts, strict=True))))
    found = grouped(
        np.column_stack(xyz), places_of(ids, wanted.ravel()), np.full(len(faces), 3), group
    )
    return ((names[k] if len(names) > 1 else stem.rstrip("_- "), mesh) for k, mesh in found)


def _titles(faces: Table, key: str) -> list[str]:
    """Each triangle's object by one column, if that tells any apart."""
    heading = next((h for h in faces.columns if heading_key(h) == key), None)
    names = faces.names(heading).tolist() if heading else []
    return [f"{key} {n}" if n.isdigit() else n for n in names] if len(set(names)) > 1 else []


def _has(table: Table, key: str) -> bool:
    return key in map(heading_key, table.columns)
