"""The variogram editor's dock, which lays out its parts and gives them the chosen samples."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import QRect, QSize, Qt, QTimer
from qgis.PyQt.QtWidgets import QFrame, QHBoxLayout, QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from ...engine.core.messages import listing, tr
from ...engine.variography import hand_edits
from ...layers.read.sources import Source
from ..busy_bar import BusyBar
from ..labels import plain_label
from ..manual.window import help_button
from . import opening, work
from .controls import SampleControls
from .draft import Draft
from .gestures import Gestures
from .plot_grid import PlotGrid
from .session import EditorSession, Subject
from .settings import Settings
from .storage import Storage
from .structures import Structures
from .toolbar import ModelButtons

_ROOMY = QSize(1240, 660)
"""The size at which the editor opens, where there is room."""
_LEAST_DOCKED = QSize(900, 400)
"""With less room than this under the map, it opens over QGIS's window."""
_LEAST_MAP = 120
"""The height that is left to the map."""


class VariogramEditor(QgsDockWidget):
    """The dock in which a variogram is shaped by hand, over its experimental points."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(tr("Variogram editor"), parent)
        self.setObjectName("OreKrigeVariogramEditor")
        self.controls = SampleControls()
        self.settings = Settings(self.controls.further)
        self.session = EditorSession(self, lambda: self.settings.lagging)
        self.buttons = ModelButtons(self, self.session)
        self.storage = Storage(self.session)
        self.grid = PlotGrid()
        self.structures = Structures()
        self.status = plain_label()
        self._gestures = Gestures(self.session, self.grid, self.settings, self.structures)
        self._busy_bar = BusyBar()
        self._is_narrow: bool | None = None
        self._project_changed = QTimer(self, singleShot=True, interval=0)  # once the tree has too
        self._lay_out()
        self._connect()
        self._read()

    @property
    def working(self) -> bool:
        return self.session.working

    @property
    def draft(self) -> Draft | None:
        return self.session.draft

    def fit(self) -> None:
        self.session.fit()

    def shut(self) -> None:
        """Stops all background work, before the dock is deleted."""
        self._project_changed.blockSignals(True)
        self.controls.blockSignals(True)
        self.controls.shut()
        self.session.shut()

    def take_room(self, canvas: Any) -> None:
        """Takes the room under the map, or floats within QGIS's window if that is too little."""
        window = canvas.window()
        window.layout().activate()
        spare = QSize(self.width(), self.height() + canvas.height() - _LEAST_MAP)
        if spare.expandedTo(_LEAST_DOCKED) == spare:
            height = min(spare.height(), _ROOMY.height())
            window.resizeDocks([self], [height], Qt.Orientation.Vertical)
            return
        place = QRect(window.geometry())
        place.setSize(_ROOMY.boundedTo(window.size() - QSize(40, 60)))
        place.moveCenter(window.geometry().center())
        self.setFloating(True)
        self.setGeometry(place)

    def resizeEvent(self, event: Any) -> None:
        """Folds the settings away when the dock becomes too narrow for them and the plots."""
        is_narrow = self.width() < _LEAST_DOCKED.width()
        if is_narrow != self._is_narrow:
            self._is_narrow = is_narrow
            self.buttons.showing_settings.setChecked(not is_narrow)
        super().resizeEvent(event)

    def _lay_out(self) -> None:
        buttons = QHBoxLayout()
        buttons.addWidget(self.buttons, 1)
        buttons.addWidget(self.storage)
        buttons.addWidget(help_button("variograms.md#the-editor"))
        self.status.setAlignment(Qt.AlignmentFlag.AlignTop)
        notes = QScrollArea()
        notes.setWidget(self.status)
        notes.setWidgetResizable(True)
        notes.setFrameShape(QFrame.Shape.NoFrame)
        notes.setFixedHeight(self.structures.minimumHeight())
        notes.setMinimumWidth(22 * self.fontMetrics().averageCharWidth())
        notes.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        foot = QHBoxLayout()
        foot.setSpacing(6)
        foot.addWidget(self.structures)
        foot.addWidget(notes, 1)
        model = QVBoxLayout()
        model.addWidget(self.grid, 1)
        model.addLayout(foot)
        middle = QHBoxLayout()
        middle.addWidget(self.settings)
        middle.addLayout(model, 1)
        self.settings.hide()
        body = QWidget()
        column = QVBoxLayout(body)
        column.setContentsMargins(4, 2, 4, 2)
        column.setSpacing(2)
        column.addWidget(self.controls)
        column.addLayout(buttons)
        column.addWidget(self._busy_bar)
        column.addLayout(middle, 1)
        self.setWidget(body)

    def _connect(self) -> None:
        self.session.busy.connect(lambda: self._busy_bar.setVisible(self.working))
        self.session.said.connect(self.status.setText)
        self.session.measured.connect(self.grid.show_views)
        self.session.model_changed.connect(self._show_model)
        self.controls.source_changed.connect(self._read)
        self.controls.subset_changed.connect(self._choose)
        self.settings.lags_changed.connect(self.session.measure)
        self.buttons.showing_settings.toggled.connect(self.settings.setVisible)
        self.buttons.adding.triggered.connect(self._gestures.add_structure)
        self.buttons.removing.triggered.connect(self._gestures.remove_structure)
        self._project_changed.timeout.connect(self._follow_project)
        QgsProject.instance().layersAdded.connect(self._note_added)
        QgsProject.instance().layersWillBeRemoved.connect(self._note_removed)

    def _note_added(self, layers: list[Any]) -> None:
        """Better composites take the place of the samples, unless there is work to lose."""
        current = self.controls.layer.currentLayer()
        is_better = max(map(opening.merit, layers), default=()) > opening.merit(current)
        if current is None or (is_better and not self.session.unsaved):
            self._project_changed.start()

    def _note_removed(self, layers: list[Any]) -> None:
        """The list has moved on to its next layer, which may be the collars."""
        if self.session.subject.layer in layers:
            self.controls.layer.setLayer(None)
            self._project_changed.start()

    def _follow_project(self) -> None:
        if (best := opening.best_samples()) is not None:
            self.controls.layer.setLayer(best)

    def _read(self) -> None:
        """Reads the chosen layer's samples, and then goes on to `_choose`."""
        layer = self.controls.layer.currentLayer()
        columns = self.controls.columns
        if not (isinstance(layer, QgsVectorLayer) and columns.grade):
            self.session.forget_samples()
            self.session.say(tr("Choose a layer of samples, and a grade."))
            return

        def list_domains() -> None:
            domains = self.session.domains
            self.controls.show_domains(list(domains), opening.main_domain(domains))
            self._choose()

        self.session.read(partial(work.read_domains, Source.snapshot(layer), columns), list_domains)

    def _choose(self) -> None:
        controls = self.controls
        layer = controls.layer.currentLayer()
        if layer is not None:
            measure = controls.chosen_measure
            what = Subject.of(layer.id(), controls.columns, controls.domain.currentText(), measure)
            self.session.choose(what, controls.columns.grade, measure)

    def _show_model(self) -> None:
        model = self.draft.model if self.draft else None
        self.grid.show_model(model)
        self.structures.show_model(model)
        if model is not None:
            self.settings.show_angles(hand_edits.frame(model).angles)
        unsaved = self.session.unsaved
        title = tr("Variogram editor (not saved: {names})", names=listing(unsaved, 3))
        self.setWindowTitle(title if unsaved else tr("Variogram editor"))
