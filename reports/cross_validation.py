"""The cross-validation page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..engine.core.arrays import Floats
from ..engine.core.messages import grouped, tr
from .common.charts import COLOURS, SOFT, Chart, label
from .common.numbers import rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance

if TYPE_CHECKING:
    from ..engine.validation.cross_validation import CrossValidation

_BINS = 41
_MOST_DOTS = 8000


def validation_page(
    grade: str,
    how: str,
    validation: CrossValidation,
    total: Mapping[str, float],
    rows: Sequence[Mapping[str, Any]],
    provenance: Provenance,
    notes: Sequence[str],
) -> str:
    """The page as HTML. `total` is the figures of all the samples, and `rows` those by domain."""
    page = Page(tr("Cross-validation"), grade, how)
    captions = {
        "rmse": tr("RMSE"),
        "bias": tr("Bias, best near 0"),
        "slope": tr("Slope, best near 1"),
        "std_error_mse": tr("Squared standardised error, best near 1"),
    }
    page.figures(
        (rounded(total[key]), caption)
        for key, caption in captions.items()
        if not np.isnan(total[key])
    )
    titles = {
        "mean": tr("Mean"),
        "bias": tr("Bias"),
        "rmse": tr("RMSE"),
        "mae": tr("Mean absolute error"),
        "slope": tr("Slope"),
        "correlation": tr("Correlation"),
        "std_error_mse": tr("Squared std. error"),
    }
    headings = [Heading(tr("Domain"), text=True), Heading(tr("Samples")), Heading(tr("Estimated"))]
    lines = []
    for row in rows:
        cells = [row["domain"] or tr("All"), grouped(row["samples"]), grouped(row["estimated"])]
        cells += [rounded(row[key]) for key in titles]
        lines.append((cells, Weight.PLAIN))
    page.table([*headings, *map(Heading, titles.values())], lines)
    page.chart(_charts(validation), tr("Observed against estimated, and the errors"))
    page.notes(
        [
            tr(
                "The error is the estimate less the sample. The line of dots is the mean observed "
                "in each tenth of the estimates, which lies on the diagonal if they are "
                "conditionally unbiased."
            )
        ]
    )
    page.section(tr("Model and search"))
    page.bullets(notes)
    return provenance.finish(page)


def _charts(validation: CrossValidation) -> bytes:
    """Observed against estimated, and histograms of the errors and any standardised errors."""
    rows = np.flatnonzero(~np.isnan(validation.error))
    rows = rows[np.lexsort([validation.observed[rows], validation.estimate[rows]])]
    standardised = validation.standardised[rows]
    standardised = standardised[np.isfinite(standardised)]
    chart = Chart(3 if len(standardised) else 2, 3.3)
    _scatter(chart.panels[0], validation.estimate[rows], validation.observed[rows])

    errors = validation.error[rows]
    reach = np.quantile(np.abs(errors), 0.99) or 1.0
    chart.panels[1].hist(errors.clip(-reach, reach), _BINS, range=(-reach, reach), color=COLOURS[0])
    label(chart.panels[1], tr("Error"), tr("Samples"))
    if len(standardised):
        panel = chart.panels[2]
        x = np.linspace(-4, 4, 81)
        panel.hist(standardised.clip(-4, 4), _BINS, range=(-4, 4), density=True, color=COLOURS[0])
        panel.plot(x, np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi), color=COLOURS[1])
        label(panel, tr("Standardised error"), tr("Density"))
    return chart.svg()


def _scatter(panel: Any, estimate: Floats, observed: Floats) -> None:
    """Draws the samples, which are in order of their estimates, and the mean of each tenth."""
    shown = slice(None, None, 1 + len(estimate) // _MOST_DOTS)
    dots = {"color": COLOURS[0], "markersize": 2, "alpha": 0.4, "rasterized": True}
    panel.plot(estimate[shown], observed[shown], ".", **dots)
    ends = np.quantile(np.append(estimate, observed), [0, 0.997])
    panel.plot(ends, ends, color=SOFT, linewidth=0.8)
    tenths = np.array_split(np.arange(len(estimate)), min(10, len(estimate)))
    mean_estimate = [estimate[rows].mean() for rows in tenths]
    mean_observed = [observed[rows].mean() for rows in tenths]
    panel.plot(mean_estimate, mean_observed, "o-", color=COLOURS[1], markersize=4)
    if ends[1] > ends[0]:
        panel.set(xlim=tuple(ends), ylim=tuple(ends))
    label(panel, tr("Estimated"), tr("Observed"))
