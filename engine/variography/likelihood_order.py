"""The order in which a likelihood takes the samples, and the neighbours that each is given."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..core.arrays import Floats, floats, group_means, ints
from ..covariance.evaluation import SAME_PLACE
from ..geometry.ellipsoid import Ellipsoid
from ..geometry.linked_groups import group_by_place
from ..samples.samples import Samples, hole_codes
from ..search.neighbours import Neighbourhood, NeighbourLists, join_batches
from ..search.rules import Pass
from .likelihood import Terms

_NEIGHBOURS = 20
_PER_HOLE = 4
"""So that a sample is set against several other holes, and not just against its own."""
_VERY_MANY = 50_000
"""Of so many samples, an even spread would take only the shortest lags and miss the middling."""


class Chain:
    """The samples' distinct places, in a random order that follows from their coordinates.

    Places further apart than `longest_lag` are never set against each other.
    """

    def __init__(self, samples: Samples, longest_lag: float | None = None) -> None:
        first, self._place = group_by_place(samples.xyz, SAME_PLACE)
        self._order = np.random.default_rng(0).permutation(len(first))
        self.xyz = floats((samples.xyz[first] - samples.xyz[first[0]])[self._order])
        self.hole = hole_codes(samples, self._place)[self._order]
        self._longest_lag = longest_lag
        per_hole = max(_PER_HOLE, _NEIGHBOURS // (int(self.hole.max()) + 1))
        self._rule = Pass(1e9, 1, _NEIGHBOURS, max_per_hole=per_hole)

    def __len__(self) -> int:
        return len(self.xyz)

    def arranged(self, columns: Sequence[Floats]) -> Floats:
        """A row for each column of values, averaged by place and put in the chain's order."""
        ones = np.ones(len(self._place))
        return floats([group_means(values, ones, self._place)[self._order] for values in columns])

    def terms(self, shape: Ellipsoid, most: int) -> Terms:
        """At most this many samples, each with its nearest earlier ones in this anisotropy.

        If there are more, half are the first in the order, which lie far apart, and half are spread
        over the rest. They are the same samples whatever the anisotropy.
        """
        if len(self) <= most:
            targets = np.arange(1, len(self))
        else:
            spread = np.geomspace if len(self) > _VERY_MANY else np.linspace
            later = spread(most // 2, len(self) - 1, most // 2).round()
            targets = ints(np.append(np.arange(1, most // 2), later))
        batches = []
        start = 0
        while start < len(self):  # an index holds at most four times the places that it may give
            end = max(4 * start, 256)
            batch = targets[(targets >= start) & (targets < end)]
            holes = np.unique(self.hole[:end], return_inverse=True)[1]
            index = Neighbourhood(self.xyz[:end], holes, shape, [self._rule], False)
            batches += [
                neighbours for _, neighbours in index.batches(self.xyz[batch], before=batch)
            ]
            start = end
        return self._within_lag(Terms(self.xyz, ints(targets), join_batches(batches)))

    def between_holes(self, shape: Ellipsoid, most: int) -> Terms:
        """The first samples, each with its nearest from all the other holes."""
        targets = np.arange(min(len(self), most))
        index = Neighbourhood(self.xyz, self.hole, shape, [self._rule], False)
        batches = index.batches(self.xyz[targets], self.hole, self.hole[targets])
        return self._within_lag(
            Terms(self.xyz, targets, join_batches(neighbours for _, neighbours in batches))
        )

    def _within_lag(self, terms: Terms) -> Terms:
        """The terms, without the neighbours that lie beyond the longest lag."""
        if self._longest_lag is None:
            return terms
        start, items = terms.near
        heads = np.repeat(terms.targets, np.diff(start))
        kept = np.linalg.norm(self.xyz[items] - self.xyz[heads], axis=1) <= self._longest_lag
        return terms._replace(
            near=NeighbourLists(ints(np.append(0, kept.cumsum())[start]), items[kept])
        )
