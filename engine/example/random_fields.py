"""Gaussian random fields that can be read at any point, as sums of waves."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..core.arrays import Floats, floats
from ..core.tile_runner import checkpoint
from ..geometry.ellipsoid import Ellipsoid


class RandomField:
    """A Gaussian field of mean 0 and variance 1, with an exponential covariance.

    `ranges` is its practical ranges. The field is sqrt(2 / n) times the sum of n cosine waves, with
    random phases and with frequencies drawn from the covariance's spectrum.
    """

    def __init__(self, rng: np.random.Generator, ranges: Ellipsoid, waves: int = 400) -> None:
        # The exponential's spectrum is a Cauchy distribution.
        cauchy = rng.normal(size=(waves, 3)) / np.abs(rng.normal(size=(waves, 1)))
        self._frequency = 3 * cauchy @ ranges.metric
        self._phase = rng.uniform(0, 2 * np.pi, waves)
        self._amplitude = np.sqrt(2 / waves)

    def at(self, xyz: Floats) -> Floats:
        """The field's value at each point."""
        parts = []
        for batch in np.array_split(xyz, len(xyz) // 4096 + 1):
            checkpoint()
            parts.append(np.cos(batch @ self._frequency.T + self._phase).sum(axis=1))
        return floats(self._amplitude * np.concatenate(parts))

    def on_grid(self, x: Floats, y: Floats, z: Floats, lift: Floats) -> Floats:
        """The field's values on a grid, in the shape (y, x, z), raised by `lift` at each x."""
        return self.on_sections(x, z, lift)(y)

    def on_sections(self, x: Floats, z: Floats, lift: Floats) -> Callable[[Floats], Floats]:
        """What gives `on_grid` for any northings, so that a grid can be read a part at a time.

        A wave is a product over the axes, which saves nearly every cosine.
        """
        east, north, up = self._frequency.T
        phase = np.outer(x, east) - np.outer(lift, up) + self._phase
        wx = self._amplitude * np.exp(1j * phase)
        wz = np.exp(1j * np.outer(z, up))

        def read(y: Floats) -> Floats:
            wy = np.exp(1j * np.outer(y, north))
            # The real part of a product is the dot product of a factor with the other's conjugate.
            return np.array([wx.view(float) @ (wz * row).conj().view(float).T for row in wy])

        return read
