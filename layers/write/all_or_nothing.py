"""Holds the outputs of a run and its steps, so that all take their places or none does."""

from __future__ import annotations

import gc
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingUtils, QgsVectorLayer

from ...engine.core.errors import OreKrigeError
from ...engine.core.messages import Log
from ..contexts import BorrowedContext
from ..read.sources import Source
from ..styles.stacking import height_in_stack
from .destination import Destination
from .draft_files import Target
from .output_layer import OutputLayer
from .replace_targets import swap_in
from .replaced_layers import reload_layers_of


class Publication:
    """The claimed files and the written layers of one run. Its steps share it."""

    def __init__(
        self, destinations: Iterable[Destination], context: QgsProcessingContext, log: Log
    ) -> None:
        self.layers: list[OutputLayer] = []
        self.spared: list[Path] = []
        """The drafts that take their places even if the run fails."""
        self._published: list[Path] = []
        self._paths = [destination.path for destination in destinations]
        self._targets: dict[Path, Target] = {}
        self._context = BorrowedContext(context)
        self._log = log

    def claim(self, path: Path, title: str) -> Target:
        """The target of that path, which is locked when it is first asked for."""
        if path not in self._targets:
            self._targets[path] = Target(path, title)
            self._targets[path].claim()
        return self._targets[path]

    def final_uri(self, destination: Destination) -> str:
        """The URI that will open a layer once its file is in place."""
        return destination.uri(is_shared=self._paths.count(destination.path) > 1)

    def as_published(self, source: Source) -> Source:
        """A draft that a step reads, under the name that it will have, for that step's history."""
        for layer in self.layers:
            if source.location and Path(source.location.store) == layer.draft:
                return replace(source, uri=layer.final_uri)
        return source

    def publish(self) -> None:
        """Puts every output in its place, and has Processing load those and not their drafts."""
        self._close_readers()
        swap_in(self._targets.values())
        self._published = list(self._targets)
        final = {layer.draft_uri: layer.final_uri for layer in self.layers}
        loading = self._context.get().layersToLoadOnCompletion()
        renamed: Any = {final.get(uri, uri): details for uri, details in loading.items()}
        self._context.get().setLayersToLoadOnCompletion(renamed)

    def abandon(self) -> None:
        """Drops the outputs of a run that has failed. Only what was spared takes its place."""
        loading: Any = self._context.get().layersToLoadOnCompletion()
        for layer in self.layers:
            layer.rows.sink.close()
            loading.pop(layer.draft_uri, None)
            self._context.get().temporaryLayerStore().removeMapLayer(layer.draft_uri)
            if layer.destination and not layer.destination.is_file:
                self._log.warn(
                    "The unfinished output in {path} could not be removed. Do not use it.",
                    path=layer.destination.store,
                )
        self._context.get().setLayersToLoadOnCompletion(loading)
        if self._targets:
            gc.collect()  # the error's frames may hold a draft open
        self._close_readers()
        self.layers.clear()
        try:
            swap_in(self._targets.values(), self.spared)
        except OreKrigeError as error:
            self._log.add(error.message, True)

    def close(self) -> None:
        """Releases every file."""
        for target in self._targets.values():
            target.release()
        self._targets.clear()

    def reload_open_layers(self, context: QgsProcessingContext) -> None:
        """Has the project read again the layers whose files the outputs have replaced."""
        reload_layers_of(self._published, context)

    def style_loaded_layers(self, context: QgsProcessingContext) -> None:
        """Gives each result its style again, since Processing loads it without.

        It also has them load in order, with the holes on top and the ground at the bottom.
        """
        hint = QgsProcessingUtils.LayerHint.Vector
        for layer in self.layers:
            if context.willLoadLayerOnCompletion(layer.final_uri):
                loaded = QgsProcessingUtils.mapLayerFromString(layer.final_uri, context, True, hint)
                if isinstance(loaded, QgsVectorLayer):
                    layer.apply_style_and_history(loaded)
                    details = context.layerToLoadOnCompletionDetails(layer.final_uri)
                    details.layerSortKey = height_in_stack(loaded)

    def _close_readers(self) -> None:
        """Closes the drafts that later steps read. Windows cannot rename or remove an open file."""
        store = self._context.get().temporaryLayerStore()
        drafts = {layer.draft for layer in self.layers}
        readers = [
            key
            for key, reader in store.mapLayers().items()
            if Path(reader.source().partition("|")[0]) in drafts
        ]
        if readers:
            gc.collect()  # their feature sources may be held only by a cycle
        for key in readers:
            store.mapLayer(key).dataProvider().reloadData()  # or QGIS's pool keeps it open a while
            store.removeMapLayer(key)
