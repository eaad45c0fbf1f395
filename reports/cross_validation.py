"""The cross-validation page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..engine.core.messages import grouped, tr
from .common.charts import COLOURS, SOFT, Chart, label
from .common.numbers import rounded
from .common.page import Heading, Page, Weight
from .common.provenance import Provenance

if TYPE_CHECKING:
    from ..engine.validation.cross_validation import CrossValidation


def validation_page(
    grade: str,
    how: str,
    found: CrossValidation,
    total: Mapping[str, float],
    rows: Sequence[Mapping[str, Any]],
    provenance: Provenance,
    notes: Sequence[str],
) -> str:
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
    page.table(
        [
            Heading(tr("Domain"), text=True),
            Heading(tr("Samples")),
            Heading(tr("Estimated")),
            *map(Heading, titles.values()),
        ],
        [
            (
                [
                    r["domain"] or tr("All"),
                    grouped(r["samples"]),
                    grouped(r["estimated"]),
                    *(rounded(r[key]) for key in titles),
                ],
                Weight.PLAIN,
            )
            for r in rows
        ],
    )
    page.chart(_charts(found), tr("Observed against estimated, and the errors"))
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


def _charts(found: CrossValidation) -> bytes:
    done = np.flatnonzero(~np.isnan(found.error))
    done = done[np.lexsort([found.observed[done], found.estimate[done]])]
    estimate, observed, z = found.estimate[done], found.observed[done], found.standardised[done]
    chart = Chart(2 + int(np.isfinite(z).any()), 3.3)
    scatter, errors = chart.panels[:2]
    some, ends = (
        slice(None, None, 1 + len(done) // 8000),
        np.quantile(np.append(estimate, observed), [0, 0.997]),
    )
    scatter.plot(
        estimate[some],
        observed[some],
        ".",
        color=COLOURS[0],
        markersize=2,
        alpha=0.4,
        rasterized=True,
    )
    scatter.plot(ends, ends, color=SOFT, linewidth=0.8)
    tenths = np.array_split(np.arange(len(done)), min(10, len(done)))
    scatter.plot(
        [estimate[k].mean() for k in tenths],
        [observed[k].mean() for k in tenths],
        "o-",
        color=COLOURS[1],
        markersize=4,
    )
    if ends[1] > ends[0]:
        scatter.set(xlim=tuple(ends), ylim=tuple(ends))
    label(scatter, tr("Estimated"), tr("Observed"))
    reach = np.quantile(np.abs(estimate - observed), 0.99) or 1.0
    errors.hist(
        (estimate - observed).clip(-reach, reach), 41, range=(-reach, reach), color=COLOURS[0]
    )
    label(errors, tr("Error"), tr("Samples"))
    for panel in chart.panels[2:]:
        x = np.linspace(-4, 4, 81)
        panel.hist(z[np.isfinite(z)].clip(-4, 4), 41, range=(-4, 4), density=True, color=COLOURS[0])
        panel.plot(x, np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi), color=COLOURS[1])
        label(panel, tr("Standardised error"), tr("Density"))
    return chart.svg()
