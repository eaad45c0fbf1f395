"""The contact analysis page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..engine.core.messages import tr
from ..engine.core.tile_runner import checkpoint
from .common.charts import SOFT, Chart, label, tick_whole_numbers
from .common.page import Page
from .common.provenance import Provenance

if TYPE_CHECKING:
    from ..engine.statistics.contacts import Contact


def contacts_page(
    name: str, contacts: Sequence[Contact], colours: Mapping[str, str], provenance: Provenance
) -> str:
    """A chart for each contact, of the grade `name` against the distance from it.

    `colours` has that of each domain.
    """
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
        chart = _profile(name, contact, colours)
        page.chart(chart, tr("The mean grade against the distance from the contact"))
    return provenance.finish(page)


def _profile(name: str, contact: Contact, colours: Mapping[str, str]) -> bytes:
    """The chart of the mean grades on each side, over the counts of their samples."""
    distance, count, mean = contact.profile.values()
    half_class = np.abs(distance).min()
    end = distance.max() + half_class
    chart = Chart(1, 3.7, rows=2, row_shares=(3.2, 1))
    grades, counts = chart.panels
    grades.update_datalim([(0, 0)])
    domains = contact.first, contact.second
    for sign, domain, whole in zip((-1, 1), domains, contact.means, strict=True):
        side = np.sign(distance) == sign
        colour = colours[domain]
        grades.plot(distance[side], mean[side], "o-", color=colour, markersize=5)
        grades.plot([0, sign * end], [whole, whole], "--", color=colour, linewidth=1)
        counts.bar(distance[side], count[side], 1.6 * half_class, color=colour, alpha=0.45)
        chart.legend(patches={domain: colour})
    for panel in chart.panels:
        panel.axvline(0, color=SOFT)
        panel.set_xlim(-end, end)
    label(grades, "", name)
    grades.tick_params(labelbottom=False)
    label(counts, tr("Distance from the contact"), tr("Samples"))
    tick_whole_numbers(counts.yaxis)
    return chart.svg()
