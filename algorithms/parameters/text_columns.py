"""The columns that an importer is to keep as text."""

from __future__ import annotations

from ...engine.core.messages import Message
from ..framework.input_kinds import NameList

TEXT_FIELDS = NameList(
    "TEXT_FIELDS",
    Message("Columns to keep as text"),
    hint=Message(
        "Type the names of the columns, with semicolons between them. Use this for codes that look "
        "like numbers."
    ),
)
