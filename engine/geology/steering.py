"""What a geologist draws of a unit, and the points by which that steers an implicit function."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ..core.arrays import Floats, floats
from ..implicit.dips import dip_points
from .outlines import Outline, sheets_of, spaced

_STEPS = 40
"""By default, points along a drawing are its size over this apart."""
_MOST_POINTS = 3000
"""By default, no more than about this many points lie on the lines of one unit."""


def _no_points() -> Floats:
    return np.empty((0, 3))


@dataclass(frozen=True, eq=False)
class Steering:
    """Points to add to those that an implicit function is fitted to.

    `values` has one for each row of `xyz`: 0 on a contact, and a signed distance beside it, which
    is positive inside the unit or on its younger side. `contacts` are more points on a contact,
    whose sides are not known.
    """

    xyz: Floats = field(default_factory=_no_points)
    values: Floats = field(default_factory=lambda: np.empty(0))
    contacts: Floats = field(default_factory=_no_points)

    @classmethod
    def joined(cls, parts: Sequence[Steering]) -> Steering:
        """All the points of several, or of none."""
        every = [cls(), *parts]
        return cls(
            np.vstack([part.xyz for part in every]),
            np.concatenate([part.values for part in every]),
            np.vstack([part.contacts for part in every]),
        )

    def __len__(self) -> int:
        return len(self.xyz) + len(self.contacts)

    def all_points(self) -> tuple[Floats, Floats]:
        """Every point and its value, with 0 for the `contacts`."""
        zeros = np.zeros(len(self.contacts))
        return np.vstack([self.xyz, self.contacts]), np.append(self.values, zeros)


@dataclass(eq=False)
class DrawnUnit:
    """All that is drawn of one unit, in its true place."""

    outlines: list[Outline] = field(default_factory=list)
    lines: list[Floats] = field(default_factory=list)
    """Open lines on its contact, as (n, 3) vertices. A single point is a line of one vertex."""
    dips: list[Floats] = field(default_factory=list)
    """Measurements on its contact: x, y, z, dip direction and dip. Over 90 is overturned."""

    def vertices(self) -> Floats:
        """Every point that was drawn."""
        rings = [outline.ring for outline in self.outlines]
        return np.vstack([*rings, *self.lines, floats(self.dips).reshape(-1, 5)[:, :3]])

    def steering(self, step: float | None = None) -> Steering:
        """Points about `step` apart on what is drawn, and half a step to each side of it.

        By default the step is a fortieth of the drawing's size.
        """
        step = step or self._usual_step()
        parts = [Steering(*sheet.samples(step)) for sheet in sheets_of(self.outlines)]
        parts += [Steering(contacts=spaced(line, step)) for line in self.lines]
        if self.dips:
            parts.append(_beside_dips(floats(self.dips), step / 2))
        whole = Steering.joined(parts)
        order = np.lexsort([whole.values, *whole.xyz.T])
        return Steering(whole.xyz[order], whole.values[order], np.unique(whole.contacts, axis=0))

    def _usual_step(self) -> float:
        size = float(np.linalg.norm(np.ptp(self.vertices(), axis=0)))
        lines = [*self.lines, *(outline.ring for outline in self.outlines)]
        lengths = sorted(np.linalg.norm(np.diff(line, axis=0), axis=1).sum() for line in lines)
        return float(max(size / _STEPS, sum(lengths) / _MOST_POINTS)) or 2.0


def _beside_dips(dips: Floats, offset: float) -> Steering:
    """Each measured point, and one to each side of its plane."""
    beside, values = dip_points(dips[:, :3], dips[:, 3], dips[:, 4], offset)
    return Steering(np.vstack([dips[:, :3], beside]), np.append(np.zeros(len(dips)), values))
