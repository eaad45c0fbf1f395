from ...engine.core.messages import Message
from ..framework.algorithm import Section

SECTION = Section("import_export", Message("Import and export"), 2)
