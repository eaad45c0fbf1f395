"""A mesh that comes as a file, and how it is welded."""

from __future__ import annotations

from ...engine.core.messages import Message
from ...formats.meshes import READERS
from ..framework.input_kinds import File, Number

WELD_TOLERANCE = Number(
    "WELD_TOLERANCE",
    Message("Distance within which open edges are welded"),
    least=0,
    hint=Message(
        "In the length unit of the mesh. If empty, the distance is a millionth of the diagonal of "
        "the box round the mesh."
    ),
)


def mesh_file_parameter(name: str, label: Message, *, optional: bool = False) -> File:
    """A parameter that takes a mesh in any format that can be read."""
    patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in READERS)
    return File(
        name,
        label,
        Message("Meshes ({patterns});;All files (*.*)", patterns=patterns),
        optional=optional,
    )
