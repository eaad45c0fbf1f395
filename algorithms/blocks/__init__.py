from ...engine.core.messages import Message
from ..framework.algorithm import ToolboxGroup

SECTION = ToolboxGroup("blocks", Message("Block models"), 6)
