"""A topography through the collars of surface holes."""

from __future__ import annotations

from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.arrays import Columns, ints, labels
from ...engine.core.messages import Message
from ...formats import wkb
from ...layers.styles import Categories, Coloured
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Number
from ..framework.mesh_and_block_outputs import write_meshes
from ..framework.output_kinds import ExtraLayerOutput, Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters import drillhole_tables
from ..parameters.drillhole_columns import INTERVALS
from ..parameters.drillhole_outputs import log_ground
from . import SECTION

MARGIN = Number(
    "MARGIN",
    Message("Least margin round the holes"),
    least=0,
    hint=Message("If empty, the width of the drilling or the longest hole, whichever is more."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Topography"), kind=LayerKind.VectorPolygon)
LEFT_OUT = LayerOutput(
    "LEFT_OUT", Message("Collars left out"), kind=LayerKind.VectorPoint, optional=True
)
PROBLEMS = ExtraLayerOutput("PROBLEMS", Message("Drillhole problems"))
USED = Figure("USED", Message("Collars on the ground"))


class CollarTopography(Algorithm):
    """Makes a ground surface where none was surveyed."""

    key = "collartopography"
    section = SECTION
    title = Message("Topography from collars")
    keywords = Message("ground, surface, TIN, DTM, terrain, underground, drillhole")
    explanation = Message(
        "Makes a surface through the collars of the holes that were drilled from the ground "
        "surface. Use it as the topography if you have no surveyed one. Beyond the outer collars, "
        "the surface continues their slope.\n\n"
        "Underground collars are left out, and listed with the reason. They are the collars of "
        "holes that start level or upward, of other holes from the same station, and of wedges "
        "that start at depth. Collars far below their neighbours are left out too. Give the "
        "surveys, because the dips help to recognise underground holes.\n\n"
        "The surface cannot show ridges and gullies between the holes, so use a surveyed "
        "topography if you have one."
    )

    def declare(self, form: Form) -> None:
        drillhole_tables.declare_tables(form, needs_intervals=False)
        drillhole_tables.declare_options(form)
        form.advanced.add(MARGIN)
        form.add(OUTPUT, LEFT_OUT, PROBLEMS, USED)

    def execute(self, run: Run) -> Results:
        intervals = run.table(INTERVALS) if INTERVALS in run else None
        database, crs = drillhole_tables.read_holes(run, intervals, grades=False)
        mesh = database.topography(run.get(MARGIN))
        log_ground(run, database)
        run.progress(0.7)
        write_meshes(run.outputs, OUTPUT, {"topography": mesh}, crs)
        if database.ground and run.outputs.wanted(LEFT_OUT):
            _write_left_out(run, database, database.ground, crs)
        return {USED: len(database.collared) - len(database.off_ground)}


def _write_left_out(
    run: Run,
    database: engine.Drillholes,
    ground: engine.GroundSurface,
    crs: QgsCoordinateReferenceSystem,
) -> None:
    """Writes the collars that are not on the ground, each with the reason."""
    left_out = ints(sorted(database.off_ground))
    reasons = [database.off_ground[hole] for hole in left_out.tolist()]
    collars = database.traces.collars(left_out)
    columns: Columns = {
        "hole": database.names[left_out],
        "depth": ground.elevation(collars) - collars[:, 2],
        "reason": labels(reason.name.lower() for reason in reasons),
        "message": labels(reason.value for reason in reasons),
    }
    style = Coloured(Categories("reason", vivid=True).add(columns["reason"]))
    run.outputs.write(LEFT_OUT, columns, wkb.points(collars), Qgis.WkbType.PointZ, crs, style)
