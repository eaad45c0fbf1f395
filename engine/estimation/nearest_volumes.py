"""Declustering by the volume of the blocks that is nearest to each sample."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..blocks.discretisation import Nodes, by_shape, check_nodes, node_offsets
from ..blocks.grid import Blocks
from ..core.arrays import Columns, Floats, floats
from ..core.exact_sums import ExactSums
from ..core.messages import Log
from ..covariance.evaluation import SAME_PLACE
from ..geometry.linked_groups import places
from ..samples.samples import Samples
from ..search.rules import Search
from .nearest_neighbour import NearestNeighbour


class NearestVolumes:
    """A job that finds the sample nearest to each node of a block. `add` gathers their volumes."""

    def __init__(
        self,
        samples: Samples,
        name: str,
        search: Search | None = None,
        nodes: Nodes = (2, 2, 4),
        log: Log | None = None,
    ) -> None:
        self._samples, self._nodes, self._volumes = samples, check_nodes(nodes), ExactSums()
        self._place, self._count = np.full(len(samples), -1), 0
        for rows in samples.by_domain(name).values():
            first, at = places(samples.xyz[rows], SAME_PLACE)
            self._place[rows], self._count = self._count + at, self._count + len(first)
        numbered = replace(samples, values={name: np.where(self._place < 0, np.nan, self._place)})
        self._nearest, self._name = NearestNeighbour(numbered, search, log=log), f"{name}_nn"

    def __call__(self, blocks: Blocks) -> Columns:
        """`nearest` has a row for each block, with each node's place or -1."""
        nearest = np.empty((len(blocks), int(np.prod(self._nodes))), dtype=np.int64)
        for rows, size, azimuth in by_shape(blocks, np.arange(len(blocks))):
            some = blocks[rows]
            for node, offset in enumerate(node_offsets(self._nodes, size, azimuth).T):
                found = self._nearest(replace(some, centre=some.centre + offset))[self._name]
                nearest[rows, node] = np.rint(np.nan_to_num(found, nan=-1))
        return {"nearest": nearest}

    def add(self, found: Columns, volume: Floats) -> None:
        nodes = found["nearest"].shape[1]
        self._volumes.add(
            np.repeat(volume / nodes, nodes), range(-1, self._count), found["nearest"].ravel() + 1
        )

    @property
    def out_of_reach(self) -> float:
        """The share of the volume that has no sample."""
        return self._volumes.over([-1]) / (self._volumes.total or 1)

    def volumes(self) -> Floats:
        """Each sample's, or NaN if it has no value. Samples at one place share by length."""
        used, volumes = self._place >= 0, np.full(len(self._place), np.nan)
        length = np.ones(len(used)) if self._samples.length is None else self._samples.length
        place, own = (
            self._place[used],
            floats([self._volumes.over([k]) for k in range(self._count)]),
        )
        volumes[used] = own[place] * length[used] / np.bincount(place, length[used])[place]
        return volumes
