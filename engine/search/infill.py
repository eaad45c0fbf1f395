"""How far the samples of infill drilling serve.

Holes are drilled closely where the ore is best, so they are no fair sample of the ground round
them. Past their own pattern, that ground is better told by the wide one.
"""

from __future__ import annotations

import numpy as np

from ..core.arrays import Floats, Ints, floats
from ..geometry.ellipsoid import Ellipsoid
from .neighbours import Neighbourhood, join_batches
from .rules import UNLIMITED, Pass

_NEXT_HOLES = 4
"""A sample's local spacing is its distance to the last of so many other holes."""
_WIDE_QUANTILE = 0.9
"""The quantile of the local spacings that stands for the wide pattern."""
_INFILL = 0.45
"""A sample is infill if its local spacing is under this share of the wide pattern's."""
_REACH = 1.15
"""In local spacings. It is just past the next holes."""
_MOST_PROBES = 10_000


def local_spacing(xyz: Floats, hole: Ints, shape: Ellipsoid) -> Floats:
    """Each sample's distance to the fourth nearest other hole, or infinity if there is none.

    The samples must be in order of their coordinates, and the holes numbered from 0. Distances are
    measured in the `shape`, and are in length units along its major axis.
    """
    from scipy.spatial import cKDTree

    if hole.max() < _NEXT_HOLES:
        return np.full(len(xyz), np.inf)
    probed = _probed(xyz)
    probes = floats(xyz[probed])
    one_from_each = Pass(UNLIMITED, 1, _NEXT_HOLES, max_per_hole=1)
    index = Neighbourhood(xyz, hole, shape, [one_from_each], False)
    others = join_batches(found for _, found in index.batches(probes, hole, hole[probed]))
    spacing = _lengths(xyz[others.items[others.start[1:] - 1]] - probes, shape)
    return floats(spacing[cKDTree(probes).query(xyz)[1]])


def infill_reach(xyz: Floats, hole: Ints, shape: Ellipsoid) -> Floats:
    """How far each sample serves, which is infinite unless it is infill.

    The arguments and the distances are as for `local_spacing`, with the `shape` of the search.
    """
    from scipy.spatial import cKDTree

    spacing = local_spacing(xyz, hole, shape)
    if np.isinf(spacing).all():
        return spacing
    # In a flat search, a block between two samples of a hole can be far from both.
    probes = xyz[_probed(xyz)]
    next_samples = xyz[cKDTree(xyz).query(probes, [2])[1][:, 0]]
    step = np.median(_lengths(next_samples - probes, shape))
    is_infill = spacing < _INFILL * np.quantile(spacing, _WIDE_QUANTILE)
    return floats(np.where(is_infill, np.hypot(_REACH * spacing, step), np.inf))


def _probed(xyz: Floats) -> slice:
    """The samples that stand for all."""
    return slice(None, None, 1 + len(xyz) // _MOST_PROBES)


def _lengths(lags: Floats, shape: Ellipsoid) -> Floats:
    return floats(np.linalg.norm(lags @ shape.metric.T, axis=1) * shape.major)
