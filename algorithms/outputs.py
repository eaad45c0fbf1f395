"""An algorithm's outputs, from their drafts to their style and history. All are kept, or none."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingUtils,
    QgsProperty,
    QgsVectorLayer,
)

from ..engine.arrays import Columns
from ..engine.errors import InputError, OreKrigeError, OutputError
from ..engine.messages import Log, listing, tr
from ..engine.tiles import abandonable, checkpoint
from ..layers.batches import batch_slices
from ..layers.drafts import Target, publish
from ..layers.exceptions import QgsProcessingException
from ..layers.history import write_history
from ..layers.sinks import GeoPackageSink, Sink, SinkError
from ..layers.sources import Location, Source
from ..layers.stores import Destination, is_cut_short, open_stored, save_style, whole_rows
from ..layers.styles import OneBench, Style
from ..layers.writing import Writer, for_geopackage, kinds_of, make_fields, unwritten
from .inputs import Inputs


@dataclass
class _Output:
    """A layer that has been opened for writing."""

    writer: Writer
    written: str
    """What opens it until the run has succeeded."""
    result: str
    """What opens it after."""
    draft: Path | None
    style: Style | None
    bulk: bool


class Outputs:
    def __init__(self, inputs: Inputs, sources: Iterable[Source], log: Log) -> None:
        self._inputs, self._log = inputs, log
        self._open: dict[str, _Output] = {}
        self._paths: dict[str, Path] = {}
        self._file_drafts: dict[str, Path] = {}
        self._history: list[str] = []
        self._destinations: dict[str, Destination] = {}
        # A run shares these three with its steps.
        self._family = [self]
        self._targets: dict[Path, Target] = {}
        self._spared: list[Path] = []
        taken = [(source.name, source.location) for source in sources if source.location]
        taken += [
            (inputs.label(d.name()), Location(path))
            for d in inputs.algorithm.parameterDefinitions()
            if isinstance(d, QgsProcessingParameterFile) and (path := inputs.text(d.name()))
        ]
        for definition in inputs.algorithm.destinationParameterDefinitions():
            name = definition.name()
            if not (destination := self._destination(name)):
                continue
            if "|layer" in destination.store:
                raise InputError(
                    "'{output}' cannot name a table with '|'. Give a file, or for a table in one: "
                    "{form}",
                    output=inputs.label(name),
                    form="ogr:dbname='model.gpkg' table=\"blocks\" (geom)",
                )
            for title, other in taken:
                if destination.overlaps(other):
                    raise InputError(
                        "'{output}' would overwrite '{other}', in {path}. Choose another file, or "
                        "another table in it.",
                        output=inputs.label(name),
                        other=title,
                        path=destination.store,
                    )
            taken.append((inputs.label(name), destination.location))
            self._destinations[name] = destination

    def wanted(self, name: str) -> bool:
        """False for an optional output that was skipped, or left blank as batch mode leaves it."""
        given = self._inputs.parameters.get(name)
        if isinstance(given, QgsProcessingOutputLayerDefinition):
            given = given.sink
        if isinstance(given, QgsProperty):
            given = given.value(self._inputs.context.expressionContext())[0]
        return bool(given and str(given).strip()) and self._inputs.value(name) is not None

    def call(self, name: str, title: str) -> None:
        """Before it is opened. The layer that an output loads as is named by its label."""
        self._inputs.algorithm.parameterDefinition(name).setDescription(title)

    def check_width(self, name: str, fields: Sequence[str], spare: int) -> None:
        """Before any work. The last `spare` fields are realisations, which one can do without."""
        destination = self._destinations.get(name)
        suffix = destination.suffix if destination else ""
        limit = 255 if suffix == ".shp" else 1999 if suffix else 1599 if destination else 32_000
        if len(fields) > limit:
            raise InputError(
                "'{output}' would have {count:,} fields, and its format takes {limit:,}. Keep at "
                "most {most:,} realisations, or none: the risk report does not need them.",
                output=self._inputs.label(name),
                count=len(fields),
                limit=limit,
                most=max(limit - len(fields) + spare, 0),
            )
        if suffix == ".shp" and spare and len(fields[-1]) > 10:
            raise InputError(
                "A shapefile would cut the realisations' names, such as '{name}', to 10 "
                "characters. Write a GeoPackage.",
                name=fields[-1],
            )

    @contextmanager
    def open(
        self,
        name: str,
        new: Mapping[str, type],
        geometry: Qgis.WkbType = Qgis.WkbType.NoGeometry,
        crs: QgsCoordinateReferenceSystem | None = None,
        style: Style | None = None,
        kept: Iterable[QgsField] = (),
    ) -> Iterator[Writer]:
        """A layer to write rows to. One that is bound for a file is written in a draft."""
        checkpoint()
        title, destination = self._inputs.label(name), self._destinations.get(name)
        fields = make_fields(new, kept)
        suffix = destination.suffix if destination else ""
        if suffix == ".shp" and geometry == Qgis.WkbType.NoGeometry:
            raise InputError(
                "'{output}' is a table with no geometry, which a shapefile cannot hold. Write a "
                "GeoPackage or a CSV file.",
                output=title,
            )
        if suffix == ".shp" and (long := [name for name in fields.names() if len(name) > 10]):
            self._log.warn(
                "A shapefile cuts field names to 10 characters, which changes: {names}. A "
                "GeoPackage keeps them.",
                names=listing(long),
            )
        if packaged := suffix == ".gpkg":
            fields = for_geopackage(fields, geometry)
        # A spatial index would make each bench's drawing go through the blocks of all the others.
        benched = packaged and isinstance(style, OneBench)
        bulk = packaged and GeoPackageSink.takes(fields, geometry)
        options = list(GeoPackageSink.OPTIONS) if bulk or benched else []
        draft = self._claim(name).new_draft() if destination and destination.is_file else None
        sink, written = self._sink(name, draft, fields, geometry, crs, options)
        writer = Writer(title, sink, fields, new, suffix)
        result = written
        if destination and draft:
            files = [other.path for other in self._family[0]._destinations.values()]
            result = destination.result(shared=files.count(destination.path) > 1)
        self._open[name] = output = _Output(writer, written, result, draft, style, bulk)
        if bulk:
            writer.close()
            try:
                filler = GeoPackageSink(str(draft), fields, geometry, benched)
            except SinkError as error:
                raise writer.failure(str(error)) from None
            writer = output.writer = Writer(title, filler, fields, new, suffix)
        yield writer
        writer.close()
        if writer.marked:
            self._log.about(writer.title).info(
                "In {count:,} cells, text that a spreadsheet would run as a formula starts with an "
                "apostrophe.",
                count=writer.marked,
            )

    def write(
        self,
        name: str,
        columns: Columns,
        geometries: Sequence[bytes] | None = None,
        geometry: Qgis.WkbType = Qgis.WkbType.NoGeometry,
        crs: QgsCoordinateReferenceSystem | None = None,
        style: Style | None = None,
    ) -> None:
        """A whole layer or table at once."""
        with self.open(name, kinds_of(columns), geometry, crs, style) as writer:
            for some in batch_slices(len(next(iter(columns.values())))):
                batch = {field: values[some] for field, values in columns.items()}
                writer.write(batch, geometries[some] if geometries else None)

    def offer(self, name: str, table: Callable[[], Columns]) -> None:
        """An optional table, which is made only if it is wanted."""
        if self.wanted(name):
            self.write(name, table())

    def write_page(self, page: str, name: str = "REPORT") -> None:
        self.write_file(name, [page.encode(errors="replace")])

    def write_file(self, name: str, parts: Iterable[bytes]) -> None:
        """The parts are made on another thread, so they may not use QGIS."""
        with self.file(name) as path, path.open("wb") as file:
            file.writelines(iter(partial(abandonable(next), iter(parts), None), None))

    @contextmanager
    def file(self, name: str, path: Path | None = None) -> Iterator[Path]:
        """Where to write the draft of a file, or of one of several that are named after it."""
        if name not in self._file_drafts:
            self._file_drafts[name] = self._claim(name).new_draft()
        draft = self._file_drafts[name]
        try:
            yield draft.with_name(path.name) if path else draft
        except OSError as error:
            raise unwritten(self._inputs.label(name), error.strerror or error) from None

    def path(self, name: str) -> Path:
        """Of a file or a folder. A temporary one is the same each time."""
        given = self._inputs
        if name not in self._paths:
            found = given.algorithm.parameterAsFileOutput(given.only(name), name, given.context)
            if not found:
                raise OutputError("'{output}' needs a destination.", output=given.label(name))
            self._paths[name] = Path(found)
        return self._paths[name]

    def with_suffix(self, name: str, suffix: str) -> Path:
        """Gives a file another extension. The user did not choose that file, so it must be new."""
        path = self._paths[name] = self.path(name).with_suffix(suffix)
        self._destinations[name] = Destination(str(path))
        if path.exists():
            raise InputError(
                "This format writes {path}, which exists. Choose that file to replace it.",
                path=path,
            )
        return path

    def destination(self, name: str) -> str:
        """What will open a layer or a file, once the run has succeeded."""
        return self._open[name].result if name in self._open else str(self.path(name))

    def as_published(self, source: Source) -> Source:
        """A draft that a step reads, under the name that it will have, for that step's history."""
        for output in self._layers():
            if output.draft and source.location and Path(source.location.store) == output.draft:
                return replace(source, uri=output.result)
        return source

    def adopt(self, step: Outputs) -> None:
        """A step's outputs take their places with this run's, or not at all."""
        step._family, step._targets, step._spared = self._family, self._targets, self._spared
        self._family.append(step)

    def spare(self, name: str) -> None:
        """Keeps a written output even though the run is about to fail."""
        if name in self._open and (draft := self._open[name].draft):
            self._store(self._open[name])
            self._spared.append(draft)

    def claim(self) -> None:
        """Before any work, so that a file that cannot be had is told at once."""
        for name, destination in self._destinations.items():
            if destination.is_file:
                self._claim(name)

    def publish(self) -> None:
        """The run has succeeded, so every output takes its place."""
        self._close_drafts()
        publish(self._targets.values())
        results = {output.written: output.result for output in self._layers()}
        context = self._inputs.context
        loading = context.layersToLoadOnCompletion()
        renamed: Any = {results.get(key, key): details for key, details in loading.items()}
        context.setLayersToLoadOnCompletion(renamed)

    def abandon(self) -> None:
        """The run has failed. Only what was spared takes its place."""
        context = self._inputs.context
        loading: Any = context.layersToLoadOnCompletion()
        for output in self._layers():
            output.writer.close(check=False)
            loading.pop(output.written, None)
            context.temporaryLayerStore().removeMapLayer(output.written)
        context.setLayersToLoadOnCompletion(loading)
        self._close_drafts(failed=True)
        for outputs in self._family:
            for name, destination in outputs._destinations.items():
                if name in outputs._open and not destination.is_file:
                    self._log.warn(
                        "The unfinished output in {path} could not be removed. Do not use it.",
                        path=destination.store,
                    )
            outputs._open = {}
        try:
            publish(self._targets.values(), self._spared)
        except OreKrigeError as error:
            self._log.add(error.message, True)

    def close(self) -> None:
        """Removes what is left of the drafts, and lets other runs have the files."""
        while self._targets:
            self._targets.popitem()[1].release()

    def finish(self, history: list[str]) -> dict[str, str]:
        """Checks that each output holds what was written, and stores its history and style."""
        self._history = history
        for output in self._open.values():
            checkpoint()
            layer = self._inputs.context.temporaryLayerStore().mapLayer(output.written)
            if isinstance(layer, QgsVectorLayer):
                self._dress(layer, output)
            else:
                self._store(output)
        files = {n: str(self.path(n)) for n, draft in self._file_drafts.items() if draft.exists()}
        return {**files, **{name: output.result for name, output in self._open.items()}}

    def drafted(self) -> dict[str, str]:
        """What opens each layer for a later step of the same run."""
        return {name: output.written for name, output in self._open.items()}

    def dress(self, context: QgsProcessingContext) -> None:
        """Processing opens a result without its stored style, so it is applied again."""
        for outputs in self._family:
            for output in outputs._open.values():
                if context.willLoadLayerOnCompletion(output.result):
                    hint = QgsProcessingUtils.LayerHint.Vector
                    layer = QgsProcessingUtils.mapLayerFromString(
                        output.result, context, True, hint
                    )
                    if isinstance(layer, QgsVectorLayer):
                        outputs._dress(layer, output)

    def _layers(self) -> list[_Output]:
        return [output for outputs in self._family for output in outputs._open.values()]

    def _destination(self, name: str) -> Destination | None:
        if not self.wanted(name):
            return None
        definition = self._inputs.algorithm.parameterDefinition(name)
        if isinstance(definition, QgsProcessingParameterFileDestination):
            return Destination(str(self.path(name)))
        default_suffix = self._inputs.context.preferredVectorFormat()
        destination = Destination.of_layer(self._inputs.text(name) or "", default_suffix)
        options = getattr(self._inputs.parameters[name], "createOptions", {})
        if destination and destination.suffix == ".gpkg" and not destination.table:
            return replace(destination, table=options.get("layerName") or None)
        return destination

    def _claim(self, name: str) -> Target:
        path = (self._destinations.get(name) or Destination(str(self.path(name)))).path
        if path not in self._targets:
            self._targets[path] = Target(path, self._inputs.label(name))
            self._targets[path].claim()
        return self._targets[path]

    def _sink(
        self,
        name: str,
        draft: Path | None,
        fields: QgsFields,
        geometry: Qgis.WkbType,
        crs: QgsCoordinateReferenceSystem | None,
        options: list[str],
    ) -> tuple[Sink, str]:
        """Processing's own sink, and what opens the layer that it writes."""
        given = self._inputs
        parameters = given.only(name)
        try:
            if draft:
                parameters[name] = self._destinations[name].in_draft(draft, parameters[name])
            sink, written = given.algorithm.parameterAsSink(
                parameters,
                name,
                given.context,
                fields,
                geometry,
                crs or QgsCoordinateReferenceSystem(),
                QgsFeatureSink.SinkFlag.RegeneratePrimaryKey,
                {},
                [],
                options,
            )
        except (QgsProcessingException, OSError) as error:
            raise unwritten(given.label(name), error) from None
        if sink is None:
            raise OutputError("'{output}' needs a destination.", output=given.label(name))
        return Sink(sink), written

    def _close_drafts(self, *, failed: bool = False) -> None:
        """Those that later steps read. Windows neither renames nor removes an open file."""
        store = self._inputs.context.temporaryLayerStore()
        drafts = {output.draft for output in self._layers() if output.draft}
        if drafts and (failed or len(self._family) > 1):
            gc.collect()  # their readers may be held only by a cycle
        for key, layer in store.mapLayers().items():
            if Path(layer.source().partition("|")[0]) in drafts:
                layer.dataProvider().reloadData()  # or QGIS's pool keeps it open a while
                store.removeMapLayer(key)

    def _dress(self, layer: QgsVectorLayer, output: _Output) -> None:
        write_history(layer, self._history)
        if output.style and layer.isSpatial():
            output.style(layer)

    def _store(self, output: _Output) -> None:
        layer, writer = open_stored(output.written), output.writer
        # A full disk may show only when the file is closed, and then QGIS raises nothing.
        found = whole_rows(layer)
        if found not in (writer.count, -1):
            raise writer.failure(
                tr("it holds {found:,} of {count:,} rows", found=found, count=writer.count)
            )
        if not layer.isValid():
            return
        self._dress(layer, output)
        if (
            layer.storageType() == "GPKG"
        ):  # a read-only connection fails once the style's has written
            layer.dataProvider().enterUpdateMode()
        indexable = layer.providerType() != "ogr" or layer.storageType() in ("GPKG", "SQLite")
        if isinstance(output.style, OneBench) and indexable and not output.bulk:
            layer.dataProvider().createAttributeIndex(layer.fields().lookupField("bench"))
        message, saved = layer.saveDefaultMetadata()
        problem = "" if saved else message
        if output.style and layer.isSpatial():
            problem = save_style(layer) or problem
        if output.draft and is_cut_short(output.draft):
            raise writer.failure(tr("its style or history is cut short"))
        if problem and layer.storageType() == "GPKG":
            raise writer.failure(problem)
        if problem:
            self._log.about(writer.title).warn(
                "Its style or history was not stored: {reason}", reason=problem
            )
