"""The variogram editor's dock, which ties the samples, the plots and the model together."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsProject, QgsVectorLayer
from qgis.gui import QgsDockWidget, QgsMapLayerComboBox
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import (
    QFileDialog,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QProgressBar,
    QScrollArea,
    QSizePolicy,
    QToolBar,
    QVBoxLayout,
    QWidget,
)

from ... import engine
from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import Log, listing, tr
from ...engine.covariance.variogram_model import Variogram, score_name, subject
from ...engine.variography import hand_edits
from ...engine.variography.axis_views import Views, turned_angles, views
from ...engine.variography.directions import Direction, VariogramMeasure
from ...layers.read.sources import Source
from ...layers.variogram_rows import load_model, new_table, save_model
from ..background import Background
from . import work
from .controls import Controls, plot_titles
from .draft import Draft
from .map import Map
from .plot import Plot
from .structures import Edit, Structures


def _scrolled(widget: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidget(widget)
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    return area


class VariogramEditor(QgsDockWidget):
    """The dock in which a variogram is shaped by hand, over its experimental points.

    Each layer, grade and domain keeps a draft of its own, so that switching loses nothing.
    """

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(tr("Variogram editor"), parent)
        self.setObjectName("OreKrigeVariogramEditor")
        self.background, self.fitter = Background(self), Background(self)
        self._domains: dict[str, engine.Samples] = {}
        self._drafts: dict[tuple[object, ...], Draft] = {}
        self._variable: engine.Variography | None = None
        self._viewed: object = None
        """The axes along which the plots were last measured."""
        self._radii = (1.0, 1.0, 1.0)
        """The ranges that automatic lags suit."""
        self._refused = False
        """Whether the status tells of a refused edit, which the next good one clears."""
        self._read_log = Log.silent()
        self.draft: Draft | None = None
        self.controls = Controls()
        self.structures = Structures()
        self.map = Map()
        self.plots = [Plot() for _ in plot_titles()]
        self.table = QgsMapLayerComboBox()
        self.table.setFilters(Qgis.LayerFilter.NoGeometry)
        self.table.setAllowEmptyLayer(True, tr("A new variogram table"))
        self.table.setCurrentIndex(0)
        self.table.setMinimumContentsLength(20)
        self.status = QLabel()
        self._progress = QProgressBar()
        self._lay_out(self._toolbars())
        self._connect()
        self._read()

    def shut(self) -> None:
        """Stops all background work, before the dock is deleted."""
        self.controls.blockSignals(True)
        self.background.close()
        self.fitter.close()

    @property
    def working(self) -> bool:
        return self.background.working or self.fitter.working

    def edit(self, change: Edit, *, settle: bool = True) -> None:
        """Applies a change to the model, or says why it is not valid.

        Without `settle`, as during a drag, it is shown but is not yet a step to undo.
        """
        if self.draft is None:
            return
        try:
            self.draft.model = hand_edits.with_nugget_first(change(self.draft.model))
            if self._refused:
                self._tell(Log())
        except OreKrigeError as error:
            self._say(str(error))
            self._refused = True
        if settle:
            self._settle()
        else:
            self._show_model()

    def fit(self, *, keep_angles: bool = False) -> None:
        """Replaces the model with an automatic fit, which is made in the background."""
        if self._variable is None or self.draft is None:
            return
        log = Log.silent()
        fixed = engine.FitConstraints()
        if self._variable.measure == VariogramMeasure.NORMAL_SCORES:
            fixed = engine.FitConstraints(measure=self._variable.measure)
        if keep_angles:
            azimuth, dip, rake = hand_edits.frame(self.draft.model).angles
            fixed = replace(fixed, azimuth=azimuth, dip=dip, rake=rake)

        def take(fit: engine.VariogramFit) -> None:
            self._replace(fit.variogram)
            self._tell(log, *log.notes[:-1])  # the last is the model, which the table shows

        self._say(tr("Fitting…"))
        samples, name = self._variable.samples, self._variable.name
        self.fitter.start(lambda: engine.fit_variogram(samples, name, fixed, log), take)

    def load(self) -> None:
        """Replaces the model with that of the chosen table."""
        table: Any = self.table.currentLayer()

        def from_table(log: Log) -> str:
            self._replace(load_model(table, *self._names, log))
            self.draft.saved = self.draft.model
            return tr("Loaded from '{table}'.", table=table.name())

        self._attempt(from_table)

    def save(self, path: str = "") -> None:
        """Saves the model to the chosen table, or else to a new file."""

        def to_table(log: Log) -> str:
            table: Any = self.table.currentLayer()
            table = table if table is not None else new_table(path)
            save_model(table, *self._names, self.draft.model, log)
            self.draft.saved = self.draft.model
            if self.table.currentLayer() is None:
                table.setName(Path(path).stem)
                self.table.setLayer(QgsProject.instance().addMapLayer(table))
            return tr("Saved {what} in '{table}'.", what=subject(*self._names), table=table.name())

        if self.table.currentLayer() is None and not path:
            path = self._ask_for_file()
        if path or self.table.currentLayer() is not None:
            self._attempt(to_table)

    def _ask_for_file(self) -> str:
        kinds = "GeoPackage (*.gpkg);;CSV (*.csv)"
        options = QFileDialog.Option.DontConfirmOverwrite
        path, kind = QFileDialog.getSaveFileName(
            self, tr("Save variogram"), "", kinds, options=options
        )
        if path and Path(path).suffix.lower() not in (".gpkg", ".csv"):
            path += ".csv" if "csv" in kind else ".gpkg"
        return str(path)

    def _toolbars(self) -> QHBoxLayout:
        """The model's buttons, which fold away in a narrow dock, and the table's, which do not."""
        bar = QToolBar()
        self._table_bar = QToolBar()

        def add(
            icon: str, text: str, act: Callable[[], None], keys: Any = None, to: QToolBar = bar
        ) -> Any:
            action = to.addAction(QgsApplication.getThemeIcon(icon), text)
            action.triggered.connect(lambda: act())
            if keys is not None:
                action.setShortcut(QKeySequence(keys))
                action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
                self.addAction(action)
            return action

        keys = QKeySequence.StandardKey
        self.fitting = add("/mActionStart.svg", tr("Auto-fit"), self.fit)
        fit_on_axes = partial(self.fit, keep_angles=True)
        along = add("/mActionRotateFeature.svg", tr("Fit on these axes"), fit_on_axes)
        for action in (self.fitting, along):
            button = bar.widgetForAction(action)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        bar.addSeparator()
        self.undo = add("/mActionUndo.svg", tr("Undo"), partial(self._step, -1), keys.Undo)
        self.redo = add("/mActionRedo.svg", tr("Redo"), partial(self._step, 1), keys.Redo)
        self.adding = add("/symbologyAdd.svg", tr("Add a structure"), self._add)
        self.removing = add("/symbologyRemove.svg", tr("Remove the structure"), self._remove)
        self.stop = add("/mTaskCancel.svg", tr("Stop"), self._stop)
        add_to_table = partial(add, to=self._table_bar)
        self._table_bar.addWidget(self.table)
        self.loading = add_to_table("/mActionFileOpen.svg", tr("Load from this table"), self.load)
        self.saving = add_to_table("/mActionFileSave.svg", tr("Save to this table"), self.save)
        self._need_model = [self.fitting, along, self.adding, self.removing, self.saving]
        self._table_bar.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        row = QHBoxLayout()
        for toolbar in (bar, self._table_bar):
            toolbar.setIconSize(QSize(18, 18))
            row.addWidget(toolbar)
        return row

    def _lay_out(self, toolbars: QHBoxLayout) -> None:
        side = _scrolled(self.controls)
        side.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        side.setFixedWidth(self.controls.minimumSizeHint().width() + 24)
        self.status.setWordWrap(True)
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        self.status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._progress.setRange(0, 0)
        self._progress.setFixedHeight(6)
        self._progress.setTextVisible(False)
        policy = self._progress.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self._progress.setSizePolicy(policy)
        notes = _scrolled(self.status)
        grid = QGridLayout()
        grid.setSpacing(4)
        for k, widget in enumerate([*self.plots[1:], self.plots[0], self.map, notes]):
            grid.addWidget(widget, *divmod(k, 3))
            grid.setColumnStretch(k % 3, 1)
            grid.setRowStretch(k // 3, 1)
        column = QVBoxLayout()
        column.setSpacing(2)
        column.addLayout(toolbars)
        column.addWidget(self._progress)
        column.addLayout(grid, 5)
        column.addWidget(self.structures, 1)
        body = QWidget()
        row = QHBoxLayout(body)
        row.setContentsMargins(4, 0, 4, 2)
        row.addWidget(side)
        row.addLayout(column, 1)
        self.setWidget(body)

    def _connect(self) -> None:
        for worker in (self.background, self.fitter):
            worker.busy.connect(self._show_busy)
            worker.failed.connect(self._say)
        self.controls.source_changed.connect(self._read)
        self.controls.subset_changed.connect(self._choose)
        self.controls.lags_changed.connect(self._measure)
        self.controls.turned.connect(
            lambda: self.edit(partial(hand_edits.turned, angles=self.controls.chosen_angles))
        )
        self.structures.edited.connect(self.edit)
        self.table.layerChanged.connect(self._show_model)
        self.map.dragged.connect(self._turn)
        self.map.dropped.connect(self._settle)
        for plot in self.plots:
            plot.dragged.connect(partial(self._drag, plot))
            plot.dropped.connect(self._settle)
        self._show_busy()

    @property
    def _subset(self) -> tuple[str, str]:
        """The chosen grade and domain."""
        return self.controls.columns.grade, self.controls.domain.currentText()

    @property
    def _origin(self) -> tuple[str, str]:
        """The layer and the field of domains that the samples come from."""
        return self.controls.layer.currentLayer().id(), self.controls.columns.domain

    @property
    def _names(self) -> tuple[str, str]:
        """The names of the model's variable and domain."""
        grade, domain = self._subset
        scores = self.controls.chosen_measure == VariogramMeasure.NORMAL_SCORES
        return score_name(grade) if scores else grade, domain

    def _read(self) -> None:
        """Reads the chosen layer's samples in the background, and then goes on to `_choose`."""
        self._domains = {}
        self._clear()
        layer = self.controls.layer.currentLayer()
        columns = self.controls.columns
        if not (isinstance(layer, QgsVectorLayer) and columns.grade):
            self._say(tr("Choose a layer of samples, and a grade."))
            return
        log = Log.silent()
        source = Source.snapshot(layer)

        def take(domains: dict[str, engine.Samples]) -> None:
            self._domains = domains
            self._read_log = log
            self.controls.show_domains(list(domains))
            self._choose()

        self._say(tr("Reading the samples…"))
        self.background.start(lambda: work.read_domains(source, columns, log), take)

    def _choose(self) -> None:
        """Prepares the chosen domain and measure, and takes up their draft."""
        name, domain = self._subset
        if domain not in self._domains:
            return
        self._clear()
        samples = self._domains[domain]
        measure = self.controls.chosen_measure
        key = *self._origin, *self._names

        def take(prepared: tuple[engine.Variography, Variogram]) -> None:
            self._variable, first_guess = prepared
            fresh = key not in self._drafts
            self.draft = self._drafts.setdefault(key, Draft(first_guess))
            about = tr(
                "{count:,} samples, with a variance of {variance:.4g}. {measure}.",
                count=len(samples),
                variance=self._variable.variance,
                measure=self._variable.measure.title,
            )
            guess = tr("The model is a first guess. Press Auto-fit, or drag its handles.")
            self._tell(Log(), *([about, guess] if fresh else [about]))
            self._settle()

        self._say(tr("Preparing. The first time after installing takes a little longer…"))
        self.background.start(lambda: work.prepare(samples, name, measure), take)

    def _measure(self) -> None:
        """Measures the experimental variograms along the model's axes, in the background."""
        if self._variable is not None and self.draft is not None:
            frame = hand_edits.frame(self.draft.model)
            if self._viewed is None:  # the lags must not jump after each drag
                self._radii = frame.radii
            self._viewed = frame
            job = partial(views, self._variable, frame, self.controls.lagging, self._radii)
            self.background.start(job, self._show_views)

    def _clear(self) -> None:
        self.fitter.cancel()
        self.background.cancel()
        self._variable = self._viewed = self.draft = None
        self._show_views(None)
        self._show_model()

    def _stop(self) -> None:
        self.fitter.cancel()
        self.background.cancel()
        self._viewed = None
        self._say(tr("Stopped."))

    def _replace(self, model: Variogram) -> None:
        self._viewed = None  # the lags that are automatic follow its ranges
        self.edit(lambda _: model)

    def _settle(self) -> None:
        """Ends an edit as a step to undo, and measures again if the axes have changed."""
        if self.draft is not None:
            self.draft.settle()
            self._show_model()
            if self._viewed != hand_edits.frame(self.draft.model):
                self._measure()

    def _step(self, by: int) -> None:
        if self.draft is not None:
            self.draft.step(by)
            self._settle()

    def _add(self) -> None:
        reach = self.plots[1].view.lags.reach if self.plots[1].view else 1.0
        self.edit(partial(hand_edits.with_another, reach=reach / 2))

    def _remove(self) -> None:
        chosen = self.structures.currentRow()
        index = chosen if chosen >= 0 else self.structures.rowCount() - 1
        self.edit(partial(hand_edits.without, index=index))

    def _drag(self, plot: Plot, index: int, distance: float, level: float) -> None:
        """Moves a structure's handle. The downhole plot changes only sills.

        A range beyond the lags stays as it is while its handle is at the plot's edge.
        """
        model = self.draft.settled
        view = plot.view
        beyond = hand_edits.range_along(model.structures[index], view.axis) > view.lags.reach
        if plot is not self.plots[0] and not (beyond and distance > 0.95 * view.lags.reach):
            model = hand_edits.with_range(model, index, view.axis, distance)
        self.edit(lambda _: hand_edits.with_level(model, index, level), settle=False)

    def _turn(self, angle: float) -> None:
        """Turns the model's axes in the map's plane, by an angle in radians."""
        if self.map.view is not None:
            angles = turned_angles(self.map.view, self.controls.lagging.plane, angle)
            self.edit(lambda _: hand_edits.turned(self.draft.settled, angles), settle=False)

    def _attempt(self, act: Callable[[Log], str]) -> None:
        """Loads or saves, and shows what came of it."""
        log = Log.silent()
        try:
            self._tell(log, act(log))
        except OreKrigeError as error:
            self._say(str(error))
        self._show_model()

    def _show_views(self, measured: Views | None) -> None:
        variance = measured.variance if measured else 1.0
        self.map.show_view(measured.map if measured else None, variance)
        for k, (plot, title) in enumerate(zip(self.plots, plot_titles(), strict=True)):
            view = measured.plots[k] if measured else None
            if view is not None:
                along = f" {Direction.along(view.axis).name}" if k else ""
                title = tr("{title}, lag {lag:g}", title=title + along, lag=view.lags.length)
            lacking = tr("No holes are known. Choose the hole field.") if measured else ""
            plot.show_view(title, view, variance, lacking)

    def _show_model(self) -> None:
        draft = self.draft
        model = draft.model if draft else None
        showing: list[Any] = [*self.plots, self.map, self.structures]
        for widget in showing:
            widget.show_model(model)
        if model is not None:
            self.controls.show_angles(hand_edits.frame(model).angles)
        for action in self._need_model:
            action.setEnabled(draft is not None)
        self.loading.setEnabled(draft is not None and self.table.currentLayer() is not None)
        self.undo.setEnabled(draft is not None and draft.can_step(-1))
        self.redo.setEnabled(draft is not None and draft.can_step(1))
        unsaved = [
            subject(*map(str, key[2:])) for key, kept in self._drafts.items() if kept.unsaved
        ]
        title = tr("Variogram editor (not saved: {names})", names=listing(unsaved, 3))
        self.setWindowTitle(title if unsaved else tr("Variogram editor"))

    def _show_busy(self) -> None:
        self._progress.setVisible(self.working)
        self.stop.setEnabled(self.working)

    def _tell(self, log: Log, *lines: object) -> None:
        """Shows these lines, followed by the log's warnings and those about the samples."""
        self._say("\n\n".join(map(str, [*lines, *log.warnings, *self._read_log.warnings])))

    def _say(self, text: str) -> None:
        self._refused = False
        self.status.setText(text)
