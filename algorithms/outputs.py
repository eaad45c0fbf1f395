"""An algorithm's output layers, from opening to their style and history. All are kept, or none."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeatureSink,
    QgsField,
    QgsProcessingContext,
    QgsProcessingParameterFile,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from ..engine.arrays import Columns
from ..engine.errors import InputError, OutputError
from ..engine.messages import Log, listing, tr
from ..engine.tiles import abandonable, checkpoint
from ..layers.batches import batch_slices
from ..layers.exceptions import QgsProcessingException
from ..layers.history import write_history
from ..layers.replacing import Replacement
from ..layers.sinks import GeoPackageSink, Sink, SinkError
from ..layers.sources import Location, Source
from ..layers.stores import destination_location, open_stored, remove_stored, save_style, whole_rows
from ..layers.styles import OneBench, Style
from ..layers.writing import Writer, kinds_of, make_fields, refuse_reserved, unwritten
from .inputs import Inputs


@dataclass
class _Output:
    writer: Writer
    destination: str
    location: Location | None
    style: Style | None
    bulk: bool


class Outputs:
    def __init__(self, inputs: Inputs, sources: Iterable[Source], log: Log) -> None:
        self._inputs, self._log = inputs, log
        self._open: dict[str, _Output] = {}
        self._paths: dict[str, Path] = {}
        self._files: list[tuple[str, Path]] = []
        self._history: list[str] = []
        self._adopted: list[Outputs] = []
        self._replaced: dict[Location, Replacement] = {}
        self._is_step = False
        self._locations: dict[str, Location] = {}
        taken = [(source.name, source.location) for source in sources if source.location]
        taken += [
            (inputs.label(d.name()), Location(path))
            for d in inputs.algorithm.parameterDefinitions()
            if isinstance(d, QgsProcessingParameterFile) and (path := inputs.text(d.name()))
        ]
        for definition in inputs.algorithm.destinationParameterDefinitions():
            name = definition.name()
            location = destination_location(
                inputs.text(name) or "", inputs.context.preferredVectorFormat()
            )
            if location is None:
                continue
            if "|layer" in location.store:
                raise InputError(
                    "'{output}' cannot name a table with '|'. Give a file, or for a table in one: "
                    "{form}",
                    output=inputs.label(name),
                    form="ogr:dbname='model.gpkg' table=\"blocks\" (geom)",
                )
            for title, other in taken:
                if location.overlaps(other):
                    raise InputError(
                        "'{output}' would overwrite '{other}', in {path}. Choose another file, or "
                        "another table in it.",
                        output=inputs.label(name),
                        other=title,
                        path=location.store,
                    )
            taken.append((inputs.label(name), location))
            self._locations[name] = location

    def wanted(self, name: str) -> bool:
        """False for an optional output that was skipped."""
        given = self._inputs.parameters.get(name)
        return bool(given) and self._inputs.value(name) is not None

    def call(self, name: str, title: str) -> None:
        """Before it is opened. The layer that an output loads as is named by its label."""
        self._inputs.algorithm.parameterDefinition(name).setDescription(title)

    def check_width(self, name: str, fields: Sequence[str], spare: int) -> None:
        """Before any work. The last `spare` fields are realisations, which one can do without."""
        location = self._locations.get(name)
        suffix = Path(location.store).suffix.lower() if location else ""
        limit = 255 if suffix == ".shp" else 1999 if suffix else 1599 if location else 32_000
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
        """One at a time, since two open tables of one GeoPackage lock each other."""
        checkpoint()
        given, location = self._inputs, self._locations.get(name)
        fields = make_fields(new, kept)
        suffix = Path(location.store).suffix.lower() if location else ""
        if suffix == ".shp" and (long := [name for name in fields.names() if len(name) > 10]):
            self._log.warn(
                "A shapefile cuts field names to 10 characters, which changes: {names}. A "
                "GeoPackage keeps them.",
                names=listing(long),
            )
        if packaged := bool(location and location.is_geopackage):
            refuse_reserved(fields, geometry)
        # A spatial index would make each bench's drawing go through the blocks of all the others.
        benched = packaged and isinstance(style, OneBench)
        bulk = packaged and not (location and location.table)
        bulk = bulk and GeoPackageSink.takes(fields, geometry)
        if location and Path(location.store).suffix:
            self._replace(name, location).mark()
        try:
            made, destination = given.algorithm.parameterAsSink(
                given.only(name),
                name,
                given.context,
                fields,
                geometry,
                crs or QgsCoordinateReferenceSystem(),
                QgsFeatureSink.SinkFlag.RegeneratePrimaryKey,
                {},
                [],
                list(GeoPackageSink.OPTIONS) if bulk or benched else [],
            )
        except QgsProcessingException as error:
            raise unwritten(given.label(name), error) from None
        if made is None:
            raise OutputError("'{output}' needs a destination.", output=given.label(name))
        writer = Writer(given.label(name), Sink(made), fields, new, suffix == ".csv")
        del made
        self._open[name] = output = _Output(writer, destination, location, style, bulk)
        if bulk:
            writer.close()
            try:
                sink = GeoPackageSink(destination.partition("|")[0], fields, geometry, benched)
            except SinkError as error:
                raise writer.failure(str(error)) from None
            writer = output.writer = Writer(writer.title, sink, fields, new, False)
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
        """Where to write a file, or one in a folder. It gets its own name only when it is whole."""
        given, key = self._inputs, name if path is None else ""
        path = path or self.path(name)
        unfinished = path.with_name(path.name + ".part")
        try:
            yield unfinished
            self._replace(name, Location(str(path)))
            self._files.append((key, unfinished.replace(path)))
        except OSError as error:
            raise unwritten(given.label(name), error.strerror or error) from None
        finally:
            with suppress(OSError):
                unfinished.unlink()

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
        if path.exists():
            raise InputError(
                "This format writes {path}, which exists. Choose that file to replace it.",
                path=path,
            )
        return path

    def destination(self, name: str) -> str:
        return self._open[name].destination

    def adopt(self, other: Outputs) -> None:
        """A step's, to be removed if this run fails, and styled if it does not."""
        other._is_step = True
        self._adopted.append(other)

    def spare(self, name: str) -> None:
        """Keeps a written output even though the run is about to fail."""
        output = self._open.pop(name, None)
        if output and output.location and (done := self._replaced.pop(output.location, None)):
            done.unmark()
            done.forget()

    @contextmanager
    def all_or_nothing(self) -> Iterator[None]:
        """A partial GeoPackage is a valid one, so whatever a failed run wrote is removed."""
        try:
            yield
        except BaseException:
            for own in (self, *self._adopted):
                own._undo()
            raise
        for own in (self, *self._adopted):
            for replacement in own._replaced.values():
                replacement.unmark()
                if not self._is_step:
                    replacement.forget()

    def finish(self, history: list[str]) -> dict[str, str]:
        """Checks that each output holds what was written, and stores its history and style."""
        self._history = history
        for output in self._open.values():
            checkpoint()
            layer = self._inputs.context.temporaryLayerStore().mapLayer(output.destination)
            if isinstance(layer, QgsVectorLayer):
                self._dress(layer, output)
            else:
                self._store(output)
        pages = {name: str(path) for name, path in self._files if name}
        return {**pages, **{name: output.destination for name, output in self._open.items()}}

    def dress(self, context: QgsProcessingContext) -> None:
        """Processing opens a result without its stored style, so it is applied again."""
        for other in self._adopted:
            other.dress(context)
        for output in self._open.values():
            if context.willLoadLayerOnCompletion(output.destination):
                hint = QgsProcessingUtils.LayerHint.Vector
                layer = QgsProcessingUtils.mapLayerFromString(
                    output.destination, context, True, hint
                )
                if isinstance(layer, QgsVectorLayer):
                    self._dress(layer, output)

    def _replace(self, name: str, location: Location) -> Replacement:
        try:
            self._replaced[location] = Replacement(location)
        except OSError as error:
            raise unwritten(self._inputs.label(name), error.strerror or error) from None
        return self._replaced[location]

    def _undo(self) -> None:
        for output in self._open.values():
            self._discard(output)
        for _, path in self._files:
            path.unlink(missing_ok=True)
        for location, replacement in self._replaced.items():
            if replacement.restore():
                self._log.info("{path} still holds the earlier result.", path=location.store)
            elif replacement.broken:
                continue
            replacement.unmark()
        self._open, self._files, self._replaced = {}, [], {}

    def _dress(self, layer: QgsVectorLayer, output: _Output) -> None:
        write_history(layer, self._history)
        if output.style and layer.isSpatial():
            output.style(layer)

    def _store(self, output: _Output) -> None:
        layer, writer = open_stored(output.destination), output.writer
        # A full disk may show only when the file is closed, and then QGIS raises nothing.
        found = whole_rows(layer, output.location)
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
        indexed = output.bulk or layer.storageType() == "ESRI Shapefile"
        if isinstance(output.style, OneBench) and not indexed:
            layer.dataProvider().createAttributeIndex(layer.fields().lookupField("bench"))
        message, saved = layer.saveDefaultMetadata()
        problem = "" if saved else message
        if output.style and layer.isSpatial():
            problem = save_style(layer) or problem
        if problem:
            self._log.about(writer.title).warn(
                "Its style or history was not stored: {reason}", reason=problem
            )

    def _discard(self, output: _Output) -> None:
        output.writer.close(check=False)
        context = self._inputs.context
        context.setLayersToLoadOnCompletion(
            {
                key: how
                for key, how in context.layersToLoadOnCompletion().items()
                if key != output.destination
            }
        )
        context.temporaryLayerStore().removeMapLayer(output.destination)
        if output.location is None:
            return
        gone = remove_stored(output.location)
        if output.location in self._replaced:
            self._replaced[output.location].broken = not gone
        if not gone:
            self._log.warn(
                "The unfinished output in {path} could not be removed. Do not use it.",
                path=output.location.store,
            )
