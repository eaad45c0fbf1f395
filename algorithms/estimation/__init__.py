from ...engine.core.messages import Message
from ..framework.algorithm import Section

SECTION = Section("estimation", Message("Estimation"), 10)
