"""Check duplicates: the precision of one grade, from one kind of pair."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...engine.core.arrays import Labels, as_columns, labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message, listing
from ...engine.quality.analyses import Analyses, Readings
from ...engine.quality.control_kinds import DUPLICATES, ControlKind
from ...engine.quality.duplicates import DuplicateCheck
from ...engine.quality.limits import Limits
from ...engine.quality.originals import find_originals
from ...engine.quality.review import pair_rows
from ...engine.quality.sequence import in_sequence
from ...formats.tables.analytes import unit_factor
from ...formats.tables.control_rows import sample_id_column
from ...formats.tables.control_words import SAMPLE_ID, kind_of_text
from ...formats.tables.laboratory_results import read_analyses, read_results
from ...formats.tables.table import Table
from ...reports.quality.duplicates import duplicates_page
from ...study.form_layout import Content
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, Field, Layer, Number
from ..framework.output_kinds import ExtraLayerOutput, Figure, Report, Results
from ..framework.run import Run
from . import SECTION
from .control_inputs import ORIGINAL_SIDE, ControlColumns

INPUT = Layer("INPUT", Message("Table"))
ORIGINAL = Field(
    "ORIGINAL", Message("Grade of the original"), INPUT, optional=False, content=Content.NUMBER
)
DUPLICATE = Field(
    "DUPLICATE",
    Message("Grade of the duplicate"),
    INPUT,
    content=Content.NUMBER,
    hint=Message("Leave it empty if the duplicates are rows of their own."),
)
KIND = Choice(
    "KIND",
    Message("Kind of duplicate"),
    {
        ControlKind.DUPLICATE: Message("As the table says"),
        **{kind: kind.title for kind in DUPLICATES if kind != ControlKind.DUPLICATE},
    },
    hint=Message("It sets the limit. Where duplicates are rows, it also chooses among them."),
)
HARD_LIMIT = Number(
    "HARD_LIMIT",
    Message("HARD that 90% of the pairs should be within, %"),
    least=0,
    most=100,
    hint=Message(
        "If empty, it is 15 for field duplicates, 10 for coarse and umpire, and 5 for pulp, or "
        "twice that for gold."
    ),
)
DETECTION_LIMIT = Number(
    "DETECTION_LIMIT",
    Message("Detection limit"),
    least=0,
    hint=Message("If empty, it is read from results such as <0.01."),
)
_COLUMNS = ControlColumns(INPUT)
REPORT = Report("REPORT", Message("Duplicates report"))
OUTPUT = ExtraLayerOutput("OUTPUT", Message("Pairs"))
SUMMARY = ExtraLayerOutput("SUMMARY", Message("Summary"))
PAIRS = Figure("PAIRS", Message("Pairs used"))
CV = Figure("CV", Message("Average CV, %"))
RMA_SLOPE = Figure("RMA_SLOPE", Message("Slope of the reduced major axis"))
RMA_INTERCEPT = Figure("RMA_INTERCEPT", Message("Intercept of the reduced major axis"))
HARD_90 = Figure("HARD_90", Message("HARD that 90% of the pairs are within, %"))
WITHIN = Figure("WITHIN", Message("Pairs within the limit"))
BIAS = Figure("BIAS", Message("Bias of the duplicates, %"))


class CheckDuplicates(Algorithm):
    """Measures how well duplicates agree with their originals."""

    key = "checkduplicates"
    section = SECTION
    title = Message("Check duplicates")
    keywords = Message(
        "QAQC, precision, repeatability, HARD, RMA, Thompson-Howarth, pulp, umpire, check assays"
    )
    explanation = Message(
        "Measures how well duplicates agree with their originals. Choose two fields if each row "
        "is a pair. If the duplicates are rows of their own, choose only the grade: they are found "
        "by their type or their sample number.\n\n"
        "It gives the average coefficient of variation (CV), the reduced major axis (RMA), and the "
        "share of pairs whose half absolute relative difference (HARD) is within a limit. The "
        "report has a scatter plot, the ranked HARD, and Thompson and Howarth's plot of precision "
        "against grade.\n\n"
        "To check standards, blanks and every kind of duplicate at once, use 'Assay quality'."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT, ORIGINAL, DUPLICATE, KIND)
        form.advanced.add(HARD_LIMIT, DETECTION_LIMIT)
        _COLUMNS.declare(form)
        form.add(REPORT, OUTPUT, SUMMARY)
        form.add(PAIRS, CV, RMA_SLOPE, RMA_INTERCEPT, HARD_90, WITHIN, BIAS)

    def execute(self, run: Run) -> Results:
        table = run.table(INPUT)
        check, names = _side_by_side(run, table) if DUPLICATE in run else _in_rows(run, table)
        pairs = check.pairs
        check.tell(run.log)
        if not len(pairs):
            raise InputError(
                "{table}: No pair has two results above the detection limit.", table=table.name
            )
        listed = {
            "sample": names,
            "original": pairs.original,
            "duplicate": pairs.duplicate,
            "hard_pct": pairs.hard,
            "beyond": check.is_beyond.astype(np.int64),
        }
        run.outputs.offer(OUTPUT, lambda: listed)
        run.outputs.offer(SUMMARY, lambda: as_columns([check.summary()]))
        if run.outputs.wanted(REPORT):
            run.outputs.write_page(duplicates_page(check, names, run.provenance(run[INPUT])))
        return {
            PAIRS: len(pairs),
            CV: pairs.cv,
            RMA_SLOPE: pairs.rma_slope,
            RMA_INTERCEPT: pairs.rma_intercept,
            HARD_90: check.hard_90,
            WITHIN: check.within,
            BIAS: pairs.bias,
        }


def _side_by_side(run: Run, table: Table) -> tuple[DuplicateCheck, Labels]:
    """The check of pairs that are in two fields, and a name for each pair that it uses."""
    original = _read_grade(run, table)
    duplicate = read_results(table, table.heading(run[DUPLICATE]), run.log)
    if duplicate.name == original.name:
        raise InputError(
            "The original and the duplicate are the same field. If the duplicates are rows of "
            "their own, leave '{label}' empty.",
            label=run.label(DUPLICATE),
        )
    factor = unit_factor(table.grade_unit(duplicate.name), table.grade_unit(original.name))
    if factor != 1:
        run.log.info("The duplicates are converted to the unit of the originals.")
        duplicate = replace(duplicate, values=factor * duplicate.values)
    original = replace(original, is_gold=original.is_gold or duplicate.is_gold)
    one_batch = np.zeros(len(table), dtype=np.int64)
    detection = np.fmax(original.detection_limits(one_batch), duplicate.detection_limits(one_batch))
    if original.given_limit:
        detection[:] = original.given_limit
    kind = run[KIND]
    if kind == ControlKind.DUPLICATE and (named := kind_of_text(duplicate.name)) in DUPLICATES:
        kind = named or kind
    check = DuplicateCheck(kind, original, duplicate, detection, _read_limits(run))
    sample = run.get(_COLUMNS.fields[SAMPLE_ID]) or sample_id_column(table)
    names = table.names(table.heading(sample)) if sample else labels(table.rows)
    return check, names[check.is_used]


def _in_rows(run: Run, table: Table) -> tuple[DuplicateCheck, Labels]:
    """The check of duplicates that are rows of their own, and a name for each that it uses."""
    analyses = read_analyses(table, [_read_grade(run, table)], _COLUMNS.hints(run), run.log)
    kind = _chosen_kind(run, table, analyses)
    is_of_another_kind = np.isin(analyses.kinds, DUPLICATES) & (analyses.kinds != kind)
    if not len(analyses.rows_of(kind)):  # the user has said what the table does not
        is_of_another_kind &= analyses.kinds != ControlKind.DUPLICATE
        analyses.kinds[analyses.rows_of(ControlKind.DUPLICATE)] = kind
    analyses.kinds[is_of_another_kind] = ControlKind.OTHER
    analyses = in_sequence(analyses, Log.silent())
    originals = find_originals(analyses, run[ORIGINAL_SIDE], run.log)
    if (originals < 0).all():
        raise InputError(
            "{table}: No duplicate's original is known. Under the advanced parameters, choose the "
            "column that names them, or say whether they stand before or after their duplicates.",
            table=table.name,
        )
    check, _, rows = pair_rows(analyses, originals, kind, analyses.grades[0], _read_limits(run))
    return check, analyses.samples[rows]


def _chosen_kind(run: Run, table: Table, analyses: Analyses) -> ControlKind:
    """The kind of duplicate to check. Kinds differ in precision, so they are never mixed."""
    present = [kind for kind in DUPLICATES if len(analyses.rows_of(kind))]
    if not present:
        raise InputError(
            "{table}: No row is marked as a duplicate. Choose the field of the duplicates' grades, "
            "or give the column of sample types and its codes under the advanced parameters.",
            table=table.name,
        )
    kind = run[KIND]
    if kind == ControlKind.DUPLICATE and len(present) == 1:
        return present[0]
    if kind != ControlKind.DUPLICATE and (kind in present or ControlKind.DUPLICATE in present):
        return kind
    raise InputError(
        "{table}: Choose one of the kinds of duplicate that it has: {names}.",
        table=table.name,
        names=listing(kind.title for kind in present),
    )


def _read_grade(run: Run, table: Table) -> Readings:
    readings = read_results(table, table.heading(run[ORIGINAL]), run.log)
    return replace(readings, given_limit=run.get(DETECTION_LIMIT) or None)


def _read_limits(run: Run) -> Limits:
    limit = run.get(HARD_LIMIT)
    return (
        Limits() if limit is None else Limits(field=limit, coarse=limit, pulp=limit, gold_factor=1)
    )
