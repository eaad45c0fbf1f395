"""Makes the toolbar's controls choose the section and what it shows, and keeps them true."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtCore import QObject

from ...engine.core.arrays import floats
from ...layers.scene_layers import offered_fields
from ...reports.common.legends import Legend
from ..colours.editor import edit_colours
from ..colours.project_scales import project_scales
from ..controls import set_quietly
from .canvas import SectionCanvas
from .contents import Contents
from .stepper import Stepper
from .toolbar import SectionToolbar


class Steering(QObject):  # type: ignore[misc]
    """Connects the toolbar to the series of sections, and to the layers and their colours."""

    def __init__(
        self, toolbar: SectionToolbar, canvas: SectionCanvas, stepper: Stepper, contents: Contents
    ) -> None:
        super().__init__(toolbar)
        self._toolbar = toolbar
        self._canvas = canvas
        self._stepper = stepper
        self._contents = contents
        for signal, slot in (
            (toolbar.previous.triggered, partial(stepper.step, -1)),
            (toolbar.next.triggered, partial(stepper.step, 1)),
            (toolbar.flip.triggered, stepper.flip),
            (toolbar.fit.triggered, canvas.fit),
            (toolbar.series.drilling.clicked, stepper.follow_drilling),
            (toolbar.layers.colours.clicked, self._edit_colours),
        ):
            signal.connect(lambda _=False, slot=slot: slot())
        toolbar.number.valueChanged.connect(lambda number: stepper.go_to(number - 1))
        toolbar.field.textActivated.connect(contents.choose_field)
        toolbar.cutoff.valueChanged.connect(self._cutoff_typed)
        toolbar.series.azimuth.valueChanged.connect(self._azimuth_typed)
        toolbar.series.step.valueChanged.connect(stepper.set_step)
        toolbar.series.reach.valueChanged.connect(lambda width: stepper.set_width(width or None))
        toolbar.layers.chosen.connect(self._layers_chosen)
        canvas.pen.changed.connect(self.show_series)

    def show_series(self) -> None:
        """Shows the place in the series. An unfinished line holds the user on its section."""
        stepper = self._stepper
        pen = self._canvas.pen
        self._toolbar.show_series(
            stepper.series, stepper.index, stepper.choices.width, is_held=bool(pen.unfinished)
        )
        self._toolbar.draw.setEnabled(stepper.series is not None or pen.tool is not None)

    def show_contents(self) -> None:
        """Shows the layers, and the field and the cutoff of the main one."""
        toolbar = self._toolbar
        main = self._contents.main
        loaded = self._contents.loader.loaded
        toolbar.layers.show_choices(self._contents.choices, self._contents.shown)
        offered = offered_fields(main.layer, main.part) if main else []
        toolbar.show_field(offered, main.field if main else "")
        is_grade = bool(main and loaded and isinstance(loaded.legends.get(main.part), Legend))
        toolbar.cutoff.setEnabled(is_grade)
        set_quietly(toolbar.cutoff, (main and project_scales().cutoff(main.field)) or 0)

    def _layers_chosen(self) -> None:
        self._contents.choices.store()
        self._contents.review_soon()

    def _cutoff_typed(self, cutoff: float) -> None:
        if main := self._contents.main:
            project_scales().set_cutoff(main.field, cutoff or None)

    def _edit_colours(self) -> None:
        main = self._contents.main
        self._toolbar.layers.window().close()
        edit_colours(self._canvas, main.field if main else "")

    def _azimuth_typed(self, azimuth: float) -> None:
        section = self._stepper.section
        if section and (drawing := self._canvas.drawing):
            middle = section.to_world(floats([drawing.view.window.distance, 0]))[0]
            self._stepper.turn_to(azimuth, middle)
