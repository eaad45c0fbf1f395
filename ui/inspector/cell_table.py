"""The tables of the inspector's dock, and how their cells are written."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from ...layers.read.batches import plain_cell

_LARGE = 1000
"""From this size on, a number is likely a coordinate or a tonnage, and keeps its digits."""
_ROW_PADDING = 4


class CellTable(QTableWidget):  # type: ignore[misc]
    """A compact table that cannot be edited. Its numbers have so many significant `digits`."""

    def __init__(self, digits: int = 5) -> None:
        super().__init__()
        self._digits = digits
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + _ROW_PADDING)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)

    def fill(self, titles: Sequence[str] = (), rows: Sequence[Sequence[object]] = ()) -> None:
        """Replaces all that the table holds. With no arguments, it is emptied."""
        self.setRowCount(len(rows))
        self.setColumnCount(len(titles))
        self.setHorizontalHeaderLabels(list(titles))
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                self.setItem(i, j, QTableWidgetItem(cell_text(cell, self._digits)))


def cell_text(cell: object, digits: int = 5) -> str:
    """An attribute's value as text. NULL is empty."""
    cell = plain_cell(cell)
    if isinstance(cell, float):
        return f"{cell:.10g}" if abs(cell) >= _LARGE else f"{cell:.{digits}g}"
    return "" if cell is None else str(cell)
