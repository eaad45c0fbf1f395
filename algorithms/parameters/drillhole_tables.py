"""The collar, survey and interval tables, and what desurveying and compositing both write."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing
from ...engine.core.tile_runner import abandonable
from ...engine.core.units import FOOT, METRE
from ...engine.drillholes.problems import Problems
from ...engine.drillholes.tables import Collars, DipConvention, Intervals, Surveys
from ...formats.tables import drillholes, headings
from ...formats.tables.coordinate_checks import refuse_degrees
from ...formats.tables.grades import GradeRules, Negatives, NotDetermined
from ...formats.tables.magnetic_north import North
from ...formats.tables.row_per_element import tidy_assays
from ...formats.tables.table import Table
from ...layers.coordinate_systems import crs_unit, refuse_stretched
from ...layers.read.tables import read_table
from ..framework.form import Form
from ..framework.input_kinds import Choice, Field, Layer, Number
from ..framework.output_kinds import LayerOutput
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import CRS
from . import crs_and_unit
from .crs_and_unit import LENGTH_UNIT
from .drillhole_outputs import PROBLEM_COUNT, PROBLEMS, STOP_ON_PROBLEMS, write_problems
from .file_unit import stated_unit

COLUMNS = {
    "COLLARS": (
        "COLLAR",
        {
            "hole": headings.HOLE,
            "x": headings.X,
            "y": headings.Y,
            "z": headings.Z,
            "depth": headings.HOLE_DEPTH,
        },
    ),
    "SURVEYS": (
        "SURVEY",
        {
            "hole": headings.HOLE,
            "depth": headings.STATION,
            "azimuth": headings.AZIMUTH,
            "dip": headings.DIP,
        },
    ),
    "INTERVALS": ("INTERVAL", {"hole": headings.HOLE, "from": headings.FROM, "to": headings.TO}),
    "OTHER": ("OTHER", {"hole": headings.HOLE, "from": headings.FROM, "to": headings.TO}),
    "DOMAINS": ("DOMAIN", {"hole": headings.HOLE, "from": headings.FROM, "to": headings.TO}),
}


COLLARS = Layer(
    "COLLARS",
    Message("Collars"),
    hint=Message("Hole, easting, northing, elevation and, if known, depth."),
)
SURVEYS = Layer(
    "SURVEYS",
    Message("Surveys"),
    optional=True,
    hint=Message(
        "Hole, depth, azimuth and dip. Without it, holes follow the collar table's azimuth and "
        "dip, or are vertical."
    ),
)
INTERVALS = Layer(
    "INTERVALS", Message("Intervals"), hint=Message("Hole, from, to, and the assays or codes.")
)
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
)
DEPTH_UNIT = Choice(
    "DEPTH_UNIT",
    Message("Unit of the depths"),
    {
        None: Message("That of the coordinates"),
        METRE: Message("Metres"),
        FOOT: Message("Feet"),
    },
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
    hint=Message("By default, a column that shows no limit stops the run."),
)
BELOW_LIMIT = Number(
    "BELOW_LIMIT",
    Message("Grade under a detection limit, as a share of the limit"),
    default=0.5,
    least=0,
    most=1,
)


def declare_tables(form: Form, *, needs_intervals: bool = True) -> None:
    form.add(COLLARS, SURVEYS, replace(INTERVALS, optional=not needs_intervals))
    form.advanced.add(MAGNETIC_CORRECTION)
    form.suggest(COLLARS, "collar")
    form.suggest(SURVEYS, "survey|desviaci")
    form.suggest(INTERVALS, "assay|ensayo|interval")


def declare_options(form: Form) -> None:
    form.add(CRS)
    rare = form.advanced
    rare.add(DIP_CONVENTION, DEPTH_UNIT, LENGTH_UNIT)
    declare_rules(rare)
    declare_columns(form, "COLLARS")
    declare_columns(form, "SURVEYS")
    declare_columns(form, "INTERVALS")


def read_rules(run: Run) -> GradeRules:
    return GradeRules(
        run[NEGATIVE_GRADES],
        run[BELOW_LIMIT],
        run[ND_MEANS],
    )


def declare_rules(rare: Form) -> None:
    rare.add(NEGATIVE_GRADES, ND_MEANS, BELOW_LIMIT, STOP_ON_PROBLEMS)


def _column_parameters(table: str, title: Message) -> dict[str, Field]:
    """The parameters that choose the columns of one table, by role."""
    prefix, roles = COLUMNS[table]
    return {
        key: Field(
            f"{prefix}_{key.upper()}",
            Message("{table}: {role} column", table=title, role=role.title),
            Layer(table, title),
            hint=Message("If empty, it is recognised by its name."),
        )
        for key, role in roles.items()
    }


_COLUMN_PARAMETERS = {
    "COLLARS": _column_parameters("COLLARS", Message("Collars")),
    "SURVEYS": _column_parameters("SURVEYS", Message("Surveys")),
    "INTERVALS": _column_parameters("INTERVALS", Message("Intervals")),
    "OTHER": _column_parameters("OTHER", Message("Other intervals")),
    "DOMAINS": _column_parameters("DOMAINS", Message("Domains")),
}


def declare_columns(form: Form, table: str) -> None:
    form.advanced.add(*_COLUMN_PARAMETERS[table].values())


def declare_outputs(form: Form, title: Message, kind: LayerKind = LayerKind.VectorPoint) -> None:
    form.add(LayerOutput("OUTPUT", title, kind=kind), PROBLEMS, PROBLEM_COUNT)


def chosen_columns(run: Run, table: str) -> drillholes.Chosen:
    return {key: run.get(column) for key, column in _COLUMN_PARAMETERS[table].items()}


def tidy_intervals(
    run: Run, table: Table, chosen: drillholes.Chosen, *, importing: bool = False
) -> Table:
    """With a field for each element. A layer with the usual headings has been tidied already."""
    if not (importing or any(chosen.values())):
        return table
    layout = [table.require(role, chosen[key]) for key, role in COLUMNS["INTERVALS"][1].items()]
    return abandonable(tidy_assays)(table, run.log, layout, importing=importing)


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
    logged: Table | None = None,
) -> tuple[engine.Drillholes, QgsCoordinateReferenceSystem]:
    """The checked database and its CRS. Writes PROBLEMS, and stops on them if asked.

    `files` is the collars and the surveys, where they are not layers. `logged` is the table
    that `domains` came from. With `files`, the caller writes PROBLEMS.
    """
    collar_table, survey_table = files or (run.table(COLLARS), None)
    collars, crs = _collars(run, collar_table)
    if SURVEYS.name in run.sources:
        survey_table = read_table(run[SURVEYS], run.log, may_be_empty=True)
    tables = {
        "COLLARS": collar_table,
        "SURVEYS": survey_table,
        "INTERVALS": intervals,
        "DOMAINS": logged,
    }
    north = North(None if files else run.get(MAGNETIC_CORRECTION), run.log)
    angles = chosen_columns(run, "SURVEYS")
    surveys: Surveys | None
    if survey_table:
        surveys = drillholes.read_surveys(survey_table, angles, north, run.log)
        surveys = drillholes.with_collar_angles(surveys, collar_table, collars, north, run.log)
    else:
        surveys = drillholes.surveys_in_collars(collar_table, collars, angles, north, run.log)
    rules, found, chosen = read_rules(run), Problems(), chosen_columns(run, "INTERVALS")
    if intervals is None:
        assays = None
    elif grades:
        intervals = tidy_intervals(run, intervals, chosen)
        only = [intervals.heading(name) for name in only]
        assays = abandonable(drillholes.read_intervals)(
            intervals, chosen, rules, found, run.log, only=only, also=also, codes=codes
        )
    else:
        assays = abandonable(drillholes.read_layout)(intervals, chosen, run.log)[1]
    run.progress(0.3)
    holes = abandonable(engine.Drillholes)(
        collars,
        surveys,
        assays,
        domains,
        dips=run[DIP_CONVENTION],
        depth_scale=_depth_scale(run, crs, tables),
        found=found,
        titles={
            name.lower(): own.name for name, own in (*run.sources.items(), *tables.items()) if own
        },
        log=run.log,
    )
    north.check(0 if files else _reach(holes))  # an import places no sample
    if not files:
        write_problems(run, holes.problems)
    run.progress(0.5)
    return holes, crs


def _reach(holes: engine.Drillholes) -> float:
    """The greatest distance in plan from a hole's collar to its toe."""
    every = holes.collared
    collars = holes.traces.locate(every, np.zeros(len(every)))
    toes = holes.traces.locate(every, holes.length[every])
    return float(np.linalg.norm((toes - collars)[:, :2], axis=1).max(initial=0))


def _collars(run: Run, table: Table) -> tuple[Collars, QgsCoordinateReferenceSystem]:
    """The collars, in the CRS asked for or else in their own."""
    chosen, asked = chosen_columns(run, "COLLARS"), run[CRS]
    collars = drillholes.read_collars(table, chosen, run.log)
    own = run[COLLARS].crs if COLLARS.name in run.sources else asked
    drawn = table.points is not None and not (chosen["x"] or chosen["y"])
    with about(table.name):
        if drawn and asked.isValid() and own.isValid():
            xyz = np.column_stack([collars.x, collars.y, collars.z])
            x, y, z = run.frame(asked).adopt(xyz, own, run.log.about(table.name)).T
            collars = replace(collars, x=x, y=y, z=z)
        crs = asked if asked.isValid() else own
        crs_unit(crs)
        refuse_stretched(crs, np.column_stack([collars.x, collars.y]))
        if not run.get(LENGTH_UNIT):
            refuse_degrees(collars.x, collars.y)
    if not drawn and (unit := _stated(run, table, "COLLARS", "x", "y", "z")[1]):
        with about(table.name):
            stated_unit(run, crs, unit)
    return collars, crs


def _stated(run: Run, table: Table | None, name: str, *keys: str) -> tuple[str, float | None]:
    """The first of these columns, for a message, and the length unit that the file gives them."""
    if table is None:
        return "", None
    chosen, roles = chosen_columns(run, name), COLUMNS[name][1]
    usual = (next(iter(table.fitting(roles[key])), None) for key in keys)
    given = (chosen[key] or heading for key, heading in zip(keys, usual, strict=True))
    found = [table.heading(heading) for heading in given if heading]
    if not found:
        return "", None
    under = table.units.get(found[0])
    unit = table.length_unit(*found) if "x" in keys else table.depth_unit(*found)
    return f"'{found[0]}'" + (f" ({under})" if under else ""), unit


def _depth_units(run: Run, tables: Mapping[str, Table | None]) -> dict[float, list[str]]:
    """The headings that state each unit. There may be only one."""
    depths: dict[float, list[str]] = {}
    for name, table in tables.items():
        keys = ("from", "to") if "from" in COLUMNS[name][1] else ("depth",)
        heading, unit = _stated(run, table, name, *keys)
        if unit:
            depths.setdefault(unit, []).append(heading)
    if len(depths) > 1:
        raise InputError(
            "The depths in {headings} seem to be in different units. Convert them to one.",
            headings=listing(chain(*depths.values())),
        )
    return depths


def depth_unit(run: Run, tables: Mapping[str, Table | None]) -> float | None:
    """That which the headings state, if any does."""
    return next(iter(_depth_units(run, tables)), None)


def _depth_scale(
    run: Run, crs: QgsCoordinateReferenceSystem, tables: Mapping[str, Table | None]
) -> float:
    """Headings that state a unit must agree with each other, and with the unit that is used."""
    depths, plan = _depth_units(run, tables), _stated(run, tables["COLLARS"], "COLLARS", "x")[1]
    own = crs_and_unit.optional_unit(run, crs) or plan
    chosen = run.get(DEPTH_UNIT)
    if chosen is None:
        if own and any(abs(unit / own - 1) > 1e-4 for unit in depths):
            raise InputError(
                "The depths in {headings} seem to be in another unit than the coordinates. State "
                "the unit of the depths under the advanced parameters.",
                headings=listing(chain(*depths.values())),
            )
        return 1.0
    if set(depths) - {chosen}:
        run.log.warn(
            "The unit chosen for the depths is used, though {headings} state another.",
            headings=listing(chain(*depths.values())),
        )
    scale = chosen / (own or crs_and_unit.read_unit(run, crs))
    return 1.0 if abs(scale - 1) < 1e-4 else scale
