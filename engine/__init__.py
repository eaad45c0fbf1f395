"""OreKrige's engine: numpy, scipy and numba, with no QGIS.

The names here are its public API, and the rest is private. Each is imported on first use, so that
the plugin can list its algorithms where numba is absent.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .assessment.classify import (
        DrillSpacing as DrillSpacing,
        classify as classify,
        smoothed as smoothed,
    )
    from .assessment.model import ModelCheck as ModelCheck
    from .assessment.neighbourhood import (
        NeighbourhoodStudy as NeighbourhoodStudy,
        trial_blocks as trial_blocks,
    )
    from .assessment.scenarios import compare as compare, reference_grades as reference_grades
    from .cluster import Cluster as Cluster
    from .domaining.grain import Grain as Grain
    from .domaining.intercepts import (
        InterceptRules as InterceptRules,
        barren_core as barren_core,
        pick_intercepts as pick_intercepts,
    )
    from .domaining.lenses import hanging_and_foot as hanging_and_foot
    from .domaining.pinchouts import distance_to_lines as distance_to_lines
    from .domaining.shell import (
        level_for as level_for,
        nearest_volume as nearest_volume,
        shell as shell,
    )
    from .domaining.stacked import upper_of_two_veins as upper_of_two_veins
    from .domaining.vein import vein as vein
    from .domaining.volumes import (
        compare_volume as compare_volume,
        domain_volumes as domain_volumes,
    )
    from .domaining.walls import (
        Pierced as Pierced,
        pinch_outs as pinch_outs,
        with_loose_points as with_loose_points,
    )
    from .drillholes.balance import BalanceItem as BalanceItem
    from .drillholes.composite import Composites as Composites, composite as composite
    from .drillholes.cuts import cut_holes as cut_holes
    from .drillholes.ground import Ground as Ground
    from .drillholes.holes import Drillholes as Drillholes, Located as Located
    from .drillholes.merge import merge_intervals as merge_intervals
    from .drillholes.problems import Problems as Problems
    from .drillholes.rules import Compositing as Compositing, Residual as Residual
    from .drillholes.tables import (
        Collars as Collars,
        DipConvention as DipConvention,
        Intervals as Intervals,
        Surveys as Surveys,
    )
    from .drillholes.unassayed import (
        Unassayed as Unassayed,
        barren_lengths as barren_lengths,
        whole_core as whole_core,
    )
    from .errors import (
        CancelledError as CancelledError,
        ClusterError as ClusterError,
        InputError as InputError,
        OpenMeshError as OpenMeshError,
        OreKrigeError as OreKrigeError,
    )
    from .estimation.cokriging import Cokriging as Cokriging
    from .estimation.idw import InverseDistance as InverseDistance, MovingAverage as MovingAverage
    from .estimation.indicators import (
        IndicatorKriging as IndicatorKriging,
        indicators as indicators,
        shared_variable as shared_variable,
    )
    from .estimation.kriging import (
        Kriging as Kriging,
        SimpleKriging as SimpleKriging,
        UniversalKriging as UniversalKriging,
    )
    from .estimation.nearest import Nearest as Nearest
    from .estimation.outcome import Outcome as Outcome
    from .estimation.radial import Basis as Basis
    from .estimation.samples import Samples as Samples
    from .estimation.search import Pass as Pass, Search as Search
    from .estimation.smooth import RadialBasis as RadialBasis, Trend as Trend
    from .estimation.validation import (
        CrossValidation as CrossValidation,
        LeftOut as LeftOut,
        cross_validate as cross_validate,
    )
    from .estimation.weighted import Weighted as Weighted
    from .example.deposit import Deposit as Deposit, example_deposit as example_deposit
    from .geometry.blocks import Blocks as Blocks, Grid as Grid
    from .geometry.boundaries import Solid as Solid, Surface as Surface, repair as repair
    from .geometry.conventions import Convention as Convention
    from .geometry.domains import Domains as Domains
    from .geometry.ellipsoid import Ellipsoid as Ellipsoid
    from .geometry.faults import Fault as Fault, is_sheet as is_sheet, mesh_faults as mesh_faults
    from .geometry.fence import Fence as Fence
    from .geometry.locate import Vicinity as Vicinity, locate as locate
    from .geometry.mesh import Mesh as Mesh
    from .geometry.methods import Cells as Cells, Needles as Needles, Pattern as Pattern
    from .geometry.objects import repair_objects as repair_objects
    from .geometry.overlaps import Overlaps as Overlaps
    from .geometry.prisms import Prism as Prism
    from .geometry.region import Region as Region
    from .messages import Log as Log
    from .models.inference import infer_blocks as infer_blocks
    from .models.parents import Once as Once, Parents as Parents
    from .models.part import Part as Part
    from .models.polygons import BenchPolygon as BenchPolygon, BenchPolygons as BenchPolygons
    from .models.reblock import (
        BenchReblocker as BenchReblocker,
        Reblocked as Reblocked,
        reblock as reblock,
    )
    from .models.sparse import (
        InDrilledGround as InDrilledGround,
        Near as Near,
        cells_within as cells_within,
    )
    from .models.spool import Spool as Spool
    from .models.stated import Stated as Stated
    from .models.subblocks import SubBlocks as SubBlocks
    from .resources.classes import ReportingCode as ReportingCode, ResourceClass as ResourceClass
    from .resources.crossing import Crossings as Crossings
    from .resources.cutfill import CutFill as CutFill
    from .resources.geometric import GeometricError as GeometricError
    from .resources.rock import Rock as Rock
    from .resources.statement import Statement as Statement
    from .resources.totals import BenchTotals as BenchTotals
    from .simulation.checks import Checks as Checks
    from .simulation.histogram import Histogram as Histogram
    from .simulation.method import Method as Method, Variant as Variant
    from .simulation.risk import Risk as Risk
    from .simulation.simulation import Simulation as Simulation
    from .simulation.summary import summarise_blocks as summarise_blocks
    from .statistics.capping import Capping as Capping
    from .statistics.contacts import contact_profile as contact_profile
    from .statistics.decluster import (
        CellDeclustering as CellDeclustering,
        NearestVolumes as NearestVolumes,
        best_size as best_size,
    )
    from .statistics.influence import declustered_weights as declustered_weights
    from .statistics.scores import NormalScores as NormalScores
    from .statistics.summary import summarise as summarise
    from .tiles import cancellable as cancellable, run as run
    from .units import GradeUnit as GradeUnit
    from .variogram.coregionalisation import Coregionalisation as Coregionalisation
    from .variogram.directions import Direction as Direction, Lags as Lags, Measure as Measure
    from .variogram.experimental import Variography as Variography
    from .variogram.fit import (
        Fit as Fit,
        fit_variogram as fit_variogram,
        fit_variograms as fit_variograms,
        nugget_instead as nugget_instead,
    )
    from .variogram.fixed import Fixed as Fixed
    from .variogram.model import (
        Shape as Shape,
        Structure as Structure,
        Variogram as Variogram,
        Variograms as Variograms,
    )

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
