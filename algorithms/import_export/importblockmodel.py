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
from ...engine.core.messages import Log, Message, place, tr
from ...engine.core.names import free_names
from ...engine.core.tile_runner import abandonable
from ...formats.blocks import FORMATS, READERS, centre_tables
from ...formats.blocks.model import Found, Hints
from ...formats.blocks.partial_blocks import with_filled_share, with_fraction
from ...formats.files import read_bytes
from ...formats.tables.cells import is_sentinel
from ...layers.bench_rasters import read_benches
from ...layers.read.blocks import OWN_FIELDS
from ...study.history import LIMITS, PART_COUNTS
from ..framework.algorithm import Algorithm
from ..framework.form import Form, Kind
from ..framework.mesh_and_block_outputs import write_blocks
from ..framework.run import Run
from ..parameters import crs_and_unit
from ..parameters.file_unit import stated_unit
from ..parameters.table_files import read_points_file
from ..parameters.text_columns import declare_texts
from . import SECTION

_COLUMNS = ("x", "y", "z", "dx", "dy", "dz")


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
        suffixes = [*(suffix for own in FORMATS for suffix in own.suffixes.split()), ".xlsx"]
        patterns = " ".join(f"*{suffix}" for suffix in dict.fromkeys(suffixes))
        form.file(
            "INPUT",
            tr("Block model file"),
            tr("Block models ({patterns});;All files (*.*)", patterns=patterns),
            optional=True,
        )
        form.table("POINTS", tr("Or a layer of centres"), optional=True)
        crs_and_unit.declare_crs(form)
        crs_and_unit.declare_unit(form)
        rare, found = form.advanced, tr("If empty, it is found from the file.")
        for axis in "XYZ":
            form.number(
                f"SIZE_{axis}",
                tr("Size of the blocks or parents, {axis}", axis=axis),
                None,
                found,
                least=0,
            )
        form.number(
            "AZIMUTH",
            tr("Azimuth of the grid's Y axis (clockwise from north)"),
            None,
            found,
            least=-360,
            most=360,
        )
        for axis in "XYZ":
            rare.number(
                f"ORIGIN_{axis}",
                tr("Origin, {axis}", axis=axis),
                None,
                tr("The outer corner of block 0, 0, 0, not its centre."),
            )
        for axis in "XYZ":
            rare.count(
                f"COUNT_{axis}", tr("Blocks along {axis}, for a GSLIB grid", axis=axis), least=1
            )
        for key in _COLUMNS:
            title = (
                tr("Column of the size along {axis}", axis=key[-1].upper())
                if key[0] == "d"
                else tr("Column of the centre's {axis}", axis=key.upper())
            )
            rare.text(f"{key.upper()}_FIELD", title, tr("If empty, it is recognised by its name."))
        rare.text("ELEMENT", tr("Sheet, or OMF element"), tr("Its name, if the file has several."))
        rare.flag(
            "X_FASTEST",
            tr("In the OMF file X runs fastest"),
            tr("Tick it if the grades come out in stripes."),
        )
        form.sink("OUTPUT", tr("Block model"), Kind.VectorPolygon)
        form.figure("BLOCK_COUNT", tr("Blocks made"))
        form.figure("VOLUME", tr("Volume (m³)"))
        rare.flag(
            "CORNERS",
            tr("The coordinates are corners, not centres"),
            tr("Each block's least X, Y and Z. If the grid is rotated, give its azimuth."),
        )
        declare_texts(form)
        rare.text(
            "FRACTION_FIELD",
            tr("Column of the part of each block that counts"),
            tr("From 0 to 1, or to 100. If empty, it is recognised by its name. Give - for none."),
        )

    def execute(self, run: Run) -> dict[str, object]:
        size, corner, count = (
            np.array([run.optional_number(f"{n}_{axis}") for axis in "XYZ"], dtype=float)
            for n in ("SIZE", "ORIGIN", "COUNT")
        )
        chosen = {key: run.text(f"{key.upper()}_FIELD") for key in _COLUMNS}
        hints = Hints(
            size,
            corner,
            count,
            run.optional_number("AZIMUTH"),
            chosen,
            run.text("ELEMENT"),
            run.flag("X_FASTEST"),
            run.flag("CORNERS"),
            run.fields("TEXT_FIELDS"),
        )
        path, crs = run.text("INPUT"), run.crs()
        if bool(path) == ("POINTS" in run.sources):
            raise InputError("Choose a file or a layer, and not both.")
        if path:
            name, found = Path(path).name, _read(Path(path), hints, run.log)
        else:
            source = run.source("POINTS")
            if run.frame(crs).differs(source.crs):
                raise InputError(
                    "A grid does not stay regular in another CRS. Leave the CRS empty."
                )
            name, found, crs = (
                source.name,
                centre_tables.read(run.table("POINTS"), hints, run.log),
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
                else crs_and_unit.read_unit(run, crs)
            )
            stated = _with_hints(found.stated, hints)
            made = engine.infer_blocks(found.centre, stated, log)
            _check_volumes(found.columns, made.blocks, stated, unit)
        columns = _fields(found.columns, made.blocks, log)
        with about(name):
            columns = with_fraction(columns, run.text("FRACTION_FIELD"), log)
        if not run.text("FRACTION_FIELD"):
            columns = with_filled_share(columns, made.blocks.volume, unit, log)
        _warn_of_repeats(made.blocks, columns, log)
        volume = float(made.blocks.volume.sum()) * unit**3
        log.info("The blocks fill {volume:,.1f} m³.", volume=volume)
        write_blocks(
            run.outputs, "OUTPUT", made, unit, crs, columns, lambda s: run.progress(0.4 + 0.55 * s)
        )
        return {"BLOCK_COUNT": len(made.blocks), "VOLUME": volume}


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
