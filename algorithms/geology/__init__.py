from ...engine.core.messages import Message
from ..framework.algorithm import Section

SECTION = Section("geology", Message("Domains from drilling"), 5)
