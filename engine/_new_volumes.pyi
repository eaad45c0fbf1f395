# Public names that are to be listed in __init__.pyi.

from .meshes.level_sections import BenchLevel as BenchLevel, bench_levels as bench_levels
from .volumes.coded_volumes import CodedVolumes as CodedVolumes
from .volumes.cut_and_fill import CutFillVolumes as CutFillVolumes
from .volumes.mesh_check import (
    CheckedMesh as CheckedMesh,
    MeshFault as MeshFault,
    check_mesh as check_mesh,
)
