from ...engine.messages import Message
from ..base import Section

SECTION = Section("simulation", Message("Simulation"), 12)
