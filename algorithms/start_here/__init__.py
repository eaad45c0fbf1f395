"""The first group of the toolbox: an example deposit, and an estimate in one step."""

from ...engine.core.messages import Message
from ..framework.algorithm import ToolboxGroup

SECTION = ToolboxGroup("start_here", Message("Start here"), 1)
