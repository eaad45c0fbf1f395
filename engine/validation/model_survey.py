"""What a first look through a model finds, which the checks on it are laid out by."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ..blocks.locate import Vicinity
from ..core.arrays import Floats, along, distinct_rows, floats
from ..core.exact_sums import ExactSums
from ..core.tile_runner import map_tiles
from ..resources.block_batch import BlockBatch


class Coverage:
    """Of the blocks that have tonnes and a value of `field`. There must be some."""

    def __init__(
        self, parts: Iterable[BlockBatch], field: str, xyz: Floats, axes: Floats, threads: int
    ) -> None:
        self.count = self.negative = 0
        self.low, self.high = np.full(len(axes), np.inf), np.full(len(axes), -np.inf)
        """Of the centres, along each of the axes."""
        self._sizes, self._lowest = ExactSums(), dict[tuple[float, ...], list[float]]()
        lacking, metal, near = ExactSums(), ExactSums(), []

        def known() -> Iterator[tuple[BlockBatch, BlockBatch]]:
            for part in parts:
                lacking.add_all(part.rock.tonnes[np.isnan(part.rock.grades[field])])
                if len(own := part[part.estimated(field)]):
                    yield own, own

        vicinity = Vicinity(xyz)
        for part, close in map_tiles(lambda own: vicinity(own.blocks), known(), threads):
            grades = part.rock.grades[field]
            self.count += len(part)
            self.negative += int((grades < 0).sum())
            places = floats([along(part.blocks.centre, axis) for axis in axes])
            self.low = np.minimum(self.low, places.min(axis=1))
            self.high = np.maximum(self.high, places.max(axis=1))
            metal.add_all(part.rock.tonnes * grades)
            self._add_sizes(part)
            near.append(part[close])
        self.tonnes = self._sizes.total
        self.mean = metal.total / self.tonnes
        self.unestimated = lacking.total / (lacking.total + self.tonnes)
        """A share of all the tonnes."""
        kept = BlockBatch.joined(near)
        self.near = kept[kept.order]
        """Every block that holds one of the points, and some more."""

    def usual(self) -> tuple[Floats, float, Floats]:
        """The parents' size that has most tonnes, and the azimuth and the centre of its lowest."""
        size = max(sorted(self._lowest), key=lambda own: self._sizes.over([own]))
        azimuth, *centre = self._lowest[size][3:]
        return floats(size), azimuth, floats(centre)

    def _add_sizes(self, part: BlockBatch) -> None:
        part = part[np.lexsort(part.blocks.centre.T)]
        parents = part.parents
        first, which = distinct_rows(parents.size)
        sizes = [tuple(size) for size in parents.size[first].tolist()]
        self._sizes.add(part.rock.tonnes, sizes, which)
        rows = np.column_stack([part.blocks.centre[:, ::-1], parents.azimuths, parents.centre])
        for size, row in zip(sizes, rows[first].tolist(), strict=True):
            self._lowest[size] = min(row, self._lowest.get(size, row))
