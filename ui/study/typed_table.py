"""A table parameter that is typed straight into its dialog."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QKeyEvent
from qgis.PyQt.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

_MOST_ROWS_SHOWN = 8


def cells_of(value: object, width: int) -> list[str] | None:
    """A stored table's cells end to end, or None if they do not part into rows of this width."""
    items = value.split(",") if isinstance(value, str) else value or []
    cells: list[object] = []
    for item in items if isinstance(items, list) else [items]:
        cells += [*item, *[None] * (width - len(item))] if isinstance(item, list) else [item]
    if len(cells) > width and len(cells) % width:
        return None
    return ["" if cell is None else str(cell) for cell in cells]


class TypedTable(QTableWidget):  # type: ignore[misc]
    """It always ends in a blank row. A row that is left blank does not count."""

    def __init__(self, headings: Sequence[str], cells: Sequence[str]) -> None:
        super().__init__(1, len(headings))
        self.setHorizontalHeaderLabels(headings)
        self.verticalHeader().hide()
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setMinimumSectionSize(5 * self.fontMetrics().height())
        self.itemChanged.connect(self._grow)
        for position, text in enumerate(cells):
            row, column = divmod(position, len(headings))
            self.setRowCount(max(self.rowCount(), row + 1))
            self.setItem(row, column, QTableWidgetItem(text))
        self._grow()

    def cells(self) -> list[str]:
        """Those of the rows that are not blank, end to end. One that is being typed counts."""
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)
        rows = map(self._row, range(self.rowCount()))
        return [cell for row in rows if any(row) for cell in row]

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            for item in self.selectedItems():
                item.setText("")
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event.accept()  # it ends the typing of a cell, and must not also close the dialog
        else:
            super().keyPressEvent(event)

    def _row(self, row: int) -> list[str]:
        items = (self.item(row, column) for column in range(self.columnCount()))
        return [item.text().strip() if item else "" for item in items]

    def _grow(self, *_: object) -> None:
        if any(self._row(self.rowCount() - 1)):
            self.insertRow(self.rowCount())
        rows = min(self.rowCount(), _MOST_ROWS_SHOWN) * self.verticalHeader().defaultSectionSize()
        bars = (self.horizontalHeader(), self.horizontalScrollBar())
        self.setFixedHeight(rows + sum(bar.sizeHint().height() for bar in bars))
