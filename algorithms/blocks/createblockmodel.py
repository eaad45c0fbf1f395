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
from ...engine.core.arrays import Columns, Ints, Triple, floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, listing, place
from ...formats.tables.samples import read_samples
from ...layers.read.meshes import read_solids, read_surface, read_vertices
from ...study import history
from ...study.form_layout import Holds
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Count, Layer, MapLayer, Number
from ..framework.mesh_and_block_outputs import write_grid
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import CRS
from ..parameters import crs_and_unit
from ..parameters.boundaries import (
    limit_fields,
    solid_parameter,
    surface_parameter,
)
from ..parameters.crs_and_unit import LENGTH_UNIT
from ..parameters.samples import placed_points
from . import SECTION

FIT_TO = MapLayer(
    "FIT_TO",
    Message("Fit round this layer"),
    kinds=[LayerKind.VectorAnyGeometry, LayerKind.Mesh, LayerKind.Raster],
    hint=Message(
        "Composites, traces, a solid or any other layer. The grid is made to cover this layer, so "
        "you need not give an origin or the numbers of blocks."
    ),
)
SIZE_X = Number("SIZE_X", Message("Block size, X"), default=10.0, least=0)
SIZE_Y = Number("SIZE_Y", Message("Block size, Y"), default=10.0, least=0)
SIZE_Z = Number("SIZE_Z", Message("Block size, Z (bench height)"), default=10.0, least=0)
AZIMUTH = Number(
    "AZIMUTH",
    Message("Azimuth of the grid's Y axis (clockwise from north)"),
    default=0.0,
    least=-360,
    most=360,
)
NEAR = Layer(
    "NEAR",
    Message("Only blocks near these samples"),
    holds=Holds.SAMPLES,
    kind=LayerKind.VectorPoint,
    optional=True,
)
NEAR_DISTANCE = Number(
    "NEAR_DISTANCE",
    Message("Greatest distance from a sample"),
    least=0,
    hint=Message(
        "If empty, blocks are made between the holes, and up to half a hole spacing beyond the "
        "outer holes."
    ),
)
_CORNER = Message("The outer corner of block 0, 0, 0, not its centre.")
ORIGIN_X = Number("ORIGIN_X", Message("Origin, easting"), hint=_CORNER)
ORIGIN_Y = Number("ORIGIN_Y", Message("Origin, northing"), hint=_CORNER)
ORIGIN_Z = Number("ORIGIN_Z", Message("Origin, elevation"), hint=_CORNER)
COUNT_X = Count("COUNT_X", Message("Blocks along X"), least=1)
COUNT_Y = Count("COUNT_Y", Message("Blocks along Y"), least=1)
COUNT_Z = Count("COUNT_Z", Message("Blocks along Z (benches)"), least=1)
MARGIN = Number("MARGIN", Message("Margin round the layer, in plan"), default=0.0, least=0)
MARGIN_Z = Number("MARGIN_Z", Message("Margin above and below the layer"), default=0.0, least=0)
OUTPUT = LayerOutput("OUTPUT", Message("Block model"), kind=LayerKind.VectorPolygon)
BLOCK_COUNT = Figure("BLOCK_COUNT", Message("Blocks made"))
INSIDE = solid_parameter("INSIDE", Message("Only blocks that touch this solid"))
BELOW = surface_parameter("BELOW", Message("Only blocks that reach below this surface"))
_PLAN_INPUTS = (ORIGIN_X, ORIGIN_Y, COUNT_X, COUNT_Y)
_HEIGHT_INPUTS = (ORIGIN_Z, COUNT_Z)


class CreateBlockModel(Algorithm):
    key = "createblockmodel"
    section = SECTION
    title = Message("Create block model")
    keywords = Message("grid, blocks, prototype, bench, rotated, cells")
    explanation = Message(
        "Makes a regular grid of blocks. Fit the grid round a layer, or give its origin and the "
        "number of blocks along each axis. Each block is a 3D polygon, the outline of the block's "
        "base. Its fields give its indices, centre, size, azimuth, bench and length unit.\n\n"
        "The origin is the outer corner of block 0, 0, 0, and the grid is rotated about that "
        "point. A fitted grid starts on whole multiples of the block size. To fit in plan only, "
        "also give the origin's elevation and the number of benches. You can limit the model by a "
        "solid, a surface or the samples. Blocks beyond that limit are not made.\n\n"
        "The layer opens on one bench. Step through the benches with the OreKrige toolbar. That "
        "changes only what is drawn: algorithms still get every block."
    )

    def declare(self, form: Form) -> None:
        form.add(FIT_TO)
        form.row(Message("Block size"), (SIZE_X, SIZE_Y, SIZE_Z))
        form.add(AZIMUTH, CRS, LENGTH_UNIT, INSIDE)
        form.advanced.add(BELOW, NEAR, NEAR_DISTANCE)
        form.row(Message("Origin"), (ORIGIN_X, ORIGIN_Y, ORIGIN_Z))
        form.row(Message("Number of blocks"), (COUNT_X, COUNT_Y, COUNT_Z))
        form.advanced.add(MARGIN, MARGIN_Z)
        form.add(OUTPUT, BLOCK_COUNT)

    def execute(self, run: Run) -> Results:
        crs = run[CRS]
        if FIT_TO in run and not crs.isValid():
            crs = run[FIT_TO].crs
        size = run[SIZE_X], run[SIZE_Y], run[SIZE_Z]
        unit = crs_and_unit.read_unit(run, crs, (ORIGIN_X, ORIGIN_Y))
        grid = _fitted_grid(run, size, crs) if FIT_TO in run else _typed_grid(run, size)
        run.log.info(
            "{count[0]:,} x {count[1]:,} x {count[2]:,} = {total:,} blocks from the corner "
            "{origin}. One length unit is {unit:.10g} m.",
            count=grid.count,
            total=len(grid),
            origin=place(grid.origin),
            unit=unit,
        )
        cells = _cells_within_limits(run, grid, crs)
        count = len(grid if cells is None else cells)
        limit_names = limit_fields(run)
        if NEAR in run:
            limit_names.append(history.NEAR_HOLES)
        marks: Columns = {name: np.ones(count, dtype=np.int64) for name in limit_names}
        write_grid(run.outputs, OUTPUT, grid, unit, crs, run.progress, marks, indices=cells)
        return {BLOCK_COUNT: count}


def _cells_within_limits(run: Run, grid: Grid, crs: QgsCoordinateReferenceSystem) -> Ints | None:
    """The indices of the blocks to make, or None if nothing limits the grid."""
    limits = list(_limits(run, grid, crs))
    if not limits:
        return None
    cells = internal.cells_within(grid, limits, run.threads, lambda done: run.progress(0.3 * done))
    if not len(cells):
        raise InputError("No block is within the limits. Check their CRS and length unit.")
    run.log.info("{count:,} of them are within the limits, and are made.", count=len(cells))
    return cells


def _limits(run: Run, grid: Grid, crs: QgsCoordinateReferenceSystem) -> Iterator[Job]:
    if INSIDE in run:
        solids = read_solids(run[INSIDE], run.frame(crs), run.log)
        yield engine.Region(inside=engine.Solid.union(list(solids.values())))
    if BELOW in run:
        window = QgsRectangle(*grid.plan_bounds())
        surface = read_surface(run[BELOW], run.frame(crs), window, run.log)
        # Blocks that the surface does not cover are made too, so that a tonnage can report them.
        yield engine.Region(below=surface, beyond_below=True)
    if NEAR in run:
        yield _near_samples(run, grid, crs)


def _near_samples(run: Run, grid: Grid, crs: QgsCoordinateReferenceSystem) -> Job:
    """The limit to a distance from the samples, or else to the ground that their holes drilled."""
    source = run[NEAR]
    table = run.table(NEAR)
    placed = placed_points(run, NEAR, table)[0]
    xyz = run.frame(crs).adopt(placed, source.crs, run.log.about(source.name))
    if NEAR_DISTANCE in run:
        distance = run[NEAR_DISTANCE]
        run.log.info("A block's centre must be within {distance:g} of a sample.", distance=distance)
        return internal.NearPoints.of(xyz, distance, grid)
    samples = replace(read_samples(table, [], Log.silent()).samples, xyz=xyz)
    ground = internal.DrilledGround.around(samples, internal.POLYGON_MARGIN)
    if ground is None:
        raise InputError(
            "{layer}: The samples are too few, or in one line, to tell the spacing of the holes. "
            "Give the greatest distance from a sample.",
            layer=source.name,
        )
    ground.describe(run.log)
    return internal.InDrilledGround(ground, floats(grid.size))


def _typed_grid(run: Run, size: Triple) -> Grid:
    if lacking := [run.label(name) for name in (*_PLAN_INPUTS, *_HEIGHT_INPUTS) if name not in run]:
        raise InputError(
            "Choose a layer to fit the grid round, or give its origin and counts. These are empty: "
            "{lacking}.",
            lacking=listing(f"'{label}'" for label in lacking),
        )
    origin = run[ORIGIN_X], run[ORIGIN_Y], run[ORIGIN_Z]
    count = run[COUNT_X], run[COUNT_Y], run[COUNT_Z]
    return Grid(origin, size, count, run[AZIMUTH])


def _fitted_grid(run: Run, size: Triple, crs: QgsCoordinateReferenceSystem) -> Grid:
    """The grid round a layer. Its benches may be typed, so that it is fitted only in plan."""
    source = run[FIT_TO]
    plan_only = ORIGIN_Z in run
    if any(name in run for name in _PLAN_INPUTS) or plan_only != (COUNT_Z in run):
        raise InputError(
            "A fitted grid takes its origin and counts from the layer, so clear them. Only the "
            "origin's elevation and the number of benches may be given, together."
        )
    xyz = read_vertices(source, run.frame(crs), run.log)
    if plan_only:
        xyz[:, 2] = 0
    elif np.isnan(xyz[:, 2]).any():
        raise InputError(
            "{layer}: It has no Z. Give the origin's elevation and the number of benches too.",
            layer=source.name,
        )
    margin = run[MARGIN], run[MARGIN], run[MARGIN_Z]
    grid = Grid.around(xyz, size, run[AZIMUTH], margin)
    if not plan_only:
        return grid
    origin = (*grid.origin[:2], run[ORIGIN_Z])
    return replace(grid, origin=origin, count=(*grid.count[:2], run[COUNT_Z]))
