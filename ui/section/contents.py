"""Keeps what the section shows in step with the project: its layers, its fields and its colours."""

from __future__ import annotations

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...engine.core.messages import listing, tr
from ...layers.scene_layers import Part
from ...layers.styles import shown_field
from ...reports.sections.look import DARK, PAPER, Look
from ..benches import BenchBar
from ..colours.project_scales import project_scales
from ..connections import Connections
from ..scene_parts import ShownLayer
from ..watch import LayerWatch
from .choices import Choices
from .scene_loader import SceneLoader
from .shown_layers import main_layer, shown_layers

_PAUSE_MS = 120  # so that several changes in a row cause one reading
_STUDY_MARK = "orekrige/study_mark"


class Contents(QObject):  # type: ignore[misc]
    """The layers of the section. While it is not `active`, it reads nothing."""

    reviewed = pyqtSignal()
    """The layers, their names or their colours may have changed."""

    def __init__(self, parent: QObject, bar: BenchBar, choices: Choices) -> None:
        super().__init__(parent)
        self.choices = choices
        self.shown: list[ShownLayer] = []
        self.loader = SceneLoader(self)
        self._bar = bar
        self._is_active = False
        self._on_the_map = ("", "")  # the main layer, and the field that the map last showed of it
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS, timeout=self.review)
        self._watch = LayerWatch(self.review_soon, also=("rendererChanged", "nameChanged"))
        self.loader.outdated.connect(self.review_soon)
        project = QgsProject.instance()
        self._connections = Connections(
            (project.layersAdded, self.review_soon),
            (project.layersRemoved, self._layers_removed),
            (bar.changed, self.review_soon),
            (project_scales().changed, self.reviewed),
        )

    @property
    def working(self) -> bool:
        return self.loader.background.working or bool(self._pause.isActive())

    @property
    def main(self) -> ShownLayer | None:
        return main_layer(self.shown)

    def set_active(self, is_active: bool) -> None:
        self._is_active = is_active
        self.review_soon()

    def close(self) -> None:
        self._connections.close()
        self._is_active = False
        self._pause.stop()
        self._watch.follow()
        self.loader.close()

    def review_soon(self, *_: object) -> None:
        if self._is_active:
            self._pause.start()

    def review(self) -> None:
        """Works out again which layers to show, and reads those that are new."""
        self._pause.stop()
        self._follow_restyling()
        self.shown = shown_layers(self.choices, self._bar.layer())
        self._watch.follow(item.layer for item in self.shown)
        self._on_the_map = self._field_on_the_map()
        self.loader.load(self.shown)
        self.reviewed.emit()

    def choose_field(self, field: str) -> None:
        """Colours the main layer by a field. The assays follow, if they have that grade."""
        if main := self.main:
            self._forget_grades()
            self.choices.fields[main.part.value] = field
            self.choices.store()
            self.review()

    def keep(self, item: ShownLayer) -> None:
        """Goes on showing a layer, even if a likelier one is added."""
        self.choices.layers[item.part.value] = item.layer_id
        self.choices.store()

    def look(self, *, is_dark: bool) -> Look:
        """The project's colours for the scene that is loaded."""
        legends = self.loader.loaded.legends if self.loader.loaded else {}
        scales = {part.value: project_scales().of(legend) for part, legend in legends.items()}
        return Look(
            **scales,
            theme=DARK if is_dark else PAPER,
            title=False,  # the dock's own title has it
            exaggeration=self.choices.exaggeration,
            legend=self.choices.has_legend,
            key_plan=self.choices.has_legend,
            names=self.choices.has_names,
        )

    def notes(self) -> list[str]:
        """Why a layer is missing from the picture, or is not to be trusted."""
        stale = [item.layer.name() for item in self.shown if item.layer.customProperty(_STUDY_MARK)]
        notes = [tr("It shows {names}.", names=listing(dict.fromkeys(stale), 3))] if stale else []
        return notes + (self.loader.loaded.notes if self.loader.loaded else [])

    def _layers_removed(self, _: object) -> None:
        self.shown = [item for item in self.shown if item.layer is not None]
        self.review_soon()

    def _field_on_the_map(self) -> tuple[str, str]:
        main = self.main
        return (main.layer_id, shown_field(main.layer)) if main else ("", "")

    def _follow_restyling(self) -> None:
        """A field that the user gives the main layer on the map replaces the section's own."""
        layer_id, field = self._field_on_the_map()
        if layer_id and layer_id == self._on_the_map[0] and field != self._on_the_map[1]:
            self._forget_grades()
            self.choices.store()

    def _forget_grades(self) -> None:
        for part in (Part.BLOCKS, Part.ASSAYS, Part.SAMPLES):
            self.choices.fields.pop(part.value, None)
