from ...engine.messages import Message
from ..base import Section

SECTION = Section("resources", Message("Resources"), 13)
