"""The first pass through a model, which finds what the checks on it need to be laid out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ..blocks.locate import Vicinity
from ..core.arrays import Floats, along, distinct_rows, floats
from ..core.exact_sums import ExactSums
from ..core.tile_runner import map_tiles
from ..resources.block_batch import BlockBatch


class Coverage:
    """The count, extent, mean and sizes of the blocks that have tonnes and a value of `field`.

    There must be some. Those about the points `xyz` are kept.
    """

    def __init__(
        self, parts: Iterable[BlockBatch], field: str, xyz: Floats, axes: Floats, threads: int
    ) -> None:
        self.count = self.negative = 0
        self.low, self.high = np.full(len(axes), np.inf), np.full(len(axes), -np.inf)
        """The bounds of the centres, along each of the axes."""
        self._tonnes_by_size = ExactSums()
        self._lowest: dict[tuple[float, ...], list[float]] = {}
        """For each size, the lowest block's Z, Y and X, then its parent's azimuth and centre."""
        lacking = ExactSums()
        metal = ExactSums()
        near = []

        def estimated_parts() -> Iterator[tuple[BlockBatch, BlockBatch]]:
            for part in parts:
                lacking.add_all(part.rock.tonnes[np.isnan(part.rock.grades[field])])
                estimated = part[part.estimated(field)]
                if len(estimated):
                    yield estimated, estimated

        vicinity = Vicinity(xyz)
        for part, close in map_tiles(
            lambda part: vicinity(part.blocks), estimated_parts(), threads
        ):
            grades = part.rock.grades[field]
            self.count += len(part)
            self.negative += int((grades < 0).sum())
            places = floats([along(part.blocks.centre, axis) for axis in axes])
            self.low = np.minimum(self.low, places.min(axis=1))
            self.high = np.maximum(self.high, places.max(axis=1))
            metal.add_all(part.rock.tonnes * grades)
            self._add_sizes(part)
            near.append(part[close])
        self.tonnes = self._tonnes_by_size.total
        self.mean = metal.total / self.tonnes
        self.unestimated = lacking.total / (lacking.total + self.tonnes)
        """The share of all the tonnes that has no estimate."""
        kept = BlockBatch.joined(near)
        self.near = kept[kept.order]
        """Every block that holds one of the points, and some more."""

    def usual(self) -> tuple[Floats, float, Floats]:
        """The parents' size that has most tonnes, and the azimuth and the centre of its lowest."""
        size = max(sorted(self._lowest), key=lambda size: self._tonnes_by_size.over([size]))
        azimuth, *centre = self._lowest[size][3:]
        return floats(size), azimuth, floats(centre)

    def _add_sizes(self, part: BlockBatch) -> None:
        part = part[np.lexsort(part.blocks.centre.T)]
        parents = part.parents
        first, which = distinct_rows(parents.size)
        sizes = [tuple(size) for size in parents.size[first].tolist()]
        self._tonnes_by_size.add(part.rock.tonnes, sizes, which)
        rows = np.column_stack([part.blocks.centre[:, ::-1], parents.azimuths, parents.centre])
        for size, row in zip(sizes, rows[first].tolist(), strict=True):
            self._lowest[size] = min(row, self._lowest.get(size, row))
