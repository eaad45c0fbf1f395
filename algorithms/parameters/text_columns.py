"""The columns that an importer is to keep as text."""

from __future__ import annotations

from ...engine.core.messages import Message
from ..framework.input_kinds import NameList

TEXT_FIELDS = NameList(
    "TEXT_FIELDS",
    Message("Columns to keep as text"),
    hint=Message("Their names, with semicolons between. For codes that look like numbers."),
)
