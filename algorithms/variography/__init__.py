from ...engine.messages import Message
from ..base import Section

SECTION = Section("variography", Message("Variograms"), 9)
