"""What the drillhole algorithms write: problems, intervals and points."""

from __future__ import annotations

from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns, floats, ints, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...engine.core.names import free_names
from ...engine.drillholes.problems import Problems
from ...engine.drillholes.tables import Intervals
from ...formats import wkb
from ...formats.tables.headings import GROUND_FIELD
from ...layers.styles import Coloured, Legend
from ..framework.input_kinds import Flag
from ..framework.output_kinds import Figure, LayerOutput
from ..framework.run import Run
from ..framework.usual_parameters import OUTPUT

STOP_ON_PROBLEMS = Flag(
    "STOP_ON_PROBLEMS",
    Message("Stop if there is any problem"),
    hint=Message("The problems table is still written."),
)
PROBLEMS = LayerOutput("PROBLEMS", Message("Drillhole problems"), optional=True)
PROBLEM_COUNT = Figure("PROBLEM_COUNT", Message("Problems found"))


def write_problems(run: Run, problems: Problems) -> None:
    """Writes the problems table, and stops the run on a harmful problem if the user asked so."""
    if run.outputs.wanted(PROBLEMS):
        columns: Columns = {
            "table": labels(problem.table for problem in problems),
            "row": ints([problem.row for problem in problems]),
            "hole": labels(problem.hole for problem in problems),
            "depth_from": floats([problem.depth_from for problem in problems]),
            "depth_to": floats([problem.depth_to for problem in problems]),
            "problem": labels(problem.kind.name.lower() for problem in problems),
            "value": labels(problem.detail for problem in problems),
            "message": labels(problem.kind.value for problem in problems),
        }
        run.outputs.write(PROBLEMS, columns)
    faults = [problem for problem in problems if not problem.harmless]
    if run[STOP_ON_PROBLEMS] and faults:
        run.outputs.spare(PROBLEMS)
        raise InputError(
            "Stopped, as asked, because of {count:,} problems. The first is in the {table} table, "
            "{first}: {rule}",
            count=len(faults),
            table=faults[0].table,
            first=faults[0],
            rule=faults[0].kind.value,
        )


def log_ground(run: Run, holes: engine.Drillholes) -> None:
    """Says which collars the ground is taken through."""
    if holes.ground is None:
        run.log.info("Every hole seems to be from underground, so the ground is unknown.")
    elif holes.off_ground:
        run.log.info(
            "The ground is taken through {count:,} collars. {left:,} are not on it: {holes}.",
            count=len(holes.collared) - len(holes.off_ground),
            left=len(holes.off_ground),
            holes=listing(sorted(holes.names[list(holes.off_ground)])),
        )


def interval_columns(table: Intervals) -> Columns:
    """The fields that every layer of intervals starts with."""
    return {
        "hole": table.hole,
        "depth_from": table.depth_from,
        "depth_to": table.depth_to,
        "length": table.length,
    }


def write_points(
    run: Run,
    holes: engine.Drillholes,
    located: internal.LocatedIntervals,
    grades: Columns,
    crs: QgsCoordinateReferenceSystem,
    shown: str | None = None,
) -> None:
    """Writes a point for each interval, with its codes, `grades`, collar codes and ground."""
    table = located.intervals
    columns = interval_columns(table)
    fields = [*table.codes.items(), *grades.items()]
    taken = {name.casefold() for name in (*columns, *table.codes, *grades, "domain")}
    for name, codes in holes.collar_codes(table.hole).items():
        fields.append((f"collar_{name}" if name.casefold() in taken else name, codes))
    names = free_names((name for name, _ in fields), [*columns, GROUND_FIELD], run.log)
    columns.update(zip(names, (values for _, values in fields), strict=True))
    numbers = [name for name in names if columns[name].dtype.kind == "f"]
    shown = shown if shown in numbers else next(iter(numbers), None)
    style = Coloured(Legend(shown).add(columns[shown])) if shown else None
    columns[GROUND_FIELD] = located.ground
    run.outputs.write(OUTPUT, columns, wkb.points(located.xyz), Qgis.WkbType.PointZ, crs, style)
