"""The dialog of every algorithm: Processing's own, with a `ParameterForm` for its parameters."""

from __future__ import annotations

from typing import Any

from processing.gui.AlgorithmDialog import AlgorithmDialog
from processing.gui.AlgorithmDialogBase import AlgorithmDialogBase
from qgis import utils  # type: ignore[import-untyped,unused-ignore]
from qgis.core import Qgis, QgsApplication, QgsProcessingOutputLayerDefinition, QgsProject
from qgis.gui import QgsGui, QgsPanelWidget, QgsProcessingParametersGenerator
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEventLoop, QSize
from qgis.PyQt.QtWidgets import QApplication, QSplitter, QVBoxLayout, QWidget

from ...study.form_layout import layout_of
from .editors import StandardEditor
from .entry import Entry
from .parameter_form import ParameterForm
from .previews import PREVIEWS
from .suggestions import Suggestions

_SIZE = QSize(1120, 680)
_SIZE_WITH_PREVIEW = QSize(1320, 680)
_FORM_AND_HELP = (850, 250)
_FORM_AND_PREVIEW = (780, 520)
_FLAG = QgsProcessingParametersGenerator.Flag
_WAITING = (
    QEventLoop.ProcessEventsFlag.WaitForMoreEvents
    | QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents
)


class FormPanel(QgsPanelWidget):
    """The form, as Processing's dialog asks it for the parameters and gives it others."""

    def __init__(self, algorithm: Any, parent: QWidget) -> None:
        super().__init__(parent)
        self._algorithm = algorithm
        definitions = [
            definition
            for definition in algorithm.parameterDefinitions()
            if not definition.flags() & Qgis.ProcessingParameterFlag.Hidden
        ]
        definitions.sort(key=lambda definition: definition.isDestination())
        entries = [Entry(definition, definition.defaultValueForGui()) for definition in definitions]
        iface: Any = utils.iface
        self.form = ParameterForm(entries, layout_of(algorithm), iface)
        self.suggestions = Suggestions(self.form, iface.activeLayer() if iface else None)
        self._splitter = QSplitter(childrenCollapsible=False)
        self._splitter.addWidget(self.form)
        make_preview = PREVIEWS.get(algorithm.name())
        self.preview = make_preview(self.form) if make_preview else None
        if self.preview:
            self._splitter.addWidget(self.preview)
            self._splitter.setSizes(_FORM_AND_PREVIEW)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.suggestions.banner)
        layout.addWidget(self._splitter, 1)

    def setParameters(self, parameters: dict[str, Any]) -> None:
        self.suggestions.give(parameters)

    def createProcessingParameters(self, flags: Any = None) -> dict[str, Any]:
        """The values for a run. At one that is not acceptable, it turns to its page and raises."""
        skips_defaults = flags and flags & _FLAG.SkipDefaultValueParameters
        is_checked = not (flags and flags & getattr(_FLAG, "SkipValidation", 0))
        parameters = {}
        for name, value in self.form.values().items():
            definition = self.form.entries[name].definition
            if is_checked:
                self._check(name, value)
            if isinstance(value, QgsProcessingOutputLayerDefinition):
                project: Any = QgsProject.instance() if self._is_loaded(name) else None
                value.destinationProject = project
            is_skipped_output = definition.isDestination() and value is None
            if not (is_skipped_output or (skips_defaults and value == definition.defaultValue())):
                parameters[name] = value
        return dict(self._algorithm.preprocessParameters(parameters))

    def _is_loaded(self, name: str) -> bool:
        editor = self.form.editors[name]
        properties = editor.wrapper.customProperties() if isinstance(editor, StandardEditor) else {}
        return bool(properties.get("OPEN_AFTER_RUNNING"))

    def _check(self, name: str, value: object) -> None:
        definition = self.form.entries[name].definition
        editor = self.form.editors[name]
        widget = editor.widget
        context = self.form.surroundings.context
        is_acceptable = definition.isDestination() or definition.checkValueIsAcceptable(value)
        if editor.fault() or not is_acceptable:
            self.form.show_parameter(name)
            raise AlgorithmDialogBase.InvalidParameterValue(definition, widget)
        if definition.isDestination() and value is not None:
            is_supported, message = definition.isSupportedOutputValue(value, context)
            if not is_supported:
                self.form.show_parameter(name)
                raise AlgorithmDialogBase.InvalidOutputExtension(widget, message)


class FormDialog(AlgorithmDialog):  # type: ignore[misc]
    """The log, the history, batches and copying as a command are all Processing's."""

    def __init__(self, algorithm: Any, parent: QWidget | None) -> None:
        super().__init__(algorithm, parent=parent)
        has_preview = self.mainWidget().preview is not None
        # QGIS remembers a size for each name.
        self.setObjectName("OreKrigePreview" if has_preview else "OreKrigeAlgorithm")
        QgsGui.enableAutoGeometryRestore(self)
        size = _SIZE_WITH_PREVIEW if has_preview else _SIZE
        self.resize(size.boundedTo(self.screen().availableSize()))
        if has_preview:
            self.hideShortHelp()
        else:
            self.findChild(QSplitter, "splitter").setSizes(_FORM_AND_HELP)

    def getParametersPanel(self, algorithm: Any, parent: QWidget) -> FormPanel:
        return FormPanel(algorithm, parent)

    def shut(self) -> None:
        """Cancels any run, waits for it and closes. A run that outlives the plugin crashes QGIS."""
        run_button = self.runButton()
        tasks: Any = QgsApplication.taskManager()
        self.cancelButton().click()
        while tasks.countActiveTasks() and not run_button.isEnabled():
            QApplication.processEvents(_WAITING)
            if sip.isdeleted(self):
                return
        self.close()
