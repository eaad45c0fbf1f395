"""Significant intercepts: the table of drilling results that a company publishes."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import Qgis, QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.arrays import Columns, Floats, Ints, floats, ints, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.core.units import unit_symbol
from ...engine.drillholes.commodities import Measurement, measurement_named
from ...engine.veins.endings import Ending
from ...layers.coordinate_systems import crs_name
from ...layers.styles.holes import segment_style
from ...layers.write.workbook import columns_of, write_workbook
from ...reports import significant_intercepts as published
from ...reports.common.legends import Legend
from ...study.form_layout import Content
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Field, Fields, Number
from ..framework.output_kinds import Figure, FileOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import OUTPUT
from ..parameters import drillhole_tables, intercept_rules
from ..parameters.chosen_holes import HOLES, chosen_holes
from ..parameters.drillhole_columns import INTERVALS
from ..parameters.drillhole_outputs import PROBLEM_COUNT
from ..parameters.hole_layers import hole_directions, segment_lines
from . import SECTION, control_list, true_width

FIELD = Field(
    "FIELD",
    Message("Grade that the cutoff applies to"),
    INTERVALS,
    optional=False,
    content=Content.GRADE,
)
CUTOFF = replace(intercept_rules.CUTOFF, required=True)
MIN_WIDTH = replace(intercept_rules.MIN_WIDTH, label=Message("Least length"))
MAX_WASTE = replace(
    intercept_rules.MAX_WASTE,
    hint=Message(
        "Down the hole, in the unit of its depths. If empty, it is the length of two ore samples, "
        "but at least 3 m and at most 20 ft."
    ),
)
HIGH_CUTOFF = Number(
    "HIGH_CUTOFF",
    Message("Cutoff of the included parts"),
    least=0,
    hint=Message(
        "For the rows marked 'including'. If empty, it is about twice the mean grade of the "
        "intercepts. Give 0 for no such rows."
    ),
)
FIELDS = Fields(
    "FIELDS",
    Message("Other grades to report"),
    INTERVALS,
    content=Content.GRADE,
    hint=Message("If empty, every metal."),
)
WORKBOOK = FileOutput(
    "WORKBOOK", Message("Workbook"), Message("Excel workbooks (*.xlsx)"), optional=True
)
REPORT = Report("REPORT", Message("Significant intercepts"))
INTERCEPTS = Figure("INTERCEPTS", Message("Intercepts picked"))
_OPEN = {
    Ending.CLOSED: "",
    Ending.END_OF_HOLE: published.END_OF_HOLE,
    Ending.LAST_ASSAY: published.LAST_ASSAY,
}


class SignificantIntercepts(Algorithm):
    """Lists each hole's intercepts with their true widths, as a layer, a workbook and a page."""

    key = "significantintercepts"
    section = SECTION
    title = Message("Significant intercepts")
    keywords = Message("drilling results, intersections, true width, including, JORC, NI 43-101")
    explanation = Message(
        "Makes the table of drilling results that a company publishes. Each intercept has its "
        "from, to, length and true width, and the grade of every metal, weighted by length. Its "
        "higher-grade parts follow it, marked 'including'. Holes with no significant intercept are "
        "listed too, with the collar, azimuth, dip and depth of every hole, and notes that state "
        "the rules.\n\n"
        "An intercept starts and ends in samples that reach the cutoff. Core that was lost or not "
        "assayed counts as 0, so a gap never raises a grade. An intercept that runs to the end of "
        "its hole is marked.\n\n"
        "For true widths, give the dip and the dip direction of the mineralisation, or a solid or "
        "a surface that it follows. With neither, planes are fitted to the intercepts where those "
        "lie on one thin sheet. Anywhere else the table says 'not known'."
    )

    def declare(self, form: Form) -> None:
        drillhole_tables.declare_tables(form)
        form.add(FIELD, CUTOFF, MIN_WIDTH, MAX_WASTE, HIGH_CUTOFF, FIELDS, HOLES)
        true_width.declare(form)
        drillhole_tables.declare_options(form)
        control_list.declare(form)
        title = Message("Significant intercepts")
        drillhole_tables.declare_outputs(form, title, LayerKind.VectorLine)
        form.add(WORKBOOK, REPORT, INTERCEPTS)

    def execute(self, run: Run) -> Results:
        if not run[CUTOFF]:
            raise InputError("Give a cutoff. At 0 everything is ore.")
        true_width.check(run)
        table = control_list.read_assays(run)
        chosen = [table.heading(name) for name in run.fields(FIELD, FIELDS)]
        only = chosen if run[FIELDS] else []
        holes, crs = drillhole_tables.read_holes(run, table, only=only, also=chosen)
        unit = intercept_rules.depth_unit(run, table, crs)
        rules = engine.InterceptRules(
            run[CUTOFF], run[MIN_WIDTH], run.get(MAX_WASTE), unit=unit or 1.0
        )
        intercepts = engine.significant_intercepts(holes, chosen[0], rules, run.get(HIGH_CUTOFF))
        run.progress(0.7)
        widths, how = true_width.measure(run, holes, intercepts, crs)
        listed = _Listing(holes, intercepts, chosen_holes(run, holes.names[holes.collared]))
        grades = list(dict.fromkeys(only or [*chosen, *_metals(holes)]))
        report = published.InterceptReport(
            listed.columns(grades, widths),
            {name: listed.of(intercepts.unassayed[name]) for name in grades},
            _stated(intercepts, grades, how),
            depth_unit=unit_symbol(unit),
            map_unit=unit_symbol(unit and unit / holes.traces.scale),
            crs=crs_name(crs),
        )
        count = int((report.columns["result"] == published.INTERCEPT).sum())
        if not count:
            run.log.warn("No intercept meets the rules.")
        run.progress(0.8)
        _write(run, report, listed, crs)
        return {INTERCEPTS: count, PROBLEM_COUNT: len(holes.problems)}


class _Listing:
    """The rows of the table: those of each chosen hole's intercepts, or one to say it has none."""

    def __init__(
        self, holes: engine.Drillholes, intercepts: engine.SignificantIntercepts, chosen: Ints
    ) -> None:
        self.holes = holes
        self.intercepts = intercepts
        numbers = holes.collared[chosen]
        bounds = np.searchsorted(intercepts.hole, [numbers, numbers + 1])
        rows = [list(range(first, past)) or [-1] for first, past in bounds.T]
        self.hole = np.repeat(numbers, list(map(len, rows)))
        self.row = ints(np.concatenate(rows))
        """Each one's row among the intercepts, or -1."""

    def of(self, values: Floats) -> Floats:
        """A column of the intercepts, with NaN for a hole that has none."""
        return floats(np.append(values, np.nan)[self.row])

    def columns(self, grades: list[str], widths: engine.TrueWidths) -> Columns:
        """The fields of the layer."""
        holes = self.holes
        intercepts = self.intercepts
        table = intercepts.table
        depths: Columns = {
            "hole": holes.names[self.hole],
            "result": labels(self._results()),
            "depth_from": self.of(table.depth_from),
            "depth_to": self.of(table.depth_to),
            "length": self.of(table.length),
            "true_width": self.of(widths.width),
        }
        endings = np.append(intercepts.ending, Ending.CLOSED)[self.row]
        collars = holes.traces.collars(self.hole)
        details: Columns = {
            "unassayed": self.of(intercepts.unassayed[intercepts.grade]),
            "open": labels(_OPEN[ending] for ending in endings),
            "ore_dip": self.of(widths.dip),
            "ore_dipdir": self.of(widths.dip_direction),
            **dict(zip(("collar_x", "collar_y", "collar_z"), collars.T, strict=True)),
            **hole_directions(holes, self.hole),
            "hole_depth": holes.length[self.hole],
        }
        for name in grades:
            if name.casefold() in (*depths, *details):
                raise InputError(
                    "'{name}' is a column of the results, and cannot be a grade.", name=name
                )
        return {**depths, **{name: self.of(table.grades[name]) for name in grades}, **details}

    def _results(self) -> np.ndarray:
        is_whole = np.append(self.intercepts.is_whole, False)[self.row]
        is_assayed = np.isin(self.hole, self.intercepts.assayed_holes)
        return np.select(
            [is_whole, self.row >= 0, is_assayed],
            [published.INTERCEPT, published.INCLUDING, published.BARREN],
            published.NOT_ASSAYED,
        )


def _metals(holes: engine.Drillholes) -> list[str]:
    """The grades that are named as metals. If none is, all that behave as grades."""
    commodities = holes.given.commodities
    named = [name for name in commodities if measurement_named(name) is Measurement.COMMODITY]
    return named or list(commodities)


def _stated(
    intercepts: engine.SignificantIntercepts, grades: list[str], true_widths: str
) -> published.InterceptRulesStated:
    return published.InterceptRulesStated(
        cutoff=intercepts.rules.cutoff,
        high_cutoff=intercepts.high_cutoff,
        least_length=intercepts.rules.width,
        longest_waste=intercepts.rules.waste or 0.0,
        undiluted=[name for name in grades if name not in intercepts.diluted],
        true_widths=true_widths,
    )


def _write(
    run: Run, report: published.InterceptReport, listed: _Listing, crs: QgsCoordinateReferenceSystem
) -> None:
    columns = report.columns
    lines = segment_lines(listed.holes, listed.hole, columns["depth_from"], columns["depth_to"])
    grade = listed.intercepts.grade
    style = segment_style(Legend(grade).add(listed.holes.given.grades[grade]))
    run.outputs.write(OUTPUT, columns, lines, Qgis.WkbType.LineStringZ, crs, style)
    if run.outputs.wanted(WORKBOOK):
        with run.outputs.file(WORKBOOK) as path:
            write_workbook(path, {table.title: columns_of(table) for table in report.sheets()})
    if run.outputs.wanted(REPORT):
        run.outputs.write_page(report.page(run.provenance(run[INTERVALS])))
