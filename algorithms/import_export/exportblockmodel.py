"""Export a block model for another program."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np
from qgis.core import QgsProcessingUtils

from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Columns
from ...engine.core.errors import about
from ...engine.core.messages import Message
from ...engine.core.spool import Spool
from ...engine.core.tile_runner import LARGE_TILE, abandonable
from ...formats.blocks import FORMATS, WRITERS
from ...formats.blocks.column_store import ColumnStore
from ...formats.blocks.exported_model import ExportedModel, without_reserved_names
from ...formats.blocks.full_grids import PRESENT
from ...formats.tables.table import Table
from ...layers.bench_rasters import write_benches
from ...layers.read.blocks import PLACING_FIELDS, BlockLayer
from ...study.history import LIMITS
from ..framework.algorithm import Algorithm
from ..framework.block_stream import read_tiles, warn_doubled
from ..framework.form import Form
from ..framework.input_kinds import Choice, Fields
from ..framework.output_kinds import FileOutput, Results
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from . import SECTION

FIELDS = Fields("FIELDS", Message("Fields to write"), BLOCKS, hint=Message("If empty, all."))
FORMAT = Choice(
    "FORMAT",
    Message("Format"),
    {layout: layout.title for layout in FORMATS},
    hint=Message("The file is given the extension of this format."),
)
_SUFFIXES = [layout.suffixes.split() for layout in FORMATS]
_FILTERS = dict.fromkeys(f"{kind[0][1:].upper()} (*{' *'.join(kind)})" for kind in _SUFFIXES)
OUTPUT = FileOutput("OUTPUT", Message("Exported model"), ";;".join(_FILTERS))
_MOST_EXACT = 2**53
"""The greatest whole number up to which a real number keeps every digit."""


class ExportBlockModel(Algorithm):
    """Writes a block model in another program's format."""

    key = "exportblockmodel"
    section = SECTION
    title = Message("Export block model")
    keywords = Message("Datamine, Vulcan, Leapfrog, Surpac, GSLIB, OMF, VTK, ParaView, GeoTIFF")
    explanation = Message(
        "Writes a block model as a CSV for Datamine, Vulcan, Leapfrog or Surpac, as a GSLIB grid, "
        "OMF 1, VTK, or a GeoTIFF for each bench. 'Import block model' reads them all back.\n\n"
        "GSLIB, OMF and GeoTIFF hold a full regular grid, so reblock a sub-blocked model first. In "
        "those formats, the field in_model is 1 for the cells that are blocks of your model. If a "
        "format can hold only numbers, text is turned into the codes 1, 2, 3 and so on. The "
        "field's name then lists what each code means.\n\n"
        "The CSV layouts follow their makers' descriptions, and have not been tried in those "
        "programs. Compare a total after importing."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS, FIELDS, FORMAT, OUTPUT)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        layout = run[FORMAT]
        path = run.outputs.path(OUTPUT)
        model = _read_model(run, layer)
        if path.suffix.lower() not in layout.suffixes.split():
            path = run.outputs.with_suffix(OUTPUT, layout.suffixes.split()[0])
        if layout.filled:
            model = replace(
                model, columns=without_reserved_names([PRESENT], model.columns, run.log)
            )
        with about(layer.name):
            if layout in WRITERS:
                run.outputs.write_file(OUTPUT, WRITERS[layout](model, run.log))
                return {}
            written = list(
                write_benches(model, path, layer.source.crs, partial(run.outputs.file, OUTPUT))
            )
        run.log.info(
            "{count:,} files, each named after its bench, from {first}.",
            count=len(written),
            first=written[0],
        )
        return {OUTPUT: str(written[0])}


def _read_model(run: Run, layer: BlockLayer) -> ExportedModel:
    """The layer's blocks in memory, and the chosen fields set aside in the temporary folder."""
    names = list(map(layer.heading, run[FIELDS])) or layer.fields.names()
    if run[FIELDS]:  # without them, part of a block would pass for the whole
        names += filter(None, [layer.share_field, layer.domain_field, *layer.fractions])
        names += [name for name in layer.fields.names() if name.casefold() in LIMITS]
    grid_fields = set(PLACING_FIELDS) - set(LIMITS)
    is_numeric = {
        name: layer.fields.field(name).isNumeric()
        for name in names
        if name.casefold() not in grid_fields
    }
    spool = Spool(QgsProcessingUtils.tempFolder(run.context))
    columns, blocks, parents = (ColumnStore(spool) for _ in range(3))
    for tile in read_tiles(run, layer, list(is_numeric), most=LARGE_TILE, until=0.5):
        columns.add({name: _values(tile.table, name, is_numeric[name]) for name in is_numeric})
        blocks.add(_as_columns(tile.blocks))
        if layer.subblocked:
            parents.add(_as_columns(tile.parents))
    warn_doubled(run, layer)
    all_blocks = _as_blocks(blocks)
    all_parents = _as_blocks(parents) if layer.subblocked else all_blocks
    return ExportedModel(layer.name, all_blocks, all_parents, columns, layer.unit)


def _as_columns(blocks: Blocks) -> Columns:
    return {"centre": blocks.centre, "size": blocks.size, "azimuth": blocks.azimuths}


@abandonable
def _as_blocks(columns: ColumnStore) -> Blocks:
    return Blocks(columns["centre"], columns["size"], columns["azimuth"])


def _values(table: Table, heading: str, is_numeric: bool) -> np.ndarray:
    """A field as numbers or as text. Whole numbers too long for a real number become text."""
    cells = table.columns[heading]
    if is_numeric and not isinstance(cells, np.ndarray):
        is_numeric = not any(type(cell) is int and abs(cell) > _MOST_EXACT for cell in cells)
    return table.numbers(heading) if is_numeric else table.names(heading)
