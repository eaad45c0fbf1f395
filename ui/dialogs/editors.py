"""What every editor has, and the editors that are Processing's own widgets."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsProperty,
)
from qgis.gui import (
    QgsGui,
    QgsMapLayerComboBox,
    QgsProcessingContextGenerator,
    QgsProcessingGui,
    QgsProcessingHiddenWidgetWrapper,
    QgsProcessingParameterWidgetContext,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QDate, QEvent, QLocale, QObject, QVariant, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QWidget

from ...engine.core.messages import tr
from ...layers.contexts import close_layers_soon
from ...layers.offers.project_layers import can_serve
from ...layers.read.batches import plain_cell
from ...study.form_layout import Holds
from ..connections import when_destroyed

_STANDARD = QgsProcessingGui.WidgetType.Standard
_TEXT_LINES = 4
_MAY_PART_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}\.\d{3}")


class Surroundings(QgsProcessingContextGenerator):
    """What Processing's widgets need to know of the project and the window."""

    def __init__(self, owner: QObject, iface: Any = None) -> None:
        super().__init__()
        context = QgsProcessingContext()
        when_destroyed(owner, lambda: close_layers_soon(context))
        self.context = context
        self.context.setProject(QgsProject.instance())
        self.window = QgsProcessingParameterWidgetContext()
        self.window.setProject(QgsProject.instance())
        if iface is not None:
            self.window.setMapCanvas(iface.mapCanvas())
            self.window.setBrowserModel(iface.browserModel())

    def processingContext(self) -> QgsProcessingContext:
        return self.context

    def layer(self, value: object) -> Any:
        """The layer that a parameter's value stands for, or None. A file is opened."""
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source.staticValue()
        if isinstance(value, str) and value:
            return QgsProcessingUtils.mapLayerFromString(value, self.context)
        return value if isinstance(value, QgsMapLayer) else None


class Editor(QObject):  # type: ignore[misc]
    """Shows one parameter's value in `widget`. An empty value is None."""

    changed = pyqtSignal()
    widget: QWidget

    def value(self) -> Any:
        raise NotImplementedError

    def set_value(self, value: Any) -> None:
        raise NotImplementedError

    def fault(self) -> str:
        """What is wrong with what has been typed, if anything."""
        return ""

    def refresh(self) -> None:
        """Brings its list up to date with the layers that it is made from."""


class FixedEditor(Editor):
    """Holds a value that is not shown. A layer in it still fills the lists of its fields."""

    def __init__(self, definition: Any) -> None:
        super().__init__()
        self._value: object = None
        self._surroundings = Surroundings(self)
        self.wrapper = QgsProcessingHiddenWidgetWrapper(definition, _STANDARD, self)

    def value(self) -> Any:
        return self._value

    def set_value(self, value: Any) -> None:
        self._value = value
        self.wrapper.setParameterValue(value, self._surroundings.context)
        self.changed.emit()


class StandardEditor(Editor):
    """The widget that Processing has for a kind of parameter."""

    def __init__(self, definition: Any, surroundings: Surroundings) -> None:
        super().__init__()
        self._surroundings = surroundings
        self._definition = definition = definition.clone()  # a wrapper does not own it
        if not definition.isDestination():
            definition.setGuiDefaultValueOverride(None)
        registry = QgsGui.processingGuiRegistry()
        self.wrapper = registry.createParameterWidgetWrapper(definition, _STANDARD)
        self.wrapper.setParent(self)
        self.wrapper.setWidgetContext(surroundings.window)
        self.wrapper.registerProcessingContextGenerator(surroundings)
        self.widget = self.wrapper.createWrappedWidget(surroundings.context)
        self.wrapper.widgetValueHasChanged.connect(self.changed)
        if definition.isDestination():
            for opens in self.widget.findChildren(QCheckBox):
                opens.setText(tr("Open it after the run"))  # QGIS's own text is too long to fit
        if definition.type() == "string" and definition.multiLine():
            self.widget.setFixedHeight(_TEXT_LINES * self.widget.fontMetrics().lineSpacing())

    def value(self) -> Any:
        value = self.wrapper.parameterValue()
        is_null = isinstance(value, QVariant | QDate) and value.isNull()
        return None if is_null or (isinstance(value, str) and not value) else value

    def set_value(self, value: Any) -> None:
        if isinstance(value, list) and self._definition.type() == "string":
            value = ";".join(map(str, value))
        self.wrapper.setParameterValue(value, self._surroundings.context)


class LayerEditor(StandardEditor):
    """Processing's choice of a layer, with only those that can serve, and any that it is given."""

    def __init__(self, definition: Any, surroundings: Surroundings, holds: Holds) -> None:
        super().__init__(definition, surroundings)
        self._holds = holds
        self._given: set[str] = set()
        # Python is told only that it is a QComboBox.
        self._box = sip.cast(self.widget.findChild(QComboBox), QgsMapLayerComboBox)
        self._box.setAllowEmptyLayer(True)  # or it would settle on a layer that nobody chose
        self._box.setLayer(None)
        self._leave_out_unfit()
        QgsProject.instance().layersAdded.connect(self._leave_out_unfit)
        self._box.model().rowsAboutToBeRemoved.connect(self._let_go)
        self._only_selected = self.widget.findChildren(QCheckBox)
        for only_selected in self._only_selected:
            only_selected.setHidden(not only_selected.isEnabled())
            only_selected.installEventFilter(self)

    def eventFilter(self, watched: Any, event: QEvent) -> bool:
        """Shows 'Selected features only' just while the layer has a selection."""
        if event.type() == QEvent.Type.EnabledChange:
            watched.setHidden(not watched.isEnabledTo(watched.parentWidget()))
        return False

    def listed(self) -> list[QgsMapLayer]:
        """The layers in its list."""
        return [layer for row in range(self._box.count()) if (layer := self._box.layer(row))]

    def set_value(self, value: Any) -> None:
        value = as_listed(value)
        if layer := self._surroundings.layer(value):
            self._given.add(layer.id())
            self._leave_out(lambda other: other in self._box.exceptedLayerList())
        if value is None:
            self._box.setCurrentIndex(0)
        else:
            super().set_value(value)
        if isinstance(value, QgsProcessingFeatureSourceDefinition) and value.selectedFeaturesOnly:
            # With nothing selected now, Processing would repeat the run on the whole layer.
            for only_selected in self._only_selected:
                only_selected.setEnabled(True)
                only_selected.setChecked(True)

    def _let_go(self, _: object, first: int, last: int) -> None:
        """Empties itself if its layer is removed. The box would move on to the next layer."""
        if first <= self._box.currentIndex() <= last:
            self._box.setCurrentIndex(0)

    def _leave_out_unfit(self, *_: object) -> None:
        self._leave_out(lambda layer: not can_serve(layer, self._holds))

    def _leave_out(self, is_unfit: Callable[[QgsMapLayer], bool]) -> None:
        kept = {*self._given, *(layer.id() for layer in [self._box.currentLayer()] if layer)}
        layers = QgsProject.instance().mapLayers()
        unfit = [layer for key, layer in layers.items() if key not in kept and is_unfit(layer)]
        self._box.setExceptedLayerList(unfit)


def as_listed(value: Any) -> Any:
    """A layer as a list holds it: by its id, or by its source if it is not in the project."""
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        part = QgsProcessingFeatureSourceDefinition(value)
        part.source = QgsProperty.fromValue(as_listed(value.source.staticValue()))
        return part
    if isinstance(value, str) and value.startswith("memory://"):
        # The history names a temporary layer so, and Processing does not find it again.
        layers = QgsProject.instance().mapLayers().items()
        identify = QgsProcessingUtils.layerToStringIdentifier
        return next((key for key, layer in layers if identify(layer) == value), value)
    if not isinstance(value, QgsMapLayer):
        return value
    is_in_project = QgsProject.instance().mapLayer(value.id()) is not None
    return value.id() if is_in_project else QgsProcessingUtils.layerToStringIdentifier(value)


def doubt_about(text: str, locale: QLocale) -> str:
    """Why a number such as 2.500 cannot be read where points part thousands. Otherwise empty."""
    if locale.decimalPoint() == "." or not _MAY_PART_THOUSANDS.fullmatch(text):
        return ""
    return tr(
        "'{text}' can be read two ways. Write {whole} for thousands, or {decimal} for decimals.",
        text=text,
        whole=text.replace(".", ""),
        decimal=f"{text.replace('.', ',')}0",
    )


def as_typed(value: Any) -> str:
    """A number or a cell as a user would type it."""
    cell = plain_cell(value)
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    return "" if cell is None else str(cell).strip()
