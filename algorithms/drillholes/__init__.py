from ...engine.core.messages import Message
from ..framework.algorithm import Section

SECTION = Section("drillholes", Message("Drillholes"), 3)
