"""The model as a table that can be typed into."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QHeaderView, QTableWidget, QTableWidgetItem

from ...engine.core.errors import InputError
from ...engine.core.messages import tr
from ...engine.covariance.structures import Shape, Structure
from ...engine.covariance.variogram_model import Variogram
from ...engine.geometry.ellipsoid import Ellipsoid
from ...engine.variography import hand_edits
from ...formats.tables.cell_parsing import parse_numbers
from ...formats.tables.variograms import INFINITE

Edit = Callable[[Variogram], Variogram]
_SHAPES: list[Shape] = [shape for shape in Shape if shape is not Shape.NUGGET]


def _numbers(part: Structure) -> list[float | None]:
    """A structure's sill, three ranges, three angles and exponent, as the columns have them."""
    geometry = (*part.ranges.radii, *part.ranges.angles) if part.ranges else (None,) * 6
    return [part.sill, *geometry, part.exponent]


def _typed(row: int, place: int, text: str, model: Variogram) -> Variogram:
    """The model, with typed text in place of one of a structure's `_numbers`."""
    part = model.structures[row]
    numbers = [value or 0.0 for value in _numbers(part)]
    infinite = text.strip().casefold() in INFINITE
    numbers[place] = math.inf if infinite else float(parse_numbers([text], [row + 1]).values[0])
    if math.isnan(numbers[place]):
        raise InputError("'{value}' is not a number.", value=text)
    part = replace(
        part,
        sill=numbers[0],
        ranges=part.ranges and Ellipsoid(*numbers[1:7]),
        exponent=None if part.exponent is None else numbers[7],
    )
    return hand_edits.replaced(model, row, part)


class Structures(QTableWidget):  # type: ignore[misc]
    """The table of the model's structures, whose first row is the nugget."""

    edited = pyqtSignal(object)
    """An `Edit`."""

    def __init__(self) -> None:
        titles = [tr("Type"), tr("Sill"), tr("Major"), tr("Semi-major"), tr("Minor")]
        titles += [tr("Azimuth"), tr("Dip"), tr("Rake"), tr("Exponent")]
        super().__init__(0, len(titles))
        self.setHorizontalHeaderLabels(titles)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Fixed)
        header.setMinimumSectionSize(self.fontMetrics().horizontalAdvance("-000.00"))
        self.setColumnWidth(0, self.fontMetrics().horizontalAdvance("exponential") + 48)
        self.setSizeAdjustPolicy(QTableWidget.SizeAdjustPolicy.AdjustToContents)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.setFixedHeight(4 * self.verticalHeader().defaultSectionSize() + 12)
        self.setToolTip(tr("Each sill is the structure's own. A range may be inf."))
        self.itemChanged.connect(self._changed)

    def show_model(self, model: Variogram | None) -> None:
        parts = model.structures if model else ()
        self.blockSignals(True)
        self.setRowCount(len(parts))
        self.setColumnHidden(8, all(part.exponent is None for part in parts))
        for row, part in enumerate(parts):
            if row:
                self._types(row).setCurrentIndex(_SHAPES.index(part.shape))
            else:
                self._put(row, 0, "nugget", False)
            for column, value in enumerate(_numbers(part), 1):
                self._put(row, column, "" if value is None else f"{value:.10g}", value is not None)
        self.blockSignals(False)

    def _put(self, row: int, column: int, text: str, editable: bool) -> None:
        if self.item(row, column) is None:
            self.setItem(row, column, QTableWidgetItem())
        item = self.item(row, column)
        flag = Qt.ItemFlag.ItemIsEditable
        item.setText(text)
        item.setFlags(item.flags() | flag if editable else item.flags() & ~flag)

    def _types(self, row: int) -> QComboBox:
        """A row's list of structure types, which is made when it is first needed."""
        if self.cellWidget(row, 0) is None:
            box = QComboBox()
            box.addItems([str(shape.title) for shape in _SHAPES])
            box.activated.connect(partial(self._choose_type, row))
            self.setCellWidget(row, 0, box)
        return self.cellWidget(row, 0)

    def _choose_type(self, row: int, choice: int) -> None:
        self.edited.emit(partial(hand_edits.with_shape, index=row, shape=_SHAPES[choice]))

    def _changed(self, item: QTableWidgetItem) -> None:
        self.edited.emit(partial(_typed, item.row(), item.column() - 1, item.text()))
