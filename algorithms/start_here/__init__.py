from ...engine.core.messages import Message
from ..framework.algorithm import ToolboxGroup

SECTION = ToolboxGroup("start_here", Message("Start here"), 1)
