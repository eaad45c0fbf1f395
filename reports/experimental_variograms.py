"""The pages of experimental variograms and of variogram maps."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np

from ..engine.core.arrays import Columns, Floats, labelled, labels
from ..engine.core.messages import tr
from ..engine.covariance.variogram_model import subject
from ..engine.variography.directions import Points, VariogramMeasure
from .common.charts import COLOURS, SOFT, Chart, label
from .common.page import Page
from .common.provenance import Provenance


class Series(NamedTuple):
    domain: str
    direction: str
    points: Points
    sill: float

    @property
    def table(self) -> Columns:
        count = len(self.points.pairs)
        own = labelled({"lag": np.arange(count), **self.points._asdict()}, direction=self.direction)
        return {**own, "domain": labels([self.domain] * count)}


class Mapped(NamedTuple):
    domain: str
    lag: float
    points: Points
    sill: float
    angles: Floats
    ranges: Floats


def draw_points(
    panel: Any, points: Points, colour: str, title: str | None = None, *, joined: bool = True
) -> None:
    """A dot's area follows its pairs. One with under 30 is hollow."""
    known = ~np.isnan(points.gamma)
    distance, gamma, pairs = (values[known] for values in points)
    if joined:
        panel.plot(
            distance[pairs >= 30], gamma[pairs >= 30], color=colour, linewidth=0.9, label=title
        )
    area = 8 + 50 * pairs / pairs.max(initial=1)
    panel.scatter(
        distance,
        gamma,
        area,
        facecolors=np.where(pairs >= 30, colour, "none").tolist(),
        edgecolors=colour,
        linewidths=0.8,
        zorder=3,
    )


def experimental_page(
    name: str, measure: VariogramMeasure, found: Sequence[Series], provenance: Provenance
) -> str:
    page = Page(tr("Experimental variogram"), name, f"{provenance.layer}: {measure.title}")
    for domain in dict.fromkeys(series.domain for series in found):
        own = [series for series in found if series.domain == domain]
        groups = [[s for s in own if (s.direction == "downhole") == down] for down in (True, False)]
        groups = [group for group in groups if group]
        page.section(subject(name, domain))
        chart = Chart(len(groups))
        for panel, group in zip(chart.panels, groups, strict=True):
            for series, colour in zip(group, cycle(COLOURS), strict=False):
                draw_points(panel, series.points, colour, series.direction)
            panel.axhline(own[0].sill, color=SOFT, linestyle="--", linewidth=0.8)
            panel.update_datalim([(0, 0)])
            panel.set_xlim(left=0)
            panel.legend(frameon=False, loc="lower right")
            label(panel, tr("Distance"), "\u03b3")
        page.chart(chart.svg(), tr("The variograms against distance"))
    page.notes(
        [
            tr(
                "Directions are azimuth/dip. A dot's area follows its pairs, and one with under "
                "30 is hollow. The dashed line is the value for unrelated samples."
            )
        ]
    )
    return provenance.finish(page)


def map_page(
    name: str,
    measure: VariogramMeasure,
    plane: tuple[float, float],
    maps: Sequence[Mapped],
    provenance: Provenance,
) -> str:
    towards, dip = plane
    where = (
        tr("a plane that dips {dip:g}° towards {towards:g}°", dip=dip, towards=towards)
        if dip
        else tr("plan")
    )
    page = Page(
        tr("Variogram map"),
        name,
        tr(
            "{name}: {measure}, in {where}",
            name=provenance.layer,
            measure=measure.title,
            where=where,
        ),
    )
    for found in maps:
        page.section(subject(name, found.domain))
        chart, half = Chart(2, 4.1), len(found.points.pairs) / 2 * found.lag
        image, rose = chart.panels[0], chart.polar(1)
        gamma = np.where(found.points.pairs >= 5, found.points.gamma, np.nan)
        low, high = sorted((0, 1.4 * found.sill or 1))
        # In plan the strike is up the page. In a section it runs across, with the dip downward.
        drawn = image.imshow(
            gamma if not dip else gamma.T[::-1],
            "viridis",
            vmin=low,
            vmax=high,
            origin="lower",
            extent=(-half, half, -half, half),
            interpolation="nearest",
        )
        chart.colour_bar(drawn, "\u03b3")
        image.grid(False)
        strike = tr("Lag towards {azimuth:g}°", azimuth=(towards - 90) % 360)
        label(
            image,
            *(
                (strike, tr("Lag up the dip"))
                if dip
                else (tr("Lag towards {azimuth:g}°", azimuth=towards), strike)
            ),
        )
        turn = np.radians(np.append(found.angles, found.angles + 180))
        rose.set_theta_zero_location("E" if dip else "N")
        rose.set_theta_direction(-1)
        rose.bar(
            turn,
            np.nan_to_num(np.tile(found.ranges, 2), posinf=half),
            np.pi / len(found.angles) * 0.9,
            color=np.where(np.isinf(np.tile(found.ranges, 2)), COLOURS[5], COLOURS[0]).tolist(),
        )
        rose.tick_params(labelsize=8, colors=SOFT)
        page.chart(chart.svg(), tr("The variogram map and the rose of ranges"))
    page.notes(
        [
            tr(
                "Cells with under 5 pairs are blank. The rose's angles run from the strike "
                "towards the dip. A pale petal does not reach that share of the sill within the "
                "lags."
            )
        ]
    )
    return provenance.finish(page)
