from ...engine.core.messages import Message
from ..framework.algorithm import Section

SECTION = Section("data_analysis", Message("Data analysis"), 8)
