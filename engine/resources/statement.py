"""Tonnes, grades and metal at or above cutoffs, by any of bench, domain and class."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Columns, Floats, Ints, Labels, distinct_rows, encode, floats, labels
from ..core.errors import InputError
from ..core.names import name_key
from ..core.units import GradeUnit
from .classes import ReportingCode, ResourceClass
from .grade_tonnage_curve import Curve
from .rock import Rock
from .totals import Totals

GROUPS = ("bench", "domain", "class")
_UNESTIMATED = -1


class _Key(NamedTuple):
    depth: float
    """Minus the bench, so that the top one sorts first."""
    domain: str
    kind: ResourceClass
    level: int
    """How many cutoffs the block is at or above."""


class Statement:
    """Adds up blocks tile by tile. A block is ore when its grade `on` is at or above the cutoff.

    With a reporting `code`, the blocks have classes, and the total holds only those that the code
    allows. Without one they are all unclassified, and the total is an inventory of them.
    """

    def __init__(
        self,
        units: Mapping[str, GradeUnit | None],
        on: str,
        cutoffs: Sequence[float],
        code: ReportingCode | None = None,
    ) -> None:
        if on not in units or not len(cutoffs) or not np.isfinite(cutoffs).all():
            raise InputError("A statement needs a cutoff, on one of its grades.")
        self.units, self.on, self.code = dict(units), on, code
        self.cutoffs = np.unique(floats(cutoffs))
        self.counted = (ResourceClass.UNCLASSIFIED,) if code is None else code.counted
        self._totals, self._curve = Totals(units), Curve(units, on)
        self._spelling: dict[str, str] = {}

    def add(
        self, rock: Rock, bench: Floats, domain: Labels | None = None, classes: Ints | None = None
    ) -> None:
        """`classes` holds `ResourceClass` values."""
        count = len(rock.volume)
        names, code = encode(domain) if domain is not None else ([""], np.zeros(count))
        for name in names:
            self._spelling[name_key(name)] = min(name, self._spelling.get(name_key(name), name))
        kind = np.full(count, ResourceClass.UNCLASSIFIED) if classes is None else classes
        level = np.searchsorted(self.cutoffs, rock.grades[self.on], side="right")
        level[np.isnan(rock.grades[self.on])] = _UNESTIMATED
        table = np.column_stack([-floats(bench), code, kind, level])
        first, group = distinct_rows(table)
        keys = [
            _Key(b, name_key(names[int(d)]), ResourceClass(int(c)), int(v))
            for b, d, c, v in table[first].tolist()
        ]
        self._totals.add(keys, group, rock)
        self._curve.add(rock[np.isin(kind, self.counted)])

    def table(
        self,
        by: Sequence[str] = (),
        *,
        cutoff: float | None = None,
        classes: Collection[ResourceClass] | None = None,
    ) -> Columns:
        """A row for each cutoff, or for one, and each group.

        Unless the rows are by class, ore is that of `classes`, by default those in the total. The
        rest is `waste_t` (under the cutoff), `unestimated_t`, and `excluded_t` (over it, in other
        classes). The strip ratio is those three over the ore.
        """
        if unknown := set(by) - set(GROUPS):
            raise InputError("A statement cannot be grouped by '{name}'.", name=min(unknown))
        groups: defaultdict[tuple[Any, ...], list[_Key]] = defaultdict(list)
        for key in self._totals.keys:
            groups[tuple(key[GROUPS.index(name)] for name in by)].append(key)
        counted = ResourceClass if "class" in by else self.counted if classes is None else classes
        levels = [k for k, value in enumerate(self.cutoffs) if cutoff in (None, value)]
        rows = [(k, group) for k in levels for group in (sorted(groups) if by else [()])]
        parts: defaultdict[tuple[str, int], list[_Key]] = defaultdict(list)
        for row, (level, group) in enumerate(rows):
            for key in groups[group]:
                over = "ore" if key.kind in counted else "excluded"
                under = "unestimated" if key.level == _UNESTIMATED else "waste"
                parts[over if key.level > level else under, row].append(key)
        ore, waste, unestimated, excluded = (
            [parts[name, row] for row in range(len(rows))]
            for name in ("ore", "waste", "unestimated", "excluded")
        )
        table: Columns = {"cutoff": self.cutoffs[[k for k, _ in rows]]}
        for index, name in enumerate(by):
            table[name] = self._column(name, [group[index] for _, group in rows])
        table.update(self._totals.figures(ore))
        table.update(
            waste_t=self._totals.tonnes(waste), unestimated_t=self._totals.tonnes(unestimated)
        )
        if "class" not in by:
            table["excluded_t"] = self._totals.tonnes(excluded)
            rest = table["waste_t"] + table["unestimated_t"] + table["excluded_t"]
            table["strip_ratio"] = rest / np.where(table["tonnes"] > 0, table["tonnes"], np.nan)
        return table

    def curve(self) -> Columns:
        """The total's tonnes and grades at round cutoffs over the whole range."""
        return self._curve.table()

    def _column(self, name: str, values: list[Any]) -> Any:
        if name == "bench":
            return 0.0 - floats(values)
        return labels(self._spelling[v] if name == "domain" else v.name.lower() for v in values)
