from ...engine.core.messages import Message
from ..framework.algorithm import ToolboxGroup

SECTION = ToolboxGroup("geology", Message("Domains from drilling"), 5)
