"""The page of underground shapes."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from ..engine.blocks.grid import Blocks
from ..engine.core.arrays import Flags, Floats
from ..engine.core.messages import Message, tr
from ..engine.core.pieces import exact_total, piecewise
from ..engine.core.units import GradeUnit, unit_symbol
from ..engine.resources.block_batch import BlockBatch
from .common.charts import COLOURS, INK, LINE, Chart, label
from .common.colour_scale import GradeScale
from .common.lettering import tick_text
from .common.numbers import amount, plain, rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ..engine.mining.crown_pillar import CrownPillar
    from ..engine.mining.stope_search import StopeRules
    from ..engine.mining.stope_shapes import Shapes
    from ..engine.mining.stopes import Stopes

_MUCH_BLURRED = 0.25
"""From this share of the metal, the reader is told that its place in the blocks is not known."""
_MOST_OUTLINES = 3000
"""More polygons than this are drawn as an image, to keep the page small."""


def stope_cautions(stopes: Stopes) -> list[Message]:
    """What the reader of the figures must be told."""
    if not stopes.shapes:
        return [
            Message(
                "There is no shape. Check the cutoff, the size of the shapes, the crown pillar and "
                "the fewest shapes in a group."
            )
        ]
    cautions = []
    if stopes.blurred > _MUCH_BLURRED * stopes.content:
        cautions.append(
            Message(
                "{share:.0%} of the metal is in rows that fill only part of a block. Its place in "
                "the block is not known, so it is spread through the block, and the shapes are "
                "wider and poorer than they could be. Sub-block the model to the least mining "
                "width or less.",
                share=stopes.blurred / stopes.content,
            )
        )
    if stopes.discordant:
        cautions.append(
            Message(
                "{share:.0%} of the ore lies at another strike or dip than the main body, so the "
                "shapes may dilute it or miss it. Clear the strike and the dip, to give each body "
                "its own.",
                share=stopes.discordant,
            )
        )
    return cautions


def stopes_page(
    stopes: Stopes,
    rules: StopeRules,
    crown: CrownPillar,
    rows: BlockBatch,
    grade: tuple[str, GradeUnit | None],
    scale: GradeScale,
    unit: float,
    provenance: Provenance,
) -> str:
    """`grade` is the field that the shapes were made on, and its unit.

    `scale` has that grade's colours, and `unit` is in metres.
    """
    field, grade_unit = grade
    symbol = grade_unit.symbol if grade_unit else ""
    cutoff = f"{plain(rules.cutoff)} {symbol}".strip()
    subtitle = tr("{field}, at a cutoff of {cutoff}", field=field, cutoff=cutoff)
    page = Page(tr("Mineable shapes"), provenance.layer, subtitle)
    for caution in stope_cautions(stopes):
        page.notice(caution)
    if stopes.shapes:
        figures = [(amount(stopes.tonnes), tr("Tonnes, with all the waste"))]
        figures.append(
            (f"{rounded(stopes.grade)} {symbol}".strip(), tr("Grade") if symbol else field)
        )
        if grade_unit:
            figures.append((amount(stopes.content * grade_unit.value), tr("Metal")))
        page.figures([*figures, (f"{len(stopes.shapes):,}", tr("Shapes"))])
        page.section(tr("Where the shapes are"))
        is_ore = rows.rock.grades[field] >= rules.cutoff
        for shapes in stopes.shapes.sets:
            page.paragraph(_attitude(shapes))
            drawing = _drawing(shapes, rows, is_ore, scale)
            page.chart(drawing, tr("The shapes seen face on, and a cross section through them"))
    page.section(tr("From blocks to shapes"))
    _add_balance(page, stopes, rows, field, symbol, rules.cutoff)
    page.section(tr("Rules of the shapes"))
    page.facts(_rules(stopes, rules, crown, unit))
    page.notes(
        [
            tr(
                "Rock that has no estimate, or that the block layer does not hold, is waste with "
                "a grade of 0."
            ),
            tr(
                "The shapes are not a mine design. They have no access, no pillars along the "
                "strike or between levels, and no ore loss."
            ),
        ]
    )
    return provenance.finish(page)


def _attitude(shapes: Shapes) -> str:
    """How the shapes of one frame lie."""
    frame = shapes.frame
    dip = f"{frame.dip:.0f}°"
    if frame.lean:
        dip = tr("{dip}, towards {azimuth:.0f}°", dip=dip, azimuth=frame.dip_direction)
    kind = (
        tr("Flat: the width is vertical") if frame.is_flat else tr("Steep: the width is horizontal")
    )
    return tr(
        "These shapes hold {tonnes}. They strike {strike:.0f}° and dip {dip}. {kind}.",
        tonnes=amount(shapes.tonnes.sum()),
        strike=frame.strike,
        dip=dip,
        kind=kind,
    )


def _add_balance(
    page: Page, stopes: Stopes, rows: BlockBatch, field: str, symbol: str, cutoff: float
) -> None:
    """A table that leads from the blocks above the cutoff to the shapes."""
    grades = np.nan_to_num(rows.rock.grades[field])
    is_ore = grades >= cutoff
    tonnes = rows.rock.tonnes

    def line(title: str, weights: Floats) -> list[str]:
        total = exact_total(weights)
        mean = exact_total(weights * grades) / total if total else math.nan
        return [title, rounded(total), rounded(mean)]

    missing = (stopes.volume - stopes.own_volume) * stopes.waste_density
    lines = [
        line(tr("Blocks at or above the cutoff"), tonnes * is_ore),
        line(tr("Less those outside the shapes"), tonnes * is_ore * (1 - stopes.share)),
        line(tr("Plus poorer blocks in the shapes"), tonnes * ~is_ore * stopes.share),
        [tr("Plus rock that the layer does not hold"), rounded(missing), "0"],
    ]
    whole = [tr("In the shapes"), rounded(stopes.tonnes), rounded(stopes.grade)]
    headings = [Heading("", text=True), Heading(tr("Tonnes"), "t"), Heading(field, symbol)]
    page.table(headings, [*((cells, Weight.PLAIN) for cells in lines), (whole, Weight.TOTAL)])


def _rules(
    stopes: Stopes, rules: StopeRules, crown: CrownPillar, unit: float
) -> list[tuple[str, str]]:
    def length(value: float) -> str:
        return f"{value:.4g} {unit_symbol(unit)}"

    isolated = stopes.isolated
    return [
        (tr("Length of a shape, along the strike"), length(rules.length)),
        (tr("Height of a shape"), length(rules.height)),
        (tr("Least mining width"), length(rules.min_width)),
        (tr("Dilution from each wall"), length(rules.dilution)),
        (tr("Least pillar between parallel shapes"), length(rules.least_pillar)),
        (tr("Crown pillar"), length(crown.thickness)),
        (tr("Density of waste (t/m³)"), rounded(stopes.waste_density)),
        (tr("Isolated shapes dropped"), f"{len(isolated):,} ({amount(isolated.tonnes.sum())})"),
    ]


def _drawing(shapes: Shapes, rows: BlockBatch, is_ore: Flags, scale: GradeScale) -> bytes:
    """The panels face on, by grade, and the cross section that has the most tonnes."""
    chart = Chart(2, height=4.8)
    face, section = chart.panels
    frame = shapes.frame
    corner = shapes.panels.min(axis=0)
    panel = tuple((shapes.panels - corner).T)
    tonnes, content = np.zeros((2, *(np.ptp(shapes.panels, axis=0) + 1)))
    np.add.at(tonnes, panel, shapes.tonnes)
    np.add.at(content, panel, shapes.content)
    grades = np.divide(content, tonnes, out=np.full(tonnes.shape, np.nan), where=tonnes > 0)
    left, bottom = corner * (frame.length, frame.height)
    bottom += 0 if frame.is_flat else frame.origin[2]
    right, top = np.multiply(grades.shape, (frame.length, frame.height)) + np.array([left, bottom])
    extent = (left, right, bottom, top)
    _draw_grades(chart, face, grades.T, extent, scale)
    fullest = int(corner[0] + tonnes.sum(axis=1).argmax())
    face.axvline((fullest + 0.5) * frame.length, color=INK, linewidth=1, linestyle="--")
    across = tr("Across the strike")
    along = tr("Along the strike, towards {azimuth:.0f}°", azimuth=frame.strike)
    label(face, along, across if frame.is_flat else tr("Elevation"))
    face.set_title(tr("Plan") if frame.is_flat else tr("Long section"), fontsize=10)
    _draw_section(section, shapes, fullest, rows.blocks[is_ore & (rows.rock.tonnes > 0)])
    label(section, across, tr("Elevation"))
    section.set_title(tr("Cross section, at the line"), fontsize=10)
    chart.legend(section)
    return chart.svg()


def _draw_grades(
    chart: Chart,
    panel: Axes,
    grades: Floats,
    extent: tuple[float, float, float, float],
    scale: GradeScale,
) -> None:
    """Draws an image of grades in their shared colours, with a bar of equal steps beside it."""
    from matplotlib.colors import ListedColormap

    classes = np.ma.masked_where(
        np.isnan(grades), scale.index(grades.ravel()).reshape(grades.shape)
    )
    image = panel.imshow(
        classes,
        ListedColormap(list(scale.colours)),
        vmin=-0.5,
        vmax=len(scale.colours) - 0.5,
        origin="lower",
        extent=extent,
        interpolation="nearest",
        zorder=1,  # over the grid
    )
    panel.set_adjustable("datalim")
    breaks = {place + 0.5: tick_text(value) for place, value in enumerate(scale.breaks)}
    chart.colour_bar(image, scale.title, ticks=breaks)


def _draw_section(panel: Axes, shapes: Shapes, section: int, ore: Blocks) -> None:
    from matplotlib.collections import PolyCollection

    frame = shapes.frame
    upright = type(frame)(frame.origin, frame.length, frame.height, frame.strike)

    def is_cut(rows: slice) -> Flags:
        boxes = upright.boxes(ore[rows])
        return np.abs(boxes[:, 1] - (section + 0.5) * frame.length) <= upright.reach(boxes)[:, 1]

    cut = upright.boxes(ore[piecewise(is_cut, len(ore))])
    signs = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    blocks = cut[:, None, [0, 2]] + signs * upright.reach(cut)[:, None, [0, 2]]
    ends = shapes[shapes.panels[:, 0] == section].corners[:, [0, 1, 5, 4]]
    outlines = upright.local(ends.reshape(-1, 3))[:, [0, 2]].reshape(-1, 4, 2)
    kinds = (
        (tr("Blocks at or above the cutoff"), blocks, LINE, LINE),
        (tr("Shapes"), outlines, "none", COLOURS[0]),
    )
    for title, polygons, fill, edge in kinds:
        raised = polygons + np.array([0, frame.origin[2]])
        drawn = PolyCollection(list(raised), facecolors=fill, edgecolors=edge, linewidths=0.9)
        drawn.set(label=title, rasterized=len(polygons) > _MOST_OUTLINES)
        panel.add_collection(drawn)
    panel.autoscale_view()
    panel.set_aspect("equal", "datalim")
