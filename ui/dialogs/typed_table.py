"""A table parameter that is typed straight into its dialog, with drop-downs and an example."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import cycle
from typing import Any

from qgis.PyQt.QtCore import QModelIndex, QRect, Qt, pyqtSignal
from qgis.PyQt.QtGui import QContextMenuEvent, QKeyEvent, QKeySequence, QPainter
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QComboBox,
    QHeaderView,
    QMenu,
    QStyle,
    QStyledItemDelegate,
    QStyleOption,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from ...engine.core.errors import InputError
from ...engine.core.messages import tr
from ...layers.read.batches import plain_cell
from ...study.form_layout import Column, Options, TableLayout
from .editors import Editor, as_typed, doubt_about

_MOST_ROWS_SHOWN = 8
_EXAMPLE_OPACITY = 0.45
_LONGEST_HEADING = 10
"""In letters. A longer heading of a wide table is parted into two lines."""

ListOptions = Callable[[Options], Sequence[str]]


class TypedTable(QTableWidget):  # type: ignore[misc]
    """It always ends in a blank row, on which the example is drawn. A blank row does not count."""

    edited = pyqtSignal()

    def __init__(self, columns: Sequence[Column], list_options: ListOptions) -> None:
        super().__init__(1, len(columns))
        self.columns = columns
        is_wide = len(columns) > 3
        headings = [_in_two_lines(str(column)) if is_wide else str(column) for column in columns]
        self.setHorizontalHeaderLabels(headings)
        self.setItemDelegate(_Cells(self, list_options))
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(round(1.6 * self.fontMetrics().height()))
        self.horizontalHeader().setStretchLastSection(True)
        if not is_wide:
            self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setHighlightSections(False)
        self.itemChanged.connect(self._note_edit)
        self.clicked.connect(self._drop_down)
        self._fit()

    def cells(self) -> list[str]:
        """Those of the rows that are not blank, end to end. One that is being typed counts."""
        self.finish_typing()
        rows = map(self._row, range(self.rowCount()))
        return [cell for row in rows if any(row) for cell in row]

    def finish_typing(self) -> None:
        """Takes what an open cell holds so far."""
        editor = self.indexWidget(self.currentIndex())
        if editor is not None:
            self.commitData(editor)

    def show_rows(self, rows: Sequence[Sequence[str]]) -> None:
        """Replaces all that it holds."""
        self.blockSignals(True)
        self.setRowCount(0)
        self._put(rows, 0, 0)
        self.blockSignals(False)
        self._fit()

    def is_example(self, row: int) -> bool:
        return row == self.rowCount() - 1 and not any(self._row(row))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            for item in self.selectedItems():
                item.setText("")
        elif event.matches(QKeySequence.StandardKey.Paste):
            rows = [line.split("\t") for line in QApplication.clipboard().text().splitlines()]
            self._put(rows, max(self.currentRow(), 0), max(self.currentColumn(), 0))
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event.accept()  # it ends the typing of a cell, and must not also close the dialog
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        row = self.rowAt(event.pos().y())
        if row >= 0 and not self.is_example(row):
            menu = QMenu()
            menu.addAction(tr("Insert a row above"), lambda: self.insertRow(row))
            menu.addAction(tr("Remove the row"), lambda: self.removeRow(row))
            if menu.exec(event.globalPos()):
                self._note_edit()

    def _put(self, rows: Sequence[Sequence[str]], top: int, left: int) -> None:
        self.setRowCount(max(self.rowCount(), top + len(rows) + 1))
        for row, cells in enumerate(rows, top):
            for column, text in zip(range(left, self.columnCount()), cells, strict=False):
                self.setItem(row, column, QTableWidgetItem(text))

    def _row(self, row: int) -> list[str]:
        items = (self.item(row, column) for column in range(self.columnCount()))
        return [item.text().strip() if item else "" for item in items]

    def _drop_down(self, index: QModelIndex) -> None:
        if self.columns[index.column()].options:
            self.edit(index)
            box = self.indexWidget(index)
            if isinstance(box, QComboBox) and box.count():
                box.showPopup()

    def _note_edit(self, *_: object) -> None:
        self._fit()
        self.edited.emit()

    def _fit(self) -> None:
        """Keeps a blank row at the end, and sizes the table to what it holds."""
        if any(self._row(self.rowCount() - 1)):
            self.insertRow(self.rowCount())
        has_example = any(column.example for column in self.columns)
        numbers = [str(number) for number in range(1, self.rowCount())]
        self.setVerticalHeaderLabels([*numbers, tr("e.g.") if has_example else ""])
        metrics = self.fontMetrics()
        for position, column in enumerate(self.columns):
            texts = [
                str(column.example),
                *(self._row(row)[position] for row in range(len(numbers))),
            ]
            margin = metrics.height() * (2.2 if column.options else 1)
            width = max(map(metrics.horizontalAdvance, texts)) + round(margin)
            heading = self.horizontalHeader().sectionSizeHint(position)
            self.setColumnWidth(position, max(width, heading, 3 * metrics.height()))
        rows = min(self.rowCount(), _MOST_ROWS_SHOWN) * self.verticalHeader().defaultSectionSize()
        bar = self.horizontalScrollBar().sizeHint().height() if len(self.columns) > 3 else 0
        heading = self.horizontalHeader().sizeHint().height()
        self.setFixedHeight(rows + heading + bar + 2 * self.frameWidth())


class _Cells(QStyledItemDelegate):  # type: ignore[misc]
    """Draws the example and the arrows, and edits a column that has options with a drop-down."""

    def __init__(self, table: TypedTable, list_options: ListOptions) -> None:
        super().__init__(table)
        self._list_options = list_options

    def createEditor(self, parent: QWidget, option: Any, index: QModelIndex) -> QWidget:
        options = self.parent().columns[index.column()].options
        if not options:
            return super().createEditor(parent, option, index)
        box = QComboBox(parent, editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        box.setCompleter(None)  # it would make the domain 1 into 10
        box.addItems(list(self._list_options(options)))
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 2 * option.rect.height())
        box.activated.connect(lambda: self._finish(box))
        return box

    def setEditorData(self, editor: QWidget, index: QModelIndex) -> None:
        if isinstance(editor, QComboBox):
            editor.setCurrentIndex(editor.findText(index.data() or ""))
            editor.setEditText(index.data() or "")
            editor.lineEdit().selectAll()
        else:
            super().setEditorData(editor, index)

    def paint(self, painter: QPainter, option: Any, index: QModelIndex) -> None:
        super().paint(painter, option, index)
        table = self.parent()
        column = table.columns[index.column()]
        painter.save()
        painter.setOpacity(_EXAMPLE_OPACITY)
        if table.is_example(index.row()):
            font = painter.font()
            font.setItalic(True)
            painter.setFont(font)
            painter.setPen(option.palette.text().color())
            area = option.rect.adjusted(3, 0, 0, 0)
            painter.drawText(area, Qt.AlignmentFlag.AlignVCenter, str(column.example))
        if column.options:
            side = option.rect.height() // 2
            arrow = QStyleOption()
            arrow.initFrom(table)
            arrow.rect = QRect(option.rect.right() - side - 2, option.rect.top(), side, 2 * side)
            table.style().drawPrimitive(
                QStyle.PrimitiveElement.PE_IndicatorArrowDown, arrow, painter
            )
        painter.restore()

    def _finish(self, box: QComboBox) -> None:
        self.commitData.emit(box)
        self.closeEditor.emit(box)


class TableEditor(Editor):
    """A typed table. A value that it is given stays exactly as it came until a cell is edited."""

    def __init__(self, layout: TableLayout, list_options: ListOptions) -> None:
        super().__init__()
        self._layout = layout
        self._given: Any = None
        self._given_cells: set[str] = set()
        self.widget = self.table = TypedTable(layout.columns, list_options)
        self.table.edited.connect(self._note_edit)

    def value(self) -> Any:
        self.table.finish_typing()
        return self._given or self.table.cells() or None

    def set_value(self, value: Any) -> None:
        items = value.split(",") if isinstance(value, str) else value
        items = list(items) if isinstance(items, list | tuple) else [items]
        is_in_rows = all(isinstance(item, list | tuple) for item in items)
        rows = [
            [as_typed(cell) for cell in row] for row in (items if is_in_rows else self._rows(items))
        ]
        rows = [row for row in rows if any(row)]
        self._given = value if rows else None
        self._given_cells = {cell for row in rows for cell in row}
        self.table.show_rows(rows)
        self.changed.emit()

    def fault(self) -> str:
        doubts = (
            doubt_about(cell, self.table.locale())
            for cell, column in zip(self.table.cells(), cycle(self._layout.columns))
            if not column.options and cell not in self._given_cells
        )
        return next(filter(None, doubts), "")

    def _rows(self, items: list[Any]) -> Sequence[Sequence[Any]]:
        cells = [plain_cell(item) for item in items]
        if self._layout.split_rows:
            try:
                return self._layout.split_rows(cells)
            except InputError:
                pass  # the run says what is wrong with them
        width = len(self._layout.columns)
        return [cells[start : start + width] for start in range(0, len(cells), width)]

    def _note_edit(self) -> None:
        self._given = None
        self.changed.emit()


def _in_two_lines(heading: str) -> str:
    spaces = [position for position, letter in enumerate(heading) if letter == " "]
    if len(heading) <= _LONGEST_HEADING or not spaces:
        return heading
    middle = min(spaces, key=lambda position: abs(2 * position - len(heading)))
    return f"{heading[:middle]}\n{heading[middle + 1 :]}"
