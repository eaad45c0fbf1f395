"""The columns that an importer is to keep as text."""

from __future__ import annotations

from ...engine.core.messages import tr
from ..framework.form import Form


def declare_texts(form: Form) -> None:
    form.advanced.text(
        "TEXT_FIELDS",
        tr("Columns to keep as text"),
        tr("Their names, with semicolons between. For codes that look like numbers."),
    )
