"""Pick intercepts down the holes."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns, Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.veins.wall_choice import WallChoice
from ...formats.tables.table import Table
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, Field, Flag, NameList
from ..framework.output_kinds import Figure, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import OUTPUT
from ..parameters import drillhole_tables, unassayed
from ..parameters.drillhole_columns import INTERVALS
from ..parameters.drillhole_outputs import PROBLEM_COUNT, interval_columns
from ..parameters.hole_layers import interval_lines, write_segments
from ..parameters.intercept_rules import CUTOFF, MAX_WASTE, MIN_WIDTH, depth_unit
from ..parameters.vein_walls import WALL_OUTPUTS, write_walls
from . import SECTION

_RESULT_COLUMNS = ("hole", "depth_from", "depth_to", "length", "domain", "rank")

FIELD = Field("FIELD", Message("Grade, or logged code"), INTERVALS, optional=False)
CODES = NameList(
    "CODES",
    Message("Or codes that are ore"),
    hint=Message(
        "To pick by a logged code, list the codes here and give no cutoff. Put semicolons between "
        "them. A * stands for any letters."
    ),
)
CODE_IS_VEIN = Flag("CODE_IS_VEIN", Message("Each code is a vein of its own"))
DILUTE = Flag(
    "DILUTE", Message("A narrow intercept may take wall rock to reach the width"), default=True
)
INTERCEPTS = Figure("INTERCEPTS", Message("Intercepts picked"))
WALL_INTERCEPTS = Choice(
    "WALLS",
    Message("Intercepts between the walls, in a hole with several"),
    {
        WallChoice.BEST: Message("The one with most metal"),
        WallChoice.ALL: Message("All of them"),
        WallChoice.UPPER: Message("That of the upper of two veins"),
        WallChoice.LOWER: Message("That of the lower of two veins"),
        WallChoice.BEST_OR_ASK: Message(
            "The one with most metal, but stop if the others hold much"
        ),
        WallChoice.EACH: Message("Each of them, as a vein or a limb of its own"),
    },
    default=WallChoice.BEST_OR_ASK,
    hint=Message(
        "This chooses which of a hole's intercepts lie between a hanging-wall point and a footwall "
        "point. When you pick by codes, the default takes each of them."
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
        "with no assays is left out. You can instead pick the core by its logged codes.\n\n"
        "The result is a table of intervals, drawn as 3D lines. Give it to 'Composite drillholes' "
        "as the table of domains, and choose its field domain. In each hole, the intercept with "
        "the most metal has rank 1.\n\n"
        "It also writes hanging-wall points and footwall points, for 'Vein solid'. Each point has "
        "the number of its lens. Where a barren hole passes through a lens, both layers get a "
        "pinch-out point."
    )

    def declare(self, form: Form) -> None:
        drillhole_tables.declare_tables(form)
        form.add(FIELD, CUTOFF, CODES, MIN_WIDTH, MAX_WASTE)
        form.advanced.add(DILUTE, CODE_IS_VEIN)
        form.add(WALL_INTERCEPTS)
        unassayed.declare(form)
        drillhole_tables.declare_options(form)
        drillhole_tables.declare_outputs(form, Message("Intercepts"), LayerKind.VectorLine)
        form.add(*WALL_OUTPUTS, INTERCEPTS)

    def execute(self, run: Run) -> Results:
        cutoff = run.get(CUTOFF)
        if run[CODES] and cutoff:
            raise InputError("Give a cutoff or the codes that are ore, and not both.")
        if not run[CODES] and not cutoff:  # as the dialog opens
            raise InputError("Give a cutoff. At 0 everything is ore.")
        table = run.table(INTERVALS)
        name = table.heading(run.get(FIELD) or "")
        pick = _pick_by_code if run[CODES] else _pick_by_grade
        holes, crs, picked, waste = pick(run, table, name)
        run.progress(0.7)
        domain = picked.codes["domain"]
        columns: Columns = {**interval_columns(picked), **picked.codes, **picked.grades}
        write_segments(run, OUTPUT, columns, interval_lines(holes, picked), crs, "domain")
        if pierced := _points_for_walls(run, holes, name, picked):
            write_walls(run, pierced, waste(), crs)
        return {INTERCEPTS: int((domain == "ore").sum()), PROBLEM_COUNT: len(holes.problems)}


class _Picked(NamedTuple):
    holes: engine.Drillholes
    crs: QgsCoordinateReferenceSystem
    intercepts: engine.Intervals
    waste: Callable[[], dict[str, list[Floats]]]
    """Traces the core that may pinch a lens out."""


def _pick_by_grade(run: Run, table: Table, name: str) -> _Picked:
    holes, crs = drillhole_tables.read_holes(run, table, only=[name])
    rules = _read_rules(run, table, crs)
    blanks = unassayed.read(run, holes)
    if name.casefold() in _RESULT_COLUMNS:
        raise InputError("'{name}' is a column of the results, and cannot be a grade.", name=name)
    picked = engine.pick_intercepts(holes, name, rules, blanks)
    internal.describe_intercepts(holes, name, picked, run.log)
    beside_ore = run[WALL_INTERCEPTS] is WallChoice.EACH
    waste = partial(engine.barren_core, holes, name, picked, blanks, beside_ore=beside_ore)
    return _Picked(holes, crs, picked, waste)


def _pick_by_code(run: Run, table: Table, name: str) -> _Picked:
    holes, crs = drillhole_tables.read_holes(run, table, codes=[name])
    rules = _read_rules(run, table, crs)
    picked = engine.pick_logged_intercepts(
        holes, name, run[CODES], rules, each_a_vein=run[CODE_IS_VEIN], log=run.log
    )
    return _Picked(holes, crs, picked, partial(internal.logged_waste, holes, picked))


def _read_rules(run: Run, table: Table, crs: QgsCoordinateReferenceSystem) -> engine.InterceptRules:
    waste = run.get(MAX_WASTE)
    unit = depth_unit(run, table, crs)
    cutoff = run.get(CUTOFF) or 1.0  # codes need none
    return engine.InterceptRules(cutoff, run[MIN_WIDTH], waste, run[DILUTE], unit or 1.0)


def _points_for_walls(
    run: Run, holes: engine.Drillholes, name: str, picked: engine.Intervals
) -> engine.PiercePoints | None:
    """The points for the wall layers, or None if those are not to be written."""
    if not any(map(run.outputs.wanted, WALL_OUTPUTS)):
        return None
    choice = run[WALL_INTERCEPTS]
    if run[CODES] and choice is WallChoice.BEST_OR_ASK:
        choice = WallChoice.EACH
    try:
        return engine.pierce_points(holes, name, picked, choice, run.log)
    except InputError as problem:
        if any(run.parameters.get(wall.name) for wall in WALL_OUTPUTS):
            raise
        # A script that names no wall layer wants only the intercepts.
        run.log.warn("The walls are not written. {problem}", problem=problem)
        return None
