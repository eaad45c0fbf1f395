from ...engine.messages import Message
from ..base import Section

SECTION = Section("blocks", Message("Block models"), 6)
