"""The collar, survey and interval tables, and what desurveying and compositing both write."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.errors import InputError, about
from ...engine.core.messages import listing, tr
from ...engine.core.tile_runner import abandonable
from ...engine.drillholes.problems import Problems
from ...engine.drillholes.tables import Collars, DipConvention, Intervals, Surveys
from ...formats.tables import drillholes, headings
from ...formats.tables.grades import GradeRules, Negatives, NotDetermined
from ...formats.tables.north import North
from ...formats.tables.positions import refuse_degrees
from ...formats.tables.row_per_element import tidy_assays
from ...formats.tables.table import Table
from ...layers.coordinate_systems import crs_unit, refuse_stretched
from ...layers.read.tables import read_table
from ..framework.form import Form, Kind
from ..framework.run import Run
from . import crs_and_unit
from .drillhole_outputs import write_problems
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


def declare_tables(form: Form, *, needs_intervals: bool = True) -> None:
    form.table(
        "COLLARS", tr("Collars"), tr("Hole, easting, northing, elevation and, if known, depth.")
    )
    form.table(
        "SURVEYS",
        tr("Surveys"),
        tr(
            "Hole, depth, azimuth and dip. Without it, holes follow the collar table's azimuth and "
            "dip, or are vertical."
        ),
        optional=True,
    )
    form.table(
        "INTERVALS",
        tr("Intervals"),
        tr("Hole, from, to, and the assays or codes."),
        optional=not needs_intervals,
    )
    form.advanced.number(
        "MAGNETIC_CORRECTION",
        tr("Angle to add to magnetic azimuths"),
        None,
        tr(
            "The grid azimuth of magnetic north, east being positive. It is for a column with a "
            "heading such as azimuth_mag."
        ),
        least=-360,
        most=360,
    )
    form.suggest("COLLARS", "collar")
    form.suggest("SURVEYS", "survey|desviaci")
    form.suggest("INTERVALS", "assay|ensayo|interval")


def declare_options(form: Form) -> None:
    crs_and_unit.declare_crs(form)
    rare = form.advanced
    rare.choice(
        "DIP_CONVENTION",
        tr("Dip convention"),
        [
            tr("The sign of most of the drilling is downward"),
            tr("Negative is downward"),
            tr("Positive is downward"),
            tr("Inclination from the vertical (0 is straight down)"),
            tr("All holes go down, whatever the sign"),
        ],
    )
    rare.choice(
        "DEPTH_UNIT",
        tr("Unit of the depths"),
        [tr("That of the coordinates"), tr("Metres"), tr("Feet")],
    )
    crs_and_unit.declare_unit(rare)
    declare_rules(rare)
    declare_columns(form, "COLLARS", tr("Collars"))
    declare_columns(form, "SURVEYS", tr("Surveys"))
    declare_columns(form, "INTERVALS", tr("Intervals"))


def read_rules(run: Run) -> GradeRules:
    return GradeRules(
        Negatives(run.count("NEGATIVE_GRADES")),
        run.number("BELOW_LIMIT"),
        NotDetermined(run.count("ND_MEANS")),
    )


def declare_rules(rare: Form) -> None:
    rare.choice(
        "NEGATIVE_GRADES",
        tr("Negative grades"),
        [
            tr("Are missing"),
            tr("Are detection limits"),
            tr("Are kept"),
            tr("Small ones that repeat are detection limits, and others are missing"),
        ],
        tr("-99, -999 and -9999 are always missing."),
        default=Negatives.BY_VALUE.value,
    )
    rare.choice(
        "ND_MEANS",
        tr("A grade written as ND"),
        [
            tr("Is not detected, if its column shows a limit"),
            tr("Is not detected"),
            tr("Is missing"),
        ],
        tr("By default, a column that shows no limit stops the run."),
    )
    rare.number(
        "BELOW_LIMIT",
        tr("Grade under a detection limit, as a share of the limit"),
        0.5,
        least=0,
        most=1,
    )
    rare.flag(
        "STOP_ON_PROBLEMS",
        tr("Stop if there is any problem"),
        tr("The problems table is still written."),
    )


def declare_columns(form: Form, table: str, title: str) -> None:
    prefix, roles = COLUMNS[table]
    for key, role in roles.items():
        label = tr("{table}: {role} column", table=title, role=role.title)
        form.advanced.field(
            f"{prefix}_{key.upper()}", label, table, tr("If empty, it is recognised by its name.")
        )


def declare_outputs(form: Form, title: str, kind: Kind = Kind.VectorPoint) -> None:
    form.sink("OUTPUT", title, kind)
    declare_problems(form)


def declare_problems(form: Form) -> None:
    form.sink("PROBLEMS", tr("Drillhole problems"), optional=True)
    form.figure("PROBLEM_COUNT", tr("Problems found"))


def chosen_columns(run: Run, table: str) -> drillholes.Chosen:
    prefix, roles = COLUMNS[table]
    return {key: run.text(f"{prefix}_{key.upper()}") for key in roles}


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
    collar_table, survey_table = files or (run.table("COLLARS"), None)
    collars, crs = _collars(run, collar_table)
    if "SURVEYS" in run.sources:
        survey_table = read_table(run.source("SURVEYS"), run.log, may_be_empty=True)
    tables = {
        "COLLARS": collar_table,
        "SURVEYS": survey_table,
        "INTERVALS": intervals,
        "DOMAINS": logged,
    }
    north = North(None if files else run.optional_number("MAGNETIC_CORRECTION"), run.log)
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
        dips=DipConvention(run.count("DIP_CONVENTION")),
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
    chosen, asked = chosen_columns(run, "COLLARS"), run.crs()
    collars = drillholes.read_collars(table, chosen, run.log)
    own = run.source("COLLARS").crs if "COLLARS" in run.sources else asked
    drawn = table.points is not None and not (chosen["x"] or chosen["y"])
    with about(table.name):
        if drawn and asked.isValid() and own.isValid():
            xyz = np.column_stack([collars.x, collars.y, collars.z])
            x, y, z = run.frame(asked).adopt(xyz, own, run.log.about(table.name)).T
            collars = replace(collars, x=x, y=y, z=z)
        crs = asked if asked.isValid() else own
        crs_unit(crs)
        refuse_stretched(crs, np.column_stack([collars.x, collars.y]))
        if not run.count("LENGTH_UNIT"):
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
    chosen = crs_and_unit.LENGTH_UNITS[run.count("DEPTH_UNIT")]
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
