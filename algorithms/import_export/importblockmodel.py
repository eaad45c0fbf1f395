"""Import a block model from another program's file, or from any point layer."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingUtils

from ...engine.blocks.grid_inference import infer_placing
from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, Message
from ...engine.core.pieces import piecewise
from ...engine.core.spool import Spool
from ...engine.core.tile_runner import abandonable
from ...formats.blocks import FORMATS, READERS, centre_tables
from ...formats.blocks.column_store import ColumnStore
from ...formats.blocks.import_checks import (
    check_volumes,
    clean_fields,
    grid_with_hints,
    warn_of_repeats,
)
from ...formats.blocks.imported_model import Hints, ImportedModel
from ...formats.blocks.partial_blocks import with_filled_share, with_fraction
from ...formats.files import opened
from ...layers.bench_rasters import read_benches
from ...layers.read.blocks import PLACING_FIELDS
from ...study.form_layout import Topic
from ...study.history import LIMITS, PART_COUNTS
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Count, File, Flag, Layer, Number, Text
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import CRS
from ..parameters import crs_and_unit
from ..parameters.crs_and_unit import LENGTH_UNIT
from ..parameters.file_unit import stated_unit
from ..parameters.table_files import read_points_file
from ..parameters.text_columns import TEXT_FIELDS
from . import SECTION
from .imported_layer import write_imported

_SUFFIXES = [*(suffix for layout in FORMATS for suffix in layout.suffixes.split()), ".xlsx"]
_VENDORS_BINARY = (".dm", ".dmx", ".bmf", ".mdl", ".fbm")
INPUT = File(
    "INPUT",
    Message("Block model file"),
    Message(
        "Block models ({patterns});;All files (*.*)",
        patterns=" ".join(f"*{suffix}" for suffix in dict.fromkeys(_SUFFIXES)),
    ),
    optional=True,
)
POINTS = Layer("POINTS", Message("Layer of block centres, in place of a file"), optional=True)
_FROM_THE_FILE = Message("If empty, it is found from the file.")
AZIMUTH = Number(
    "AZIMUTH",
    Message("Azimuth of the grid's Y axis (clockwise from north)"),
    least=-360,
    most=360,
    hint=_FROM_THE_FILE,
)
ELEMENT = Text(
    "ELEMENT",
    Message("Sheet, or OMF element"),
    hint=Message("The name of the sheet or element to read, if the file has several."),
)
X_FASTEST = Flag(
    "X_FASTEST",
    Message("In the OMF file X runs fastest"),
    hint=Message(
        "Programs list the blocks of an OMF file in different orders. Tick it if the grades come "
        "out in stripes."
    ),
)
OUTPUT = LayerOutput("OUTPUT", Message("Block model"), kind=LayerKind.VectorPolygon)
BLOCK_COUNT = Figure("BLOCK_COUNT", Message("Blocks made"))
VOLUME = Figure("VOLUME", Message("Volume (m³)"))
CORNERS = Flag(
    "CORNERS",
    Message("The coordinates are corners, not centres"),
    hint=Message(
        "Tick it if the file gives the lowest X, Y and Z of each block. If the grid is rotated, "
        "also give its azimuth."
    ),
)
FRACTION_FIELD = Text(
    "FRACTION_FIELD",
    Message("Column of the part of each block that counts"),
    hint=Message(
        "Its values run from 0 to 1, or from 0 to 100. If empty, the column is recognised by its "
        "name. To count whole blocks, type a dash (-)."
    ),
)
SIZE = [
    Number(
        f"SIZE_{axis}",
        Message("Size of the blocks or parents, {axis}", axis=axis),
        least=0,
        hint=_FROM_THE_FILE,
    )
    for axis in "XYZ"
]
ORIGIN = [
    Number(
        f"ORIGIN_{axis}",
        Message("Origin, {axis}", axis=axis),
        hint=Message("The outer corner of block 0, 0, 0, not its centre."),
    )
    for axis in "XYZ"
]
COUNT = [
    Count(f"COUNT_{axis}", Message("Blocks along {axis}, for a GSLIB grid", axis=axis), least=1)
    for axis in "XYZ"
]
_BY_NAME = Message("If empty, it is recognised by its name.")
COLUMNS = {
    axis.lower(): Text(
        f"{axis}_FIELD", Message("Column of the centre's {axis}", axis=axis), hint=_BY_NAME
    )
    for axis in "XYZ"
} | {
    f"d{axis.lower()}": Text(
        f"D{axis}_FIELD", Message("Column of the size along {axis}", axis=axis), hint=_BY_NAME
    )
    for axis in "XYZ"
}


class ImportBlockModel(Algorithm):
    """Reads another program's block model, and finds its grid."""

    key = "importblockmodel"
    section = SECTION
    title = Message("Import block model")
    keywords = Message("Datamine, Vulcan, Leapfrog, Surpac, GSLIB, OMF, CSV, centroids, points")
    explanation = Message(
        "Reads a block model from a CSV as Datamine, Vulcan, Leapfrog or Surpac write it, from "
        "plain centres, a GSLIB grid, OMF 1, or any point layer.\n\n"
        "If the file does not state the block size, the azimuth or the parent blocks, they are "
        "worked out from the centres. The model may have gaps, be rotated or have sub-blocks. "
        "Sub-blocks must have their sizes in the file. Check the grid and the total volume, which "
        "the log gives.\n\n"
        "Codes such as -99 become NULL. A column of partial blocks, such as PROPORTION, becomes "
        "the fraction of each block that counts. A GSLIB grid that does not state its layout needs "
        "the size, the origin and the counts."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT, POINTS, CRS, LENGTH_UNIT)
        form.row(Message("Size of the blocks or parents"), SIZE)
        form.add(AZIMUTH)
        form.advanced.row(Message("Origin"), ORIGIN)
        form.advanced.row(Message("Number of blocks, for a GSLIB grid"), COUNT)
        form.on(Topic.COLUMNS).add(*COLUMNS.values())
        form.advanced.add(ELEMENT, X_FASTEST)
        form.add(OUTPUT, BLOCK_COUNT, VOLUME)
        form.advanced.add(CORNERS, TEXT_FIELDS, FRACTION_FIELD)

    def execute(self, run: Run) -> Results:
        hints = _read_hints(run)
        name, imported, crs = _read_source(run, hints)
        run.progress(0.3)
        log = run.log.about(name)
        imported = imported.present(log)
        with about(name):
            if not (count := len(imported.centre)):
                raise InputError("It has no rows.")
            if imported.unit:
                unit = stated_unit(run, crs, imported.unit)
            else:
                unit = crs_and_unit.read_unit(run, crs, ORIGIN[:2])
            stated = grid_with_hints(imported.stated, hints)
            placing = infer_placing(imported.centre, stated, log)
            volumes = piecewise(lambda rows: placing(rows).blocks.volume, count)
            check_volumes(imported.store, volumes, stated, unit)
            fields = _fields(imported.store, volumes, run.get(FRACTION_FIELD), unit, log)
        warn_of_repeats(placing, count, fields, log)
        volume = float(volumes.sum()) * unit**3
        log.info("The blocks fill {volume:,.1f} m³.", volume=volume)
        write_imported(run, OUTPUT, placing, count, fields, unit, crs)
        return {BLOCK_COUNT: count, VOLUME: volume}


def _read_hints(run: Run) -> Hints:
    """What the user says of the model."""

    def by_axis(parameters: Sequence[Number | Count]) -> Floats:
        return np.array([run.get(axis) for axis in parameters], dtype=np.float64)

    return Hints(
        by_axis(SIZE),
        by_axis(ORIGIN),
        by_axis(COUNT),
        run.get(AZIMUTH),
        {key: run.get(column) for key, column in COLUMNS.items()},
        run.get(ELEMENT),
        run[X_FASTEST],
        run[CORNERS],
        run[TEXT_FIELDS],
        Spool(QgsProcessingUtils.tempFolder(run.context)),
    )


def _read_source(run: Run, hints: Hints) -> tuple[str, ImportedModel, QgsCoordinateReferenceSystem]:
    """The name of the file or the layer, what it holds, and its CRS."""
    crs = run[CRS]
    if (INPUT in run) == (POINTS in run):
        raise InputError("Choose a file or a layer, and not both.")
    if INPUT in run:
        path = Path(run[INPUT])
        return path.name, _read_file(path, hints, run.log), crs
    source = run[POINTS]
    if run.frame(crs).differs(source.crs):
        raise InputError("A grid does not stay regular in another CRS. Leave the CRS empty.")
    imported = centre_tables.read(run.table(POINTS), hints, run.log)
    return source.name, imported, crs if crs.isValid() else source.crs


@abandonable
def _read_file(path: Path, hints: Hints, log: Log) -> ImportedModel:
    suffix = path.suffix.lower()
    with about(path.name):
        if suffix in _VENDORS_BINARY:
            raise InputError(
                "This is a program's own binary file. Export the model from it as a CSV."
            )
        if suffix in (".tif", ".tiff"):
            return read_benches(path, log.about(path.name))
        if suffix in READERS:
            # A VTK file is read in pieces, and most of its bytes are corners, which are not kept.
            with opened(path, any_size=suffix == ".vtu") as file:
                return READERS[suffix](file, hints, log.about(path.name))
    return centre_tables.read(read_points_file(str(path), log, hints.element), hints, log)


@abandonable
def _fields(
    columns: ColumnStore, volumes: Floats, fraction: str | None, unit: float, log: Log
) -> ColumnStore:
    """The file's columns as a block layer's fields, with the part of each block that counts.

    A column keeps a name that block layers reserve only if it means the same there: a limit that
    holds its codes, or a tonnage's `volume` beside its `fraction`.
    """
    reserved = set(PLACING_FIELDS)
    for name in LIMITS:
        if name in columns and np.isin(columns[name], (1, PART_COUNTS)).all():
            reserved.discard(name)
    if "fraction" not in map(str.casefold, columns):
        reserved.add("volume")
    fields = with_fraction(clean_fields(columns, volumes, reserved, log), fraction, log)
    return with_filled_share(fields, volumes, unit, log) if fraction is None else fields
