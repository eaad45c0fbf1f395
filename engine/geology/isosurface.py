"""The closed surface round the blocks whose value is at or above a level."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations, product

import numpy as np
from scipy import ndimage

from ..blocks.grid import Blocks
from ..blocks.lattice import Lattice
from ..core.arrays import Flags, Floats, Ints, ints
from ..core.errors import InputError
from ..core.tile_runner import abandonable, checkpoint
from ..meshes.mesh import Mesh, vector_areas

_MOST_CELLS = 30_000_000
_MOST_TRIANGLES = 6_000_000
_BATCH = 2**15  # crossed cells that are made into triangles at once
_HALVINGS = 8  # of the range from 0 to 1, which find a level to 0.002
_TETRAHEDRA = [
    np.cumsum([(0, 0, 0), *np.eye(3, dtype=int)[list(p)]], axis=0) for p in permutations(range(3))
]
"""The six that fill a cell, each as four corners on a path along the cell's three axes."""
_LINKED = np.array([min(d) >= 0 or max(d) <= 0 for d in product((-1, 0, 1), repeat=3)]).reshape(
    3, 3, 3
)
"""The cells that the tetrahedra's edges join."""
_TRIANGLES = (
    (1, [(0, 1), (0, 2), (0, 3)]),
    (2, [(0, 2), (0, 3), (1, 3)]),
    (2, [(0, 2), (1, 3), (1, 2)]),
    (3, [(0, 3), (1, 3), (2, 3)]),
)
"""How many of a tetrahedron's corners are inside, and the edges that a triangle then cuts.

The corners that are inside are numbered first.
"""


class _EmptyShellError(InputError):
    """Nothing is left within the shell."""


class _WideShellError(InputError):
    """The shell spans too many cells."""


@abandonable
def shell_mesh(blocks: Blocks, values: Floats, level: float, fewest: int = 1) -> tuple[Mesh, Flags]:
    """Draws the surface by marching tetrahedra, and says which blocks' centres it holds.

    Bodies and cavities of fewer than `fewest` blocks are left out. Where a neighbour has no value,
    the surface passes half way to it.
    """
    batches, held = _shell(*Lattice.of(blocks), values, level, fewest)
    return Mesh.from_triangles(_all_corners(batches)).welded(), held


def _all_corners(batches: Iterator[Floats]) -> Floats:
    """Joins the batches of triangles, and stops as soon as there are too many."""
    corners = []
    count = 0
    for batch in batches:
        corners.append(batch)
        count += len(batch)
        if count > _MOST_TRIANGLES:
            raise InputError(
                "The shell would have over {limit:,} triangles. Use larger blocks.",
                limit=_MOST_TRIANGLES,
            )
    return np.concatenate(corners)


def _shell(
    lattice: Lattice, cell_of_block: Ints, values: Floats, level: float, fewest: int
) -> tuple[Iterator[Floats], Flags]:
    """The triangles' corners, a batch at a time, and which blocks are within them."""
    high = values >= level
    if not high.any():
        raise _EmptyShellError("No block reaches {level:g}, so there is no shell.", level=level)
    cells = lattice.cells[cell_of_block]
    low = cells[high].min(axis=0) - 1
    shape = cells[high].max(axis=0) + 2 - low
    cells = cells - low
    if shape.prod() > _MOST_CELLS:
        raise _WideShellError(
            "The shell spans over {limit:,} cells. Use larger blocks.", limit=_MOST_CELLS
        )
    near = ((cells >= 0) & (cells < shape)).all(axis=1)
    excess = np.full(shape, np.nan, np.float32)
    excess[tuple(cells[near].T)] = values[near] - level
    inside = np.zeros(shape, dtype=bool)
    inside[tuple(cells[high].T)] = True
    for side in (True, False):  # small bodies go, and then small cavities
        body = ndimage.label(inside == side, _LINKED)[0]
        small = (np.bincount(body.ravel()) < fewest)[body] & (body > 0) & (body != body[0, 0, 0])
        inside[small] = not side
        excess[small] = np.nan
    if not inside.any():
        raise _EmptyShellError("No body has {count:,} blocks, so there is no shell.", count=fewest)
    held = np.zeros(len(cell_of_block), dtype=bool)
    held[near] = inside[tuple(cells[near].T)]
    batches = _triangles(inside, excess)
    return (lattice.origin + lattice.offsets(corners + low) for corners in batches), held


@abandonable
def level_for(blocks: Blocks, probability: Floats, volume: float, fewest: int = 1) -> float:
    """Finds by bisection the probability, to 0.002, whose shell has this volume."""
    lattice, cell_of_block = Lattice.of(blocks)
    low, high = 0.0, 1.0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        try:
            batches, _ = _shell(lattice, cell_of_block, probability, middle, fewest)
            enclosed = sum(_pyramids(corners - lattice.origin) for corners in batches)
        except _EmptyShellError:
            enclosed = 0
        except _WideShellError:  # a higher level may fit
            enclosed = np.inf
        low, high = (middle, high) if enclosed > volume else (low, middle)
    return round((low + high) / 2, 3)


def _pyramids(corners: Floats) -> float:
    """The signed volume between some triangles and the origin."""
    return float((corners[:, 0] * vector_areas(corners)).sum() / 3)


def _triangles(inside: Flags, excess: np.ndarray) -> Iterator[Floats]:
    """Yields the surface's triangles a batch at a time, in cells and facing outward.

    `excess` is each cell's value less the level.
    """
    windows = np.lib.stride_tricks.sliding_window_view(inside, (2, 2, 2))
    crossed = ints(np.argwhere(windows.any(axis=(3, 4, 5)) & ~windows.all(axis=(3, 4, 5))))

    def cut(within: Ints, beyond: Ints) -> Floats:
        """Where edges meet the surface. It is kept off their ends, so that no face is flat."""
        a, b = (excess[tuple(end.T)].astype(float) for end in (within, beyond))
        share = np.nan_to_num(a / np.where(a > b, a - b, np.nan), nan=0.5).clip(0.05, 0.95)
        return np.asarray(within + share[:, None] * (beyond - within))

    for first, steps in product(range(0, len(crossed), _BATCH), _TETRAHEDRA):
        checkpoint()
        vertex = crossed[first : first + _BATCH, None] + steps
        held = inside[tuple(np.moveaxis(vertex, 2, 0))]
        vertex = np.take_along_axis(vertex, np.argsort(~held, axis=1, kind="stable")[:, :, None], 1)
        for count, edges in _TRIANGLES:
            tetrahedra = vertex[held.sum(axis=1) == count]
            corners = np.stack([cut(tetrahedra[:, a], tetrahedra[:, b]) for a, b in edges], axis=1)
            a, b = edges[0]
            inward = (vector_areas(corners) * (tetrahedra[:, b] - tetrahedra[:, a])).sum(axis=1) < 0
            yield np.where(inward[:, None, None], corners[:, ::-1], corners)
