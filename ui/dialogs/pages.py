"""The pages of a form: a list of topics, beside the lines of the one that is chosen."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from qgis.gui import QgsScrollArea
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QSizePolicy,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.messages import tr
from ...study.form_layout import Grid, Topic
from ..labels import plain_label, quiet_label, show_text
from .entry import Entry
from .typed_table import TypedTable

_SHARES = (2, 3)
"""Those of a line's width that go to its label and to its editors."""
_SHARES_FOR_NAMES = (1, 5)
_INDENT = "   "
_NOTE_STYLE = "QLabel { background: rgba(0, 114, 178, 45); padding: 1px 4px; border-radius: 2px }"


class Line(QWidget):  # type: ignore[misc]
    """One parameter beside its label, or a grid of several. Any note stands under it."""

    def __init__(self, names: Sequence[str]) -> None:
        super().__init__()
        self.names = names
        self._shares = _SHARES
        self._lines = QVBoxLayout(self)
        self._lines.setContentsMargins(0, 0, 0, 0)
        self._lines.setSpacing(3)
        self._note = plain_label(style=_NOTE_STYLE)
        self._note.hide()

    @classmethod
    def of_entry(cls, entry: Entry, widget: QWidget) -> Line:
        line = cls([entry.name])
        label = _label(entry.label, entry.definition.toolTip(), is_needed=entry.is_needed)
        if isinstance(widget, QCheckBox):
            line._add_tick(widget, label)
        elif isinstance(widget, TypedTable) and widget.columnCount() > 2:
            line._lines.addWidget(label)
            line._lines.addWidget(widget)
        else:
            line._add_beside(label, [widget])
            line._add_beside(None, [line._note])
            return line
        line._lines.addWidget(line._note)
        return line

    @classmethod
    def of_grid(
        cls, grid: Grid, entries: Mapping[str, Entry], widgets: Mapping[str, QWidget]
    ) -> Line:
        line = cls([name for name in grid.names if name in widgets])
        captions = [*grid.captions, *filter(None, [grid.example_caption])]
        if entries[line.names[0]].definition.type() != "number":
            line._shares = _SHARES_FOR_NAMES
        headings = [quiet_label(_capitalised(str(caption))) for caption in captions]
        line._add_beside(None, headings, Qt.AlignmentFlag.AlignBottom)
        for row in grid.rows:
            shown = [entries[name] for name in row.names if name and name in widgets]
            if not shown:
                continue
            cells = [widgets.get(name or "", QWidget()) for name in row.names]
            if grid.example_caption:
                cells.append(quiet_label(row.example))
                cells[-1].setStyleSheet("font-style: italic")
            is_needed = any(entry.is_needed for entry in shown)
            label = _label(str(row.label), shown[0].definition.toolTip(), is_needed=is_needed)
            line._add_beside(label, cells)
        line._add_beside(None, [line._note])
        return line

    @classmethod
    def of_text(cls, text: str) -> Line:
        line = cls([])
        line._lines.addWidget(plain_label(text))
        return line

    def show_note(self, text: str) -> None:
        show_text(self._note, text)

    def note(self) -> str:
        return str(self._note.text())

    def _add_tick(self, box: QCheckBox, label: QLabel) -> None:
        """Adds a tick box before its label. Its own text would not wrap."""
        box.setText("")
        label.mousePressEvent = lambda _: box.click()
        row = QHBoxLayout()
        row.setSpacing(6)
        row.addWidget(box)
        row.addWidget(label, 1)
        self._lines.addLayout(row)

    def _add_beside(
        self,
        label: QLabel | None,
        widgets: Sequence[QWidget],
        alignment: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignTop,
    ) -> None:
        """Adds a row whose label and editors line up with those of every other row."""
        row = QGridLayout()
        row.setHorizontalSpacing(6)
        for column, share in enumerate(self._shares):
            row.setColumnStretch(column, share)
        cells = QHBoxLayout()
        cells.setSpacing(6)
        row.addLayout(cells, 0, 1)
        if label is not None:
            label.setContentsMargins(0, label.fontMetrics().height() // 4, 0, 0)
            label.setAlignment(Qt.AlignmentFlag.AlignTop)
            row.addWidget(_taking_any_width(label), 0, 0)
        for widget in widgets:
            cells.addWidget(_taking_any_width(widget), 1, alignment)
        self._lines.addLayout(row)


class _TopicList(QListWidget):  # type: ignore[misc]
    """It is as wide as its longest title, with room for a count."""

    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Expanding)
        self.widest = 0

    def sizeHint(self) -> QSize:
        return QSize(self.widest, 0)

    def add(self, title: str) -> QListWidgetItem:
        item = QListWidgetItem(title, self)
        metrics = self.fontMetrics()
        item.setSizeHint(QSize(0, round(1.7 * metrics.height())))
        self.widest = max(self.widest, metrics.horizontalAdvance(f"{title} (00) ") + 8)
        return item


class Pages(QWidget):  # type: ignore[misc]
    """Shows one topic's lines at a time. With a single topic there is no list."""

    def __init__(self, lines: Mapping[Topic, Sequence[Line]]) -> None:
        super().__init__()
        self.lines = {topic: lines[topic] for topic in Topic if lines.get(topic)}
        self.areas: dict[Topic, QgsScrollArea] = {}
        self._items: dict[Topic, QListWidgetItem] = {}
        self._list = _TopicList()
        self._stack = QStackedWidget()
        for topic in self.lines:
            self._add_page(topic)
        self._list.currentItemChanged.connect(self._turn)
        self._list.setCurrentItem(next(iter(self._items.values()), None))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._list)
        layout.addWidget(self._stack, 1)
        self._list.setVisible(len(self.lines) > 1)

    def turn_to(self, topic: Topic) -> None:
        self._list.setCurrentItem(self._items[topic])

    def show_counts(self, counts: Mapping[Topic, int]) -> None:
        """Says beside each title how many of its values are set, and hides an empty page."""
        for topic, item in self._items.items():
            count = counts.get(topic, 0) if topic is not Topic.MAIN else 0
            title = self._title(topic)
            item.setText(f"{title} ({count})" if count else title)
            item.setHidden(all(line.isHidden() for line in self.lines[topic]))

    def _title(self, topic: Topic) -> str:
        advanced = [other for other in self.lines if other.is_advanced]
        if advanced == [topic]:
            return tr("Advanced parameters")
        return _INDENT * topic.is_advanced + str(topic.value)

    def _add_page(self, topic: Topic) -> None:
        advanced = [other for other in self.lines if other.is_advanced]
        if len(advanced) > 1 and topic is advanced[0]:
            heading = self._list.add(tr("Advanced parameters"))
            heading.setFlags(Qt.ItemFlag.NoItemFlags)
            heading.setForeground(QColor("grey"))  # which reads in a light theme and a dark one
        self._items[topic] = self._list.add(self._title(topic))
        body = QWidget()
        layout = QVBoxLayout(body)
        layout.setSpacing(6)
        for line in self.lines[topic]:
            layout.addWidget(line)
        layout.addStretch(1)
        area = self.areas[topic] = QgsScrollArea()
        area.setWidget(body)
        area.setWidgetResizable(True)
        area.setFrameShape(QFrame.Shape.NoFrame)
        self._stack.addWidget(area)

    def _turn(self, chosen: QListWidgetItem) -> None:
        for topic, item in self._items.items():
            if item is chosen:
                self._stack.setCurrentWidget(self.areas[topic])


def _taking_any_width(widget: QWidget) -> QWidget:
    policy = widget.sizePolicy()
    policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
    widget.setSizePolicy(policy)
    widget.setMinimumWidth(1)
    return widget


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def _label(text: str, tip: str, *, is_needed: bool) -> QLabel:
    """A parameter's label, which is bold if the run needs a value."""
    label = plain_label(_capitalised(text), "QLabel { font-weight: bold }" if is_needed else "")
    label.setToolTip(tip)
    return label
