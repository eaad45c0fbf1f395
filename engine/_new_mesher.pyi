"""Public names that are yet to join `__init__.pyi`."""

from .geology.shell_cells import shell_cells as shell_cells, shell_resolution as shell_resolution
