"""A form of Processing's own widgets, which tells which values the user changed."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    Qgis,
    QgsProcessingContext,
    QgsProcessingParameterString,
    QgsProject,
)
from qgis.gui import (
    QgsCollapsibleGroupBoxBasic,
    QgsGui,
    QgsProcessingContextGenerator,
    QgsProcessingGui,
    QgsProcessingHiddenWidgetWrapper,
    QgsProcessingParameterWidgetContext,
    QgsScrollArea,
)
from qgis.PyQt.QtCore import QVariant
from qgis.PyQt.QtWidgets import QFrame, QVBoxLayout, QWidget

from ...engine.core.errors import InputError
from ...engine.core.messages import listing, tr
from ...study.study import items_of
from .labels import plain_label, quiet_label
from .typed_table import TypedTable, cells_of

_STANDARD = QgsProcessingGui.WidgetType.Standard
_FLAG = Qgis.ProcessingParameterFlag


@dataclass(frozen=True)
class Entry:
    """One parameter of a form."""

    definition: Any
    value: object
    note: str = ""
    """Shown under it. For one that is fixed, it says where the value comes from."""
    is_fixed: bool = False

    @property
    def is_needed(self) -> bool:
        """Whether the algorithm cannot run unless it is given."""
        is_optional = self.definition.flags() & _FLAG.Optional
        return self.definition.defaultValue() is None and not is_optional

    @property
    def is_advanced(self) -> bool:
        """Whether it is folded away. A tick that is not the usual one is never folded away."""
        is_unusual_tick = self.value is True and not self.definition.defaultValue()
        return bool(self.definition.flags() & _FLAG.Advanced) and not is_unusual_tick


class _Contexts(QgsProcessingContextGenerator):
    def __init__(self) -> None:
        super().__init__()
        self.context = QgsProcessingContext()
        self.context.setProject(QgsProject.instance())

    def processingContext(self) -> QgsProcessingContext:
        return self.context


class ParameterForm(QgsScrollArea):
    """Shows each entry with its value. A fixed layer still fills the lists of its fields."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        super().__init__()
        self._entries = {entry.definition.name(): entry for entry in entries}
        self._contexts = _Contexts()
        self._definitions: list[Any] = []  # a wrapper does not own its definition
        self.wrappers: dict[str, Any] = {}
        self.tables: dict[str, TypedTable] = {}
        self._lay_out()
        for wrapper in self.wrappers.values():
            wrapper.postInitialize(list(self.wrappers.values()))
        for name in sorted(self.wrappers, key=self._has_parent):
            self.set_value(name, self._entries[name].value)
        self._opened_with = self.values()

    def set_value(self, name: str, value: object) -> None:
        """Puts a value in a widget that is not a table."""
        wrapper = self.wrappers[name]
        if isinstance(value, list) and wrapper.parameterDefinition().type() == "string":
            is_table = self._entries[name].definition.type() == "matrix"
            value = ("," if is_table else ";").join(str(item or "") for item in value)
        wrapper.setParameterValue(value, self._contexts.context)

    def values(self) -> dict[str, object]:
        """What each widget holds."""
        names = (name for name, entry in self._entries.items() if not entry.is_fixed)
        return {name: self._value(name) for name in names}

    def changes(self) -> dict[str, object]:
        """The values that differ from those that the form opened with."""
        now = self.values()
        return {name: value for name, value in now.items() if value != self._opened_with[name]}

    def refuse_blanks(self) -> None:
        """Raises an error that names each needed number that is blank, and each cleared value.

        A field that is only blank because its layer is out of date keeps its stored value.
        """
        changes = self.changes()
        blanks = [
            f"'{self._entries[name].definition.description()}'"
            for name, value in self.values().items()
            if value in (None, "", []) and self._entries[name].is_needed
            if name in changes or self._entries[name].definition.type() == "number"
        ]
        if blanks:
            raise InputError("These need a value: {names}.", names=listing(blanks))

    def _value(self, name: str) -> object:
        if name in self.tables:
            return self.tables[name].cells()
        value = self.wrappers[name].parameterValue()
        definition = self._entries[name].definition
        if isinstance(value, str) and definition.type() == "field" and definition.allowMultiple():
            return [item.strip() for item in value.split(";") if item.strip()]
        return None if isinstance(value, QVariant) else value

    def _has_parent(self, name: str) -> bool:
        return bool(self._entries[name].definition.dependsOnOtherParameters())

    def _lay_out(self) -> None:
        body = QWidget()
        basic = QVBoxLayout(body)
        advanced = QgsCollapsibleGroupBoxBasic(tr("Advanced parameters"))
        fixed = QgsCollapsibleGroupBoxBasic(tr("Set by the study"))
        for box in (advanced, fixed):
            QVBoxLayout(box)
        for name, entry in self._entries.items():
            if entry.is_fixed:
                self._add_fixed(fixed.layout(), name, entry)
            else:
                self._add(advanced.layout() if entry.is_advanced else basic, name, entry)
        for box in (advanced, fixed):
            basic.addWidget(box)
            box.setVisible(box.layout().count() > 0)
        advanced.setCollapsed(True)
        basic.addStretch()
        self.setWidget(body)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)

    def _add_fixed(self, layout: Any, name: str, entry: Entry) -> None:
        self.wrappers[name] = QgsProcessingHiddenWidgetWrapper(entry.definition, _STANDARD, self)
        if entry.note:
            label = entry.definition.description()
            line = tr("{subject}: {message}", subject=label, message=entry.note)
            layout.addWidget(quiet_label(line))

    def _add(self, layout: Any, name: str, entry: Entry) -> None:
        definition = entry.definition
        is_table = definition.type() == "matrix"
        cells = cells_of(entry.value, len(definition.headers())) if is_table else None
        if cells is not None:
            widget = self.tables[name] = TypedTable(definition.headers(), cells)
        else:
            widget = self._wrapped(name, self._as_shown(entry))
        widget.setToolTip(definition.toolTip())
        if definition.type() == "boolean":
            widget.setText(definition.description().replace("&", "&&"))
        else:
            layout.addWidget(plain_label(definition.description()))
        layout.addWidget(widget)
        if entry.note:
            layout.addWidget(quiet_label(entry.note))

    def _as_shown(self, entry: Entry) -> Any:
        """The definition of an entry's widget, which must not choose a value by itself."""
        definition = entry.definition.clone()
        definition.setGuiDefaultValueOverride(None)
        if definition.type() in ("number", "field") and entry.value is None:
            definition.setFlags(definition.flags() | _FLAG.Optional)
        if definition.type() == "matrix" or self._lacks_fields(definition):
            definition = QgsProcessingParameterString(
                definition.name(), definition.description(), optional=True
            )
        self._definitions.append(definition)
        return definition

    def _lacks_fields(self, definition: Any) -> bool:
        """Whether it is a field of a layer that has not been made yet, so that it must be typed."""
        if definition.type() != "field":
            return False
        parent = self._entries.get(definition.parentLayerParameterName())
        return parent is None or (parent.is_fixed and not any(items_of(parent.value)))

    def _wrapped(self, name: str, definition: Any) -> Any:
        wrapper = QgsGui.processingGuiRegistry().createParameterWidgetWrapper(definition, _STANDARD)
        wrapper.setParent(self)
        surroundings = QgsProcessingParameterWidgetContext()
        surroundings.setProject(QgsProject.instance())
        wrapper.setWidgetContext(surroundings)
        wrapper.registerProcessingContextGenerator(self._contexts)
        self.wrappers[name] = wrapper
        return wrapper.createWrappedWidget(self._contexts.context)
