from ...engine.core.messages import Message
from ..framework.algorithm import ToolboxGroup

SECTION = ToolboxGroup("surfaces", Message("Surfaces and solids"), 4)
