"""Export a block model for another program."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ...engine.core.errors import about
from ...engine.core.messages import Message
from ...engine.core.tile_runner import abandonable
from ...formats.blocks import FORMATS, WRITERS
from ...formats.blocks.exported_model import Model, beside
from ...formats.blocks.full_grids import PRESENT
from ...formats.tables.cell_parsing import parse_names
from ...formats.tables.table import Table
from ...layers.bench_rasters import write_benches
from ...layers.read.blocks import OWN_FIELDS, BlockLayer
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
    hint=Message("The file takes its extension."),
)
_SUFFIXES = [layout.suffixes.split() for layout in FORMATS]
_FILTERS = dict.fromkeys(f"{kind[0][1:].upper()} (*{' *'.join(kind)})" for kind in _SUFFIXES)
OUTPUT = FileOutput("OUTPUT", Message("Exported model"), ";;".join(_FILTERS))


class ExportBlockModel(Algorithm):
    key = "exportblockmodel"
    section = SECTION
    title = Message("Export block model")
    keywords = Message("Datamine, Vulcan, Leapfrog, Surpac, GSLIB, OMF, VTK, ParaView, GeoTIFF")
    explanation = Message(
        "Writes a block model as a CSV for Datamine, Vulcan, Leapfrog or Surpac, as a GSLIB grid, "
        "OMF 1, VTK, or a GeoTIFF for each bench. 'Import block model' reads them all back.\n\n"
        "GSLIB, OMF and GeoTIFF hold a regular grid, so reblock a sub-blocked model first. The "
        "field in_model tells its blocks from the cells that fill the grid. Where a format has "
        "only numbers, text becomes 1, 2, 3, with the key in the field's name.\n\n"
        "The CSV layouts follow their makers' descriptions, and have not been tried in those "
        "programs. Compare a total after importing."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS, FIELDS, FORMAT)
        form.add(OUTPUT)

    def execute(self, run: Run) -> Results:
        layer, layout = BlockLayer(run[BLOCKS]), run[FORMAT]
        path, model = run.outputs.path(OUTPUT), _model(run, layer)
        if path.suffix.lower() not in layout.suffixes.split():
            path = run.outputs.with_suffix(OUTPUT, layout.suffixes.split()[0])
        if layout.filled:
            model = replace(model, columns=beside([PRESENT], model.columns, run.log))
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


def _model(run: Run, layer: BlockLayer) -> Model:
    names = list(map(layer.heading, run[FIELDS])) or layer.fields.names()
    if run[FIELDS]:  # without them, part of a block would pass for the whole
        names += filter(None, [layer.share_field, layer.domain_field, *layer.fractions])
        names += [name for name in layer.fields.names() if name.casefold() in LIMITS]
    frame = set(OWN_FIELDS) - set(LIMITS)
    numeric = {n: layer.fields.field(n).isNumeric() for n in names if n.casefold() not in frame}
    parts = [
        (
            tile.blocks,
            tile.parents,
            *(
                _numbers(tile.table, n) if own else tile.table.names(n)
                for n, own in numeric.items()
            ),
        )
        for tile in read_tiles(run, layer, list(numeric), most=16384, until=0.5)
    ]
    warn_doubled(run, layer)
    blocks, parents, *columns = zip(*parts, strict=True)
    joined = dict(zip(numeric, map(_joined, columns), strict=True))
    return Model(layer.name, *layer.joined(blocks, parents), joined, layer.unit)


def _numbers(table: Table, heading: str) -> np.ndarray:
    """Whole numbers with more digits than a real one keeps become text."""
    cells = table.columns[heading]
    long = not isinstance(cells, np.ndarray) and any(
        type(c) is int and abs(c) > 2**53 for c in cells
    )
    return table.names(heading) if long else table.numbers(heading)


@abandonable
def _joined(parts: tuple[np.ndarray, ...]) -> np.ndarray:
    text = any(part.dtype == object for part in parts)
    return np.concatenate([parse_names(p) if text and p.dtype != object else p for p in parts])
