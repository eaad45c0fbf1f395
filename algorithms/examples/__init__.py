from ...engine.messages import Message
from ..base import Section

SECTION = Section("examples", Message("Start here"), 1)
