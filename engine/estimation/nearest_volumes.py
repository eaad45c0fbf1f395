"""Declustering by the volume of the blocks that is nearest to each sample."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..blocks.discretisation import Nodes, by_shape, check_nodes, node_offsets
from ..blocks.grid import Blocks
from ..core.arrays import Columns, Floats, floats
from ..core.exact_sums import ExactSums
from ..core.messages import Log
from ..core.pieces import piecewise
from ..covariance.evaluation import SAME_PLACE
from ..geometry.linked_groups import group_by_place
from ..samples.samples import Samples
from ..search.rules import Search
from .nearest_neighbour import NearestNeighbour


class NearestVolumes:
    """A job that finds how much of the blocks' volume is nearest to each sample, for declustering.

    It finds the sample nearest to each node of a block. Give each tile's result to `add`, and then
    read `volumes`, which are in the unit of the volumes that were added.
    """

    def __init__(
        self,
        samples: Samples,
        name: str,
        search: Search | None = None,
        nodes: Nodes = (2, 2, 4),
        log: Log | None = None,
    ) -> None:
        self._samples = samples
        self._nodes = check_nodes(nodes)
        self._volumes = ExactSums()
        self._place = np.full(len(samples), -1)  # samples at one place share a number
        self._count = 0
        for rows in samples.by_domain(name).values():
            first, at = group_by_place(samples.xyz[rows], SAME_PLACE)
            self._place[rows] = self._count + at
            self._count += len(first)
        numbered = replace(samples, values={name: np.where(self._place < 0, np.nan, self._place)})
        self._nearest = NearestNeighbour(numbered, search, log=log)
        self._name = f"{name}_nn"

    def __call__(self, blocks: Blocks) -> Columns:
        """Returns `nearest`, a row for each block with the place nearest to each node, or -1."""
        nearest = np.empty((len(blocks), int(np.prod(self._nodes))), dtype=np.int64)
        for rows, size, azimuth in by_shape(blocks, np.arange(len(blocks))):
            alike = blocks[rows]
            for node, offset in enumerate(node_offsets(self._nodes, size, azimuth).T):
                place = self._nearest(replace(alike, centre=alike.centre + offset))[self._name]
                nearest[rows, node] = np.rint(np.nan_to_num(place, nan=-1))
        return {"nearest": nearest}

    def add(self, result: Columns, volume: Floats) -> None:
        """Shares each block's volume among the samples that its nodes are nearest to."""
        nodes = result["nearest"].shape[1]
        of_nodes = np.repeat(volume / nodes, nodes)
        self._volumes.add(of_nodes, range(-1, self._count), result["nearest"].ravel() + 1)

    @property
    def out_of_reach(self) -> float:
        """The share of the volume that has no sample."""
        return self._volumes.over([-1]) / (self._volumes.total or 1)

    def volumes(self) -> Floats:
        """Each sample's volume, or NaN if it has no value. Samples at one place share by length."""
        used = self._place >= 0
        place = self._place[used]
        length = np.ones(len(place)) if self._samples.length is None else self._samples.length[used]
        by_place = piecewise(self._volumes_at, self._count)
        volumes = np.full(len(used), np.nan)
        volumes[used] = by_place[place] * length / np.bincount(place, length)[place]
        return volumes

    def _volumes_at(self, places: slice) -> Floats:
        return floats([self._volumes.over([place]) for place in range(self._count)[places]])
