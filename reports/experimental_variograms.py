"""The pages of experimental variograms and of variogram maps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import cycle, product
from typing import Any, NamedTuple

import numpy as np

from ..engine.core.arrays import Columns, labelled, labels
from ..engine.core.messages import tr
from ..engine.core.round_numbers import round_step
from ..engine.covariance.variogram_model import subject
from ..engine.variography.directions import RELIABLE_PAIRS, Points, VariogramMeasure
from ..engine.variography.plane_map import PlaneMap
from .common.charts import COLOURS, INK, LINE, SOFT, Chart, label
from .common.lettering import tick_text
from .common.page import Page
from .common.provenance import Provenance

_FEWEST_IN_CELL = 5  # a map's cell with fewer pairs is blank
_DASHES = ("-", "--", ":", "-.")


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


def draw_points(panel: Any, points: Points, colour: str, title: str | None = None) -> None:
    """Draws a variogram's dots. A dot's area follows its pairs, and one with few is hollow."""
    known = ~np.isnan(points.gamma)
    distance, gamma, pairs = (values[known] for values in points)
    area = 8 + 50 * pairs / pairs.max(initial=1)
    fill = np.where(pairs >= RELIABLE_PAIRS, colour, "none").tolist()
    panel.scatter(
        distance, gamma, area, facecolors=fill, edgecolors=colour, linewidths=0.8, zorder=3
    )
    if title:
        panel.plot([], [], "o", color=colour, markersize=5, label=title)


def gamma_limits(measured: Sequence[Points], *levels: float) -> tuple[float, float]:
    """The ends of an axis that holds 0, these `levels`, and the dots that have enough pairs.

    A few pairs with one high grade can give a value far over the sill. Such dots would flatten
    the rest, so the axis stops short of them, and the chart marks them at its edge.
    """
    gamma = np.concatenate([[], *(points.gamma for points in measured)])
    pairs = np.concatenate([[], *(points.pairs for points in measured)])
    known = np.isfinite(gamma)
    sure = gamma[known & (pairs >= RELIABLE_PAIRS)]
    bulk = np.quantile(sure if len(sure) else np.append(gamma[known], 0), [0.1, 0.9])
    reach = 1.6 * np.abs([*bulk, *levels]).max()
    held = [0, *bulk, *levels, *gamma[np.abs(gamma) <= reach]]
    return 1.08 * min(held), 1.08 * max(held) or float(not min(held))


def experimental_page(
    name: str, measure: VariogramMeasure, measured: Sequence[Series], provenance: Provenance
) -> str:
    """The page of variograms: a section for each domain, with the downhole one apart."""
    page = Page(tr("Experimental variogram"), name, f"{provenance.layer}: {measure.title}")
    directions = dict.fromkeys(series.direction for series in measured)
    directions.pop("downhole", None)
    # A direction has one colour in every domain, and past the sixth a dash too.
    styles = dict(zip(directions, cycle(product(_DASHES, COLOURS)), strict=False))
    for domain in dict.fromkeys(series.domain for series in measured):
        in_domain = [series for series in measured if series.domain == domain]
        page.section(subject(name, domain))
        page.chart(_variograms(in_domain, styles), tr("The variograms against distance"))
    page.notes(
        [
            tr(
                "Directions are azimuth/dip. A dot's area follows its pairs, and one with under "
                "30 is hollow. The dashed line is the value for unrelated samples."
            )
        ]
    )
    return provenance.finish(page)


def _variograms(measured: Sequence[Series], styles: Mapping[str, tuple[str, str]]) -> bytes:
    """The chart of one domain. `styles` has each direction's dash and colour."""
    downhole = [series for series in measured if series.direction == "downhole"]
    others = [series for series in measured if series.direction != "downhole"]
    groups = [group for group in (downhole, others) if group]
    sill = measured[0].sill
    chart = Chart(len(groups))
    for panel, group in zip(chart.panels, groups, strict=True):
        for series in group:
            dash, colour = styles.get(series.direction, ("-", INK))
            title = tr("Down the holes") if group is downhole else series.direction
            distance, gamma, pairs = series.points
            sure = (pairs >= RELIABLE_PAIRS) & ~np.isnan(gamma)
            panel.plot(distance[sure], gamma[sure], dash, color=colour, linewidth=1, label=title)
            draw_points(panel, series.points, colour)
        panel.axhline(sill, color=SOFT, linestyle="--", linewidth=0.8)
        panel.update_datalim([(0, 0)])
        panel.set_xlim(left=0)
        panel.set_ylim(gamma_limits([series.points for series in group], np.nan_to_num(sill)))
        label(panel, tr("Distance"), "\u03b3")
        chart.legend(panel)
    return chart.svg()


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
        "cividis",
        vmin=low,
        vmax=high,
        origin="lower",
        extent=(-half, half, -half, half),
        interpolation="nearest",
    )
    chart.colour_bar(drawn, "\u03b3", extend="max" if mapped.sill >= 0 else "min")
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
    rose.grid(color=LINE, linewidth=0.6)
    rose.set_axisbelow(True)
    rose.spines["polar"].set_color(LINE)
    # Numbers on the rings would lie on the petals, so the title has their spacing.
    longest = np.nan_to_num(ranges, posinf=half).max() or half
    step = round_step(longest / 5)
    rose.set_yticks(step * np.arange(1, np.ceil(longest / step) + 1), [])
    title = tr("Ranges, with a ring every {step}", step=tick_text(step))
    if np.isnan(ranges).all():
        title = tr("No range can be read at these lags")
    rose.set_xlabel(title, color=SOFT)
    return chart.svg()
