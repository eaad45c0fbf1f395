"""The Processing provider. A new algorithm takes one line here."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..algorithms.assessment.classify import Classify
from ..algorithms.assessment.comparescenarios import CompareScenarios
from ..algorithms.assessment.neighbourhoodanalysis import NeighbourhoodAnalysis
from ..algorithms.assessment.validatemodel import ValidateModel
from ..algorithms.base import ICON, Algorithm
from ..algorithms.blocks.createblockmodel import CreateBlockModel
from ..algorithms.blocks.reblock import Reblock
from ..algorithms.blocks.subblock import SubBlock
from ..algorithms.coding.codeblocks import CodeBlocks
from ..algorithms.coding.codebypolygons import CodeByPolygons
from ..algorithms.coding.codesamples import CodeSamples
from ..algorithms.coding.cutholes import CutHoles
from ..algorithms.data.backtransform import BackTransform
from ..algorithms.data.capping import Capping
from ..algorithms.data.contactanalysis import ContactAnalysis
from ..algorithms.data.decluster import Decluster
from ..algorithms.data.declusterbyvolume import DeclusterByVolume
from ..algorithms.data.normalscores import NormalScores
from ..algorithms.data.statistics import Statistics
from ..algorithms.domaining.anisotropyfromsurface import AnisotropyFromSurface
from ..algorithms.domaining.checkdomains import CheckDomains
from ..algorithms.domaining.gradeshell import GradeShell
from ..algorithms.domaining.pickintercepts import PickIntercepts
from ..algorithms.domaining.veinsolid import VeinSolid
from ..algorithms.drillholes.checkdrillholes import CheckDrillholes
from ..algorithms.drillholes.collartopography import CollarTopography
from ..algorithms.drillholes.composite import Composite
from ..algorithms.drillholes.desurvey import Desurvey
from ..algorithms.drillholes.mergeintervals import MergeIntervals
from ..algorithms.estimation.crossvalidation import CrossValidation
from ..algorithms.estimation.explainblock import ExplainBlock
from ..algorithms.estimation.methods import ESTIMATORS
from ..algorithms.examples.exampledeposit import ExampleDeposit
from ..algorithms.examples.onestepestimate import OneStepEstimate
from ..algorithms.exchange.exportblockmodel import ExportBlockModel
from ..algorithms.exchange.exportmesh import ExportMesh
from ..algorithms.exchange.importblockmodel import ImportBlockModel
from ..algorithms.exchange.importdrillholes import ImportDrillholes
from ..algorithms.exchange.importmesh import ImportMesh
from ..algorithms.exchange.importsamples import ImportSamples
from ..algorithms.resources.geometricerror import GeometricError
from ..algorithms.resources.resourcestatement import ResourceStatement
from ..algorithms.resources.tonnage import Tonnage
from ..algorithms.simulation.blocksimulation import BlockSimulation
from ..algorithms.simulation.riskreport import RiskReport
from ..algorithms.surfaces.benchoutlines import BenchOutlines
from ..algorithms.surfaces.checkmesh import CheckMesh
from ..algorithms.surfaces.cutfill import CutFill
from ..algorithms.surfaces.solidvolume import SolidVolume
from ..algorithms.variography.definevariogram import DefineVariogram
from ..algorithms.variography.drawellipsoid import DrawEllipsoid
from ..algorithms.variography.experimentalvariogram import ExperimentalVariogram
from ..algorithms.variography.fitvariogram import FitVariogram
from ..algorithms.variography.variogrammap import VariogramMap
from ..algorithms.views.benchatlas import BenchAtlas
from ..algorithms.views.section import VerticalSection
from ..algorithms.views.splitbenches import SplitBenches
from ..layers.history import plugin_version
from .models import ready_models

ALGORITHMS: tuple[type[Algorithm], ...] = (
    ExampleDeposit,
    OneStepEstimate,
    ImportDrillholes,
    ImportSamples,
    ImportMesh,
    ImportBlockModel,
    ExportMesh,
    ExportBlockModel,
    CheckDrillholes,
    MergeIntervals,
    Desurvey,
    Composite,
    CollarTopography,
    CheckMesh,
    SolidVolume,
    CutFill,
    BenchOutlines,
    CreateBlockModel,
    SubBlock,
    Reblock,
    CodeBlocks,
    CodeByPolygons,
    CodeSamples,
    CutHoles,
    PickIntercepts,
    VeinSolid,
    GradeShell,
    CheckDomains,
    AnisotropyFromSurface,
    Statistics,
    Capping,
    Decluster,
    DeclusterByVolume,
    ContactAnalysis,
    NormalScores,
    BackTransform,
    ExperimentalVariogram,
    VariogramMap,
    FitVariogram,
    DefineVariogram,
    DrawEllipsoid,
    *ESTIMATORS,
    CrossValidation,
    ExplainBlock,
    NeighbourhoodAnalysis,
    ValidateModel,
    CompareScenarios,
    Classify,
    BlockSimulation,
    RiskReport,
    Tonnage,
    GeometricError,
    ResourceStatement,
    VerticalSection,
    BenchAtlas,
    SplitBenches,
)


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "orekrige"

    def name(self) -> str:
        return "OreKrige"

    def versionInfo(self) -> str:
        return plugin_version()

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
        if QgsApplication.processingRegistry().providerById(self.id()):
            self.add_models()

    def add_models(self) -> None:
        """Their steps can be found only once the provider is registered."""
        for model in ready_models():
            self.addAlgorithm(model)
