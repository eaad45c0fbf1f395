"""The frame of levels and sections on which underground shapes stand.

A place is given by `across` (level, to the right of the strike), `along` (the strike) and `up`, all
from the model's corner. Sections `length` apart and levels `height` apart cut the rock into panels.
A shape fills its panel between two parallel walls, so it is a run of one coordinate:

    steep body:  run = across - lean x up     levels are elevations
    flat body:   run = up - lean x across     levels are strips, side by side in plan

Neither shear changes a volume, so a shape holds length x height x (the length of its run).
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..blocks.grid import Blocks, to_world
from ..core.arrays import Floats, Ints, Triple, floats, ints
from ..geometry.angles import sin_cos

HAIR = 1e-7
"""A share of a panel, a slice or a block that is only rounding."""


@dataclass(frozen=True)
class StopeFrame:
    """Panels of `length` x `height` from `origin`, in the coordinates' unit.

    `strike` is in degrees clockwise from north. `lean` is how far the walls move along the run for
    each unit that they move across the levels.
    """

    origin: Triple
    length: float
    height: float
    strike: float = 0.0
    lean: float = 0.0
    is_flat: bool = False

    @property
    def dip(self) -> float:
        """The dip of the walls, or of a flat shape's floor, in degrees."""
        tilt = math.degrees(math.atan(abs(self.lean)))
        return tilt if self.is_flat else 90 - tilt

    @property
    def dip_direction(self) -> float:
        """The azimuth towards which the walls go down."""
        return (self.strike + (270 if self.lean > 0 else 90)) % 360

    def local(self, xyz: Floats) -> Floats:
        """Places as (run, along the strike, level)."""
        across, along, up = to_world(xyz - self.origin, np.array(-self.strike)).T
        if self.is_flat:
            return np.column_stack([up - self.lean * across, along, across])
        return np.column_stack([across - self.lean * up, along, up])

    def world(self, local: Floats) -> Floats:
        """The reverse of `local`, for an array of any shape that ends in 3."""
        run, along, level = np.moveaxis(local, -1, 0)
        sheared = run + self.lean * level
        axes = [level, along, sheared] if self.is_flat else [sheared, along, level]
        return floats(to_world(np.stack(axes, axis=-1), np.array(self.strike)) + self.origin)

    def boxes(self, blocks: Blocks) -> Floats:
        """For each block: its `local` centre, its half sides, and its turn's sine and cosine."""
        turn = sin_cos(blocks.azimuths - self.strike)
        return floats(np.column_stack([self.local(blocks.centre), blocks.size / 2, *turn]))

    def reach(self, boxes: Floats) -> Floats:
        """How far each of the `boxes` reaches from its centre, on the three `local` axes."""
        half_x, half_y, up, sine, cosine = np.abs(boxes[:, 3:]).T
        across = half_x * cosine + half_y * sine
        along = half_x * sine + half_y * cosine
        run, level = (up, across) if self.is_flat else (across, up)
        return np.column_stack([run + abs(self.lean) * level, along, level])

    def panels_met(self, boxes: Floats) -> Ints:
        """For each box: its first section and level, and then those just past its last."""
        panel = (self.length, self.height)
        reach = self.reach(boxes)[:, 1:]
        first = np.floor((boxes[:, 1:3] - reach) / panel + HAIR)
        past = np.ceil((boxes[:, 1:3] + reach) / panel - HAIR)
        return ints(np.column_stack([first, past]))
