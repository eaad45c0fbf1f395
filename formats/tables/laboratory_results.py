"""Reads a table of assays or of controls as what a laboratory analysed."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ...engine.core.arrays import Floats, Ints, Labels, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, listing
from ...engine.core.names import Names
from ...engine.drillholes.commodities import Measurement, is_derived, measurement_named
from ...engine.quality.analyses import Analyses, Readings
from ...engine.quality.control_kinds import DUPLICATES, ControlKind
from .analytes import is_gold, same_analyte, unit_factor
from .cell_parsing import MISSING
from .column_types import read_numbers
from .control_rows import find_controls, sample_id_column
from .control_words import PARENT, SAMPLE_ID, SAMPLE_TYPE, STANDARD_NAME, standard_key
from .dates import DateOrder, read_days
from .heading_matching import Role
from .headings import FROM, HOLE, TO
from .row_per_element import tidy_assays
from .table import Table

_NUMBERED = "id no nr nro num number numero n name nombre code codigo ref"
BATCH = Role(
    Message("batch"),
    "batch lote job work+order wo orden+trabajo ot",
    fallbacks="certificate certificado cert report informe reporte dispatch despatch despacho "
    "submission envio shipment",
    qualifiers=f"{_NUMBERED} lab laboratory laboratorio assay analysis analisis ensayo",
    numeric=False,
)
_OF_ANALYSIS = "assay assayed analysis analysed analyzed analisis ensayo"
_DATES = ("date", "fecha", "time", "datetime")
DATE = Role(
    Message("date"),
    " ".join(f"{date}+{event}" for date in _DATES for event in _OF_ANALYSIS.split()),
    fallbacks=" ".join(_DATES) + " timestamp",
    qualifiers="lab laboratory laboratorio batch lote job report reported reporte informe result "
    "results resultado resultados received returned recepcion certificate certificado finalised "
    "finalized completed",
    hints="date fecha",
    numeric=False,
)
_USUAL_HEADINGS = {
    SAMPLE_ID: "sample_id",
    SAMPLE_TYPE: "sample_type",
    STANDARD_NAME: "standard_id",
    PARENT: "parent_sample_id",
}
"""What the recogniser of controls is sure to know each of these columns by."""


@dataclass(frozen=True)
class Hints:
    """What the user says of a table, where its names do not speak for themselves."""

    columns: Mapping[Role, str] = field(default_factory=dict)
    codes: Mapping[str, ControlKind] = field(default_factory=dict)
    """What the codes in the column of sample types mean."""
    standards: Collection[str] = ()
    """The names of the certified standards."""
    is_of_controls: bool = False
    """Whether it is a table of controls, in which a row with depths need not be a sample."""
    date_order: DateOrder = DateOrder.ASK
    meets_other_dates: bool = False
    """Whether its rows will be put in order together with those of another table that has dates."""

    def for_table(self, table: Table) -> Hints:
        """Those that apply to a second table, which may lack some of the columns."""
        known = {heading.strip().casefold() for heading in table.columns}
        columns = {
            role: name for role, name in self.columns.items() if name.strip().casefold() in known
        }
        return replace(self, columns=columns)


def one_row_each(table: Table, log: Log) -> Table:
    """The table with a row for each sample, if it has a row for each sample and element."""
    sample = sample_id_column(table)
    if sample is None or table.spread:
        return table
    return tidy_assays(table, log, [sample, *table.fitting(BATCH)[:1]])


def assay_columns(table: Table) -> list[str]:
    """The columns that are assays of a commodity, or else of what forms rocks."""
    for kind in (Measurement.COMMODITY, Measurement.ROCK_FORMING):
        named = (name for name in table.columns if measurement_named(name) is kind)
        if found := [name for name in named if not is_derived(name) and table.has_numbers(name)]:
            return found
    return []


def read_results(table: Table, heading: str, log: Log) -> Readings:
    """A column's results, with those that are under or over a limit marked."""
    values = read_numbers(table, heading, log)
    cells = table.parse(heading)
    is_known = np.isfinite(values)
    is_below = is_known & (cells.below | (values != cells.values))
    return Readings(heading, is_gold(heading), values, is_below, is_known & cells.above)


def read_analyses(table: Table, grades: Sequence[Readings], hints: Hints, log: Log) -> Analyses:
    """Finds what each row is, and its batch. `grades` are the table's own results."""
    chosen = {role: table.heading(name) for role, name in hints.columns.items()}
    sample = chosen.get(SAMPLE_ID) or sample_id_column(table)
    batch = chosen.get(BATCH) or _fullest(table, BATCH)
    date = date_column(table, hints)
    table.log_columns(log, [(SAMPLE_ID, sample), (BATCH, batch), (DATE, date)])
    marks = _with_usual_headings(table, chosen)
    controls = find_controls(without_depths(marks) if hints.is_of_controls else marks)
    analyses = Analyses(
        samples=_texts(table, sample),
        kinds=controls.kinds.copy(),
        standards=controls.standards.copy(),
        parents=controls.parents,
        intervals=_intervals(table),
        batches=_texts(table, batch),
        days=_days(table, date, hints, log),
        is_apart=np.zeros(len(table), dtype=bool),
        grades=grades,
    )
    kind = chosen.get(SAMPLE_TYPE) or _fullest(table, SAMPLE_TYPE)
    name = chosen.get(STANDARD_NAME) or _fullest(table, STANDARD_NAME)
    _mark_as_told(analyses, _texts(table, kind), _texts(table, name), hints)
    counts = np.bincount(analyses.kinds)
    found = (f"{ControlKind(kind).title}: {count}" for kind, count in enumerate(counts) if count)
    log.about(table.name).info("Its rows are: {kinds}.", kinds=listing(found, len(ControlKind)))
    return analyses


def date_column(table: Table, hints: Hints) -> str | None:
    """The heading of the dates of analysis, if the table has them."""
    return table.heading(hints.columns[DATE]) if DATE in hints.columns else _fullest(table, DATE)


def results_like(table: Table, assays: Table, grade: Readings, log: Log) -> Readings:
    """A table of controls' results for a grade of the `assays`, in its unit, or all missing."""
    headings = list(filter(table.has_numbers, same_analyte(grade.name, table.columns)))
    if len(headings) > 1:
        raise InputError(
            "{table}: '{grade}' could be any of: {names}. Give the controls' own results the name "
            "that they have in the assays. For originals and duplicates side by side, use 'Check "
            "duplicates'.",
            table=table.name,
            grade=grade.name,
            names=listing(headings),
        )
    if not headings:
        log.about(table.name).info("It has no results of '{grade}'.", grade=grade.name)
        never = np.zeros(len(table), dtype=bool)
        return replace(grade, values=np.full(len(table), np.nan), below=never, above=never)
    results = read_results(table, headings[0], log)
    factor = unit_factor(table.grade_unit(headings[0]), assays.grade_unit(grade.name))
    if headings[0] != grade.name:
        log.about(table.name).info(
            "'{grade}' is '{name}' times {factor:g}.",
            grade=grade.name,
            name=headings[0],
            factor=factor,
        )
    return replace(grade, values=factor * results.values, below=results.below, above=results.above)


def with_one_spelling(analyses: Analyses) -> tuple[Analyses, dict[str, str]]:
    """Gives each standard its commonest spelling, and returns those spellings by their keys."""
    is_standard = analyses.kinds == ControlKind.STANDARD
    names, counts = np.unique(analyses.standards[is_standard].astype(str), return_counts=True)
    spelling = {
        standard_key(name): name for name in names[np.argsort(counts, kind="stable")].tolist()
    }
    standards = np.full(len(analyses), "", dtype=object)
    standards[is_standard] = [
        spelling[standard_key(name)] for name in analyses.standards[is_standard]
    ]
    return replace(analyses, standards=standards), spelling


def _fullest(table: Table, role: Role) -> str | None:
    """Of the columns that fit a role best, the one with the fewest blanks."""
    return max(table.fitting(role), key=lambda name: (table.names(name) != "").sum(), default=None)


def _texts(table: Table, heading: str | None) -> Labels:
    """A column's cells as text, in which NULL and the like are empty. With no column, all are."""
    if heading is None:
        return np.full(len(table), "", dtype=object)
    return labels("" if text.casefold() in MISSING else text for text in table.names(heading))


def _days(table: Table, heading: str | None, hints: Hints, log: Log) -> Floats:
    """A column's dates in days. With no column, all are NaN."""
    if heading is None:
        return np.full(len(table), np.nan)
    return read_days(table, heading, log, hints.date_order, meets_others=hints.meets_other_dates)


def _intervals(table: Table) -> Labels:
    """Each row's hole and depths as one text, which is empty if it has no length."""
    hole, top, bottom = (_fullest(table, role) for role in (HOLE, FROM, TO))
    if not (hole and top and bottom):
        return _texts(table, None)
    rows = zip(table.names(hole), table.measured(top), table.measured(bottom), strict=True)
    return labels(
        f"{name} {top:.7g}-{end:.7g}" if name and end > top else "" for name, top, end in rows
    )


def _with_usual_headings(table: Table, chosen: Mapping[Role, str]) -> Table:
    """The table with each column that the user chose under its usual heading, and with no rival."""
    columns = dict(table.columns)
    for role, usual in _USUAL_HEADINGS.items():
        if role in chosen:
            for rival in (chosen[role], *role.candidates(table.columns)):
                columns.pop(rival, None)
            columns[usual] = table.columns[chosen[role]]
    return replace(table, columns=columns)


def without_depths(table: Table) -> Table:
    """A table of controls without its depths, which would make its rows pass for samples."""
    depths = {*FROM.candidates(table.columns), *TO.candidates(table.columns)}
    columns = {name: cells for name, cells in table.columns.items() if name not in depths}
    return replace(table, columns=columns)


def _mark_as_told(analyses: Analyses, types: Labels, names: Labels, hints: Hints) -> None:
    """Marks the rows that have one of the user's codes, or the name of a certified standard."""
    kinds, standards = analyses.kinds, analyses.standards
    unnamed = (kinds == ControlKind.STANDARD) & (standards == "")
    if len(set(names[kinds == ControlKind.STANDARD])) > 1:  # X and Y are then names, and not ticks
        standards[unnamed] = names[unnamed]
    for code, kind in hints.codes.items():
        has_code = Names([code]).find(types) == 0
        kinds[has_code] = kind
        if kind == ControlKind.STANDARD:
            standards[has_code] = np.where(names != "", names, types)[has_code]
    certified = {standard_key(name) for name in hints.standards if not name.isdigit()}
    may_be: Ints = np.flatnonzero(~np.isin(kinds, [ControlKind.BLANK, *DUPLICATES]))
    for texts in (analyses.samples, types, names) if certified else ():
        named = {text for text in set(texts[may_be]) if standard_key(text) in certified}
        rows = [row for row in may_be.tolist() if texts[row] in named]
        kinds[rows] = ControlKind.STANDARD
        standards[rows] = texts[rows]
