"""Puts the grid of metals by domains in the study dock, and saves each change that it makes."""

from __future__ import annotations

from dataclasses import replace

from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ...engine.core.errors import OreKrigeError
from ...study.study import Study
from ..labels import error_label, show_text
from .grid import PlanGrid
from .session import StudySession


class PlanTab(QWidget):  # type: ignore[misc]
    """It stays live while the status is read again, so that caps can be typed one after another."""

    def __init__(self, session: StudySession) -> None:
        super().__init__()
        self._session = session
        self._revision = ""
        """That of the file which the grid's study rests on. The grid does not know of the saves."""
        self.grid = PlanGrid(self)
        self.error = error_label()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 4, 0, 0)
        layout.addWidget(self.error)
        layout.addWidget(self.grid, 1)
        self._path = session.path
        self.grid.changed.connect(self._save)
        session.changed.connect(self._show)

    def _show(self) -> None:
        session = self._session
        if session.unreadable or session.path != self._path:
            self._path = session.path
            self.grid.hide()
            self.error.hide()
        self.grid.setEnabled(not session.is_running)
        if session.status and not session.is_running:
            self._revision = session.status.study.revision
            self.grid.show_study(session.status)
            self.grid.show()

    def _save(self, study: Study) -> None:
        try:
            self._revision = self._session.save(replace(study, revision=self._revision)).revision
        except OreKrigeError as error:
            show_text(self.error, str(error))
            self._session.refresh_soon()
        else:
            self.error.hide()
