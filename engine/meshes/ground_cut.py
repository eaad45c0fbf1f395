"""Trims triangles to what is under the ground, for a picture. Volumes have their own exact way."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Floats

_MOST_POINTS = 20_000  # of the ground


def below(corners: Floats, ground: Floats) -> Floats:
    """The parts of triangles that are under a surface through the points `ground`, or beyond it."""
    from scipy.interpolate import LinearNDInterpolator
    from scipy.spatial import QhullError

    if not len(corners) or len(ground) < 3:
        return corners
    low, high = (edge(corners[:, :, :2], axis=(0, 1)) for edge in (np.min, np.max))
    is_near = (np.abs(ground[:, :2] - (low + high) / 2) <= high - low).all(axis=1)
    if len(ground) > _MOST_POINTS:
        ground = ground[is_near][:: is_near.sum() // _MOST_POINTS + 1]
    try:
        height = LinearNDInterpolator(ground[:, :2] - low, ground[:, 2])
    except (QhullError, ValueError):  # the points are too few, or in one line
        return corners
    depth = height(corners[:, :, :2] - low) - corners[:, :, 2]
    # A corner beyond the ground goes with the others of its triangle.
    depth = np.where(np.isnan(depth), np.nansum(depth, axis=1, keepdims=True), depth)
    is_under = depth >= 0
    count = is_under.sum(axis=1)
    is_cut = (count == 1) | (count == 2)
    is_tip = count[is_cut] == 1
    odd_one = (is_under[is_cut] == is_tip[:, None]).argmax(axis=1)
    order = np.flatnonzero(is_cut)[:, None], (odd_one[:, None] + np.arange(3)) % 3
    cut = corners[order]
    shares = depth[order][:, :1] / (depth[order][:, :1] - depth[order][:, 1:])
    crossings = cut[:, :1] + shares[:, :, None] * (cut[:, 1:] - cut[:, :1])
    points = np.concatenate([cut, crossings], axis=1)
    tips = points[is_tip][:, [0, 3, 4]]
    bases = points[~is_tip][:, [[3, 1, 2], [3, 2, 4]]].reshape(-1, 3, 3)
    return np.concatenate([corners[count == 3], tips, bases])
