"""Where holes enter and leave a vein, and the lenses that those points make."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Flags, Floats, Ints, Labels, floats, ints, labels
from .fold import Fold
from .lenses import find_lenses, is_hanging, thicknesses
from .plane import Plane, dots
from .reference_surface import fold_through

_MOST_WASTE = 2.0
"""The longest gap that two intercepts of a lens are joined across, in lengths of the shorter."""


@dataclass(frozen=True, eq=False)
class PiercePoints:
    """The two points at which a hole enters and leaves a vein, for each intercept.

    `ends` has the shape (2, intercepts, 3), and `contact` the shape (2, intercepts). Their first
    axis is the two ends. A hole may have several intercepts.
    """

    hole: Labels
    ends: Floats
    contact: Flags
    """False where the hole starts or stops in ore, so that the true wall is further on."""
    vein: Labels | None = None
    """The name of each intercept's vein. Those of different names are never of one lens."""
    fold: Fold | None = None
    """The curved surface that they lie along. A lens with none lies along its mean plane."""

    def __len__(self) -> int:
        return len(self.hole)

    def __getitem__(self, rows: Flags | Ints) -> PiercePoints:
        ends, contact = self.ends[:, rows], self.contact[:, rows]
        return PiercePoints(self.hole[rows], ends, contact, self.veins[rows], self.fold)

    @property
    def veins(self) -> Labels:
        """The name of each intercept's vein, which is blank if none was given."""
        return labels([""] * len(self)) if self.vein is None else self.vein

    @property
    def lengths(self) -> Floats:
        return floats(np.linalg.norm(self.ends[0] - self.ends[1], axis=1))

    def by_lens(self, *, one_sheet: bool = False) -> tuple[list[PiercePoints], PiercePoints]:
        """Sorts the intercepts into upright lenses, from the largest, and strays that are in none.

        With `one_sheet`, each named vein is one lens. Where a hole has two intercepts for one
        passage through a lens, they are joined if they are close. If not, the shorter is a stray.
        """
        rows = self._along_holes()
        hole = rows._hole_numbers()
        lens = np.full(len(rows), -1)
        for vein in np.unique(rows.veins):
            named = np.flatnonzero(rows.veins == vein)
            one, other = (self.fold.local(end) if self.fold else end for end in rows.ends[:, named])
            number = np.zeros_like(named) if one_sheet else find_lenses(one, other, hole[named])
            lens[named] = np.where(number < 0, -1, number + lens.max() + 1)
        folds = [
            self.fold
            or fold_through(rows.ends[0, lens == k], rows.ends[1, lens == k], hole[lens == k])
            for k in range(lens.max() + 1)
        ]
        rows, lens = rows._without_repeats(lens, folds)
        if len(rows) < len(self):  # joined intercepts may sort in another way
            return rows.by_lens(one_sheet=one_sheet)
        lenses = [replace(rows[lens == k], fold=fold).upright() for k, fold in enumerate(folds)]
        return sorted(lenses, key=len, reverse=True), rows[lens < 0]

    def upright(self) -> PiercePoints:
        """Takes the intercepts as one lens, and puts the ends on its hanging wall first."""
        return self._turned(~is_hanging(self.ends[0], self.ends[1], self.fold))

    def walls(self) -> tuple[Floats, Floats]:
        """The points of an upright lens's hanging wall, and those of its footwall.

        A hole that did not cross the whole lens gives only a least thickness. If most holes did,
        its open end moves out until it is as thick as the mean of the three nearest of those.
        """
        hanging, foot = self.ends
        crossed = self.contact.all(axis=0)
        if crossed.sum() < max(3, len(self) / 2):
            return hanging, foot
        middles = (hanging + foot) / 2
        thickness, normals = thicknesses(hanging, foot, self.fold)
        nearest = cKDTree(middles[crossed]).query(middles, 3)[1]
        short = np.maximum(thickness[crossed][nearest].mean(axis=1) - thickness, 0)
        up, down = short * ~self.contact / np.maximum((~self.contact).sum(axis=0), 1)
        return hanging + up[:, None] * normals, foot - down[:, None] * normals

    def _turned(self, which: Flags) -> PiercePoints:
        ends = np.where(which[:, None], self.ends[::-1], self.ends)
        return replace(self, ends=ends, contact=np.where(which, self.contact[::-1], self.contact))

    def _hole_numbers(self) -> Ints:
        return ints(np.unique(self.hole, return_inverse=True)[1])

    def _along_holes(self) -> PiercePoints:
        """Puts the intercepts of each hole, and the ends of each, in their order along it."""
        hole = self._hole_numbers()
        if len(self) == len(np.unique(hole)):
            return self
        heading = np.empty((len(self), 3))
        for number in range(hole.max() + 1):
            xyz = self.ends[:, hole == number].reshape(-1, 3)
            heading[hole == number] = np.linalg.svd(xyz - xyz.mean(axis=0))[2][0]
        heading *= np.where(heading @ (1e-6, 1e-3, 1) > 0, -1, 1)[:, None]
        depths = dots(self.ends, heading)
        return self._turned(depths[0] > depths[1])[np.lexsort([depths.sum(axis=0), hole])]

    def _without_repeats(self, lens: Ints, folds: list[Fold | None]) -> tuple[PiercePoints, Ints]:
        """Leaves one intercept for each passage of a hole through a lens, with their lenses."""
        rows = replace(self, ends=self.ends.copy(), contact=self.contact.copy())
        lens = lens.copy()
        kept = np.ones(len(self), dtype=bool)
        lengths = self.lengths
        planes = [Plane.through(self.ends.mean(axis=0)[lens == k]) for k in range(len(folds))]
        for upper in np.flatnonzero(self.hole[1:] == self.hole[:-1]):
            pair = [upper, upper + 1]
            number = lens[pair].max()
            is_of_two = lens[pair].min() not in (-1, number) or len(set(self.veins[pair])) > 1
            if number < 0 or is_of_two:
                continue
            middles = self.ends[:, pair].mean(axis=0)
            apart = np.linalg.norm(middles[1] - middles[0])
            step = np.diff((folds[number] or planes[number]).local(middles), axis=0)[0]
            if np.linalg.norm(step[:2]) > 1.1 * apart:  # on two limbs
                continue
            if apart - lengths[pair].mean() <= _MOST_WASTE * lengths[pair].min():
                rows.ends[0, upper + 1] = rows.ends[0, upper]
                rows.contact[0, upper + 1] = rows.contact[0, upper]
                lens[upper + 1] = number
                kept[upper] = False
            elif lens[pair].min() == number and abs(step[2]) > apart / 2:
                lens[pair[lengths[pair].argmin()]] = -1
        return rows[kept], lens[kept]
