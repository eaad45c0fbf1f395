"""Create block model: a regular grid, by numbers or fitted round a layer."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle

from ... import engine
from ...engine import internal
from ...engine.blocks.grid import Grid
from ...engine.blocks.jobs import Job
from ...engine.core.arrays import Columns, Triple, floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, listing, place, tr
from ...engine.samples.drilled_ground import POLYGON_MARGIN, DrilledGround
from ...formats.tables.samples import read_samples
from ...layers.read.meshes import read_solids, read_surface, read_vertices
from ..framework.algorithm import Algorithm
from ..framework.form import Form, Kind
from ..framework.mesh_and_block_outputs import write_grid
from ..framework.run import Run
from ..parameters import crs_and_unit
from ..parameters.boundaries import declare_solid, declare_surface, limit_fields
from ..parameters.samples import placed_points
from . import SECTION

_PLAN = ("ORIGIN_X", "ORIGIN_Y", "COUNT_X", "COUNT_Y")
_HEIGHT = ("ORIGIN_Z", "COUNT_Z")


class CreateBlockModel(Algorithm):
    key = "createblockmodel"
    section = SECTION
    title = Message("Create block model")
    keywords = Message("grid, blocks, prototype, bench, rotated, cells")
    explanation = Message(
        "Makes a regular grid of blocks, fitted round a layer or set by its origin and counts. "
        "Each block is a 3D footprint at its toe, with its indices, centre, size, azimuth, bench "
        "and length unit as fields.\n\n"
        "The origin is the outer corner of block 0, 0, 0, and the grid turns about it. A fitted "
        "grid starts on whole multiples of the block size. To fit in plan only, also give the "
        "origin's elevation and the number of benches. A solid, a surface or the samples can "
        "limit it, so that the empty blocks are never made.\n\n"
        "The layer opens on one bench. Step through the benches with the OreKrige toolbar. That "
        "changes only what is drawn: algorithms still get every block."
    )

    def declare(self, form: Form) -> None:
        form.layer(
            "FIT_TO",
            tr("Fit round this layer"),
            tr(
                "Composites, traces, a solid or any other layer. It replaces the origin and counts."
            ),
            [Kind.VectorAnyGeometry, Kind.Mesh, Kind.Raster],
        )
        form.number("SIZE_X", tr("Block size, X"), 10.0, least=0)
        form.number("SIZE_Y", tr("Block size, Y"), 10.0, least=0)
        form.number("SIZE_Z", tr("Block size, Z (bench height)"), 10.0, least=0)
        form.number(
            "AZIMUTH",
            tr("Azimuth of the grid's Y axis (clockwise from north)"),
            0.0,
            least=-360,
            most=360,
        )
        crs_and_unit.declare_crs(form)
        crs_and_unit.declare_unit(form)
        declare_solid(form, "INSIDE", tr("Only blocks that touch this solid"))
        declare_surface(form.advanced, "BELOW", tr("Only blocks that reach below this surface"))
        form.advanced.table(
            "NEAR", tr("Only blocks near these samples"), kind=Kind.VectorPoint, optional=True
        )
        form.advanced.number(
            "NEAR_DISTANCE",
            tr("Greatest distance from a sample"),
            None,
            tr("If empty, the ground between the holes, and half their spacing beyond them."),
            least=0,
        )
        corner = tr("The outer corner of block 0, 0, 0, not its centre.")
        form.number("ORIGIN_X", tr("Origin, easting"), None, corner)
        form.number("ORIGIN_Y", tr("Origin, northing"), None, corner)
        form.number("ORIGIN_Z", tr("Origin, elevation"), None, corner)
        form.count("COUNT_X", tr("Blocks along X"), least=1)
        form.count("COUNT_Y", tr("Blocks along Y"), least=1)
        form.count("COUNT_Z", tr("Blocks along Z (benches)"), least=1)
        form.advanced.number("MARGIN", tr("Margin round the layer, in plan"), 0.0, least=0)
        form.advanced.number("MARGIN_Z", tr("Margin above and below the layer"), 0.0, least=0)
        form.sink("OUTPUT", tr("Block model"), Kind.VectorPolygon)
        form.figure("BLOCK_COUNT", tr("Blocks made"))

    def execute(self, run: Run) -> dict[str, object]:
        crs, size = run.crs(), (run.number("SIZE_X"), run.number("SIZE_Y"), run.number("SIZE_Z"))
        if "FIT_TO" in run.sources:
            crs = crs if crs.isValid() else run.source("FIT_TO").crs
        unit = crs_and_unit.read_unit(run, crs)
        grid = _fitted(run, size, crs) if "FIT_TO" in run.sources else _numbered(run, size)
        run.log.info(
            "{count[0]:,} x {count[1]:,} x {count[2]:,} = {total:,} blocks from the corner "
            "{origin}. One length unit is {unit:.10g} m.",
            count=grid.count,
            total=len(grid),
            origin=place(grid.origin),
            unit=unit,
        )
        cells = None
        if limits := list(_limits(run, grid, crs)):
            cells = internal.cells_within(
                grid, limits, run.threads, lambda s: run.progress(0.3 * s)
            )
            if not len(cells):
                raise InputError("No block is within the limits. Check their CRS and length unit.")
            run.log.info("{count:,} of them are within the limits, and are made.", count=len(cells))
        count = len(grid if cells is None else cells)
        marks: Columns = {name: np.ones(count, dtype=np.int64) for name in limit_fields(run)}
        write_grid(run.outputs, "OUTPUT", grid, unit, crs, run.progress, marks, indices=cells)
        return {"BLOCK_COUNT": count}


def _limits(run: Run, grid: Grid, crs: QgsCoordinateReferenceSystem) -> Iterator[Job]:
    if "INSIDE" in run.sources:
        solids = read_solids(run.source("INSIDE"), run.frame(crs), run.log)
        yield engine.Region(inside=engine.Solid.union(list(solids.values())))
    if "BELOW" in run.sources:  # what it does not cover stays, for a tonnage to report
        plan = grid.blocks(
            np.indices((2, 2, 1)).reshape(3, -1).T * (np.array(grid.count) - 1)
        ).footprints()
        window = QgsRectangle(*plan.min(axis=(0, 1))[:2], *plan.max(axis=(0, 1))[:2])
        yield engine.Region(
            below=read_surface(run.source("BELOW"), run.frame(crs), window, run.log),
            beyond_below=True,
        )
    if "NEAR" in run.sources:
        yield _near_samples(run, grid, crs)


def _near_samples(run: Run, grid: Grid, crs: QgsCoordinateReferenceSystem) -> Job:
    source, table = run.source("NEAR"), run.table("NEAR")
    placed = placed_points(run, "NEAR", table)[0]
    xyz = run.frame(crs).adopt(placed, source.crs, run.log.about(source.name))
    if (distance := run.optional_number("NEAR_DISTANCE")) is not None:
        run.log.info("A block's centre must be within {distance:g} of a sample.", distance=distance)
        return internal.NearPoints.of(xyz, distance, grid)
    samples = replace(read_samples(table, [], Log.silent()).samples, xyz=xyz)
    if (ground := DrilledGround.around(samples, POLYGON_MARGIN)) is None:
        raise InputError(
            "{layer}: The samples are too few, or in one line, to tell the spacing of the holes. "
            "Give the greatest distance from a sample.",
            layer=source.name,
        )
    ground.describe(run.log)
    return internal.InDrilledGround(ground, floats(grid.size))


def _numbered(run: Run, size: Triple) -> Grid:
    if lacking := [run.label(name) for name in (*_PLAN, *_HEIGHT) if run.value(name) is None]:
        raise InputError(
            "Choose a layer to fit the grid round, or give its origin and counts. These are empty: "
            "{lacking}.",
            lacking=listing(f"'{label}'" for label in lacking),
        )
    x, y, z = (run.number(f"ORIGIN_{axis}") for axis in "XYZ")
    nx, ny, nz = (run.count(f"COUNT_{axis}") for axis in "XYZ")
    return Grid((x, y, z), size, (nx, ny, nz), run.number("AZIMUTH"))


def _fitted(run: Run, size: Triple, crs: QgsCoordinateReferenceSystem) -> Grid:
    source, height = run.source("FIT_TO"), [run.value(name) is not None for name in _HEIGHT]
    if any(run.value(name) is not None for name in _PLAN) or height[0] != height[1]:
        raise InputError(
            "A fitted grid takes its origin and counts from the layer, so clear them. Only the "
            "origin's elevation and the number of benches may be given, together."
        )
    xyz = read_vertices(source, run.frame(crs), run.log)
    if all(height):
        xyz[:, 2] = 0
    elif np.isnan(xyz[:, 2]).any():
        raise InputError(
            "{layer}: It has no Z. Give the origin's elevation and the number of benches too.",
            layer=source.name,
        )
    margin = run.number("MARGIN"), run.number("MARGIN"), run.number("MARGIN_Z")
    grid = Grid.around(xyz, size, run.number("AZIMUTH"), margin)
    if not all(height):
        return grid
    origin = (*grid.origin[:2], run.number("ORIGIN_Z"))
    return replace(grid, origin=origin, count=(*grid.count[:2], run.count("COUNT_Z")))
