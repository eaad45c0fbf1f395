"""Where the holes end, and which way is beyond them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, floats

_LEAST_PLUNGE = 0.3
"""As a sine. Which end of a flatter hole is its toe cannot be told."""
_TOES_IN_FLOOR = 9
_FLATNESS = 0.35
"""Toes lie in one plane if their scatter from it is under this share of their spread in it."""
_LEAST_CROSSING = 0.4
"""As a sine. A plane that the holes meet at a smaller angle is their section, and not a floor."""


class Toes(NamedTuple):
    """The end of each sample's hole.

    Holes that stop just past a lens end on one plane, called their floor, which they may cross
    obliquely. What lies under that floor is beyond them, though it is beside their last samples.
    """

    outward: Floats
    """For each sample, the unit vector across the floor, or else down its hole. It is 0 for a
    flat hole."""
    distance: Floats
    """For each sample, how far its hole goes on in that direction."""
    heading: Floats
    """For each hole, the unit vector down it, or 0 if it is flat."""
    usual_length: float
    """That of a usual hole. It is infinite if all the holes are flat."""

    @classmethod
    def of(cls, xyz: Floats, hole: Ints) -> Toes:
        """`hole` has a number, from 0, for each sample's hole."""
        order = np.lexsort([xyz[:, 2], hole])
        starts = np.flatnonzero(np.diff(hole[order], prepend=-1))
        ends = np.append(starts[1:], len(order)) - 1
        lowest = xyz[order[starts]]
        along = lowest - xyz[order[ends]]
        length = np.linalg.norm(along, axis=1, keepdims=True)
        steep = -along[:, 2:] > _LEAST_PLUNGE * length
        heading = np.divide(along, length, out=np.zeros_like(along), where=steep)

        def to_end(directions: Floats) -> Floats:
            depth = ((xyz - xyz[0]) * directions[hole]).sum(axis=1)
            return floats(np.maximum.reduceat(depth[order], starts)[hole] - depth)

        to_toe = to_end(heading)
        usual_length = 2 * float(np.median(to_toe[to_toe > 0])) if to_toe.any() else np.inf
        outward = heading.copy()
        has_toe = steep[:, 0]
        outward[has_toe] = _across_floor(lowest[has_toe], heading[has_toe])
        return cls(outward[hole], to_end(outward), heading, usual_length)


def _across_floor(toes: Floats, heading: Floats) -> Floats:
    """For each hole, the normal of the floor round its toe, or its `heading` if there is none."""
    from scipy.spatial import cKDTree

    if len(toes) < _TOES_IN_FLOOR:
        return heading
    by_place = toes[np.lexsort(toes.T)]  # so that ties do not depend on the holes' names
    near = by_place[cKDTree(by_place).query(toes, _TOES_IN_FLOOR)[1]]
    near -= near.mean(axis=1, keepdims=True)
    _, spread, axes = np.linalg.svd(near, full_matrices=False)
    normal = axes[:, 2]
    crossing = (normal * heading).sum(axis=1)
    is_floor = (
        (spread[:, 2] < _FLATNESS * spread[:, 1])
        & (spread[:, 1] > _FLATNESS / 2 * spread[:, 0])
        & (np.abs(crossing) > _LEAST_CROSSING)
    )
    return floats(np.where(is_floor[:, None], normal * np.sign(crossing)[:, None], heading))
