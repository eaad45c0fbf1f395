"""Finding a field's zero on a lattice, while evaluating the field at few of the nodes.

The field is evaluated on a coarse lattice, whose spacing is then halved again and again. Each time,
only the nodes that may be near the zero are evaluated, and the others are interpolated. Last, the
zero is followed from cell to cell, until every cell that it crosses has true values at its corners.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from ..blocks.grid import Grid, to_world
from ..core.arrays import Flags, Floats, Ints, floats, ints
from ..core.errors import InputError
from ..core.messages import place
from ..core.tile_runner import checkpoint

Field = Callable[[Floats], Floats]
"""A function from (n, 3) points to (n,) values, which are roughly distances from its zero."""
Singles = NDArray[np.float32]

CORNERS = ints(list(product((0, 1), repeat=3)))
"""The steps from a cell's first node to each of its eight."""
_FIRST_NODES = 4096  # the coarsest lattice has no more
_NEAR = 0.75  # a node is near the zero if its value is less than this many steps of its slope
_CLEARANCE = 1e-3  # the zero is kept this share of a cell away from every node
_BATCH = 2**19  # points that are given to a field at once


@dataclass(frozen=True, eq=False)
class Zero:
    """Where one field is zero. Nodes and cells are numbered in the order of a C array."""

    cells: Ints
    """The cells that the zero crosses."""
    nodes: Ints
    """Their corners, in order."""
    values: Floats
    """The field at those nodes. It is never 0."""
    slopes: Floats
    """The most that the field changes from each of those nodes to the next."""
    signs: NDArray[np.uint8]
    """One bit for each node of the lattice, which is set where the field is positive."""

    def positive(self, grid: Grid) -> Flags:
        """Whether the field is positive, in an array with the shape of the lattice's nodes."""
        shape = node_shape(grid)
        return np.unpackbits(self.signs, count=int(np.prod(shape))).view(bool).reshape(shape)


def node_shape(grid: Grid) -> tuple[int, ...]:
    """How many nodes, which are the corners of cells, lie along each axis."""
    return tuple(count + 1 for count in grid.count)


def in_world(grid: Grid, steps: Floats | Ints) -> Floats:
    """Turns places that are counted in cells from the grid's origin into east, north and up."""
    return floats(to_world(steps * floats(grid.size), np.array(grid.azimuth)) + grid.origin)


def corner_nodes(grid: Grid, cells: Ints) -> Ints:
    """The eight nodes of each cell."""
    shape = node_shape(grid)
    first = np.ravel_multi_index(np.unravel_index(cells, grid.count), shape)
    return ints(first[:, None] + np.ravel_multi_index(tuple(CORNERS.T), shape))


def at_any_corner(flags: Flags) -> Flags:
    """For each cell, whether any of its eight nodes is flagged."""
    flags = flags[1:] | flags[:-1]
    flags = flags[:, 1:] | flags[:, :-1]
    return np.asarray(flags[:, :, 1:] | flags[:, :, :-1])


def find_zero(field: Field, grid: Grid, wanted: Flags, seeds: Floats) -> Zero:
    """Finds the field's zero in the `wanted` cells. It also looks round each of the `seeds`."""
    values, known = _refined(field, grid, at_any_corner(np.pad(wanted, 1)))
    seed_cells = _cells_round(grid, ints(np.floor(grid.local(seeds) / grid.size + 0.5)))
    cells = np.union1d(_crossed(values, wanted), seed_cells[wanted.ravel()[seed_cells]])
    while len(cells):
        nodes = corner_nodes(grid, cells)
        nodes = np.unique(nodes[~known.ravel()[nodes]])
        steps = np.column_stack(np.unravel_index(nodes, values.shape))
        values.ravel()[nodes] = _evaluated(field, grid, steps)
        known.ravel()[nodes] = True
        cells = _cells_round(grid, steps)
        signs = np.sign(values.ravel()[corner_nodes(grid, cells)])
        cells = cells[wanted.ravel()[cells] & (np.abs(signs.sum(axis=1)) < len(CORNERS))]
    return _zero_of(values, grid, wanted)


def _evaluated(field: Field, grid: Grid, steps: Ints) -> Singles:
    values = np.empty(len(steps), dtype=np.float32)
    for first in range(0, len(steps), _BATCH):
        checkpoint()
        rows = slice(first, first + _BATCH)
        values[rows] = field(in_world(grid, steps[rows]))
    if not np.isfinite(values).all():
        raise InputError(
            "A surface cannot be drawn, because its function has no value at {place}.",
            place=place(in_world(grid, steps[np.isfinite(values).argmin()])),
        )
    return values


def _refined(field: Field, grid: Grid, wanted_nodes: Flags) -> tuple[Singles, Flags]:
    """A value for every node, and which of them are true and not interpolated."""
    stride = 1
    while np.prod(np.ceil(np.divide(grid.count, stride)) + 1) > _FIRST_NODES:
        stride *= 2
    # A coarse lattice may reach past the grid. Its last nodes are then evaluated on the grid's box.
    shape = tuple(-(-count // stride) + 1 for count in grid.count)
    values = np.zeros(shape, dtype=np.float32)
    known = np.zeros(shape, dtype=bool)
    due = ~known
    while True:
        steps = np.minimum(np.argwhere(due) * stride, grid.count)
        values[due] = _evaluated(field, grid, steps)
        known |= due
        if stride == 1:
            return values, known
        stride //= 2
        shape = tuple(-(-count // stride) + 1 for count in grid.count)
        due = _halved((known & _is_near(values)).astype(np.float32), shape) > 0
        values = _halved(values, shape)
        coarse_known = known[tuple(slice((count + 1) // 2) for count in shape)]
        known = np.zeros(shape, dtype=bool)
        known[::2, ::2, ::2] = coarse_known
        due &= ~known
        if stride == 1:
            due &= wanted_nodes


def _is_near(values: Singles) -> Flags:
    """Which nodes may have the zero between them and the next, to judge by the field's slope."""
    squared_slope = np.zeros_like(values)
    for axis in range(3):
        change = np.moveaxis(np.diff(values, axis=axis), axis, 0) ** 2
        change = np.concatenate([change[:1], change, change[-1:]])
        squared_slope += np.moveaxis(np.maximum(change[1:], change[:-1]), 0, axis)
    return np.asarray(values**2 <= _NEAR**2 * squared_slope)


def _halved(values: Singles, shape: tuple[int, ...]) -> Singles:
    """Interpolates onto a lattice of half the spacing, which has this shape."""
    for axis in (2, 1, 0):
        checkpoint()
        finer = np.empty((*values.shape[:axis], *shape[axis:]), dtype=np.float32)
        old, new = np.moveaxis(values, axis, 0), np.moveaxis(finer, axis, 0)
        new[::2] = old[: (len(new) + 1) // 2]
        new[1::2] = (old[:-1] + old[1:]) / 2
        values = finer
    return values


def _crossed(values: Singles, wanted: Flags) -> Ints:
    return np.flatnonzero(wanted & at_any_corner(values >= 0) & at_any_corner(values <= 0))


def _cells_round(grid: Grid, steps: Ints) -> Ints:
    """The cells that have a corner at any of these nodes."""
    cells = (steps[:, None] - CORNERS).reshape(-1, 3)
    return ints(np.unique(np.ravel_multi_index(tuple(cells.T), grid.count, mode="clip")))


def _zero_of(values: Singles, grid: Grid, wanted: Flags) -> Zero:
    """Keeps the values beside the zero, and moves the zero off any node that it touches.

    Such a node takes the sign of the node after it, or before it on the grid's last faces. So a
    field and its negative keep one zero, and a zero along the grid's box leaves no sliver there.
    """
    is_corner = np.zeros(values.size, dtype=bool)
    is_corner[corner_nodes(grid, _crossed(values, wanted))] = True
    nodes = np.flatnonzero(is_corner)
    steps = np.column_stack(np.unravel_index(nodes, values.shape))
    at_nodes = floats(values.ravel()[nodes])
    slopes = np.zeros(len(nodes))
    for step in np.vstack([np.eye(3, dtype=int), -np.eye(3, dtype=int)]):
        beside = np.ravel_multi_index(tuple((steps + step).T), values.shape, mode="clip")
        slopes = np.maximum(slopes, np.abs(values.ravel()[beside] - at_nodes))
    slopes[slopes == 0] = slopes.max(initial=0) or 1.0
    touched = at_nodes == 0
    inward = steps[touched] + np.where(steps[touched] < grid.count, 1, -1)
    positive = values > 0
    positive.ravel()[nodes[touched]] = values[tuple(inward.T)] > 0
    sizes = np.maximum(np.abs(at_nodes), _CLEARANCE * slopes)
    cells = np.flatnonzero(wanted & at_any_corner(positive) & at_any_corner(~positive))
    signed = np.where(positive.ravel()[nodes], sizes, -sizes)
    return Zero(cells, nodes, signed, slopes, np.packbits(positive))
