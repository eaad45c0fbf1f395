from ...engine.core.messages import Message
from ..framework.algorithm import ToolboxGroup

SECTION = ToolboxGroup("simulation", Message("Simulation"), 12)
