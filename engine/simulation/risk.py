"""Tonnes, grade and metal, totalled in each realisation and only then summarised."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..core.arrays import Columns, Floats, Ints, floats, ints, labels
from ..core.compiled import inlined, kernel
from ..core.errors import InputError
from ..core.exact_sums import ExactSums
from ..core.messages import Message
from ..core.tile_runner import abandonable
from ..core.units import GradeUnit
from ..resources.totals import metal_columns
from .block_summary import quantiles

TOLERANCE, CONFIDENCE = 15.0, 0.9
FEWEST_REALISATIONS = 20
_MOST_TOTALS = 2e7
_BITS = 62


class Risk:
    """Each group is totalled at `cutoffs`, and the whole model at those of the `curve` too.

    A total is a whole number and a fraction of 62 bits, so it is the same in any order of blocks.
    """

    def __init__(
        self,
        count: int,
        groups: Sequence[str],
        cutoffs: Sequence[float],
        unit: GradeUnit | None = None,
        curve: Sequence[float] = (),
    ) -> None:
        self.count, self.groups, self.cutoffs, self.unit = count, list(groups), list(cutoffs), unit
        self.levels = floats(sorted({*cutoffs, *curve}))
        if len(groups) * len(self.levels) * count > _MOST_TOTALS:
            raise InputError(
                "{groups:,} groups are too many for {count:,} realisations. Choose a coarser "
                "grouping field.",
                groups=len(groups),
                count=count,
            )
        self._sums = np.zeros((len(groups), len(self.levels) + 1, count, 2, 2), dtype=np.int64)
        self._left, self._bound = ExactSums(), 0.0
        self.unsimulated = 0.0
        """Tonnes."""
        self.doubts: list[Message] = []
        """Why their spread may not be the true risk. With any, nothing is within 15%."""
        if count < FEWEST_REALISATIONS:
            self.doubts.append(
                Message(
                    "{count} realisations are too few for an interval. Use 50 or more.", count=count
                )
            )

    def add(self, grades: Floats, tonnes: Floats, group: Ints) -> None:
        """A row of realisations for each block. One with any NaN is not simulated."""
        greatest = np.abs(grades).max(axis=1, initial=1)
        known = ~np.isnan(greatest)
        self._left.add_all(tonnes[~known])
        self.unsimulated = self._left.total
        self._bound += float((tonnes * greatest)[known].sum())
        if not self._bound < 2.0**_BITS:
            raise InputError(
                "A grade of {grade:g} in {tonnes:g} t is too much to add up. If it is a code for "
                "no value, make it NULL.",
                grade=greatest[known].max(),
                tonnes=tonnes[known][greatest[known].argmax()],
            )
        _add(
            floats(grades[known]),
            floats(tonnes[known]),
            ints(group[known]),
            self.levels,
            self._sums,
        )

    def realisations(self) -> Columns:
        """A row for each realisation of each row of `summary`."""
        heads, figures = self._figures()
        return {
            "realisation": np.tile(np.arange(self.count) + 1, len(heads["cutoff"])),
            **{name: np.repeat(values, self.count) for name, values in heads.items()},
            **{name: values.ravel() for name, values in self._named(figures).items()},
        }

    @abandonable
    def summary(self) -> Columns:
        """The whole model, whose group is blank, and then each group.

        A precision is the % of its mean within which a figure lies in 90% of the realisations.
        """
        table, figures = self._figures()
        for name, values in self._named(figures).items():
            table[f"{name}_mean"] = _mean(values)
            for centile, found in zip(
                (10, 50, 90), quantiles(values, (0.1, 0.5, 0.9)), strict=True
            ):
                table[f"{name}_p{centile}"] = found
        tonnes, metal = _mean(figures["tonnes"]), _mean(figures["metal"])
        table["grade_mean"] = metal / np.where(tonnes > 0, tonnes, np.nan)
        within = np.full(len(tonnes), not self.doubts)
        for name, mean in (("tonnes", tonnes), ("grade", table["grade_mean"]), ("metal", metal)):
            away = np.abs(figures[name] / np.where(mean != 0, mean, np.nan)[:, None] - 1)
            (precision,) = 100 * quantiles(away, [CONFIDENCE]) * (self.count > 1 or np.nan)
            table[f"{name}_precision_pct"] = precision
            within &= precision <= TOLERANCE
        return {**table, "within_15_pct": ints(within)}

    def _figures(self) -> tuple[Columns, Columns]:
        sums = self._sums[..., 0] + self._sums[..., 1] / 2.0**_BITS
        above = sums[:, :0:-1].cumsum(axis=1)[:, ::-1]
        chosen = above[:, np.searchsorted(self.levels, self.cutoffs)]
        rows = np.concatenate([above.sum(axis=0), chosen.swapaxes(0, 1).reshape(-1, self.count, 2)])
        tonnes, metal = rows[..., 0], rows[..., 1]
        heads: Columns = {
            "group": labels([""] * len(self.levels) + self.groups * len(self.cutoffs)),
            "cutoff": np.append(self.levels, np.repeat(self.cutoffs, len(self.groups))),
        }
        grade = metal / np.where(tonnes > 0, tonnes, np.nan)
        return heads, {"tonnes": tonnes, "grade": grade, "metal": metal}

    def _named(self, figures: Columns) -> Columns:
        metals = metal_columns("", figures["metal"], self.unit)
        return {"tonnes": figures["tonnes"], "grade": figures["grade"], **metals}


def _mean(values: Floats) -> Floats:
    return floats(np.nan_to_num(values).mean(axis=1))


@inlined
def _add_to(total: Ints, value: float) -> None:
    whole = np.int64(value)
    fraction = total[1] + np.int64((value - whole) * 2.0**_BITS)
    total[0], total[1] = total[0] + whole + (fraction >> _BITS), fraction & (2**_BITS - 1)


@kernel
def _add(grades: Floats, tonnes: Floats, group: Ints, levels: Floats, sums: Ints) -> None:
    for block in range(len(grades)):
        own, row = sums[group[block]], grades[block]
        for r in range(len(row)):
            passed = 0
            for k in range(len(levels)):
                passed += row[r] >= levels[k]
            _add_to(own[passed, r, 0], tonnes[block])
            _add_to(own[passed, r, 1], tonnes[block] * row[r])
