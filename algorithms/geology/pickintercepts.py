"""Pick intercepts down the holes."""

from __future__ import annotations

from enum import IntEnum

import numpy as np
from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns, Ints, ints, run_starts
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...engine.core.names import Names
from ...engine.drillholes.intervals import TOUCHING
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
from ..parameters.drillhole_outputs import PROBLEM_COUNT, interval_columns, interval_lines
from ..parameters.drillhole_tables import DEPTH_UNIT, INTERVALS
from ..parameters.vein_walls import WALL_OUTPUTS, write_walls
from . import SECTION


class _Walls(IntEnum):
    BEST = 0
    ALL = 1
    UPPER = 2
    LOWER = 3
    BEST_OR_ASK = 4


_MOST_UNTOLD = 0.2
_MOST_UNASKED = 1 / 3
"""Shares of the picked metal outside the walls. Splays beside one true vein often hold a fifth."""


FIELD = Field("FIELD", Message("Grade"), INTERVALS, optional=False)
CUTOFF = Number("CUTOFF", Message("Cutoff"), least=0, required=True)
MIN_WIDTH = Number(
    "MIN_WIDTH",
    Message("Least width"),
    default=0.0,
    least=0,
    hint=Message("Down the hole, in the unit of its depths."),
)
MAX_WASTE = Number(
    "MAX_WASTE",
    Message("Longest run of internal waste"),
    least=0,
    hint=Message(
        "Down the hole, in the unit of its depths. If empty, two of the hole's samples, "
        "but from 3 m to 20 ft."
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
        _Walls.BEST: Message("The one with most metal"),
        _Walls.ALL: Message("All of them"),
        _Walls.UPPER: Message("That of the upper of two veins"),
        _Walls.LOWER: Message("That of the lower of two veins"),
        _Walls.BEST_OR_ASK: Message("The one with most metal, but stop if the others hold much"),
    },
    default=_Walls.BEST_OR_ASK,
)


class PickIntercepts(Algorithm):
    key = "pickintercepts"
    section = SECTION
    title = Message("Pick intercepts")
    keywords = Message("significant intersections, economic compositing, dilution, ore, waste")
    explanation = Message(
        "Divides each hole into ore and waste. An intercept averages at least the cutoff over at "
        "least the width, and has no run of waste longer than the limit. Of all the ways to obey "
        "those rules it takes the one that holds most ore. Lengths are down the hole, and by "
        "default waste of about 3 m is bridged. A hole with no assays is left out.\n\n"
        "The result is an interval table, drawn as 3D lines. Give it to 'Composite drillholes' as "
        "the table of domains, with the field domain. Rank 1 is a hole's intercept with most "
        "metal.\n\n"
        "The hanging-wall and footwall points are for 'Vein solid'. Each has the number of its "
        "lens. A barren hole that passes through a lens has a pinch-out in both layers."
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
        database, crs = drillhole_tables.read_holes(run, table, only=[name])
        rules, blanks = _rules(run, table, crs), unassayed.read(run, database)
        if name.casefold() in ("hole", "depth_from", "depth_to", "length", "domain", "rank"):
            raise InputError(
                "'{name}' is a column of the results, and cannot be a grade.", name=name
            )
        picked = engine.pick_intercepts(database, name, rules, blanks)
        domain, grade = picked.codes["domain"], picked.grades[name]
        ore = domain == "ore"
        if not ore.any():
            raise InputError(
                "No intercept meets the rules. The highest assay is {most:g}. Lower the cutoff or "
                "the width.",
                most=np.nanmax(database.given.grades[name], initial=0),
            )
        barren = sorted(set(picked.hole) - set(picked.hole[ore]))
        run.log.info(
            "{count:,} intercepts in {holes:,} holes: a length of {length:,.1f} at {grade:.4g}.",
            count=int(ore.sum()),
            holes=len(set(picked.hole[ore])),
            length=picked.length[ore].sum(),
            grade=np.average(grade[ore], weights=picked.length[ore]),
        )
        if barren:
            run.log.info("These holes have none: {holes}.", holes=listing(barren))
        if unknown := sorted(set(database.names[database.collared]) - set(picked.hole)):
            run.log.info(
                "These holes have no value of '{name}', so are neither ore nor waste: {holes}.",
                name=name,
                holes=listing(unknown),
            )
        run.progress(0.7)
        columns: Columns = {**interval_columns(picked), "domain": domain, **picked.grades}
        lines = list(map(wkb.line, interval_lines(database, picked)))
        style = Coloured(Categories("domain").add(domain))
        run.outputs.write(OUTPUT, columns, lines, Qgis.WkbType.LineStringZ, crs, style)
        if any(map(run.outputs.wanted, WALL_OUTPUTS)):
            intercepts = picked[np.flatnonzero(ore)]
            try:
                walled = _within_walls(run, database, intercepts, name)
            except InputError as question:
                if any(run.parameters.get(wall.name) for wall in WALL_OUTPUTS):
                    raise
                # A script that names no wall layer wants only the intercepts.
                run.log.warn("The walls are not written. {problem}", problem=question)
            else:
                pierced = _pierced(run, database, intercepts[walled])
                write_walls(run, pierced, internal.barren_core(database, name, picked, blanks), crs)
        return {INTERCEPTS: int(ore.sum()), PROBLEM_COUNT: len(database.problems)}


def _rules(run: Run, table: Table, crs: QgsCoordinateReferenceSystem) -> engine.InterceptRules:
    waste = run.get(MAX_WASTE)
    unit = (
        run.get(DEPTH_UNIT)
        or drillhole_tables.depth_unit(run, {"INTERVALS": table})
        or crs_and_unit.optional_unit(run, crs)
    )
    if waste is None:
        run.log.info("Internal waste is bridged up to two samples, but from 3 m to 20 ft.")
        if unit is None:
            run.log.info("For that, the depths are taken as metres, since no unit is stated.")
    cutoff, width = run[CUTOFF], run[MIN_WIDTH]
    return engine.InterceptRules(cutoff, width, waste, run[DILUTE], unit or 1.0)


def _within_walls(run: Run, database: engine.Drillholes, ore: engine.Intervals, name: str) -> Ints:
    """The rows of the intercepts that the walls go round."""
    choice, rank = run[WALL_INTERCEPTS], ints(ore.grades["rank"])
    if choice is _Walls.ALL:
        return np.arange(len(ore))
    hole, metal = Names(database.names).find(ore.hole), ore.length * ore.grades[name]
    ends = np.array([database.traces.locate(hole, at) for at in (ore.depth_from, ore.depth_to)])
    upper = internal.upper_of_two_veins(hole, rank, ends, metal)
    if choice in (_Walls.BEST, _Walls.BEST_OR_ASK):
        if upper is not None and choice is _Walls.BEST_OR_ASK:
            raise InputError(
                "Most holes pass through two veins, one over the other, and walls round each "
                "hole's best intercept would jump between them. Choose the upper or the lower "
                "vein for the walls, and run again for the other, or put them round all."
            )
        share = metal[rank > 1].sum() / metal.sum()
        if share > _MOST_UNASKED and choice is _Walls.BEST_OR_ASK:
            raise InputError(
                "{share:.0%} of the picked metal is in other intercepts than each hole's best, and "
                "would be outside the walls. If they are one body, allow more internal waste, or "
                "put the walls round all of them. If not, choose 'The one with most metal'.",
                share=share,
            )
        if share > _MOST_UNTOLD:
            run.log.warn(
                "{share:.0%} of the picked metal is in other intercepts than each hole's best, "
                "and is outside the walls.",
                share=share,
            )
        return np.flatnonzero(rank == 1)
    if upper is None:
        raise InputError("The intercepts do not show two veins, one over the other.")
    rows = np.flatnonzero(upper == (choice is _Walls.UPPER))
    rows = rows[np.lexsort([rank[rows], hole[rows]])]
    return np.sort(rows[run_starts(hole[rows])])


def _pierced(run: Run, database: engine.Drillholes, ore: engine.Intervals) -> internal.Pierced:
    """From the top of each hole's first intercept to the bottom of its last."""
    first = run_starts(ore.hole)
    names = ore.hole[first]
    hole = Names(database.names).find(names)
    top, bottom = ore.depth_from[first], ore.depth_to[np.roll(first, -1)]
    ends = np.array([database.traces.locate(hole, depth) for depth in (top, bottom)])
    # At a surface collar the ground is the wall. Underground, or in a wedge, the ore may go on.
    buried = np.isin(hole, list(database.off_ground)) | (database.start[hole] > 0)
    starts_in_ore = buried & (top <= database.start[hole] + TOUCHING)
    contact = ~np.array([starts_in_ore, bottom >= database.length[hole] - TOUCHING])
    if partial := names[~contact.all(axis=0)].tolist():
        run.log.info(
            "These holes start or end in ore, so they give only a least thickness: {holes}.",
            holes=listing(partial),
        )
    return internal.Pierced(names, ends, contact)
