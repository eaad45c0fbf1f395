"""A resource in up to two parts: blocks at a cutoff, and underground shapes."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Columns, labels
from .classes import ResourceClass
from .shape_statement import ShapeStatement
from .statement import Statement
from .totals import row_of, sum_of_rows


class Part(NamedTuple):
    """A statement, and the one of its cutoffs that the resource is stated at."""

    statement: Statement
    cutoff: float

    def row(self, classes: Collection[ResourceClass] | None = None) -> dict[str, Any]:
        """The figures of some classes, or by default of the total."""
        return row_of(self.statement.table(cutoff=self.cutoff, classes=classes))


@dataclass(frozen=True)
class Resource:
    """The `blocks` at `cutoff`, and the `shapes` at their own. Either may be None.

    The two have the same grades and reporting code, and no rock in common. Beside shapes, the
    blocks are those of an open pit.
    """

    blocks: Statement | None
    cutoff: float
    shapes: ShapeStatement | None = None

    @property
    def parts(self) -> list[Part]:
        """The blocks and then the shapes, of those that there are."""
        parts = [Part(self.blocks, self.cutoff)] if self.blocks else []
        if self.shapes:
            parts.append(Part(self.shapes, float(self.shapes.cutoffs[0])))
        return parts

    @property
    def first(self) -> Statement:
        """The statement of the blocks, or else of the shapes."""
        return self.parts[0].statement

    def total(self, classes: Collection[ResourceClass] | None = None) -> dict[str, Any]:
        """The figures of both parts together. The cutoff and the strip ratio are the first's."""
        rows = [part.row(classes) for part in self.parts]
        own = {name: rows[0][name] for name in ("cutoff", "strip_ratio")}
        return sum_of_rows(rows, self.first.units) | own

    def table(self, by: Sequence[str] = ()) -> Columns:
        """The rows of each part's table. With shapes, a last column gives their `method`."""
        tables = [part.statement.table(by) for part in self.parts]
        if not self.shapes:
            return tables[0]
        for table, method in zip(reversed(tables), ("underground", "open pit"), strict=False):
            table["method"] = labels([method] * len(table["cutoff"]))
        return {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}
