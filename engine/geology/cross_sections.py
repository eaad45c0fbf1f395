"""What a geological section shows: the blocks that it cuts, and the samples and holes near it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import accumulate

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Floats, Ints
from ..meshes.vertical_sections import VerticalSection

_GAP = 0.25  # between sections that stand side by side, as a share of the first one's length


class CrossSection:
    """A vertical section along a line of x and y, which may bend.

    It is unrolled, so that a place on it is a distance along the line and an elevation. Samples and
    holes are projected from up to `width` on each side. All are in the unit of the coordinates.
    `fence.slice` gives the outline of a mesh's triangles.
    """

    def __init__(self, line: Floats, width: float) -> None:
        self.fence = VerticalSection(line)
        self._width = width
        self._pieces: list[Floats] = []

    def add_blocks(self, blocks: Blocks, values: Floats, bench: Floats, share: Floats) -> None:
        """Cuts a batch of blocks. Each has a value to show, a bench, and its row's share of it."""
        rows, boxes = self.fence.cut(blocks)
        self._pieces.append(np.column_stack([values[rows], bench[rows], share[rows], boxes]))

    def blocks(self) -> tuple[Floats, Floats, Floats]:
        """The four corners, the value and the bench of each piece of block that was cut.

        Larger shares come later, so that a shared block that is drawn shows its main domain.
        """
        pieces = np.vstack(self._pieces)
        values, bench, _, left, toe, right, crest = pieces[
            np.argsort(pieces[:, 2], kind="stable")
        ].T
        corners = np.array([[left, toe], [right, toe], [right, crest], [left, crest]])
        return corners.transpose(2, 0, 1), values, bench

    def samples(self, xyz: Floats) -> tuple[Ints, Floats]:
        """The rows of the points that are near, and their distance, elevation and offset left."""
        projected = self.fence.project(xyz)
        rows = np.flatnonzero(np.abs(projected[:, 2]) <= self._width)
        return rows, projected[rows]

    def holes(self, traces: Iterable[Floats]) -> list[Floats]:
        """The parts of these 3D lines that are near, as distance and elevation."""
        return [part for trace in traces for part in self.fence.follow(trace, self._width)]


def side_by_side(sections: Sequence[CrossSection]) -> list[float]:
    """The round distance at which each section starts, when all are drawn in one row."""
    room = (float(f"{(1 + _GAP) * section.fence.length:.2g}") for section in sections)
    return list(accumulate(room, initial=0.0))[:-1]
