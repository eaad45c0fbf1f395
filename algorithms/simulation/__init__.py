from ...engine.core.messages import Message
from ..framework.algorithm import Section

SECTION = Section("simulation", Message("Simulation"), 12)
