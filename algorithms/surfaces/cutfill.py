"""Cut and fill between two surfaces, by bench and as a map."""

from __future__ import annotations

from contextlib import closing

import numpy as np
from qgis.core import Qgis

from ... import engine
from ...engine.blocks.grid import Grid
from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message
from ...engine.core.tile_runner import map_tiles
from ...formats import wkb
from ...layers.polygons import read_prism
from ...layers.read.meshes import read_surface
from ...layers.styles import Coloured, Diverging
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Layer, Number
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters import crs_and_unit
from ..parameters.boundaries import surface_parameter
from ..parameters.crs_and_unit import LENGTH_UNIT
from ..parameters.density import fixed_density
from . import SECTION

WITHIN = Layer(
    "WITHIN", Message("Within these polygons"), kind=LayerKind.VectorPolygon, optional=True
)
BENCH_HEIGHT = Number(
    "BENCH_HEIGHT",
    Message("Bench height"),
    default=10.0,
    least=0,
    hint=Message("Toes are at whole multiples of it."),
)
DENSITY = Number("DENSITY", Message("Density (t/m³)"), least=0)
CELL_SIZE = Number(
    "CELL_SIZE",
    Message("Cell size of the map"),
    least=0,
    hint=Message("If empty, up to 100 cells across."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Cut and fill by bench"))
MAP = LayerOutput("MAP", Message("Change in height"), kind=LayerKind.VectorPolygon, optional=True)
CUT = Figure("CUT", Message("Cut (m³)"))
FILL = Figure("FILL", Message("Fill (m³)"))
NET = Figure("NET", Message("Fill less cut (m³)"))
AREA = Figure("AREA", Message("Area that both surfaces cover (m²)"))
BEFORE = surface_parameter("BEFORE", Message("Surface before"), optional=False)
AFTER = surface_parameter("AFTER", Message("Surface after"), optional=False)


class CutFill(Algorithm):
    key = "cutfill"
    section = SECTION
    title = Message("Cut and fill between two surfaces")
    keywords = Message("volume, earthworks, end of month, survey, mined, dump, stockpile, DEM")
    explanation = Message(
        "Gives the volume that was cut, where the later surface is lower, and filled, where it is "
        "higher. The surfaces may cross. Only the plan that both cover counts, and the log gives "
        "its area.\n\n"
        "The table has cut, fill and net (fill less cut) by bench, in m³. The map has them by "
        "cell, with the mean change in height. The cell size changes the map and not the totals, "
        "since triangles are clipped exactly."
    )

    def declare(self, form: Form) -> None:
        form.add(BEFORE)
        form.add(AFTER)
        form.add(WITHIN, LENGTH_UNIT, BENCH_HEIGHT, DENSITY)
        form.advanced.add(CELL_SIZE)
        form.add(OUTPUT, MAP, CUT, FILL, NET, AREA)

    def execute(self, run: Run) -> Results:
        crs = next((s.crs for s in run.sources.values() if s.crs.isValid()), run[BEFORE].crs)
        unit, place, density, within = (
            crs_and_unit.read_unit(run, crs),
            run.frame(crs),
            fixed_density(run),
            None,
        )
        before, after = (
            read_surface(run[surface], place, None, run.log) for surface in (BEFORE, AFTER)
        )
        if WITHIN in run:
            with about(run[WITHIN].name):
                within = read_prism(run[WITHIN], place, run.log)
        job = engine.CutFill(before, after, within)
        grid = job.grid(run.get(CELL_SIZE), run[BENCH_HEIGHT])
        benches, cells = _measure(run, job, grid)
        (cut, fill, _), cell = benches * np.prod(grid.size) * unit**3, grid.size[0] ** 2 * unit**2
        area = float(cells[2].sum()) / grid.count[2] * cell
        if not area:
            raise InputError("The surfaces, and any polygons, share no ground in plan.")
        own = [float(surface.mesh.areas[:, 2].sum()) * unit**2 for surface in (before, after)]
        run.log.info(
            "Cut {cut:,.1f} m³ and fill {fill:,.1f} m³, over {area:,.1f} m². The surfaces cover "
            "{own[0]:,.1f} m² and {own[1]:,.1f} m².",
            cut=cut.sum(),
            fill=fill.sum(),
            area=area,
            own=own,
        )
        rows = np.flatnonzero(cut + fill)[::-1]
        table: Columns = {
            "bench": grid.bench(rows),
            "cut": cut[rows],
            "fill": fill[rows],
            "net": (fill - cut)[rows],
        }
        if density:
            table.update(cut_t=cut[rows] * density, fill_t=fill[rows] * density)
        run.outputs.write(OUTPUT, table)
        if run.outputs.wanted(MAP):
            rows = np.flatnonzero(cells[2])
            down, up, cover = cells[:, rows] * grid.size[2] * unit
            change = (up - down) * grid.count[2] * grid.size[2] * unit / cover
            plan = Grid(grid.origin, grid.size, (*grid.count[:2], 1))
            columns: Columns = {"cut": down * cell, "fill": up * cell, "change": change}
            squares = wkb.polygons(plan.blocks(plan.indices()[rows]).footprints())
            run.outputs.write(
                MAP,
                columns,
                squares,
                Qgis.WkbType.PolygonZ,
                crs,
                Coloured(Diverging("change").add(change)),
            )
        return {
            CUT: float(cut.sum()),
            FILL: float(fill.sum()),
            NET: float((fill - cut).sum()),
            AREA: area,
        }


def _measure(run: Run, job: engine.CutFill, grid: Grid) -> tuple[np.ndarray, np.ndarray]:
    """The shares of cut, fill and cover, added by bench and by column."""
    height, columns = grid.count[2], []
    size, benches = height * (1 + 4096 // height), np.zeros((3, height))
    tiles = (
        (first, grid.blocks(grid.indices(first, first + size)))
        for first in range(0, len(grid), size)
    )
    with closing(map_tiles(job, tiles, run.threads)) as results:
        for first, found in results:
            shares = np.reshape([found[name] for name in ("cut", "fill", "cover")], (3, -1, height))
            benches += shares.sum(axis=1)
            columns.append(shares.sum(axis=2))
            run.progress(0.1 + 0.8 * first / len(grid))
    return benches, np.hstack(columns)
