from ...engine.core.messages import Message
from ..framework.algorithm import Section

SECTION = Section("sections", Message("Sections and plans"), 14)
