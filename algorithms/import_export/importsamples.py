"""Import samples from a table of X, Y and Z."""

from __future__ import annotations

from qgis.core import Qgis

from ...engine.core.errors import about
from ...engine.core.messages import Message
from ...formats.tables import headings
from ...formats.tables.column_types import likeliest_grade
from ...formats.tables.coordinate_checks import warn_of_unit
from ...formats.tables.point_tables import point_fields, point_geometries, read_positions
from ...formats.tables.row_per_element import tidy_assays
from ...formats.tables.table import Table
from ...layers.coordinate_systems import agreed_unit, crs_unit
from ...layers.styles import Coloured, Legend
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Text
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import CRS
from ..parameters.table_files import read_points_file, table_file_parameter
from ..parameters.text_columns import TEXT_FIELDS
from . import SECTION

SHEET = Text(
    "SHEET",
    Message("Sheet"),
    hint=Message("The name of the sheet to read, if the file has several."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Samples"), kind=LayerKind.VectorPoint)
SAMPLE_COUNT = Figure("SAMPLE_COUNT", Message("Samples placed"))
INPUT = table_file_parameter("INPUT", Message("Table of samples"))
AXIS_COLUMNS = {
    role: Text(
        f"{axis}_FIELD",
        Message("{table}: {role} column", table=Message("Samples"), role=role.title),
        hint=Message("If empty, it is recognised by its name."),
    )
    for axis, role in (("X", headings.X), ("Y", headings.Y), ("Z", headings.Z))
}


class ImportSamples(Algorithm):
    """Reads points from a table file."""

    key = "importsamples"
    section = SECTION
    title = Message("Import samples")
    keywords = Message("points, XYZ, blastholes, composites, CSV, Excel, GeoEAS, GSLIB")
    explanation = Message(
        "Reads points from a CSV, text, GeoEAS or Excel table of easting, northing and, if there "
        "is one, elevation. Use it for blastholes, or for composites from another program.\n\n"
        "If the assays have one row for each element, each element becomes a field. If a column "
        "gives the unit of each assay, the grade is converted to one unit. The Australian MRT "
        "template is read with its units.\n\n"
        "Grades become numbers: <0.01 is half the limit, and -99 or 1E31 is NULL. If a column of "
        "assays has a few negative values, they are read as detection limits or codes. In a column "
        "that can be negative, such as normal scores, negative values are kept. A row with no "
        "coordinates is kept with no geometry, and the log counts such rows."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT, CRS)
        form.advanced.add(*AXIS_COLUMNS.values(), SHEET)
        form.add(OUTPUT, SAMPLE_COUNT)
        form.advanced.add(TEXT_FIELDS)

    def execute(self, run: Run) -> Results:
        table = read_points_file(run[INPUT], run.log, run.get(SHEET))
        crs = run[CRS]
        crs_unit(crs)  # refuses a CRS in degrees
        axes = _axis_headings(run, table)
        table = tidy_assays(table, run.log, axes, importing=True)
        unit = table.length_unit(*axes)
        with about(table.name):
            agreed_unit(crs, unit)
        if unit and unit != 1 and not crs.isValid():
            warn_of_unit(unit, run.log.about(table.name))
        xyz, placed_count = read_positions(table, axes, run.log)
        columns = point_fields(table, axes, xyz, run[TEXT_FIELDS], run.log)
        run.progress(0.5)
        shown = likeliest_grade({name: columns[name] for name in columns if name not in axes})
        style = Coloured(Legend(shown).add(columns[shown])) if shown else None
        geometry = Qgis.WkbType.PointZ if len(axes) == 3 else Qgis.WkbType.Point
        run.outputs.write(OUTPUT, columns, point_geometries(xyz), geometry, crs, style)
        return {SAMPLE_COUNT: placed_count}


def _axis_headings(run: Run, table: Table) -> list[str]:
    """The headings of X, Y and, if the table has one, Z."""
    by_role = {}
    for role, parameter in AXIS_COLUMNS.items():
        find = table.recognise if role is headings.Z else table.require
        by_role[role] = find(role, run.get(parameter))
    table.log_columns(run.log, by_role.items())
    return [heading for heading in by_role.values() if heading]
