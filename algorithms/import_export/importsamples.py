"""Import samples from a table of X, Y and Z."""

from __future__ import annotations

import numpy as np
from qgis.core import Qgis

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, extent, listing
from ...engine.core.names import free_names
from ...formats import wkb
from ...formats.tables import headings as h
from ...formats.tables.column_types import likeliest_grade, typed
from ...formats.tables.coordinate_checks import refuse_degrees, warn_of_unit, without_dummies
from ...formats.tables.row_per_element import tidy_assays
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

_AXES = {"X": h.X, "Y": h.Y, "Z": h.Z}


SHEET = Text("SHEET", Message("Sheet"), hint=Message("Its name, if the file has several."))
OUTPUT = LayerOutput("OUTPUT", Message("Samples"), kind=LayerKind.VectorPoint)
SAMPLE_COUNT = Figure("SAMPLE_COUNT", Message("Samples placed"))
INPUT = table_file_parameter("INPUT", Message("Table of samples"))
COLUMNS = {
    axis: Text(
        f"{axis}_FIELD",
        Message("{table}: {role} column", table=Message("Samples"), role=role.title),
        hint=Message("If empty, it is recognised by its name."),
    )
    for axis, role in _AXES.items()
}


class ImportSamples(Algorithm):
    key = "importsamples"
    section = SECTION
    title = Message("Import samples")
    keywords = Message("points, XYZ, blastholes, composites, CSV, Excel, GeoEAS, GSLIB")
    explanation = Message(
        "Reads points from a CSV, text, GeoEAS or Excel table of easting, northing and, if there "
        "is one, elevation. Use it for blastholes, or for composites from another program.\n\n"
        "A table with a row for each element gets a field for each, and a grade with a column of "
        "units is converted to one unit. The Australian MRT template is read with its units.\n\n"
        "Grades become numbers: <0.01 is half the limit, and -99 or 1E31 is NULL. In an assay, a "
        "few negative values are read as detection limits or codes. True ones, as in scores, are "
        "kept. A row with no position is kept with no geometry, and the log counts it."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT)
        form.add(CRS)
        form.advanced.add(*COLUMNS.values())
        form.advanced.add(SHEET)
        form.add(OUTPUT, SAMPLE_COUNT)
        form.advanced.add(TEXT_FIELDS)

    def execute(self, run: Run) -> Results:
        table = read_points_file(run[INPUT], run.log, run.get(SHEET))
        crs = run[CRS]
        crs_unit(crs)
        found = {
            role: (table.recognise if axis == "Z" else table.require)(role, run.get(COLUMNS[axis]))
            for axis, role in _AXES.items()
        }
        table.log_columns(run.log, found.items())
        axes, log = list(filter(None, found.values())), run.log.about(table.name)
        table = tidy_assays(table, run.log, axes, importing=True)
        unit = table.length_unit(*axes)
        with about(table.name):
            agreed_unit(crs, unit)
        if unit and unit != 1 and not crs.isValid():
            warn_of_unit(unit, log)
        xyz = without_dummies(np.column_stack([table.numbers(heading) for heading in axes]))
        with about(table.name):
            refuse_degrees(xyz[:, 0], xyz[:, 1])
        placed = np.isfinite(xyz).all(axis=1)
        if not placed.any():
            raise InputError("{table}: No sample has a position.", table=table.name)
        if not placed.all():
            rows = [table.rows[k] for k in np.flatnonzero(~placed)[:100].tolist()]
            log.warn(
                "{count:,} rows have no position, and get no geometry: {rows}.",
                count=int((~placed).sum()),
                rows=listing(rows),
            )
        if len(axes) == 2:
            log.warn("No elevation column is recognised, so the points are in 2D.")
        log.info(
            "{count:,} samples span {extent}.",
            count=int(placed.sum()),
            extent=extent(xyz[placed].min(axis=0), xyz[placed].max(axis=0)),
        )
        texts = [table.heading(name) for name in run[TEXT_FIELDS]]
        columns = {
            new: xyz[:, axes.index(name)] if name in axes else typed(table, name, run.log, texts)
            for name, new in zip(
                table.columns, free_names(table.columns, ["fid"], log), strict=True
            )
        }
        run.progress(0.5)
        shown = likeliest_grade({name: v for name, v in columns.items() if name not in axes})
        run.outputs.write(
            OUTPUT,
            columns,
            [
                own if known else b""
                for own, known in zip(wkb.points(xyz), placed.flat, strict=True)
            ],
            Qgis.WkbType.PointZ if len(axes) == 3 else Qgis.WkbType.Point,
            crs,
            Coloured(Legend(shown).add(columns[shown])) if shown else None,
        )
        return {SAMPLE_COUNT: int(placed.sum())}
