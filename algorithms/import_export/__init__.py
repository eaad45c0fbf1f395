"""The toolbox group that reads and writes other programs' files."""

from ...engine.core.messages import Message
from ..framework.algorithm import ToolboxGroup

SECTION = ToolboxGroup("import_export", Message("Import and export"), 3)
