"""The four variograms and the map, in two rows or, where height is short, one row at a time."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtWidgets import QHBoxLayout, QTabBar, QVBoxLayout, QWidget

from ...engine.core.messages import tr
from ...engine.covariance.variogram_model import Variogram
from ...engine.variography.axis_views import Views
from ...engine.variography.directions import Direction
from .map import Map
from .plot import Plot

_LEAST_ROW = 12
"""The height under which a plot is too small to drag its handles in, in lines of text."""


def plot_titles() -> list[str]:
    return [tr("Down the holes"), tr("Major"), tr("Semi-major"), tr("Minor")]


class PlotGrid(QWidget):  # type: ignore[misc]
    """The first row has the three axes. The second has the plot down the holes, and the map."""

    def __init__(self) -> None:
        super().__init__()
        self.plots = [Plot() for _ in plot_titles()]
        self.map = Map()
        self.tabs = QTabBar()
        self.tabs.setExpanding(False)
        self.tabs.setDrawBase(False)
        self.tabs.addTab(tr("Along the axes"))
        self.tabs.addTab(tr("Down the holes, and the map"))
        self.tabs.currentChanged.connect(self._show_rows)
        self._rows = [_row(self.plots[1:]), _row([self.plots[0], self.map])]
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addWidget(self.tabs)
        for row in self._rows:
            column.addWidget(row, 1)
        self._show_rows()

    def minimumSizeHint(self) -> QSize:
        """That of one row, even while both show, so that the dock can always be made that short."""
        row = self._rows[0].minimumSizeHint()
        return QSize(row.width(), row.height() + self.tabs.sizeHint().height() + 3)

    def resizeEvent(self, event: Any) -> None:
        self._show_rows()

    def show_views(self, measured: Views | None) -> None:
        variance = measured.variance if measured else 1.0
        self.map.show_view(measured.map if measured else None, variance)
        for position, (plot, title) in enumerate(zip(self.plots, plot_titles(), strict=True)):
            view = measured.plots[position] if measured else None
            if view is not None:
                along = f" {Direction.along(view.axis).name}" if position else ""
                title = tr("{title}, lag {lag:g}", title=title + along, lag=view.lags.length)
            lacking = tr("No holes are known. Choose the hole field.") if measured else ""
            plot.show_view(title, view, variance, lacking)

    def show_model(self, model: Variogram | None) -> None:
        self.map.show_model(model)
        for plot in self.plots:
            plot.show_model(model)

    def _show_rows(self) -> None:
        is_short = self.height() < 2 * _LEAST_ROW * self.fontMetrics().height()
        self.tabs.setVisible(is_short)
        for position, row in enumerate(self._rows):
            row.setVisible(not is_short or position == self.tabs.currentIndex())


def _row(widgets: list[Any]) -> QWidget:
    row = QWidget()
    layout = QHBoxLayout(row)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(3)
    for widget in widgets:
        layout.addWidget(widget, 1)
    return row
