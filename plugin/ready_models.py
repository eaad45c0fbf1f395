"""The ready models. Built here in the user's language. `models/` is written from them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar, NamedTuple

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource as Origin,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
    QgsProcessingParameterField,
)
from qgis.PyQt.QtCore import QPointF

from ..algorithms.framework.algorithm import group_name
from ..algorithms.framework.help_texts import as_help
from ..algorithms.start_here import SECTION
from ..engine.core.messages import Message, tr


class _Made(NamedTuple):
    step: str
    output: str = "OUTPUT"


class _Builder:
    def __init__(self, model: QgsProcessingModelAlgorithm) -> None:
        self._model, self._rows, self._asked = model, 0, 0
        self.titles: dict[str, str] = {}

    def grade(self, key: str, table: str, before: str = "") -> None:
        """Asks for an algorithm's table and one field of it, as FIELD."""
        # Made afresh, for the project's layers that it suggests.
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"orekrige:{key}")
        for name in (*before.split(), table):
            self._ask(algorithm.parameterDefinition(name).clone(), name)
        self._ask(QgsProcessingParameterField("FIELD", tr("Grade"), None, table), "FIELD")

    def require(self, name: str) -> None:
        definition: Any = self._model.parameterDefinition(name)
        definition.setFlags(definition.flags() & ~Qgis.ProcessingParameterFlag.Optional)
        definition.setDescription(tr("Ore solid"))

    def _ask(self, definition: Any, name: str) -> None:
        definition.setName(name)
        box = QgsProcessingModelParameter(name)
        box.setPosition(QPointF(140, 50 + 62 * self._asked))
        self._model.addModelParameter(definition, box)
        self._asked += 1

    def step(self, key: str, asks: str = "", gives: str = "", **given: Any) -> _Made:
        """`asks` and `gives` become the model's parameters and outputs: `NAME`, or `NAME:AS`."""
        model, child = self._model, QgsProcessingModelChildAlgorithm(f"orekrige:{key}")
        algorithm, y = child.algorithm(), 70.0 + 60 * self._rows
        child.setChildId(key)
        child.setDescription(algorithm.displayName())
        child.setPosition(QPointF(520, y + 30))
        sources = {
            name: Origin.fromChildOutput(*value)
            if isinstance(value, _Made)
            else Origin.fromStaticValue(value)
            for name, value in given.items()
        }
        for name, _, own in (word.partition(":") for word in asks.split()):
            sources[name] = Origin.fromModelParameter(own or name)
            if model.parameterDefinition(own or name) is None:
                self._ask(algorithm.parameterDefinition(name).clone(), own or name)
        for name, source in sources.items():
            child.addParameterSources(name, [source])
        outputs: Any = {}
        for k, (name, _, own) in enumerate(word.partition(":") for word in gives.split()):
            word = own or name.lower()  # QGIS makes the output's id of it, so it is not translated
            self.titles[word] = algorithm.parameterDefinition(name).description()
            outputs[word] = output = QgsProcessingModelOutput(word, word)
            output.setChildId(key)
            output.setChildOutputName(name)
            output.setPosition(QPointF(880, y + 50 + 60 * k))
        child.setModelOutputs(outputs)
        model.addChildAlgorithm(child)
        self._rows += max(len(outputs), 2)
        return _Made(key)


def _estimate_and_report(build: _Builder) -> None:
    holes, by = "COLLARS SURVEYS INTERVALS CRS LENGTH_UNIT", {"DOMAIN_FIELD": "domain"}
    build.grade("composite", "INTERVALS", "COLLARS SURVEYS")
    blocks = build.step(
        "createblockmodel", "INSIDE FIT_TO:INSIDE SIZE_X SIZE_Y SIZE_Z CRS LENGTH_UNIT"
    )
    build.require("INSIDE")
    cuts = build.step("cutholes", f"{holes} SOLIDS:INSIDE")
    samples = build.step(
        "composite",
        f"{holes} LENGTH UNASSAYED_RULE UNASSAYED FIELDS:FIELD",
        "OUTPUT:composites",
        DOMAINS=cuts,
        DOMAINS_FIELD="domain",
    )
    coded = build.step("codeblocks", "SOLIDS:INSIDE", BLOCKS=blocks, MODE=1)
    measured = build.step("tonnage", "INSIDE SOLIDS:INSIDE BELOW ABOVE DENSITY", BLOCKS=coded)
    kriged = build.step(
        "ordinarykriging",
        "FIELDS:FIELD VARIOGRAM RADIUS_MAJOR",
        "OUTPUT:estimated",
        SAMPLES=samples,
        BLOCKS=measured,
        **by,
    )
    build.step(
        "validatemodel",
        "FIELD VARIOGRAM",
        "REPORT:validation",
        SAMPLES=samples,
        BLOCKS=kriged,
        **by,
    )
    build.step(
        "crossvalidation", "FIELD VARIOGRAM", "REPORT:crossvalidation", SAMPLES=samples, **by
    )
    build.step(
        "resourcestatement", "CUTOFF GRADE_UNIT", "OUTPUT:statement REPORT", BLOCKS=kriged, **by
    )


def _compare(build: _Builder) -> None:
    build.grade("ordinarykriging", "SAMPLES")
    shared = (
        "SAMPLES FIELDS:FIELD RADIUS_MAJOR RADIUS_SEMI RADIUS_MINOR AZIMUTH DIP RAKE MAX_SAMPLES"
    )
    kriged = build.step("ordinarykriging", f"BLOCKS VARIOGRAM {shared}")
    both = build.step("idw", f"{shared} POWER", "OUTPUT:estimated", BLOCKS=kriged)
    build.step(
        "comparescenarios",
        "SAMPLES:REFERENCE FIELD MIN_SAMPLES CUTOFF",
        "OUTPUT:ranks REPORT",
        BLOCKS=both,
    )


def _simulate(build: _Builder) -> None:
    build.grade("blocksimulation", "SAMPLES")
    blocks = build.step("createblockmodel", "INSIDE FIT_TO:INSIDE SIZE_X SIZE_Y SIZE_Z LENGTH_UNIT")
    build.require("INSIDE")
    samples = build.step("codesamples", "SAMPLES SOLIDS:INSIDE", SUFFIX="sim")
    coded = build.step("codeblocks", "SOLIDS:INSIDE", BLOCKS=blocks, MODE=1)
    measured = build.step("tonnage", "INSIDE SOLIDS:INSIDE BELOW ABOVE DENSITY", BLOCKS=coded)
    build.step(
        "blocksimulation",
        "FIELD VARIOGRAM REALISATIONS CUTOFF GRADE_UNIT",
        "OUTPUT:simulated RISK REPORT CHECKS",
        SAMPLES=samples,
        BLOCKS=measured,
        DOMAIN_FIELD="domain_sim",
        BLOCK_DOMAIN_FIELD="domain",
    )


class ReadyModel(QgsProcessingModelAlgorithm):
    """Its id is the same in every language."""

    key: ClassVar[str]
    title: ClassVar[Message]
    explanation: ClassVar[Message]
    build: ClassVar[Callable[[_Builder], None]]

    def __init__(self) -> None:
        super().__init__()
        self.fill(self)

    @classmethod
    def fill(cls, model: QgsProcessingModelAlgorithm) -> QgsProcessingModelAlgorithm:
        model.setName(str(cls.title))
        model.setGroup("OreKrige")
        model.setHelpContent({"ALG_DESC": as_help(str(cls.explanation))})
        cls.build(builder := _Builder(model))
        model.setParameterOrder(
            [d.name() for d in model.parameterDefinitions() if not d.isDestination()]
        )
        model.updateDestinationParameters()
        for word, title in builder.titles.items():
            model.parameterDefinition(word).setDescription(title)
        return model

    def name(self) -> str:
        return self.key

    def displayName(self) -> str:
        return tr("Model: {title}", title=self.title)

    def group(self) -> str:
        return group_name(SECTION)

    def groupId(self) -> str:
        return SECTION.key

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> dict[str, Any]:
        """QGIS would name each layer by its output's id."""
        for key, details in context.layersToLoadOnCompletion().items():
            if definition := self.parameterDefinition(details.name):
                context.layerToLoadOnCompletionDetails(key).name = definition.description()
        return {}

    def createInstance(self) -> ReadyModel:
        return type(self)()


class EstimateAndReport(ReadyModel):
    key, build = "modelestimate", _estimate_and_report
    title = Message("Estimate and report")
    explanation = Message(
        "Composites the holes within an ore solid, kriges a block model inside it, validates the "
        "estimate and writes a statement. Open it from the OreKrige menu to change a copy."
    )


class CompareKrigingWithIdw(ReadyModel):
    key, build = "modelcompare", _compare
    title = Message("Compare kriging with IDW")
    explanation = Message(
        "Estimates blocks by ordinary kriging and by inverse distance, and ranks the two against "
        "reference samples. Open it from the OreKrige menu to change a copy."
    )


class SimulateAndReportRisk(ReadyModel):
    key, build = "modelsimulate", _simulate
    title = Message("Simulate and report risk")
    explanation = Message(
        "Makes blocks within a solid, a topography and a pit, simulates their grades and "
        "reports the risk by bench. Open it from the OreKrige menu to change a copy."
    )


MODELS = (EstimateAndReport, CompareKrigingWithIdw, SimulateAndReportRisk)


def ready_models() -> list[ReadyModel]:
    return [kind() for kind in MODELS]
