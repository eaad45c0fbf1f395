from ...engine.messages import Message
from ..base import Section

SECTION = Section("domaining", Message("Domains from drilling"), 5)
