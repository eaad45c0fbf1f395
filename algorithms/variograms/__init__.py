from ...engine.core.messages import Message
from ..framework.algorithm import Section

SECTION = Section("variograms", Message("Variograms"), 9)
