"""The page that explains the change from one block model to another."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .. import engine
from ..engine.core.arrays import Floats
from ..engine.core.messages import grouped, tr
from ..engine.core.units import TROY_OUNCE, GradeUnit
from ..engine.resources.change_terms import Cause
from .common.charts import COLOURS, SOFT, Chart
from .common.grade_columns import GradeColumns
from .common.numbers import NOTHING, Scale
from .common.page import Heading, Page, Row, Weight
from .common.provenance import Provenance

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_RISE = "#2166ac"
_FALL = "#b2182b"
_TOTAL = "#8794a1"
_DIGITS = 4
"""The significant figures of the largest amount. The others have as many decimals as it has."""


class Described(NamedTuple):
    """How one model was counted, in words."""

    name: str
    size: str
    azimuth: str
    cutoff: str
    density: str
    classes: str
    constraint: str
    grades: str


class Waterfall(NamedTuple):
    """One amount, from its earlier total, by the change of each `Cause`, to its later total."""

    title: str
    scale: Scale
    before: float
    changes: Floats

    @property
    def after(self) -> float:
        return self.before + float(self.changes.sum())

    def show(self, value: float, sign: str = "") -> str:
        """An amount in the `scale`. A `sign` of + marks it as a change."""
        if sign and not value:
            return NOTHING
        largest = max(abs(self.before), abs(self.after)) / self.scale.factor
        decimals = max(_DIGITS - 1 - int(np.floor(np.log10(largest or 1))), 0)
        text = grouped(value / self.scale.factor, f"{sign},.{decimals}f")
        return text.replace("-", "\N{MINUS SIGN}")

    def per_cent(self, change: float) -> str:
        """A change, as a share of the earlier total."""
        if not (change and self.before):
            return NOTHING
        return grouped(100 * change / self.before, "+,.1f").replace("-", "\N{MINUS SIGN}")


def change_page(
    change: engine.ModelChange,
    units: Mapping[str, GradeUnit | None],
    models: tuple[Described, Described],
    provenance: Provenance,
) -> str:
    """The page. `units` has the unit of each of the change's metals, by the name of its grade."""
    before, after = models
    falls = waterfalls(change.before.total, change.by_cause, units)
    subtitle = tr("Compared with '{name}'", name=before.name)
    page = Page(tr("Change in the resource"), after.name, subtitle)
    for warning in dict.fromkeys(provenance.warnings):
        page.notice(warning)
    page.figures(map(_headline, falls[:4]))
    page.chart(waterfall_chart(falls), tr("The change by cause, as a waterfall"))
    page.section(tr("The change by cause"))
    _add_table(page, falls, models)
    page.notes(_notes(change))
    page.section(tr("How each model was counted"))
    _add_settings(page, models)
    return page.html(provenance.footer())


def waterfalls(
    before: Floats, by_cause: Floats, units: Mapping[str, GradeUnit | None]
) -> list[Waterfall]:
    """One for the tonnes, and one for each metal, in the units that a statement's page has.

    `before`, and each row of `by_cause`, has the tonnes and then the tonnes of each metal.
    """
    largest = np.maximum(before, before + by_cause.sum(axis=0))
    row = {"tonnes": largest[0]}
    for name, metal in zip(units, largest[1:], strict=True):
        row |= {f"{name}_metal_t": metal, f"{name}_metal_oz": metal / TROY_OUNCE}
    columns = GradeColumns(units, row, _DIGITS)
    scales = {tr("Tonnes"): columns.mass}
    for name, scale in columns.metals.items():
        factor = scale.factor * (TROY_OUNCE if scale.symbol.endswith("oz") else 1)
        scales[tr("{name} metal", name=columns.titles[name])] = Scale(factor, scale.symbol)
    return [
        Waterfall(title, scale, float(before[column]), by_cause[:, column])
        for column, (title, scale) in enumerate(scales.items())
    ]


def waterfall_chart(falls: Sequence[Waterfall]) -> bytes:
    """A panel for each waterfall, as SVG."""
    across = 3 if len(falls) == 3 else min(len(falls), 2)
    rows = -(-len(falls) // across)
    chart = Chart(across, 3.5 * rows, rows)
    for number, panel in enumerate(chart.panels):
        if number < len(falls):
            _draw(panel, falls[number], is_named=number % across == 0)
        else:
            panel.set_visible(False)
    return chart.svg()


def _draw(panel: Axes, fall: Waterfall, *, is_named: bool) -> None:
    levels = (fall.before + np.concatenate([[0], np.cumsum(fall.changes)])) / fall.scale.factor
    span = np.ptp(levels)
    # A small change would not be seen on an axis from 0.
    start = max(levels.min() - 0.5 * span, min(levels.min(), 0)) if span else min(levels.min(), 0)
    lefts = np.array([start, *levels[:-1], start])
    rights = np.array([levels[0], *levels[1:], levels[-1]])
    colours = [_TOTAL, *(_RISE if change > 0 else _FALL for change in fall.changes), _TOTAL]
    places = np.arange(len(lefts))
    panel.barh(places, rights - lefts, 0.62, lefts, color=colours)
    panel.vlines(levels, places[:-1] - 0.31, places[1:] + 0.31, color=SOFT, linewidth=0.6)
    changes = (fall.show(change, "+") if change else "" for change in fall.changes)
    texts = [fall.show(fall.before), *changes, fall.show(fall.after)]
    for place, end, text in zip(places, np.maximum(lefts, rights), texts, strict=True):
        panel.annotate(text, (end, place), (4, 0), textcoords="offset points", va="center", size=9)
    names = [tr("Earlier"), *(str(cause.title) for cause in Cause), tr("Later")]
    panel.set_yticks(places, names if is_named else [""] * len(names))
    panel.set_ylim(len(places) - 0.4, -0.6)
    panel.set_xlim(start, start + 1.25 * (levels.max() - start or 1))
    panel.grid(False, axis="y")
    panel.tick_params(axis="x", colors=SOFT)
    panel.set_title(f"{fall.title} ({fall.scale.symbol})", loc="left", size=11, color=COLOURS[0])
    if start > 0:
        panel.set_xlabel(tr("The axis does not start at 0"), color=SOFT, size=8)


def _headline(fall: Waterfall) -> tuple[str, str]:
    whole = fall.after - fall.before
    if not whole:
        return tr("No change"), fall.title
    share = f", {fall.per_cent(whole)}%" if fall.before else ""
    return f"{fall.show(whole, '+')} {fall.scale.symbol}", fall.title + share


def _add_table(page: Page, falls: list[Waterfall], models: tuple[Described, Described]) -> None:
    def total(name: str, values: list[float]) -> list[str]:
        cells = ([fall.show(value), ""] for fall, value in zip(falls, values, strict=True))
        return [name, *(cell for pair in cells for cell in pair)]

    def changes(name: object, values: list[float]) -> list[object]:
        pairs = zip(falls, values, strict=True)
        cells = ([fall.show(value, "+"), fall.per_cent(value)] for fall, value in pairs)
        return [name, *(cell for pair in cells for cell in pair)]

    headings = [Heading(tr("Cause"), text=True)]
    for fall in falls:
        headings += [Heading(fall.title, fall.scale.symbol), Heading("", "%")]
    rows: list[Row] = [(total(models[0].name, [fall.before for fall in falls]), Weight.SUBTOTAL)]
    for cause in Cause:
        rows.append((changes(cause.title, [fall.changes[cause] for fall in falls]), Weight.PLAIN))
    wholes = [fall.after - fall.before for fall in falls]
    rows.append((changes(tr("Whole change"), wholes), Weight.SUBTOTAL))
    rows.append((total(models[1].name, [fall.after for fall in falls]), Weight.TOTAL))
    page.table(headings, rows)


def _notes(change: engine.ModelChange) -> list[str]:
    notes = [
        tr(
            "Ground gained and lost is rock that has an estimate in only one of the models. It is "
            "counted as that model counts it."
        ),
        tr(
            "In the rock that both models hold, the causes are applied in the order of the table. "
            "So the grade includes the rock that crossed the earlier cutoff with its new grade."
        ),
        tr(
            "The domain is the change of grade and density in rock that moved to another domain. "
            "The constraint is the change of the prices, the pit and the underground shapes."
        ),
        tr("The smoothing that comes with larger or shifted blocks is counted under the grade."),
        tr("Each % is of the earlier total. Rounded figures may not seem to add up."),
    ]
    if change.before.dilution != change.after.dilution:
        notes.append(
            tr(
                "The constraint includes {tonnes} t of barren rock in the underground shapes, "
                "which is not in the layer of changes.",
                tonnes=grouped(change.after.dilution - change.before.dilution, "+,.0f"),
            )
        )
    return notes


def _add_settings(page: Page, models: tuple[Described, Described]) -> None:
    titles = (
        tr("Block size"),
        tr("Azimuth"),
        tr("Cutoff"),
        tr("Density"),
        tr("Classes in the total"),
        tr("Constraint"),
        tr("Mean grades"),
    )
    rows = zip(titles, models[0][1:], models[1][1:], strict=True)
    headings = [Heading(title, text=True) for title in ("", models[0].name, models[1].name)]
    page.table(headings, ((row, Weight.PLAIN) for row in rows))
