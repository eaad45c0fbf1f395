"""Import drillholes: files as they come, into clean tables."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
from qgis.core import Qgis

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, listing
from ...engine.core.names import free_names
from ...engine.drillholes.tables import Intervals
from ...formats import wkb
from ...formats.tables import drillholes, headings as h, workbooks
from ...formats.tables.column_types import typed
from ...formats.tables.grades import Negatives
from ...formats.tables.heading_matching import Fit
from ...formats.tables.lost_core import with_lost_noted
from ...formats.tables.table import Table
from ...layers import styles
from ...layers.read.table_files import Sheets, read_file
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Text
from ..framework.output_kinds import LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters import drillhole_tables
from ..parameters.drillhole_outputs import PROBLEM_COUNT, PROBLEMS, write_problems
from ..parameters.table_files import table_file_parameter
from . import SECTION

_BY_POSITION = {"COLLARS": ("hole", "x", "y", "z", "depth"), "INTERVALS": ("hole", "from", "to")}
_MORE = ("INTERVALS_2", "INTERVALS_3", "INTERVALS_4")
"""Further interval tables, such as lithology and density."""


COLLARS_OUT = LayerOutput("COLLARS_OUT", Message("Collars"), kind=LayerKind.VectorPoint)
SURVEYS_OUT = LayerOutput("SURVEYS_OUT", Message("Surveys"), optional=True)
INTERVALS_OUT = LayerOutput("INTERVALS_OUT", Message("Intervals"))
_TITLES = {
    "COLLARS": Message("Collars"),
    "SURVEYS": Message("Surveys"),
    "INTERVALS": Message("Intervals"),
    **{name: Message("Interval table {number}", number=name[-1]) for name in _MORE},
}
FILES = {
    name: table_file_parameter(name, title, optional=name not in ("COLLARS", "INTERVALS"))
    for name, title in _TITLES.items()
}
SHEETS = {
    name: Text(
        f"{name}_SHEET",
        Message("{table}: sheet", table=title),
        hint=Message("If empty, it is recognised by its name."),
    )
    for name, title in _TITLES.items()
}
MORE_OUT = {name: LayerOutput(f"{name}_OUT", _TITLES[name], optional=True) for name in _MORE}


class ImportDrillholes(Algorithm):
    key = "importdrillholes"
    section = SECTION
    title = Message("Import drillholes")
    keywords = Message("collar, survey, assay, CSV, Excel, xlsx, GeoEAS, database, load")
    explanation = Message(
        "Reads collars, surveys and intervals from CSV, text, GeoEAS or Excel files into clean "
        "tables. It copes with any usual separator or encoding, decimal commas, a title above the "
        "headings and a row of units under them.\n\n"
        "For one workbook with several sheets, give it as both the collars and the intervals. Its "
        "sheets are found by their names or their columns, the surveys too. Up to three more "
        "interval tables, such as lithology, come from further files or from its other sheets.\n\n"
        "Assays with a row for each element get a field for each. A grade with a column of units "
        "is converted to one unit. The Australian MRT template is read with its units.\n\n"
        "Grades become numbers: <0.01 is half the limit, and -99 or NS is NULL. Other negative "
        "grades stay as they are, for later steps to read as detection limits or codes. No row is "
        "dropped or mended. The problems table lists what later steps will have to deal with."
    )

    def declare(self, form: Form) -> None:
        for name, file in FILES.items():
            (form.advanced if name in _MORE[1:] else form).add(file)
        form.advanced.add(*SHEETS.values())
        drillhole_tables.declare_options(form)
        form.add(COLLARS_OUT, SURVEYS_OUT, INTERVALS_OUT, PROBLEMS, PROBLEM_COUNT)
        form.add(*MORE_OUT.values())

    def execute(self, run: Run) -> Results:
        sheets = cache(Sheets)
        collars, surveys, intervals = (
            _table(run, name, sheets) for name in ("COLLARS", "SURVEYS", "INTERVALS")
        )
        if collars is None or intervals is None:
            raise InputError("Choose the files of the collars and of the intervals.")
        more = _more_tables(run, sheets, [collars, surveys, intervals])
        sheets.cache_clear()
        chosen = drillhole_tables.chosen_columns(run, "INTERVALS")
        intervals = drillhole_tables.tidy_intervals(run, intervals, chosen, importing=True)
        database, crs = drillhole_tables.read_holes(run, intervals, files=(collars, surveys))
        logs = {name: _checked(run, name, table, database) for name, table in more.items()}
        write_problems(run, database.problems)
        chosen, quiet = drillhole_tables.chosen_columns(run, "COLLARS"), Log.silent()
        read = drillholes.read_collars(collars, chosen, quiet)
        columns = _clean(run, collars, "COLLARS", chosen, {"x": read.x, "y": read.y, "z": read.z})
        xyz = np.column_stack([read.x, read.y, read.z])
        points = [
            own if known else b""
            for own, known in zip(wkb.points(xyz), np.isfinite(xyz).all(axis=1).flat, strict=True)
        ]
        run.outputs.write(COLLARS_OUT, columns, points, Qgis.WkbType.PointZ, crs, styles.collars)
        if surveys:
            angles = drillhole_tables.chosen_columns(run, "SURVEYS")
            run.outputs.offer(SURVEYS_OUT, lambda: _clean(run, surveys, "SURVEYS", angles, {}))
        else:  # so that a model can pass it on
            nothing = {
                "hole": np.empty(0, dtype=object),
                **dict.fromkeys(("depth", "azimuth", "dip"), np.empty(0)),
            }
            run.outputs.offer(SURVEYS_OUT, lambda: nothing)
        run.outputs.write(INTERVALS_OUT, _clean_intervals(run, intervals, database.given))
        for name, clean in logs.items():
            if clean and run.outputs.wanted(MORE_OUT[name]):
                run.outputs.call(MORE_OUT[name], more[name].name)
                run.outputs.write(MORE_OUT[name], clean)
        return {PROBLEM_COUNT: len(database.problems)}


def _table(run: Run, name: str, sheets: Callable[[str], Sheets]) -> Table | None:
    """Surveys that were not given are looked for in the collars' workbook."""
    given, sheet = run.get(FILES[name]), run.get(SHEETS[name])
    path = given or (run.get(FILES["COLLARS"]) if name == "SURVEYS" else None)
    if path is None or (name == "SURVEYS" and sheet == "-"):
        return None
    book = sheets(path)
    if book.headings and not sheet:
        if (sheet := _sheet(run, name, book.headings)) is None:
            return None
    elif not (given or book.headings):
        return None
    table = (
        book.table(sheet, run.log)
        if sheet and sheet in book.headings
        else read_file(path, run.log, sheet)
    )
    if not len(table) and name != "SURVEYS":
        raise InputError("{table}: It has no rows.", table=table.name)
    if (
        table.unnamed
        and name in _BY_POSITION
        and not any(drillhole_tables.chosen_columns(run, name).values())
    ):
        names = dict(zip(table.columns, _BY_POSITION[name], strict=False))
        run.log.about(table.name).warn(
            "It has no headings, so its columns are taken to be: {names}.",
            names=listing(names.values()),
        )
        table = replace(table, columns={names.get(old, old): c for old, c in table.columns.items()})
    return table


def _more_tables(
    run: Run, sheets: Callable[[str], Sheets], taken: list[Table | None]
) -> dict[str, Table]:
    """The further interval tables that are given, and then the workbook's other such sheets."""
    workbook = run.get(FILES["INTERVALS"]) or ""
    tables, free = {}, []
    for name in _MORE:
        path, sheet = run.get(FILES[name]), run.get(SHEETS[name])
        if not (path or sheet):
            free.append(name)
        elif sheet != "-":
            tables[name] = read_file(path or workbook, run.log, sheet)
    book = sheets(workbook)
    used = [table.name for table in (*taken, *tables.values()) if table is not None]
    spare = [
        sheet
        for sheet in workbooks.with_intervals(book.headings)
        if f"{Path(workbook).name} ({sheet})".casefold() not in map(str.casefold, used)
    ]
    for name, sheet in zip(free, spare, strict=False):
        tables[name] = book.table(sheet, run.log)
    if left := spare[len(free) :]:
        run.log.warn(
            "These sheets have intervals too, and are not imported: {sheets}.", sheets=listing(left)
        )
    return tables


def _checked(run: Run, name: str, table: Table, database: engine.Drillholes) -> Columns | None:
    """A further table's clean columns. A sheet that nobody asked for does not stop the run."""
    problems = internal.Problems()
    try:
        table = drillhole_tables.tidy_intervals(run, table, _layout(run, table), importing=True)
        rules = drillhole_tables.read_rules(run)
        given = drillholes.read_intervals(table, _layout(run, table), rules, problems, run.log)
        faults = [problem._replace(table=name.lower()) for problem in problems]
        database.check_intervals(given, name.lower(), table.name, faults)
        return _clean_intervals(run, table, given)
    except InputError as error:
        if run.get(FILES[name]) or run.get(SHEETS[name]):
            raise
        run.log.warn("A sheet is not imported. {problem}", problem=error)
        return None


def _layout(run: Run, table: Table) -> drillholes.Chosen:
    """Those of the columns chosen for the intervals that this table has."""
    present = {heading.casefold() for heading in table.columns}
    return {
        key: name if name and name.strip().casefold() in present else None
        for key, name in drillhole_tables.chosen_columns(run, "INTERVALS").items()
    }


def _sheet(run: Run, name: str, sheets: workbooks.Headings) -> str | None:
    found = workbooks.likely_sheets(
        sheets, name, drillhole_tables.COLUMNS[name][1], drillhole_tables.chosen_columns(run, name)
    )
    if not found and FILES[name] not in run:
        if doubtful := workbooks.with_angles(sheets):
            raise InputError(
                "No sheet is recognised as the surveys, though these have angles: {sheets}. Choose "
                "the sheet and its columns under the advanced parameters, or give - as the sheet "
                "if there are no surveys.",
                sheets=listing(doubtful),
            )
        return None
    if len(found) != 1:
        raise InputError(
            "'{label}' could be any of the sheets {sheets}. Choose one under the advanced "
            "parameters.",
            label=run.label(FILES[name]),
            sheets=listing(found or sheets, 20),
        )
    return found[0]


def _clean_intervals(run: Run, table: Table, given: Intervals) -> Columns:
    """Negative grades stay as written, for later steps to read, unless a rule is chosen."""
    noted, grades = with_lost_noted(given, table), dict(given.grades)
    if drillhole_tables.read_rules(run).negatives == Negatives.BY_VALUE:
        for name in grades:
            written = table.measured(name)
            grades[name] = np.where(written < 0, written, grades[name])
    columns = _clean(run, table, "INTERVALS", _layout(run, table), {}, {**given.codes, **grades})
    return {**columns, **{n: codes for n, codes in noted.codes.items() if n not in given.codes}}


def _clean(
    run: Run,
    table: Table,
    name: str,
    chosen: drillholes.Chosen,
    read: Columns,
    others: Columns | None = None,
) -> Columns:
    """The usual names, with any length unit that the file states, and then the other columns."""
    roles, columns, used = drillhole_tables.COLUMNS[name][1], {}, []
    for key, role in roles.items():
        if heading := table.recognise(role, chosen[key]):
            new = f"depth_{key}" if key in ("from", "to") else key
            new = "depth_from" if name == "SURVEYS" and h.FROM.candidates([heading]) else new
            values = (
                table.names(heading) if key == "hole" else read.get(key, table.measured(heading))
            )
            columns[new + _ending(table, key, heading, chosen)] = values
            used.append(heading)
    rest = [heading for heading in table.columns if heading not in used]
    # A column that was passed over is renamed, so that no later step takes it or asks again.
    rivals = [
        heading for heading in rest if any(role.fit(heading) <= Fit.TOLD for role in roles.values())
    ]
    taken = [*columns, "fid", *rivals]
    for heading, new in zip(rest, free_names(rest, taken, run.log.about(table.name)), strict=True):
        done = (others or {}).get(heading)
        as_text = done is not None and done.dtype == object and h.LENGTH.candidates([heading])
        columns[new] = _other(table, heading, run.log) if done is None or as_text else done
    return columns


def _ending(table: Table, key: str, heading: str, chosen: drillholes.Chosen) -> str:
    """What a usual name must keep of a column's own: its length unit, or that it is magnetic."""
    if key in ("x", "y", "z"):
        return h.unit_ending(table.length_unit(heading))
    if key in ("depth", "from", "to"):
        return h.unit_ending(table.depth_unit(heading))
    return "_mag" if key == "azimuth" and h.is_magnetic(heading) and not chosen[key] else ""


def _other(table: Table, heading: str, log: Log) -> np.ndarray:
    """An angle is often negative, and needs no warning."""
    angle = any(role.candidates([heading]) for role in (h.AZIMUTH, h.DIP))
    return (
        table.measured(heading)
        if angle and not table.parse(heading).unreadable.any()
        else typed(table, heading, log)
    )
