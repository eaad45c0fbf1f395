"""Pick intercepts down the holes."""

from __future__ import annotations

from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.geology.wall_choice import WallChoice
from ...formats import wkb
from ...formats.tables.table import Table
from ...layers.styles import Categories, Coloured
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, Field, Flag, Number
from ..framework.output_kinds import Figure, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import OUTPUT
from ..parameters import crs_and_unit, drillhole_tables, unassayed
from ..parameters.drillhole_columns import INTERVAL_COLUMNS, INTERVALS
from ..parameters.drillhole_outputs import PROBLEM_COUNT, interval_columns, interval_lines
from ..parameters.drillhole_tables import DEPTH_UNIT
from ..parameters.drillhole_units import stated_depth_unit
from ..parameters.vein_walls import WALL_OUTPUTS, write_walls
from . import SECTION

_RESULT_COLUMNS = ("hole", "depth_from", "depth_to", "length", "domain", "rank")

FIELD = Field("FIELD", Message("Grade"), INTERVALS, optional=False)
CUTOFF = Number(
    "CUTOFF",
    Message("Cutoff"),
    least=0,
    required=True,
    hint=Message("Each intercept averages at least this grade."),
)
MIN_WIDTH = Number(
    "MIN_WIDTH",
    Message("Least width"),
    default=0.0,
    least=0,
    hint=Message(
        "The shortest length that an intercept may have. It is measured down the hole, in the unit "
        "of the depths."
    ),
)
MAX_WASTE = Number(
    "MAX_WASTE",
    Message("Longest run of internal waste"),
    least=0,
    hint=Message(
        "Down the hole, in the unit of its depths. If empty, it is the length of two ore "
        "samples of that hole, but at least 3 m and at most 20 ft."
    ),
)
DILUTE = Flag(
    "DILUTE", Message("A narrow intercept may take wall rock to reach the width"), default=True
)
INTERCEPTS = Figure("INTERCEPTS", Message("Intercepts picked"))
WALL_INTERCEPTS = Choice(
    "WALLS",
    Message("In a hole with several intercepts, put the walls round"),
    {
        WallChoice.BEST: Message("The one with most metal"),
        WallChoice.ALL: Message("All of them"),
        WallChoice.UPPER: Message("That of the upper of two veins"),
        WallChoice.LOWER: Message("That of the lower of two veins"),
        WallChoice.BEST_OR_ASK: Message(
            "The one with most metal, but stop if the others hold much"
        ),
    },
    default=WallChoice.BEST_OR_ASK,
    hint=Message(
        "Each hole gives one hanging-wall point and one footwall point. This chooses which of the "
        "hole's intercepts lie between those two points."
    ),
)


class PickIntercepts(Algorithm):
    """Divides the holes into ore and waste, and writes the points on a vein's walls."""

    key = "pickintercepts"
    section = SECTION
    title = Message("Pick intercepts")
    keywords = Message("significant intersections, economic compositing, dilution, ore, waste")
    explanation = Message(
        "Divides each hole into intercepts of ore, and waste. An intercept must reach the cutoff "
        "on average, and be at least as long as the least width. It may include stretches of "
        "internal waste, by default up to about 3 m long. If several sets of intercepts meet these "
        "rules, the set with the most ore is taken. All lengths are measured down the hole. A hole "
        "with no assays is left out.\n\n"
        "The result is a table of intervals, drawn as 3D lines. Give it to 'Composite drillholes' "
        "as the table of domains, and choose its field domain. In each hole, the intercept with "
        "the most metal has rank 1.\n\n"
        "It also writes hanging-wall points and footwall points, for 'Vein solid'. Each point has "
        "the number of its lens. Where a barren hole passes through a lens, both layers get a "
        "pinch-out point."
    )

    def declare(self, form: Form) -> None:
        drillhole_tables.declare_tables(form)
        form.add(FIELD, CUTOFF, MIN_WIDTH, MAX_WASTE)
        form.advanced.add(DILUTE)
        form.add(WALL_INTERCEPTS)
        unassayed.declare(form)
        drillhole_tables.declare_options(form)
        drillhole_tables.declare_outputs(form, Message("Intercepts"), LayerKind.VectorLine)
        form.add(*WALL_OUTPUTS, INTERCEPTS)

    def execute(self, run: Run) -> Results:
        if not run[CUTOFF]:  # as the dialog opens
            raise InputError("Give a cutoff. At 0 everything is ore.")
        table = run.table(INTERVALS)
        name = table.heading(run.get(FIELD) or "")
        holes, crs = drillhole_tables.read_holes(run, table, only=[name])
        rules = _read_rules(run, table, crs)
        blanks = unassayed.read(run, holes)
        if name.casefold() in _RESULT_COLUMNS:
            raise InputError(
                "'{name}' is a column of the results, and cannot be a grade.", name=name
            )
        picked = engine.pick_intercepts(holes, name, rules, blanks)
        internal.describe_intercepts(holes, name, picked, run.log)
        run.progress(0.7)
        domain = picked.codes["domain"]
        columns: Columns = {**interval_columns(picked), "domain": domain, **picked.grades}
        lines = list(map(wkb.line, interval_lines(holes, picked)))
        style = Coloured(Categories("domain").add(domain))
        run.outputs.write(OUTPUT, columns, lines, Qgis.WkbType.LineStringZ, crs, style)
        if pierced := _points_for_walls(run, holes, name, picked):
            write_walls(run, pierced, engine.barren_core(holes, name, picked, blanks), crs)
        return {INTERCEPTS: int((domain == "ore").sum()), PROBLEM_COUNT: len(holes.problems)}


def _read_rules(run: Run, table: Table, crs: QgsCoordinateReferenceSystem) -> engine.InterceptRules:
    waste = run.get(MAX_WASTE)
    unit = (
        run.get(DEPTH_UNIT)
        or stated_depth_unit(run, {INTERVAL_COLUMNS: table})[0]
        or crs_and_unit.optional_unit(run, crs)
    )
    if waste is None:
        run.log.info("Internal waste is bridged up to two samples, but from 3 m to 20 ft.")
        if unit is None:
            run.log.info("For that, the depths are taken as metres, since no unit is stated.")
    return engine.InterceptRules(run[CUTOFF], run[MIN_WIDTH], waste, run[DILUTE], unit or 1.0)


def _points_for_walls(
    run: Run, holes: engine.Drillholes, name: str, picked: engine.Intervals
) -> engine.PiercePoints | None:
    """The points for the wall layers, or None if those are not to be written."""
    if not any(map(run.outputs.wanted, WALL_OUTPUTS)):
        return None
    try:
        return engine.pierce_points(holes, name, picked, run[WALL_INTERCEPTS], run.log)
    except InputError as problem:
        if any(run.parameters.get(wall.name) for wall in WALL_OUTPUTS):
            raise
        # A script that names no wall layer wants only the intercepts.
        run.log.warn("The walls are not written. {problem}", problem=problem)
        return None
