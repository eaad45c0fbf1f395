"""The tables that 'Assay quality' reads: the assays, the controls and the certified values."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, Message, listing
from ...engine.quality.analyses import Analyses
from ...engine.quality.merging import with_controls
from ...engine.quality.standards import Certificate
from ...formats.tables.analytes import same_analyte
from ...formats.tables.cell_parsing import parse_numbers
from ...formats.tables.certificates import CertificateTable
from ...formats.tables.headings import is_grade
from ...formats.tables.laboratory_results import (
    assay_columns,
    date_column,
    one_row_each,
    read_analyses,
    read_results,
    results_like,
    with_one_spelling,
)
from ...formats.tables.listed_controls import kind_by_name
from ...formats.tables.table import Table, find_heading
from ...study.form_layout import Column, Content
from ..framework.input_kinds import Fields, Layer, Pairs
from ..framework.run import Run
from ..parameters.table_columns import GRADE
from .control_inputs import ControlColumns

ASSAYS = Layer(
    "ASSAYS",
    Message("Assays"),
    hint=Message(
        "With any controls as rows among them. It may also be a table of controls alone. Use the "
        "laboratory's own results, in which <0.01 still shows the detection limit."
    ),
)
CONTROLS = Layer(
    "CONTROLS",
    Message("Controls, if they are a table of their own"),
    optional=True,
    hint=Message("Their results, or only a list of which sample numbers were controls."),
)
CERTIFICATES = Layer(
    "CERTIFICATES",
    Message("Certified values"),
    optional=True,
    hint=Message(
        "The columns Standard, Element, Value and SD, or else Standard and such as Cu and Cu_SD. "
        "Without it, a standard is judged against its own mean."
    ),
)
FIELDS = Fields(
    "FIELDS",
    Message("Grades"),
    ASSAYS,
    content=Content.GRADE,
    hint=Message(
        "If empty, those with certified values are checked, or else every metal. Of more than "
        "six, only the common metals are."
    ),
)
DETECTION_LIMITS = Pairs(
    "DETECTION_LIMITS",
    Message("Detection limits"),
    [GRADE, Column(Message("Detection limit"), "0.01")],
    hint=Message("For a grade that is not listed, it is read from results such as <0.01."),
)
COLUMNS = ControlColumns(ASSAYS)
_MANY_GRADES = 6
"""Of more, only the common metals are checked unasked, since each adds failures by chance."""


def read_tables(run: Run) -> tuple[Analyses, dict[str, dict[str, Certificate]]]:
    """All that was analysed, and the certificates by grade and by standard."""
    assays = one_row_each(run.table(ASSAYS), run.log)
    certified = CertificateTable(run.table(CERTIFICATES), run.log) if CERTIFICATES in run else None
    names = _grades(run, assays, certified)
    limits = _detection_limits(run, names)
    grades = [
        replace(read_results(assays, name, run.log), given_limit=limits.get(name)) for name in names
    ]
    hints = replace(COLUMNS.hints(run), standards=certified.names if certified else ())
    if CONTROLS in run:
        table = one_row_each(run.table(CONTROLS), run.log)
        results = [results_like(table, assays, grade, run.log) for grade in grades]
        for name in hints.columns.values():
            find_heading({**table.columns, **assays.columns}, name)
        both_have_dates = all(date_column(each, hints.for_table(each)) for each in (assays, table))
        hints = replace(hints, meets_other_dates=both_have_dates)
        theirs = replace(hints.for_table(table), is_of_controls=True)
        controls = read_analyses(table, results, theirs, run.log)
        analyses = read_analyses(assays, grades, hints.for_table(assays), run.log)
        log = run.log.about(table.name)
        analyses = with_controls(analyses, _marked(controls, table, log), log)
    else:
        analyses = read_analyses(assays, grades, hints, run.log)
        if not analyses.kinds.any():
            raise _no_controls(assays)
    analyses, spelling = with_one_spelling(analyses)
    units = {name: assays.grade_unit(name) for name in names}
    return analyses, certified.of(units, spelling) if certified else {}


def _grades(run: Run, assays: Table, certified: CertificateTable | None) -> list[str]:
    """The columns to check. A study may know one by the name that its import gave it."""
    chosen = []
    for name in run[FIELDS]:
        alike = same_analyte(name, assays.columns)
        chosen.append(alike[0] if len(alike) == 1 else assays.heading(name))
    if chosen:
        return list(dict.fromkeys(chosen))
    metals = assay_columns(assays)
    covered = filter(certified.covers, assays.columns) if certified else ()
    names = [name for name in covered if name in metals or assays.has_numbers(name)] or metals
    if not names:
        raise InputError("{table}: No grade is recognised. Choose the grades.", table=assays.name)
    if len(names) > _MANY_GRADES:
        names = list(filter(is_grade, names)) or names
    run.log.info("These grades are checked: {names}.", names=listing(names, 50))
    if others := [name for name in metals if name not in names]:
        run.log.warn(
            "These grades are not checked unless you choose them: {names}.", names=listing(others)
        )
    return names


def _detection_limits(run: Run, grades: list[str]) -> dict[str, float]:
    rows = run[DETECTION_LIMITS]
    limits = {}
    with about(run.label(DETECTION_LIMITS)):
        values = parse_numbers([text for _, text in rows], range(1, len(rows) + 1)).values
        for (name, text), value in zip(rows, values.tolist(), strict=True):
            if not value > 0:
                raise InputError("'{value}' is not a number above 0.", value=text)
            for grade in same_analyte(name, grades) or [find_heading(grades, name)]:
                limits[grade] = value
    return limits


def _marked(controls: Analyses, table: Table, log: Log) -> Analyses:
    """The rows of a table of controls. If it marks none, its name may say what they all are."""
    if controls.kinds.any():
        return controls
    kind = kind_by_name(table)
    if kind is None:
        raise _no_controls(table)
    log.info("Going by its name, all its rows are: {kind}.", kind=kind.title)
    return replace(controls, kinds=np.full(len(controls), kind))


def _no_controls(table: Table) -> InputError:
    return InputError(
        "{table}: No row is recognised as a standard, a blank or a duplicate. Give a table of "
        "controls, or choose the column of sample types and explain its codes under the advanced "
        "parameters.",
        table=table.name,
    )
