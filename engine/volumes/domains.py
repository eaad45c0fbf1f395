"""Named solids and surfaces that share out all of space, in order of priority."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..blocks.grid import Blocks
from ..core.arrays import Columns, Floats, Ints, Labels, ints, labels, points
from ..core.errors import InputError
from ..core.messages import extent
from ..core.names import Names
from ..meshes.topology import Edges
from ..meshes.triangle_index import Triangles, index_triangles
from .boundary import Boundary
from .boundary_index import BoundaryIndex
from .exact_shares import Spaces
from .sides import Side

_SLIVER = 1e-9
_TALL = 1e5
_BATCH_SHARES = 2**19  # measured at once, so that they stay in the cache


class Domains:
    """Space belongs to the first of the `named` boundaries that holds it, or else to `rest`.

    A solid holds its inside. A surface holds what is above it, or with `below` what is below it.
    Several boundaries may have one name.
    """

    def __init__(
        self, named: Sequence[tuple[str, Boundary]], rest: str = "outside", *, below: bool = False
    ) -> None:
        given = labels([*(name for name, _ in named), rest])
        found = Names(given).find(given)
        if not named or (found < 0).any():
            raise InputError(
                "Domains need at least one solid or surface, and a name for each and for the rest."
            )
        first = np.sort(np.unique(found, return_index=True)[1])
        self.names: Labels = labels(name.strip() for name in given[first])
        """In order of priority."""
        place = {known: code for code, known in enumerate(found[first].tolist())}
        self._code = ints([place[known] for known in found.tolist()])
        self.rest = str(self.names[self._code[-1]])
        self.boundaries = [boundary for _, boundary in named]
        held = Side.BELOW if below else Side.ABOVE
        self._sides = [Side.INSIDE if b.closed else held for b in self.boundaries]
        self._limits = BoundaryIndex(self.boundaries)

    @property
    def extent(self) -> str:
        low, high = zip(*(boundary.mesh.bounds for boundary in self.boundaries), strict=True)
        return extent(np.min(low, axis=0), np.max(high, axis=0))

    @cached_property
    def walls(self) -> Triangles:
        """Every triangle across which the domain may change. A surface's rim is a wall too."""
        corners = [boundary.mesh.corners for boundary in self.boundaries]
        for mesh in (b.mesh for b in self.boundaries if not b.closed):
            edges = Edges(mesh.faces)
            p, q = (mesh.vertices[end[edges.open]] for end in (edges.start, edges.end))
            up = np.array([0, 0, _TALL])
            corners += [
                np.stack(face, axis=1)
                for face in ((p - up, q - up, q + up), (p - up, q + up, p + up))
            ]
        every = np.concatenate(corners)
        return index_triangles(every, np.zeros(len(every), dtype=np.int64))

    def parts(self) -> Iterator[tuple[int, Ints]]:
        """For each boundary and then the rest: its domain, and the sides that bound its space."""
        held, opposite = ints(self._sides), ints([side.opposite for side in self._sides])
        for k, code in enumerate(self._code.tolist()):
            sides = np.full(len(held), Side.IGNORED.value)
            sides[:k] = opposite[:k]
            sides[k : k + 1] = held[k : k + 1]
            yield code, sides

    @cached_property
    def _spaces(self) -> Spaces:
        return self._limits.spaces(sides for _, sides in self.parts())

    def codes_at(self, xyz: ArrayLike) -> Ints:
        """Each point's place in `names`."""
        return np.asarray(self._code[self._limits.first_holding(points(xyz), self._sides)])

    def at(self, xyz: ArrayLike) -> Labels:
        return self.names[self.codes_at(xyz)]

    def find(self, blocks: Blocks) -> Ints:
        """The place in `names` of each block's own domain, or -1."""
        if blocks.domain is None:
            raise InputError("The blocks have no domains.")
        known = Names(self.names)
        order = np.argsort(known.find(self.names))
        return np.append(order, -1)[known.find(blocks.domain, whole_table=False)]

    def shares(self, blocks: Blocks) -> Floats:
        """A row for each name: the exact share of each block that is in it."""
        shares = np.zeros((len(blocks), len(self.names)))
        batch = 1 + _BATCH_SHARES // len(self._code)
        for first in range(0, len(blocks), batch):
            parts = self._limits.shares(blocks[first : first + batch], self._spaces)
            block, part = np.nonzero(parts)
            at = first + block, self._code[part]
            np.add.at(shares, at, parts[block, part])
            total = shares[at]
            shares[at] = np.where(total < _SLIVER, 0.0, np.where(total > 1 - _SLIVER, 1.0, total))
        return shares.T

    def __call__(self, blocks: Blocks) -> Columns:
        """As a job: each block's main `domain`, its `majority` share, and all its `shares`."""
        shares = self.shares(blocks).T
        majority = shares.max(axis=1, initial=0)
        main = (shares > majority[:, None] - _SLIVER).argmax(axis=1)  # priority settles a tie
        return {"domain": self.names[main], "majority": majority, "shares": shares}
