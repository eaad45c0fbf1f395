"""Mesh files. A new format is one module with a `read(data)`, and one line in `READERS`."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from ...engine.errors import InputError, about
from ...engine.geometry.mesh import Mesh
from ...engine.messages import listing
from . import obj, ply, stl

READERS: dict[str, Callable[[bytes], Mesh]] = {
    ".stl": stl.read,
    ".ply": ply.read,
    ".obj": obj.read,
}
LARGEST_FILE = 2 * 1024**3


def read_mesh(path: str | Path) -> Mesh:
    """The file's triangles, as written."""
    path = Path(path)
    with about(path.name):
        reader = READERS.get(path.suffix.lower())
        if reader is None:
            raise InputError(
                "This kind of file cannot be imported. Export it as one of: {known}.",
                known=listing(READERS),
            )
        try:
            if path.stat().st_size > LARGEST_FILE:
                raise InputError("The file is over the limit of 2 GB. Split or simplify the mesh.")
            data = path.read_bytes()
        except OSError as error:
            raise InputError("The file cannot be read: {reason}.", reason=error.strerror) from None
        return reader(data)
