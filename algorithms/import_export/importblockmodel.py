"""Import a block model from another program's file, or from any point layer."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.blocks.grid import Blocks
from ...engine.blocks.repeats import Repeats
from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, Message, place
from ...engine.core.names import free_names
from ...engine.core.tile_runner import abandonable
from ...formats.blocks import FORMATS, READERS, centre_tables
from ...formats.blocks.imported_model import Found, Hints
from ...formats.blocks.partial_blocks import with_filled_share, with_fraction
from ...formats.files import read_bytes
from ...formats.tables.cell_parsing import is_sentinel
from ...layers.bench_rasters import read_benches
from ...layers.read.blocks import OWN_FIELDS
from ...study.history import LIMITS, PART_COUNTS
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Count, File, Flag, Layer, Number, Text
from ..framework.mesh_and_block_outputs import write_blocks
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

_SUFFIXES = [*(suffix for own in FORMATS for suffix in own.suffixes.split()), ".xlsx"]
INPUT = File(
    "INPUT",
    Message("Block model file"),
    Message(
        "Block models ({patterns});;All files (*.*)",
        patterns=" ".join(f"*{suffix}" for suffix in dict.fromkeys(_SUFFIXES)),
    ),
    optional=True,
)
POINTS = Layer("POINTS", Message("Or a layer of centres"), optional=True)
_FOUND = Message("If empty, it is found from the file.")
AZIMUTH = Number(
    "AZIMUTH",
    Message("Azimuth of the grid's Y axis (clockwise from north)"),
    least=-360,
    most=360,
    hint=_FOUND,
)
ELEMENT = Text(
    "ELEMENT", Message("Sheet, or OMF element"), hint=Message("Its name, if the file has several.")
)
X_FASTEST = Flag(
    "X_FASTEST",
    Message("In the OMF file X runs fastest"),
    hint=Message("Tick it if the grades come out in stripes."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Block model"), kind=LayerKind.VectorPolygon)
BLOCK_COUNT = Figure("BLOCK_COUNT", Message("Blocks made"))
VOLUME = Figure("VOLUME", Message("Volume (m³)"))
CORNERS = Flag(
    "CORNERS",
    Message("The coordinates are corners, not centres"),
    hint=Message("Each block's least X, Y and Z. If the grid is rotated, give its azimuth."),
)
FRACTION_FIELD = Text(
    "FRACTION_FIELD",
    Message("Column of the part of each block that counts"),
    hint=Message(
        "From 0 to 1, or to 100. If empty, it is recognised by its name. Give - for none."
    ),
)
SIZE = [
    Number(
        f"SIZE_{axis}",
        Message("Size of the blocks or parents, {axis}", axis=axis),
        least=0,
        hint=_FOUND,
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
    key = "importblockmodel"
    section = SECTION
    title = Message("Import block model")
    keywords = Message("Datamine, Vulcan, Leapfrog, Surpac, GSLIB, OMF, CSV, centroids, points")
    explanation = Message(
        "Reads a block model from a CSV as Datamine, Vulcan, Leapfrog or Surpac write it, from "
        "plain centres, a GSLIB grid, OMF 1, or any point layer.\n\n"
        "What the file does not state is found from the centres: the block size, the azimuth and "
        "the parents. The model may be sparse, rotated or sub-blocked, but sub-blocks need their "
        "sizes. The log states the grid and the total volume, so check them.\n\n"
        "Codes such as -99 become NULL. A column of partial blocks, such as PROPORTION, becomes "
        "the fraction of each block that counts. A GSLIB grid that does not state its layout "
        "needs the size, the origin and the counts."
    )

    def declare(self, form: Form) -> None:
        form.add(
            INPUT,
            POINTS,
            CRS,
            LENGTH_UNIT,
        )
        rare = form.advanced
        form.add(*SIZE, AZIMUTH)
        rare.add(*ORIGIN, *COUNT, *COLUMNS.values())
        rare.add(ELEMENT, X_FASTEST)
        form.add(OUTPUT, BLOCK_COUNT, VOLUME)
        rare.add(CORNERS)
        form.advanced.add(TEXT_FIELDS)
        rare.add(FRACTION_FIELD)

    def execute(self, run: Run) -> Results:
        size = np.array([run.get(axis) for axis in SIZE], dtype=np.float64)
        corner = np.array([run.get(axis) for axis in ORIGIN], dtype=np.float64)
        count = np.array([run.get(axis) for axis in COUNT], dtype=np.float64)
        chosen = {key: run.get(column) for key, column in COLUMNS.items()}
        hints = Hints(
            size,
            corner,
            count,
            run.get(AZIMUTH),
            chosen,
            run.get(ELEMENT),
            run[X_FASTEST],
            run[CORNERS],
            run[TEXT_FIELDS],
        )
        path, crs = run.get(INPUT), run[CRS]
        if bool(path) == (POINTS in run):
            raise InputError("Choose a file or a layer, and not both.")
        if path:
            name, found = Path(path).name, _read(Path(path), hints, run.log)
        else:
            source = run[POINTS]
            if run.frame(crs).differs(source.crs):
                raise InputError(
                    "A grid does not stay regular in another CRS. Leave the CRS empty."
                )
            name, found, crs = (
                source.name,
                centre_tables.read(run.table(POINTS), hints, run.log),
                crs if crs.isValid() else source.crs,
            )
        run.progress(0.3)
        log = run.log.about(name)
        found = found.present(log)
        with about(name):
            if not len(found.centre):
                raise InputError("It has no rows.")
            unit = (
                stated_unit(run, crs, found.unit)
                if found.unit
                else crs_and_unit.read_unit(run, crs, ORIGIN[:2])
            )
            stated = _with_hints(found.stated, hints)
            made = engine.infer_blocks(found.centre, stated, log)
            _check_volumes(found.columns, made.blocks, stated, unit)
        columns = _fields(found.columns, made.blocks, log)
        with about(name):
            columns = with_fraction(columns, run.get(FRACTION_FIELD), log)
        if not run.get(FRACTION_FIELD):
            columns = with_filled_share(columns, made.blocks.volume, unit, log)
        _warn_of_repeats(made.blocks, columns, log)
        volume = float(made.blocks.volume.sum()) * unit**3
        log.info("The blocks fill {volume:,.1f} m³.", volume=volume)
        write_blocks(
            run.outputs, OUTPUT, made, unit, crs, columns, lambda s: run.progress(0.4 + 0.55 * s)
        )
        return {BLOCK_COUNT: len(made.blocks), VOLUME: volume}


@abandonable
def _read(path: Path, hints: Hints, log: Log) -> Found:
    suffix, said = path.suffix.lower(), log.about(path.name)
    with about(path.name):
        if suffix in (".dm", ".dmx", ".bmf", ".mdl", ".fbm"):
            raise InputError(
                "This is a program's own binary file. Export the model from it as a CSV."
            )
        if suffix in (".tif", ".tiff"):
            return read_benches(path, said)
        if suffix in READERS:
            return READERS[suffix](read_bytes(path), hints, said)
    return centre_tables.read(read_points_file(str(path), log, hints.element), hints, log)


def _with_hints(stated: engine.StatedGrid, hints: Hints) -> engine.StatedGrid:
    parent = np.where(
        np.isnan(hints.size), np.nan if stated.parent is None else stated.parent, hints.size
    )
    if np.isnan(hints.corner).any() and not np.isnan(hints.corner).all() and stated.corner is None:
        raise InputError("An origin needs X, Y and Z.")
    return replace(
        stated,
        azimuth=stated.azimuth if hints.azimuth is None else hints.azimuth,
        parent=None if np.isnan(parent).all() else parent,
        corner=stated.corner if np.isnan(hints.corner).any() else hints.corner,
        binding=not np.isnan(hints.corner).any(),
    )


def _check_volumes(given: Columns, blocks: Blocks, stated: engine.StatedGrid, unit: float) -> None:
    """Refuses a size that was taken from the spacing, if the file's own volumes contradict it."""
    unknown = np.ones(3, dtype=bool)
    for sizes in (stated.size, stated.parent):
        if sizes is not None:
            unknown &= np.isnan(np.atleast_2d(sizes)).all(axis=0)
    for name, values in given.items():
        if name.casefold() != "volume" or values.dtype == object or not unknown.any():
            continue
        # A part block's volume is less, but the fullest is a whole one, in either unit.
        fullest = np.fmax.reduce(values / blocks.volume)
        if fullest > 0 and not np.isclose(fullest, [1, unit**3], rtol=0.01).any():
            raise InputError(
                "Its column '{name}' is up to {ratio:.3g} times the volume that the spacing of "
                "the centres gives. If the model is sub-blocked, export each block's size too. "
                "Otherwise give the size.",
                name=name,
                ratio=fullest,
            )


def _fields(given: Columns, blocks: Blocks, log: Log) -> Columns:
    """Under names that are free. `volume` is that of a tonnage only beside a `fraction`."""
    columns: Columns = {}
    limits = {
        name for name in LIMITS if name in given and np.isin(given[name], (1, PART_COUNTS)).all()
    }
    reserved = set(OWN_FIELDS) - limits
    if "fraction" not in map(str.casefold, given):
        reserved.add("volume")
    for name, values in given.items():
        if values.dtype != object:
            if count := int((coded := is_sentinel(values) | np.isinf(values)).sum()):
                log.about(name).info(
                    "{count:,} values are a code like -99, and become NULL.", count=count
                )
                values = np.where(coded, np.nan, values)
            if name.casefold() == "volume" and "volume" in reserved:
                if np.allclose(values, blocks.volume, rtol=0.002):
                    continue
                log.warn(
                    "Its column '{name}' is not the blocks' size multiplied out. Check the sizes.",
                    name=name,
                )
        bare = name.removesuffix("_attr")
        columns[name if bare in given else bare] = values
    return dict(zip(free_names(columns, reserved, log), columns.values(), strict=True))


def _warn_of_repeats(blocks: Blocks, columns: Columns, log: Log) -> None:
    repeats, overlaps = Repeats(), internal.OverlapFinder()
    repeats.add(blocks.centre, columns.get("domain") if "share" in columns else None)
    overlaps.add(blocks)
    count, rows = repeats.found()
    if (first := blocks.centre[rows[0]] if count else overlaps.first()) is not None:
        log.warn(
            "Blocks repeat or overlap, as at {place}. No tonnage will take them so.",
            place=place(first),
        )
