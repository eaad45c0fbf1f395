"""How places on a section or a plan map to pixels."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...engine.core.arrays import Floats, floats
from .marks import Box

_LEAST_SCALE = 1e-4
_GREATEST_SCALE = 1e3


class Window(NamedTuple):
    """The place at the middle of a plot, and the pixels in one unit of distance."""

    distance: float
    elevation: float
    scale: float


@dataclass(frozen=True)
class View:
    """A window in a box of pixels. Elevations are drawn `exaggeration` times larger."""

    box: Box
    window: Window
    exaggeration: float = 1.0

    @classmethod
    def fitting(cls, box: Box, low: ArrayLike, high: ArrayLike, exaggeration: float = 1.0) -> View:
        """The largest view that shows everything between two places."""
        width, height = (floats(high) - floats(low)).clip(1e-3)
        scale = min(box.width / width, box.height / (height * exaggeration))
        distance, elevation = (floats(low) + floats(high)) / 2
        return cls(box, Window(float(distance), float(elevation), float(scale)), exaggeration)

    @property
    def scales(self) -> Floats:
        """The pixels to the right in a unit of distance, and down in a unit of elevation."""
        return self.window.scale * floats([1, -self.exaggeration])

    def to_pixels(self, places: ArrayLike) -> Floats:
        return (floats(places) - self.window[:2]) * self.scales + self.box.middle

    def to_places(self, pixels: ArrayLike) -> Floats:
        return floats((floats(pixels) - self.box.middle) / self.scales + self.window[:2])

    def window_for(self, box: Box) -> Window:
        """The window with which another box has every place at the same pixel."""
        distance, elevation = self.to_places(box.middle)
        return Window(float(distance), float(elevation), self.window.scale)

    def contains(self, x: float, y: float) -> bool:
        """Whether a pixel is in the plot."""
        return bool(self.box.holds(floats([x, y])))

    def zoomed(self, factor: float, pixel: ArrayLike) -> Window:
        """The window that is so many times closer, with the same place under a pixel."""
        scale = float(np.clip(self.window.scale * factor, _LEAST_SCALE, _GREATEST_SCALE))
        fixed = self.to_places(pixel)
        distance, elevation = fixed + (self.window[:2] - fixed) * self.window.scale / scale
        return Window(float(distance), float(elevation), scale)

    def panned(self, right: float, down: float) -> Window:
        """The window after the picture has been dragged by some pixels."""
        return self.window_for(Box(*np.subtract(self.box, (right, down, right, down))))
