from ...engine.messages import Message
from ..base import Section

SECTION = Section("validation", Message("Validation and classes"), 11)
