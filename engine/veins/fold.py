"""A curved surface that is laid out flat, so that a folded vein can be treated as a flat one.

Points on the surface are placed on a map so as to keep their distances along it (Isomap: Tenenbaum,
de Silva and Langford, 2000). A thin-plate spline then leads from the map back into space. Any point
has two coordinates on the map and a height over the surface, just as it has over a plane.
"""

from __future__ import annotations

import numpy as np
from scipy.interpolate import RBFInterpolator, RectBivariateSpline
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import shortest_path
from scipy.spatial import ConvexHull, cKDTree

from ..core.arrays import Floats, Ints, floats
from ..core.tile_runner import checkpoint
from .plane import dots

_NODES = 10_000  # about how many a lattice over the map has
_STEPS = 12
_REFITS = 2


class Fold:
    """A smooth surface near the points `xyz`, whose places on its map are `flat`.

    `smoothing` is that of the spline, for lengths in the points' spacing. At 1, it follows a fold
    whose radius is that spacing, but not a zigzag from point to point. Heights are positive on the
    side that mostly faces up. Beyond the points the surface runs straight on.
    """

    def __init__(self, xyz: Floats, flat: Floats, smoothing: float) -> None:
        checkpoint()
        outline = ConvexHull(flat)
        spacing = np.sqrt(outline.volume / len(flat))
        self._origin = xyz.mean(axis=0)
        spline = RBFInterpolator(flat / spacing, xyz - self._origin, smoothing=smoothing)
        self._low = flat.min(axis=0) - 2 * spacing
        self._high = flat.max(axis=0) + 2 * spacing
        self._cell = max(np.sqrt((self._high - self._low).prod() / _NODES), spacing / 4)
        counts = ((self._high - self._low) / self._cell).astype(int) + 4
        axes = list(map(np.linspace, self._low, self._high, counts))
        nodes = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, 2)
        places = spline(nodes / spacing)
        self._splines = [RectBivariateSpline(*axes, axis.reshape(counts)) for axis in places.T]
        self._side = np.sign(np.cross(*self._tangents(flat))[:, 2].sum() or 1)
        # Far beyond the points, one limb may run into another.
        near = (nodes @ outline.equations[:, :2].T + outline.equations[:, 2]).max(axis=1) < spacing
        self._starts = nodes[near]
        self._tree = cKDTree(places[near])
        self._precision = 1e-9 * spacing

    @classmethod
    def along(cls, xyz: Floats, links: Ints, smoothing: float) -> Fold | None:
        """Unfolds points by the links that run along their surface. None if they make no sheet."""
        lengths = np.linalg.norm(xyz[links[:, 0]] - xyz[links[:, 1]], axis=1)
        graph = coo_matrix((lengths, tuple(links.T)), shape=(len(xyz), len(xyz)))
        squares = shortest_path(graph.tocsr(), directed=False) ** 2
        if not np.isfinite(squares).all():
            return None
        squares -= squares.mean(axis=0)
        spreads, axes = np.linalg.eigh((squares.mean(axis=1, keepdims=True) - squares) / 2)
        if not spreads[-2] > 1e-4 * spreads[-1]:
            return None
        flat = _relaxed(axes[:, -2:] * np.sqrt(spreads[-2:]), links, lengths)
        fold = cls(xyz, flat, smoothing)
        for _ in range(_REFITS):
            fold = cls(xyz, fold.local(xyz)[:, :2], smoothing)
        return fold

    def local(self, xyz: Floats) -> Floats:
        """Gives points as the place on the map of the surface's nearest point, and a height."""
        target = xyz - self._origin
        flat = self._starts[self._tree.query(target)[1]]
        moving = np.arange(len(flat))
        for _ in range(_STEPS):
            checkpoint()
            step = self._step(flat[moving], target[moving])
            flat[moving] += step
            moving = moving[np.abs(step).max(axis=1) > self._precision]
        return np.column_stack([flat, dots(target - self._at(flat), self.normals(flat))])

    def world(self, local: Floats) -> Floats:
        """The x, y and z of points that are given as `local` gives them."""
        flat = local[:, :2]
        return floats(self._origin + self._at(flat) + local[:, 2:] * self.normals(flat))

    def normals(self, flat: Floats) -> Floats:
        """The unit vector along which heights are measured, at each place on the map."""
        normals = self._side * np.cross(*self._tangents(flat))
        return floats(normals / np.linalg.norm(normals, axis=1, keepdims=True))

    def _at(self, flat: Floats) -> Floats:
        places = self._derivative(flat, 0, 0)
        beyond = flat - flat.clip(self._low, self._high)
        rows = np.flatnonzero(beyond.any(axis=1))
        places[rows] += np.einsum("kij,ik->ij", self._tangents(flat[rows]), beyond[rows])
        return places

    def _tangents(self, flat: Floats) -> Floats:
        return floats([self._derivative(flat, 1, 0), self._derivative(flat, 0, 1)])

    def _derivative(self, flat: Floats, first: int, second: int) -> Floats:
        within = flat.clip(self._low, self._high).T
        return np.column_stack([spline.ev(*within, first, second) for spline in self._splines])

    def _step(self, flat: Floats, target: Floats) -> Floats:
        """Newton's step on the map towards the point of the surface that is nearest each target."""
        offset = target - self._at(flat)
        tangents = self._tangents(flat)
        metric = np.einsum("aij,bij->iab", tangents, tangents)
        bends = [dots(offset, self._derivative(flat, 2 - k, k)) for k in range(3)]
        hessian = metric - np.transpose([bends[:2], bends[1:]], (2, 0, 1))
        # Past the centre of a bend, Newton's step would lead to the farthest point.
        is_bowl = (np.linalg.det(hessian) > 0.05 * np.linalg.det(metric)) & (hessian[:, 0, 0] > 0)
        hessian = np.where(is_bowl[:, None, None], hessian, metric + 1e-9 * np.eye(2))
        slope = np.einsum("aij,ij->ia", tangents, offset)
        return floats(np.linalg.solve(hessian, slope[:, :, None])[:, :, 0])


def _relaxed(flat: Floats, links: Ints, lengths: Floats) -> Floats:
    """Moves places on a map until the links have their true lengths, as nearly as may be.

    Paths along links zigzag, so the first map is uneven. This is stress majorisation (de Leeuw).
    """
    ends = np.arange(links.size) // 2, links.ravel()
    incidence = coo_matrix((np.tile([1.0, -1.0], len(links)), ends))
    weighted = incidence.multiply(1 / lengths[:, None]).T.tocsr()
    inverse = np.linalg.inv((weighted @ incidence).toarray() + 1 / lengths.mean())
    for _ in range(50):
        steps = flat[links[:, 0]] - flat[links[:, 1]]
        stretch = lengths / np.linalg.norm(steps, axis=1).clip(1e-300)
        flat = inverse @ (weighted @ (steps * stretch[:, None]))
    return flat
