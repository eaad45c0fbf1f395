"""The plane in which thin ore lies at each place, from the intercepts of the holes round it.

One ellipsoid cannot suit a fold, or two lenses that dip apart. Where it crosses the ore, it carries
ore into the walls and waste into the ore. The middles of neighbouring intercepts show the local
plane, and the ellipsoid is turned to lie in it.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Flags, Floats, Ints, along, floats
from ..geometry.ellipsoid import Ellipsoid

if TYPE_CHECKING:
    from scipy.spatial import cKDTree

_ORE_SHARE = 0.1
"""Ore is above this share of the grade that has half the metal above it."""
_LONGEST_WASTE = 6
"""In samples. More waste than this parts two intercepts."""
_IN_PLANE = 16
"""How many intercepts give the plane at one of them."""
_FLATNESS = 0.4
"""They lie in a plane if their scatter from it is under this share of their spread in it."""
_LEAST_CROSSING = 0.2
"""As a sine. A plane that a hole meets at a smaller angle is its section, and not the ore's."""
_BLENDED = 8
"""How many intercepts' planes are averaged at a place."""


@dataclass(frozen=True, eq=False)
class OrePlanes:
    """The intercepts of a thin body, and the local plane at each of those that have one."""

    middles: Floats
    sample: Ints
    """For each intercept, the row of its first sample."""
    around: Ints
    """For each intercept that has a plane, the nearest intercepts, starting with itself. There are
    enough to spare for cross-validation."""
    with_planes: cKDTree
    """The middles of those intercepts."""
    step: float
    """The usual distance between two samples of a hole."""

    @classmethod
    def of(cls, xyz: Floats, hole: Ints, grades: Floats) -> OrePlanes | None:
        """The planes of these samples' ore, or None unless most of its intercepts lie in planes.

        The samples must be in order of their coordinates, and the holes numbered from 0.
        """
        from scipy.spatial import cKDTree

        order = _along_holes(xyz, hole)
        in_one_hole = np.diff(hole[order]) == 0
        if not in_one_hole.any() or grades.max() <= 0:
            return None
        step = float(np.median(np.linalg.norm(np.diff(xyz[order], axis=0), axis=1)[in_one_hole]))
        middles, sample = _intercepts(xyz, hole, grades, order, step)
        if len(middles) < _IN_PLANE:
            return None
        around = cKDTree(middles).query(middles, min(2 * _IN_PLANE, len(middles)))[1]
        spread, axes = _principal_axes(middles[around], np.ones(around.shape, dtype=bool))
        chord = _chords(xyz, hole, order)[hole[sample]]
        across = np.abs(along(chord, axes[..., 0]))
        is_crossed = across >= _LEAST_CROSSING * np.linalg.norm(chord, axis=1)
        is_flat = is_crossed & (spread[:, 0] < _FLATNESS**2 * spread[:, 1])
        if is_flat.mean() < 0.5:
            return None
        return cls(middles, sample, around[is_flat], cKDTree(middles[is_flat]), step)

    def axes_at(
        self, places: Floats, shape: Ellipsoid, withheld: tuple[Ints, Ints] | None = None
    ) -> Floats:
        """The ellipsoid's axes at each place, after the least turn that lays it in the ore.

        `withheld` has each sample's fold and each place's, whose intercepts it then does without.
        """
        distance, nearest = self.with_planes.query(places, _BLENDED)
        weight = 1 / (distance**2 + (3 * self.step) ** 2)
        if withheld is None:
            normals = self._normals[nearest]
        else:
            fold, left_out = withheld
            around = self.around[nearest]
            known = fold[self.sample[around]] != left_out[:, None, None]
            normals = _principal_axes(self.middles[around], known)[1][..., 0]
            weight *= known[..., 0]
        shortest = shape.axes[np.argmin(shape.radii)]
        # A normal has no sign, so its square is averaged. With no weight, nothing turns.
        squares = np.einsum("pk,pki,pkj->pij", weight, normals, normals)
        squares[~weight.any(axis=1)] = np.outer(shortest, shortest)
        return _turned(shape.axes, shortest, np.linalg.eigh(squares)[1][..., 2])

    @cached_property
    def _normals(self) -> Floats:
        every_one = np.ones(self.around.shape, dtype=bool)
        return _principal_axes(self.middles[self.around], every_one)[1][..., 0]


def _along_holes(xyz: Floats, hole: Ints) -> Ints:
    """The samples' rows, hole by hole, each in order of the coordinate that changes most in it."""
    low, high = np.full((2, hole.max() + 1, 3), [[[np.inf]], [[-np.inf]]])
    np.minimum.at(low, hole, xyz)
    np.maximum.at(high, hole, xyz)
    longest_axis = (high - low).argmax(axis=1)[hole]
    return np.lexsort([xyz[np.arange(len(xyz)), longest_axis], hole])


def _chords(xyz: Floats, hole: Ints, order: Ints) -> Floats:
    """The vector from one end of each hole's samples to the other. `order` is `_along_holes`."""
    count = np.bincount(hole)
    past_end = count.cumsum()
    return floats(xyz[order[past_end - 1]] - xyz[order[past_end - count]])


def _intercepts(
    xyz: Floats, hole: Ints, grades: Floats, order: Ints, step: float
) -> tuple[Floats, Ints]:
    """The middle of each run of ore, weighted by grade, and the row of its first sample."""
    rising = np.sort(grades.clip(0))
    metal = rising.cumsum()
    typical = rising[np.searchsorted(metal, metal[-1] / 2)]
    ore = order[grades[order] > _ORE_SHARE * typical]
    apart = np.linalg.norm(np.diff(xyz[ore], axis=0), axis=1)
    is_new = (np.diff(hole[ore]) != 0) | (apart > (_LONGEST_WASTE + 1) * step)
    starts = np.flatnonzero(np.append(True, is_new))
    weight = np.minimum(grades[ore], 2 * typical)[:, None]
    middles = np.add.reduceat(weight * xyz[ore], starts) / np.add.reduceat(weight, starts)
    by_place = np.argsort(ore[starts])  # so that ties do not depend on the holes' names
    return floats(middles[by_place]), ore[starts][by_place]


def _principal_axes(points: Floats, usable: Flags) -> tuple[Floats, Floats]:
    """For each set of points, the scatter and the axes of its first usable ones, least first."""
    taken = (usable & (usable.cumsum(axis=-1) <= _IN_PLANE))[..., None]
    count = taken.sum(axis=-2, keepdims=True).clip(1)
    offsets = taken * (points - (taken * points).sum(axis=-2, keepdims=True) / count)
    scatter, axes = np.linalg.eigh(np.einsum("...ki,...kj->...ij", offsets, offsets))
    return scatter, axes


def _turned(axes: Floats, start: Floats, normals: Floats) -> Floats:
    """The axes, turned for each normal by the least rotation that takes `start` along it."""
    cosine = along(normals, start)
    ends = normals * np.where(cosine < 0, -1.0, 1.0)[:, None]
    halfway = (start + ends) / (1 + np.abs(cosine))[:, None]
    along_both = np.einsum("ai,pi->pa", axes, start + ends)
    along_start = axes @ start
    return floats(
        axes - along_both[..., None] * halfway[:, None] + 2 * along_start[:, None] * ends[:, None]
    )
