"""The ground surface, from points that lie on it, such as the collars of surface holes.

Among the points it is their triangulation. Away from them it follows the plane that the nearer
points suggest and, far off, the plane of them all. So a hillside goes on as a hillside.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np
import scipy  # which imports a part when it is first used: not all samples carry a ground
from numpy.typing import ArrayLike

from ..core.arrays import Floats, Ints, distinct_rows, floats, group_means, points
from ..meshes.mesh import Mesh
from ..samples.samples import Samples
from ..volumes.solids_and_surfaces import Surface

_LEAST_STEP = 10.0
"""Between the nodes that carry the surface past the points, in metres."""
_NODES_ACROSS = 30
_SAMPLE_CELLS_ACROSS = 150
"""Samples are thinned to one in each cell of a grid that has this many along its longer side."""
_LEAST_SPREAD = 3.0
"""Points that spread fewer metres than this in a direction tell nothing of the slope along it."""
_LEAST_CELL = 1.0
"""The side of the smallest cell by which points are thinned, in metres."""


class GroundSurface:
    """The ground as a surface that has an elevation everywhere, made from points that lie on it.

    `xyz` is those points, in any order, and `unit` is the metres in their length unit. Points at
    one place in plan count as one, at their mean elevation. Among the points the surface is their
    Delaunay triangulation. Away from them it follows a plane fitted to the nearer ones and, far
    off, the plane of them all.
    """

    def __init__(self, xyz: ArrayLike, unit: float = 1.0) -> None:
        ordered = points(xyz)
        ordered = ordered[np.lexsort(ordered.T[::-1])]
        self._origin = ordered[0, :2]
        plan = ordered[:, :2] - self._origin
        first, place = distinct_rows((plan * unit).round(2))
        elevations = group_means(ordered[:, 2], np.ones(len(ordered)), place)
        known = np.column_stack([plan[first], elevations])
        self._gradient = _plane_gradient(known, unit)
        self._vertices = np.vstack([known, _surrounding_nodes(known, self._gradient, unit)])
        self._low = self._vertices[:, :2].min(axis=0)
        self._high = self._vertices[:, :2].max(axis=0)

    @classmethod
    def over(cls, samples: Samples, unit: float = 1.0) -> GroundSurface | None:
        """The ground that samples carry, or None if they carry none."""
        if samples.ground is None or np.isnan(samples.ground).all():
            return None
        known = ~np.isnan(samples.ground)
        xyz = np.column_stack([samples.xyz[known, :2], samples.ground[known]])
        # The shallowest sample of each small cell speaks for it, being nearest to a collar.
        depth = xyz[:, 2] - samples.xyz[known, 2]
        xyz = xyz[np.lexsort([*xyz.T, depth])]
        return cls(xyz[_one_in_each_cell(xyz, _SAMPLE_CELLS_ACROSS, unit)], unit)

    def elevation(self, places: ArrayLike) -> Floats:
        """The ground's elevation over each row of x and y. A third column is ignored."""
        plan = floats(np.atleast_2d(places))[:, :2] - self._origin
        within = plan.clip(self._low + 1e-6, self._high - 1e-6)
        triangle = self._triangulation.find_simplex(within, tol=1e-9)
        transform = self._triangulation.transform[triangle]
        shares = (transform[:, :2] * (within - transform[:, 2])[:, None]).sum(axis=2)
        corners = self._vertices[self._triangulation.simplices[triangle], 2]
        inside = corners[:, 2] + (shares * (corners[:, :2] - corners[:, 2:])).sum(axis=1)
        return floats(inside + ((plan - within) * self._gradient).sum(axis=1))

    def mesh(self, low: ArrayLike, high: ArrayLike) -> Mesh:
        """Triangles that face up, and cover the points and this rectangle in plan."""
        least = np.minimum(floats(low)[:2] - self._origin - 1, self._low)
        most = np.maximum(floats(high)[:2] - self._origin + 1, self._high)
        plan = self._vertices[:, :2]
        # Each node of the rim is repeated straight outward, and each corner diagonally too.
        moved = np.where(plan == self._low, least, np.where(plan == self._high, most, plan))
        outer = np.vstack(
            [moved, np.where([True, False], moved, plan), np.where([False, True], moved, plan)]
        )
        outer = outer[((outer < self._low) | (outer > self._high)).any(axis=1)]
        outer = np.unique(outer, axis=0)
        outer = np.column_stack([outer, self.elevation(outer + self._origin)])
        vertices = np.vstack([self._vertices, outer])
        faces = scipy.spatial.Delaunay(vertices[:, :2]).simplices
        plan_area = Mesh(vertices, faces).areas[:, 2]
        faces = np.where(plan_area[:, None] < 0, faces[:, ::-1], faces)[np.abs(plan_area) > 1e-9]
        return Mesh(vertices + np.append(self._origin, 0), faces)

    def surface(self, low: ArrayLike, high: ArrayLike) -> Surface:
        """The mesh over this rectangle, as a boundary."""
        mesh = self.mesh(low, high)
        return Surface(mesh, np.zeros(len(mesh.faces), dtype=np.int64))

    @cached_property
    def _triangulation(self) -> scipy.spatial.Delaunay:
        return scipy.spatial.Delaunay(self._vertices[:, :2])


def _one_in_each_cell(xyz: Floats, across: int, unit: float) -> Ints:
    """The first row in each cell of a grid that has this many cells along its longer side."""
    plan = xyz[:, :2] - xyz[:, :2].min(axis=0)
    return distinct_rows(np.floor(plan / max(plan.max() / across, _LEAST_CELL / unit)))[0]


def _plane_gradient(xyz: Floats, unit: float) -> Floats:
    """The slope of the least-squares plane, which is level across a single line of points."""
    centred = xyz - xyz.mean(axis=0)
    moments = (centred[:, :2, None] * centred[:, None, :]).mean(axis=0)
    variances, axes = np.linalg.eigh(moments[:, :2])
    spread = variances > max((_LEAST_SPREAD / unit) ** 2, 1e-3 * variances.max())
    return floats(axes[:, spread] @ (axes[:, spread].T @ moments[:, 2] / variances[spread]))


def _surrounding_nodes(known: Floats, gradient: Floats, unit: float) -> Floats:
    """The nodes of a grid round the points, but for those that have a point near."""
    low, high = known[:, :2].min(axis=0), known[:, :2].max(axis=0)
    tree = scipy.spatial.KDTree(known[:, :2])
    width = (high - low).max()
    spacing = np.median(tree.query(known[:, :2], 2)[0][:, 1]) if len(known) > 1 else 0.0
    step = max(spacing, width / _NODES_ACROSS, _LEAST_STEP / unit)
    margin = width / 4 + 2 * step
    east, north = (
        np.linspace(start, stop, int((stop - start) / step) + 2)
        for start, stop in zip(low - margin, high + margin, strict=True)
    )
    nodes = np.stack(np.meshgrid(east, north), axis=-1).reshape(-1, 2)
    nodes = nodes[tree.query(nodes)[0] > step]
    anchors = known[_one_in_each_cell(known, _NODES_ACROSS, unit)]
    residuals = anchors[:, 2] - (anchors[:, :2] * gradient).sum(axis=1)
    local = _local_planes(anchors[:, :2], residuals, nodes, step)
    return np.column_stack([nodes, local + (nodes * gradient).sum(axis=1)])


def _local_planes(plan: Floats, values: Floats, nodes: Floats, step: float) -> Floats:
    """At each node, the height of a plane fitted to the values, with most weight on the nearest.

    Its slope is damped by the distance to the points, so that a bump is not carried far.
    """
    offsets = plan - nodes[:, None]
    squares = np.square(offsets).sum(axis=2)
    weights = (squares + step**2) ** -3.0
    weights /= weights.sum(axis=1, keepdims=True)
    centre = np.einsum("np,npi->ni", weights, offsets)
    offsets -= centre[:, None]
    damping = 0.25 * squares.min(axis=1)[:, None, None] * np.eye(2)
    moments = np.einsum("np,npi,npj->nij", weights, offsets, offsets) + damping
    slopes = np.linalg.solve(
        moments, np.einsum("np,npi,p->ni", weights, offsets, values)[..., None]
    )
    return floats((weights * values).sum(axis=1) - (slopes[..., 0] * centre).sum(axis=1))
