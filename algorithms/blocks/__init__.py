from ...engine.core.messages import Message
from ..framework.algorithm import Section

SECTION = Section("blocks", Message("Block models"), 6)
