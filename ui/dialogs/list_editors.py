"""The editors that choose from a list which is made for them: fields, and several layers."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.gui import QgsCheckableComboBox
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFileDialog, QHBoxLayout, QToolButton, QWidget

from ...engine.core.messages import tr
from ...layers.offers.fields import LayerFields
from ...layers.offers.project_layers import can_serve
from ...study.form_layout import Content, Holds
from .editors import Editor, Surroundings, as_listed

_EVERY_FIELD = -1
"""The data of the last item of a list of fields, which asks for those that were left out."""


class _TickList(QgsCheckableComboBox):
    """A drop-down of ticks that keeps the order in which they were ticked."""

    opening = pyqtSignal()
    ticked = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.chosen: list[Any] = []
        self._labels: dict[Any, str] = {}
        model: Any = self.model()
        model.itemChanged.connect(self._note_tick)

    def fill(self, labels: Mapping[Any, str], chosen: list[Any]) -> None:
        """Lists these values under their labels, with the chosen ones first."""
        self.chosen = list(chosen)
        self._labels = dict(labels)
        self.clear()
        for value in dict.fromkeys([*chosen, *labels]):
            state = Qt.CheckState.Checked if value in chosen else Qt.CheckState.Unchecked
            self.addItemWithCheckState(labels.get(value, str(value)), state, value)
        self.setEditText(", ".join(self.checkedItems()))

    def showPopup(self) -> None:
        self.opening.emit()
        super().showPopup()

    def hidePopup(self) -> None:
        super().hidePopup()
        if not self.view().isVisible():
            self.fill(self._labels, self.chosen)

    def _note_tick(self, item: Any) -> None:
        value = item.data(Qt.ItemDataRole.UserRole)
        is_ticked = item.checkState() == Qt.CheckState.Checked
        if value is not None and is_ticked != (value in self.chosen):
            others = [other for other in self.chosen if other != value]
            self.chosen = [*others, value] if is_ticked else others
            self.ticked.emit()


class _OpeningBox(QComboBox):  # type: ignore[misc]
    opening = pyqtSignal()

    def showPopup(self) -> None:
        self.opening.emit()
        super().showPopup()


class _FieldList(Editor):
    """A choice among the fields that can serve. `fields` gives those of its layer, if any."""

    def __init__(self, fields: Callable[[], LayerFields | None], content: Content) -> None:
        super().__init__()
        self._fields = fields
        self._content = content
        self._shows_all = False

    def likely(self) -> list[str]:
        """The fields that are named as what it wants."""
        fields = self._fields()
        return fields.likely(self._content) if fields else []

    def in_layer(self, value: Any) -> Any:
        """Those of a value's fields that its layer has, as the layer spells them, or else None."""
        fields = self._fields()
        spelt = {name.casefold(): name for name in fields.names} if fields else {}
        names = [spelt[name.casefold()] for name in _names(value) if name.casefold() in spelt]
        return names or None

    def _labels(self) -> dict[Any, str]:
        fields = self._fields()
        if fields is None:
            return {}
        serving = fields.serving(self._content)
        others = [name for name in fields.names if name not in serving]
        labels: dict[Any, str] = {name: name for name in [*serving, *others * self._shows_all]}
        if others and not self._shows_all:
            labels[_EVERY_FIELD] = tr("Show the other fields…")
        return labels


class FieldEditor(_FieldList):
    """One field. A name that it is given stays, even if the layer lacks it."""

    def __init__(self, fields: Callable[[], LayerFields | None], content: Content) -> None:
        super().__init__(fields, content)
        self._name: str | None = None
        self.widget = self._box = _OpeningBox()
        self._box.opening.connect(self.refresh)
        self._box.currentIndexChanged.connect(self._choose)

    def value(self) -> str | None:
        return self._name

    def set_value(self, value: Any) -> None:
        self._name = next(iter(_names(value)), None) if isinstance(value, list) else value or None
        self.refresh()
        self.changed.emit()

    def refresh(self) -> None:
        self._box.blockSignals(True)
        self._box.clear()
        labels = {"": "", **self._labels()}
        if self._name and self._name not in labels:
            labels = {"": "", self._name: self._name, **labels}
        for value, label in labels.items():
            self._box.addItem(label, value)
        self._box.setCurrentIndex(list(labels).index(self._name or ""))
        self._box.blockSignals(False)

    def _choose(self) -> None:
        if self._box.currentData() == _EVERY_FIELD:
            self._shows_all = True
            self._box.showPopup()
        else:
            self._name = self._box.currentData() or None
            self.changed.emit()


class FieldsEditor(_FieldList):
    """Any number of fields, in the order in which they were ticked."""

    def __init__(self, fields: Callable[[], LayerFields | None], content: Content) -> None:
        super().__init__(fields, content)
        self.widget = self._box = _TickList()
        self._box.opening.connect(self.refresh)
        self._box.ticked.connect(self._choose, Qt.ConnectionType.QueuedConnection)

    def value(self) -> list[str] | None:
        return [name for name in self._box.chosen if name != _EVERY_FIELD] or None

    def set_value(self, value: Any) -> None:
        self._box.fill(self._labels(), _names(value))
        self.changed.emit()

    def refresh(self) -> None:
        self._box.fill(self._labels(), self.value() or [])

    def _choose(self) -> None:
        if _EVERY_FIELD in self._box.chosen:
            self._shows_all = True
            self.refresh()
        self.changed.emit()


class LayersEditor(Editor):
    """Any number of layers or files, in the order in which they were ticked."""

    def __init__(self, surroundings: Surroundings, holds: Holds) -> None:
        super().__init__()
        self._surroundings = surroundings
        self._holds = holds
        self.ticks = _TickList()
        self.ticks.opening.connect(self.refresh)
        self.ticks.ticked.connect(self.changed)
        browse = QToolButton(text="…", toolTip=tr("Add files"))
        browse.clicked.connect(self._add_files)
        self.widget = QWidget()
        self.widget.setFocusProxy(self.ticks)
        row = QHBoxLayout(self.widget)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.ticks, 1)
        row.addWidget(browse)
        QgsProject.instance().layersRemoved.connect(self._forget)

    def value(self) -> list[str] | None:
        return list(self.ticks.chosen) or None

    def set_value(self, value: Any) -> None:
        items = value if isinstance(value, list | tuple) else [value]
        self._fill([as_listed(item) for item in items if item])
        self.changed.emit()

    def refresh(self) -> None:
        self._fill(self.ticks.chosen)

    def _fill(self, chosen: list[str]) -> None:
        layers = QgsProject.instance().mapLayers()
        labels = {
            key: layer.name()
            for key, layer in sorted(layers.items(), key=lambda item: item[1].name().casefold())
            if key in chosen or (layer.isSpatial() and can_serve(layer, self._holds))
        }
        files = {source: Path(str(source)).name for source in chosen if source not in layers}
        self.ticks.fill(labels | files, chosen)

    def _forget(self, removed: list[str]) -> None:
        if set(removed) & set(self.ticks.chosen):
            self.set_value([key for key in self.ticks.chosen if key not in removed])

    def _add_files(self) -> None:
        paths, _ = QFileDialog.getOpenFileNames(self.widget, tr("Add files"))
        self.set_value([*self.ticks.chosen, *paths])


def _names(value: Any) -> list[str]:
    names = value.split(";") if isinstance(value, str) else value or []
    return [str(name) for name in names if name]
