"""What an algorithm writes its outputs through."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsField,
)

from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...engine.core.pieces import pieces
from ...engine.core.tile_runner import abandonable, checkpoint
from ...layers.read.batches import BATCH
from ...layers.styles import Style
from ...layers.write.destination import Destination
from ...layers.write.failures import writing
from ...layers.write.format_limits import check_realisations_fit
from ...layers.write.new_fields import kinds_of, make_fields
from ...layers.write.row_writer import RowWriter
from .destinations import is_wanted
from .drafts import Drafts
from .inputs import Inputs
from .layer_creation import LayerDesign, create_layer
from .output_kinds import Output
from .usual_parameters import REPORT


class Outputs:
    """Writes an algorithm's layers and files, as drafts until the whole run has succeeded."""

    def __init__(self, inputs: Inputs, drafts: Drafts, log: Log) -> None:
        self._inputs = inputs
        self._drafts = drafts
        self._log = log

    def wanted(self, output: Output) -> bool:
        """Whether an optional output is asked for."""
        return is_wanted(self._inputs, output.name)

    def name_layer(self, output: Output, title: str) -> None:
        """Names the layer that an output loads as. Do so before it is opened."""
        self._inputs.algorithm.parameterDefinition(output.name).setDescription(title)

    def refuse_too_many_fields(
        self, output: Output, fields: Sequence[str], realisations: int, grades: int = 1
    ) -> None:
        """Refuses more fields than the format takes. The last ones hold the realisations."""
        destination = self._drafts.destinations.get(output.name)
        check_realisations_fit(
            self._inputs.label(output), destination, fields, realisations, grades
        )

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
        crs = crs or QgsCoordinateReferenceSystem()
        design = LayerDesign(make_fields(new, kept), new, geometry, crs, style)
        rows = create_layer(output.name, design, self._inputs, self._drafts, self._log)
        yield rows
        with writing(rows.title):
            rows.sink.finish()
        if rows.escaped:
            self._log.about(rows.title).info(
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
            for part in pieces(count, BATCH):
                batch = {field: values[part] for field, values in columns.items()}
                rows.write(batch, geometries[part] if geometries else None)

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
        draft = self._drafts.file_draft(output.name)
        with writing(self._inputs.label(output)):
            yield draft.with_name(path.name) if path else draft

    def path(self, output: Output) -> Path:
        """Where a file will be. A temporary one is the same each time."""
        return self._drafts.final_path(output.name)

    def with_suffix(self, output: Output, suffix: str) -> Path:
        """Gives a file another extension. The user did not choose that file, so it must be new."""
        path = self.path(output).with_suffix(suffix)
        if path.exists():
            raise InputError(
                "This format writes {path}, which exists. Choose that file to replace it.",
                path=path,
            )
        self._drafts.destinations[output.name] = Destination(str(path))
        return path

    def destination(self, output: Output) -> str:
        """What will open a layer or a file, once the run has succeeded."""
        return self._drafts.final_uri(output.name)

    def spare(self, output: Output) -> None:
        """Keeps a written layer even though the run is about to fail."""
        self._drafts.spare(output.name)
