# Public names that are to be listed in __init__.pyi.

from .geology.domain_volumes import DomainVolumeCheck as DomainVolumeCheck
from .geology.grade_shell import (
    GradeShell as GradeShell,
    ShellKriging as ShellKriging,
    cutoff_indicator as cutoff_indicator,
)
from .geology.intercepts import barren_core as barren_core
from .geology.pierce_points import PiercePoints as PiercePoints, pierce_points as pierce_points
from .geology.vein_walls import VeinWalls as VeinWalls
from .geology.wall_choice import WallChoice as WallChoice
