from ...engine.messages import Message
from ..base import Section

SECTION = Section("estimation", Message("Estimation"), 10)
