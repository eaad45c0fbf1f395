from ...engine.messages import Message
from ..base import Section

SECTION = Section("drillholes", Message("Drillholes"), 3)
