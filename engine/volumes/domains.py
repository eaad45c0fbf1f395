"""Named solids and surfaces that share out all of space, in order of priority."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..blocks.grid import Blocks
from ..core.arrays import Columns, Floats, Ints, Labels, ints, labels, points
from ..core.errors import InputError
from ..core.messages import extent, listing
from ..core.names import Names
from ..meshes.topology import Edges
from ..meshes.triangle_index import Triangles, index_triangles
from .boundary import Boundary
from .boundary_index import BoundaryIndex
from .exact_shares import Spaces
from .sides import Side

_SLIVER = 1e-9  # a smaller share of a block is only rounding
_WALL_REACH = 1e5  # above and below a surface's rim: further than any hole goes
_BATCH_SHARES = 2**19  # measured at once, so that they stay in the cache


class Domains:
    """Named solids and surfaces that divide all of space into domains.

    A place belongs to the first of the `named` boundaries that holds it, or else to `rest`. A solid
    holds its inside. A surface holds what is above it, or with `below` what is below it. Several
    boundaries may have one name. The names in `priority` go first, in that order.

    As a job, it gives each block's main `domain`, the `majority` share of the block that this
    domain fills, and the `shares` of all the domains. Shares are exact, and run from 0 to 1.
    """

    def __init__(
        self,
        named: Sequence[tuple[str, Boundary]],
        rest: str = "outside",
        *,
        below: bool = False,
        priority: Sequence[str] = (),
    ) -> None:
        named = _by_priority(named, priority)
        spellings = labels([*(name for name, _ in named), rest])
        name_ids = Names(spellings).find(spellings)
        if not named or (name_ids < 0).any():
            raise InputError(
                "Domains need at least one solid or surface, and a name for each and for the rest."
            )
        first_uses = np.sort(np.unique(name_ids, return_index=True)[1])
        self.names: Labels = labels(name.strip() for name in spellings[first_uses])
        """The domains, in order of priority. A domain's code is its place here."""
        code_of = {name_id: code for code, name_id in enumerate(name_ids[first_uses].tolist())}
        self._code = ints([code_of[name_id] for name_id in name_ids.tolist()])
        """The domain of each boundary, and then that of the rest."""
        self.rest = str(self.names[self._code[-1]])
        self.boundaries = [boundary for _, boundary in named]
        surface_side = Side.BELOW if below else Side.ABOVE
        self._sides = [Side.INSIDE if part.closed else surface_side for part in self.boundaries]
        self._index = BoundaryIndex(self.boundaries)

    @property
    def extent(self) -> str:
        """The span of all the boundaries, as text for a message."""
        low, high = zip(*(boundary.mesh.bounds for boundary in self.boundaries), strict=True)
        return extent(np.min(low, axis=0), np.max(high, axis=0))

    @cached_property
    def walls(self) -> Triangles:
        """Every triangle across which the domain may change. A surface's rim is a wall too."""
        corners = [boundary.mesh.corners for boundary in self.boundaries]
        up = np.array([0, 0, _WALL_REACH])
        for mesh in (part.mesh for part in self.boundaries if not part.closed):
            edges = Edges(mesh.faces)
            start = mesh.vertices[edges.start[edges.open]]
            end = mesh.vertices[edges.end[edges.open]]
            corners.append(np.stack([start - up, end - up, end + up], axis=1))
            corners.append(np.stack([start - up, end + up, start + up], axis=1))
        return index_triangles(np.concatenate(corners))

    def parts(self) -> Iterator[tuple[int, Ints]]:
        """For each boundary and then the rest: its domain, and the sides that bound its space."""
        held = ints(self._sides)
        opposite = ints([side.opposite for side in self._sides])
        for k, code in enumerate(self._code.tolist()):
            sides = np.full(len(held), Side.IGNORED.value)
            sides[:k] = opposite[:k]
            sides[k : k + 1] = held[k : k + 1]
            yield code, sides

    @cached_property
    def _spaces(self) -> Spaces:
        return self._index.spaces(sides for _, sides in self.parts())

    def codes_at(self, xyz: ArrayLike) -> Ints:
        """Each point's place in `names`."""
        return np.asarray(self._code[self._index.first_holding(points(xyz), self._sides)])

    def at(self, xyz: ArrayLike) -> Labels:
        """The name of the domain that each point is in."""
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
            parts = self._index.shares(blocks[first : first + batch], self._spaces)
            block, part = np.nonzero(parts)
            cells = first + block, self._code[part]
            np.add.at(shares, cells, parts[block, part])
            total = shares[cells]
            shares[cells] = np.where(
                total < _SLIVER, 0.0, np.where(total > 1 - _SLIVER, 1.0, total)
            )
        return shares.T

    def __call__(self, blocks: Blocks) -> Columns:
        """Gives each block's main `domain`, its `majority` share, and all its `shares`."""
        shares = self.shares(blocks).T
        majority = shares.max(axis=1, initial=0)
        main = (shares > majority[:, None] - _SLIVER).argmax(axis=1)  # priority settles a tie
        return {"domain": self.names[main], "majority": majority, "shares": shares}


def _by_priority(
    named: Sequence[tuple[str, Boundary]], priority: Sequence[str]
) -> list[tuple[str, Boundary]]:
    """The boundaries whose names are in `priority`, in that order, and then the others."""
    known = Names(name for name, _ in named)
    order = known.find(labels(priority)).tolist()
    if -1 in order:
        raise InputError(
            "The priority names '{name}', and the domains are: {known}.",
            name=priority[order.index(-1)],
            known=listing(known.names, 30),
        )
    name_ids = known.find(labels(name for name, _ in named)).tolist()
    ranks = [order.index(name_id) if name_id in order else len(order) for name_id in name_ids]
    return [named[k] for k in np.argsort(ranks, kind="stable")]
