"""Reads the section's layers off the main thread, and again whenever one of them changes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from functools import partial
from typing import Any, NamedTuple

from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...engine.core.arrays import labels
from ...engine.core.errors import CancelledError, OreKrigeError
from ...engine.core.messages import Log
from ...engine.core.units import unit_symbol
from ...engine.sections.scene import Scene
from ...layers.coordinate_systems import Frame, plan_unit
from ...layers.read.sources import Source
from ...layers.scene_layers import Part
from ...reports.common.legends import legend_for
from ..background import Background
from ..scene_parts import ShownLayer, read_part, with_part
from ..watch import LayerWatch
from .shown_layers import first_of


class _Reading(NamedTuple):
    """What one layer gave. A layer that cannot be read gives only a note, which says why."""

    content: Any = None
    legend: Any = None
    notes: tuple[str, ...] = ()


class Loaded(NamedTuple):
    """A scene, with what its colours are chosen from and what the user should know of it."""

    scene: Scene
    crs: QgsCoordinateReferenceSystem
    legends: dict[Part, Any]
    notes: list[str]


class SceneLoader(QObject):  # type: ignore[misc]
    """Keeps each layer's reading, so that a change to one does not read the others again."""

    outdated = pyqtSignal()
    """A layer has changed. There is no scene until `load` is called again."""
    changed = pyqtSignal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.loaded: Loaded | None = None
        """None unless it is true to the layers as they are now."""
        self.background = Background(self)
        self._keys: list[Hashable] | None = None
        self._readings: dict[Hashable, _Reading] = {}
        self._versions: Counter[str] = Counter()
        self._watches: dict[str, LayerWatch] = {}

    def load(self, shown: list[ShownLayer]) -> None:
        """Starts to read whatever it does not have of these layers."""
        keys = [self._key(item, shown) for item in shown]
        if keys == self._keys:
            return
        self.drop()
        self._keys = keys
        self._watch({item.layer_id for item in shown})
        readings = {key: self._readings[key] for key in keys if key in self._readings}
        self._readings = readings
        sources = {}
        for key, item in zip(keys, shown, strict=True):
            try:
                if key not in readings:
                    sources[key] = Source.snapshot(item.layer)
            except OreKrigeError as error:
                readings[key] = _Reading(notes=(str(error),))
        frame = Frame(_crs_of(shown), QgsProject.instance().transformContext())
        layers = dict(zip(keys, shown, strict=True))
        self.background.start(partial(_read_scene, layers, sources, frame, readings), self._use)

    def drop(self) -> None:
        """Gives up the scene, and any reading that is under way."""
        self.background.cancel()
        self._keys = None
        self.loaded = None
        self.changed.emit()

    def close(self) -> None:
        self._watch(set())
        self.background.close()

    def _use(self, loaded: Loaded) -> None:
        self.loaded = loaded
        self.changed.emit()

    def _key(self, item: ShownLayer, shown: list[ShownLayer]) -> Hashable:
        """All that the reading of a layer depends on."""
        needs: list[ShownLayer | None] = [item]
        if item.part in (Part.LOGS, Part.ASSAYS):
            needs.append(first_of(shown, Part.TRACES))
        if isinstance(item.layer, QgsRasterLayer):  # only its part over the others is read
            needs += [other._replace(field="") for other in shown[: shown.index(item)]]
        versions = tuple((need, self._versions[need.layer_id]) for need in needs if need)
        return versions, _crs_of(shown).toWkt()

    def _watch(self, layer_ids: set[str]) -> None:
        for layer_id in set(self._watches) - layer_ids:
            self._watches.pop(layer_id).follow()
        for layer_id in layer_ids - set(self._watches):
            watch = LayerWatch(partial(self._layer_changed, layer_id), also=["willBeDeleted"])
            watch.follow([QgsProject.instance().mapLayer(layer_id)])
            self._watches[layer_id] = watch

    def _layer_changed(self, layer_id: str) -> None:
        self._versions[layer_id] += 1
        self._watches.pop(layer_id).follow()  # a project that is opened again reuses its ids
        self.drop()
        self.outdated.emit()


def _crs_of(shown: list[ShownLayer]) -> QgsCoordinateReferenceSystem:
    """That of the first layer, which is the blocks if there are any."""
    spatial = (item.layer.crs() for item in shown if item.layer.isSpatial())
    crs = next(spatial, QgsCoordinateReferenceSystem())
    is_none = crs.type() == Qgis.CrsType.Engineering  # how GeoPackage stores "no CRS"
    return QgsCoordinateReferenceSystem() if is_none else crs


def _read_scene(
    layers: dict[Hashable, ShownLayer],
    sources: dict[Hashable, Source],
    frame: Frame,
    readings: dict[Hashable, _Reading],
) -> Loaded:
    """Adds to `readings` as it goes, so that what is read survives a cancel."""
    scene = Scene(unit=unit_symbol(plan_unit(frame.crs)))
    legends = {}
    notes: list[str] = []
    for key, item in layers.items():
        if key not in readings:
            readings[key] = _read_layer(item, sources[key], frame, scene)
        content, legend, said = readings[key]
        notes += said
        if legend is not None:
            legends[item.part] = legend
        if content is not None:
            scene = with_part(scene, item.part, content)
    if scene.solids:
        legends[Part.SOLIDS] = legend_for("name", labels(scene.solids))
    scene.bounds  # noqa: B018  # it is worked out here, and not when the first section is drawn
    return Loaded(scene, frame.crs, legends, list(dict.fromkeys(notes)))


def _read_layer(item: ShownLayer, source: Source, frame: Frame, scene: Scene) -> _Reading:
    log = Log.silent()
    try:
        content = read_part(item, source, frame, scene, log)
    except CancelledError:
        raise
    except OreKrigeError as error:
        return _Reading(notes=(str(error),))
    legend = None
    if item.field:
        values = content.all_values() if item.part is Part.BLOCKS else content.values
        legend = legend_for(item.field, values.cells())
    return _Reading(content, legend, tuple(map(str, log.warnings)))
