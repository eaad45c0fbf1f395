"""The page that checks a simulation against its data and its model."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..engine.core.messages import Message, tr
from ..engine.covariance.variogram_model import subject
from ..engine.simulation.checks import INTERVALS, SHARES
from .common.charts import COLOURS, SOFT, Chart, label
from .common.clouds import agreement_plot
from .common.grade_axis import GradeAxis
from .common.numbers import rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance
from .experimental_variograms import draw_points, gamma_limits
from .simulation_relations import add_relations

if TYPE_CHECKING:
    from ..engine.simulation.checks import DomainCheck
    from ..engine.simulation.relation_checks import RelationCheck

_PALE: dict[str, Any] = {"color": COLOURS[5], "linewidth": 0.7, "alpha": 0.7}


def checks_page(
    names: Sequence[str],
    checks: Sequence[DomainCheck],
    relations: Sequence[RelationCheck],
    doubts: Sequence[Message],
    provenance: Provenance,
    notes: Sequence[str],
) -> str:
    """The page of checks, with a section for each grade and domain.

    `doubts` is every reason why the run failed, and `notes` are its log.
    """
    page = Page(tr("Simulation checks"), ", ".join(names), provenance.layer)
    if doubts:
        page.notice(tr("The realisations failed their checks:"), doubts)
    else:
        page.paragraph(tr("The realisations passed their checks."))
    add_relations(page, relations)
    titles = {
        "samples": tr("Declustered samples"),
        "model": tr("Those at block support"),
        "realisations": tr("Realisations"),
    }
    for check in checks:
        page.section(subject(check.grade, check.domain))
        for failure in check.failures():
            page.notice(failure)
        rows = [
            [title, rounded(check.means[key]), rounded(check.variances[key])]
            for key, title in titles.items()
        ]
        page.table(
            [Heading("", text=True), Heading(tr("Mean")), Heading(tr("Variance"))],
            [(row, Weight.PLAIN) for row in rows],
        )
        _compare_means(page, check)
        page.chart(_distributions(check, titles), tr("Histograms, kriging and calibration"))
        if check.along:
            page.chart(_variograms(check), tr("Variograms along the grid's axes"))
    page.notes(
        [
            tr(
                "Pale lines are the first ten realisations. They should lie about the line at "
                "block support, and stray from it where the samples do from the model."
            ),
            tr(
                "Each held-out sample is predicted from the others, as a node would be. Dots "
                "under the diagonal mean that the intervals are too narrow."
            ),
        ]
    )
    page.section(tr("Model and search"))
    page.bullets(notes)
    return provenance.finish(page)


def _compare_means(page: Page, check: DomainCheck) -> None:
    """Adds the table of the blocks' mean grade by simulation and by two estimators."""
    grounds = (
        (tr("Within a hole spacing of a sample"), check.drilled),
        (tr("The best-drilled fifth of those"), check.best_drilled),
    )
    rows = []
    for title, blocks in grounds:
        if len(blocks.kriged):
            by_method = blocks.simulated, blocks.kriged, blocks.nearest
            rows.append([title, *(rounded(grades.mean()) for grades in by_method)])
    methods = (tr("Realisations"), tr("Ordinary kriging"), tr("Nearest neighbour"))
    if rows:
        headings = [Heading(tr("Mean of the blocks"), text=True), *map(Heading, methods)]
        page.table(headings, [(row, Weight.PLAIN) for row in rows])


def _distributions(check: DomainCheck, titles: dict[str, str]) -> bytes:
    """The chart of histograms, of blocks against kriging, and of the held-out samples."""
    chart = Chart(3, 3.2)
    histogram, scatter, calibration = chart.panels
    GradeAxis.fitting(*(values.ravel() for values in check.quantiles.values())).along_x(histogram)
    realisations = check.quantiles["realisations"].T
    histogram.plot(realisations, 100 * SHARES, **_PALE)[0].set_label(titles["realisations"])
    for key, colour in (("samples", COLOURS[0]), ("model", COLOURS[1])):
        histogram.plot(check.quantiles[key], 100 * SHARES, color=colour, label=titles[key])
    chart.legend(histogram)
    curves = np.vstack(list(check.quantiles.values()))
    at_least_grade = 100 * (curves == curves.min()).mean(axis=1).min()
    histogram.set_ylim(max(at_least_grade - 4, -2), 101)  # a spike of zeros takes no room
    label(histogram, check.grade, tr("Cumulative %"))
    agreement_plot(scatter, check.drilled.kriged, check.drilled.simulated)
    chart.legend(scatter)
    label(scatter, tr("Ordinary kriging"), tr("Mean of the realisations"))
    calibration.plot([0, 100], [0, 100], color=SOFT, linewidth=0.8)
    calibration.plot(100 * INTERVALS, 100 * check.held, "o-", color=COLOURS[2], markersize=4)
    held = (
        tr("% within it, by holes held out")
        if check.by_hole
        else tr("% of held-out samples within it")
    )
    label(calibration, tr("Interval (%)"), held)
    return chart.svg()


def _variograms(check: DomainCheck) -> bytes:
    """The chart of the scores' variograms along each of the grid's axes."""
    chart = Chart(len(check.along), 3.0)
    measured = [along.data for along in check.along if along.data is not None]
    lines = (line for along in check.along for line in (along.points, along.realisations))
    limits = gamma_limits(measured, 1.2, *(np.nanmax(line, initial=0) for line in lines))
    measure = tr("\u03b3 of residuals") if check.of_residuals else tr("\u03b3 of scores")
    for panel, along in zip(chart.panels, check.along, strict=True):
        if along.data is not None:
            draw_points(panel, along.data, COLOURS[0], tr("Samples"))
        panel.plot(along.distance, along.realisations.T, **_PALE)[0].set_label(tr("Realisations"))
        panel.plot(along.distance, along.points, "--", color=COLOURS[0], label=tr("Samples' model"))
        panel.plot(along.distance, along.blocks, color=COLOURS[1], label=tr("At block support"))
        panel.set(xlim=(0, None), ylim=limits)
        label(panel, tr("Distance along {axis}", axis="XYZ"[along.axis]), measure)
        chart.legend(panel)
    return chart.svg()
