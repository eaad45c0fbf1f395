"""Underground shapes on a frame: their figures, their solids, and which of them are neighbours."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Floats, Ints, floats, ints
from ..geometry.linked_groups import components
from ..meshes.mesh import Mesh
from .stope_frame import StopeFrame

_CORNERS = np.indices((2, 2, 2)).reshape(3, -1).T
_SIDES = ints([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]])
_FACES = _SIDES[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
_LATER_PANELS = ((0, 0), (0, 1), (1, -1), (1, 0), (1, 1))


@dataclass(frozen=True, eq=False)
class Shapes:
    """Shapes, each of which fills the section and level `panels` between its two `walls`.

    The walls are places on the frame's run. `content` is tonnes x grade, in the grade's unit.
    """

    frame: StopeFrame
    panels: Ints
    walls: Floats
    tonnes: Floats
    content: Floats

    def __len__(self) -> int:
        return len(self.tonnes)

    def __getitem__(self, rows: Any) -> Shapes:
        return replace(
            self,
            panels=self.panels[rows],
            walls=self.walls[rows],
            tonnes=self.tonnes[rows],
            content=self.content[rows],
        )

    @property
    def widths(self) -> Floats:
        """The length of each one's run: level in a steep body, and upright in a flat one."""
        return self.walls[:, 1] - self.walls[:, 0]

    @property
    def grades(self) -> Floats:
        return self.content / self.tonnes

    @property
    def corners(self) -> Floats:
        """East, north and up of each one's eight corners: shape (shapes, 8, 3)."""
        run = self.walls[:, _CORNERS[:, 0], None]
        sides = (self.panels[:, None] + _CORNERS[:, 1:]) * (self.frame.length, self.frame.height)
        return self.frame.world(np.concatenate([run, sides], axis=-1))

    def meshes(self) -> list[Mesh]:
        """Each one as a closed mesh that faces outward."""
        faces = _FACES[:, ::-1] if self.frame.is_flat else _FACES  # that frame is left-handed
        return [Mesh(corners, faces) for corners in self.corners]

    def envelopes(self, clearance: float) -> Blocks:
        """The upright box that holds each one, with a `clearance` on every side."""
        upright = replace(self.frame, lean=0.0, is_flat=False)
        corners = upright.local(self.corners.reshape(-1, 3)).reshape(-1, 8, 3)
        low = corners.min(axis=1)
        high = corners.max(axis=1)
        return Blocks(upright.world((low + high) / 2), high - low + 2 * clearance, upright.strike)

    def groups(self) -> Ints:
        """The number of each one's group, from 0.

        Two shapes are in one group if their panels touch, and no more than a shape's length lies
        between their walls.
        """
        in_panel = defaultdict(list)
        for shape, (section, level) in enumerate(self.panels.tolist()):
            in_panel[section, level].append(shape)
        pairs = [
            (one, other)
            for (section, level), shapes in in_panel.items()
            for along, up in _LATER_PANELS
            for other in in_panel.get((section + along, level + up), ())
            for one in shapes
        ]
        one, other = ints(pairs).reshape(-1, 2).T
        start, end = self.walls.T
        is_near = np.maximum(start[one] - end[other], start[other] - end[one]) <= self.frame.length
        return components(len(self), one[is_near], other[is_near])


class ShapeSets:
    """The shapes of several frames, as one list. `sets` has those of each frame that has any."""

    def __init__(self, sets: Iterable[Shapes] = ()) -> None:
        self.sets = [shapes for shapes in sets if shapes]
        self.tonnes = floats([tonnes for shapes in self.sets for tonnes in shapes.tonnes])
        self.grades = floats([grade for shapes in self.sets for grade in shapes.grades])
        self.widths = floats([width for shapes in self.sets for width in shapes.widths])

    def __len__(self) -> int:
        return len(self.tonnes)

    @property
    def corners(self) -> Floats:
        """East, north and up of each one's eight corners: shape (shapes, 8, 3)."""
        return np.concatenate([np.zeros((0, 8, 3)), *(shapes.corners for shapes in self.sets)])

    def meshes(self) -> list[Mesh]:
        """Each one as a closed mesh that faces outward."""
        return [mesh for shapes in self.sets for mesh in shapes.meshes()]
