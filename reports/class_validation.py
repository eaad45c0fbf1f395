"""The table of an estimate against nearest neighbour in each class."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

from ..engine.core.messages import tr
from ..engine.resources.classes import ResourceClass
from ..engine.validation.class_means import percent_from
from .common.page import Heading, Weight
from .common.tables import Cell, Table, number, signed, whole

Rows = Sequence[Mapping[str, Any]]


def class_table(rows: Rows) -> Table | None:
    """The means of each grade by domain and class. None if no block has a class."""
    if all(row["class"] == "unclassified" for row in rows):
        return None
    headings = [
        Heading(tr("Grade"), text=True),
        Heading(tr("Domain"), text=True),
        Heading(tr("Class"), text=True),
        Heading(tr("Blocks")),
        Heading(tr("Share"), "%"),
        Heading(tr("Estimate")),
        Heading(tr("Nearest neighbour")),
        Heading(tr("Difference"), "%"),
    ]
    table = Table(tr("Means by class"), headings, merged=2)
    for field in dict.fromkeys(row["field"] for row in rows):
        of_grade = [row for row in rows if row["field"] == field]
        domains = dict.fromkeys(row["domain"] for row in of_grade)
        for domain in domains:
            of_domain = [row for row in of_grade if row["domain"] == domain]
            _add_classes(table, [field, domain or tr("All")], of_domain, Weight.PLAIN)
        if len(domains) > 1:
            _add_classes(table, [field, tr("All domains")], of_grade, Weight.SUBTOTAL)
    table.notes.append(
        tr(
            "These are all the estimated blocks of each class, with no cutoff and no pit. The "
            "differences are not flagged, since nearest neighbour is itself uncertain in a small "
            "or sparsely drilled class."
        )
    )
    return table


def _add_classes(table: Table, names: list[str], rows: Rows, weight: Weight) -> None:
    total = math.fsum(row["weight"] for row in rows)
    for kind in ResourceClass:
        if of_class := [row for row in rows if row["class"] == kind.name.lower()]:
            cells = [*names, str(kind.title), *_means(of_class, total)]
            table.add(cells, Weight.ASIDE if kind is ResourceClass.UNCLASSIFIED else weight)


def _means(rows: Rows, total: float) -> list[Cell]:
    weight = math.fsum(row["weight"] for row in rows)
    estimate, nearest = (
        math.fsum(row["weight"] * row[name] for row in rows) / weight
        for name in ("estimate", "nearest")
    )
    return [
        whole(sum(row["blocks"] for row in rows)),
        number(100 * weight / total, "{:.1f}".format),
        number(estimate),
        number(nearest),
        signed(percent_from(estimate, nearest)),
    ]
