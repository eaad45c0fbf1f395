"""Keeps a field's zero in its true place at the holes, on a lattice that is coarse beside it.

The mesher takes a field as linear between the nodes, which cuts the corners off a rough surface.
So the values at the nodes round the holes are changed, as little as may be, until the linear field
agrees with the true one there (damped least squares). The change may go either way, so it adds no
volume on the whole.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import lsqr

from ..blocks.grid import Grid
from ..core.arrays import Floats, Ints, floats, ints
from .following import Field, in_world, node_shape

_NEAR = 0.15  # a point this share of a cell from the zero has half the weight of one on it
_DAMPING = 0.1


def sharpened(field: Field, grid: Grid, xyz: Floats) -> Field:
    """The field to mesh on `grid`, so that its zero is true near the points `xyz`.

    Give the contacts, and points along the holes that run close to the zero.
    """
    cell = max(grid.size)
    true = field(xyz)
    near = np.flatnonzero(np.abs(true) < cell)
    if not len(near):
        return field
    near = near[np.lexsort(xyz[near].T)]
    corners, shares = _tetrahedra(grid, xyz[near])
    nodes, column = np.unique(corners, return_inverse=True)
    starts = np.arange(0, shares.size + 1, 4)
    linear = csr_matrix((shares.ravel(), column.ravel(), starts))
    steps = np.column_stack(np.unravel_index(nodes, node_shape(grid)))
    error = true[near] - linear @ field(in_world(grid, steps))
    weights = 1 / (1 + (true[near] / (_NEAR * cell)) ** 2)
    changes = lsqr(linear.multiply(weights[:, None]), weights * error, damp=_DAMPING)[0]

    def changed(places: Floats) -> Floats:
        corners, shares = _tetrahedra(grid, places)
        row = np.searchsorted(nodes, corners).clip(max=len(nodes) - 1)
        return floats(field(places) + (shares * changes[row] * (nodes[row] == corners)).sum(axis=1))

    return changed


def _tetrahedra(grid: Grid, xyz: Floats) -> tuple[Ints, Floats]:
    """The four nodes of the mesher's tetrahedron round each point, and the share of each in it.

    They lead from the cell's first corner to its last, along the axes in the order of how far the
    point is along each.
    """
    place = (grid.local(xyz) / grid.size).clip(0, grid.count)
    first = np.minimum(ints(np.floor(place)), ints(grid.count) - 1)
    axes = np.argsort(first - place, axis=1, kind="stable")
    along = np.take_along_axis(place - first, axes, axis=1)
    _, rows, layers = node_shape(grid)
    strides = ints([rows * layers, layers, 1])
    nodes = np.column_stack([first @ strides, strides[axes]]).cumsum(axis=1)
    return ints(nodes), floats(-np.diff(along, prepend=1, append=0))
