from ...engine.messages import Message
from ..base import Section

SECTION = Section("data", Message("Data analysis"), 8)
