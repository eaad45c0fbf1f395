from ...engine.core.messages import Message
from ..framework.algorithm import Section

SECTION = Section("validation", Message("Validation and classes"), 11)
