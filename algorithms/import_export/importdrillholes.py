"""Import drillholes: files as they come, into clean tables."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.arrays import Columns, floats, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message
from ...engine.drillholes.problems import Problems
from ...engine.drillholes.tables import Intervals
from ...formats.tables import drillholes
from ...formats.tables.clean_drillholes import clean_columns, clean_intervals
from ...formats.tables.point_tables import point_geometries
from ...formats.tables.table import Table
from ...layers import styles
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.output_kinds import Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters import drillhole_tables
from ..parameters.drillhole_columns import COLLAR_COLUMNS, INTERVAL_COLUMNS, SURVEY_COLUMNS
from ..parameters.drillhole_files import (
    COLLAR_FILE,
    FURTHER_FILES,
    INTERVAL_FILE,
    SURVEY_FILE,
    TableFile,
    read_files,
)
from ..parameters.drillhole_outputs import PROBLEM_COUNT, PROBLEMS, write_problems
from . import SECTION

COLLARS_OUT = replace(COLLAR_FILE.output, kind=LayerKind.VectorPoint)


class ImportDrillholes(Algorithm):
    """Reads drillhole tables from files, and writes them with the usual headings."""

    key = "importdrillholes"
    section = SECTION
    title = Message("Import drillholes")
    keywords = Message("collar, survey, assay, CSV, Excel, xlsx, GeoEAS, database, load")
    explanation = Message(
        "Reads collars, surveys and intervals from CSV, text, GeoEAS or Excel files into clean "
        "tables. It copes with any usual separator or encoding, decimal commas, a title above the "
        "headings and a row of units under them.\n\n"
        "If all your tables are in one workbook, choose it as both the collars and the intervals. "
        "Its sheets, including the surveys, are found by their names or their columns. You can "
        "also read up to three more interval tables, such as lithology, from other sheets or other "
        "files.\n\n"
        "If the assays have one row for each element, each element becomes a field. If a column "
        "gives the unit of each assay, the grade is converted to one unit. The Australian MRT "
        "template is read with its units.\n\n"
        "Grades become numbers: <0.01 is half the limit, and -99 or NS is NULL. Other negative "
        "grades stay as they are, for later steps to read as detection limits or codes. No row is "
        "dropped or mended. The problems table lists what later steps will have to deal with."
    )

    def declare(self, form: Form) -> None:
        sources = [COLLAR_FILE, SURVEY_FILE, INTERVAL_FILE, *FURTHER_FILES]
        form.add(COLLAR_FILE.file, SURVEY_FILE.file, INTERVAL_FILE.file, FURTHER_FILES[0].file)
        form.advanced.add(*(source.file for source in FURTHER_FILES[1:]))
        form.advanced.add(*(source.sheet for source in sources))
        drillhole_tables.declare_options(form)
        form.add(COLLARS_OUT, SURVEY_FILE.output, INTERVAL_FILE.output, PROBLEMS, PROBLEM_COUNT)
        form.add(*(source.output for source in FURTHER_FILES))

    def execute(self, run: Run) -> Results:
        collars, surveys, intervals, further = read_files(run)
        chosen = INTERVAL_COLUMNS.chosen(run)
        intervals = drillhole_tables.tidy_intervals(run, intervals, chosen, importing=True)
        database, crs = drillhole_tables.read_holes(run, intervals, files=(collars, surveys))
        checked = {
            source: _check_further(run, source, table, database)
            for source, table in further.items()
        }
        write_problems(run, database.problems)
        _write_collars(run, collars, crs)
        run.outputs.offer(SURVEY_FILE.output, lambda: _clean_surveys(run, surveys))
        run.outputs.write(INTERVAL_FILE.output, _clean_intervals(run, intervals, database.given))
        for source, columns in checked.items():
            if columns and run.outputs.wanted(source.output):
                run.outputs.name_layer(source.output, further[source].name)
                run.outputs.write(source.output, columns)
        return {PROBLEM_COUNT: len(database.problems)}


def _write_collars(run: Run, table: Table, crs: QgsCoordinateReferenceSystem) -> None:
    chosen = COLLAR_COLUMNS.chosen(run)
    collars = drillholes.read_collars(table, chosen, Log.silent())  # the first reading was logged
    axes = {"x": collars.x, "y": collars.y, "z": collars.z}
    columns = clean_columns(table, COLLAR_COLUMNS.roles, chosen, run.log, by_role=axes)
    points = point_geometries(np.column_stack(list(axes.values())))
    run.outputs.write(COLLARS_OUT, columns, points, Qgis.WkbType.PointZ, crs, styles.style_collars)


def _clean_surveys(run: Run, table: Table | None) -> Columns:
    """The surveys' columns. With no surveys they are empty, so that a model can pass them on."""
    if not table:
        return {"hole": labels([]), "depth": floats([]), "azimuth": floats([]), "dip": floats([])}
    return clean_columns(table, SURVEY_COLUMNS.roles, SURVEY_COLUMNS.chosen(run), run.log)


def _clean_intervals(run: Run, table: Table, intervals: Intervals) -> Columns:
    chosen = _chosen_in(run, table)
    negatives = run[drillhole_tables.NEGATIVE_GRADES]
    return clean_intervals(table, intervals, INTERVAL_COLUMNS.roles, chosen, negatives, run.log)


def _check_further(
    run: Run, source: TableFile, table: Table, database: engine.Drillholes
) -> Columns | None:
    """Checks a further table against the database, and returns its clean columns.

    A sheet that nobody asked for does not stop the run: it is left out, with a warning.
    """
    name = source.file.name.lower()
    problems = Problems()
    try:
        table = drillhole_tables.tidy_intervals(run, table, _chosen_in(run, table), importing=True)
        rules = drillhole_tables.read_rules(run)
        chosen = _chosen_in(run, table)
        intervals = drillholes.read_intervals(table, chosen, rules, problems, run.log)
        faults = [problem._replace(table=name) for problem in problems]
        database.check_intervals(intervals, name, table.name, faults)
        return _clean_intervals(run, table, intervals)
    except InputError as error:
        if source.is_asked_for(run):
            raise
        run.log.warn("A sheet is not imported. {problem}", problem=error)
        return None


def _chosen_in(run: Run, table: Table) -> drillholes.Chosen:
    """Those of the columns chosen for the intervals that this table has."""
    present = {heading.casefold() for heading in table.columns}
    return {
        key: name if name and name.strip().casefold() in present else None
        for key, name in INTERVAL_COLUMNS.chosen(run).items()
    }
