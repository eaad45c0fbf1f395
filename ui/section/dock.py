"""The section dock. It ties the picture to its controls, the project's layers and the map."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsProject
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import QEvent, Qt
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ...engine.core.arrays import Floats, floats
from ...engine.core.messages import tr
from ...engine.sections.cross_section import CrossSection
from ...engine.sections.cut import cut_scene
from ...layers.scene_layers import Part, offered_fields
from ...reports.common.legends import Legend
from ...reports.sections.picking import Found
from ...reports.sections.titles import APART, section_caption, section_title
from ..benches import BenchBar
from ..colours.editor import edit_colours
from ..colours.project_scales import project_scales
from ..study.labels import error_label, quiet_label, show_text, warning_label
from .canvas import Picture, SectionCanvas
from .choices import Choices
from .contents import Contents
from .context_menu import context_menu
from .controls import set_quietly
from .filled_dialog import show_dialog
from .on_the_map import LineTool, Slab
from .printing import Printer, section_values
from .shown_layers import first_of
from .sketch.bar import HINTS, SketchBar
from .sketch.line_store import LineStore
from .sketch.next_steps import NextSteps
from .sketch.pen import Pen, Pointer
from .stepper import Stepper
from .toolbar import SectionToolbar

_KEY_ZOOM = 1.5
_MOST_NOTES = 2


class Neighbours(NamedTuple):
    """What opens the other tools that the section leads to."""

    open_inspector: Callable[[], Any]
    open_study: Callable[[], Any]
    open_strip_log: Callable[[list[str], Any], None]


class SectionDock(QgsDockWidget):
    """Steps through parallel sections of the deposit, and lets the user draw on them."""

    def __init__(self, iface: Any, bar: BenchBar, neighbours: Neighbours) -> None:
        super().__init__(tr("Section"), iface.mainWindow())
        self.setObjectName("OreKrigeSection")
        self._iface = iface
        self._neighbours = neighbours
        self.choices = Choices.of_project()
        self.contents = Contents(self, bar, self.choices)
        self.stepper = Stepper(self, self.choices)
        self.pen = Pen(LineStore(self))
        self.next_steps = NextSteps(self.pen.store, self.contents, neighbours.open_study)
        self.printer = Printer(self)
        self.canvas = SectionCanvas(self.pen)
        self.toolbar = SectionToolbar()
        self.sketch_bar = SketchBar(self.pen, self.next_steps)
        self.error = error_label()
        self.notes = warning_label()
        self.hint = quiet_label()
        self.slab = Slab(iface.mapCanvas())
        self.line_tool = LineTool(iface.mapCanvas())
        self._last_section: CrossSection | None = None  # the one that the zoom is measured on
        self._docked_height = 0
        self._lay_out()
        self._connect_parts()
        self._connect_controls()
        self._bind_keys()
        self._show_section()

    @property
    def working(self) -> bool:
        return self.contents.working or self.stepper.background.working or bool(self.printer.task)

    def shut(self) -> None:
        """Saves the drawing, and lets go of the map and the project, as the plugin unloads."""
        for signal, slot in self._connections:
            signal.disconnect(slot)
        self.toolbar.draw.setChecked(False)
        self.pen.store.use(None)
        self.contents.close()
        self.stepper.background.close()
        self.printer.stop()
        self._leave_the_map()

    def print_values(self, *, every: bool) -> dict[str, object]:
        """The parameters of 'Vertical sections' that print this section, or `every` one."""
        series = self.stepper.series
        loaded = self.contents.loader.loaded
        if series is None or loaded is None:
            return {}
        indexes = range(len(series)) if every else [self.stepper.index]
        sections = {_name(index): series[index] for index in indexes}
        drawn = self.pen.store.layer if self.pen.store.lines else None
        return {
            **section_values(sections, loaded.crs, self.contents.shown, drawn),
            "CUTOFF": self.toolbar.cutoff.value() or None,
            "EXAGGERATION": self.choices.exaggeration,
        }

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
        for widget in (
            self.toolbar,
            self.sketch_bar,
            self.canvas,
            self.error,
            self.notes,
            self.hint,
        ):
            layout.addWidget(widget)
        self.hint.setWordWrap(False)  # or the picture would jump as the tool changes
        self.hint.setContentsMargins(6, 2, 6, 2)
        self.sketch_bar.hide()
        self.hint.hide()
        self.setWidget(body)
        self.setFocusProxy(self.canvas)

    def _connect_parts(self) -> None:
        self.contents.loader.changed.connect(self._scene_changed)
        self.contents.reviewed.connect(self._contents_reviewed)
        self.stepper.changed.connect(self._show_section)
        self.stepper.laid_out_anew.connect(self._fit)
        self.pen.changed.connect(self._pen_changed)
        self.pen.store.changed.connect(self._drawing_changed)
        self.sketch_bar.layer_chosen.connect(self._drawing_chosen)
        self.canvas.hovered.connect(self.slab.mark)
        self.canvas.clicked.connect(self._clicked)
        self.canvas.double_clicked.connect(self._open_strip_log)
        self.canvas.menu_wanted.connect(self._show_menu)
        self.line_tool.drawn.connect(self._line_drawn)
        for signal in (
            self.contents.loader.background.failed,
            self.stepper.background.failed,
            self.printer.failed,
            self.sketch_bar.failed,
            self.pen.refused,
        ):
            signal.connect(self._fail)
        project = QgsProject.instance()
        self._connections: list[tuple[Any, Any]] = [
            (self.visibilityChanged, self._visibility_changed),
            (self.openedStateChanged, self._note_open),
            (project.readProject, self._restore),
            (project.cleared, self._restore),
            (project.projectSaved, self._save_drawing),
            (self._iface.mapCanvas().destinationCrsChanged, self._show_slab),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)

    def _connect_controls(self) -> None:
        bar = self.toolbar
        stepper = self.stepper
        for signal, slot in (
            (bar.previous.triggered, partial(stepper.step, -1)),
            (bar.next.triggered, partial(stepper.step, 1)),
            (bar.flip.triggered, stepper.flip),
            (bar.fit.triggered, self._fit),
            (bar.line.triggered, self._take_line_tool),
            (bar.series.drilling.clicked, stepper.follow_drilling),
            (bar.layers.colours.clicked, self._edit_colours),
            (bar.printing.addAction(tr("This section…")).triggered, partial(self._print, False)),
            (bar.printing.addAction(tr("All the sections…")).triggered, partial(self._print, True)),
            (bar.printing.addAction(tr("Choose the paper and the scale…")).triggered, self._set_up),
        ):
            signal.connect(lambda _=False, slot=slot: slot())
        bar.number.valueChanged.connect(lambda number: stepper.go_to(number - 1))
        bar.field.textActivated.connect(self.contents.choose_field)
        bar.cutoff.valueChanged.connect(self._cutoff_typed)
        bar.series.azimuth.valueChanged.connect(self._azimuth_typed)
        bar.series.step.valueChanged.connect(stepper.set_step)
        bar.series.reach.valueChanged.connect(lambda width: stepper.set_width(width or None))
        bar.layers.chosen.connect(self._layers_chosen)
        bar.fill.toggled.connect(self._fill_window)
        self.topLevelChanged.connect(lambda is_floating: is_floating or bar.fill.setChecked(False))
        bar.draw.toggled.connect(self._set_drawing)
        self.line_tool.setAction(bar.line)

    def _bind_keys(self) -> None:
        bar = self.toolbar
        self.canvas.keys = {
            **dict.fromkeys(("Left", "Down", "PgDown"), partial(_press, bar.previous)),
            **dict.fromkeys(("Right", "Up", "PgUp"), partial(_press, bar.next)),
            "F": partial(_press, bar.flip),
            "M": partial(_press, bar.fill),
            "Home": self._fit,
            **dict.fromkeys(("+", "="), partial(self.canvas.zoom_by, _KEY_ZOOM)),
            "-": partial(self.canvas.zoom_by, 1 / _KEY_ZOOM),
        }
        if self.pen.tool:
            self.canvas.keys |= {
                **dict.fromkeys(("Return", "Enter"), self.pen.finish),
                **dict.fromkeys(("Del", "Backspace"), self.pen.delete),
                **dict.fromkeys(("Ctrl+Y", "Ctrl+Shift+Z"), self.pen.redo),
                "Ctrl+Z": self.pen.undo,
                "Esc": self.pen.cancel,
            }

    def _restore(self, *_: object) -> None:
        """Takes the choices of the project that is now open."""
        self.toolbar.draw.setChecked(False)
        self.pen.store.use(None)
        vars(self.choices).update(vars(Choices.of_project()))
        self.choices.is_open = self.isUserVisible()
        self._fit()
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
            self._save_drawing()
            self._leave_the_map()

    def _leave_the_map(self) -> None:
        self.slab.clear()
        if self._iface.mapCanvas().mapTool() is self.line_tool:
            self._iface.actionPan().trigger()

    def _scene_changed(self) -> None:
        loaded = self.contents.loader.loaded
        self.stepper.use(loaded.scene if loaded else None)
        if loaded:
            self._contents_reviewed()

    def _contents_reviewed(self) -> None:
        shown = self.contents.shown
        main = self.contents.main
        loaded = self.contents.loader.loaded
        self.toolbar.layers.show_choices(self.choices, shown)
        offered = offered_fields(main.layer, main.part) if main else []
        self.toolbar.show_field(offered, main.field if main else "")
        is_grade = bool(main and loaded and isinstance(loaded.legends.get(main.part), Legend))
        self.toolbar.cutoff.setEnabled(is_grade)
        set_quietly(self.toolbar.cutoff, (main and project_scales().cutoff(main.field)) or 0)
        show_text(self.notes, "\n".join(self.contents.notes()[:_MOST_NOTES]))
        if loaded:
            codes = loaded.scene.logs.values.codes if loaded.scene.logs else None
            names = [*loaded.scene.solids, *(codes or [])]
            self.sketch_bar.follow(loaded.crs, self.choices.drawing, names)
            self.line_tool.crs = loaded.crs
        self._show_section()

    def _show_section(self) -> None:
        """Shows the stepper's section, in the picture, in the controls and on the map."""
        series = self.stepper.series
        loaded = self.contents.loader.loaded
        self._show_controls()
        self._show_slab()
        if series is None or loaded is None:
            is_empty = loaded is not None and not len(loaded.scene.focus)
            self.canvas.show_picture(None, _nothing_to_show() if is_empty else tr("Reading…"))
            self._entitle(tr("Section"))
            return
        section = series[self.stepper.index]
        look = self.contents.look(is_dark=self.palette().window().color().lightness() < 128)
        self._carry_zoom_to(section)
        self.pen.move_to(section, series.spacing)
        cut = cut_scene(loaded.scene, section)
        name = _name(self.stepper.index)
        self.canvas.show_picture(Picture(cut, look, series, name))
        caption = section_caption(section, loaded.scene.unit, look.exaggeration)
        self._entitle(APART.join([section_title(section, name), caption]))

    def _entitle(self, title: str) -> None:
        self.setWindowTitle(title)
        self.toggleViewAction().setText(tr("Section"))  # for QGIS's list of panels

    def _show_controls(self) -> None:
        stepper = self.stepper
        is_held = bool(self.pen.unfinished)
        self.toolbar.show_series(stepper.series, stepper.index, self.choices.width, is_held=is_held)
        self.toolbar.draw.setEnabled(stepper.series is not None or self.pen.tool is not None)

    def _show_slab(self) -> None:
        section = self.stepper.section
        loaded = self.contents.loader.loaded
        if section and loaded and self.isVisible():
            self.slab.show(section, loaded.crs)
        else:
            self.slab.clear()

    def _carry_zoom_to(self, section: CrossSection) -> None:
        """Keeps the same ground in the middle, when the section is flipped or made longer."""
        last, self._last_section = self._last_section, section
        zoom = self.canvas.zoom
        if zoom is None or last is None:
            return
        along = section.legs[0].along
        if len(section.xy) > 2:
            is_flipped = not np.allclose(along, last.legs[0].along)
            distance = section.length - zoom.distance if is_flipped else zoom.distance
        else:
            middle = last.to_world(floats([zoom.distance, 0]))[0, :2]
            distance = float((middle - section.xy[0]) @ along)
        self.canvas.zoom = zoom._replace(distance=distance)

    def _fit(self) -> None:
        self.canvas.zoom_to(None)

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

    def _fail(self, message: str) -> None:
        if self.canvas.picture is None:
            self.canvas.show_picture(None, message)
        else:
            show_text(self.error, message)
        self._show_controls()

    def _layers_chosen(self) -> None:
        self.choices.store()
        self.contents.review_soon()

    def _cutoff_typed(self, cutoff: float) -> None:
        if main := self.contents.main:
            project_scales().set_cutoff(main.field, cutoff or None)

    def _edit_colours(self) -> None:
        main = self.contents.main
        self.toolbar.layers.window().close()
        edit_colours(self, main.field if main else "")

    def _azimuth_typed(self, azimuth: float) -> None:
        section = self.stepper.section
        if section and (drawing := self.canvas.drawing):
            middle = section.to_world(floats([drawing.view.window.distance, 0]))[0]
            self.stepper.turn_to(azimuth, middle)

    def _take_line_tool(self) -> None:
        if self.toolbar.line.isChecked():
            self.toolbar.fill.setChecked(False)
            self._iface.mapCanvas().setMapTool(self.line_tool)
            tip = tr(
                "Click the left end of the section, and then its right end. Shift makes a bend."
            )
            self._iface.statusBarIface().showMessage(tip, 10_000)
        else:
            self._iface.actionPan().trigger()

    def _line_drawn(self, xy: Floats) -> None:
        self._iface.actionPan().trigger()
        self.stepper.follow_line(xy)
        self.canvas.setFocus()

    def _clicked(self, found: Found) -> None:
        if not found.hole:  # a click on a hole may be the first of two
            self._inspect(found)

    def _inspect(self, found: Found) -> None:
        blocks = first_of(self.contents.shown, Part.BLOCKS)
        if blocks and found.block:
            self.toolbar.fill.setChecked(False)  # or it would hide the inspector
            inspector = self._neighbours.open_inspector()
            inspector.show_block(blocks.layer, int(found.block.feature_id), blocks.field)
            self.canvas.setFocus()

    def _open_strip_log(self, found: Found) -> None:
        blocks = first_of(self.contents.shown, Part.BLOCKS)
        if found.hole:
            self._neighbours.open_strip_log([found.hole], blocks.layer if blocks else None)

    def _show_menu(self, pointer: Pointer, on_screen: Any) -> None:
        context_menu(self.canvas, pointer, self._open_strip_log, self._inspect).popup(on_screen)

    def _print(self, every: bool) -> None:
        title = tr("Sections") if every else _name(self.stepper.index)
        self.printer.print(self.print_values(every=every), title)

    def _set_up(self) -> None:
        show_dialog(self, "section", {**self.print_values(every=True), "ATLAS": "TEMPORARY_OUTPUT"})

    def _set_drawing(self, is_wanted: bool) -> None:
        if not is_wanted:
            self.sketch_bar.stop()
        elif self.sketch_bar.start():
            self.stepper.hold()
            self.canvas.setFocus()
        else:
            self.toolbar.draw.setChecked(False)
        self.sketch_bar.setVisible(self.pen.tool is not None)
        self._bind_keys()

    def _pen_changed(self) -> None:
        show_text(self.hint, str(HINTS[self.pen.tool]) if self.pen.tool else "")
        self.error.hide()
        self._show_controls()

    def _drawing_changed(self) -> None:
        if self.pen.store.layer is None:
            self.toolbar.draw.setChecked(False)

    def _drawing_chosen(self, layer_id: str) -> None:
        self.choices.drawing = layer_id
        self.choices.store()

    def _save_drawing(self) -> None:
        if self.pen.tool:
            self.sketch_bar.attempt(self.pen.store.save)


def _press(action: Any) -> None:
    if action.isEnabled():
        action.trigger()


def _name(index: int) -> str:
    return tr("Section {number}", number=index + 1)


def _nothing_to_show() -> str:
    return tr(
        "There is nothing to show yet. Open a study, import drillholes, or add a block model or a "
        "solid to the project."
    )
