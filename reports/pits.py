"""The page of a pit, and of the nested pits round it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ..engine.core.arrays import Columns, Floats
from ..engine.core.messages import tr
from ..engine.core.units import GradeUnit
from ..engine.resources.totals import rows_of
from .common.charts import COLOURS, LINE, SOFT, Chart, label
from .common.grade_columns import GradeColumns
from .common.numbers import Scale, amount, plain, rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ..engine.mining.pits import NestedPits

_DIGITS = 3


def pits_page(
    pits: NestedPits,
    chosen: int,
    table: Columns,
    units: Mapping[str, GradeUnit | None],
    provenance: Provenance,
) -> str:
    """`table` is that of `pit_by_pit`, and `chosen` the number of the pit that was written."""
    rows = rows_of(table)
    pit = rows[chosen - 1]
    subtitle = tr("At a revenue factor of {factor}", factor=plain(pit["factor"]))
    page = Page(tr("Pit optimisation"), provenance.layer, subtitle)
    is_weighed = not np.isnan(pit["waste_t"])
    if not pit["volume"]:
        page.notice(tr("No pit pays at this revenue factor."))
    elif is_weighed:
        page.figures(
            [
                (_money(pit["value"]), tr("Value, not discounted")),
                (amount(pit["tonnes"]), tr("Ore")),
                (amount(pit["waste_t"]), tr("Waste")),
                (rounded(pit["strip_ratio"]), tr("Tonnes of waste for each tonne of ore")),
            ]
        )
    else:
        volume = f"{rounded(pit['volume'])} m³"
        page.figures([(_money(pit["value"]), tr("Value, not discounted")), (volume, tr("Rock"))])
    if pit["volume"]:
        page.section(tr("Plan and section"))
        page.chart(_drawing(pits, chosen), tr("The pit's floor in plan, and a section through it"))
    if is_weighed and rows[-1]["volume"]:
        page.section(tr("Pit by pit"))
        if len(rows) > 1:
            page.chart(_pit_by_pit(table, chosen), tr("The ore, waste and value of each pit"))
        _add_table(page, rows, chosen, units)
    page.notes(
        [
            tr(
                "Each pit is the best one if the revenue is multiplied by its factor. All the pits "
                "are then reported at the full revenue, so that they can be compared."
            ),
            tr(
                "Ore is the rock that pays for its processing. Waste is all the other rock in the "
                "pit, including any that the block layer does not hold."
            ),
            tr(
                "A shell is not a mine design. It has no ramps, no least mining width and no "
                "dilution, and its value has no capital costs, taxes or discounting."
            ),
        ]
    )
    return provenance.finish(page)


def _money(value: float) -> str:
    if abs(value) < 1e6:
        return rounded(value)
    return tr("{amount} million", amount=rounded(value / 1e6))


def _add_table(
    page: Page, rows: list[dict[str, Any]], chosen: int, units: Mapping[str, GradeUnit | None]
) -> None:
    grades = GradeColumns(units, rows[-1], _DIGITS)
    waste = Scale.fitting(rows[-1]["waste_t"])
    in_millions = max(abs(row["value"]) for row in rows) >= 1e6
    ore, *of_grades = grades.headings()
    headings = [
        Heading(tr("Pit")),
        Heading(tr("Factor")),
        ore._replace(title=tr("Ore")),
        *of_grades,
        Heading(tr("Waste"), waste.symbol),
        Heading(tr("Strip ratio")),
        Heading(tr("Value"), tr("millions") if in_millions else ""),
    ]
    lines = []
    for row in rows:
        if row["volume"] or row["pit"] == chosen:
            cells = [row["pit"], plain(row["factor"]), *grades.cells(row)]
            cells += [waste.show(row["waste_t"]), rounded(row["strip_ratio"])]
            cells.append(rounded(row["value"] / (1e6 if in_millions else 1)))
            lines.append((cells, Weight.TOTAL if row["pit"] == chosen else Weight.PLAIN))
    page.table(headings, lines)


def _pit_by_pit(table: Columns, chosen: int) -> bytes:
    chart = Chart(2)
    rock, value = chart.panels
    factor = table["factor"]
    mass = Scale.fitting((table["tonnes"] + table["waste_t"]).max())
    ore = table["tonnes"] / mass.factor
    width = 0.8 * np.diff(factor).min()
    rock.bar(factor, ore, width, color=COLOURS[1], label=tr("Ore"))
    rock.bar(factor, table["waste_t"] / mass.factor, width, ore, color=LINE, label=tr("Waste"))
    rock.axvline(factor[chosen - 1], color=SOFT, linewidth=0.8, ls="--", label=tr("Chosen pit"))
    label(rock, tr("Revenue factor"), mass.symbol)
    in_millions = np.abs(table["value"]).max() >= 1e6
    value.plot(factor, table["value"] / (1e6 if in_millions else 1), ".-", color=COLOURS[0])
    value.axvline(factor[chosen - 1], color=SOFT, linewidth=0.8, ls="--")
    label(value, tr("Revenue factor"), tr("Value (millions)") if in_millions else tr("Value"))
    chart.legend(rock)
    return chart.svg()


def _drawing(pits: NestedPits, chosen: int) -> bytes:
    """A plan of the floor, and the section along the grid's X axis that has most of the pit."""
    chart = Chart(2, height=4.2)
    plan, section = chart.panels
    grid = pits.frame.grid
    is_rock = pits.frame.rock > 0
    mined = pits.cells_of(chosen) & is_rock
    floor = np.where(mined.any(axis=0), grid.bench(mined.argmax(axis=0)), np.nan)
    row = int(mined.sum(axis=(0, 2)).argmax())
    image = _draw_cells(plan, floor, grid.size[0], grid.size[1], 0, cmap="viridis")
    plan.axhline((row + 0.5) * grid.size[1], color=COLOURS[1], linewidth=1)
    chart.colour_bar(image, tr("Elevation of the floor"))
    label(plan, tr("Along the grid's X axis"), tr("Along the grid's Y axis"))
    factors = np.array([np.nan, *pits.factors])[pits.first_pit[:, row] * is_rock[:, row]]
    image = _draw_cells(
        section, factors, grid.size[0], grid.size[2], grid.origin[2], cmap="YlOrBr_r"
    )
    edges = np.arange(grid.count[0] + 1) * grid.size[0]
    ground = pits.frame.ground[row]
    section.plot((edges[1:] + edges[:-1]) / 2, ground, color=SOFT, linewidth=1)
    wall = np.where(np.isnan(floor[row]), ground, floor[row])
    section.stairs(wall, edges, baseline=None, color=COLOURS[0], linewidth=1.4)
    if len(pits.factors) > 1:
        chart.colour_bar(image, tr("Revenue factor"))
    label(section, tr("Along the grid's X axis"), tr("Elevation"))
    return chart.svg()


def _draw_cells(
    panel: Axes, values: Floats, width: float, height: float, bottom: float, cmap: str
) -> Any:
    """Draws `values[row, column]` to scale, with a margin round those that are not NaN."""
    rows, columns = values.shape
    extent = (0, columns * width, bottom, bottom + rows * height)
    image = panel.imshow(values, cmap, origin="lower", extent=extent, interpolation="nearest")
    drawn = np.argwhere(~np.isnan(values))
    low, high = drawn.min(axis=0) - 2, drawn.max(axis=0) + 3
    panel.set_xlim(low[1] * width, high[1] * width)
    panel.set_ylim(bottom + low[0] * height, bottom + high[0] * height)
    return image
