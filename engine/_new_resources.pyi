# Public names that are to be listed in __init__.pyi.
from .resources.density import Density as Density
from .resources.grade_check import GradeCheck as GradeCheck
from .resources.rock import counted_fraction as counted_fraction, weigh as weigh
from .validation.scenarios import ReferenceBlocks as ReferenceBlocks  # internal
