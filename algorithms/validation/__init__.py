"""The toolbox group that tunes a search, checks an estimate and classifies its blocks."""

from ...engine.core.messages import Message
from ..framework.algorithm import ToolboxGroup

SECTION = ToolboxGroup("validation", Message("Validation and classes"), 13)
