from ...engine.core.messages import Message
from ..framework.algorithm import Section

SECTION = Section("surfaces", Message("Surfaces and solids"), 4)
