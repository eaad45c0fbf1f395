"""The row of controls that appears while the user draws, and the layer that they draw in."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsProject
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QActionGroup, QComboBox, QFileDialog, QMenu, QToolBar

from ....engine.core.errors import OreKrigeError
from ....engine.core.messages import Message, tr
from ...controls import add_menu
from ...labels import as_caption
from ...study.remembered import study_of_project
from .layer_file import (
    GEOLOGY_TABLE,
    HOLES_TABLE,
    add_drawing_layer,
    drawing_layers,
    has_plane_fields,
    table_of,
    usual_file,
)
from .next_steps import GEOLOGY, NextSteps, open_study
from .pen import Pen, Tool

_TOOLS = {
    Tool.OUTLINE: ("/mActionCapturePolygon.svg", Message("Draw an outline")),
    Tool.CONTACT: ("/mActionCaptureLine.svg", Message("Draw a contact")),
    Tool.HOLE: ("/mActionMeasureBearing.svg", Message("Plan a hole")),
    Tool.EDIT: ("/mActionVertexToolActiveLayer.svg", Message("Move, add and delete")),
}
HINTS = {
    Tool.OUTLINE: Message(
        "Click round the body, and right-click to close. Hold Shift so as not to snap."
    ),
    Tool.CONTACT: Message(
        "Click along the contact, and right-click to end. Name it after the younger unit."
    ),
    Tool.HOLE: Message("Click the collar, and then the toe. The collar will be put on the ground."),
    Tool.EDIT: Message(
        "Drag a vertex or a line. Double-click a line to add a vertex. Delete removes your choice."
    ),
}
_STEERED = {
    "geologicalmodel": Message("A geological model…"),
    "veinsolid": Message("A vein…"),
    "gradeshell": Message("A grade shell…"),
}


class SketchBar(QToolBar):  # type: ignore[misc]
    """The pen's tools, the name of what is drawn, and the next steps."""

    failed = pyqtSignal(str)
    layer_chosen = pyqtSignal(str)
    """With the id of the layer that the user is to draw in."""

    def __init__(self, pen: Pen, steps: NextSteps) -> None:
        super().__init__()
        self._pen = pen
        self._steps = steps
        self._crs = QgsCoordinateReferenceSystem()
        self._codes: list[str] = []
        group = QActionGroup(self)
        self.tools = {}
        for tool, (icon, title) in _TOOLS.items():
            self.tools[tool] = self._add(icon, str(title), partial(self._take, tool))
            self.tools[tool].setCheckable(True)
            group.addAction(self.tools[tool])
        self.name = self._name_box()
        self.addWidget(self.name)
        self.snapping = self._add(
            "/mIconSnapping.svg", tr("Snap to the holes' intervals"), self._snap
        )
        self.snapping.setCheckable(True)
        self.snapping.setChecked(True)
        self.addSeparator()
        self.undo = self._add("/mActionUndo.svg", tr("Undo"), pen.undo)
        self.redo = self._add("/mActionRedo.svg", tr("Redo"), pen.redo)
        self.delete = self._add("/mActionDeleteSelected.svg", tr("Delete"), pen.delete)
        self.save = self._add("/mActionSaveEdits.svg", tr("Save the drawing"), pen.store.save)
        self.layers = QMenu(self)
        self.layers.aboutToShow.connect(self._list_layers)
        add_menu(
            self,
            QgsApplication.getThemeIcon("/mIconLineLayer.svg"),
            tr("The layer to draw in"),
            self.layers,
        )
        self.addSeparator()
        self.solids = self._add("", tr("Make solids"), steps.make_solids)
        self.tonnes = self._add("", tr("Tonnes"), steps.tonnes)
        self.uses = QMenu(self)
        self.uses.aboutToShow.connect(self._list_uses)
        self._use = add_menu(self, QIcon(), tr("Use in"), self.uses)
        self.upgrades = self._add("", tr("What they would upgrade"), steps.plan_holes)
        self.to_study = self._add("", tr("Use in the study"), steps.holes_to_study)
        self._last_layers: dict[str, str] = {}
        """The id of the layer that was last drawn in, for each of the two tables."""
        self._body_name = ""
        """The name that was being drawn when the pen went over to holes."""
        pen.changed.connect(self._show_state)
        pen.name = "ore"  # as the algorithms for veins and shells name theirs

    def follow(self, crs: QgsCoordinateReferenceSystem, layer_id: str, codes: list[str]) -> None:
        """Takes a scene's CRS and its units' names, and the chosen layer or else a usual one."""
        self._crs = crs
        self._codes = codes
        layers = drawing_layers(crs)
        chosen = [layer for layer in layers if layer.id() == layer_id]
        self._pen.store.use(next(iter([*chosen, *filter(has_plane_fields, layers)]), None))
        self._show_state()

    def start(self) -> bool:
        """Takes up the pen, once there is a layer to draw in. Returns whether there is."""
        self.attempt(partial(self._take, Tool.HOLE if self._pen.store.has_holes else Tool.OUTLINE))
        return self._pen.tool is not None

    def stop(self) -> None:
        """Puts the pen down, and saves."""
        self._pen.finish()
        self._pen.take(None)
        self.attempt(self._pen.store.save)

    def attempt(self, action: Callable[[], object], *_: object) -> None:
        try:
            action()
        except OreKrigeError as error:
            self.failed.emit(str(error))

    def _take(self, tool: Tool) -> None:
        """Takes up a tool, in a layer of the kind that it draws in."""
        store = self._pen.store
        table = HOLES_TABLE if tool is Tool.HOLE else GEOLOGY_TABLE
        try:
            if tool is not Tool.EDIT and (store.layer is None or table_of(store.layer) != table):
                self._go_over_to(table)
            if store.layer is not None and (tool is Tool.EDIT or table_of(store.layer) == table):
                self._pen.take(tool)
        finally:
            self._show_state()

    def _go_over_to(self, table: str) -> None:
        """Draws in the last layer of this kind, or in a usual one, which is made if need be."""
        layers = [layer for layer in drawing_layers(self._crs) if table_of(layer) == table]
        known = [layer for layer in layers if layer.id() == self._last_layers.get(table)]
        known += layers if table == HOLES_TABLE else filter(has_plane_fields, layers)
        if known:
            self._draw_in(known[0])
        else:
            study = study_of_project()
            folder = study.parent if study else QgsProject.instance().homePath()
            self._new_layer(Path(folder) if folder else None, table)

    def _add(self, icon: str, title: str, slot: Callable[[], object]) -> Any:
        action = self.addAction(QgsApplication.getThemeIcon(icon) if icon else QIcon(), title)
        action.triggered.connect(partial(self.attempt, slot))
        return action

    def _name_box(self) -> Any:
        box: Any = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMinimumContentsLength(10)
        box.setToolTip(tr("The body or the unit. Change it while a line is chosen to rename that."))
        box.setCompleter(None)  # or a new name could not be the start of a known one
        box.lineEdit().setPlaceholderText(tr("Name"))
        box.lineEdit().textEdited.connect(self._name_typed)
        box.lineEdit().editingFinished.connect(self._pen.rename_chosen)
        box.textActivated.connect(self._name_typed)
        box.textActivated.connect(lambda _: self._pen.rename_chosen())
        return box

    def _name_typed(self, name: str) -> None:
        self._pen.name = name

    def _snap(self) -> None:
        self._pen.snaps = self.snapping.isChecked()

    def _show_state(self) -> None:
        pen = self._pen
        if pen.tool is None:
            return
        layer = pen.store.layer
        lines = pen.store.lines
        self.tools[pen.tool].setChecked(True)
        self.undo.setEnabled(
            bool(pen.unfinished) or (layer is not None and layer.undoStack().canUndo())
        )
        self.redo.setEnabled(layer is not None and layer.undoStack().canRedo())
        self.delete.setEnabled(bool(pen.unfinished or pen.chosen))
        self.save.setEnabled(layer is not None and layer.isModified())
        for action in (self.solids, self.tonnes, self._use):
            action.setVisible(not pen.store.has_holes)
        self.upgrades.setVisible(pen.store.has_holes)
        self.to_study.setVisible(pen.store.has_holes and study_of_project() is not None)
        for action in (self.solids, self.tonnes, self._use, self.upgrades, self.to_study):
            action.setEnabled(bool(lines) and not pen.unfinished)
        self.snapping.setEnabled(not pen.store.has_holes)
        self.name.setEnabled(pen.tool is not Tool.HOLE)
        names = list(
            dict.fromkeys([*sorted(line.name for line in lines if line.name), *self._codes])
        )
        if names != [self.name.itemText(row) for row in range(self.name.count())]:
            self.name.clear()
            self.name.addItems(names)
        if self.name.currentText() != pen.name:
            self.name.setEditText(pen.name)

    def _list_layers(self) -> None:
        self.layers.clear()
        for layer in drawing_layers(self._crs):
            action = self._entry(self.layers, layer.name(), partial(self._draw_in, layer))
            action.setCheckable(True)
            action.setChecked(layer is self._pen.store.layer)
        self.layers.addSeparator()
        table = table_of(self._pen.store.layer)
        self._entry(self.layers, tr("A new layer…"), partial(self._new_layer, None, table))

    def _list_uses(self) -> None:
        self.uses.clear()
        if study := open_study():
            if study.step(GEOLOGY):
                self._entry(self.uses, tr("The study's geological model"), self._steps.steer_study)
            else:
                self._entry(
                    self.uses, tr("The study, as its ore solids…"), self._steps.solids_to_study
                )
            self.uses.addSeparator()
        for key, title in _STEERED.items():
            self._entry(self.uses, str(title), partial(self._steps.steer, key))

    def _entry(self, menu: QMenu, title: str, slot: Callable[[], object]) -> Any:
        action = menu.addAction(as_caption(title))
        action.triggered.connect(partial(self.attempt, slot))
        return action

    def _new_layer(self, folder: Path | None, table: str) -> None:
        """Draws in the usual file of a folder. With no folder, it asks for the file."""
        if folder and folder.is_dir():
            path = usual_file(folder, self._crs, table)
        else:
            home = Path(QgsProject.instance().homePath() or Path.home())
            chosen, _ = QFileDialog.getSaveFileName(
                self,
                tr("Where to keep the drawing"),
                str(usual_file(home, self._crs, table)),
                "GeoPackage (*.gpkg)",
                options=QFileDialog.Option.DontConfirmOverwrite,  # it is opened, and not replaced
            )
            if not chosen:
                return
            path = Path(chosen if chosen.lower().endswith(".gpkg") else f"{chosen}.gpkg")
        self._draw_in(add_drawing_layer(path, self._crs, table))

    def _draw_in(self, layer: Any) -> None:
        pen = self._pen
        pen.store.save()
        had_holes = pen.store.has_holes
        if pen.store.layer is not None:
            self._last_layers[table_of(pen.store.layer)] = pen.store.layer.id()
        pen.store.use(layer)
        if pen.store.has_holes != had_holes:
            pen.name, self._body_name = self._body_name, pen.name
            pen.cancel()
            if pen.tool not in (None, Tool.EDIT):
                pen.take(Tool.HOLE if pen.store.has_holes else Tool.OUTLINE)
        self.layer_chosen.emit(layer.id())
