"""True widths from planes that are fitted to the intercepts, where those really define a sheet.

Each hole stands for the sheet by the middle of its intercept with most metal. A plane is fitted to
the nearest of those points round each intercept, so that a gently folded sheet is followed, and
another body elsewhere does no harm. A plane can be put through any points, so its width is given
only if all of these hold:

- The points are spread in two directions, and are flat.
- The intercepts are thin beside that spread. In a stock, their middles only reflect the drilling.
- The holes cross the plane. The holes of one section lie in a plane, which is not the ore's.
- The intercept itself lies in the sheet, and not in some other lens.
- The scatter of the points leaves the width uncertain by less than `TOLERANCE`.
- A plane through twice as many holes gives the same width, and so do curved surfaces through
  them. They do not near the hinge of a fold, or where the sheet turns at the edge of the drilling.
"""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree
from scipy.special import stdtrit

from ..core.arrays import Flags, Floats, Ints, floats
from ..core.tile_runner import checkpoint
from ..drillholes.database import Drillholes
from .endings import Ending
from .plane import dots
from .significant import SignificantIntercepts
from .true_widths import TrueWidths, ends_of

FEWEST_HOLES = 6
TOLERANCE = 0.15
"""The most that a width may be uncertain by, as a share of it, with 95% confidence."""
_NEIGHBOURS = (8, 16, 32, 64)
_FLAT = 0.25
"""The most scatter off the plane, over the lesser spread in it. Both are standard deviations."""
_THIN = 1.5
"""The most median width, over that spread."""
_LEAST_ANGLE = np.radians(15)
"""Between a hole and the plane."""


class _Fit(NamedTuple):
    """A plane round each intercept."""

    normal: Floats
    curved_normal: Floats
    """That of a quadratic surface through the same points, at the intercept."""
    serves: Flags
    """Whether the points define a sheet, which gives the intercept's width closely enough."""


def widths_by_fitting(holes: Drillholes, intercepts: SignificantIntercepts) -> TrueWidths:
    """True widths across planes that are fitted to the intercepts. Where none serves, NaN."""
    top, bottom = ends_of(holes, intercepts)
    normals = np.full(top.shape, np.nan)
    anchors = _anchors(holes, intercepts)
    if len(anchors) >= FEWEST_HOLES:
        middle = (top + bottom) / 2
        chord = bottom - top
        nearest = cKDTree(middle[anchors]).query(middle, min(_NEIGHBOURS[-1], len(anchors)))[1]
        fits = [_fit(middle, chord, anchors[nearest[:, :count]]) for count in _NEIGHBOURS]
        is_settled = np.zeros(len(middle), dtype=bool)
        for near, wider in pairwise(fits):
            width = np.abs(dots(chord, near.normal))
            others = np.abs(
                dots(chord, floats([near.curved_normal, wider.normal, wider.curved_normal]))
            )
            is_steady = (np.abs(others - width) <= TOLERANCE / 2 * width).all(axis=0)
            chosen = near.serves & wider.serves & is_steady & ~is_settled
            normals[chosen] = near.normal[chosen]
            # More holes would only smooth away a bend that two good planes have shown.
            is_bent = np.abs(others[1] - width) > TOLERANCE / 2 * width
            is_settled |= chosen | (near.serves & is_bent)
    return TrueWidths.across(holes, intercepts, normals)


def _anchors(holes: Drillholes, intercepts: SignificantIntercepts) -> Ints:
    """The row of each hole's best intercept, unless the collar or the end of the hole cuts it."""
    order = np.lexsort([-intercepts.metal, ~intercepts.is_whole, intercepts.hole])
    best = order[np.unique(intercepts.hole[order], return_index=True)[1]]
    hole = intercepts.hole[best]
    is_cut = intercepts.table.depth_from[best] <= holes.start[hole]
    is_cut |= intercepts.table.depth_to[best] >= holes.length[hole]
    is_cut |= intercepts.ending[best] == Ending.END_OF_HOLE
    return np.asarray(best[~is_cut])


def _fit(middle: Floats, chord: Floats, neighbours: Ints) -> _Fit:
    """Fits a plane through each row's `neighbours`, from all the rows' middles and chords."""
    checkpoint()
    freedom = neighbours.shape[1] - 3
    centre = middle[neighbours].mean(axis=1)
    offsets = middle[neighbours] - centre[:, None]
    _, sizes, axes = np.linalg.svd(offsets, full_matrices=False)
    normal = axes[:, 2]
    spread = sizes[:, 1] / np.sqrt(neighbours.shape[1])
    scatter = sizes[:, 2] / np.sqrt(freedom)
    widths = np.abs(dots(chord[neighbours], normal[:, None]))
    sines = widths / np.linalg.norm(chord[neighbours], axis=2)
    usual_width = np.median(widths, axis=1)
    width = np.abs(dots(chord, normal))
    with np.errstate(divide="ignore", invalid="ignore"):
        # The plane's tilt about each axis has the standard error scatter / size, in radians.
        leverage = np.linalg.norm(dots(axes[:, :2], chord[:, None]) / sizes[:, :2], axis=1)
        error = stdtrit(freedom, 0.975) * scatter * leverage
    is_sheet = (scatter < _FLAT * spread) & (usual_width < _THIN * spread)
    is_sheet &= np.median(sines, axis=1) > np.sin(_LEAST_ANGLE)
    is_crossed = width > np.sin(_LEAST_ANGLE) * np.linalg.norm(chord, axis=1)
    is_in_it = np.abs(dots(middle - centre, normal)) <= (usual_width + width) / 2 + scatter
    serves = is_sheet & is_crossed & is_in_it & (error <= TOLERANCE * width)
    return _Fit(normal, _curved_normal(offsets, axes, middle - centre), serves)


def _curved_normal(offsets: Floats, axes: Floats, place: Floats) -> Floats:
    """Fits heights over each plane as a quadratic in u and v, and gives its normal at a place."""
    size = np.linalg.norm(offsets, axis=2).max(axis=1, keepdims=True).clip(1e-9)
    u, v, height = np.einsum("nkx,nax->ank", offsets, axes) / size
    terms = np.stack([np.ones_like(u), u, v, u * u, u * v, v * v], axis=2)
    _, by_u, by_v, by_uu, by_uv, by_vv = np.einsum("ntk,nk->tn", np.linalg.pinv(terms), height)
    at_u, at_v, _ = np.einsum("nx,nax->an", place / size, axes)
    slope_u = by_u + 2 * by_uu * at_u + by_uv * at_v
    slope_v = by_v + 2 * by_vv * at_v + by_uv * at_u
    normal = axes[:, 2] - slope_u[:, None] * axes[:, 0] - slope_v[:, None] * axes[:, 1]
    return floats(normal / np.linalg.norm(normal, axis=1, keepdims=True))
