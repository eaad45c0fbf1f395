"""One table's first rows as they will be read, under the drop-downs that choose its columns."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.messages import tr
from ...formats.tables.drillhole_preview import PreviewColumn, PreviewTable, Selector
from ..labels import as_tip, quiet_label

_CHANGED = QColor(230, 159, 0, 60)
"""Behind a cell that is read as something other than what it says."""
_WIDEST = 170


class TablePage(QWidget):  # type: ignore[misc]
    """The table's headings say what each column is taken for. Its first row has the file's own."""

    chosen = pyqtSignal(object)
    """The parameters to set, by name."""

    def __init__(self, table: PreviewTable) -> None:
        super().__init__()
        self.table = table
        self.boxes: dict[str, QComboBox] = {}
        """The drop-downs, by their parameters' names."""
        self.cells = QTableWidget(1 + len(table.row_numbers), len(table.columns))
        self.cells.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.cells.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.cells.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.cells.setWordWrap(False)
        self.cells.setHorizontalHeaderLabels([column.title for column in table.columns])
        self.cells.setVerticalHeaderLabels(["", *map(str, table.row_numbers)])
        self.cells.verticalHeader().setMinimumSectionSize(1)
        self.cells.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self.cells.setRowHeight(0, self.fontMetrics().height() + 12)
        for position, column in enumerate(table.columns):
            self._fill(position, column)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.setSpacing(3)
        if table.selectors:
            layout.addLayout(self._selector_row())
        layout.addWidget(self.cells, 1)
        if table.name:
            about = tr("{table}: {count:,} rows", table=table.name, count=table.row_count)
            layout.addWidget(quiet_label(about))

    def _selector_row(self) -> QHBoxLayout:
        row = QHBoxLayout()
        for selector in self.table.selectors:
            row.addWidget(QLabel(selector.title))
            row.addWidget(self._box(selector), 1 + len(self.boxes))
        return row

    def _fill(self, position: int, column: PreviewColumn) -> None:
        if column.selector:
            box = self._box(column.selector)
            self.cells.setCellWidget(0, position, box)
            heading_width = self.fontMetrics().horizontalAdvance(box.currentText()) + 44
        else:
            heading = QTableWidgetItem(column.heading)
            font = heading.font()
            font.setBold(True)
            heading.setFont(font)
            self.cells.setItem(0, position, heading)
            heading_width = round(1.2 * self.fontMetrics().horizontalAdvance(column.heading)) + 12
        for row, (written, read) in enumerate(zip(column.written, column.read, strict=False), 1):
            cell = QTableWidgetItem(read)
            if not _says(written, read):
                cell.setBackground(_CHANGED)
                cell.setToolTip(as_tip(tr("The table has '{cell}'.", cell=written)))
            self.cells.setItem(row, position, cell)
        text_width = max(map(self.fontMetrics().horizontalAdvance, [column.title, *column.read]))
        self.cells.setColumnWidth(position, min(max(heading_width, text_width + 14), _WIDEST))

    def _box(self, selector: Selector) -> QComboBox:
        values = list(selector.options)
        box = _SteadyBox()
        box.addItems(list(selector.options.values()))
        box.setCurrentIndex(values.index(selector.taken) if selector.taken in values else 0)
        box.setAccessibleName(selector.title)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 30)
        if selector.is_lacking:
            box.setStyleSheet("QComboBox { border: 2px solid rgb(214, 60, 50) }")
        box.activated.connect(
            lambda index: self.chosen.emit(self.table.values_for(selector, values[index]))
        )
        self.boxes[selector.parameter] = box
        return box


class _SteadyBox(QComboBox):  # type: ignore[misc]
    """A drop-down that the wheel does not turn, since it is meant to scroll the rows."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def wheelEvent(self, event: Any) -> None:
        event.ignore()


def _says(written: str, read: str) -> bool:
    """Whether a cell is read as what it plainly says, such as 1,50 as 1.5."""
    try:
        return written == read or f"{float(written.replace(',', '.')):.12g}" == read
    except ValueError:
        return False
