"""The variograms that 'Fit variogram' does not fit: those set by hand, and those borrowed."""

from __future__ import annotations

from collections.abc import Iterator

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message
from ...engine.core.names import name_key
from ...engine.covariance.variogram_model import Variogram, subject
from ...engine.samples.samples import Samples
from ...engine.variography.borrowed_models import Cell, Lender
from ...formats.tables.table import find_heading
from ...formats.tables.typed_rows import typed_rows
from ...formats.tables.variograms import matrix_table, read_variograms
from ...study.form_layout import Column
from ..framework.input_kinds import Matrix
from ..framework.run import Run
from . import table_columns
from .sample_domains import known_domain

KEPT = Matrix(
    "KEPT",
    Message("Variograms set by hand"),
    table_columns.STRUCTURE_COLUMNS,
    split_rows=table_columns.structure_rows,
    hint=Message(
        "One row for each structure, as in a variogram table. These models are kept as they are "
        "for their variable and domain, and the report draws them over their points."
    ),
)
BORROWED = Matrix(
    "BORROWED",
    Message("Borrowed variograms"),
    [
        table_columns.GRADE,
        table_columns.DOMAIN,
        Column(Message("From grade"), options=table_columns.CHOSEN_GRADES),
        Column(Message("From domain"), table_columns.FRESH, table_columns.DOMAINS),
    ],
    hint=Message(
        "A grade in a domain takes the model of another, with the total sill changed to its own "
        "variance. A blank grade or domain stands for all. A blank 'From grade' or 'From domain' "
        "is the borrower's own."
    ),
)


def read_stated_models(run: Run, samples: Samples) -> dict[Cell, Variogram | Lender]:
    """The models and the lenders, by grade and domain as the samples spell them, or blank.

    A row for a domain with no samples is refused. One for another grade is warned of.
    """
    grades = {"", *map(name_key, samples.values)}
    stated: dict[Cell, Variogram | Lender] = {}
    for label, (grade, domain), entry in (*_kept(run), *_borrowed(run)):
        if name_key(grade) not in grades:
            run.log.about(label).warn(
                "'{name}' is not one of the grades, so its rows are not used.", name=grade
            )
            continue
        with about(label):
            cell = _as_spelt(samples, grade, domain)
            if cell in stated:
                raise InputError("'{name}' is listed twice.", name=subject(grade or "*", domain))
            stated[cell] = (
                Lender(*_as_spelt(samples, *entry)) if isinstance(entry, Lender) else entry
            )
    return stated


def _as_spelt(samples: Samples, grade: str, domain: str) -> Cell:
    return grade and find_heading(samples.values, grade), known_domain(samples, domain)


def _kept(run: Run) -> Iterator[tuple[str, Cell, Variogram | Lender]]:
    if run[KEPT]:
        table = matrix_table(run.label(KEPT), run[KEPT])
        for cell, model in read_variograms(table, run.log).models.items():
            yield run.label(KEPT), cell, model


def _borrowed(run: Run) -> Iterator[tuple[str, Cell, Variogram | Lender]]:
    with about(run.label(BORROWED)):
        rows = typed_rows(run[BORROWED], len(BORROWED.headings)).values()
        if not all(any(row[2:]) for row in rows):
            raise InputError("Each row needs a grade or a domain to borrow from.")
    for grade, domain, from_grade, from_domain in rows:
        yield run.label(BORROWED), (grade, domain), Lender(from_grade, from_domain)
