"""A lens with its edges, and the fields by which the mesher knows it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import cKDTree

from ..contouring.following import Field
from ..core.arrays import Floats, floats
from .vein_lens import Lens, beyond


class BoundedLens:
    """The part of a lens that is vein.

    It covers the points' outline and `extension` beyond, by default half their spacing, but nothing
    further than `reach` from a point. It stops half way to each place where a line of `barren` core
    passes through it. Where its walls would be closer than `thinnest`, both move apart. By default
    that is a twentieth of its median thickness. Lengths are in the unit of the coordinates.
    """

    def __init__(
        self,
        lens: Lens,
        barren: Sequence[Floats] = (),
        extension: float | None = None,
        reach: float | None = None,
        thinnest: float | None = None,
    ) -> None:
        self.lens = lens
        self.pinches = np.unique(lens.crossed_by(barren, extension or 0)[0][:, :2], axis=0)
        self.spacing = lens.spacing(self.pinches)
        self.margin = self.spacing / 2 if extension is None else extension
        self.rim = lens.outline(self.pinches, extension)
        self.reach = reach
        self.thinnest = thinnest or self._usual_thinnest()
        self._ore = cKDTree(lens.known)
        self._barren = cKDTree(self.pinches)
        self._last = np.empty((0, 3)), np.empty((0, 3))

    def walls(self, flat: Floats) -> tuple[Floats, Floats]:
        """The heights of its top and its bottom, at places on its map."""
        top, bottom = self.lens.top(flat), self.lens.bottom(flat)
        short = np.maximum(self.thinnest - (top - bottom), 0)
        return top + short / 2, bottom - short / 2

    @property
    def fields(self) -> list[Field]:
        """Functions of x, y and z that are all positive inside it.

        Each wall has its own, so that the mesher keeps a lens that is thinner than its cells.
        """
        return [self._within_rim, self._under_top, self._over_bottom]

    def _usual_thinnest(self) -> float:
        axes = np.linspace(self.rim.min_bound, self.rim.max_bound, 30).T
        flat = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
        flat = flat[beyond(self.rim, flat) <= 0]
        median = np.median(self.lens.top(flat) - self.lens.bottom(flat))
        return float(f"{max(median / 20, 1e-4 * self.lens.size):.2g}")

    def _under_top(self, xyz: Floats) -> Floats:
        local = self._local(xyz)
        return floats(self.walls(local[:, :2])[0] - local[:, 2])

    def _over_bottom(self, xyz: Floats) -> Floats:
        local = self._local(xyz)
        return floats(local[:, 2] - self.walls(local[:, :2])[1])

    def _within_rim(self, xyz: Floats) -> Floats:
        flat = self._local(xyz)[:, :2]
        to_ore = self._ore.query(flat)[0]
        lead = (self._barren.query(flat)[0] - to_ore) / 2
        within_reach = (self.reach or np.inf) - to_ore
        return floats(np.min([-beyond(self.rim, flat), lead, within_reach], axis=0))

    def _local(self, xyz: Floats) -> Floats:
        """The points in the lens's axes. The fields are often asked about the same ones in turn."""
        last = self._last
        if not np.array_equal(xyz, last[0]):
            last = self._last = xyz.copy(), self.lens.reference.local(xyz)
        return last[1]
