"""Import drillholes: files as they come, into clean tables."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import Qgis

from ...engine.arrays import Columns
from ...engine.errors import InputError
from ...engine.messages import Log, Message, listing, tr
from ...formats import drillholes, headings as h, wkb
from ...formats.columns import typed
from ...formats.table import Table
from ...layers import styles
from ...layers.files import read_file, sheet_names
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters import holes
from ..parameters.files import declare_table_file
from ..run import Run
from . import SECTION

_SHEETS = {
    "COLLARS": ("collar", "header", "boca"),
    "SURVEYS": ("surv", "desvia", "trayect"),
    "INTERVALS": ("assay", "ensay", "ley", "sample", "muestr", "interval"),
}
_BY_POSITION = {"COLLARS": ("hole", "x", "y", "z", "depth"), "INTERVALS": ("hole", "from", "to")}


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
        "sheets are found by their names or their columns, the surveys too.\n\n"
        "Grades become numbers: <0.01 is half the limit, and -99 or NS is NULL. No row is dropped "
        "or mended. The problems table lists what later steps will have to deal with."
    )

    def declare(self, form: Form) -> None:
        titles = {"COLLARS": tr("Collars"), "SURVEYS": tr("Surveys"), "INTERVALS": tr("Intervals")}
        for name, title in titles.items():
            declare_table_file(form, name, title, optional=name == "SURVEYS")
        for name, title in titles.items():
            form.advanced.text(
                f"{name}_SHEET",
                tr("{table}: sheet", table=title),
                tr("If empty, it is recognised by its name."),
            )
        holes.declare_options(form)
        form.sink("COLLARS_OUT", tr("Collars"), Kind.VectorPoint)
        form.sink("SURVEYS_OUT", tr("Surveys"), optional=True)
        form.sink("INTERVALS_OUT", tr("Intervals"))
        holes.declare_problems(form)

    def execute(self, run: Run) -> dict[str, object]:
        collars, surveys, intervals = (_table(run, name) for name in _SHEETS)
        if collars is None or intervals is None:
            raise InputError("Choose the files of the collars and of the intervals.")
        database, crs = holes.read_holes(run, intervals, files=(collars, surveys))
        chosen, quiet = holes.chosen_columns(run, "COLLARS"), Log.silent()
        read = drillholes.read_collars(collars, chosen, quiet)
        columns = _clean(run, collars, "COLLARS", {"x": read.x, "y": read.y, "z": read.z})
        xyz = np.column_stack([read.x, read.y, read.z])
        points = [
            own if known else b""
            for own, known in zip(wkb.points(xyz), np.isfinite(xyz).all(axis=1), strict=True)
        ]
        run.outputs.write("COLLARS_OUT", columns, points, Qgis.WkbType.PointZ, crs, styles.collars)
        if surveys:
            run.outputs.offer("SURVEYS_OUT", lambda: _clean(run, surveys, "SURVEYS", {}))
        else:  # so that a model can pass it on
            nothing = {
                "hole": np.empty(0, dtype=object),
                **dict.fromkeys(("depth", "azimuth", "dip"), np.empty(0)),
            }
            run.outputs.offer("SURVEYS_OUT", lambda: nothing)
        given = database.given
        run.outputs.write(
            "INTERVALS_OUT",
            _clean(run, intervals, "INTERVALS", {}, {**given.codes, **given.grades}),
        )
        return {"PROBLEM_COUNT": len(database.problems)}


def _table(run: Run, name: str) -> Table | None:
    """Surveys that were not given are looked for in the collars' workbook."""
    given, sheet = run.text(name), run.text(f"{name}_SHEET")
    path = given or (run.text("COLLARS") if name == "SURVEYS" else None)
    sheets = sheet_names(path) if path else []
    if path is None or not (given or len(sheets) > 1):
        return None
    if len(sheets) > 1 and not sheet:
        fitting = [s for s in sheets if _fits(path, s, name)]
        named = [s for s in sheets if any(word in h.heading_key(s) for word in _SHEETS[name])]
        found = [s for s in fitting if s in named] or fitting or named
        if not (found or given):
            return None
        if len(found) != 1:
            raise InputError(
                "'{label}' could be any of the sheets {sheets}. Choose one under the advanced "
                "parameters.",
                label=run.label(name),
                sheets=listing(found or sheets, 20),
            )
        sheet = found[0]
    table = read_file(path, run.log, sheet)
    if not len(table) and name != "SURVEYS":
        raise InputError("{table}: It has no rows.", table=table.name)
    if table.unnamed and name in _BY_POSITION and not any(holes.chosen_columns(run, name).values()):
        names = dict(zip(table.columns, _BY_POSITION[name], strict=False))
        run.log.about(table.name).warn(
            "It has no headings, so its columns are taken to be: {names}.",
            names=listing(names.values()),
        )
        table = replace(table, columns={names.get(old, old): c for old, c in table.columns.items()})
    return table


def _fits(path: str, sheet: str, name: str) -> bool:
    try:
        headings = read_file(path, Log.silent(), sheet).columns
    except InputError:
        return False
    roles = [role for role in holes.COLUMNS[name][1].values() if role is not h.HOLE_DEPTH]
    other = {"SURVEYS": (h.X, h.Y), "INTERVALS": (h.AZIMUTH, h.DIP)}.get(name, ())
    return all(r.candidates(headings) for r in roles) and not (
        other and all(r.candidates(headings) for r in other)
    )


def _clean(
    run: Run, table: Table, name: str, read: Columns, others: Columns | None = None
) -> Columns:
    """The usual names, with any length unit that a heading states, and then the other columns."""
    roles, chosen, columns, used = holes.COLUMNS[name][1], holes.chosen_columns(run, name), {}, []
    for key, role in roles.items():
        if heading := table.recognise(role, chosen[key]):
            unit = h.length_unit_in(heading) if key != "hole" else None
            new = f"depth_{key}" if key in ("from", "to") else key
            new = "depth_from" if name == "SURVEYS" and h.FROM.candidates([heading]) else new
            values = (
                table.names(heading) if key == "hole" else read.get(key, table.measured(heading))
            )
            columns[new + h.unit_ending(unit)] = values
            used.append(heading)
    known = " ".join(role.names for role in roles.values()).split()
    for heading in (heading for heading in table.columns if heading not in used):
        new = heading + "_in" * (h.heading_key(heading) in known or heading.casefold() == "fid")
        columns[new] = (
            others[heading] if others and heading in others else _other(table, heading, run.log)
        )
    return columns


def _other(table: Table, heading: str, log: Log) -> np.ndarray:
    """An angle is often negative, and needs no warning."""
    angle = any(role.candidates([heading]) for role in (h.AZIMUTH, h.DIP))
    return (
        table.measured(heading)
        if angle and not table.parse(heading).unreadable.any()
        else typed(table, heading, log)
    )
