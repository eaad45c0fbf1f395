from ...engine.core.messages import Message
from ..framework.algorithm import Section

SECTION = Section("resources", Message("Resources"), 13)
