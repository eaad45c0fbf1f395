"""The drillhole tables and their options: how they are declared, and read into a database."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.errors import about
from ...engine.core.messages import Log, Message
from ...engine.core.tile_runner import abandonable
from ...engine.core.units import FOOT, METRE
from ...engine.drillholes.problems import Problems
from ...engine.drillholes.tables import Collars, DipConvention, Intervals, Surveys
from ...formats.tables import drillholes
from ...formats.tables.control_rows import without_controls
from ...formats.tables.coordinate_checks import refuse_degrees
from ...formats.tables.grades import GradeRules, Negatives, NotDetermined
from ...formats.tables.magnetic_north import AzimuthReader
from ...formats.tables.row_per_element import tidy_assays
from ...formats.tables.table import Table
from ...layers.coordinate_systems import crs_unit, refuse_stretched
from ...layers.read.tables import read_table
from ...study.form_layout import Topic
from ..framework.form import Form
from ..framework.input_kinds import Choice, Flag, Number
from ..framework.output_kinds import LayerOutput
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import CRS
from .crs_and_unit import LENGTH_UNIT
from .drillhole_columns import (
    COLLAR_COLUMNS,
    COLLARS,
    DOMAIN_COLUMNS,
    INTERVAL_COLUMNS,
    INTERVALS,
    SURVEY_COLUMNS,
    SURVEYS,
)
from .drillhole_outputs import PROBLEM_COUNT, PROBLEMS, STOP_ON_PROBLEMS, write_problems
from .drillhole_units import collar_unit, depth_scale, likely_unit
from .file_unit import stated_unit

MAGNETIC_CORRECTION = Number(
    "MAGNETIC_CORRECTION",
    Message("Angle to add to magnetic azimuths"),
    least=-360,
    most=360,
    hint=Message(
        "The grid azimuth of magnetic north, east being positive. It is for a column with a "
        "heading such as azimuth_mag."
    ),
)
DIP_CONVENTION = Choice(
    "DIP_CONVENTION",
    Message("Dip convention"),
    {
        DipConvention.AUTOMATIC: Message("The sign of most of the drilling is downward"),
        DipConvention.NEGATIVE_DOWN: Message("Negative is downward"),
        DipConvention.POSITIVE_DOWN: Message("Positive is downward"),
        DipConvention.FROM_VERTICAL: Message("Inclination from the vertical (0 is straight down)"),
        DipConvention.ALL_DOWN: Message("All holes go down, whatever the sign"),
    },
    hint=Message(
        "Whether the survey table gives a downward hole a negative dip or a positive dip, or "
        "measures its angles from the vertical."
    ),
)
DEPTH_UNIT = Choice(
    "DEPTH_UNIT",
    Message("Unit of the depths"),
    {
        None: Message("That of the coordinates"),
        METRE: Message("Metres"),
        FOOT: Message("Feet"),
    },
    hint=Message("Choose it if the depths and the collar coordinates are in different units."),
)
NEGATIVE_GRADES = Choice(
    "NEGATIVE_GRADES",
    Message("Negative grades"),
    {
        Negatives.MISSING: Message("Are missing"),
        Negatives.DETECTION_LIMIT: Message("Are detection limits"),
        Negatives.KEEP: Message("Are kept"),
        Negatives.BY_VALUE: Message(
            "Small ones that repeat are detection limits, and others are missing"
        ),
    },
    default=Negatives.BY_VALUE,
    hint=Message("-99, -999 and -9999 are always missing."),
)
ND_MEANS = Choice(
    "ND_MEANS",
    Message("A grade written as ND"),
    {
        NotDetermined.ASK: Message("Is not detected, if its column shows a limit"),
        NotDetermined.NOT_DETECTED: Message("Is not detected"),
        NotDetermined.MISSING: Message("Is missing"),
    },
    hint=Message(
        "ND may mean not detected, or not determined. By default, a detection limit in the same "
        "column, such as <0.01, is needed to decide. If the column has no detection limit, the run "
        "stops until you choose."
    ),
)
BELOW_LIMIT = Number(
    "BELOW_LIMIT",
    Message("Grade under a detection limit, as a share of the limit"),
    default=0.5,
    least=0,
    most=1,
    hint=Message("With 0.5, an assay that is written as <0.01 becomes 0.005."),
)
KEEP_CONTROLS = Flag(
    "KEEP_CONTROLS",
    Message("Take every row as a sample, even if it looks like a control"),
    hint=Message(
        "Tick it only if samples were mistaken for standards, blanks or duplicates, and the table "
        "has no real ones. They would then be averaged into the grades."
    ),
)


def declare_tables(form: Form, *, needs_intervals: bool = True) -> None:
    """Adds the collar, survey and interval layers."""
    form.add(COLLARS, SURVEYS, replace(INTERVALS, optional=not needs_intervals))
    form.on(Topic.READING).add(MAGNETIC_CORRECTION)
    form.suggest(COLLARS, "collar")
    form.suggest(SURVEYS, "survey|desviaci")
    form.suggest(INTERVALS, "assay|ensayo|interval")


def declare_options(form: Form) -> None:
    """Adds the CRS, and the advanced parameters that say how the three tables are read."""
    form.add(CRS)
    form.on(Topic.READING).add(DIP_CONVENTION, DEPTH_UNIT, LENGTH_UNIT)
    declare_rules(form)
    for columns in (COLLAR_COLUMNS, SURVEY_COLUMNS, INTERVAL_COLUMNS):
        columns.declare(form)


def declare_rules(form: Form) -> None:
    """Adds the rules for grades that are not plain numbers, for controls and for problems."""
    reading = form.on(Topic.READING)
    reading.add(NEGATIVE_GRADES, ND_MEANS, BELOW_LIMIT, KEEP_CONTROLS, STOP_ON_PROBLEMS)


def declare_outputs(form: Form, title: Message, kind: LayerKind = LayerKind.VectorPoint) -> None:
    """Adds the main output, under this title, and the problems table."""
    form.add(LayerOutput("OUTPUT", title, kind=kind), PROBLEMS, PROBLEM_COUNT)


def read_rules(run: Run) -> GradeRules:
    return GradeRules(run[NEGATIVE_GRADES], run[BELOW_LIMIT], run[ND_MEANS])


def tidy_intervals(
    run: Run, table: Table, chosen: drillholes.Chosen, *, importing: bool = False
) -> Table:
    """The table with a field for each element. A layer with the usual headings has that already."""
    if not (importing or any(chosen.values())):
        return table
    layout = drillholes.layout_of(table, chosen)
    return abandonable(tidy_assays)(table, run.log, layout, importing=importing)


def only_samples(run: Run, table: Table, chosen: drillholes.Chosen, log: Log) -> Table:
    """A table of intervals without its standards, blanks and duplicates, if they are looked for."""
    if run[KEEP_CONTROLS]:
        return table
    return abandonable(without_controls)(table, log, drillholes.layout_of(table, chosen))


def read_holes(
    run: Run,
    intervals: Table | None,
    domains: Intervals | None = None,
    *,
    only: Sequence[str] = (),
    also: Sequence[str] = (),
    codes: Sequence[str] = (),
    grades: bool = True,
    files: tuple[Table, Table | None] | None = None,
    domain_table: Table | None = None,
) -> tuple[engine.Drillholes, QgsCoordinateReferenceSystem]:
    """Returns the checked database and its CRS. Writes PROBLEMS, and stops on them if asked.

    Controls among the intervals are left out.
    `only` limits the grades that are read, `also` adds to them, and `codes` are read as text.
    Without `grades`, only the intervals' depths are read. `domains` came from `domain_table`.
    An import gives the collars and the surveys as `files`, and writes PROBLEMS itself.
    """
    collar_table, survey_table = files or (run.table(COLLARS), None)
    collars, crs = _read_collars(run, collar_table)
    if SURVEYS.name in run.sources:
        survey_table = read_table(run[SURVEYS], run.log, may_be_empty=True)
    tables = {
        COLLAR_COLUMNS: collar_table,
        SURVEY_COLUMNS: survey_table,
        INTERVAL_COLUMNS: intervals,
        DOMAIN_COLUMNS: domain_table,
    }
    north = AzimuthReader(None if files else run.get(MAGNETIC_CORRECTION), run.log)
    surveys = _read_surveys(run, survey_table, collar_table, collars, north)
    problems = Problems()
    chosen = INTERVAL_COLUMNS.chosen(run)
    if intervals is None:
        assays = None
    elif grades:
        intervals = only_samples(run, tidy_intervals(run, intervals, chosen), chosen, run.log)
        only = [intervals.heading(name) for name in only]
        assays = abandonable(drillholes.read_intervals)(
            intervals, chosen, read_rules(run), problems, run.log, only=only, also=also, codes=codes
        )
    else:
        intervals = only_samples(run, intervals, chosen, run.log)
        _, assays = abandonable(drillholes.read_layout)(intervals, chosen, run.log)
    run.progress(0.3)
    titles = {name.lower(): source.name for name, source in run.sources.items()}
    titles |= {columns.layer.name.lower(): table.name for columns, table in tables.items() if table}
    holes = abandonable(engine.Drillholes)(
        collars,
        surveys,
        assays,
        domains,
        dips=run[DIP_CONVENTION],
        depth_scale=depth_scale(run, crs, tables, run.get(DEPTH_UNIT)),
        unit=likely_unit(run, crs, tables),
        known_problems=problems,
        titles=titles,
        log=run.log,
    )
    north.check(0 if files else holes.plan_reach, holes.unit)  # an import places no sample
    if not files:
        write_problems(run, holes.problems)
    run.progress(0.5)
    return holes, crs


def _read_collars(run: Run, table: Table) -> tuple[Collars, QgsCoordinateReferenceSystem]:
    """The collars, in the CRS that was asked for or else in their layer's, and that CRS."""
    chosen = COLLAR_COLUMNS.chosen(run)
    collars = drillholes.read_collars(table, chosen, run.log)
    asked_crs = run[CRS]
    layer_crs = run[COLLARS].crs if COLLARS.name in run.sources else asked_crs
    crs = asked_crs if asked_crs.isValid() else layer_crs
    from_geometry = table.points is not None and not (chosen["x"] or chosen["y"])
    with about(table.name):
        if from_geometry and asked_crs.isValid() and layer_crs.isValid():
            xyz = np.column_stack([collars.x, collars.y, collars.z])
            x, y, z = run.frame(asked_crs).adopt(xyz, layer_crs, run.log.about(table.name)).T
            collars = replace(collars, x=x, y=y, z=z)
        crs_unit(crs)  # refuses a CRS in degrees
        refuse_stretched(crs, np.column_stack([collars.x, collars.y]))
        if not run.get(LENGTH_UNIT):
            refuse_degrees(collars.x, collars.y)
    if not from_geometry and (unit := collar_unit(run, table)):
        with about(table.name):
            stated_unit(run, crs, unit)
    return collars, crs


def _read_surveys(
    run: Run,
    survey_table: Table | None,
    collar_table: Table,
    collars: Collars,
    north: AzimuthReader,
) -> Surveys | None:
    """The survey table's stations, with any azimuth and dip that the collar table has."""
    chosen = SURVEY_COLUMNS.chosen(run)
    if not survey_table:
        return drillholes.surveys_in_collars(collar_table, collars, chosen, north, run.log)
    surveys = drillholes.read_surveys(survey_table, chosen, north, run.log)
    return drillholes.with_collar_angles(surveys, collar_table, collars, north, run.log)
