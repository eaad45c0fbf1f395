"""Public names that are yet to join `__init__.pyi`."""

from .geology.outline_solid import solid_from_outlines as solid_from_outlines
from .geology.string_surface import surface_through as surface_through
