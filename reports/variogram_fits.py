"""The page that shows fitted variograms over their points."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from operator import attrgetter
from typing import TYPE_CHECKING

from ..engine.core.messages import tr
from ..engine.core.tile_runner import checkpoint
from ..engine.covariance.variogram_model import subject
from ..engine.variography.directions import VariogramMeasure
from .common.charts import COLOURS, SOFT, Chart, label
from .common.numbers import plain, rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance
from .experimental_variograms import draw_points, gamma_limits

if TYPE_CHECKING:
    from ..engine.variography.automatic_fit import VariogramFit
    from ..engine.variography.domain_fits import DomainFit
    from ..engine.variography.fit_evidence import Evidence


def fit_page(
    fits: Sequence[DomainFit],
    provenance: Provenance,
    notes: Sequence[str],
    threads: int,
) -> str:
    """The page of fitted models, with a section for each."""
    grades = dict.fromkeys(name for _, fit, _ in fits for name in fit.model.variables)
    page = Page(tr("Variogram fit"), ", ".join(grades), provenance.layer)
    for domain, fit, origin in fits:
        page.section(subject(", ".join(fit.model.variables), domain))
        if origin:
            page.paragraph(str(origin))
        if fit.model.turns:
            page.paragraph(
                tr(
                    "The ore is thin, and does not lie in one plane. With the default search, "
                    "this model turns at each block to the plane of the nearest intercepts. "
                    "The charts are along fixed axes, so they do not show that."
                )
            )
        _draw_fit(page, fit, threads)
        if fit.of_scores:
            page.subsection(tr("The fit to the normal scores, from which that model is derived"))
            _draw_fit(page, fit.of_scores, threads)
    page.notes(
        [
            tr("A dot's area follows its pairs, and one with under 30 is hollow."),
            tr(
                "A fitted model is the one under which the samples are most likely. It is not "
                "drawn through the dots, so they are a check on it. It heeds the short lags most, "
                "as kriging does."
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


def _draw_fit(page: Page, fit: VariogramFit, threads: int) -> None:
    """Adds the table of structures, and the model over the experimental variograms."""
    names = fit.model.variables
    titles = (tr("Major"), tr("Semi-major"), tr("Minor"), tr("Azimuth"), tr("Dip"), tr("Rake"))
    headings = [
        Heading(tr("Structure"), text=True),
        *(Heading(tr("Sill"), name) for name in names),
        *map(Heading, titles),
    ]
    rows = []
    for part, sills in zip(fit.model.structures, fit.model.sills, strict=True):
        ranges = part.ranges
        geometry = [plain(n) for n in (*ranges.radii, *ranges.angles)] if ranges else [""] * 6
        cells = [str(part.shape.title), *map(rounded, sills.diagonal()), *geometry]
        rows.append((cells, Weight.PLAIN))
    page.table(headings, rows)
    if not fit.can_be_drawn:
        return
    for (one, other), group in groupby(fit.evidence(threads), attrgetter("one", "other")):
        checkpoint()
        if len(names) > 1:
            page.subsection(one if one == other else f"{one} x {other}")
        correlogram = fit.measure == VariogramMeasure.CORRELOGRAM and one == other
        measure = tr("\u03b3, from the correlogram") if correlogram else "\u03b3"
        page.chart(_panels(list(group), measure), tr("The model over the experimental variograms"))


def _panels(evidence: Sequence[Evidence], measure: str) -> bytes:
    """A chart of these panels, two to a line, on one vertical scale."""
    lines = (len(evidence) + 1) // 2
    chart = Chart(min(len(evidence), 2), 2.9 * lines, lines)
    levels = [1.2 * evidence[0].variance, *(shown.model[1][-1] for shown in evidence)]
    limits = gamma_limits([shown.points for shown in evidence], *levels)
    for panel, shown in zip(chart.panels, evidence, strict=False):
        draw_points(panel, shown.points, COLOURS[0], tr("Experimental variogram"))
        panel.plot(*shown.model, color=COLOURS[1], linewidth=2, label=tr("Model"))
        panel.axhline(shown.variance, color=SOFT, ls="--", linewidth=0.8, label=tr("Variance"))
        panel.set_title(shown.title, loc="left", fontsize=10)
        panel.set(xlim=(0, None), ylim=limits)
        label(panel, tr("Distance"), measure)
    chart.legend(chart.panels[0])
    for panel in chart.panels[len(evidence) :]:
        panel.axis("off")
    return chart.svg()
