"""The section dock. It puts its parts together, and keeps the picture true to the project."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import QgsProject
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import QEvent, Qt
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ...engine.core.arrays import Floats
from ...engine.core.messages import tr
from ...engine.sections.cut import cut_scene
from ...reports.sections.titles import APART, section_caption, section_title
from ..benches import BenchBar
from ..connections import Connections
from ..labels import error_label, show_text, warning_label
from .canvas import Picture, SectionCanvas
from .choices import Choices
from .contents import Contents
from .drawing_mode import DrawingMode
from .neighbours import Clicks, Neighbours
from .on_the_map import LineTool, Slab
from .printing import Printer
from .sketch.bar import SketchBar
from .sketch.line_store import LineStore
from .sketch.next_steps import NextSteps
from .sketch.pen import Pen
from .steering import Steering
from .stepper import Stepper, section_name
from .toolbar import SectionToolbar

_MOST_NOTES = 2


class SectionDock(QgsDockWidget):
    """Steps through parallel sections of the deposit, and lets the user draw on them."""

    def __init__(self, iface: Any, bar: BenchBar, neighbours: Neighbours) -> None:
        super().__init__(tr("Section"), iface.mainWindow())
        self.setObjectName("OreKrigeSection")
        self._iface = iface
        self.choices = Choices.of_project()
        self.contents = Contents(self, bar, self.choices)
        self.stepper = Stepper(self, self.choices)
        self.pen = Pen(LineStore(self))
        self.next_steps = NextSteps(self.pen.store, self.contents, neighbours.open_study)
        self.canvas = SectionCanvas(self.pen)
        self.toolbar = SectionToolbar()
        self.sketch_bar = SketchBar(self.pen, self.next_steps)
        self.error = error_label()
        self.notes = warning_label()
        self.slab = Slab(iface.mapCanvas())
        self.line_tool = LineTool(iface, self.toolbar.line)
        self.printer = Printer(self.toolbar, self.stepper, self.contents, self.pen.store)
        self._steering = Steering(self.toolbar, self.canvas, self.stepper, self.contents)
        self._drawing_mode = DrawingMode(self.toolbar, self.sketch_bar, self.canvas, self.stepper)
        self._clicks = Clicks(self.canvas, self.contents, neighbours)
        self._docked_height = 0
        self._lay_out()
        self._connect()
        self._show_section()

    @property
    def working(self) -> bool:
        return self.contents.working or self.stepper.background.working or bool(self.printer.task)

    def shut(self) -> None:
        """Saves the drawing, and lets go of the map and the project, as the plugin unloads."""
        self._connections.close()
        self._drawing_mode.leave()
        self.contents.close()
        self.stepper.background.close()
        self.printer.stop()
        self._leave_the_map()

    def changeEvent(self, event: Any) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.widget() is not None:
            self._show_section()

    def _lay_out(self) -> None:
        body = QWidget()
        layout = QVBoxLayout(body)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        for bar in (self.toolbar, self.sketch_bar):
            bar.setIconSize(self._iface.iconSize(True))
            layout.addWidget(bar)
        for widget in (self.canvas, self.error, self.notes, self._drawing_mode.hint):
            layout.addWidget(widget)
        self.setWidget(body)
        self.setFocusProxy(self.canvas)

    def _connect(self) -> None:
        self.contents.loader.changed.connect(self._scene_changed)
        self.contents.reviewed.connect(self._contents_reviewed)
        self.stepper.changed.connect(self._show_section)
        self.stepper.laid_out_anew.connect(self.canvas.fit)
        self.pen.changed.connect(self.error.hide)
        self.canvas.hovered.connect(self.slab.mark)
        self.line_tool.drawn.connect(self._line_drawn)
        self.toolbar.fill.toggled.connect(self._fill_window)
        self.line_tool.activated.connect(self._uncover_window)
        self._clicks.inspecting.connect(self._uncover_window)
        self.topLevelChanged.connect(self._floating_changed)
        for signal in (
            self.contents.loader.background.failed,
            self.stepper.background.failed,
            self.printer.failed,
            self.sketch_bar.failed,
            self.pen.refused,
        ):
            signal.connect(self._fail)
        project = QgsProject.instance()
        self._connections = Connections(
            (self.visibilityChanged, self._visibility_changed),
            (self.openedStateChanged, self._note_open),
            (project.readProject, self._restore),
            (project.cleared, self._restore),
            (project.projectSaved, self._drawing_mode.save),
            (self._iface.mapCanvas().destinationCrsChanged, self._show_slab),
        )

    def _restore(self, *_: object) -> None:
        """Takes the choices of the project that is now open."""
        self._drawing_mode.leave()
        vars(self.choices).update(vars(Choices.of_project()))
        self.choices.is_open = self.isUserVisible()
        self.canvas.fit()
        self.contents.loader.drop()
        self.contents.review_soon()

    def _note_open(self, is_open: bool) -> None:
        """Stores only this, since a project that is being opened may be opening the dock."""
        self.choices.is_open = is_open
        replace(Choices.of_project(), is_open=is_open).store()

    def _visibility_changed(self, is_visible: bool) -> None:
        self.contents.set_active(is_visible)
        if is_visible:
            self._show_section()
        else:
            self._drawing_mode.save()
            self._leave_the_map()

    def _leave_the_map(self) -> None:
        self.slab.clear()
        self.line_tool.put_down()

    def _scene_changed(self) -> None:
        loaded = self.contents.loader.loaded
        self.stepper.use(loaded.scene if loaded else None)
        if loaded:
            self._contents_reviewed()

    def _contents_reviewed(self) -> None:
        self._steering.show_contents()
        show_text(self.notes, "\n".join(self.contents.notes()[:_MOST_NOTES]))
        if loaded := self.contents.loader.loaded:
            codes = loaded.scene.logs.values.codes if loaded.scene.logs else None
            names = [*loaded.scene.solids, *(codes or [])]
            self.sketch_bar.follow(loaded.crs, self.choices.drawing, names)
            self.line_tool.crs = loaded.crs
        self._show_section()

    def _show_section(self) -> None:
        """Shows the stepper's section, in the picture, in the controls and on the map."""
        series = self.stepper.series
        loaded = self.contents.loader.loaded
        self._steering.show_series()
        self._show_slab()
        if series is None or loaded is None:
            is_empty = loaded is not None and not len(loaded.scene.focus)
            self.canvas.show_picture(None, _nothing_to_show() if is_empty else tr("Reading…"))
            self._entitle(tr("Section"))
            return
        section = series[self.stepper.index]
        look = self.contents.look(is_dark=self.palette().window().color().lightness() < 128)
        self.canvas.carry_zoom_to(section)
        self.pen.move_to(section, series.spacing)
        cut = cut_scene(loaded.scene, section)
        name = section_name(self.stepper.index)
        self.canvas.show_picture(Picture(cut, look, series, name))
        caption = section_caption(section, loaded.scene.unit, look.exaggeration)
        self._entitle(APART.join([section_title(section, name), caption]))

    def _entitle(self, title: str) -> None:
        self.setWindowTitle(title)
        self.toggleViewAction().setText(tr("Section"))  # for QGIS's list of panels

    def _show_slab(self) -> None:
        section = self.stepper.section
        loaded = self.contents.loader.loaded
        if section and loaded and self.isVisible():
            self.slab.show(section, loaded.crs)
        else:
            self.slab.clear()

    def _line_drawn(self, xy: Floats) -> None:
        self.stepper.follow_line(xy)
        self.canvas.setFocus()

    def _fill_window(self, is_wanted: bool) -> None:
        """Floats over the whole of QGIS's window, or goes back to its place."""
        window = self._iface.mainWindow()
        if is_wanted:
            self._docked_height = self.height()
        self.setFloating(is_wanted)
        if is_wanted:
            self.setGeometry(window.geometry())
        else:
            window.resizeDocks([self], [self._docked_height], Qt.Orientation.Vertical)
        self.activateWindow()
        self.canvas.setFocus()

    def _floating_changed(self, is_floating: bool) -> None:
        if not is_floating:
            self._uncover_window()

    def _uncover_window(self) -> None:
        self.toolbar.fill.setChecked(False)

    def _fail(self, message: str) -> None:
        if self.canvas.picture is None:
            self.canvas.show_picture(None, message)
        else:
            show_text(self.error, message)
        self._steering.show_series()


def _nothing_to_show() -> str:
    return tr(
        "There is nothing to show yet. Open a study, import drillholes, or add a block model or a "
        "solid to the project."
    )
