"""One run of one algorithm: its inputs, log, progress and outputs."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from itertools import compress
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterMatrix,
)

from ..engine.arrays import Columns, Flags
from ..engine.errors import InputError
from ..engine.messages import Log, Message, listing
from ..engine.tiles import Job, map_tiles, tile_size
from ..formats.table import Table
from ..layers import history
from ..layers.blocks import BlockLayer, Tile
from ..layers.frames import Frame, crs_name
from ..layers.sources import Source
from ..layers.styles import Legend, OneBench
from ..layers.tables import read_table
from .inputs import Inputs
from .outputs import Outputs

Finish = Callable[[Tile, Columns], tuple[Columns, Flags | None]]
"""From a tile and its job's results to the new fields, and the rows to keep if not all."""


class Run(Inputs):
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
        sources: dict[str, Source],
    ) -> None:
        super().__init__(algorithm, parameters, context)
        self.feedback, self.sources = feedback, sources
        self.log = Log(self._show)
        self.outputs = Outputs(self, sources.values(), self.log)
        for source in sources.values():
            if source.restriction:
                self.log.about(source.name).warn(
                    "Only part of the layer is used: {restriction}.", restriction=source.restriction
                )

    def source(self, name: str) -> Source:
        if name not in self.sources:
            raise InputError("'{label}' needs a layer.", label=self.label(name))
        return self.sources[name]

    def table(self, name: str) -> Table:
        return read_table(self.source(name), self.log)

    def frame(self, crs: QgsCoordinateReferenceSystem) -> Frame:
        return Frame(crs, self.context.transformContext())

    def progress(self, share: float) -> None:
        self.feedback.setProgress(100 * min(share, 1.0))

    def suffixed(self, layer: BlockLayer, names: Sequence[str]) -> dict[str, str]:
        """The output's name for each result. None may be in the layer already."""
        suffix = (self.text("SUFFIX") or "").strip().lstrip("_")
        named = {name: f"{name}_{suffix}" if suffix else name for name in names}
        present = {name.casefold() for name in layer.fields.names()}
        if taken := [name for name in named.values() if name.casefold() in present]:
            raise InputError(
                "{layer}: It already has {names}, and nothing is overwritten. Give a new suffix "
                "for the results, under the advanced parameters.",
                layer=layer.name,
                names=listing(taken, 3),
            )
        return named

    def map_blocks(
        self,
        layer: BlockLayer,
        job: Job,
        finish: Finish,
        new: Mapping[str, type],
        shown: str,
        *,
        also: Sequence[str] = (),
        domain: str | None = None,
    ) -> None:
        """Streams blocks through a job into OUTPUT, with the `new` fields, coloured by `shown`."""
        rows, threads = layer.source.rows, max(self.context.maximumThreads(), 0)
        expected, legend, done = rows.featureCount(), Legend(shown), 0
        tiles = layer.tiles(tile_size(expected, threads, most=4096), also, domain)
        with (
            self.outputs.open(
                "OUTPUT",
                new,
                rows.wkbType(),
                layer.source.crs,
                OneBench(legend),
                layer.fields.toList(),
            ) as writer,
            closing(tiles),
            closing(map_tiles(job, ((tile, tile.blocks) for tile in tiles), threads)) as results,
        ):
            for tile, result in results:
                columns, keep = finish(tile, result)
                features, attributes, bench = tile.features, tile.attributes, tile.bench
                if keep is not None:
                    features, attributes = (
                        list(compress(features, keep)),
                        list(compress(attributes, keep)),
                    )
                    columns, bench = {name: v[keep] for name, v in columns.items()}, bench[keep]
                writer.extend(features, attributes, columns)
                legend.add(columns[shown], bench)
                done += len(tile.features)
                self.progress(0.05 + 0.9 * done / max(expected, done))

    def finish(self) -> dict[str, str]:
        """Stores the history: that of the inputs, then this run's."""
        settings: dict[str, object] = {}
        for definition in self.algorithm.parameterDefinitions():
            name = definition.name()
            if definition.isDestination() or (value := self.value(name)) is None:
                continue
            if name in self.sources:
                value = self.sources[name].uri
            elif isinstance(definition, QgsProcessingParameterMatrix):
                value = self.cells(name)
            elif isinstance(value, QgsCoordinateReferenceSystem):
                value = value.authid() or value.toWkt()
            settings[name] = value
        inputs: dict[str, object] = {
            name: {"name": s.name, "source": s.uri, "crs": crs_name(s.crs), "filter": s.restriction}
            for name, s in self.sources.items()
        }
        earlier = dict.fromkeys(step for source in self.sources.values() for step in source.history)
        own = history.entry(self.algorithm.id(), settings, inputs, self.log)
        destinations = self.outputs.finish([*earlier, own])
        self.progress(1)
        return destinations

    def _show(self, message: Message, warning: bool) -> None:
        (self.feedback.pushWarning if warning else self.feedback.pushInfo)(str(message))
