"""Public names that are yet to join `__init__.pyi`."""

from .implicit.anisotropy import FollowedSurface as FollowedSurface
from .implicit.function import ImplicitFunction as ImplicitFunction
