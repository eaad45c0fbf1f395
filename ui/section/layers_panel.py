"""The panel in which the user chooses what the section shows."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtCore import QSignalBlocker, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QWidget,
)

from ...engine.core.messages import Message, tr
from ...layers.scene_layers import Part, candidates, offered_fields
from ..controls import number_box, set_quietly
from ..scene_parts import ShownLayer
from .choices import Choices
from .shown_layers import first_of

_TITLES = {
    Part.BLOCKS: Message("Blocks"),
    Part.TRACES: Message("Hole traces"),
    Part.LOGS: Message("Logged intervals"),
    Part.ASSAYS: Message("Assays"),
    Part.SAMPLES: Message("Samples"),
    Part.TOPOGRAPHY: Message("Topography"),
    Part.PIT: Message("Pit"),
}
_COLOURED = (Part.BLOCKS, Part.LOGS, Part.ASSAYS, Part.SAMPLES)
_ID = Qt.ItemDataRole.UserRole


class LayersPanel(QWidget):  # type: ignore[misc]
    """A layer and a field for each part. Each list has only what can serve."""

    chosen = pyqtSignal()
    """The choices that it was last shown have been changed."""

    def __init__(self) -> None:
        super().__init__()
        self._choices = Choices()
        self.layers = {part: _list_box(18) for part in _TITLES}
        self.fields = {part: _list_box(14) for part in _COLOURED}
        self.solids = QListWidget()
        self.solids.setFixedHeight(5 * self.fontMetrics().height())
        self.exaggeration = number_box(0.1, 100, 0.5)
        self.legend = QCheckBox(tr("Legend and key plan"))
        self.names = QCheckBox(tr("Names of holes"))
        self.colours = QPushButton(tr("Colours…"))
        form = QFormLayout(self)
        for part, title in _TITLES.items():
            boxes = [self.layers[part], *([self.fields[part]] if part in _COLOURED else [])]
            form.addRow(str(title), _row(*boxes))
            self.layers[part].activated.connect(partial(self._layer_chosen, part))
        for part, box in self.fields.items():
            box.activated.connect(partial(self._field_chosen, part))
        form.addRow(tr("Solids and surfaces"), self.solids)
        form.addRow(tr("Vertical exaggeration"), self.exaggeration)
        form.addRow(_row(self.legend, self.names, self.colours))
        self.solids.itemChanged.connect(self._solid_ticked)
        for signal in (self.exaggeration.valueChanged, self.legend.clicked, self.names.clicked):
            signal.connect(self._look_chosen)

    def show_choices(self, choices: Choices, shown: list[ShownLayer]) -> None:
        self._choices = choices
        for part, box in self.layers.items():
            item = first_of(shown, part)
            box.clear()
            box.addItem(tr("None"), "")
            for layer in candidates(part):
                box.addItem(layer.name(), layer.id())
            box.setCurrentIndex(box.findData(item.layer_id if item else ""))
            if part in self.fields:
                self.fields[part].clear()
                self.fields[part].addItems(offered_fields(item.layer, part) if item else [])
                self.fields[part].setCurrentText(item.field if item else "")
                self.fields[part].setEnabled(item is not None)
        with QSignalBlocker(self.solids):
            self.solids.clear()
            for layer in candidates(Part.SOLIDS):
                row = QListWidgetItem(layer.name(), self.solids)
                row.setData(_ID, layer.id())
                is_shown = ShownLayer(Part.SOLIDS, layer.id()) in shown
                row.setCheckState(Qt.CheckState.Checked if is_shown else Qt.CheckState.Unchecked)
        set_quietly(self.exaggeration, choices.exaggeration)
        self.legend.setChecked(choices.has_legend)
        self.names.setChecked(choices.has_names)

    def _layer_chosen(self, part: Part, _: int) -> None:
        self._choices.layers[part.value] = self.layers[part].currentData()
        self.chosen.emit()

    def _field_chosen(self, part: Part, _: int) -> None:
        self._choices.fields[part.value] = self.fields[part].currentText()
        self.chosen.emit()

    def _solid_ticked(self, row: QListWidgetItem) -> None:
        self._choices.solids[row.data(_ID)] = row.checkState() == Qt.CheckState.Checked
        self.chosen.emit()

    def _look_chosen(self, _: object) -> None:
        self._choices.exaggeration = self.exaggeration.value()
        self._choices.has_legend = self.legend.isChecked()
        self._choices.has_names = self.names.isChecked()
        self.chosen.emit()


def _list_box(letters: int) -> QComboBox:
    box = QComboBox()
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(letters)
    return box


def _row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row
