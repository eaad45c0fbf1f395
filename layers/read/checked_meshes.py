"""The solids and surfaces that a run has checked, so that it checks none twice.

A mesh is known by its content. So it may come from another input or another step, and a file that
has changed in between is checked again.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple, TypeVar, cast

from ... import engine
from ...engine.core.messages import Log
from ...engine.meshes.mesh import Mesh

Kind = TypeVar("Kind", "engine.Solid", "engine.Surface")
_MOST_TRIANGLES = 2_000_000  # kept at once, which is about 150 MB


class _Checked(NamedTuple):
    boundary: engine.Solid | engine.Surface
    log: Log
    """What the check logged."""


class _Kept:
    """The checked meshes of one run, by their kind and a hash of the mesh as it came."""

    def __init__(self) -> None:
        self.meshes: dict[tuple[type, bytes], _Checked] = {}
        self.triangles = 0


_kept: ContextVar[_Kept | None] = ContextVar("checked_meshes", default=None)


@contextmanager
def checking_once() -> Iterator[None]:
    """Keeps what `checked` makes until the outermost such `with` block ends."""
    token = _kept.set(_kept.get() or _Kept())
    try:
        yield
    finally:
        _kept.reset(token)


def checked(kind: type[Kind], mesh: Mesh, log: Log) -> Kind:
    """The mesh as a solid or a surface. Its repairs are logged every time that it is asked for."""
    kept = _kept.get()
    if kept is None or len(mesh.faces) > _MOST_TRIANGLES:
        return kind.from_mesh(mesh, log)
    key = kind, hashlib.sha256(mesh.vertices).digest() + hashlib.sha256(mesh.faces).digest()
    if earlier := kept.meshes.get(key):
        log.repeat(earlier.log)
        return cast(Kind, earlier.boundary)
    check_log = Log(log.add)
    boundary = kind.from_mesh(mesh, check_log)
    if kept.triangles + len(mesh.faces) <= _MOST_TRIANGLES:
        kept.meshes[key] = _Checked(boundary, check_log)
        kept.triangles += len(mesh.faces)
    return boundary
