"""Public names that are yet to join `__init__.pyi`."""
