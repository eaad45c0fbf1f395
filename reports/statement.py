"""The resource statement's page."""

from __future__ import annotations

import datetime
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..engine.core.messages import listing, tr
from ..engine.core.units import FOOT
from ..engine.resources.classes import ReportingCode, ResourceClass
from ..engine.resources.statement import Statement
from ..engine.resources.totals import rows_of
from .common.charts import COLOURS, SOFT, Chart, label
from .common.constraints import Limit, constraints
from .common.grade_columns import GradeColumns
from .common.numbers import Scale, amount, plain, rounded
from .common.page import Heading, Page, Row, Weight
from .common.provenance import Provenance

_MEASURED, _INDICATED, _INFERRED, _UNCLASSIFIED = ResourceClass
_MOST_COLUMNS = 16
Classes = Sequence[ResourceClass] | None


@dataclass(frozen=True)
class Basis:
    """What the page must state beside its figures. `cutoff` is the one that it is headed by."""

    cutoff: float
    by: Sequence[str]
    fraction: str | None
    density: str
    title: str = ""
    date: datetime.date | None = None
    author: str | None = None
    formula: str | None = None
    classes: str | None = None
    notes: Sequence[str] = ()
    cautions: Sequence[str] = ()
    """Notes that go above the figures."""
    assumed_density: str | None = None
    """The density with its unit, if nobody measured it."""
    digits: int = 3
    unit: float = 1.0
    """Metres in the benches' length unit."""
    classes_ignored: bool = False
    limit: Limit = Limit.SHOWN
    marks: Sequence[str] = ()
    """The fields by which the rows say what limited them."""
    limited_by: str | None = None
    """What the user says limits the blocks."""
    air_blocks: int = 0
    """How many are left out for being above the ground through the collars."""
    unassayed_holes: Sequence[str] = ()
    """Those that cross the estimated blocks."""


def statement_page(statement: Statement, basis: Basis, provenance: Provenance) -> str:
    return _StatementPage(statement, basis, provenance).html()


class _StatementPage:
    def __init__(self, statement: Statement, basis: Basis, provenance: Provenance) -> None:
        self.statement, self.basis, self.provenance = statement, basis, provenance
        self.total = self._rows(None)[0]
        self.columns = GradeColumns(
            statement.units, self._rows(tuple(ResourceClass))[0], basis.digits
        )
        self.cutoff = self.columns.grade(plain(basis.cutoff), statement.on)
        date = (basis.date or datetime.date.today()).isoformat()
        self.page = Page(
            self._kind(),
            basis.title or listing(self.columns.titles.values()),
            tr("Effective {date}, at a cutoff of {cutoff}", date=date, cutoff=self.cutoff),
        )

    @property
    def classified(self) -> bool:
        return self.statement.code is not None

    def _kind(self) -> str:
        if self.basis.limit is Limit.DRILLING:
            return tr("Unconstrained: not a mineral resource")
        if not self.classified:
            return tr("Unclassified inventory")
        if self.basis.limit is Limit.UNKNOWN:
            return tr("Limits not known: not a mineral resource")
        return tr("Mineral resource statement")

    def html(self) -> str:
        self._notices()
        self._headline()
        self._main_table()
        self._notes()
        if len(self.statement.cutoffs) > 1:
            self._sensitivity()
        self._curve()
        self._material()
        if "bench" in self.basis.by:
            self._benches()
        author = (
            tr("Prepared by {name}", name=self.basis.author) if self.basis.author else tr("Name")
        )
        self.page.signature([author, tr("Signature"), tr("Date")])
        return self.provenance.finish(self.page)

    def _rows(
        self, classes: Classes, *by: str, cutoff: float | None = None
    ) -> list[dict[str, Any]]:
        cutoff = self.basis.cutoff if cutoff is None else cutoff
        return rows_of(self.statement.table(by, cutoff=cutoff, classes=classes))

    def _notices(self) -> None:
        if self.basis.limit is Limit.UNKNOWN:
            self.page.notice(
                tr(
                    "Neither the rows nor the history show a domain, a solid or a pit that limits "
                    "these blocks. If one does, name it in 'What limits the blocks'."
                )
            )
        if not self.provenance.is_whole:
            self.page.notice(
                tr(
                    "Some of the layer's history is lost, as happens in QGIS's own tools. The "
                    "parameters and warnings of the steps before that are not on this page."
                )
            )
        if self.basis.limit is Limit.DRILLING:
            self.page.notice(
                tr(
                    "No domain limits this estimate, so its figures may be far too low as well as "
                    "far too high. Ore and waste are mixed in the blocks, which can put a narrow "
                    "body under the cutoff, or spread it into barren rock. The distance from the "
                    "holes sets where the tonnage ends."
                )
            )
        if self.basis.classes_ignored:
            self.page.notice(tr("Classes are left out, so this is not a mineral resource."))
        elif not self.classified and self.basis.limit is not Limit.DRILLING:
            self.page.notice(
                tr(
                    "The blocks have no classes. This is an inventory, and not a mineral resource "
                    "under JORC or NI 43-101."
                )
            )
        elif self.classified and not self.total["tonnes"]:
            self.page.notice(tr("No classified block in the total is at or above the cutoff."))
        if self.basis.assumed_density:
            self.page.notice(
                tr(
                    "The density of {density} is assumed, not measured. The tonnes and the metal "
                    "are in proportion to it.",
                    density=self.basis.assumed_density,
                )
            )
        for caution in filter(str.strip, self.basis.cautions):
            self.page.notice(caution)

    def _headline(self) -> None:
        held = {
            None: tr("At or above the cutoff"),
            ReportingCode.JORC: tr("Measured, indicated and inferred"),
            ReportingCode.NI_43_101: tr("Measured and indicated"),
        }
        caption = held[self.statement.code]
        if self.basis.assumed_density:
            caption = tr(
                "{caption}, at an assumed {density}",
                caption=caption,
                density=self.basis.assumed_density,
            )
        tonnes = amount(self.total["tonnes"], self.basis.digits), caption
        self.page.figures([tonnes, *map(self._headline_grade, list(self.columns.units)[:4])])

    def _headline_grade(self, name: str) -> tuple[str, str]:
        """A grade and its caption. The grade, times the headline's tonnes, is the metal."""
        total, columns, digits = self.total, self.columns, self.basis.digits
        caption, symbol = columns.titles[name], columns.symbol(name)
        grade = f"{rounded(total[name], digits)} {symbol}"
        if columns.units[name]:
            metal = columns.metal_amount(total, name)
            caption = tr("{name}, {metal} contained", name=caption, metal=metal)
        estimated = total["tonnes"] - total[f"{name}_unestimated_t"]
        if not 0 < estimated < total["tonnes"]:
            return grade, caption
        tonnes = amount(estimated, digits)
        if not columns.units[name]:  # such as a density, which is not 0 where it is unknown
            return f"{grade}*", tr(
                "{caption}, in the {tonnes} that have an estimate",
                caption=caption,
                tonnes=tonnes,
            )
        diluted = total[name] * estimated / total["tonnes"]
        return f"{rounded(diluted, digits)} {symbol}*", tr(
            "{caption}. Only {tonnes} have an estimate, of {grade}, and the rest counts as 0.",
            caption=caption,
            tonnes=tonnes,
            grade=grade,
        )

    def _lines(self, *, detailed: bool) -> Iterator[tuple[str, Classes, Weight]]:
        """The rows by class, in the order in which a statement has them."""
        if not self.classified:
            yield tr("Total"), None, Weight.TOTAL
            return
        present = {
            row["class"] for row in rows_of(self.statement.table(["class"])) if row["tonnes"]
        }
        jorc = self.statement.code is ReportingCode.JORC
        for kind in (_MEASURED, _INDICATED):
            if kind.name.lower() in present and (
                detailed or len(present & {"measured", "indicated"}) == 1
            ):
                yield str(kind.title), [kind], Weight.PLAIN
        if {"measured", "indicated"} <= present or not jorc:
            weight = Weight.PLAIN if not detailed else Weight.SUBTOTAL if jorc else Weight.TOTAL
            yield tr("Measured + Indicated"), [_MEASURED, _INDICATED], weight
        if "inferred" in present:
            yield str(_INFERRED.title), [_INFERRED], Weight.PLAIN
        if jorc:
            yield tr("Total"), None, Weight.TOTAL
        if "unclassified" in present and detailed:
            yield tr("Unclassified, not in the total"), [_UNCLASSIFIED], Weight.ASIDE

    def _main_table(self) -> None:
        by_domain, rows = "domain" in self.basis.by, list[Row]()
        for title, classes, weight in self._lines(detailed=True):
            whole = self.columns.cells(self._rows(classes)[0])
            if not by_domain:
                rows.append(([title, *whole], weight))
                continue
            parts = [row for row in self._rows(classes, "domain") if row["tonnes"]]
            lines = [[row["domain"] or tr("No domain"), *self.columns.cells(row)] for row in parts]
            weights: list[Weight] = [weight if weight is Weight.ASIDE else Weight.PLAIN] * len(
                lines
            )
            if len(lines) != 1:
                lines.append([tr("All domains") if self.classified else title, *whole])
                weights.append(weight)
            weights[-1] = Weight.SUBTOTAL if weight is Weight.PLAIN else weight
            for k, line in enumerate(lines):
                rows.append((["" if k else title] * self.classified + line, weights[k]))
        leading = [tr("Class")] * self.classified + [tr("Domain")] * by_domain or [""]
        self._grade_table(
            [*(Heading(name, text=True) for name in leading), *self.columns.headings()], rows
        )

    def _grade_table(self, headings: Sequence[Heading], rows: Sequence[Row]) -> None:
        """One that is too wide for the page is split. Each part repeats the names and tonnes."""
        repeated = sum(heading.text for heading in headings) + 1
        others = np.arange(repeated, len(headings))
        for part in np.array_split(others, math.ceil(len(others) / (_MOST_COLUMNS - repeated))):
            shown = [*range(repeated), *part.tolist()]
            self.page.table(
                [headings[column] for column in shown],
                [([cells[column] for column in shown], weight) for cells, weight in rows],
            )

    def _notes(self) -> None:
        basis, columns = self.basis, self.columns
        notes = [
            tr("A block counts when it is at or above {cutoff}.", cutoff=self.cutoff)
            if basis.cutoff
            else tr("The cutoff is 0, so barren rock counts with the ore.")
        ]
        if not (self.classified or basis.classes_ignored) and basis.limit is Limit.DRILLING:
            notes.append(tr("The blocks have no classes."))
        if basis.formula:
            notes.append(f"{self.statement.on} = {basis.formula}")
        if basis.limited_by:
            notes.append(
                tr(
                    "The author states that the blocks are limited by: {what}",
                    what=basis.limited_by,
                )
            )
        notes += [
            constraints(self.provenance, basis.fraction, basis.marks),
            tr("Density: {density}.", density=basis.density),
        ]
        if basis.air_blocks:
            notes.append(
                tr(
                    "{count:,} blocks are above the ground through the collars, and do not count.",
                    count=basis.air_blocks,
                )
            )
        if basis.unassayed_holes:
            notes.append(
                tr(
                    "Holes with no assays that cross the estimated blocks: {count:,} ({names}). "
                    "They were left out. If they are barren, the metal is overstated.",
                    count=len(basis.unassayed_holes),
                    names=listing(basis.unassayed_holes, 20),
                )
            )
        if basis.classes:
            notes.append(tr("Classes are from the field {classes}.", classes=basis.classes))
        if self.statement.code is ReportingCode.NI_43_101:
            notes.append(tr("Inferred resources are not added to the others."))
        every = self._rows(tuple(ResourceClass))[0]
        for name in columns.units:
            if lacking := every[f"{name}_unestimated_t"]:
                notes.append(
                    tr(
                        "* {tonnes} at or above the cutoff have no estimate of {name}. They are "
                        "in the tonnes, and not in its grade or metal.",
                        tonnes=amount(lacking, basis.digits),
                        name=columns.titles[name],
                    )
                )
        notes += [
            tr(
                "Grades ({fields}) are weighted by tonnes. Metal is contained, not "
                "recovered. Tonnes are metric, and ounces are troy.",
                fields=", ".join(columns.units),
            ),
            tr(
                "Figures are rounded to {digits} significant figures, so totals may not add up.",
                digits=basis.digits,
            ),
        ]
        if self.classified and basis.limit is Limit.SHOWN:
            notes.append(
                tr(
                    "Mineral resources are not reserves, and have no demonstrated economic "
                    "viability."
                )
            )
        if count := len(self.provenance.every_warning()):
            notes.append(
                tr(
                    "Warnings were raised in making these figures ({count}). They are listed "
                    "further down.",
                    count=count,
                )
            )
        self.page.notes([*notes, *filter(str.strip, basis.notes)])

    def _sensitivity(self) -> None:
        self.page.section(tr("At other cutoffs"))
        on, rows = self.statement.on, list[Row]()
        lines = list(self._lines(detailed=False))
        for cutoff in self.statement.cutoffs.tolist():
            for k, (title, classes, weight) in enumerate(lines):
                names = ["" if k else plain(cutoff), *([title] if self.classified else [])]
                weight = (
                    Weight.SUBTOTAL if weight is Weight.TOTAL and self.classified else Weight.PLAIN
                )
                cells = self.columns.cells(self._rows(classes, cutoff=cutoff)[0])
                rows.append(
                    ([*names, *cells], Weight.TOTAL if cutoff == self.basis.cutoff else weight)
                )
        leading = [Heading(tr("Cutoff"), self.columns.grade("", on), True)]
        leading += [Heading(tr("Class"), text=True)] * self.classified
        self._grade_table([*leading, *self.columns.headings()], rows)

    def _curve(self) -> None:
        curve, on = self.statement.curve(), self.statement.on
        if len(curve["cutoff"]) < 2:
            return
        self.page.section(tr("Grade-tonnage curve"))
        chart, mass, unit = (
            Chart(),
            Scale.fitting(10 * curve["tonnes"][0]),
            self.columns.grade("", on),
        )
        left = chart.panels[0]
        right: Any = left.twinx()
        left.plot(curve["cutoff"], curve["tonnes"] / mass.factor, color=COLOURS[0], linewidth=2)
        right.plot(curve["cutoff"], curve[on], color=COLOURS[1], linewidth=2)
        if self.total["tonnes"]:
            left.axvline(self.basis.cutoff, color=SOFT, linewidth=0.8, linestyle="--")
            left.plot(
                self.basis.cutoff,
                self.total["tonnes"] / mass.factor,
                "o",
                color=COLOURS[0],
                clip_on=False,
            )
            right.plot(self.basis.cutoff, self.total[on], "o", color=COLOURS[1], clip_on=False)
        label(
            left,
            tr("Cutoff ({unit})", unit=unit),
            tr("Tonnes above the cutoff ({unit})", unit=mass.symbol),
            COLOURS[0],
        )
        label(right, "", tr("Their mean grade ({unit})", unit=unit), COLOURS[1])
        left.set_xlim(left=min(0, self.basis.cutoff))
        for panel in (left, right):
            panel.set_ylim(bottom=0)
        self.page.chart(chart.svg(), tr("Tonnes and mean grade of the total against the cutoff"))

    def _material(self) -> None:
        table = rows_of(self.statement.table())
        if not any(row["waste_t"] + row["unestimated_t"] + row["excluded_t"] for row in table):
            return
        self.page.section(tr("Waste and strip ratio"))
        parts = {
            "tonnes": tr("Total"),
            "excluded_t": tr("Unclassified"),
            "waste_t": tr("Under the cutoff"),
            "unestimated_t": tr("No estimate"),
        }
        if not self.classified:
            del parts["excluded_t"]
        elif self.statement.code is ReportingCode.NI_43_101:
            parts.update(
                tonnes=tr("Measured + Indicated"), excluded_t=tr("Inferred or unclassified")
            )
        mass, digits = self.columns.mass, self.basis.digits
        headings = [
            Heading(tr("Cutoff"), self.columns.grade("", self.statement.on), True),
            *(Heading(title, mass.symbol) for title in (*parts.values(), tr("All rock"))),
            Heading(tr("Strip ratio"), tr("t/t")),
        ]
        rows = []
        for row in table:
            tonnes = [row[name] for name in parts]
            cells = [
                plain(row["cutoff"]),
                *(mass.show(t, digits) for t in (*tonnes, sum(tonnes))),
                rounded(row["strip_ratio"], digits),
            ]
            rows.append(
                (
                    cells,
                    Weight.TOTAL
                    if row["cutoff"] == self.basis.cutoff and len(table) > 1
                    else Weight.PLAIN,
                )
            )
        self.page.table(headings, rows)
        self.page.notes(
            [
                tr(
                    "The strip ratio is all other rock over the total. It counts only rock within "
                    "the constraints above, so it is a pit's only if the blocks fill that pit."
                )
            ]
        )

    def _benches(self) -> None:
        self.page.section(tr("By bench"))
        benches, mass, digits = self._rows(None, "bench"), self.columns.mass, self.basis.digits
        rows = []
        for row in (*benches, self.total):
            other = row["waste_t"] + row["unestimated_t"] + row["excluded_t"]
            cells = [
                *self.columns.cells(row),
                mass.show(other, digits),
                rounded(row["strip_ratio"], digits),
            ]
            rows.append(
                ([plain(row["bench"]), *cells], Weight.PLAIN)
                if "bench" in row
                else ([tr("Total"), *cells], Weight.TOTAL)
            )
        extra = [Heading(tr("Other rock"), mass.symbol), Heading(tr("Strip ratio"), tr("t/t"))]
        self._grade_table(
            [
                Heading(
                    tr("Bench"),
                    tr("toe, m")
                    if self.basis.unit == 1
                    else tr("toe, ft")
                    if abs(self.basis.unit - FOOT) < 1e-4
                    else tr("toe"),
                    True,
                ),
                *self.columns.headings(),
                *extra,
            ],
            rows,
        )
