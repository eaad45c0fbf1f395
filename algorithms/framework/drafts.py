"""Keeps track of a run's outputs from their first drafts until they are ready to be published."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from qgis.core import QgsVectorLayer

from ...engine.core.messages import Log
from ...engine.core.tile_runner import checkpoint
from ...layers.read.sources import Location
from ...layers.write.all_or_nothing import Publication
from ...layers.write.destination import Destination
from ...layers.write.draft_files import Target
from ...layers.write.output_layer import OutputLayer
from ...reports.common.colour_scale import Scale
from ...reports.common.scales import Scales
from .destinations import file_destination, read_destinations, refuse_unsaved
from .inputs import Inputs


class Drafts:
    """Where each output of one run is bound for, and the draft that it is written in meanwhile.

    Outputs are known here by their parameters' names.
    """

    def __init__(self, inputs: Inputs, log: Log) -> None:
        self._inputs = inputs
        self._log = log
        self._layers: dict[str, OutputLayer] = {}
        self._files: dict[str, Path] = {}
        self.destinations = read_destinations(inputs)
        """Temporary layers have none."""
        self.publication = Publication(self.destinations.values(), inputs.context, log)
        """What puts the drafts in their places. A recipe's step is given that of its caller."""

    def claim(self, unsaved: Sequence[tuple[str, Location]]) -> None:
        """Locks every file before any work, so that one that cannot be had is reported at once."""
        for name, destination in self.destinations.items():
            refuse_unsaved(self._inputs.label_of(name), destination, unsaved)
            if destination.is_file:
                self._target(name)

    def new_draft(self, name: str) -> Path:
        """A new file for an output to be written in."""
        return self._target(name).new_draft()

    def file_draft(self, name: str) -> Path:
        """The draft of an output that is not a layer. It is the same at each call."""
        if name not in self._files:
            self._files[name] = self.new_draft(name)
        return self._files[name]

    def add_layer(self, name: str, layer: OutputLayer) -> None:
        """Takes charge of a layer that has just been opened."""
        self._layers[name] = layer
        self.publication.layers.append(layer)

    def final_path(self, name: str) -> Path:
        """Where a file will be. A temporary one is the same at each call."""
        if name not in self.destinations:
            self.destinations[name] = file_destination(self._inputs, name)
        return Path(self.destinations[name].store)

    def final_uri(self, name: str) -> str:
        """What will open a layer or a file, once the run has succeeded."""
        return self._layers[name].final_uri if name in self._layers else str(self.final_path(name))

    def layer_uris(self) -> dict[str, str]:
        """What opens each layer's draft, for a later step of the same recipe."""
        return {name: layer.draft_uri for name, layer in self._layers.items()}

    def spare(self, name: str) -> None:
        """Has a written layer take its place even if the run fails."""
        layer = self._layers.get(name)
        if layer and layer.draft:
            layer.check_and_store(self._log)
            self.publication.spared.append(layer.draft)

    def choose_scales(self, scales: Scales) -> list[Scale]:
        """Gives each layer that is coloured by a grade or a code its scale. Returns them all."""
        for layer in self._layers.values():
            layer.choose_scale(scales)
        return list(dict.fromkeys(layer.scale for layer in self._layers.values() if layer.scale))

    def finish(self, history: list[str]) -> dict[str, str]:
        """Checks each layer, and gives it its style and history. Returns what opens each output."""
        for layer in self._layers.values():
            checkpoint()
            layer.history = history
            in_memory = self._inputs.context.temporaryLayerStore().mapLayer(layer.draft_uri)
            if isinstance(in_memory, QgsVectorLayer):
                layer.apply_style_and_history(in_memory)
            else:
                layer.check_and_store(self._log)
        files = [name for name, draft in self._files.items() if draft.exists()]
        return {name: self.final_uri(name) for name in (*files, *self._layers)}

    def _target(self, name: str) -> Target:
        path = Destination(str(self.final_path(name))).path
        return self.publication.claim(path, self._inputs.label_of(name))
