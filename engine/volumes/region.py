"""The share of each block that is below, above, inside and outside some boundaries."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..blocks.grid import Blocks
from ..core.arrays import Columns, Floats, ints
from ..core.errors import InputError
from .approximate_methods import VolumeMethod
from .boundary import Boundary
from .boundary_index import BoundaryIndex
from .domains import Domains
from .sides import Side
from .solids_and_surfaces import Solid, Surface


class Region:
    """The space that is `below` and `above` surfaces, and `inside` and `outside` solids.

    As a job, it gives each block's `fraction` in the region, from 0 to 1. That is exact, unless
    another `method` is given: the triangles are clipped to the block, and the volume under each
    piece has a closed form. A block that several boundaries cross is cut into convex cells, after
    Powell and Abel (2015).

    Each boundary is optional. `within` is a second solid to be inside, such as the `Prism` of a
    lease. Where a surface does not cover a block, that part is left out, or counted in if
    `beyond_below` or `beyond_above` is true. With `domains`, only the part of a block that is in
    its own domain counts.

    It also gives, always exactly:

    - `inside`, `outside` and `within`: the share in each of those solids alone
    - `below_cover` and `above_cover`: the share of the block's plan that each surface covers
    - `share`: the share in the block's own domain alone
    - `exact`, and `compared_0`, `compared_1`...: the fraction by each method in `compare`
    """

    def __init__(
        self,
        *,
        below: Surface | None = None,
        above: Surface | None = None,
        inside: Solid | None = None,
        outside: Solid | None = None,
        within: Solid | None = None,
        beyond_below: bool = False,
        beyond_above: bool = False,
        domains: Domains | None = None,
        method: VolumeMethod = None,
        compare: Sequence[VolumeMethod] = (),
    ) -> None:
        offered: list[tuple[str, Boundary | None, type, Side]] = [
            ("inside", inside, Solid, Side.INSIDE),
            ("outside", outside, Solid, Side.OUTSIDE),
            ("within", within, Solid, Side.INSIDE),
            ("below_cover", below, Surface, Side.BELOW_OR_BEYOND if beyond_below else Side.BELOW),
            ("above_cover", above, Surface, Side.ABOVE_OR_BEYOND if beyond_above else Side.ABOVE),
        ]
        limits: dict[str, Boundary] = {}
        self._sides: list[Side] = []
        for name, limit, kind, side in offered:
            if limit is None:
                continue
            if not isinstance(limit, kind):
                raise InputError("Below and above take a Surface, and the others take a Solid.")
            limits[name] = limit
            self._sides.append(side)
        boundaries = [*limits.values(), *(domains.boundaries if domains else [])]
        self._index = BoundaryIndex(boundaries) if boundaries else None
        self._domains = domains
        self._alone = {name: [Side.IGNORED] * len(boundaries) for name in limits}
        """For each limit, the sides of the space that it alone holds or covers."""
        for k, (name, limit) in enumerate(limits.items()):
            self._alone[name][k] = Side.INSIDE if limit.closed else Side.COVERED
        self._methods: dict[str, VolumeMethod] = {"fraction": method, "exact": None}
        self._methods.update({f"compared_{k}": other for k, other in enumerate(compare)})

    def __call__(self, blocks: Blocks) -> Columns:
        if self._index is None:
            return {name: np.ones(len(blocks)) for name in self._methods}
        if self._domains is not None:
            return self._by_domain(self._index, self._domains, blocks)
        exact, *alone = self._index.exact(blocks, [self._sides, *self._alone.values()])
        fractions = self._fractions(self._index, blocks, self._sides, exact)
        return {**fractions, **dict(zip(self._alone, alone, strict=True))}

    def _fractions(
        self, index: BoundaryIndex, blocks: Blocks, sides: ArrayLike, exact: Floats
    ) -> Columns:
        return {
            name: index.approximate(blocks, sides, method, exact)
            for name, method in self._methods.items()
        }

    def _by_domain(self, index: BoundaryIndex, domains: Domains, blocks: Blocks) -> Columns:
        """The results for blocks of which only the part in their own domain counts."""
        results: Columns = {name: np.zeros(len(blocks)) for name in (*self._methods, "share")}
        code = domains.find(blocks)
        for domain, domain_sides in domains.parts():
            rows = np.flatnonzero(code == domain)
            if not len(rows):
                continue
            limited = np.append(ints(self._sides), domain_sides)
            unlimited = np.append(ints([Side.IGNORED] * len(self._sides)), domain_sides)
            exact, share = index.exact(blocks[rows], [limited, unlimited])
            results["share"][rows] += share
            for name, fraction in self._fractions(index, blocks[rows], limited, exact).items():
                results[name][rows] += fraction
        if self._alone:
            alone = index.exact(blocks, self._alone.values())
            results.update(zip(self._alone, alone, strict=True))
        return results
