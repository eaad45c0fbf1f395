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
    """A job that gives each block's `fraction` in the region, exactly or by another `method`.

    `within` is a second solid to be inside, such as the `Prism` of a lease. Where a surface does
    not cover a block, that part is left out, or counted in if `beyond_below` or `beyond_above` is
    true. With `domains`, only the part of a block that is in its own domain counts.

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
        given: list[tuple[str, Boundary | None, type, Side]] = [
            ("inside", inside, Solid, Side.INSIDE),
            ("outside", outside, Solid, Side.OUTSIDE),
            ("within", within, Solid, Side.INSIDE),
            ("below_cover", below, Surface, Side.BELOW_OR_BEYOND if beyond_below else Side.BELOW),
            ("above_cover", above, Surface, Side.ABOVE_OR_BEYOND if beyond_above else Side.ABOVE),
        ]
        if not all(part is None or isinstance(part, kind) for _, part, kind, _ in given):
            raise InputError("Below and above take a Surface, and the others take a Solid.")
        parts = [(name, part, side) for name, part, _, side in given if part is not None]
        boundaries = [part for _, part, _ in parts] + (domains.boundaries if domains else [])
        self._limits = BoundaryIndex(boundaries) if boundaries else None
        self._domains, self._sides = domains, [side for _, _, side in parts]
        self._alone = {
            name: [
                Side.IGNORED
                if k != own
                else Side.INSIDE
                if isinstance(part, Solid)
                else Side.COVERED
                for k in range(len(boundaries))
            ]
            for own, (name, part, _) in enumerate(parts)
        }
        self._methods: dict[str, VolumeMethod] = {"fraction": method, "exact": None}
        self._methods.update({f"compared_{k}": other for k, other in enumerate(compare)})

    def __call__(self, blocks: Blocks) -> Columns:
        if self._limits is None:
            return {name: np.ones(len(blocks)) for name in self._methods}
        if self._domains is not None:
            return self._by_domain(self._limits, self._domains, blocks)
        exact, *alone = self._limits.exact(blocks, [self._sides, *self._alone.values()])
        found = self._fractions(self._limits, blocks, self._sides, exact)
        return {**found, **dict(zip(self._alone, alone, strict=True))}

    def _fractions(
        self, limits: BoundaryIndex, blocks: Blocks, sides: ArrayLike, exact: Floats
    ) -> Columns:
        return {
            name: limits.approximate(blocks, sides, how, exact)
            for name, how in self._methods.items()
        }

    def _by_domain(self, limits: BoundaryIndex, domains: Domains, blocks: Blocks) -> Columns:
        found: Columns = {name: np.zeros(len(blocks)) for name in (*self._methods, "share")}
        code, ignored = domains.find(blocks), [Side.IGNORED] * len(self._sides)
        for domain, sides in domains.parts():
            rows = np.flatnonzero(code == domain)
            if not len(rows):
                continue
            limited = np.append(ints(self._sides), sides)
            exact, share = limits.exact(blocks[rows], [limited, np.append(ints(ignored), sides)])
            found["share"][rows] += share
            for name, part in self._fractions(limits, blocks[rows], limited, exact).items():
                found[name][rows] += part
        if self._alone:
            found.update(
                zip(self._alone, limits.exact(blocks, list(self._alone.values())), strict=True)
            )
        return found
