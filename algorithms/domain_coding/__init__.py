from ...engine.core.messages import Message
from ..framework.algorithm import Section

SECTION = Section("domain_coding", Message("Domains"), 7)
