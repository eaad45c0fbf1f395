"""The toolbox group that checks, desurveys and composites drillholes."""

from ...engine.core.messages import Message
from ..framework.algorithm import ToolboxGroup

SECTION = ToolboxGroup("drillholes", Message("Drillholes"), 4)
