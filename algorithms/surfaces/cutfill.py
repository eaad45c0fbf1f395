"""Cut and fill between two surfaces, by bench and as a map."""

from __future__ import annotations

from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.messages import Message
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
    hint=Message("The toe of each bench is at a whole multiple of this height."),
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
        "Gives the volumes of cut and fill between an earlier surface and a later surface. Cut is "
        "where the later surface is lower, and fill is where it is higher. The surfaces may cross. "
        "Only the area that both surfaces cover is measured, and the log gives that area.\n\n"
        "The table gives the cut, the fill and the net volume (fill minus cut) of each bench, in "
        "m³. The map gives the same volumes for each cell, with the mean change in height. The "
        "volumes are exact, so the cell size does not change the totals."
    )

    def declare(self, form: Form) -> None:
        form.add(BEFORE, AFTER, WITHIN, LENGTH_UNIT, BENCH_HEIGHT, DENSITY)
        form.advanced.add(CELL_SIZE)
        form.add(OUTPUT, MAP, CUT, FILL, NET, AREA)

    def execute(self, run: Run) -> Results:
        stated = [source.crs for source in run.sources.values() if source.crs.isValid()]
        crs = stated[0] if stated else run[BEFORE].crs
        unit = crs_and_unit.read_unit(run, crs)
        frame = run.frame(crs)
        density = fixed_density(run)
        before = read_surface(run[BEFORE], frame, None, run.log)
        after = read_surface(run[AFTER], frame, None, run.log)
        within = read_prism(run[WITHIN], frame, run.log) if WITHIN in run else None
        volumes = engine.CutFill(before, after, within).measure(
            run[BENCH_HEIGHT],
            run.get(CELL_SIZE),
            unit=unit,
            threads=run.threads,
            progress=lambda done: run.progress(0.1 + 0.8 * done),
        )
        run.log.info(
            "Cut {cut:,.1f} m³ and fill {fill:,.1f} m³, over {area:,.1f} m². The surfaces cover "
            "{own[0]:,.1f} m² and {own[1]:,.1f} m².",
            cut=volumes.cut,
            fill=volumes.fill,
            area=volumes.area,
            own=[before.plan_area * unit**2, after.plan_area * unit**2],
        )
        _write(run, volumes, density, crs)
        return {CUT: volumes.cut, FILL: volumes.fill, NET: volumes.net, AREA: volumes.area}


def _write(
    run: Run,
    volumes: engine.CutFillVolumes,
    density: float | None,
    crs: QgsCoordinateReferenceSystem,
) -> None:
    table = dict(volumes.by_bench)
    if density:
        table.update(cut_t=table["cut"] * density, fill_t=table["fill"] * density)
    run.outputs.write(OUTPUT, table)
    if run.outputs.wanted(MAP):
        squares = wkb.polygons(volumes.cells.footprints())
        style = Coloured(Diverging("change").add(volumes.by_cell["change"]))
        run.outputs.write(MAP, volumes.by_cell, squares, Qgis.WkbType.PolygonZ, crs, style)
