"""The contact analysis page."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..engine.core.arrays import Columns
from ..engine.core.messages import tr
from ..engine.core.tile_runner import checkpoint
from .common.charts import COLOURS, SOFT, Chart, label
from .common.page import Page
from .common.provenance import Provenance


class Contact(NamedTuple):
    first: str
    second: str
    means: tuple[float, float]
    """Of the whole domains."""
    profile: Columns


def contacts_page(name: str, contacts: Sequence[Contact], provenance: Provenance) -> str:
    page = Page(tr("Contact analysis"), name, provenance.layer)
    page.paragraph(
        tr(
            "A step at the contact calls for a hard boundary, and a ramp for a soft one. Dashed "
            "lines are the domains' means, and bars count the samples."
        )
    )
    for contact in contacts:
        checkpoint()
        page.section(f"{contact.first} | {contact.second}")
        chart, (distance, count, mean) = Chart(1, 3.2), contact.profile.values()
        (counts,) = chart.panels
        grades: Any = counts.twinx()
        counts.bar(distance, count, 1.6 * np.abs(distance).min(), color="#e3e8ec")
        for side, whole, title, colour in zip(
            (distance < 0, distance > 0), contact.means, contact[:2], COLOURS, strict=False
        ):
            grades.plot(distance[side], mean[side], "o-", color=colour, label=" " + title)
            grades.plot(
                distance[side], np.full(side.sum(), whole), "--", color=colour, linewidth=0.9
            )
        grades.axvline(0, color=SOFT)
        grades.legend(frameon=False)
        grades.set_ylim(bottom=min(0, np.nanmin(mean)))
        counts.grid(False)
        label(counts, tr("Distance from the contact"), tr("Samples"))
        label(grades, "", name)
        page.chart(chart.svg(), tr("The mean grade against the distance from the contact"))
    return provenance.finish(page)
