"""The contact analysis page."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..engine.core.messages import tr
from ..engine.core.tile_runner import checkpoint
from .common.charts import COLOURS, SOFT, Chart, label
from .common.page import Page
from .common.provenance import Provenance

if TYPE_CHECKING:
    from ..engine.statistics.contacts import Contact


def contacts_page(name: str, contacts: Sequence[Contact], provenance: Provenance) -> str:
    """A chart for each contact, of the grade `name` against the distance from it."""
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
        distance, count, mean = contact.profile.values()
        chart = Chart(1, 3.2)
        (counts,) = chart.panels
        grades: Any = counts.twinx()
        counts.bar(distance, count, 1.6 * np.abs(distance).min(), color="#e3e8ec")
        sides = {contact.first: distance < 0, contact.second: distance > 0}
        for (title, side), whole, colour in zip(
            sides.items(), contact.means, COLOURS, strict=False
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
