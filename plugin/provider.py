"""The Processing provider. A new algorithm takes one line here."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication, QgsProcessingAlgorithm, QgsProcessingProvider
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QIcon

from ..algorithms.blocks.createblockmodel import CreateBlockModel
from ..algorithms.blocks.reblock import Reblock
from ..algorithms.blocks.subblock import SubBlock
from ..algorithms.data_analysis.backtransform import BackTransform
from ..algorithms.data_analysis.capping import Capping
from ..algorithms.data_analysis.contactanalysis import ContactAnalysis
from ..algorithms.data_analysis.decluster import Decluster
from ..algorithms.data_analysis.declusterbyvolume import DeclusterByVolume
from ..algorithms.data_analysis.normalscores import NormalScores
from ..algorithms.data_analysis.statistics import Statistics
from ..algorithms.data_quality.assayquality import AssayQuality
from ..algorithms.data_quality.checkduplicates import CheckDuplicates
from ..algorithms.data_quality.verifydrilling import VerifyDrilling
from ..algorithms.domain_coding.codeblocks import CodeBlocks
from ..algorithms.domain_coding.codebypolygons import CodeByPolygons
from ..algorithms.domain_coding.codesamples import CodeSamples
from ..algorithms.domain_coding.cutholes import CutHoles
from ..algorithms.drill_planning.drillspacing import DrillSpacingStudy
from ..algorithms.drill_planning.planholes import PlanHoles
from ..algorithms.drillholes.checkdrillholes import CheckDrillholes
from ..algorithms.drillholes.collartopography import CollarTopography
from ..algorithms.drillholes.composite import Composite
from ..algorithms.drillholes.desurvey import Desurvey
from ..algorithms.drillholes.mergeintervals import MergeIntervals
from ..algorithms.drillholes.significantintercepts import SignificantIntercepts
from ..algorithms.drillholes.striplog import StripLog
from ..algorithms.estimation.blockdensity import BlockDensity
from ..algorithms.estimation.explainblock import ExplainBlock
from ..algorithms.estimation.method_choice import ESTIMATORS
from ..algorithms.framework.algorithm import Algorithm
from ..algorithms.framework.icons import icon_path
from ..algorithms.geology.anisotropyfromsurface import AnisotropyFromSurface
from ..algorithms.geology.checkdomains import CheckDomains
from ..algorithms.geology.geologicalmodel import GeologicalModel
from ..algorithms.geology.gradeshell import GradeShell
from ..algorithms.geology.pickintercepts import PickIntercepts
from ..algorithms.geology.solidfromoutlines import SolidFromOutlines
from ..algorithms.geology.veinsolid import VeinSolid
from ..algorithms.import_export.exportblockmodel import ExportBlockModel
from ..algorithms.import_export.exportmesh import ExportMesh
from ..algorithms.import_export.importblockmodel import ImportBlockModel
from ..algorithms.import_export.importdrillholes import ImportDrillholes
from ..algorithms.import_export.importmesh import ImportMesh
from ..algorithms.import_export.importsamples import ImportSamples
from ..algorithms.mining.blockvalues import BlockValues
from ..algorithms.mining.mineableshapes import MineableShapes
from ..algorithms.mining.optimisepit import OptimisePit
from ..algorithms.resources.comparemodels import CompareModels
from ..algorithms.resources.geometricerror import GeometricError
from ..algorithms.resources.resourcestatement import ResourceStatement
from ..algorithms.resources.tonnage import Tonnage
from ..algorithms.sections.benchatlas import BenchAtlas
from ..algorithms.sections.section import VerticalSection
from ..algorithms.sections.splitbenches import SplitBenches
from ..algorithms.simulation.blocksimulation import BlockSimulation
from ..algorithms.simulation.riskreport import RiskReport
from ..algorithms.start_here.exampledeposit import ExampleDeposit
from ..algorithms.start_here.onestepestimate import OneStepEstimate
from ..algorithms.studies.compareversions import CompareVersions
from ..algorithms.studies.createstudy import CreateStudy
from ..algorithms.studies.keepversion import KeepVersion
from ..algorithms.studies.runstudy import RunStudy
from ..algorithms.surfaces.benchoutlines import BenchOutlines
from ..algorithms.surfaces.checkmesh import CheckMesh
from ..algorithms.surfaces.cutfill import CutFill
from ..algorithms.surfaces.solidvolume import SolidVolume
from ..algorithms.surfaces.surfacefromlines import SurfaceFromLines
from ..algorithms.validation.classify import Classify
from ..algorithms.validation.comparescenarios import CompareScenarios
from ..algorithms.validation.crossvalidation import CrossValidation
from ..algorithms.validation.neighbourhoodanalysis import NeighbourhoodAnalysis
from ..algorithms.validation.validatemodel import ValidateModel
from ..algorithms.variograms.definevariogram import DefineVariogram
from ..algorithms.variograms.drawellipsoid import DrawEllipsoid
from ..algorithms.variograms.experimentalvariogram import ExperimentalVariogram
from ..algorithms.variograms.fitvariogram import FitVariogram
from ..algorithms.variograms.variogrammap import VariogramMap
from ..study.version import plugin_version
from .ready_models import ready_models

ALGORITHMS: tuple[type[Algorithm], ...] = (
    ExampleDeposit,
    OneStepEstimate,
    CreateStudy,
    RunStudy,
    KeepVersion,
    CompareVersions,
    ImportDrillholes,
    ImportSamples,
    ImportMesh,
    ImportBlockModel,
    ExportMesh,
    ExportBlockModel,
    CheckDrillholes,
    VerifyDrilling,
    MergeIntervals,
    Desurvey,
    StripLog,
    SignificantIntercepts,
    Composite,
    CollarTopography,
    AssayQuality,
    CheckDuplicates,
    SurfaceFromLines,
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
    GeologicalModel,
    GradeShell,
    SolidFromOutlines,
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
    BlockDensity,
    ExplainBlock,
    CrossValidation,
    NeighbourhoodAnalysis,
    ValidateModel,
    CompareScenarios,
    Classify,
    BlockSimulation,
    RiskReport,
    BlockValues,
    OptimisePit,
    MineableShapes,
    Tonnage,
    GeometricError,
    ResourceStatement,
    CompareModels,
    VerticalSection,
    BenchAtlas,
    SplitBenches,
    DrillSpacingStudy,
    PlanHoles,
)


class Provider(QgsProcessingProvider):
    """Offers the algorithms and the ready models to Processing."""

    unloading = pyqtSignal()

    def id(self) -> str:
        return "orekrige"

    def name(self) -> str:
        return "OreKrige"

    def versionInfo(self) -> str:
        return plugin_version()

    def icon(self) -> QIcon:
        return QIcon(icon_path())

    def svgIconPath(self) -> str:
        return icon_path()

    def dialog_of(self, algorithm: QgsProcessingAlgorithm, parent: Any) -> Any:
        """The dialog of one of its algorithms. Only the desktop asks for it."""
        from ..ui.dialogs.algorithm_dialog import FormDialog

        dialog = FormDialog(algorithm.create(), parent)
        self.unloading.connect(dialog.shut)
        return dialog

    def unload(self) -> None:
        self.unloading.emit()

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
        if QgsApplication.processingRegistry().providerById(self.id()):
            self.add_models()

    def add_models(self) -> None:
        """Adds the ready models. Their steps can be found only once the provider is registered."""
        for model in ready_models():
            self.addAlgorithm(model)
