"""The series of parallel sections that the dock steps through, and its place in that series."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...engine.core.arrays import Floats, floats
from ...engine.core.messages import tr
from ...engine.sections.cross_section import CrossSection
from ...engine.sections.scene import Scene
from ...engine.sections.series import Series, along_drilling, along_line
from ..background import Background
from .choices import Choices

_SAME_PLANE = 1e-3
_FAR = 3.0
"""A stored line is of another site if it is over this many times the scene's size from it."""


class Stepper(QObject):  # type: ignore[misc]
    """Lays out a series off the main thread, and keeps the user's changes to it in `choices`."""

    changed = pyqtSignal()
    laid_out_anew = pyqtSignal()
    """The sections are now somewhere else, so a zoom on the earlier ones means nothing."""

    def __init__(self, parent: QObject, choices: Choices) -> None:
        super().__init__(parent)
        self.choices = choices
        self.background = Background(self)
        self.series: Series | None = None
        """As it is seen, with any flip. None until there is one for the scene."""
        self.index = 0
        self._scene: Scene | None = None

    @property
    def section(self) -> CrossSection | None:
        return None if self.series is None else self.series[self.index]

    def use(self, scene: Scene | None) -> None:
        """Lays out the stored sections across a scene, or else those of its drilling."""
        self.background.cancel()
        self._scene = scene if scene is not None and len(scene.focus) else None
        self.series = None
        self.changed.emit()
        choices = replace(self.choices)
        self._lay_out(lambda scene: _as_stored(scene, choices))

    def go_to(self, index: int) -> None:
        if self.series is not None and 0 <= index < len(self.series) and index != self.index:
            self.index = index
            self.hold()
            self.changed.emit()

    def step(self, count: int) -> None:
        self.go_to(self.index + count)

    def flip(self) -> None:
        if self.series is not None:
            self.series = self.series.flipped()
            self.choices.is_flipped = not self.choices.is_flipped
            self.hold()
            self.changed.emit()

    def follow_drilling(self) -> None:
        """Goes back to the sections that the dock opens on."""
        self._lay_out(
            along_drilling, is_line_drawn=False, is_step_typed=False, width=None, is_flipped=False
        )

    def follow_line(self, xy: Floats) -> None:
        step = self._typed_step()
        width = self.choices.width
        self._lay_out(
            lambda scene: along_line(scene, xy, step, width), is_line_drawn=True, is_flipped=False
        )

    def turn_to(self, azimuth: float, about: Floats) -> None:
        """Lays out the sections along an azimuth, and goes to the one nearest to a point."""
        step = self._typed_step()
        width = self.choices.width

        def turned(scene: Scene) -> Series:
            series = along_drilling(scene, step, width, azimuth)
            return replace(series, home=series.nearest(about))

        self._lay_out(turned, is_line_drawn=False, is_flipped=False)

    def set_step(self, step: float) -> None:
        """Spaces the sections anew, from the one that is shown."""
        self.hold()
        choices = replace(self.choices, step=step)
        self._lay_out(lambda scene: _as_stored(scene, choices), is_step_typed=True)

    def set_width(self, width: float | None) -> None:
        """With no width, the slabs just touch."""
        if self.series is not None:
            self.choices.width = width
            self.series = replace(self.series, width=width or self.series.spacing / 2)
            self.hold()
            self.changed.emit()

    def hold(self) -> None:
        """Stores the section that is shown, so that new data no longer move the series."""
        if self.series is not None:
            xy = self.series[self.index].xy
            self.choices.line = (xy[::-1] if self.choices.is_flipped else xy).tolist()
            self.choices.step = self.series.spacing
            self.choices.store()

    def _typed_step(self) -> float | None:
        return self.choices.step if self.choices.is_step_typed else None

    def _lay_out(self, make: Callable[[Scene], Series], **chosen: object) -> None:
        """Makes a series. If that succeeds, the choices take the values that the user has set."""

        def use(series: Series) -> None:
            vars(self.choices).update(chosen)
            self.series = series.flipped() if self.choices.is_flipped else series
            self.index = series.home
            if chosen:
                self.hold()
            if "is_line_drawn" in chosen:
                self.laid_out_anew.emit()
            self.changed.emit()

        if (scene := self._scene) is not None:
            self.background.start(lambda: make(scene), use)


def section_name(index: int) -> str:
    """What the section at this place in the series is called."""
    return tr("Section {number}", number=index + 1)


def _as_stored(scene: Scene, choices: Choices) -> Series:
    """The series through the stored section, even if the rows of holes have since changed."""
    plan = scene.focus[:, :2]
    line = floats(choices.line or []).reshape(-1, 2)
    if len(line) < 2 or _is_far(line, plan):
        return along_drilling(scene, width=choices.width)
    if choices.is_line_drawn:
        return along_line(scene, line, choices.step, choices.width)
    azimuth = round(float(np.degrees(np.arctan2(*(line[1] - line[0])))) % 360, 6)
    series = along_drilling(scene, choices.step, choices.width, azimuth)
    home = series.nearest(line[0])
    if abs(series[home].legs[0].offsets(np.append(line[0], 0))) < _SAME_PLANE:
        return replace(series, home=home)
    return along_line(scene, _stretched(line, plan), choices.step, choices.width)


def _is_far(line: Floats, plan: Floats) -> bool:
    size = np.hypot(*np.ptp(plan, axis=0)) + np.hypot(*np.ptp(line, axis=0))
    return bool(np.hypot(*(line.mean(axis=0) - plan.mean(axis=0))) > _FAR * size)


def _stretched(line: Floats, plan: Floats) -> Floats:
    """A straight line, made longer where it no longer spans some points, such as new holes."""
    length = np.hypot(*(line[-1] - line[0]))
    along = (line[-1] - line[0]) / length
    distances = (plan - line[0]) @ along
    return floats(
        line + np.outer([min(distances.min(), 0), max(distances.max() - length, 0)], along)
    )
