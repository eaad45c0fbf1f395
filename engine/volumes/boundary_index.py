"""Several boundaries in one index, and the questions that can be put to them together."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import cKDTree

from ..blocks.grid import Blocks, to_world
from ..core.arrays import Floats, Ints, distinct_rows, floats, ints
from ..meshes.triangle_index import index_triangles
from .approximate_methods import (
    HAIR,
    NeedleMethod,
    NeedlePattern,
    SubCellMethod,
    VolumeMethod,
    layout,
)
from .boundary import Boundary
from .exact_shares import Indexed, Spaces, exact_shares, make_spaces
from .sides import Side
from .vertical_probes import Layout, first_holding, probed_shares


class BoundaryIndex:
    """A row of sides has a `Side` for each boundary, and is the space that meets them all."""

    def __init__(self, boundaries: Sequence[Boundary]) -> None:
        # A solid that is both a domain and a limit would cross itself in every block of its rim.
        seen: dict[tuple[type, bytes], int] = {}
        first = [
            seen.setdefault((type(part), hashlib.sha256(part.mesh.corners).digest()), k)
            for k, part in enumerate(boundaries)
        ]
        distinct, self._place = np.unique(first, return_inverse=True)
        boundaries = [boundaries[k] for k in distinct]
        self.triangles = index_triangles(
            np.concatenate([part.mesh.corners for part in boundaries]),
            np.concatenate([part.shell for part in boundaries]),
            np.repeat(np.arange(len(boundaries)), [len(part.shell) for part in boundaries]),
        )
        solid = ints([part.closed for part in boundaries])
        self._indexed = Indexed(self.triangles, solid, ints([part.tangled for part in boundaries]))
        self._drawn = np.array([part.has_real_vertices for part in boundaries])

    def exact(self, blocks: Blocks, rows: Iterable[ArrayLike]) -> Floats:
        """A row of shares for each row of sides."""
        return floats(self.shares(blocks, self.spaces(rows)).T)

    def spaces(self, rows: Iterable[ArrayLike]) -> Spaces:
        """Rows of sides, made ready for `shares`."""
        return make_spaces(ints([self._merged(sides) for sides in rows]))

    def shares(self, blocks: Blocks, spaces: Spaces) -> Floats:
        """A row for each block, with its exact share in each of the spaces."""
        return exact_shares(self._indexed, spaces, blocks)

    def approximate(
        self, blocks: Blocks, sides: ArrayLike, method: VolumeMethod, exact: Floats
    ) -> Floats:
        """A block that is wholly in or out is so by any method, and needs no needles."""
        shares, crossed = exact.copy(), (exact > 0) & (exact < 1)
        if method is not None and crossed.any():
            some = blocks[crossed]
            shares[crossed] = probed_shares(
                self.triangles, self._merged(sides), some, self._layout(some, method)
            )
        return shares

    def first_holding(self, xyz: Floats, sides: Sequence[Side]) -> Ints:
        return first_holding(
            self.triangles, ints(np.column_stack([self._place, sides])), floats(xyz)
        )

    def _merged(self, sides: ArrayLike) -> Ints:
        merged = np.full(len(self._drawn), Side.IGNORED.value)
        np.bitwise_and.at(merged, self._place, ints(sides))
        return ints(merged)

    @cached_property
    def _vertices(self) -> Any:
        plan = self.triangles.corners[self._drawn[self.triangles.boundary], :, :2].reshape(-1, 2)
        return cKDTree(plan[distinct_rows(plan)[0]])

    def _layout(self, blocks: Blocks, method: NeedleMethod | SubCellMethod) -> Layout:
        needles = layout(method)
        span = np.tile([0, len(needles)], (len(blocks), 1))
        if isinstance(method, NeedleMethod) and method.pattern == NeedlePattern.VERTICES:
            reach = np.hypot(*blocks.size[:, :2].T) * (0.5 + HAIR)
            near = self._vertices.query_ball_point(blocks.centre[:, :2], reach, return_sorted=True)
            block = np.repeat(np.arange(len(blocks)), list(map(len, near)))
            offset = -blocks.centre[block]
            offset[:, :2] += self._vertices.data[np.fromiter(chain(*near), np.int64)]
            place = (to_world(offset, -blocks.azimuths[block]) / blocks.size[block])[:, :2]
            within = (np.abs(place) <= 0.5 + HAIR).all(axis=1)
            count = np.bincount(block[within], minlength=len(blocks))
            end = len(needles) + np.cumsum(count)
            span[count > 0] = np.column_stack([end - count, end])[count > 0]
            own = np.column_stack(
                [place[within].clip(HAIR - 0.5, 0.5 - HAIR), np.ones(count.sum())]
            )
            needles = np.vstack([needles, own])
        return Layout(
            floats(needles),
            ints(span),
            int(method.per_side) if isinstance(method, SubCellMethod) else 0,
        )
