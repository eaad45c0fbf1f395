"""Carries what is drawn on flat sections back to its true place."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, Ints, floats
from ..core.errors import InputError
from ..core.messages import place


@dataclass(frozen=True, eq=False)
class SectionFrames:
    """Where the straight legs of some sections are, both in the flat layers and on the ground.

    Each array has a row for each leg. `section` is its section's number, `left` is the flat X of
    its start, `start` is that start's easting and northing, `course` is how far east and north the
    leg goes, and `elevations` are the least and the greatest that are shown.
    """

    section: Floats
    left: Floats
    start: Floats
    course: Floats
    elevations: Floats

    @property
    def right(self) -> Floats:
        """The flat X of each leg's end."""
        return floats(self.left + np.hypot(*self.course.T))

    def carry_back(self, flat: Floats) -> Floats:
        """The true place of a line of flat X and elevation. It gains a vertex at each bend.

        It belongs to the section whose frame it crosses, and may run past that frame's edges.
        """
        legs = self._legs_under(flat)
        flat = _cut_at(flat, self.left[legs[1:]])
        leg = legs[(np.searchsorted(self.left[legs], flat[:, 0], "right") - 1).clip(0)]
        share = (flat[:, 0] - self.left[leg]) / (self.right - self.left)[leg]
        xy = self.start[leg] + share[:, None] * self.course[leg]
        return np.column_stack([xy, flat[:, 1]])

    def _legs_under(self, flat: Floats) -> Ints:
        """The legs, from left to right, of the one section on which a line is drawn."""
        low = flat.min(axis=0)
        high = flat.max(axis=0)
        bottom, top = self.elevations.T
        slack = np.maximum(top - bottom, self.right - self.left)
        is_met = (low[0] <= self.right) & (high[0] >= self.left)
        is_met &= (low[1] <= top + slack) & (high[1] >= bottom - slack)
        sections = np.unique(self.section[is_met])
        if len(sections) != 1:
            raise InputError(
                "What starts at {place} is not on the frame of one section. Draw it over one "
                "section, or give it a Z or a field 'elevation' if it is drawn in plan.",
                place=place(flat[0]),
            )
        legs = np.flatnonzero(self.section == sections[0])
        return legs[np.argsort(self.left[legs])]


def _cut_at(line: Floats, cuts: Floats) -> Floats:
    """The line with a vertex wherever it passes one of these values of X."""
    for cut in cuts:
        past = line[:, 0] - cut
        legs = np.flatnonzero(past[:-1] * past[1:] < 0)
        share = past[legs] / (past[legs] - past[legs + 1])
        met = line[legs] + share[:, None] * (line[legs + 1] - line[legs])
        line = np.insert(line, legs + 1, met, axis=0)
    return line
