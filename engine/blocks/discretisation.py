"""Discretisation: the points that stand for a block."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..core.arrays import Floats, Ints, distinct_rows, floats
from ..core.errors import InputError
from .grid import Blocks, to_world

Nodes = tuple[int, int, int]
"""How many points stand for a block along its X, Y and Z."""
MOST_NODES = 4096


def check_nodes(nodes: Nodes) -> Nodes:
    """The counts as whole numbers. Too few or too many are refused."""
    nx, ny, nz = nodes
    if any(count < 1 or count != int(count) for count in nodes) or math.prod(nodes) > MOST_NODES:
        raise InputError(
            "A block needs at least 1 node each way and at most {limit:,} in all, not {nodes}.",
            limit=MOST_NODES,
            nodes=f"{nx} x {ny} x {nz}",
        )
    return int(nx), int(ny), int(nz)


def node_offsets(nodes: Nodes, size: Floats, azimuth: float) -> Floats:
    """The offsets from a block's centre to its nodes, as east, north and up: shape (3, n)."""
    cells = np.indices(nodes).reshape(3, -1).T
    return floats(to_world(((cells + 0.5) / nodes - 0.5) * size, np.array(azimuth)).T)


def node_lags(nodes: Nodes, size: Floats, azimuth: float) -> tuple[Floats, Floats]:
    """The distinct lags between a block's nodes, shape (3, n), and their shares of all pairs."""
    count = np.array(nodes)
    steps = np.indices(tuple(2 * count - 1)).reshape(3, -1).T - (count - 1)
    share = np.prod((count - np.abs(steps)) / count**2, axis=1)
    return floats(to_world(steps / count * size, np.array(azimuth)).T), share


def by_shape(blocks: Blocks, rows: Ints) -> Iterator[tuple[Ints, Floats, float]]:
    """Splits rows into groups that share their nodes: each group's rows, size and azimuth."""
    shapes = np.column_stack([blocks.size[rows], blocks.azimuths[rows]])
    if (shapes == shapes[:1]).all():
        groups = [np.arange(len(rows))] if len(rows) else []
    else:
        shape = distinct_rows(shapes)[1]
        groups = np.split(np.argsort(shape, kind="stable"), np.cumsum(np.bincount(shape))[:-1])
    for group in groups:
        yield rows[group], shapes[group[0], :3], float(shapes[group[0], 3])
