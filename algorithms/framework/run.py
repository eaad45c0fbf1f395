"""One run of one algorithm: its inputs, log, progress and outputs."""

from __future__ import annotations

from collections.abc import Callable, Generator, Mapping, Sequence
from contextlib import closing
from operator import attrgetter
from threading import get_ident
from typing import Any, NamedTuple

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingUtils,
)

from ...engine import internal
from ...engine.blocks.grid import Blocks
from ...engine.blocks.jobs import Job
from ...engine.core.arrays import Columns, Floats
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, Message, listing
from ...engine.core.tile_runner import checkpoint, map_tiles, tile_size
from ...formats.tables.table import Table
from ...layers.coordinate_systems import Frame, refuse_stretched
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.read.field_meanings import as_record
from ...layers.read.sources import Source
from ...layers.read.tables import read_table
from ...layers.styles import Categories, Legend, OneBench
from ...layers.write.domain_mark import DomainMark
from ...layers.write.new_fields import Change, as_real, kinds_of
from ...reports.common.provenance import Provenance
from ...study.field_roles import FieldRole, Meaning, meaning_by_name
from ...study.history import FIELDS, LIMITS
from .captured_layers import capture
from .input_kinds import Field, Fields, Layer
from .inputs import Inputs
from .outputs import Outputs
from .run_history import provenance_of, step_of
from .usual_parameters import BLOCKS, CRS, OUTPUT, SUFFIX

Finish = Callable[[Tile, Columns], Change]
"""From a tile and its job's results to what is written."""


class Whole(NamedTuple):
    blocks: Blocks
    parents: Blocks
    volume: Floats
    """Of each row's share, in m³, whatever its fraction."""
    numbers: dict[str, Floats]


class Run(Inputs):
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
        sources: dict[str, Source],
    ) -> None:
        super().__init__(algorithm, parameters, context, sources)
        self.feedback = feedback
        self.log, self._thread = Log(self._show), get_ident()
        self.facts: dict[str, object] = {}
        """What this run leaves in its outputs' history for a later page to state, as JSON."""
        self.meanings: dict[str, Meaning] = {}
        """What the fields that this run writes are. `suffixed` fills it from their plain names."""
        self.outputs = Outputs(self, sources.values(), self.log)
        for source in sources.values():
            if source.restriction:
                self.log.about(source.name).warn(
                    "Only part of the layer is used: {restriction}.", restriction=source.restriction
                )

    def made(self, destination: str) -> Source:
        """A layer that a step of this run wrote."""
        return capture(destination, destination, self.context, False)

    def fields(self, *parameters: Field | Fields) -> list[str]:
        """The names that are chosen in these parameters, in order and with no repeats."""
        names: list[str] = []
        for parameter in parameters:
            chosen = parameter.read(self) or []
            names += [chosen] if isinstance(chosen, str) else chosen
        return list(dict.fromkeys(names))

    def table(self, parameter: Layer) -> Table:
        """Points that no blocks or other CRS will take in must be in one that keeps distances."""
        source = self[parameter]
        table = read_table(source, self.log)
        has_other_frame = BLOCKS in self or CRS in self
        if table.points is not None and not has_other_frame:
            with about(source.name):
                refuse_stretched(source.crs, table.points)
        return table

    def frame(self, crs: QgsCoordinateReferenceSystem) -> Frame:
        return Frame(crs, self.context.transformContext())

    def spool(self) -> closing[internal.BlockSpool]:
        """In Processing's temporary folder."""
        return closing(internal.BlockSpool(QgsProcessingUtils.tempFolder(self.context)))

    def progress(self, share: float) -> None:
        self.feedback.setProgress(max(100 * min(share, 1.0), self.feedback.progress()))

    def with_suffix(self, name: str) -> str:
        suffix = (self.get(SUFFIX) or "").strip().lstrip("_")
        return f"{name}_{suffix}" if suffix else name

    def suffixed(self, source: Source, names: Sequence[str]) -> dict[str, str]:
        """The output's name for each result. None may be in the layer already."""
        named = {name: self.with_suffix(name) for name in names}
        present = {name.casefold() for name in source.rows.fields().names()}
        if taken := [name for name in named.values() if name.casefold() in present]:
            raise InputError(
                "{layer}: It already has {names}, and nothing is overwritten. Give a new suffix "
                "for the results, under the advanced parameters.",
                layer=source.name,
                names=listing(taken, 3),
            )
        self.meanings.update({new: meaning_by_name(name) for name, new in named.items()})
        return named

    @property
    def threads(self) -> int:
        return max(int(self.context.maximumThreads()), 0)

    def tiles(
        self,
        layer: BlockLayer,
        also: Sequence[str] = (),
        domain: str | None = None,
        *,
        most: int = 4096,
        since: float = 0.05,
        until: float = 0.95,
    ) -> Generator[Tile]:
        """Reads a block layer, with progress from `since` to `until`."""
        expected = layer.source.rows.featureCount()
        with closing(
            layer.tiles(min(tile_size(expected, self.threads, most), most), also, domain)
        ) as tiles:
            for tile in tiles:
                yield tile
                self.progress(since + (until - since) * layer.count / max(expected, layer.count))

    def map_blocks(
        self,
        layer: BlockLayer,
        job: Job,
        finish: Finish,
        new: Mapping[str, type],
        shown: str,
        *,
        tiles: Generator[Tile] | None = None,
        support: Callable[[Tile], Blocks] = attrgetter("blocks"),
        reshaped: Sequence[str] = (),
    ) -> None:
        """Streams blocks through a job into OUTPUT, with the `new` fields, coloured by `shown`.

        `support` picks what the job gets of each tile. `reshaped` is the fields that change along
        with the footprints.
        """
        source, tiles = layer.source, tiles or self.tiles(layer)
        mark = DomainMark(layer, new, self.meanings)
        new = {**new, **mark.new_field}
        legend = Categories(shown) if new.get(shown) is str else Legend(shown)
        style, kept = OneBench(legend), layer.fields.toList()
        changed = {layer.fields.lookupField(name) for name in (*reshaped, *mark.rewritten)}
        kept = [as_real(field) if k in changed else field for k, field in enumerate(kept)]
        shape = Qgis.WkbType.PolygonZ if reshaped else source.rows.wkbType()
        with (
            self.outputs.open(OUTPUT, new, shape, source.crs, style, kept) as writer,
            closing(tiles),
            closing(
                map_tiles(
                    job, ((tile, support(tile)) for tile in tiles), self.threads, travels=True
                )
            ) as results,
        ):
            for tile, result in results:
                change = mark.onto(tile, finish(tile, result))
                writer.extend(tile.batch, change)
                legend.add(
                    change.columns[shown],
                    tile.bench if change.rows is None else tile.bench[change.rows],
                )
        self.meanings.update(mark.meanings())
        self.meanings.update({name: Meaning(FieldRole.LIMIT) for name in new if name in LIMITS})

    def all_blocks(
        self,
        layer: BlockLayer,
        numbers: Sequence[str] = (),
        domain: str | None = None,
        *,
        until: float = 0.3,
        near: Floats | None = None,
    ) -> Whole:
        """The whole layer at once, with these fields. A code like -99 is NaN.

        With points to be `near`, it is only the rows whose parents may hold one.
        """
        tiles = (
            (t, t.parents) for t in self.tiles(layer, numbers, domain, most=16384, until=until)
        )
        wanted: Callable[[Blocks], Any] = (
            (lambda _: slice(None)) if near is None else internal.Vicinity(near)
        )
        parts = [
            (
                tile.blocks[rows],
                tile.parents[rows],
                tile.share[rows],
                *(tile.table.measured(name)[rows] for name in numbers),
            )
            for tile, rows in map_tiles(wanted, tiles, self.threads)
        ]
        layer.refuse_doubled()
        blocks, parents, share, *columns = zip(*parts, strict=True)
        own, whole = layer.joined(blocks, parents)
        return Whole(
            own,
            whole,
            own.volume * layer.unit**3 * np.concatenate(share),
            dict(zip(numbers, map(np.concatenate, columns), strict=True)),
        )

    def extend_blocks(self, layer: BlockLayer, read: Blocks, columns: Columns) -> None:
        """Writes OUTPUT, from results for every block that an earlier reading gave."""

        def finish(tile: Tile, found: Columns) -> Change:
            rows = slice(tile.table.rows[0] - 1, tile.table.rows[-1])
            if not np.array_equal(tile.blocks.centre, read.centre[rows]):
                raise layer.changed()
            return Change({name: values[rows] for name, values in columns.items()})

        tiles = self.tiles(layer, since=0.75, until=0.9)
        self.map_blocks(
            layer, lambda _: {}, finish, kinds_of(columns), next(iter(columns)), tiles=tiles
        )

    def warn_doubled(self, layer: BlockLayer) -> None:
        if problem := layer.doubled():
            self.log.about(layer.name).add(problem, True)

    def history(self) -> list[str]:
        """That of the inputs."""
        return list(
            dict.fromkeys(step for source in self.sources.values() for step in source.history)
        )

    def provenance(self, source: Source) -> Provenance:
        """What a report says of where its figures come from. Ask for it after the last warning."""
        return provenance_of(source, self.log)

    def finish(self) -> dict[str, str]:
        """Stores the history: that of the inputs, then this run's."""
        if self.meanings:
            self.facts[FIELDS] = {name: as_record(what) for name, what in self.meanings.items()}
        own = step_of(self, self.sources, self.log, self.facts)
        destinations = self.outputs.finish([*self.history(), own])
        self.progress(1)
        return destinations

    def _show(self, message: Message, warning: bool) -> None:
        if get_ident() != self._thread:
            checkpoint()  # work that was abandoned may outlive the feedback
        (self.feedback.pushWarning if warning else self.feedback.pushInfo)(str(message))
