"""The inverse of the interpolation matrix: exact for a few points, and approximate for many.

Put the points in order, and krige each from those before it. The errors are uncorrelated, so if a
row of U has the coefficients of one error, over its standard deviation, the inverse is U'U. In an
order from coarse to fine the nearest few points screen off the rest, and U can be sparse (Vecchia,
1988; Schäfer, Katzfuss and Owhadi, 2021). Each row adds up to 0, and so do the weights that result.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix

from ..core.arrays import Floats, Ints, floats, ints
from ..core.compiled import inlined, kernel
from ..core.tile_runner import map_tiles
from ..covariance.kriging_system import factorise, row_start
from .clusters import Clusters
from .coarse_to_fine import earlier_neighbours, farthest_first, first_turns
from .radial import point_at, radial, squared_distance

_NEIGHBOURS = 40
_TILE = 2048


class DenseInverse:
    """Turns values into the weights that interpolate them, by Cholesky's method."""

    def __init__(self, rows: Floats, nuggets: Floats, levelling: float) -> None:
        count = len(nuggets)
        self._factor = np.zeros(count * (count + 1) // 2)
        everyone = np.arange(count, dtype=np.int64)[None]
        # Kriging the last point from all the others leaves the factor of them all.
        unused = np.zeros((1, count))
        _krige_last(rows, nuggets, levelling, everyone, ints([count]), self._factor, unused)

    def __call__(self, values: Floats) -> Floats:
        weights = values - values[0]
        _substitute_forward(self._factor, weights[1:])
        _substitute_back(self._factor, weights)
        return floats(weights)


class SparseInverse:
    """Turns values into weights that nearly interpolate them, from each point's neighbours."""

    def __init__(self, tree: Clusters, nuggets: Floats, levelling: float) -> None:
        count = len(nuggets)
        width = _NEIGHBOURS + 1
        turns = farthest_first(tree)
        earliest = first_turns(tree, turns)
        depth = len(tree.levels)
        members = np.zeros((count, width), dtype=np.int32)
        coefficients = np.zeros((count, width))

        def fill_tile(first: int) -> None:
            tile = slice(first, first + _TILE)
            found = np.zeros(members[tile].shape, dtype=np.int64)
            stack = np.empty(depth + 1, dtype=np.int64)
            counts = np.empty(len(found), dtype=np.int64)
            _find_members(tree, turns, earliest, first, stack, np.empty(width), found, counts)
            system = np.zeros(width * (width + 1) // 2)
            _krige_last(tree.rows, nuggets, levelling, found, counts, system, coefficients[tile])
            members[tile] = found

        for _ in map_tiles(fill_tile, enumerate(range(0, count, _TILE))):
            pass
        starts = width * np.arange(count + 1)
        self._errors = csr_matrix((coefficients.ravel(), members.ravel(), starts), (count, count))

    def __call__(self, values: Floats) -> Floats:
        return floats(self._errors.T @ (self._errors @ values))


@kernel
def _find_members(
    tree: Clusters,
    turns: Ints,
    earliest: Ints,
    first: int,
    stack: Ints,
    squares: Floats,
    members: Ints,
    counts: Ints,
) -> None:
    """Lists the neighbours of each point from `first` on, and then the point itself."""
    for row in range(len(members)):
        point = first + row
        count = earlier_neighbours(tree, turns, earliest, point, stack, squares, members[row, :-1])
        members[row, count] = point
        counts[row] = count + 1


@kernel
def _krige_last(
    rows: Floats,
    nuggets: Floats,
    levelling: float,
    members: Ints,
    counts: Ints,
    system: Floats,
    coefficients: Floats,
) -> None:
    """Fills the rows of U. The very first point has no neighbours, and its row stays 0."""
    for row in range(len(members)):
        count = counts[row]
        if count > 1:
            _factorise(rows, nuggets, levelling, members[row, :count], system)
            coefficients[row, count - 1] = 1.0
            _substitute_back(system, coefficients[row, :count])


@inlined
def _factorise(
    rows: Floats, nuggets: Floats, levelling: float, members: Ints, system: Floats
) -> None:
    """Factorises the covariances of the members' differences from the first of them."""
    anchor = point_at(rows, members[0])
    count = len(members) - 1
    # The row past the last holds the variogram from the first member to each of the others.
    to_anchor = system[row_start(count) :]
    for i in range(count):
        place = point_at(rows, members[i + 1])
        to_anchor[i] = radial(squared_distance(place, anchor), levelling)
        own = to_anchor[i] + nuggets[members[0]]
        row = system[row_start(i) :]
        for j in range(i + 1):
            squared = squared_distance(place, point_at(rows, members[j + 1]))
            row[j] = own + to_anchor[j] - radial(squared, levelling)
        row[i] += nuggets[members[i + 1]]
    factorise(system, count, count)


@kernel
def _substitute_forward(factor: Floats, values: Floats) -> None:
    for i in range(len(values)):
        row = factor[row_start(i) :]
        total = values[i]
        for j in range(i):
            total -= row[j] * values[j]
        values[i] = total / row[i]


@kernel
def _substitute_back(factor: Floats, weights: Floats) -> None:
    """Solves for all weights but the first, which then makes their sum 0."""
    others = weights[1:]
    weights[0] = 0.0
    for i in range(len(others) - 1, -1, -1):
        row = factor[row_start(i) :]
        weight = others[i] = others[i] / row[i]
        weights[0] -= weight
        for j in range(i):
            others[j] -= weight * row[j]
