"""Loads the model from a variogram table, and saves it to one."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsProject
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtWidgets import QFileDialog, QSizePolicy

from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import Log, tr
from ...layers.variogram_rows import load_model, new_table, save_model
from .opening import is_of_study
from .session import EditorSession
from .settings import narrow
from .toolbar import Buttons


class Storage(Buttons):
    """The choice of table, with Load and Save. It never folds away, however narrow the dock."""

    def __init__(self, session: EditorSession) -> None:
        super().__init__()
        self._session = session
        self.table = QgsMapLayerComboBox()
        self.table.setFilters(Qgis.LayerFilter.NoGeometry)
        self.table.setAllowEmptyLayer(True, tr("A new table"))
        self.table.setCurrentIndex(0)
        narrow(self.table).setMinimumContentsLength(11)
        self.addWidget(self.table)
        self.loading = self.add("/mActionFileOpen.svg", tr("Load from this table"), self.load)
        self.saving = self.add("/mActionFileSave.svg", tr("Save"), self.save, with_text=True)
        self.saving.setToolTip(tr("Save to this table"))
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.table.layerChanged.connect(self._enable)
        session.model_changed.connect(self._enable)

    def load(self) -> None:
        """Replaces the model with that of the chosen table."""
        self._attempt(self._load)

    def save(self, path: str = "") -> None:
        """Saves the model to the chosen table, or else to a new file."""
        if self.table.currentLayer() is None and not path:
            path = self._ask_for_file()
        if path or self.table.currentLayer() is not None:
            self._attempt(lambda log: self._save(path, log))

    def _load(self, log: Log) -> str:
        session = self._session
        table: Any = self.table.currentLayer()
        session.replace(load_model(table, session.subject.variable, session.subject.domain, log))
        session.draft.saved = session.draft.model
        return tr("Loaded from '{table}'.", table=table.name())

    def _save(self, path: str, log: Log) -> str:
        what, draft = self._session.subject, self._session.draft
        chosen: Any = self.table.currentLayer()
        table = new_table(path) if chosen is None else chosen
        save_model(table, what.variable, what.domain, draft.model, log)
        draft.saved = draft.model
        if chosen is None:
            table.setName(Path(path).stem)
            self.table.setLayer(QgsProject.instance().addMapLayer(table))
        if is_of_study(QgsProject.instance().mapLayer(what.layer)):
            log.warn(
                "The study does not use this table. To change its own variogram, click that under "
                "'Metals and domains' in the study dock."
            )
        return tr("Saved {what} in '{table}'.", what=what.title, table=table.name())

    def _ask_for_file(self) -> str:
        kinds = "GeoPackage (*.gpkg);;CSV (*.csv)"
        options = QFileDialog.Option.DontConfirmOverwrite
        path, kind = QFileDialog.getSaveFileName(
            self, tr("Save variogram"), "", kinds, options=options
        )
        if path and Path(path).suffix.lower() not in (".gpkg", ".csv"):
            path += ".csv" if "csv" in kind else ".gpkg"
        return str(path)

    def _attempt(self, act: Callable[[Log], str]) -> None:
        """Loads or saves, and says what came of it."""
        log = Log.silent()
        try:
            self._session.tell(log, act(log))
        except OreKrigeError as error:
            self._session.say(str(error))
        self._session.model_changed.emit()

    def _enable(self) -> None:
        has_model = self._session.draft is not None
        self.saving.setEnabled(has_model)
        self.loading.setEnabled(has_model and self.table.currentLayer() is not None)
