"""Turns what the user does to the plots, the map and the table into edits of the model."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtCore import QObject

from ...engine.variography import hand_edits
from ...engine.variography.axis_views import turned_angles
from .plot import Plot
from .plot_grid import PlotGrid
from .session import EditorSession
from .settings import Settings
from .structures import Structures


class Gestures(QObject):  # type: ignore[misc]
    """Connects the widgets that change the model to the session that holds it."""

    def __init__(
        self, session: EditorSession, grid: PlotGrid, settings: Settings, structures: Structures
    ) -> None:
        super().__init__(session)
        self._session = session
        self._grid = grid
        self._settings = settings
        self._structures = structures
        settings.turned.connect(self._take_angles)
        structures.edited.connect(session.edit)
        grid.map.dragged.connect(self._turn)
        grid.map.dropped.connect(session.settle)
        for plot in grid.plots:
            plot.dragged.connect(partial(self._drag, plot))
            plot.dropped.connect(session.settle)

    def add_structure(self) -> None:
        major = self._grid.plots[1].view
        reach = major.lags.reach if major else 1.0
        self._session.edit(partial(hand_edits.with_another, reach=reach / 2))

    def remove_structure(self) -> None:
        """Removes the structure that is chosen in the table, or else the last."""
        chosen = self._structures.currentRow()
        index = chosen if chosen >= 0 else self._structures.rowCount() - 1
        self._session.edit(partial(hand_edits.without, index=index))

    def _take_angles(self) -> None:
        self._session.edit(partial(hand_edits.turned, angles=self._settings.chosen_angles))

    def _drag(self, plot: Plot, index: int, distance: float, level: float) -> None:
        """Moves a structure's handle. The downhole plot changes only sills.

        A range beyond the lags stays as it is while its handle is at the plot's edge.
        """
        model = self._session.draft.settled
        view = plot.view
        beyond = hand_edits.range_along(model.structures[index], view.axis) > view.lags.reach
        if plot is not self._grid.plots[0] and not (beyond and distance > 0.95 * view.lags.reach):
            model = hand_edits.with_range(model, index, view.axis, distance)
        self._session.edit(lambda _: hand_edits.with_level(model, index, level), settle=False)

    def _turn(self, angle: float) -> None:
        """Turns the model's axes in the map's plane, by an angle in radians."""
        view = self._grid.map.view
        if view is not None:
            model = self._session.draft.settled
            angles = turned_angles(view, self._settings.lagging.plane, angle)
            self._session.edit(lambda _: hand_edits.turned(model, angles), settle=False)
