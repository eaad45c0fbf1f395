"""Saved studies: laying one out, bringing it up to date, and keeping its versions."""

from ...engine.core.messages import Message
from ..framework.algorithm import ToolboxGroup

SECTION = ToolboxGroup("studies", Message("Studies"), 2)
