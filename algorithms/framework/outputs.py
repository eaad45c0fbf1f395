"""What an algorithm writes its outputs through."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsVectorLayer,
)

from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError, OutputError
from ...engine.core.messages import Log
from ...engine.core.tile_runner import abandonable, checkpoint
from ...layers.exceptions import QgsProcessingException
from ...layers.read.batches import batch_slices
from ...layers.read.sources import Location, Source
from ...layers.styles import OneBench, Style
from ...layers.write.all_or_nothing import Publication
from ...layers.write.destination import Destination
from ...layers.write.draft_files import Target
from ...layers.write.failures import unwritten, writing
from ...layers.write.format_limits import check_realisations_fit, fitted_fields
from ...layers.write.geopackage_sink import BulkSink, suits_bulk
from ...layers.write.new_fields import kinds_of, make_fields
from ...layers.write.output_layer import OutputLayer
from ...layers.write.qgis_sink import FeatureSink
from ...layers.write.row_writer import RowWriter
from .destinations import file_destination, is_wanted, read_destinations, refuse_unsaved
from .inputs import Inputs
from .output_kinds import Output
from .usual_parameters import REPORT


class Outputs:
    """One algorithm's layers and files. They are drafts until its `publication` is published."""

    def __init__(self, inputs: Inputs, sources: Iterable[Source], log: Log) -> None:
        self._inputs = inputs
        self._log = log
        self._destinations = read_destinations(inputs, sources)
        self._layers: dict[str, OutputLayer] = {}
        self._file_drafts: dict[str, Path] = {}
        self.publication = Publication(self._destinations.values(), inputs.context, log)
        """A step is given that of the run that it is part of."""

    def wanted(self, output: Output) -> bool:
        """Whether an optional output is asked for."""
        return is_wanted(self._inputs, output.name)

    def call(self, output: Output, title: str) -> None:
        """Names the layer that an output loads as. Do so before it is opened."""
        self._inputs.algorithm.parameterDefinition(output.name).setDescription(title)

    def check_width(self, output: Output, fields: Sequence[str], spare: int) -> None:
        """Refuses more fields than the format takes. The last `spare` of them are realisations."""
        destination = self._destinations.get(output.name)
        check_realisations_fit(self._inputs.label(output), destination, fields, spare)

    @contextmanager
    def open(
        self,
        output: Output,
        new: Mapping[str, type],
        geometry: Qgis.WkbType = Qgis.WkbType.NoGeometry,
        crs: QgsCoordinateReferenceSystem | None = None,
        style: Style | None = None,
        kept: Iterable[QgsField] = (),
    ) -> Iterator[RowWriter]:
        """A layer to write rows to, with the `kept` fields of an input and then the `new`."""
        checkpoint()
        title = self._inputs.label(output)
        destination = self._destinations.get(output.name)
        suffix = destination.suffix if destination else ""
        fields = fitted_fields(title, make_fields(new, kept), geometry, suffix, self._log)
        is_bulk = suffix == ".gpkg" and suits_bulk(fields, geometry)
        # A spatial index would make each bench's drawing go through the blocks of all the others.
        by_bench = suffix == ".gpkg" and isinstance(style, OneBench)
        options = ["SPATIAL_INDEX=NO"] if is_bulk or by_bench else []
        draft = (
            self._target(output.name).new_draft() if destination and destination.is_file else None
        )
        sink, draft_uri = self._create_layer(output.name, draft, fields, geometry, crs, options)
        final_uri = self.publication.final_uri(destination) if destination and draft else draft_uri
        rows = RowWriter(title, sink, fields, new, suffix)
        self._layers[output.name] = OutputLayer(
            rows, destination, draft, draft_uri, final_uri, style
        )
        self.publication.layers.append(self._layers[output.name])
        if is_bulk and draft:
            with writing(title):
                sink.finish()
                rows.sink = BulkSink(draft, fields, geometry, by_bench)
        yield rows
        with writing(title):
            rows.sink.finish()
        if rows.escaped:
            self._log.about(title).info(
                "In {count:,} cells, text that a spreadsheet would run as a formula starts with an "
                "apostrophe.",
                count=rows.escaped,
            )

    def write(
        self,
        output: Output,
        columns: Columns,
        geometries: Sequence[bytes] | None = None,
        geometry: Qgis.WkbType = Qgis.WkbType.NoGeometry,
        crs: QgsCoordinateReferenceSystem | None = None,
        style: Style | None = None,
    ) -> None:
        """Writes a whole layer or table at once."""
        count = len(next(iter(columns.values())))
        with self.open(output, kinds_of(columns), geometry, crs, style) as rows:
            for some in batch_slices(count):
                batch = {field: values[some] for field, values in columns.items()}
                rows.write(batch, geometries[some] if geometries else None)

    def offer(self, output: Output, table: Callable[[], Columns]) -> None:
        """Writes an optional table, which is made only if it is wanted."""
        if self.wanted(output):
            self.write(output, table())

    def write_page(self, page: str, output: Output = REPORT) -> None:
        """Writes a page of HTML."""
        self.write_file(output, [page.encode(errors="replace")])

    def write_file(self, output: Output, parts: Iterable[bytes]) -> None:
        """Writes a file. Its parts are made on another thread, so they may not use QGIS."""
        next_part = partial(abandonable(next), iter(parts), None)
        with self.file(output) as path, path.open("wb") as file:
            file.writelines(iter(next_part, None))

    @contextmanager
    def file(self, output: Output, path: Path | None = None) -> Iterator[Path]:
        """Where to write the draft of a file, or of the `path` of one that is named after it."""
        if output.name not in self._file_drafts:
            self._file_drafts[output.name] = self._target(output.name).new_draft()
        draft = self._file_drafts[output.name]
        with writing(self._inputs.label(output)):
            yield draft.with_name(path.name) if path else draft

    def path(self, output: Output) -> Path:
        """Where a file will be. A temporary one is the same each time."""
        return self._path(output.name)

    def with_suffix(self, output: Output, suffix: str) -> Path:
        """Gives a file another extension. The user did not choose that file, so it must be new."""
        path = self.path(output).with_suffix(suffix)
        if path.exists():
            raise InputError(
                "This format writes {path}, which exists. Choose that file to replace it.",
                path=path,
            )
        self._destinations[output.name] = Destination(str(path))
        return path

    def destination(self, output: Output) -> str:
        """What will open a layer or a file, once the run has succeeded."""
        return self._destination(output.name)

    def spare(self, output: Output) -> None:
        """Keeps a written layer even though the run is about to fail."""
        layer = self._layers.get(output.name)
        if layer and layer.draft:
            layer.check_and_store(self._log)
            self.publication.spared.append(layer.draft)

    def claim(self, unsaved: Sequence[tuple[str, Location]]) -> None:
        """Takes every file before any work, so that one that cannot be had is told at once."""
        for name, destination in self._destinations.items():
            refuse_unsaved(self._inputs.label_of(name), destination, unsaved)
            if destination.is_file:
                self._target(name)

    def finish(self, history: list[str]) -> dict[str, str]:
        """Checks each layer, and gives it its style and history. Returns the run's results."""
        for layer in self._layers.values():
            checkpoint()
            layer.history = history
            in_memory = self._inputs.context.temporaryLayerStore().mapLayer(layer.draft_uri)
            if isinstance(in_memory, QgsVectorLayer):
                layer.apply_style_and_history(in_memory)
            else:
                layer.check_and_store(self._log)
        files = [name for name, draft in self._file_drafts.items() if draft.exists()]
        return {name: self._destination(name) for name in (*files, *self._layers)}

    def drafted(self) -> dict[str, str]:
        """What opens each layer for a later step of the same run."""
        return {name: layer.draft_uri for name, layer in self._layers.items()}

    def _path(self, name: str) -> Path:
        if name not in self._destinations:
            self._destinations[name] = file_destination(self._inputs, name)
        return Path(self._destinations[name].store)

    def _destination(self, name: str) -> str:
        return self._layers[name].final_uri if name in self._layers else str(self._path(name))

    def _target(self, name: str) -> Target:
        path = Destination(str(self._path(name))).path
        return self.publication.claim(path, self._inputs.label_of(name))

    def _create_layer(
        self,
        name: str,
        draft: Path | None,
        fields: QgsFields,
        geometry: Qgis.WkbType,
        crs: QgsCoordinateReferenceSystem | None,
        options: list[str],
    ) -> tuple[FeatureSink, str]:
        """Has Processing make an empty layer. Returns its sink, and what opens it."""
        inputs = self._inputs
        parameters = inputs.only(name)
        try:
            if draft:
                parameters[name] = self._destinations[name].in_draft(draft, parameters[name])
            sink, uri = inputs.algorithm.parameterAsSink(
                parameters,
                name,
                inputs.context,
                fields,
                geometry,
                crs or QgsCoordinateReferenceSystem(),
                QgsFeatureSink.SinkFlag.RegeneratePrimaryKey,
                {},
                [],
                options,
            )
        except (QgsProcessingException, OSError) as error:
            raise unwritten(inputs.label_of(name), error) from None
        if sink is None:
            raise OutputError("'{output}' needs a destination.", output=inputs.label_of(name))
        return FeatureSink(sink), uri
