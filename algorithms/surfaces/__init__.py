from ...engine.messages import Message
from ..base import Section

SECTION = Section("surfaces", Message("Surfaces and solids"), 4)
