from ...engine.messages import Message
from ..base import Section

SECTION = Section("domains", Message("Domains"), 7)
