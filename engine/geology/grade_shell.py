"""The closed surface round the blocks whose value is at or above a level."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations, product

import numpy as np
from scipy import ndimage

from ..blocks.grid import Blocks
from ..blocks.jobs import run
from ..blocks.lattice import Lattice
from ..core.arrays import Flags, Floats, Ints, ints
from ..core.errors import InputError
from ..core.messages import Log
from ..core.tile_runner import abandonable, checkpoint
from ..estimation.kriging import Kriging
from ..estimation.nearest_neighbour import NearestNeighbour
from ..meshes.mesh import Mesh, vector_areas
from ..search.rules import UNLIMITED, Pass, Search

_MOST_CELLS = 30_000_000
_MOST_TRIANGLES = 6_000_000
_BATCH = 2**15  # crossed cells that are made into triangles at once
_TETRAHEDRA = [
    np.cumsum([(0, 0, 0), *np.eye(3, dtype=int)[list(p)]], axis=0) for p in permutations(range(3))
]
_LINKED = np.array([min(d) >= 0 or max(d) <= 0 for d in product((-1, 0, 1), repeat=3)]).reshape(
    3, 3, 3
)
"""The cells that the tetrahedra's edges join."""


class _EmptyShellError(InputError):
    """Nothing is left within the shell."""


class _WideShellError(InputError):
    """The shell spans too many cells."""


@abandonable
def shell_mesh(blocks: Blocks, values: Floats, level: float, fewest: int = 1) -> tuple[Mesh, Flags]:
    """By marching tetrahedra between the blocks' centres; and which centres it holds.

    Bodies and cavities of under `fewest` blocks are left out. Where a neighbour has no value, the
    surface passes half way to it.
    """
    batches, held = _shell(*Lattice.of(blocks), values, level, fewest)
    return Mesh.from_triangles(_all_corners(batches)).welded(), held


def _all_corners(batches: Iterator[Floats]) -> Floats:
    corners, count = [], 0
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
    lattice: Lattice, at: Ints, values: Floats, level: float, fewest: int
) -> tuple[Iterator[Floats], Flags]:
    """The triangles' corners, a batch at a time, and which blocks are within them."""
    high = values >= level
    if not high.any():
        raise _EmptyShellError("No block reaches {level:g}, so there is no shell.", level=level)
    cells = lattice.cells[at]
    low = cells[high].min(axis=0) - 1
    shape, cells = cells[high].max(axis=0) + 2 - low, cells - low
    if shape.prod() > _MOST_CELLS:
        raise _WideShellError(
            "The shell spans over {limit:,} cells. Use larger blocks.", limit=_MOST_CELLS
        )
    near, field = ((cells >= 0) & (cells < shape)).all(axis=1), np.full(shape, np.nan, np.float32)
    field[tuple(cells[near].T)], inside = values[near] - level, np.zeros(shape, dtype=bool)
    inside[tuple(cells[high].T)] = True
    for side in (True, False):
        body = ndimage.label(inside == side, _LINKED)[0]
        small = (np.bincount(body.ravel()) < fewest)[body] & (body > 0) & (body != body[0, 0, 0])
        inside[small], field[small] = not side, np.nan
    if not inside.any():
        raise _EmptyShellError("No body has {count:,} blocks, so there is no shell.", count=fewest)
    held = np.zeros(len(at), dtype=bool)
    held[near] = inside[tuple(cells[near].T)]
    batches = _triangles(inside, field)
    return (lattice.origin + lattice.offsets(corners + low) for corners in batches), held


@abandonable
def level_for(blocks: Blocks, chances: Floats, volume: float, fewest: int = 1) -> float:
    """The probability, to 0.002, whose shell has this volume."""
    low, high, lattice = 0.0, 1.0, Lattice.of(blocks)
    for _ in range(8):
        middle = (low + high) / 2
        try:
            batches, _ = _shell(*lattice, chances, middle, fewest)
            held = sum(_pyramids(corners - lattice[0].origin) for corners in batches)
        except _EmptyShellError:
            held = 0
        except _WideShellError:  # a higher level may fit
            held = np.inf
        low, high = (middle, high) if held > volume else (low, middle)
    return round((low + high) / 2, 3)


def _pyramids(corners: Floats) -> float:
    """The signed volume between some triangles and the origin."""
    return float((corners[:, 0] * vector_areas(corners)).sum() / 3)


def nearest_volume(kriging: Kriging, blocks: Blocks, volume: Floats, threads: int = 0) -> float:
    """Of the blocks whose nearest indicator, in the kriging's own search, is 1."""
    shape, (name,) = kriging.groups[0][0].neighbourhood.ellipsoid, kriging.variables
    passes = (Pass(UNLIMITED),) if kriging.search.is_automatic else kriging.search.passes
    search = Search(*shape.radii, *shape.angles, kriging.search.box, passes)
    nearest = NearestNeighbour(kriging.samples, search, log=Log.silent())
    return float(volume @ np.nan_to_num(run(nearest, blocks, threads)[f"{name}_nn"]))


def _triangles(inside: Flags, field: np.ndarray) -> Iterator[Floats]:
    """In cells and facing outward, a batch at a time."""
    windows = np.lib.stride_tricks.sliding_window_view(inside, (2, 2, 2))
    crossed = ints(np.argwhere(windows.any(axis=(3, 4, 5)) & ~windows.all(axis=(3, 4, 5))))

    def cut(within: Ints, beyond: Ints) -> Floats:
        a, b = (field[tuple(end.T)].astype(float) for end in (within, beyond))
        share = np.nan_to_num(a / np.where(a > b, a - b, np.nan), nan=0.5).clip(0.05, 0.95)
        return np.asarray(within + share[:, None] * (beyond - within))

    for first, steps in product(range(0, len(crossed), _BATCH), _TETRAHEDRA):
        checkpoint()
        vertex = crossed[first : first + _BATCH, None] + steps
        held = inside[tuple(np.moveaxis(vertex, 2, 0))]
        vertex = np.take_along_axis(vertex, np.argsort(~held, axis=1, kind="stable")[:, :, None], 1)
        for count, edges in (
            (1, [(0, 1), (0, 2), (0, 3)]),
            (2, [(0, 2), (0, 3), (1, 3)]),
            (2, [(0, 2), (1, 3), (1, 2)]),
            (3, [(0, 3), (1, 3), (2, 3)]),
        ):
            own = vertex[held.sum(axis=1) == count]
            corners = np.stack([cut(own[:, a], own[:, b]) for a, b in edges], axis=1)
            a, b = edges[0]
            inward = (vector_areas(corners) * (own[:, b] - own[:, a])).sum(axis=1) < 0
            yield np.where(inward[:, None, None], corners[:, ::-1], corners)
