"""The pages of experimental variograms and of variogram maps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np

from ..engine.core.arrays import Columns, labelled, labels
from ..engine.core.messages import tr
from ..engine.covariance.variogram_model import subject
from ..engine.variography.directions import RELIABLE_PAIRS, Points, VariogramMeasure
from ..engine.variography.plane_map import PlaneMap
from .common.charts import COLOURS, SOFT, Chart, label
from .common.page import Page
from .common.provenance import Provenance

_FEWEST_IN_CELL = 5  # a map's cell with fewer pairs is blank


class Series(NamedTuple):
    """The experimental variogram of one domain in one direction."""

    domain: str
    direction: str
    points: Points
    sill: float

    @property
    def table(self) -> Columns:
        count = len(self.points.pairs)
        columns = labelled(
            {"lag": np.arange(count), **self.points._asdict()}, direction=self.direction
        )
        return {**columns, "domain": labels([self.domain] * count)}


def draw_points(
    panel: Any, points: Points, colour: str, title: str | None = None, *, joined: bool = True
) -> None:
    """Draws a variogram's dots. A dot's area follows its pairs, and one with few is hollow."""
    known = ~np.isnan(points.gamma)
    distance, gamma, pairs = (values[known] for values in points)
    reliable = pairs >= RELIABLE_PAIRS
    if joined:
        panel.plot(distance[reliable], gamma[reliable], color=colour, linewidth=0.9, label=title)
    area = 8 + 50 * pairs / pairs.max(initial=1)
    fill = np.where(reliable, colour, "none").tolist()
    panel.scatter(
        distance, gamma, area, facecolors=fill, edgecolors=colour, linewidths=0.8, zorder=3
    )


def experimental_page(
    name: str, measure: VariogramMeasure, measured: Sequence[Series], provenance: Provenance
) -> str:
    """The page of variograms: a section for each domain, with the downhole one apart."""
    page = Page(tr("Experimental variogram"), name, f"{provenance.layer}: {measure.title}")
    for domain in dict.fromkeys(series.domain for series in measured):
        in_domain = [series for series in measured if series.domain == domain]
        downhole = [series for series in in_domain if series.direction == "downhole"]
        others = [series for series in in_domain if series.direction != "downhole"]
        groups = [group for group in (downhole, others) if group]
        page.section(subject(name, domain))
        chart = Chart(len(groups))
        for panel, group in zip(chart.panels, groups, strict=True):
            for series, colour in zip(group, cycle(COLOURS), strict=False):
                draw_points(panel, series.points, colour, series.direction)
            panel.axhline(in_domain[0].sill, color=SOFT, linestyle="--", linewidth=0.8)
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
    maps: Mapping[str, PlaneMap],
    provenance: Provenance,
) -> str:
    """The page of each domain's map and rose. `plane` is a dip direction and a dip."""
    towards, dip = plane
    where = (
        tr("a plane that dips {dip:g}° towards {towards:g}°", dip=dip, towards=towards)
        if dip
        else tr("plan")
    )
    subtitle = tr(
        "{name}: {measure}, in {where}", name=provenance.layer, measure=measure.title, where=where
    )
    page = Page(tr("Variogram map"), name, subtitle)
    for domain, mapped in maps.items():
        page.section(subject(name, domain))
        page.chart(
            _map_and_rose(mapped, towards, dip), tr("The variogram map and the rose of ranges")
        )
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


def _map_and_rose(mapped: PlaneMap, towards: float, dip: float) -> bytes:
    """The chart. In plan the strike is up the page, and in a section it runs across."""
    chart = Chart(2, 4.1)
    image, rose = chart.panels[0], chart.polar(1)
    half = len(mapped.points.pairs) / 2 * mapped.lags.length
    gamma = np.where(mapped.points.pairs >= _FEWEST_IN_CELL, mapped.points.gamma, np.nan)
    low, high = sorted((0, 1.4 * mapped.sill or 1))
    drawn = image.imshow(
        gamma.T[::-1] if dip else gamma,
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
    if dip:
        label(image, strike, tr("Lag up the dip"))
    else:
        label(image, tr("Lag towards {azimuth:g}°", azimuth=towards), strike)
    ranges = np.tile(mapped.ranges, 2)
    rose.set_theta_zero_location("E" if dip else "N")
    rose.set_theta_direction(-1)
    rose.bar(
        np.radians(np.append(mapped.angles, mapped.angles + 180)),
        np.nan_to_num(ranges, posinf=half),
        np.pi / len(mapped.angles) * 0.9,
        color=np.where(np.isinf(ranges), COLOURS[5], COLOURS[0]).tolist(),
    )
    rose.tick_params(labelsize=8, colors=SOFT)
    return chart.svg()
