"""The grid's table: a column for each metal, and a few lines for each domain."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.PyQt.QtCore import QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QPalette
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QTableWidget,
    QTableWidgetItem,
)

from ...layers.studies.plan_results import PlanResults
from ...study.estimation_plan import PlanCell
from ..labels import as_tip
from .grid_texts import Line, Shown, shown_in

_TYPED = Qt.ItemDataRole.UserRole
"""The role of the text that a cap's editor starts with, and that a suggestion would type."""
_NARROWEST = 13
"""The least width of a metal's column, in digits."""


class _CapDelegate(QStyledItemDelegate):  # type: ignore[misc]
    """Edits a cap as a bare number, and leaves it to the table to show the result."""

    typed = pyqtSignal(int, int, str)

    def setEditorData(self, editor: QLineEdit, index: Any) -> None:
        if not editor.isModified():  # the table may be refreshed while the user types
            editor.setText(index.data(_TYPED))
            editor.selectAll()

    def setModelData(self, editor: QLineEdit, model: Any, index: Any) -> None:
        if editor.isModified():
            editor.setModified(False)
            self.typed.emit(index.row(), index.column(), editor.text())


class GridTable(QTableWidget):  # type: ignore[misc]
    """Shows the cells, and signals what is typed or clicked. It changes nothing itself."""

    cap_typed = pyqtSignal(object, str)
    """A `PlanCell`, and the text of its new cap."""
    chosen = pyqtSignal(object, object, QPoint)
    """A `PlanCell`, the `Line` of it that is to be opened, and where that is on the screen."""

    def __init__(self) -> None:
        super().__init__()
        self._rows: list[tuple[Line, list[PlanCell]]] = []
        self._places: list[tuple[str, str]] = []
        delegate = _CapDelegate(self)
        delegate.typed.connect(self._type)
        self.setItemDelegate(delegate)
        triggers = QAbstractItemView.EditTrigger
        self.setEditTriggers(triggers.AnyKeyPressed | triggers.EditKeyPressed)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setWordWrap(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        digit = self.fontMetrics().horizontalAdvance("0")
        self.horizontalHeader().setMinimumSectionSize(_NARROWEST * digit)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionsClickable(False)
            header.setHighlightSections(False)
        self.cellClicked.connect(self._act)

    def show_cells(self, cells: Sequence[PlanCell], results: PlanResults) -> None:
        """Shows these cells, which come domain by domain. A cap that is being typed is kept."""
        domains = dict.fromkeys(cell.domain for cell in cells)
        grades = list(dict.fromkeys(cell.grade for cell in cells))
        places = [(cell.grade, cell.domain) for cell in cells]
        if places != self._places:
            self._rows = []
            self.setRowCount(0)  # or a cap that is being typed would go to another cell
        self._places = places
        self._rows = [
            (line, [cell for cell in cells if cell.domain == domain])
            for domain in domains
            for line in Line
        ]
        self.clearSpans()
        self.setColumnCount(len(grades))
        self.setRowCount(len(self._rows))
        self.setHorizontalHeaderLabels(grades)
        self.setVerticalHeaderLabels([str(line.value) for line, _ in self._rows])
        for row, (line, of_domain) in enumerate(self._rows):
            items = [shown_in(line, cell, results) for cell in of_domain]
            for column, shown in enumerate(items):
                self._put(row, column, line, shown)
            self.setRowHidden(row, not any(shown.text for shown in items))
            if line is Line.DOMAIN and len(grades) > 1:
                self.setSpan(row, 0, 1, len(grades))

    def item_of(self, grade: str, domain: str, line: Line) -> QTableWidgetItem:
        """The item that shows one line of one cell."""
        return next(
            self.item(row, column)
            for row, (kind, cells) in enumerate(self._rows)
            for column, cell in enumerate(cells)
            if (kind, cell.grade, cell.domain) == (line, grade, domain)
        )

    def keyPressEvent(self, event: Any) -> None:
        is_editing = self.state() == QAbstractItemView.State.EditingState
        opens = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space)
        if opens and self.currentItem() and not is_editing:
            self._act(self.currentRow(), self.currentColumn())
        else:
            super().keyPressEvent(event)

    def _put(self, row: int, column: int, line: Line, shown: Shown) -> None:
        if self.item(row, column) is None:
            self.setItem(row, column, QTableWidgetItem())
        item = self.item(row, column)
        item.setText(shown.text)
        item.setData(_TYPED, shown.typed)
        item.setToolTip(as_tip(shown.tip) if shown.tip else "")
        flags = Qt.ItemFlag.ItemIsEnabled
        if line is not Line.DOMAIN:
            flags |= Qt.ItemFlag.ItemIsSelectable
        item.setFlags(flags | Qt.ItemFlag.ItemIsEditable if line is Line.CAP else flags)
        font = self.font()
        font.setBold(shown.is_chosen)
        item.setFont(font)
        roles = QPalette.ColorRole
        item.setForeground(
            self.palette().brush(roles.Link if line is Line.SUGGESTED else roles.Text)
        )
        item.setBackground(
            self.palette().brush(roles.Window if line is Line.DOMAIN else roles.Base)
        )

    def _act(self, row: int, column: int) -> None:
        line, cells = self._rows[row]
        item = self.item(row, column)
        if line is Line.CAP:
            self.editItem(item)
        elif line is Line.SUGGESTED:
            if item.data(_TYPED):
                self.cap_typed.emit(cells[column], item.data(_TYPED))
        elif line is not Line.DOMAIN:
            below = self.viewport().mapToGlobal(self.visualItemRect(item).bottomLeft())
            self.chosen.emit(cells[column], line, below)

    def _type(self, row: int, column: int, text: str) -> None:
        if self._rows:
            self.cap_typed.emit(self._rows[row][1][column], text)
