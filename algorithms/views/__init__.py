from ...engine.messages import Message
from ..base import Section

SECTION = Section("views", Message("Sections and plans"), 14)
