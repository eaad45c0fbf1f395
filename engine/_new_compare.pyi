"""Public names that are yet to join `__init__.pyi`."""

from .resources.model_change import ModelChange as ModelChange
