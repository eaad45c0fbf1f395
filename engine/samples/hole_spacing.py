"""Measures how far apart the holes are.

Random places among the samples, called probes, are tested for their distance to the nearest sample,
called a gap. That needs no hole names, and is not fooled by fans of holes from one collar.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, distinct_rows
from ..core.tile_runner import checkpoint
from .camps import camps, has_breadth

if TYPE_CHECKING:
    from scipy.spatial import cKDTree

NEAREST_HOLE = 0.4
"""On a square pattern, the median distance to the nearest hole, as a share of the spacing."""
FEWEST_FOR_SPACING = 5
_PROBES = 2000
_LONE = 1.3
"""A hole stands apart if it is this many usual spacings from any other."""
_FEWEST_IN_PATTERN = 6


class Spacing(NamedTuple):
    """Two measures of a pattern of holes, in length units and to two digits."""

    usual: float
    """The distance between neighbouring holes, where most of the samples are."""
    widest_gap: float
    """How far from a sample the ground between holes gets, where the pattern is widest."""


def has_spacing(xyz: Floats) -> bool:
    """Whether the samples are enough to tell a spacing, and are not one straight hole."""
    return len(xyz) >= FEWEST_FOR_SPACING and has_breadth(xyz, 0.02)


def spacing_of(xyz: Floats) -> Spacing:
    """The spacing of these samples. The empty ground between distant camps does not count."""
    from scipy.spatial import cKDTree

    checkpoint()
    local = xyz - xyz[0]
    tree = cKDTree(local)
    corners, probes = _probes(local, _PROBES)
    along_hole = np.median(tree.query(corners[:, 0], k=[min(4, len(xyz))])[0])
    gaps = tree.query(probes)[0]
    while _spacing(gaps) > 4 * along_hole > 0:
        closer = _within_camps(tree, gaps)
        if closer is None:
            break
        gaps = closer
    usual = max(_spacing(gaps), along_hole)
    # A few scout holes make wide gaps too, but not a wide pattern.
    widest_gap = min(np.quantile(gaps, 0.99), _without_infill(tree, usual)) if usual else 0
    return Spacing(float(f"{usual:.2g}"), float(f"{widest_gap:.2g}"))


def wider_pattern(xyz: Floats, hole: Ints, usual: float) -> float:
    """The spacing of a wide pattern round closer drilling whose spacing is `usual`, or else 0.

    Such a pattern has many holes that stand well apart from all others, and about as far from one
    another. Scout holes are too few for that, or too scattered.
    """
    from scipy.spatial import cKDTree

    order = np.argsort(hole, kind="stable")
    _, first, count = np.unique(hole[order], return_index=True, return_counts=True)
    middles = order[first + count // 2]
    to_other_middle = cKDTree(xyz[middles]).query(xyz[middles], [2])[0][:, 0]
    may_be_lone = to_other_middle > _LONE * usual
    samples = cKDTree(xyz)
    lone, isolation = [], []
    for row, size in zip(middles[may_be_lone], count[may_be_lone], strict=True):
        checkpoint()
        distance, nearest = samples.query(xyz[row], range(1, min(size + 1, len(xyz)) + 1))
        to_other_hole = distance[hole[nearest] != hole[row]].min(initial=np.inf)
        if to_other_hole > _LONE * usual:
            lone.append(row)
            isolation.append(to_other_hole)
    if len(lone) < max(_FEWEST_IN_PATTERN, 0.1 * len(middles)):
        return 0.0
    spacing = np.median(cKDTree(xyz[lone]).query(xyz[lone], [3])[0])
    return float(f"{spacing:.2g}") if spacing <= 2.5 * np.median(isolation) else 0.0


def _spacing(gaps: Floats) -> float:
    """The spacing of the square pattern whose probes would have this median gap."""
    return float(np.median(gaps) / NEAREST_HOLE)


def _within_camps(samples: cKDTree, gaps: Floats) -> Floats | None:
    """The gaps within camps, if most samples are in camps that are drilled much more closely."""
    spacing = _spacing(gaps)
    # Groups that are close together, with single holes between them, are one pattern's infill.
    for apart, least_share in ((spacing, 0.8), (spacing / 3, 0.95)):
        checkpoint()
        groups = camps(samples.data, apart)
        in_camps = sum(map(len, groups))
        if len(groups) > 1 and in_camps >= least_share * samples.n:
            probes = [
                _probes(samples.data[rows], 1 + _PROBES * len(rows) // in_camps)[1]
                for rows in groups
            ]
            closer: Floats = samples.query(np.vstack(probes))[0]
            if _spacing(closer) < 0.7 * spacing:
                return closer
    return None


def _without_infill(samples: cKDTree, spacing: float) -> float:
    """The spacing when the probes are spread by ground, and not by the number of samples."""
    for _ in range(2):
        checkpoint()
        one_per_cell = distinct_rows(samples.data // spacing)[0]
        probes = _probes(samples.data[one_per_cell], _PROBES)[1]
        spacing = max(spacing, _spacing(samples.query(probes)[0]))
    return spacing


def _probes(xyz: Floats, count: int) -> tuple[Floats, Floats]:
    """Triangles of samples, drawn with a fixed seed, and a place in each."""
    rng = np.random.default_rng(0)
    corners = xyz[rng.integers(len(xyz), size=(count, 3))]
    return corners, (corners * rng.dirichlet(np.ones(3), count)[:, :, None]).sum(axis=1)


def hole_spacing(xyz: Floats) -> float:
    """The usual distance between neighbouring holes, to two digits."""
    return spacing_of(xyz).usual
