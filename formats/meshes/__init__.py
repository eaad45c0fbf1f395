"""Mesh files. A new format is one module with a `read` and perhaps a `write`, and one line here."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, listing
from ...engine.core.names import name_key
from ...engine.core.tile_runner import abandonable
from ...engine.meshes.mesh import Mesh
from ...engine.runtime.required_packages import deferred
from ..files import read_bytes
from .read_context import Objects, ReadContext

_FORMATS = (
    (".dxf", "dxf.read", "dxf.write"),
    (".dtm", "surpac.read", None),
    (".str", "surpac.read_strings", None),
    (".xml .landxml", "landxml.read", None),
    (".ts .tsurf", "gocad.read", None),
    (".csv", "datamine.read", None),
    (".omf", "omf.read", None),
    (".stl", "stl.read", None),
    (".obj", "obj.read", "obj.write"),
    (".ply", "ply.read", "ply.write"),
)
"""Each format's suffixes, reader and writer. A module is imported when it is first used."""
READERS: dict[str, Callable[[bytes, ReadContext], Objects]] = {
    suffix: deferred(__name__, read)
    for suffixes, read, _ in _FORMATS
    for suffix in suffixes.split()
}
WRITERS: dict[str, Callable[[Mapping[str, Mesh], Log], Iterator[bytes]]] = {
    suffix: deferred(__name__, write) for suffix, _, write in _FORMATS if write
}
MOST_OBJECTS = 10_000


@abandonable
def read_meshes(
    path: str | Path,
    log: Log | None = None,
    second: str | None = None,
    unit: float | None = None,
    wanted: Callable[[str], bool] = lambda _: True,
) -> dict[str, Mesh]:
    """Reads a file's triangles as written, by object. `second` is the other file of a pair.

    `unit` is the metres in a unit of the CRS, which the file must not contradict. A part that
    cannot be read stops the reading, if it may belong to an object whose name is `wanted`.
    """
    path = Path(path)
    meshes: dict[str, Mesh] = {}
    taken: set[str] = set()
    with about(path.name):
        reader = READERS.get(path.suffix.lower())
        if reader is None:
            raise InputError(
                "This kind of file cannot be imported. Export it as one of: {known}.",
                known=listing(READERS, 20),
            )
        context = ReadContext(path, (log or Log()).about(path.name), second, unit, wanted)
        for name, mesh in reader(read_bytes(path), context):
            unique_name = name = " ".join(name.split()) or path.stem
            if len(meshes) == MOST_OBJECTS:
                raise InputError(
                    "It has over {limit:,} objects, which is the limit.", limit=MOST_OBJECTS
                )
            for count in range(2, MOST_OBJECTS + 2):
                if name_key(unique_name) not in taken:
                    break
                unique_name = f"{name} ({count})"
            meshes[unique_name] = mesh
            taken.add(name_key(unique_name))
        if not meshes:
            raise InputError("It has no faces. Points and lines are not a mesh.")
    return meshes
