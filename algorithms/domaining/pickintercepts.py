"""Pick intercepts down the holes."""

from __future__ import annotations

import numpy as np
from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ... import engine
from ...engine.arrays import Columns, run_starts
from ...engine.errors import InputError
from ...engine.messages import Message, listing, tr
from ...engine.names import Names
from ...formats import wkb
from ...layers.styles import Categories, Coloured
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters import holes
from ..parameters.holelayers import interval_columns, interval_lines
from ..run import Run
from . import SECTION


class PickIntercepts(Algorithm):
    key = "pickintercepts"
    section = SECTION
    title = Message("Pick intercepts")
    keywords = Message("significant intersections, economic compositing, dilution, ore, waste")
    explanation = Message(
        "Divides each hole into ore and waste. An intercept averages at least the cutoff over at "
        "least the width, and has no run of waste longer than the limit. Of all the ways to obey "
        "those rules it takes the one that holds most ore. Lengths are down the hole, and core "
        "with no assay has a grade of 0.\n\n"
        "The result is an interval table, drawn as 3D lines. Give it to 'Composite drillholes' as "
        "the table of domains, with the field domain. Rank 1 is a hole's intercept with most "
        "metal.\n\n"
        "The hanging-wall and footwall points are for 'Vein solid'."
    )

    def declare(self, form: Form) -> None:
        holes.declare_tables(form)
        form.field("FIELD", tr("Grade"), "INTERVALS", optional=False)
        form.number("CUTOFF", tr("Cutoff"), least=0, required=True)
        depths = tr("Down the hole, in the unit of its depths.")
        form.number("MIN_WIDTH", tr("Least width"), 0.0, depths, least=0)
        form.number("MAX_WASTE", tr("Longest run of internal waste"), 0.0, depths, least=0)
        form.advanced.flag(
            "DILUTE", tr("A narrow intercept may take wall rock to reach the width"), default=True
        )
        form.choice(
            "WALLS",
            tr("In a hole with several intercepts, put the walls round"),
            [tr("The one with most metal"), tr("All of them")],
        )
        holes.declare_options(form)
        holes.declare_outputs(form, tr("Intercepts"), Kind.VectorLine)
        form.sink("HANGING_WALL", tr("Hanging-wall points"), Kind.VectorPoint, optional=True)
        form.sink("FOOTWALL", tr("Footwall points"), Kind.VectorPoint, optional=True)
        form.figure("INTERCEPTS", tr("Intercepts picked"))

    def execute(self, run: Run) -> dict[str, object]:
        if not run.number("CUTOFF"):  # as the dialog opens
            raise InputError("Give a cutoff. At 0 everything is ore.")
        table = run.table("INTERVALS")
        name = table.heading(run.text("FIELD") or "")
        cutoff, width, waste = map(run.number, ("CUTOFF", "MIN_WIDTH", "MAX_WASTE"))
        rules = engine.InterceptRules(cutoff, width, waste, run.flag("DILUTE"))
        database, crs = holes.read_holes(run, table, only=[name])
        if name.casefold() in ("hole", "depth_from", "depth_to", "length", "domain", "rank"):
            raise InputError(
                "'{name}' is a column of the results, and cannot be a grade.", name=name
            )
        picked = engine.pick_intercepts(database, name, rules)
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
        run.progress(0.8)
        columns: Columns = {**interval_columns(picked), "domain": domain, **picked.grades}
        lines = list(map(wkb.line, interval_lines(database, picked)))
        style = Coloured(Categories("domain").add(domain))
        run.outputs.write("OUTPUT", columns, lines, Qgis.WkbType.LineStringZ, crs, style)
        used = ore if run.count("WALLS") else picked.grades["rank"] == 1
        _write_walls(run, database, picked, np.flatnonzero(used), crs)
        return {"INTERCEPTS": int(ore.sum()), "PROBLEM_COUNT": len(database.problems)}


def _write_walls(
    run: Run,
    database: engine.Drillholes,
    picked: engine.Intervals,
    rows: np.ndarray,
    crs: QgsCoordinateReferenceSystem,
) -> None:
    first = run_starts(picked.hole[rows])
    names = picked.hole[rows[first]]
    hole = Names(database.names).find(names)
    depths = picked.depth_from[rows[first]], picked.depth_to[rows[np.append(first[1:], True)]]
    if short := names[depths[1] >= database.length[hole] - 1e-6].tolist():
        run.log.warn(
            "These holes end in ore, so their last wall is no true contact: {holes}.",
            holes=listing(short),
        )
    walls = engine.hanging_and_foot(*(database.traces.locate(hole, depth) for depth in depths))
    for output, xyz in zip(("HANGING_WALL", "FOOTWALL"), walls, strict=True):
        if run.outputs.wanted(output):
            run.outputs.write(output, {"hole": names}, wkb.points(xyz), Qgis.WkbType.PointZ, crs)
