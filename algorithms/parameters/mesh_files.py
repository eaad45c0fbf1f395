"""A mesh that comes as a file, and how it is welded."""

from __future__ import annotations

from ...engine.core.messages import tr
from ...formats.meshes import READERS
from ..framework.form import Form


def declare_file(form: Form, name: str, label: str, *, optional: bool = False) -> None:
    patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in READERS)
    form.file(
        name,
        label,
        tr("Meshes ({patterns});;All files (*.*)", patterns=patterns),
        optional=optional,
    )


def declare_tolerance(form: Form) -> None:
    form.advanced.number(
        "WELD_TOLERANCE",
        tr("Weld open edges that are closer than"),
        None,
        tr("In the mesh's units. If empty, a millionth of its diagonal."),
        least=0,
    )
