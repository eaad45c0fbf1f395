# Public names that are to be listed in __init__.pyi.

from .geology.cross_sections import CrossSection as CrossSection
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
from .statistics.cell_declustering import CellWeights as CellWeights
from .statistics.cell_size_rule import CellSizeRule as CellSizeRule
from .statistics.domain_caps import DomainCap as DomainCap, cap_grade as cap_grade
from .statistics.sample_statistics import SampleStatistics as SampleStatistics
from .statistics.volume_declustering import weights_by_volume as weights_by_volume
