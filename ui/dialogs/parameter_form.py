"""A form of parameters on pages, which tells which values the user changed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from qgis.core import QgsProcessingParameterString, QgsVectorLayer
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ...engine.core.errors import InputError
from ...engine.core.messages import listing, tr
from ...layers.offers.fields import LayerFields, codes_of
from ...study.form_layout import (
    ChosenIn,
    CodesOf,
    Column,
    Content,
    FormLayout,
    GradesOf,
    Holds,
    Options,
    SolidsOf,
    TableLayout,
    Topic,
)
from ...study.study import items_of
from .editors import Editor, FixedEditor, LayerEditor, StandardEditor, Surroundings
from .entry import Entry
from .list_editors import FieldEditor, FieldsEditor, LayersEditor
from .number_editor import NumberEditor
from .pages import Line, Pages
from .typed_table import TableEditor, TypedTable


class ParameterForm(QWidget):  # type: ignore[misc]
    """Shows each entry with its value, as the layout arranges them. It chooses no value itself.

    A parameter that does not apply is hidden only while it has its usual value, so that a run is
    never given what the user cannot see.
    """

    changed = pyqtSignal(str)
    """The name of a parameter whose value is new."""

    def __init__(self, entries: Iterable[Entry], layout: FormLayout, iface: Any = None) -> None:
        super().__init__()
        self.entries = {entry.name: entry for entry in entries}
        self.form_layout = layout
        self.surroundings = Surroundings(self, iface)
        self._fields: dict[tuple[str, ...], LayerFields] = {}
        self._notes = {name: entry.note for name, entry in self.entries.items()}
        self.editors = {name: self._editor(entry) for name, entry in self.entries.items()}
        self.tables: dict[str, TypedTable] = {
            name: editor.table
            for name, editor in self.editors.items()
            if isinstance(editor, TableEditor)
        }
        self.pages = Pages(self._lines())
        box = QVBoxLayout(self)
        box.setContentsMargins(0, 0, 0, 0)
        box.addWidget(self.pages)
        self._link_editors()
        for name in self.in_order(self.entries):
            self.editors[name].set_value(self.entries[name].value)
        self._values = self.values()
        self._opened_with = dict(self._values)
        for name, editor in self.editors.items():
            editor.changed.connect(partial(self._note_change, name))
        self._show_state()

    def in_order(self, names: Iterable[str]) -> list[str]:
        """Those of the names that it has, with each layer before its fields."""
        known = [name for name in names if name in self.entries]
        return sorted(known, key=lambda name: bool(self._parent(name)))

    def set_value(self, name: str, value: object) -> None:
        self.editors[name].set_value(value)

    def values(self) -> dict[str, Any]:
        """What each editor holds. An empty one is None."""
        names = (name for name, entry in self.entries.items() if not entry.is_fixed)
        return {name: self.editors[name].value() for name in names}

    def changes(self) -> dict[str, object]:
        """The values that differ from those that the form opened with."""
        now = self.values()
        return {name: value for name, value in now.items() if value != self._opened_with[name]}

    def layer(self, name: str) -> Any:
        """The layer that a parameter has, or None."""
        editor = self.editors.get(name)
        return self.surroundings.layer(editor.value()) if editor else None

    def show_parameter(self, name: str) -> None:
        """Turns to a parameter's page, and puts the cursor in it."""
        topic = self._topic(self.entries[name])
        self.pages.turn_to(topic)
        self.pages.areas[topic].ensureWidgetVisible(self.editors[name].widget)
        self.editors[name].widget.setFocus()

    def show_notes(self, notes: dict[str, str]) -> None:
        """Puts these under their parameters, in place of any that were there."""
        self._notes = notes
        self._show_state()

    def refuse_blanks(self) -> None:
        """Raises an error that names each needed number that is blank, and each cleared value.

        A field that is only blank because its layer is out of date keeps its stored value.
        """
        changes = self.changes()
        self.refuse_wrong_numbers()
        blanks = [
            name
            for name, value in self.values().items()
            if value is None and self.entries[name].is_needed
            if name in changes or self.entries[name].definition.type() == "number"
        ]
        if blanks:
            self.show_parameter(blanks[0])
            labels = (f"'{self.entries[name].label}'" for name in blanks)
            raise InputError("These need a value: {names}.", names=listing(labels))

    def refuse_wrong_numbers(self) -> None:
        """Raises an error for the first number that cannot be read, or is out of its range."""
        for name, editor in self.editors.items():
            if fault := editor.fault():
                self.show_parameter(name)
                label = self.entries[name].label
                raise InputError("{subject}: {message}", subject=label, message=fault)

    def options(self, source: Options) -> Sequence[str]:
        """What a table's drop-down lists now."""
        if isinstance(source, GradesOf):
            fields = next(filter(None, map(self._fields_of, source.layers)), None)
            return fields.serving(Content.GRADE) if fields else []
        if isinstance(source, ChosenIn):
            return list(dict.fromkeys(map(str, self._items(source.fields))))
        if isinstance(source, CodesOf):
            names = [name for name in source.fields if name in self.entries]
            for name in sorted(names, key=lambda name: not self.editors[name].value()):
                layer = self.layer(self._parent(name))
                field = self.editors[name].value() or source.usual
                if isinstance(layer, QgsVectorLayer) and (codes := codes_of(layer, field)):
                    return codes
            return []
        if isinstance(source, SolidsOf):
            layers = filter(None, map(self.surroundings.layer, self._items(source.layers)))
            return [name for layer in layers for name in _solid_names(layer)]
        return source

    def _items(self, names: Sequence[str]) -> list[object]:
        values = (self.editors[name].value() for name in names if name in self.editors)
        return [item for value in values for item in items_of(value) if item]

    def _parent(self, name: str) -> str:
        return next(iter(self.entries[name].definition.dependsOnOtherParameters()), "")

    def _fields_of(self, name: str) -> LayerFields | None:
        layer = self.layer(name)
        if not isinstance(layer, QgsVectorLayer):
            return None
        key = (layer.id(), layer.source(), *layer.fields().names())
        if key not in self._fields:
            self._fields[key] = LayerFields(layer)
        return self._fields[key]

    def _editor(self, entry: Entry) -> Editor:
        definition = entry.definition
        kind = definition.type()
        holds = self.form_layout.holds.get(entry.name, Holds.ANYTHING)
        editor: Editor
        if entry.is_fixed:
            editor = FixedEditor(definition)
        elif kind == "matrix":
            plain = TableLayout([Column(heading) for heading in definition.headers()])
            editor = TableEditor(self.form_layout.tables.get(entry.name, plain), self.options)
        elif kind == "number":
            editor = NumberEditor(definition)
        elif kind == "field":
            editor = self._field_editor(entry)
        elif kind in ("source", "layer"):
            editor = LayerEditor(definition, self.surroundings, holds)
        elif kind == "multilayer":
            editor = LayersEditor(self.surroundings, holds)
        else:
            editor = StandardEditor(definition, self.surroundings)
        editor.setParent(self)
        if not entry.is_fixed:
            editor.widget.setToolTip(definition.toolTip())
            editor.widget.setAccessibleName(entry.label)
        return editor

    def _field_editor(self, entry: Entry) -> Editor:
        """A list of its layer's fields, or a box to type them in if the layer is yet to be made."""
        parent = self.entries.get(self._parent(entry.name))
        takes_several = entry.definition.allowMultiple()
        if parent is None or (parent.is_fixed and not any(items_of(parent.value))):
            text = QgsProcessingParameterString(entry.name, entry.label, optional=True)
            return (_TypedNames if takes_several else StandardEditor)(text, self.surroundings)
        content = self.form_layout.contents.get(entry.name, Content.ANYTHING)
        fields = partial(self._fields_of, parent.name)
        return FieldsEditor(fields, content) if takes_several else FieldEditor(fields, content)

    def _link_editors(self) -> None:
        """Tells Processing's widgets of each other, so that an expression knows its layer."""
        wrapped = (StandardEditor, FixedEditor)
        wrappers: list[Any] = [
            item.wrapper for item in self.editors.values() if isinstance(item, wrapped)
        ]
        for wrapper in wrappers:
            wrapper.postInitialize(wrappers)

    def _topic(self, entry: Entry) -> Topic:
        if entry.is_fixed:
            return Topic.FIXED
        usual = Topic.OTHER if entry.is_advanced else Topic.MAIN
        return self.form_layout.topics.get(entry.name, usual)

    def _lines(self) -> dict[Topic, list[Line]]:
        shown = [name for name, entry in self.entries.items() if not entry.is_fixed]
        widgets = {name: self.editors[name].widget for name in shown}
        grids = {name: grid for grid in self.form_layout.grids for name in grid.names}
        lines: dict[Topic, list[Line]] = defaultdict(list)
        placed: set[str] = set()
        for name, entry in self.entries.items():
            if name in placed or (entry.is_fixed and not entry.note):
                continue
            if entry.is_fixed:
                text = tr("{subject}: {message}", subject=entry.label, message=entry.note)
                line = Line.of_text(text)
            elif name in grids:
                line = Line.of_grid(grids[name], self.entries, widgets)
            else:
                line = Line.of_entry(entry, widgets[name])
            placed.update(line.names)
            lines[self._topic(entry)].append(line)
        return lines

    def _note_change(self, name: str) -> None:
        value = self.editors[name].value()
        if name in self._values and value == self._values[name]:
            return
        self._values[name] = value
        for child, editor in self.editors.items():
            if self._parent(child) == name:
                editor.refresh()
        self._show_state()
        self.changed.emit(name)

    def _show_state(self) -> None:
        """Shows the lines that apply, their notes, and how many values each page has set."""
        counts: dict[Topic, int] = defaultdict(int)
        for topic, lines in self.pages.lines.items():
            for line in filter(lambda line: line.names, lines):
                set_here = [name for name in line.names if not self._is_usual(name)]
                counts[topic] += len(set_here) * (topic is not Topic.OUTPUTS)
                line.setHidden(not set_here and not any(map(self._applies, line.names)))
                notes = (self.editors[name].fault() or self._notes.get(name) for name in line.names)
                line.show_note(" ".join(dict.fromkeys(filter(None, notes))))
        self.pages.show_counts(counts)

    def _is_usual(self, name: str) -> bool:
        return self.entries[name].is_usual(self._values[name])

    def _applies(self, name: str) -> bool:
        condition = self.form_layout.conditions.get(name)
        if condition is None or condition.name not in self.editors:
            return True
        return self.editors[condition.name].value() in condition.positions


class _TypedNames(StandardEditor):
    """The names of several fields, with semicolons between them."""

    def value(self) -> list[str] | None:
        return [name.strip() for name in (super().value() or "").split(";") if name.strip()] or None


def _solid_names(layer: Any) -> list[str]:
    is_vector = isinstance(layer, QgsVectorLayer)
    named = codes_of(layer, "name") or codes_of(layer, "nombre") if is_vector else []
    return named or [layer.name()]
