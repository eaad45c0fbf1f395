# Public names that are to be listed in __init__.pyi.
from .drillholes.hole_ends import (  # internal
    collars_on_surface as collars_on_surface,
    median_hole_depth as median_hole_depth,
    stands_over_a_collar as stands_over_a_collar,
)
