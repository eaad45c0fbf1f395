from ...engine.core.messages import Message
from ..framework.algorithm import Section

SECTION = Section("start_here", Message("Start here"), 1)
