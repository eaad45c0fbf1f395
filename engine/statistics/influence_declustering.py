"""Declustering weights from the drilled ground that is nearest to each sample.

The drilled ground is the samples' convex outline, widened by half their spacing, less whatever is
far from them all. It is filled evenly with probes, and each probe goes to its nearest sample. The
samples of one stretch of hole pool their probes and share them by length, since which of them is
nearest to a distant probe is an accident of the hole's angle.

Inclined holes with no domain take their `DrilledGround`, in place of the outline.

A body that is thin beside its drill spacing is taken in its own plane. Each hole then has a
polygon, and a sample weighs that area times its part of the true thickness.

It needs no cell size and no block model, and does not look at the grades.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import product
from typing import TypeVar

import numpy as np
import scipy  # which imports a part when it is first used: ordinary kriging needs none

from ..core.arrays import Floats, Ints, distinct_rows, floats, group_means, ints
from ..core.names import Names
from ..core.pieces import pieces
from ..core.tile_runner import checkpoint, map_tiles
from ..geometry.linked_groups import components
from ..samples.hole_spacing import hole_spacing
from ..samples.samples import Samples
from ..search.drilled_ground import DrilledGround
from ..search.toes import Toes

Result = TypeVar("Result")

_PROBES = (150_000, 1_000_000)
"""The fewest and the most. Between them there are 100 for each stretch of hole."""
_THIN = 0.4
"""A body is thin if its holes spread across it by at most this share of their spread along it."""
_WIDE_PATTERN = 15
"""This many far-flung holes, or a tenth of all, are a pattern. Fewer are strays."""
_UPRIGHT = 0.97
"""The cosine of about 15°."""
_ROOF = 0.7
"""A face of the outline is at the collars if it looks up the holes to within 45°, as a cosine."""
ROUND_MARGIN = 0.65
"""In spacings. A round margin of this width gives an outer hole as much ground as its polygon."""
_NEARLY = 0.1
"""A probe may go to a place that is this share further than the nearest, which is much quicker."""
_IN_CACHE = 512
"""So many probes' distances to every face of an outline fit in a core's cache."""
_EVEN_STEPS = floats([0.8191725133961645, 0.6710436067037893, 0.5497004779019703])
"""Multiples of these, less their whole parts, fill a cube evenly (Roberts's sequence)."""


def declustered_weights(samples: Samples, rows: Ints) -> Floats:
    """Declustering weights for some rows of the samples, such as those of one domain.

    If the samples have weights of their own, those are returned. Otherwise each weighs the drilled
    ground that is nearer to it than to any other sample, as in the polygonal method, and the mean
    weight is 1. The drilled ground is the samples' outline, widened by half their spacing.
    """
    return influence_weights(samples, rows) if samples.weight is None else samples.weight[rows]


def influence_weights(samples: Samples, rows: Ints, margin: float = ROUND_MARGIN) -> Floats:
    """A weight for each of these rows, such as those of one domain. Their mean is 1.

    The samples of other domains keep the ground that is nearest to them. `margin` is how far
    the ground of inclined holes with no domain goes out from them, in spacings.
    """
    length = np.ones(len(samples)) if samples.length is None else samples.length
    order = np.lexsort([length[rows], *samples.xyz[rows].T[::-1]])
    rows = rows[order]
    weights = np.empty(len(rows))
    weights[order] = length[rows] * _ground_per_length(samples, rows, length[rows], margin)
    return floats(weights / weights[order].mean())


def _ground_per_length(samples: Samples, rows: Ints, length: Floats, margin: float) -> Floats:
    """How much ground each of these samples stands for in a unit of its length, to any scale."""
    xyz = samples.xyz[rows] - samples.xyz[rows[0]]
    weighed = samples[rows]
    hole = _holes(weighed)
    centres = np.column_stack([group_means(axis, length, hole) for axis in xyz.T])
    if len(np.unique(centres, axis=0)) < 3:
        return np.ones(len(rows))
    to_third_hole = scipy.spatial.cKDTree(centres).query(centres, [min(4, len(centres))])[0]
    widest = max(0.9, 1 - _WIDE_PATTERN / len(centres))
    spacing, reach = np.quantile(to_third_hole[to_third_hole > 0], [0.5, widest])

    from_centre = np.linalg.norm(xyz - centres[hole], axis=1)
    spread, axes = _principal_axes(centres)
    thin = np.quantile(from_centre, 0.9) <= spacing / 2 and spread[2] <= _THIN * spread[1]
    checkpoint()
    rivals = _other_domains(samples, rows, whole_holes=bool(thin)) - samples.xyz[rows[0]]
    if thin:
        across = xyz @ axes[2]
        rivals_across = rivals @ axes[2]
        slack = spacing / 10
        level = (rivals_across >= across.min() - slack) & (rivals_across <= across.max() + slack)
        area = _probes_nearest(
            centres @ axes[:2].T, rivals[level] @ axes[:2].T, reach, len(centres)
        )
        return floats((np.maximum(area, 0.5) * _share_across(xyz, across, hole))[hole])
    stretch = _stretches(xyz, hole, spacing)
    takes_footwall = _outline_takes_footwall(weighed, xyz, hole)
    checkpoint()
    if takes_footwall and (ground := DrilledGround.around(weighed, margin)):
        stretch = _with_toes_apart(stretch, xyz, hole)
        probes = _probes_in_ground(weighed.xyz, ground, int(stretch.max()) + 1)
    else:
        axes = _principal_axes(xyz)[1]
        probes = _probes_nearest(xyz @ axes.T, rivals @ axes.T, reach, int(stretch.max()) + 1)
    volume = np.bincount(stretch, probes)
    return floats((np.maximum(volume, 0.5) / np.bincount(stretch, length))[stretch])


def _outline_takes_footwall(samples: Samples, xyz: Floats, hole: Ints) -> bool:
    """Whether there is no domain, and most samples are in holes that the outline would not serve.

    Under inclined holes, or holes that end on a dipping floor, the widened outline takes in much of
    the footwall. That would go to the holes' last stretches, which is where the ore is.
    """
    if samples.domain is not None or samples.hole is None:
        return False
    outward = Toes.of(xyz, hole).outward
    is_inclined = outward.any(axis=1) & (np.abs(outward[:, 2]) < _UPRIGHT)
    return bool(is_inclined.mean() > 0.5)


def _with_toes_apart(stretch: Ints, xyz: Floats, hole: Ints) -> Ints:
    """The stretches, with the last three samples of each hole as one of their own.

    The ground beyond a hole is like its end, and not like the ore that it has passed through.
    """
    to_next = scipy.spatial.cKDTree(xyz).query(xyz[:: 1 + len(xyz) // 500], [2])[0]
    toes = Toes.of(xyz, hole)
    is_last = toes.outward.any(axis=1) & (toes.distance < 2.5 * np.median(to_next))
    return ints(np.unique(np.where(is_last, -1 - hole, stretch), return_inverse=True)[1])


def _probes_in_ground(xyz: Floats, ground: DrilledGround, stretches: int) -> Floats:
    """How many probes of this ground each place gets, less those above the collars."""
    first, twin = distinct_rows(xyz)
    origin = xyz[first[0]]
    places = xyz[first] - origin
    faces = _outline(places)
    probes = _probes_around(places, ground.gap, int(np.clip(100 * stretches, *_PROBES)))
    up_the_holes = -ground.toes.heading.sum(axis=0)
    is_top = faces[:, :3] @ up_the_holes > _ROOF * np.linalg.norm(up_the_holes)
    probes = probes[_beyond(probes, faces[is_top]) <= 0]
    probes = probes[np.concatenate(_by_batch(ground.holds, probes + origin))]
    counts = np.bincount(_nearest(places, probes, np.inf)[1], minlength=len(places))
    return floats((counts / np.bincount(twin))[twin])


def _share_across(xyz: Floats, across: Floats, hole: Ints) -> Floats:
    """The share of each hole's length that is thickness. In the plane, it counts as one sample."""
    count = np.bincount(hole)

    def variance(values: Floats) -> Floats:
        centred = values - (np.bincount(hole, values) / count)[hole]
        return floats(np.bincount(hole, centred**2))

    cosine = np.sqrt(variance(across) / np.maximum(sum(map(variance, xyz.T)), 1e-300))
    return floats((1 + (count - 1) * np.minimum(cosine, 1)) / count)


def _holes(samples: Samples) -> Ints:
    """Each sample's hole, numbered from 0. Where there is no name, a string of close samples."""
    count = len(samples)
    hole = np.full(count, -1) if samples.hole is None else Names(samples.hole).find(samples.hole)
    unnamed = np.flatnonzero(hole < 0)
    if len(unnamed):
        xyz = samples.xyz[unnamed]
        distance, neighbour = scipy.spatial.cKDTree(xyz).query(xyz, [1, 2, 3])
        close = distance <= hole_spacing(samples.xyz) / 5
        hole[unnamed] = count + components(len(xyz), np.nonzero(close)[0], neighbour[close])
    return ints(np.unique(hole, return_inverse=True)[1])


def _other_domains(samples: Samples, rows: Ints, *, whole_holes: bool) -> Floats:
    """The places of their samples. With `whole_holes`, only in holes that have none of the rows."""
    if samples.domain is None:
        return np.empty((0, 3))
    domain = Names(samples.domain).find(samples.domain)
    other = ~np.isin(domain, domain[rows])
    if whole_holes and samples.hole is not None:
        hole = Names(samples.hole).find(samples.hole)
        other &= ~np.isin(hole, hole[rows])
    elif whole_holes and np.ptp(samples.xyz[:, 2]):
        other[:] = False  # the wall rock of its own holes cannot be told from other holes
    return _distinct(samples.xyz[other])


def _stretches(xyz: Floats, hole: Ints, longest: float) -> Ints:
    """Numbers the equal parts into which each hole is cut."""
    first = np.unique(hole, return_index=True)[1]
    from_first = np.linalg.norm(xyz - xyz[first][hole], axis=1)
    by_distance = np.lexsort([from_first, hole])
    end = by_distance[np.cumsum(np.bincount(hole)) - 1]
    from_end = np.linalg.norm(xyz - xyz[end][hole], axis=1)
    extent = np.zeros(len(first))
    np.maximum.at(extent, hole, from_end)
    parts = np.ceil(extent / longest)
    part = np.floor(from_end / np.maximum(extent, 1e-9)[hole] * parts[hole] * (1 - 1e-9))
    return distinct_rows(np.column_stack([hole, part]))[1]


def _principal_axes(xyz: Floats) -> tuple[Floats, Floats]:
    """The spread along each axis, from the greatest, and the axes as rows."""
    _, spread, axes = np.linalg.svd(xyz - xyz.mean(axis=0), full_matrices=False)
    return floats(spread), floats(axes)


def _probes_nearest(places: Floats, rivals: Floats, reach: float, stretches: int) -> Floats:
    """How many probes of the drilled ground each place gets. Twins share theirs."""
    extent = np.ptp(places, axis=0)
    varies = extent > 1e-6 * extent.max()
    first, twin = distinct_rows(places[:, varies])
    places = places[first][:, varies]
    rivals = rivals[:, varies]
    checkpoint()
    faces = _outline(places)
    probes = _probes_around(places, reach, int(np.clip(100 * stretches, *_PROBES)))
    beyond = _beyond(probes, faces)
    probes, is_inside = probes[beyond <= reach], beyond[beyond <= reach] <= 0
    distance, nearest = _nearest(places, probes, reach)
    reached = np.isfinite(distance)
    if len(rivals):
        reached &= distance <= _nearest(rivals, probes, reach)[0]
    probes, nearest, is_inside = probes[reached], nearest[reached], is_inside[reached]

    # Offsets that fill a cell evenly have a mean square of a third of its half-width's square.
    offsets = probes[is_inside] - places[nearest[is_inside]]
    normals = faces[:, :-1]
    moments = offsets.T @ offsets / max(len(offsets), 1)
    half_spacing = np.sqrt(3 * np.abs((normals @ moments * normals).sum(axis=1)))
    drilled = is_inside.copy()
    drilled[~is_inside] = _beyond(probes[~is_inside], faces, half_spacing) <= 0
    counts = np.bincount(nearest[drilled], minlength=len(places))
    return floats((counts / np.bincount(twin))[twin])


def _nearest(places: Floats, probes: Floats, reach: float) -> tuple[Floats, Ints]:
    """Each probe's distance to its nearest place, infinite beyond `reach`, and that place."""
    tree = scipy.spatial.cKDTree(places, balanced_tree=False)
    query = partial(tree.query, eps=_NEARLY, distance_upper_bound=reach)
    distance, nearest = map(np.concatenate, zip(*_by_batch(query, probes), strict=True))
    return floats(distance), ints(nearest)


def _by_batch(job: Callable[[Floats], Result], probes: Floats) -> list[Result]:
    """The job's result for each batch of the probes, from all the cores."""
    batches = np.array_split(probes, len(probes) // 8192 + 1)
    return [result for _, result in map_tiles(job, enumerate(batches))]


def _outline(places: Floats) -> Floats:
    """The convex hull's faces, each as its outward normal and its offset."""
    if places.shape[1] > 1:
        try:
            return floats(np.unique(scipy.spatial.ConvexHull(places).equations.round(9), axis=0))
        except scipy.spatial.QhullError:  # too flat to have a hull, so its box serves
            pass
    normals = np.eye(places.shape[1])
    offsets = np.append(-places.max(axis=0), places.min(axis=0))
    return floats(np.column_stack([np.vstack([normals, -normals]), offsets]))


def _beyond(probes: Floats, faces: Floats, margin: Floats | float = 0.0) -> Floats:
    """How far each probe is outside a hull whose faces are moved out by `margin`.

    It is measured across the face that the probe is furthest beyond, and is negative inside.
    """
    moved = np.column_stack([faces[:, :-1], faces[:, -1] - margin])

    def of_batch(batch: Floats) -> Floats:
        with_ones = np.vstack([batch.T, np.ones(len(batch))])
        beyond = np.empty(len(batch))
        for part in pieces(len(batch), _IN_CACHE):
            beyond[part] = (moved @ with_ones[:, part]).max(axis=0, initial=-np.inf)
        return beyond

    return np.concatenate(_by_batch(of_batch, probes))


def _probes_around(places: Floats, reach: float, count: int) -> Floats:
    """About `count` probes, in the cells of side `reach` that hold a place or are next to one."""
    axes = places.shape[1]
    occupied = _distinct(np.floor(places / reach))
    steps = floats(list(product((-1, 0, 1), repeat=axes)))
    cells = _distinct((occupied[:, None] + steps).reshape(-1, axes))
    in_each = max(count // len(cells), 32)
    checkpoint()
    probes = np.empty((len(cells) * in_each, axes))
    for axis in range(axes):
        multiples = np.arange(len(probes)) * _EVEN_STEPS[axis]
        within = multiples - np.floor(multiples)
        probes[:, axis] = reach * (np.repeat(cells[:, axis], in_each) + within)
    return probes


def _distinct(rows: Floats) -> Floats:
    """The distinct rows, in order. `np.unique` takes several times as long."""
    return rows[distinct_rows(rows)[0]]
