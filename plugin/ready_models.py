"""The ready models: three recipes that the toolbox offers as Processing models.

They are built in the user's language when the plugin loads. `models/` is written from them.
"""

from __future__ import annotations

from typing import Any, ClassVar

from qgis.core import Qgis, QgsProcessingModelAlgorithm

from ..algorithms.blocks.createblockmodel import FIT_TO, SIZE_X, SIZE_Y, SIZE_Z, CreateBlockModel
from ..algorithms.domain_coding.codeblocks import MODE, CodeBlocks, Mode
from ..algorithms.domain_coding.codesamples import CodeSamples
from ..algorithms.domain_coding.cutholes import CutHoles
from ..algorithms.drillholes.composite import DOMAINS, DOMAINS_FIELD, LENGTH, Composite
from ..algorithms.estimation.idw import POWER, InverseDistance
from ..algorithms.estimation.ordinarykriging import OrdinaryKriging
from ..algorithms.framework.algorithm import Algorithm, group_name
from ..algorithms.framework.help_texts import as_help
from ..algorithms.framework.input_kinds import Field, Layer
from ..algorithms.framework.manual_links import help_url
from ..algorithms.framework.usual_parameters import BLOCKS, CRS, OUTPUT, REPORT, SUFFIX
from ..algorithms.parameters.boundaries import ABOVE, BELOW, INSIDE
from ..algorithms.parameters.crs_and_unit import LENGTH_UNIT
from ..algorithms.parameters.density import DENSITY
from ..algorithms.parameters.domains import SOLIDS
from ..algorithms.parameters.drillhole_columns import COLLARS, INTERVALS, SURVEYS
from ..algorithms.parameters.grades import CUTOFF, GRADE_UNIT
from ..algorithms.parameters.samples import FIELD, FIELDS, SAMPLES
from ..algorithms.parameters.search import ELLIPSOID, MAX_SAMPLES, MIN_SAMPLES, RADIUS_MAJOR
from ..algorithms.parameters.target_blocks import BLOCK_DOMAIN_FIELD, DOMAIN_FIELD
from ..algorithms.parameters.unassayed import UNASSAYED, UNASSAYED_RULE
from ..algorithms.parameters.variogram import VARIOGRAM
from ..algorithms.resources.resourcestatement import ResourceStatement
from ..algorithms.resources.tonnage import Tonnage
from ..algorithms.simulation.blocksimulation import CHECKS, REALISATIONS, RISK, BlockSimulation
from ..algorithms.start_here import SECTION
from ..algorithms.validation.comparescenarios import CompareScenarios
from ..algorithms.validation.crossvalidation import CrossValidation
from ..algorithms.validation.validatemodel import ValidateModel
from ..engine.core.messages import Message, tr
from ..layers.studies.model_builder import ModelBuilder
from ..study.recipe import FromCaller, FromStep, Named, Recipe, from_caller, shared

_GRADE = from_caller(FIELD)
_ORE_SOLID = from_caller(INSIDE)


class ReadyModel(QgsProcessingModelAlgorithm):
    """A model that is built from a recipe. Its id and its names are the same in every language."""

    key: ClassVar[str]
    title: ClassVar[Message]
    explanation: ClassVar[Message]
    tables: ClassVar[tuple[Layer, ...]]
    """What its dialog asks for first. A grade follows, which is a field of the last of them."""
    tables_as_in: ClassVar[type[Algorithm]]
    """The algorithm whose wording of those tables it takes."""

    def __init__(self) -> None:
        super().__init__()
        self.fill(self)

    @staticmethod
    def recipe() -> Recipe:
        """The model's steps."""
        raise NotImplementedError

    @classmethod
    def fill(cls, model: QgsProcessingModelAlgorithm) -> QgsProcessingModelAlgorithm:
        """Makes an empty model into this one, and returns it."""
        model.setName(str(cls.title))
        model.setGroup("OreKrige")
        model.setHelpContent({"ALG_DESC": as_help(str(cls.explanation))})
        builder = ModelBuilder(model)
        algorithm = cls.tables_as_in()  # a new one suggests the layers that the project has now
        algorithm.initAlgorithm()
        for table in cls.tables:
            builder.add_input(algorithm.parameterDefinition(table.name), table.name)
        grade = Field(FIELD.name, FIELD.label, cls.tables[-1], optional=False)
        builder.add_input(grade.definition(model), grade.name)
        builder.add_recipe(cls.recipe())
        solid: Any = model.parameterDefinition(INSIDE.name)
        if solid:
            solid.setFlags(solid.flags() & ~Qgis.ProcessingParameterFlag.Optional)
            solid.setDescription(tr("Ore solid"))
        return model

    def name(self) -> str:
        return self.key

    def displayName(self) -> str:
        return tr("Model: {title}", title=self.title)

    def group(self) -> str:
        return group_name(SECTION)

    def groupId(self) -> str:
        return SECTION.key

    def helpUrl(self) -> str:
        return help_url(self.key, SECTION.key)

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        provider: Any = self.provider()
        return provider.dialog_of(self, parent)

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> dict[str, Any]:
        """QGIS would name each layer by its output's id."""
        for key, details in context.layersToLoadOnCompletion().items():
            if definition := self.parameterDefinition(details.name):
                context.layerToLoadOnCompletionDetails(key).name = definition.description()
        return {}

    def createInstance(self) -> ReadyModel:
        return type(self)()


class EstimateAndReport(ReadyModel):
    """From drillholes and an ore solid to a validated estimate and a statement."""

    key = "modelestimate"
    title = Message("Estimate and report")
    explanation = Message(
        "Composites the holes within an ore solid, kriges a block model inside it, validates the "
        "estimate and writes a statement. Open it from the OreKrige menu to change a copy."
    )
    tables = (COLLARS, SURVEYS, INTERVALS)
    tables_as_in = Composite

    @staticmethod
    def recipe() -> Recipe:
        recipe = Recipe()
        holes = shared(COLLARS, SURVEYS, INTERVALS, CRS, LENGTH_UNIT)
        grid = _add_grid(recipe, CRS, LENGTH_UNIT)
        cuts = recipe.add(CutHoles, {**holes, SOLIDS: _ORE_SOLID}).output(OUTPUT)
        rules = shared(LENGTH, UNASSAYED_RULE, UNASSAYED)
        composites = recipe.add(
            Composite,
            {**holes, **rules, FIELDS: _GRADE, DOMAINS: cuts, DOMAINS_FIELD: "domain"},
            keeps={OUTPUT: "composites"},
        ).output(OUTPUT)
        samples: dict[Named, object] = {SAMPLES: composites, DOMAIN_FIELD: "domain"}
        blocks = _add_tonnage(recipe, grid)
        kriged = recipe.add(
            OrdinaryKriging,
            {**samples, FIELDS: _GRADE, BLOCKS: blocks, **shared(VARIOGRAM, RADIUS_MAJOR)},
            keeps={OUTPUT: "estimated"},
        ).output(OUTPUT)
        checked = {**samples, **shared(FIELD, VARIOGRAM)}
        recipe.add(ValidateModel, {**checked, BLOCKS: kriged}, keeps={REPORT: "validation"})
        recipe.add(CrossValidation, checked, keeps={REPORT: "crossvalidation"})
        recipe.add(
            ResourceStatement,
            {BLOCKS: kriged, DOMAIN_FIELD: "domain", **shared(CUTOFF, GRADE_UNIT)},
            keeps={OUTPUT: "statement", REPORT: "report"},
        )
        return recipe


class CompareKrigingWithIdw(ReadyModel):
    """Two estimates with one search, ranked against samples that neither used."""

    key = "modelcompare"
    title = Message("Compare kriging with IDW")
    explanation = Message(
        "Estimates blocks by ordinary kriging and by inverse distance, and ranks the two against "
        "reference samples. Open it from the OreKrige menu to change a copy."
    )
    tables = (SAMPLES,)
    tables_as_in = OrdinaryKriging

    @staticmethod
    def recipe() -> Recipe:
        recipe = Recipe()
        search = {**shared(SAMPLES, *ELLIPSOID, MAX_SAMPLES), FIELDS: _GRADE}
        kriged = recipe.add(OrdinaryKriging, {**shared(BLOCKS, VARIOGRAM), **search}).output(OUTPUT)
        both = recipe.add(
            InverseDistance,
            {BLOCKS: kriged, **search, **shared(POWER)},
            keeps={OUTPUT: "estimated"},
        ).output(OUTPUT)
        recipe.add(
            CompareScenarios,
            {BLOCKS: both, SAMPLES: FromCaller("REFERENCE"), **shared(FIELD, MIN_SAMPLES, CUTOFF)},
            keeps={OUTPUT: "ranks", REPORT: "report"},
        )
        return recipe


class SimulateAndReportRisk(ReadyModel):
    """From composites and an ore solid to simulated blocks and their risk."""

    key = "modelsimulate"
    title = Message("Simulate and report risk")
    explanation = Message(
        "Makes blocks within a solid, a topography and a pit, simulates their grades and "
        "reports the risk by bench. Open it from the OreKrige menu to change a copy."
    )
    tables = (SAMPLES,)
    tables_as_in = BlockSimulation

    @staticmethod
    def recipe() -> Recipe:
        recipe = Recipe()
        grid = _add_grid(recipe, LENGTH_UNIT)
        # With a suffix, since the samples may have a field `domain` already.
        coding = recipe.add(CodeSamples, {**shared(SAMPLES), SOLIDS: _ORE_SOLID, SUFFIX: "sim"})
        blocks = _add_tonnage(recipe, grid)
        recipe.add(
            BlockSimulation,
            {
                **shared(FIELD, VARIOGRAM, REALISATIONS, CUTOFF, GRADE_UNIT),
                SAMPLES: coding.output(OUTPUT),
                DOMAIN_FIELD: "domain_sim",
                BLOCKS: blocks,
                BLOCK_DOMAIN_FIELD: "domain",
            },
            keeps={OUTPUT: "simulated", RISK: "risk", REPORT: "report", CHECKS: "checks"},
        )
        return recipe


MODELS = (EstimateAndReport, CompareKrigingWithIdw, SimulateAndReportRisk)


def ready_models() -> list[ReadyModel]:
    """A new instance of each model."""
    return [model() for model in MODELS]


def _add_grid(recipe: Recipe, *also_asked: Named) -> FromStep:
    """Adds the step that makes the blocks which touch the ore solid."""
    asked = shared(INSIDE, SIZE_X, SIZE_Y, SIZE_Z, *also_asked)
    return recipe.add(CreateBlockModel, {**asked, FIT_TO: _ORE_SOLID}).output(OUTPUT)


def _add_tonnage(recipe: Recipe, grid: FromStep) -> FromStep:
    """Adds the steps that give each block a row for each domain, with its tonnes."""
    by_shares = MODE.position(Mode.SHARES)
    coding = recipe.add(CodeBlocks, {BLOCKS: grid, SOLIDS: _ORE_SOLID, MODE: by_shares})
    asked = shared(INSIDE, BELOW, ABOVE, DENSITY)
    tonnage = recipe.add(Tonnage, {BLOCKS: coding.output(OUTPUT), SOLIDS: _ORE_SOLID, **asked})
    return tonnage.output(OUTPUT)
