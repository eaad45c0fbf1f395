"""The spacing study: which drill grid brings a period's production within a tolerance.

Ground like the samples' is simulated, drilled on square grids, kriged and mined, and the forecasts
are compared with the truth. The kriging variance of a period's volume gives much the same grids if
all the rock is ore. But it says nothing of the tonnes above a cutoff, which need closer holes.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri

from ..core.arrays import Columns, Floats, floats, labelled, stacked
from ..core.errors import InputError, about
from ..core.messages import Log
from ..core.tile_runner import map_tiles
from ..covariance.variogram_model import Variogram, Variograms, subject
from ..samples.samples import Samples
from ..statistics.normal_scores import NormalScores
from .spacing_body import USUAL_REACH, WIDTH, Body, Drilling, GridPlane, classify_limit
from .spacing_curves import ErrorCurve, Precision
from .spacing_faces import (
    MEASURES,
    Face,
    Mined,
    mine,
    ore_and_metal,
    share_mined,
    true_over_forecast,
)
from .spacing_ground import SIDE, Layout
from .spacing_patches import BLOCKS_APART, DrilledPatches, score_model
from .spacing_production import Period, Production

_USUAL_LAYERS = 8
_MOST_LAYERS = 16
_YEARS_WANTED = 1000
_FEWEST_PATCHES = 24
_MOST_PATCHES = 96
_FEWEST_SAMPLES = 30
_FEWEST_INTERCEPTS = 20
_EVEN_WIDTH = 0.02  # as a coefficient of variation
_THIN = 1e-3  # the height of a block of widths, which lie in the plane
_LEAST_ORE = 0.03  # as a share of the ground
_LEAST_ORE_WITH_NO_DOMAIN = 0.15
"""A lode and its host rock, taken as one population, would be simulated as scattered rich pods."""


@dataclass(frozen=True)
class SpacingStudy:
    """What `study_spacing` found. Lengths are in the samples' unit."""

    grade: str
    domain: str
    production: Production
    precision: Precision
    body: Body
    layout: Layout
    faces: Mapping[Period, Face]
    variogram: Variogram
    """That of the normal scores."""
    width_varies: bool
    """Whether the errors include that of the body's width between the holes."""
    ore_share: float
    """The share of the ground whose samples reach the cutoff."""
    share_mined: float
    """The share of the ore that is close enough together for a year's face, on the closest grid."""
    curves: Mapping[Period, ErrorCurve]
    corrected: Mapping[Period, ErrorCurve]
    """The curves that a forecast with no bias would have."""
    drilled: Floats
    """Today's grid, at places that are spread evenly through the ore."""

    @property
    def today(self) -> float:
        """The grid at which half of the ore is drilled more closely, to two digits."""
        return float(f"{np.median(self.drilled):.2g}")

    @property
    def reach(self) -> float:
        """The variogram's longest range in the plane of the grid. It is 0 for a pure nugget."""
        ranges = self.variogram.reach()
        if ranges is None:
            return 0.0
        return 1 / float(np.linalg.norm(ranges.metric @ self.body.plane.axes[:2].T, -2))

    def grid(self, period: Period) -> float:
        """The widest grid that meets the precision for a period and any longer one, or NaN."""
        longer = (curve for other, curve in self.curves.items() if other.value >= period.value)
        return float(np.min([curve.widest(self.precision.tolerance) for curve in longer]))

    def with_bias_corrected(self) -> SpacingStudy:
        """The study of a forecast that allows for the smoothing of kriging."""
        return replace(self, curves=self.corrected)

    def any_grid_will_do(self, period: Period) -> bool:
        """Whether even the widest grid that was tried meets the precision."""
        return bool(self.grid(period) == self.curves[period].spacings[-1])

    def limit(self, period: Period) -> float:
        """The same as `grid`, as a limit on `DrillSpacing`."""
        grid = self.grid(period)
        return grid if math.isnan(grid) else classify_limit(grid, self.body.sample_length)

    def share_drilled(self, period: Period) -> float:
        """The share of the ore that today's holes bring within the `limit`, or NaN."""
        limit = self.limit(period)
        return limit if math.isnan(limit) else float(np.mean(USUAL_REACH * self.drilled <= limit))

    def table(self) -> Columns:
        """A row for each period and spacing. An error that could not be found is NaN."""
        tables = []
        for period, curve in self.curves.items():
            limits = [classify_limit(grid, self.body.sample_length) for grid in curve.spacings]
            columns = {
                "grid": curve.spacings,
                "spacing": floats(limits),
            }
            for kind, rows in (("error", curve.errors), ("bias", curve.bias)):
                for measure, row in zip(MEASURES, rows, strict=True):
                    columns[f"{measure}_{kind}_pct"] = np.where(np.isinf(row), np.nan, 100 * row)
            tables.append(labelled(columns, period=period.name.lower()))
        return stacked(tables)


@dataclass(frozen=True)
class PatchMining:
    """A job that takes a patch's number. It simulates the patch, and mines it under each grid."""

    grades: DrilledPatches
    widths: DrilledPatches | None
    """The body's width as a share of its mean, where that varies."""
    faces: tuple[Face, ...]
    cutoff: float
    patches: int

    def __call__(self, number: int) -> list[list[Mined]]:
        """What was mined, by grid and then by face."""
        rng = np.random.default_rng(number)
        # The patches' means are spread evenly, so that a few stand for rich and poor ground.
        level = ndtri((number + 0.5) / self.patches)
        contents = (ore_and_metal(grades, self.cutoff) for grades in self.grades.draw(rng, level))
        if self.widths:
            widths = self.widths.draw(rng, rng.normal())
            pairs = zip(contents, widths, strict=True)
            contents = (tables * width[:, :, 0].clip(min=0) for tables, width in pairs)
        true = next(contents)
        return [[mine(estimated, true, face) for face in self.faces] for estimated in contents]


def study_spacing(
    samples: Samples,
    name: str,
    production: Production,
    variogram: Variogram | Variograms | None = None,
    *,
    domain: str = "",
    precision: Precision | None = None,
    plane: GridPlane | None = None,
    thickness: float | None = None,
    patches: int | None = None,
    log: Log | None = None,
    threads: int = 0,
    progress: Callable[[float], None] = lambda share: None,
) -> SpacingStudy:
    """Studies one grade in one `domain`. The holes of every domain count for today's grid.

    `variogram` is that of the grades or of their normal scores, and is fitted if it is None. The
    body's `plane` and `thickness` are found from the samples unless they are given. So many
    `patches` of ground are simulated, or by default enough for about a thousand years of mining.
    """
    log = log or Log()
    precision = precision or Precision()
    samples = replace(samples, values={name: samples.values[name]})
    if samples.hole is None:
        raise InputError("A spacing study needs the samples' hole field.")
    assayed = replace(samples, domain=None)
    drilling = Drilling(assayed[assayed.by_domain(name)[""]])
    in_domain = samples[samples.by_domain(name)[domain]]
    with about(subject(name, domain)):
        _check_grades(in_domain.values[name], production.cutoff)
    model = score_model(in_domain, name, variogram, log, threads)
    declustered = model.samples
    progress(0.2)

    cutoff = -np.inf if production.cutoff is None else production.cutoff
    ore = declustered.weights * (declustered.values[name] >= cutoff)
    ore_share = float(ore.sum() / declustered.weights.sum())
    if ore_share < (_LEAST_ORE if domain else _LEAST_ORE_WITH_NO_DOMAIN):
        raise InputError(
            "Only {share:.1%} of the ground reaches the cutoff, so the samples describe the waste "
            "and not the ore. Draw a domain round the ore, as 'Grade shell' does, and study that.",
            share=ore_share,
        )
    body = drilling.body(declustered, ore, model.variogram, plane, thickness)
    layout, faces = _mine_layout(production, body)
    in_plane = body.plane.local(model.variogram)
    grades = DrilledPatches(layout, in_plane, model.table)
    mines_whole_width = (faces[Period.YEAR].layers + 0.5) * layout.height > body.thickness
    widths = _varying_widths(body, layout, in_plane, log, threads) if mines_whole_width else None
    years_in_patch = ore_share * SIDE**2 * layout.layers / faces[Period.YEAR].ore
    count = patches or int(np.clip(_YEARS_WANTED / years_in_patch, _FEWEST_PATCHES, _MOST_PATCHES))
    job = PatchMining(grades, widths, tuple(faces.values()), cutoff, count)
    by_patch = []
    for number, mined in map_tiles(job, enumerate(range(count)), threads, travels=True):
        by_patch.append(mined)
        progress(0.3 + 0.7 * (number + 1) / count)

    spacings = floats(BLOCKS_APART) * layout.width
    curves, corrected = {}, {}
    for place, period in enumerate(faces):
        by_grid = ([mined[place] for mined in same] for same in zip(*by_patch, strict=True))
        ratios = [true_over_forecast(mined, production.faces) for mined in by_grid]
        curves[period] = ErrorCurve.of(spacings, ratios, precision.confidence, corrected=False)
        corrected[period] = ErrorCurve.of(spacings, ratios, precision.confidence, corrected=True)
    if np.isinf(curves[Period.YEAR].worst[0]):
        raise InputError(
            "The mining units that reach the cutoff are too scattered to supply a year's "
            "production. Lower the cutoff, or allow more waste in a face."
        )
    drilled = drilling.grids(declustered.xyz, ore, body.plane.axes[:2])
    return SpacingStudy(
        grade=name,
        domain=domain,
        production=production,
        precision=precision,
        body=body,
        layout=layout,
        faces=faces,
        variogram=model.variogram,
        width_varies=widths is not None,
        ore_share=ore_share,
        share_mined=share_mined([closest[-1] for closest, *_ in by_patch]),
        curves=curves,
        corrected=corrected,
        drilled=drilled,
    )


def metal_by_domain(samples: Samples, name: str, cutoff: float | None) -> dict[str, float]:
    """Each domain's share of the metal in the core that reaches the cutoff, the greatest first."""
    grades = samples.values[name]
    metal = samples.weights * grades * (grades >= (0 if cutoff is None else cutoff))
    totals = {domain: float(metal[rows].sum()) for domain, rows in samples.by_domain(name).items()}
    whole = sum(totals.values()) or 1
    return {domain: totals[domain] / whole for domain in sorted(totals, key=lambda d: -totals[d])}


def _check_grades(grades: Floats, cutoff: float | None) -> None:
    if len(grades) < _FEWEST_SAMPLES:
        raise InputError(
            "A spacing study needs at least {least} samples, and there are {count}.",
            least=_FEWEST_SAMPLES,
            count=len(grades),
        )
    if grades.min() == grades.max():
        raise InputError("Every sample has the same grade, so no grid would show any error.")
    if grades.min() < 0:
        raise InputError(
            "The lowest grade is {value:g}. An error in % needs grades that are 0 or more.",
            value=grades.min(),
        )
    if cutoff is not None and cutoff > grades.max():
        raise InputError(
            "No sample reaches the cutoff of {cutoff:g}. The highest is {value:g}.",
            cutoff=cutoff,
            value=grades.max(),
        )


def _mine_layout(production: Production, body: Body) -> tuple[Layout, dict[Period, Face]]:
    """The blocks of a patch, which are mining units, and what one face takes in each period."""
    width, height = production.mining_unit(body.thickness)
    faces = {}
    for period in Period:
        ore = production.volume(period) / production.faces / (width**2 * height)
        layers = max(round(production.depth(period, body.thickness) / height), 1)
        faces[period] = Face(ore, layers, production.most_waste)
    year = faces[Period.YEAR]
    if year.layers > _MOST_LAYERS or year.ore > year.layers * (2 * SIDE / 3) ** 2:
        raise InputError(
            "In a year a face would mine {count:,.0f} mining units in {layers} layers, which is "
            "too many to simulate. Give a larger unit, or leave the sizes empty.",
            count=year.ore,
            layers=year.layers,
        )
    if faces[Period.QUARTER].ore < 1:
        raise InputError(
            "In a quarter a face would mine less than one mining unit. Give a smaller unit, or "
            "leave its size empty."
        )
    layers = min(max(round(body.thickness / height), 1), max(_USUAL_LAYERS, year.layers))
    return Layout(width, height, layers, body.sample_length), faces


def _varying_widths(
    body: Body, layout: Layout, of_grades: Variogram, log: Log, threads: int
) -> DrilledPatches | None:
    """Patches of the body's width, unless it was given or is even.

    Widths from few holes take the variogram `of_grades`, which is in the body's own axes.
    """
    if body.intercepts is None or body.intercepts.values[WIDTH].std() < _EVEN_WIDTH:
        return None
    one_layer = Layout(layout.width, _THIN * layout.width, 1, _THIN * layout.width)
    if len(body.intercepts) < _FEWEST_INTERCEPTS:
        log.warn(
            "Only {count} holes cross the body, which is too few for a variogram of its thickness. "
            "That is taken to change over the same distances as the grades.",
            count=len(body.intercepts),
        )
        return DrilledPatches(one_layer, of_grades, NormalScores.of(body.intercepts, WIDTH)[0])
    model = score_model(body.intercepts, WIDTH, None, Log.silent(), threads)
    return DrilledPatches(one_layer, model.variogram, model.table)
