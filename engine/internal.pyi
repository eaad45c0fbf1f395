"""The names of `internal.py`, which reads this list."""

from .blocks.locate import Vicinity as Vicinity
from .blocks.overlaps import OverlapFinder as OverlapFinder
from .blocks.parents import OncePerBlock as OncePerBlock, Parents as Parents
from .drillholes.database import LocatedIntervals as LocatedIntervals
from .drillholes.hole_ends import (
    collars_on_surface as collars_on_surface,
    median_hole_depth as median_hole_depth,
    stands_over_a_collar as stands_over_a_collar,
)
from .drillholes.unassayed_core import barren_lengths as barren_lengths, whole_core as whole_core
from .estimation.density_summary import DensitySummary as DensitySummary
from .estimation.indicator_kriging import (
    indicators as indicators,
    shared_variable as shared_variable,
)
from .geology.grade_shell import in_the_air as in_the_air
from .geology.section_frames import SectionFrames as SectionFrames
from .mining.pit_frame import no_ground as no_ground
from .mining.pit_limits import report_limits as report_limits
from .planning.new_diagnostics import NewDiagnostics as NewDiagnostics
from .planning.spacing_study import metal_by_domain as metal_by_domain
from .resources.block_spool import BlockSpool as BlockSpool
from .resources.crossing_holes import CrossingHoles as CrossingHoles
from .resources.designed_pit import DesignedPit as DesignedPit, measure_pit as measure_pit
from .resources.reblock import BenchReblocker as BenchReblocker, Reblocker as Reblocker
from .resources.stated_spool import StatedSpool as StatedSpool
from .resources.totals import BenchTotals as BenchTotals
from .search.cells_near_samples import (
    InDrilledGround as InDrilledGround,
    NearPoints as NearPoints,
    cells_within as cells_within,
)
from .search.drilled_ground import (
    POLYGON_MARGIN as POLYGON_MARGIN,
    WIDEST_MARGIN as WIDEST_MARGIN,
    DrilledGround as DrilledGround,
)
from .simulation.block_model import (
    keeps_near_holes as keeps_near_holes,
    samples_in_domains_of as samples_in_domains_of,
)
from .statistics.contacts import touching_domains as touching_domains
from .statistics.normal_scores import warn_of_spike as warn_of_spike
from .validation.neighbourhood_analysis import trial_blocks as trial_blocks
from .validation.scenarios import ReferenceBlocks as ReferenceBlocks
from .variography.turning import grades_that_turn as grades_that_turn
from .veins.intercepts import describe_intercepts as describe_intercepts
from .veins.logged_intercepts import logged_waste as logged_waste
from .veins.pinch_outs import distance_to_lines as distance_to_lines
from .veins.vein_solids import MeshedLens as MeshedLens
from .veins.vein_walls import describe_sorting as describe_sorting, pinch_outs as pinch_outs
from .volumes.named_objects import repair_objects as repair_objects
