"""OreKrige's engine: numpy, scipy and numba, with no QGIS.

The names here are its public API, and the rest is private. Each is imported on first use, so that
the plugin can list its algorithms where numba is absent.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .blocks.grid import Blocks as Blocks, Grid as Grid
    from .blocks.grid_inference import infer_blocks as infer_blocks
    from .blocks.locate import Vicinity as Vicinity, locate as locate
    from .blocks.overlaps import Overlaps as Overlaps
    from .blocks.parents import Once as Once, Parents as Parents
    from .blocks.stated_grid import Stated as Stated
    from .core.errors import (
        CancelledError as CancelledError,
        ClusterError as ClusterError,
        InputError as InputError,
        OpenMeshError as OpenMeshError,
        OreKrigeError as OreKrigeError,
    )
    from .core.messages import Log as Log
    from .core.tile_runner import cancellable as cancellable, run as run
    from .core.units import GradeUnit as GradeUnit
    from .covariance.coregionalisation import Coregionalisation as Coregionalisation
    from .covariance.variogram_model import (
        Shape as Shape,
        Structure as Structure,
        Variogram as Variogram,
        Variograms as Variograms,
    )
    from .drillholes.composite import Composites as Composites, composite as composite
    from .drillholes.composite_rules import Compositing as Compositing, Residual as Residual
    from .drillholes.database import Drillholes as Drillholes, Located as Located
    from .drillholes.domain_cuts import cut_holes as cut_holes
    from .drillholes.ground_surface import Ground as Ground
    from .drillholes.merge_intervals import merge_intervals as merge_intervals
    from .drillholes.metal_balance import BalanceItem as BalanceItem
    from .drillholes.problems import Problems as Problems
    from .drillholes.tables import (
        Collars as Collars,
        DipConvention as DipConvention,
        Intervals as Intervals,
        Surveys as Surveys,
    )
    from .drillholes.unassayed_core import (
        Unassayed as Unassayed,
        barren_lengths as barren_lengths,
        whole_core as whole_core,
    )
    from .estimation.cokriging import Cokriging as Cokriging
    from .estimation.custom_weights import Weighted as Weighted
    from .estimation.indicator_kriging import (
        IndicatorKriging as IndicatorKriging,
        indicators as indicators,
        shared_variable as shared_variable,
    )
    from .estimation.inverse_distance import (
        InverseDistance as InverseDistance,
        MovingAverage as MovingAverage,
    )
    from .estimation.kriging import (
        Kriging as Kriging,
        SimpleKriging as SimpleKriging,
        UniversalKriging as UniversalKriging,
    )
    from .estimation.nearest_neighbour import Nearest as Nearest
    from .estimation.outcome import Outcome as Outcome
    from .estimation.radial_functions import Basis as Basis
    from .estimation.trend_and_radial_basis import RadialBasis as RadialBasis, Trend as Trend
    from .example.deposit import Deposit as Deposit, example_deposit as example_deposit
    from .geology.domain_volumes import (
        compare_volume as compare_volume,
        domain_volumes as domain_volumes,
    )
    from .geology.grade_shell import (
        level_for as level_for,
        nearest_volume as nearest_volume,
        shell as shell,
    )
    from .geology.intercepts import (
        InterceptRules as InterceptRules,
        barren_core as barren_core,
        pick_intercepts as pick_intercepts,
    )
    from .geology.lenses import hanging_and_foot as hanging_and_foot
    from .geology.local_anisotropy import Grain as Grain
    from .geology.pinch_outs import distance_to_lines as distance_to_lines
    from .geology.stacked_veins import upper_of_two_veins as upper_of_two_veins
    from .geology.vein import vein as vein
    from .geology.vein_walls import (
        Pierced as Pierced,
        pinch_outs as pinch_outs,
        with_loose_points as with_loose_points,
    )
    from .geometry.angle_conventions import Convention as Convention
    from .geometry.ellipsoid import Ellipsoid as Ellipsoid
    from .meshes.mesh import Mesh as Mesh
    from .meshes.vertical_sections import Fence as Fence
    from .resources.block_batch import Part as Part
    from .resources.block_spool import Spool as Spool
    from .resources.classes import ReportingCode as ReportingCode, ResourceClass as ResourceClass
    from .resources.classification import (
        DrillSpacing as DrillSpacing,
        classify as classify,
        smoothed as smoothed,
    )
    from .resources.crossing_holes import Crossings as Crossings
    from .resources.geometric_error import GeometricError as GeometricError
    from .resources.reblock import (
        BenchReblocker as BenchReblocker,
        Reblocked as Reblocked,
        reblock as reblock,
    )
    from .resources.rock import Rock as Rock
    from .resources.statement import Statement as Statement
    from .resources.totals import BenchTotals as BenchTotals
    from .runtime.dask_cluster import Cluster as Cluster
    from .samples.cells_near_samples import (
        InDrilledGround as InDrilledGround,
        Near as Near,
        cells_within as cells_within,
    )
    from .samples.samples import Samples as Samples
    from .search.rules import Pass as Pass, Search as Search
    from .simulation.block_summary import summarise_blocks as summarise_blocks
    from .simulation.checks import Checks as Checks
    from .simulation.histogram import Histogram as Histogram
    from .simulation.method import Method as Method, Variant as Variant
    from .simulation.risk import Risk as Risk
    from .simulation.simulation import Simulation as Simulation
    from .statistics.capping import Capping as Capping
    from .statistics.cell_declustering import (
        CellDeclustering as CellDeclustering,
        NearestVolumes as NearestVolumes,
        best_size as best_size,
    )
    from .statistics.contacts import contact_profile as contact_profile
    from .statistics.influence_declustering import declustered_weights as declustered_weights
    from .statistics.normal_scores import NormalScores as NormalScores
    from .statistics.summary import summarise as summarise
    from .validation.cross_validation import (
        CrossValidation as CrossValidation,
        LeftOut as LeftOut,
        cross_validate as cross_validate,
    )
    from .validation.model_check import ModelCheck as ModelCheck
    from .validation.neighbourhood_analysis import (
        NeighbourhoodStudy as NeighbourhoodStudy,
        trial_blocks as trial_blocks,
    )
    from .validation.scenarios import compare as compare, reference_grades as reference_grades
    from .variography.automatic_fit import (
        Fit as Fit,
        fit_variogram as fit_variogram,
        fit_variograms as fit_variograms,
        nugget_instead as nugget_instead,
    )
    from .variography.directions import Direction as Direction, Lags as Lags, Measure as Measure
    from .variography.experimental import Variography as Variography
    from .variography.fit_constraints import Fixed as Fixed
    from .volumes.approximate_methods import Cells as Cells, Needles as Needles, Pattern as Pattern
    from .volumes.bench_polygons import BenchPolygon as BenchPolygon, BenchPolygons as BenchPolygons
    from .volumes.cut_and_fill import CutFill as CutFill
    from .volumes.domains import Domains as Domains
    from .volumes.mesh_check import Fault as Fault, is_sheet as is_sheet, mesh_faults as mesh_faults
    from .volumes.named_objects import repair_objects as repair_objects
    from .volumes.prisms import Prism as Prism
    from .volumes.region import Region as Region
    from .volumes.solids_and_surfaces import Solid as Solid, Surface as Surface, repair as repair
    from .volumes.subblocks import SubBlocks as SubBlocks

_PUBLIC = {
    "assessment.classify": "DrillSpacing classify smoothed",
    "assessment.model": "ModelCheck",
    "assessment.neighbourhood": "NeighbourhoodStudy trial_blocks",
    "assessment.scenarios": "compare reference_grades",
    "cluster": "Cluster",
    "domaining.grain": "Grain",
    "domaining.intercepts": "InterceptRules barren_core pick_intercepts",
    "domaining.lenses": "hanging_and_foot",
    "domaining.pinchouts": "distance_to_lines",
    "domaining.shell": "level_for nearest_volume shell",
    "domaining.volumes": "compare_volume domain_volumes",
    "domaining.stacked": "upper_of_two_veins",
    "domaining.vein": "vein",
    "domaining.walls": "Pierced pinch_outs with_loose_points",
    "drillholes.balance": "BalanceItem",
    "drillholes.composite": "Composites composite",
    "drillholes.cuts": "cut_holes",
    "drillholes.ground": "Ground",
    "drillholes.holes": "Drillholes Located",
    "drillholes.merge": "merge_intervals",
    "drillholes.problems": "Problems",
    "drillholes.rules": "Compositing Residual",
    "drillholes.tables": "Collars DipConvention Intervals Surveys",
    "drillholes.unassayed": "Unassayed barren_lengths whole_core",
    "errors": "CancelledError ClusterError InputError OpenMeshError OreKrigeError",
    "estimation.cokriging": "Cokriging",
    "estimation.idw": "InverseDistance MovingAverage",
    "estimation.indicators": "IndicatorKriging indicators shared_variable",
    "estimation.kriging": "Kriging SimpleKriging UniversalKriging",
    "estimation.nearest": "Nearest",
    "estimation.outcome": "Outcome",
    "estimation.radial": "Basis",
    "estimation.samples": "Samples",
    "estimation.search": "Pass Search",
    "estimation.smooth": "RadialBasis Trend",
    "estimation.validation": "CrossValidation LeftOut cross_validate",
    "estimation.weighted": "Weighted",
    "example.deposit": "Deposit example_deposit",
    "geometry.blocks": "Blocks Grid",
    "geometry.boundaries": "Solid Surface repair",
    "geometry.conventions": "Convention",
    "geometry.domains": "Domains",
    "geometry.ellipsoid": "Ellipsoid",
    "geometry.faults": "Fault is_sheet mesh_faults",
    "geometry.fence": "Fence",
    "geometry.locate": "Vicinity locate",
    "geometry.mesh": "Mesh",
    "geometry.methods": "Cells Needles Pattern",
    "geometry.objects": "repair_objects",
    "geometry.overlaps": "Overlaps",
    "geometry.prisms": "Prism",
    "geometry.region": "Region",
    "messages": "Log",
    "models.inference": "infer_blocks",
    "models.parents": "Once Parents",
    "models.part": "Part",
    "models.polygons": "BenchPolygon BenchPolygons",
    "models.reblock": "BenchReblocker Reblocked reblock",
    "models.sparse": "InDrilledGround Near cells_within",
    "models.spool": "Spool",
    "models.stated": "Stated",
    "models.subblocks": "SubBlocks",
    "resources.classes": "ReportingCode ResourceClass",
    "resources.crossing": "Crossings",
    "resources.cutfill": "CutFill",
    "resources.geometric": "GeometricError",
    "resources.rock": "Rock",
    "resources.statement": "Statement",
    "resources.totals": "BenchTotals",
    "simulation.checks": "Checks",
    "simulation.histogram": "Histogram",
    "simulation.method": "Method Variant",
    "simulation.risk": "Risk",
    "simulation.simulation": "Simulation",
    "simulation.summary": "summarise_blocks",
    "statistics.capping": "Capping",
    "statistics.contacts": "contact_profile",
    "statistics.decluster": "CellDeclustering NearestVolumes best_size",
    "statistics.influence": "declustered_weights",
    "statistics.scores": "NormalScores",
    "statistics.summary": "summarise",
    "tiles": "cancellable run",
    "units": "GradeUnit",
    "variogram.coregionalisation": "Coregionalisation",
    "variogram.directions": "Direction Lags Measure",
    "variogram.experimental": "Variography",
    "variogram.fit": "Fit fit_variogram fit_variograms nugget_instead",
    "variogram.fixed": "Fixed",
    "variogram.model": "Shape Structure Variogram Variograms",
}
_MODULE = {name: module for module, names in _PUBLIC.items() for name in names.split()}

if not TYPE_CHECKING:
    __all__ = sorted(_MODULE)

    def __getattr__(name: str) -> object:
        if name not in _MODULE:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f".{_MODULE[name]}", __name__), name)


def __dir__() -> list[str]:
    return sorted(_MODULE)
