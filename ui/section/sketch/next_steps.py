"""What is done with a drawing: solids, their tonnes, and the models that it steers."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsProcessing, QgsProject
from qgis.PyQt.QtCore import QObject

from ....engine.core.errors import InputError, OreKrigeError
from ....engine.core.messages import Log
from ....layers.history_metadata import steps_of
from ....layers.read.sources import Location, Source
from ....layers.scene_layers import Part
from ....layers.studies.source_copies import link_layer
from ....study.history import Step
from ....study.status import short_hash
from ....study.study import DataFile, Study, items_of
from ....study.study_file import data_files, read_study
from ...filled_dialog import show_dialog
from ...inspector.recall import find_layer
from ...study.layer_groups import KEY
from ...study.remembered import study_of_project
from ..contents import Contents
from ..shown_layers import first_of
from .line_store import LineStore

GEOLOGY = "geology"
"""The id of the step of a study that models the geology."""
_NEXT_HOLES = "next_holes"
_OUTLINES = "orekrige/outlines"
"""A custom property of a layer of solids: a hash of the outlines that it was made from."""


class NextSteps(QObject):  # type: ignore[misc]
    """Each step saves the drawing first. One that cannot be taken raises an error."""

    def __init__(self, store: LineStore, contents: Contents, open_study: Callable[[], Any]) -> None:
        super().__init__(store)
        self._store = store
        self._open_study = open_study
        self._contents = contents
        self.dialog: Any = None
        """The one that was opened last."""

    def make_solids(self) -> None:
        """Opens 'Solid from outlines'. Its result takes the place of the drawing's last solids."""
        if not any(line.is_closed for line in self._store.lines):
            raise InputError("Draw an outline on at least two sections first.")
        layer = self._saved()
        self._show("solidfromoutlines", {"DRAWN": [layer.id()], "OUTPUT": _solids_file(layer)})
        self.dialog.algorithmFinished.connect(partial(self._made, self._outlines_hash()))

    def tonnes(self) -> None:
        """Opens 'Tonnage' on the section's blocks, inside the drawing's solids."""
        solids = self._current_solids()
        blocks = first_of(self._contents.shown, Part.BLOCKS)
        ground = first_of(self._contents.shown, Part.TOPOGRAPHY)
        if blocks is None:
            raise InputError("Tonnes need a block model. Run 'Create block model' first.")
        self._contents.keep(blocks)  # the result has only the blocks that these solids touch
        below = ground.layer_id if ground else None
        self._show("tonnage", {"BLOCKS": blocks.layer_id, "INSIDE": solids.id(), "BELOW": below})

    def steer(self, key: str) -> None:
        """Opens an algorithm with the drawing, and with the values of its last run if known."""
        layer = self._saved()
        step = _last_run(key)
        values = _values_of(step) if step else {}
        if (
            step is None
            and key == "geologicalmodel"
            and (log := first_of(self._contents.shown, Part.LOGS))
        ):
            values = {"INTERVALS": log.layer_id, "FIELD": log.field}
        others = [item for item in items_of(values.get("DRAWN", [])) if not _is_layer(item, layer)]
        self._show(key, {**values, "DRAWN": [*others, layer.id()]})

    def steer_study(self) -> None:
        """Gives the drawing to the study's geological model, and brings the study up to date."""
        study = open_study()
        step = study.step(GEOLOGY) if study else None
        if study is None or step is None:
            raise InputError("The open study has no geological model.")
        drawn = dict.fromkeys([*items_of(study.values(step).get("DRAWN", [])), self._linked(study)])
        self._update(study.with_values(GEOLOGY, {"DRAWN": list(drawn)}))

    def plan_holes(self) -> None:
        """Opens 'Plan the next holes' with the drawn holes, on the section's blocks and ground."""
        values: dict[str, object] = {"HOLES": self._saved().id()}
        for name, part in (("BLOCKS", Part.BLOCKS), ("BELOW", Part.TOPOGRAPHY)):
            if shown := first_of(self._contents.shown, part):
                values[name] = shown.layer_id
        self._show("planholes", values)

    def holes_to_study(self) -> None:
        """Gives the drawn holes to the study's stage for them, and brings the study up to date."""
        study = open_study()
        if study is None or study.step(_NEXT_HOLES) is None:
            raise InputError("The open study has no stage for the next holes. Lay it out again.")
        self._update(study.with_values(_NEXT_HOLES, {"HOLES": self._linked(study)}))

    def solids_to_study(self) -> None:
        """Opens the dialog that lays out the study again, with the drawing's solids as its ore."""
        solids = self._current_solids()
        if study := open_study():
            self.dialog = self._open_study().new_study(study.with_inputs({"INSIDE": solids.id()}))

    def _linked(self, study: Study) -> DataFile:
        """The drawing, as a file of the study."""
        source = Source.snapshot(self._saved())
        crs = QgsCoordinateReferenceSystem(str(study.inputs.get("CRS") or ""))
        return link_layer(study.folder, source, crs, data_files(study), Log.silent())

    def _update(self, study: Study) -> None:
        dock = self._open_study()
        dock.session.save(study)
        dock.bring_up_to_date()

    def _show(self, key: str, values: dict[str, object]) -> None:
        self.dialog = show_dialog(self, key, values)

    def _saved(self) -> Any:
        if not self._store.lines:
            raise InputError("Draw an outline or a contact first.")
        self._store.save()
        return self._store.layer

    def _outlines_hash(self) -> str:
        outlines = (line for line in self._store.lines if line.is_closed)
        return short_hash(sorted([line.name, line.xyz.tolist()] for line in outlines))

    def _made(self, outlines: str, _: bool, results: dict[str, Any]) -> None:
        """Marks the layer that a run has added, and removes earlier ones of the same file."""
        project = QgsProject.instance()
        layers = (layer for layer in project.mapLayers().values() if not layer.customProperty(KEY))
        written = [layer for layer in layers if _is_layer(results.get("OUTPUT"), layer)]
        replaced = [layer for layer in written if layer.customProperty(_OUTLINES)]
        if len(replaced) < len(written):
            written = [layer for layer in written if layer not in replaced]
            project.removeMapLayers([layer.id() for layer in replaced])
        for layer in written:
            layer.setCustomProperty(_OUTLINES, outlines)

    def _current_solids(self) -> Any:
        """The layer of the solids that were made from the outlines as they are now."""
        layers = QgsProject.instance().mapLayers().values()
        made = {layer.customProperty(_OUTLINES): layer for layer in layers}
        if self._outlines_hash() in made:
            return made[self._outlines_hash()]
        if any(made):
            raise InputError(
                "The outlines have changed since their solids were made. Press 'Make solids' first."
            )
        raise InputError("Press 'Make solids' first.")


def open_study() -> Study | None:
    """The study that the project has open, if it can be read."""
    with suppress(OreKrigeError):
        if path := study_of_project():
            return read_study(path)
    return None


def _solids_file(layer: Any) -> str:
    """Where a drawing's solids go, unless the user says otherwise."""
    location = Location.of(layer.providerType(), layer.source())
    if location is None or not Path(location.store).is_file():
        return str(QgsProcessing.TEMPORARY_OUTPUT)
    path = Path(location.store)
    return path.with_name(f"{path.stem}_solids.gpkg").as_posix()


def _is_layer(value: object, layer: Any) -> bool:
    """Whether a parameter's value is this layer's id, or its source, or its file."""
    source = layer.source()
    return value in (layer.id(), source, source.partition("|")[0])


def _last_run(key: str) -> Step | None:
    """The latest run of an algorithm that any layer of the project rests on."""
    layers = QgsProject.instance().mapLayers().values()
    steps = (step for layer in layers for step in steps_of(layer))
    runs = (step for step in steps if step.algorithm == f"orekrige:{key}")
    return max(runs, key=lambda step: step.time, default=None)


def _values_of(step: Step) -> dict[str, object]:
    """What a step was run with. A layer that can no longer be found is left for the user."""
    values = dict(step.parameters)
    lists: dict[str, list[object]] = {}
    for parameter, recorded in step.inputs.items():
        given: object = None
        with suppress(InputError):
            layer = find_layer(parameter, recorded)
            given = layer if isinstance(layer, str) else layer.id()
        name, bracket, _ = parameter.partition("[")
        if bracket:
            lists.setdefault(name, []).extend([given] if given else [])
        else:
            values[name] = given
    return {**values, **lists}
