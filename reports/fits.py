"""The page that shows fitted variograms over their points."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from ..engine.messages import tr
from ..engine.tiles import checkpoint
from ..engine.variogram.model import subject
from .charts import COLOURS, SOFT, Chart, label
from .numbers import plain, rounded
from .page import Heading, Page, Weight
from .provenance import Provenance
from .variograms import draw_points

if TYPE_CHECKING:
    from ..engine.variogram.evidence import Evidence
    from ..engine.variogram.fit import Fit


def fit_page(
    fits: Mapping[str, tuple[Fit, Sequence[Evidence]]], provenance: Provenance, notes: Sequence[str]
) -> str:
    names = next(iter(fits.values()))[0].model.variables
    page = Page(tr("Variogram fit"), provenance.layer, ", ".join(names))
    titles = (tr("Major"), tr("Semi-major"), tr("Minor"), tr("Azimuth"), tr("Dip"), tr("Rake"))
    for domain, (fit, evidence) in fits.items():
        page.section(subject(", ".join(names), domain))
        rows = [
            (
                [
                    str(part.shape.title),
                    *(rounded(sill) for sill in sills.diagonal()),
                    *(
                        map(plain, (*part.ranges.radii, *part.ranges.angles))
                        if part.ranges
                        else [""] * 6
                    ),
                ],
                Weight.PLAIN,
            )
            for part, sills in zip(fit.model.structures, fit.model.sills, strict=True)
        ]
        page.table(
            [
                Heading(tr("Structure"), text=True),
                *(Heading(tr("Sill"), name) for name in names),
                *map(Heading, titles),
            ],
            rows,
        )
        for (one, other), group in groupby(evidence, lambda e: (e.one, e.other)):
            checkpoint()
            if len(names) > 1:
                page.subsection(one if one == other else f"{one} x {other}")
            page.chart(_panels(list(group)), tr("The model over the experimental variograms"))
    page.notes(
        [
            tr(
                "Lines are the model, and the dashed one is the variance. A dot's area follows "
                "its pairs, and one with under 30 is hollow."
            ),
            tr(
                "An axis's pairs are within 25° of it once the anisotropy is taken out, so their "
                "distances are those along the axis. Angles are GSLIB's, and ranges are practical."
            ),
        ]
    )
    page.section(tr("How it was fitted"))
    page.bullets(notes)
    return provenance.finish(page)


def _panels(evidence: Sequence[Evidence]) -> bytes:
    lines = (len(evidence) + 1) // 2
    chart = Chart(min(len(evidence), 2), 2.9 * lines, lines)
    ends = [1.5 * evidence[0].variance, *(1.1 * e.model[1][-1] for e in evidence), 0]
    for panel, shown in zip(chart.panels, evidence, strict=False):
        draw_points(panel, shown.points, COLOURS[0], joined=False)
        panel.plot(*shown.model, color=COLOURS[1], linewidth=2)
        panel.axhline(shown.variance, color=SOFT, linestyle="--", linewidth=0.8)
        panel.set_title(shown.title, loc="left", fontsize=10)
        panel.set(xlim=(0, None), ylim=(min(ends), max(ends)))
        label(panel, tr("Distance"), "\u03b3")
    for panel in chart.panels[len(evidence) :]:
        panel.axis("off")
    return chart.svg()
