"""Which samples serve which variables in a domain: borrowed, capped, merged and indexed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from ..core.arrays import Flags, Floats, Ints, floats, group_means
from ..core.messages import Log, place
from ..core.tile_runner import checkpoint
from ..covariance.evaluation import SAME_PLACE
from ..covariance.variogram_model import Variogram, Variograms, subject
from ..geometry.ellipsoid import Ellipsoid
from ..geometry.linked_groups import group_by_place
from ..samples.samples import Samples, hole_codes
from .drilled_ground import DrilledGround
from .infill import infill_reach
from .neighbours import Neighbourhood
from .ore_planes import OrePlanes
from .rules import Search, continuity

_NEARLY_ALL = 0.9


@dataclass(frozen=True, eq=False)
class SampleGroup:
    """Variables of one domain that have the same samples and variogram, and so the same weights."""

    variables: list[str]
    values: Floats
    """A row for each variable, a column for each sample."""
    neighbourhood: Neighbourhood
    variogram: Variogram | None
    place: Ints
    """For each of the estimator's samples, its column in `values`, or -1 outside this domain."""
    domain: str
    rows: Ints
    """For each column of `values`, the row of one of the estimator's samples at that place."""
    drift: Floats
    """A row for each column of `values`."""
    drilled: DrilledGround | None = None
    """The ground that its estimates keep to, if they keep to any."""
    density: Floats | None = None
    """For each column of `values`, if the estimates are weighted by mass."""
    planes: OrePlanes | None = None
    """Those that its search and its variogram turn to, if they turn with the ore."""

    @cached_property
    def varies(self) -> Flags:
        """Whether the samples differ in x, in y and in z."""
        return np.asarray(np.ptp(self.neighbourhood.index.samples, axis=0) > SAME_PLACE)


def groups_of(
    samples: Samples,
    limit: Floats,
    domain: str,
    variograms: Variograms | None,
    search_for: Callable[[str], Search],
    log: Log,
    *,
    separate: bool = False,
) -> list[SampleGroup]:
    """Sorts one domain's variables into groups, or gives each its own if they are `separate`.

    `limit` is how far each sample serves: infinite for the domain's own, and 0 for not at all.
    """
    alike: dict[tuple[bytes, Variogram | None, Search, str | None], list[str]] = {}
    for name, values in samples.values.items():
        present = (limit > 0) & ~np.isnan(values)
        search = search_for(name)
        variogram = variograms.find(name, domain) if variograms else None
        if not present.any():
            log.about(subject(name, domain)).warn("No sample has a value, so it is not estimated.")
        elif variograms and variogram is None:
            log.about(subject(name, domain)).warn("There is no variogram, so it is not estimated.")
        else:
            weights_follow_grades = search.high_grade is not None or _turns(variogram, search)
            alone = name if separate or weights_follow_grades else None
            alike.setdefault((present.tobytes(), variogram, search, alone), []).append(name)
    ground_of = _grounds(samples, limit > 0)
    return [
        _group(samples, limit, domain, names, variogram, search, ground_of, log)
        for (_, variogram, search, _), names in alike.items()
    ]


def _grounds(samples: Samples, serving: Flags) -> Callable[[Ints], DrilledGround | None]:
    """A function that gives the drilled ground of some rows of the samples that are `serving`.

    Grades that few assayed samples lack share the ground of all those, so that a block at its edge
    has every grade or none. Each still keeps near its own samples.
    """
    assayed = np.logical_or.reduce(
        [serving & ~np.isnan(grades) for grades in samples.values.values()]
    )
    of_all = cache(lambda: DrilledGround.around(samples[assayed]))

    def ground_of(rows: Ints) -> DrilledGround | None:
        if len(rows) < _NEARLY_ALL * assayed.sum():
            return DrilledGround.around(samples[rows])
        ground = of_all()
        return ground.near(samples.xyz[rows]) if ground and len(rows) < assayed.sum() else ground

    return ground_of


def _group(
    samples: Samples,
    limit: Floats,
    domain: str,
    names: list[str],
    variogram: Variogram | None,
    search: Search,
    ground_of: Callable[[Ints], DrilledGround | None],
    log: Log,
) -> SampleGroup:
    """Caps, merges and indexes the samples that have these variables, and logs their search."""
    checkpoint()
    log = log.about(subject(", ".join(names), domain))
    rows = np.flatnonzero((limit > 0) & ~np.isnan(samples.values[names[0]]))
    used = samples[rows]
    grades = _capped(floats([used.values[name] for name in names]), search.cap, log)
    first, place_of = group_by_place(used.xyz, SAME_PLACE)
    merged = _merged(used, np.vstack([grades, used.drifts.T]), first, place_of, log)
    checkpoint()
    xyz = used.xyz[first]
    hole = hole_codes(used, place_of)

    farthest = np.zeros(len(xyz))
    np.maximum.at(farthest, place_of, limit[rows])
    if search.high_grade is not None:
        high = merged[0] > search.high_grade
        farthest[high] = np.minimum(farthest[high], search.high_distance or 0)
        log.info(
            "{count:,} samples over {s.high_grade:g} serve only within {s.high_distance:g}.",
            count=int(high.sum()),
            s=search,
        )
    ellipsoid = search.ellipsoid(xyz, _ranges(variogram, search, xyz), log)
    passes = search.resolved_passes(xyz, samples.hole is not None, domain, log)
    log.info("{count:,} samples. Search radii {radii}.", count=len(xyz), radii=ellipsoid)
    for number, rule in enumerate(passes, 1):
        log.info("Pass {number}: {rule}.", number=number, rule=rule)
    drilled = ground_of(rows) if search.keeps_to_drilled_ground(domain) else None
    if drilled:
        drilled.describe(log)
    infill = None
    if drilled and samples.hole is not None and search.limits_infill(domain):
        infill = infill_reach(xyz, hole, ellipsoid)
        _describe_infill(infill, log)
    checkpoint()
    planes = OrePlanes.of(xyz, hole, merged[0]) if _turns(variogram, search) else None
    if variogram and variogram.turns and planes is None:
        log.info(
            "The variogram does not turn with the ore here. That needs the default search, a hole "
            "field, and intercepts that lie in planes."
        )

    column = np.full(len(samples), -1)
    column[rows] = np.where(np.isinf(limit[rows]), place_of, -1)
    return SampleGroup(
        variables=names,
        values=floats(merged[: len(names)]),
        neighbourhood=Neighbourhood(xyz, hole, ellipsoid, passes, search.box, farthest, infill),
        variogram=variogram,
        place=column,
        domain=domain,
        rows=rows[first],
        drift=floats(merged[len(names) :].T),
        drilled=drilled,
        density=_merged_density(used, place_of),
        planes=planes,
    )


def _turns(variogram: Variogram | None, search: Search) -> bool:
    return variogram is not None and variogram.turns and search.may_turn


def _ranges(variogram: Variogram | None, search: Search, xyz: Floats) -> Ellipsoid | None:
    """The ellipsoid that the search takes its empty radii and angles from."""
    if variogram is None:
        return None
    return continuity(variogram, xyz) if search.suits_the_drilling else variogram.reach()


def _describe_infill(reach: Floats, log: Log) -> None:
    limited = reach[np.isfinite(reach)]
    if len(limited):
        log.info(
            "{count:,} samples are closely drilled. In passes 1 and 2 they serve only their own "
            "pattern, usually to {distance:.3g} along the major axis.",
            count=len(limited),
            distance=float(np.median(limited)),
        )


def _capped(values: Floats, cap: float | None, log: Log) -> Floats:
    if cap is None:
        return values
    log.info("{count:,} values are capped at {cap:g}.", count=int((values > cap).sum()), cap=cap)
    return np.minimum(values, cap)


def _merged_density(samples: Samples, at: Ints) -> Floats | None:
    """Each place's mean density, if the samples have any. `at` is each sample's place."""
    if samples.density is None:
        return None
    length = np.ones(len(samples)) if samples.length is None else samples.length
    order = np.lexsort([length, samples.density])
    return group_means(samples.density[order], length[order], at[order])


def _merged(samples: Samples, values: Floats, first: Ints, at: Ints, log: Log) -> Floats:
    """Each place's mean values, weighted by length and any density.

    `first` is one sample of each place, and `at` is each sample's place.
    """
    weight = samples.densities * (1.0 if samples.length is None else samples.length)
    merged = values[:, first]
    crowded = np.bincount(at) > 1
    if crowded.any():
        order = np.lexsort([weight, *values])  # so that the sums do not depend on row order
        total = np.bincount(at[order], weight[order])
        for row, column in zip(merged, values, strict=True):
            row[crowded] = (np.bincount(at[order], (weight * column)[order]) / total)[crowded]
        log.info(
            "{count:,} samples at {places:,} shared places were merged, weighted by length. The "
            "first is at {first}.",
            count=int(crowded[at].sum()),
            places=int(crowded.sum()),
            first=place(samples.xyz[first[crowded.argmax()]]),
        )
    return merged
