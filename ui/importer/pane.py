"""The preview beside a dialog's form. It reads the tables again when their parameters change."""

from __future__ import annotations

import html
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any

from qgis.PyQt.QtCore import QSize, QTimer
from qgis.PyQt.QtWidgets import (
    QHBoxLayout,
    QTabWidget,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import listing, tr
from ...formats.tables.drillhole_preview import Preview
from ..background import Background
from ..busy_bar import BusyBar
from ..labels import as_caption, error_label, plain_label, show_text
from .hole_view import HoleView, rising
from .table_page import TablePage

Reading = Callable[[Mapping[str, Any]], Iterator[Preview]]
"""Takes a form's values on the main thread, and gives previews that are made on another."""
_PAUSE = 350
"""The milliseconds after the last change, such as a typed letter, before the reading starts."""


class HolePreview(QWidget):  # type: ignore[misc]
    """The counts, any error, a tab for each table, and the holes in plan and from the side.

    It follows those of the `form`'s parameters that are `watched`.
    """

    def __init__(self, form: Any, read: Reading, watched: Collection[str]) -> None:
        super().__init__()
        self._form = form
        self._read = read
        self._watched = watched
        self.preview = Preview()
        self.summary = plain_label(style="font-weight: bold")
        self.grades = plain_label()
        self.error = error_label()
        self.tabs = QTabWidget()
        self.log = QTextBrowser()
        self.plan = HoleView(is_plan=True)
        self.side = HoleView(is_plan=False)
        self._busy_bar = BusyBar()
        self._background = Background(self)
        self._background.busy.connect(self._show_busy)
        self._background.failed.connect(lambda error: self._show(Preview(error=error)))
        self._soon = QTimer(self, singleShot=True, interval=_PAUSE)
        self._soon.timeout.connect(self._start)
        self._lay_out()
        self._show(self.preview)
        form.changed.connect(self._follow)

    @property
    def working(self) -> bool:
        return bool(self._soon.isActive() or self._background.working)

    def sizeHint(self) -> QSize:
        return QSize(560, 560)

    def showEvent(self, event: Any) -> None:
        self._soon.start()
        self._show_busy()

    def hideEvent(self, event: Any) -> None:
        self._soon.stop()
        self._background.cancel()

    def _lay_out(self) -> None:
        self.tabs.addTab(self.log, "")
        views = QHBoxLayout()
        views.addWidget(self.plan)
        views.addWidget(self.side)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 0, 0, 0)
        column.setSpacing(4)
        for widget in (self.summary, self.grades, self.error, self._busy_bar):
            column.addWidget(widget)
        column.addWidget(self.tabs, 1)
        column.addLayout(views, 1)

    def _follow(self, name: str) -> None:
        if name in self._watched and self.isVisible():
            self._background.cancel()
            self._soon.start()
            self._show_busy()

    def _start(self) -> None:
        try:
            self._advance(self._read(self._form.values()))
        except OreKrigeError as error:
            self._show(Preview(error=str(error)))
        self._show_busy()

    def _advance(self, previews: Iterator[Preview]) -> None:
        def take(preview: Preview | None) -> None:
            if preview is not None:
                self._show(preview)
                self._advance(previews)

        self._background.start(lambda: next(previews, None), take)

    def _set_values(self, values: Mapping[str, object]) -> None:
        for name, value in values.items():
            self._form.set_value(name, value)

    def _show_busy(self) -> None:
        """Greys what was read from values that have since changed."""
        self._busy_bar.setVisible(self.working)
        if self._soon.isActive():
            for widget in (self.summary, self.grades, self.error):
                widget.setEnabled(False)
            self.plan.show_holes(None)
            self.side.show_holes(None)

    def _show(self, preview: Preview) -> None:
        self.preview = preview
        self.summary.setText(_summary(preview))
        show_text(self.grades, _grades(preview))
        show_text(self.error, preview.error)
        for widget in (self.summary, self.grades, self.error):
            widget.setEnabled(True)
        self.plan.show_holes(preview.holes)
        self.side.show_holes(preview.holes)
        self._show_tables(preview)

    def _show_tables(self, preview: Preview) -> None:
        """Makes the tabs anew. It stays on the same one, unless another needs a column chosen."""
        shown = self.tabs.currentWidget()
        title = shown.table.title if isinstance(shown, TablePage) else ""
        was_on_log = shown is self.log and self.tabs.count() > 1
        while self.tabs.count() > 1:
            self.tabs.widget(0).deleteLater()
            self.tabs.removeTab(0)
        for position, table in enumerate(preview.tables):
            page = TablePage(table)
            page.chosen.connect(self._set_values)
            self.tabs.insertTab(position, page, as_caption(table.title))
        last = self.tabs.count() - 1
        warnings = tr("Warnings ({count:,})", count=len(preview.warnings))
        self.tabs.setTabText(last, warnings if preview.warnings else tr("Messages"))
        self.log.setHtml(_log_page(preview))
        titles = [table.title for table in preview.tables]
        lacking = (
            position
            for position, table in enumerate(preview.tables)
            if any(column.selector and column.selector.is_lacking for column in table.columns)
        )
        same = last if was_on_log else titles.index(title) if title in titles else 0
        self.tabs.setCurrentIndex(next(lacking, same))


def _summary(preview: Preview) -> str:
    if preview.holes is None:
        has_any = preview.tables or preview.error
        return tr("Preview") if has_any else tr("Choose the tables, and a preview shows here.")
    if preview.drilled is None:
        return tr("Collars: {count:,}", count=len(preview.holes.names))
    parts = [
        tr("Holes: {count:,}", count=len(preview.holes.names)),
        tr("Total length: {length:,.0f}", length=preview.drilled),
        tr("Problems: {count:,}", count=len(preview.problems)),
    ]
    lines = ["  ·  ".join(parts)]
    if upward := int(rising(preview.holes).sum()):
        lines.append(tr("Going up (orange): {count:,}", count=upward))
    return "\n".join(lines)


def _grades(preview: Preview) -> str:
    if preview.drilled is None:
        return ""
    if not preview.grades:
        return tr("No column of the intervals is recognised as a grade.")
    grades = (f"{name} ({unit or tr('no unit')})" for name, unit in preview.grades.items())
    return tr("Grades: {grades}", grades=listing(grades))


def _log_page(preview: Preview) -> str:
    """What the run will log, with its warnings first."""
    warnings = (f"<p><b>⚠</b> {html.escape(line)}</p>" for line in preview.warnings)
    notes = (f"<p>{html.escape(line)}</p>" for line in preview.notes)
    return "".join([*warnings, *notes])
