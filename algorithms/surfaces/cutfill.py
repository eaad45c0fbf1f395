"""Cut and fill between two surfaces, by bench and as a map."""

from __future__ import annotations

from contextlib import closing

import numpy as np
from qgis.core import Qgis

from ... import engine
from ...engine.blocks.grid import Grid
from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, tr
from ...engine.core.tile_runner import map_tiles
from ...formats import wkb
from ...layers.polygons import read_prism
from ...layers.read.meshes import read_surface
from ...layers.styles import Coloured, Diverging
from ..framework.algorithm import Algorithm
from ..framework.form import Form, Kind
from ..framework.run import Run
from ..parameters import crs_and_unit
from ..parameters.boundaries import declare_surface
from ..parameters.density import fixed_density
from . import SECTION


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
        declare_surface(form, "BEFORE", tr("Surface before"), optional=False)
        declare_surface(form, "AFTER", tr("Surface after"), optional=False)
        form.table("WITHIN", tr("Within these polygons"), kind=Kind.VectorPolygon, optional=True)
        crs_and_unit.declare_unit(form)
        form.number(
            "BENCH_HEIGHT",
            tr("Bench height"),
            10.0,
            tr("Toes are at whole multiples of it."),
            least=0,
        )
        form.number("DENSITY", tr("Density (t/m³)"), None, least=0)
        form.advanced.number(
            "CELL_SIZE",
            tr("Cell size of the map"),
            None,
            tr("If empty, up to 100 cells across."),
            least=0,
        )
        form.sink("OUTPUT", tr("Cut and fill by bench"))
        form.sink("MAP", tr("Change in height"), Kind.VectorPolygon, optional=True)
        form.figure("CUT", tr("Cut (m³)"))
        form.figure("FILL", tr("Fill (m³)"))
        form.figure("NET", tr("Fill less cut (m³)"))
        form.figure("AREA", tr("Area that both surfaces cover (m²)"))

    def execute(self, run: Run) -> dict[str, object]:
        crs = next(
            (s.crs for s in run.sources.values() if s.crs.isValid()), run.source("BEFORE").crs
        )
        unit, place, density, within = (
            crs_and_unit.read_unit(run, crs),
            run.frame(crs),
            fixed_density(run),
            None,
        )
        before, after = (
            read_surface(run.source(name), place, None, run.log) for name in ("BEFORE", "AFTER")
        )
        if "WITHIN" in run.sources:
            with about(run.source("WITHIN").name):
                within = read_prism(run.source("WITHIN"), place, run.log)
        job = engine.CutFill(before, after, within)
        grid = job.grid(run.optional_number("CELL_SIZE"), run.number("BENCH_HEIGHT"))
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
        run.outputs.write("OUTPUT", table)
        if run.outputs.wanted("MAP"):
            rows = np.flatnonzero(cells[2])
            down, up, cover = cells[:, rows] * grid.size[2] * unit
            change = (up - down) * grid.count[2] * grid.size[2] * unit / cover
            plan = Grid(grid.origin, grid.size, (*grid.count[:2], 1))
            columns: Columns = {"cut": down * cell, "fill": up * cell, "change": change}
            squares = wkb.polygons(plan.blocks(plan.indices()[rows]).footprints())
            run.outputs.write(
                "MAP",
                columns,
                squares,
                Qgis.WkbType.PolygonZ,
                crs,
                Coloured(Diverging("change").add(change)),
            )
        return {
            "CUT": float(cut.sum()),
            "FILL": float(fill.sum()),
            "NET": float((fill - cut).sum()),
            "AREA": area,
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
