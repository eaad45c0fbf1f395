"""The base class of every algorithm. OreKrige's errors become Processing's here, and only here."""

from __future__ import annotations

from contextlib import closing
from typing import Any, ClassVar, NamedTuple

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
)
from qgis.PyQt.QtGui import QIcon

from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import Message, tr
from ...engine.core.tile_runner import cancellable
from ...engine.runtime.required_packages import require_packages
from ...layers.exceptions import QgsProcessingException
from ...layers.garbage_collector import collecting_seldom
from ...layers.read.checked_meshes import checking_once
from ...layers.read.sources import Location, Source
from ...layers.write.all_or_nothing import Publication
from ...layers.write.unsaved_edits import unsaved_layers
from ...reports.common.scales import Scales
from ...study.form_layout import FormLayout
from .captured_layers import capture_inputs, with_text_tables
from .form import Form
from .help_texts import as_help
from .icons import icon_path
from .main_thread_crs import build_crs_of_inputs
from .manual_links import help_url
from .output_kinds import Results
from .parameter import Parameter
from .run import Run
from .run_scales import captured_scales, keep_scales, lent


class ToolboxGroup(NamedTuple):
    """A group in the toolbox."""

    key: str
    title: Message
    place: int
    """Its number in the order of the work."""


def group_name(section: ToolboxGroup) -> str:
    """A group's name in the toolbox. It starts with its number, since the toolbox sorts by name."""
    return tr("{place:02} {title}", place=section.place, title=section.title)


class Algorithm(QgsProcessingAlgorithm):
    """A Processing algorithm. A subclass declares its form and executes a run.

    It holds no mathematics: `execute` reads, calls the engine, and writes. Processing calls
    `prepareAlgorithm` and `postProcessAlgorithm` on the main thread, and `processAlgorithm` on any.
    """

    key: ClassVar[str]
    section: ClassVar[ToolboxGroup]
    title: ClassVar[Message]
    keywords: ClassVar[Message]
    """Words that the toolbox's search finds, with commas between them."""
    explanation: ClassVar[Message]
    """Paragraphs of plain text, with a blank line between them."""

    def __init__(self) -> None:
        super().__init__()
        self._sources: dict[str, Source] | OreKrigeError = {}
        """The input layers, as captured on the main thread, or the error that prevented it."""
        self._unsaved: list[tuple[str, Location]] = []
        self._scales = Scales()
        self._publication: Publication | None = None
        self.form_layout = FormLayout()

    def declare(self, form: Form) -> None:
        """Adds the parameters and the results to the form."""
        raise NotImplementedError

    @classmethod
    def parameters(cls) -> dict[str, Parameter]:
        """The parameters that the algorithm declares, by name."""
        algorithm = cls()
        form = Form(algorithm)
        algorithm.declare(form)
        return {parameter.name: parameter for parameter in form.parameters}

    def execute(self, run: Run) -> Results:
        """Does the work, and returns the outputs that are not layers. NaN is no value."""
        raise NotImplementedError

    def perform(self, run: Run) -> dict[str, Any]:
        """Executes, and finishes the drafts of the outputs. They are not yet in their places."""
        run.drafts.claim(self._unsaved)
        results = self.execute(run)
        without_nan = {
            key.name: value if value == value else None for key, value in results.items()
        }
        return {**without_nan, **run.finish()}

    def name(self) -> str:
        return self.key

    def displayName(self) -> str:
        return str(self.title)

    def groupId(self) -> str:
        return self.section.key

    def group(self) -> str:
        return group_name(self.section)

    def tags(self) -> list[str]:
        return str(self.keywords).split(", ")

    def shortHelpString(self) -> str:
        return as_help(str(self.explanation))

    def shortDescription(self) -> str:
        return as_help(str(self.explanation).partition(". ")[0] + ".")

    def helpUrl(self) -> str:
        return help_url(self.key, self.section.key)

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path(self.section.key)

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: Any = None) -> None:
        form = Form(self)
        self.declare(form)
        self.form_layout = form.layout

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        provider: Any = self.provider()
        return provider.dialog_of(self, parent)

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str | None]:
        return super().checkParameterValues(with_text_tables(self, parameters), context)

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any
    ) -> bool:
        self._scales = captured_scales(context)
        try:
            self._sources = capture_inputs(self, parameters, context)
            build_crs_of_inputs(self, parameters, context, self._sources.values())
            self._unsaved = unsaved_layers(context)
        except OreKrigeError as error:
            self._sources = error  # raised from here, its message would not reach a script
        return True

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any
    ) -> dict[str, Any]:
        outcome: dict[str, Any] | str = ""
        try:
            outcome = self._attempt(parameters, context, feedback or QgsProcessingFeedback())
        finally:
            if self._publication is not None:
                with closing(self._publication):
                    if isinstance(outcome, str):
                        self._publication.abandon()
        if isinstance(outcome, str):
            # Raised out here, the exception holds no frame that would keep the inputs open.
            raise QgsProcessingException(outcome)
        return outcome

    def _attempt(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any
    ) -> dict[str, Any] | str:
        """Runs and publishes. Returns the results, or the message of the error."""
        sources, self._sources = self._sources, {}
        try:
            require_packages()
            if isinstance(sources, OreKrigeError):
                raise sources
            run = Run(self, parameters, context, feedback, sources, self._scales)
            self._publication = run.drafts.publication
            with (
                cancellable(feedback.isCanceled),
                collecting_seldom(),
                lent(run.scales),
                checking_once(),
            ):
                results = self.perform(run)
                self._publication.publish()
                return results
        except OreKrigeError as error:
            return str(error)
        except MemoryError:
            return tr("There is not enough memory. Write to a file, or work on a part at a time.")

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: Any) -> dict[str, Any]:
        keep_scales(context, self._scales)
        if self._publication is not None:
            self._publication.reload_open_layers(context)
            self._publication.style_loaded_layers(context)
        self._publication = None
        return {}
