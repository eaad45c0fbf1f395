from ...engine.messages import Message
from ..base import Section

SECTION = Section("exchange", Message("Import and export"), 2)
