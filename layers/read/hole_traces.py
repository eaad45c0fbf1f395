"""Reads a layer of traces as named holes, each with its depth and its direction at the collar."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...engine.core.arrays import Floats, Ints, Labels, floats
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, listing
from ...engine.core.names import Names
from ...engine.drillholes.traces import azimuths_of
from ...formats import wkb
from ...formats.tables import headings
from ..coordinate_systems import Frame
from .shapes import read_shapes
from .sources import Source


@dataclass(frozen=True, eq=False)
class HoleTraces:
    """Holes as a layer draws them."""

    names: Labels
    lines: list[Floats]
    lengths: Floats
    """In the unit of the depths."""
    angles: Floats
    """Each one's azimuth and dip at the collar."""
    are_angles_stated: bool
    """If they are not, they are those of each line's first leg."""

    def __getitem__(self, holes: Ints) -> HoleTraces:
        lines = [self.lines[hole] for hole in holes]
        return HoleTraces(
            self.names[holes],
            lines,
            self.lengths[holes],
            self.angles[holes],
            self.are_angles_stated,
        )

    @property
    def depth_scale(self) -> float:
        """The coordinates' units in one unit of depth."""
        return float(sum(map(_length_of, self.lines)) / (self.lengths.sum() or np.nan))

    def lines_in(self, frame: Frame, source: Source, log: Log) -> list[Floats]:
        """The lines, which were read from `source`, in another frame."""
        with about(source.name):
            xyz = frame.adopt(np.vstack(self.lines), source.crs, log.about(source.name))
        return np.split(xyz, np.cumsum(list(map(len, self.lines)))[:-1])


def read_hole_traces(source: Source) -> HoleTraces:
    """Reads a layer with one 3D line for each hole, in its own CRS."""
    shapes = read_shapes(source)
    table = shapes.table
    rows = shapes.parts.owner
    names = table.names(table.require(headings.HOLE))[rows]
    with about(source.name):
        if (shapes.parts.kind != wkb.LINE).any() or not np.isfinite(shapes.parts.xyz).all():
            raise InputError("It is not a layer of 3D lines. Make one with 'Desurvey drillholes'.")
        hole = Names(names).find(names)
        if len(repeated := np.flatnonzero((hole < 0) | (np.bincount(hole + 1)[hole + 1] > 1))):
            raise InputError(
                "Traces have one named line for each hole, and these do not: {holes}. Choose the "
                "traces from 'Import drillholes' or 'Desurvey drillholes'.",
                holes=listing(dict.fromkeys(names[repeated])),
            )
    lines = shapes.lines()
    lengths = floats(list(map(_length_of, lines)))
    if "length" in table.columns:
        lengths = table.complete("length")[rows]
    are_stated = {"azimuth", "dip"} <= set(table.columns)
    if are_stated:
        angles = np.column_stack([table.numbers(name)[rows] for name in ("azimuth", "dip")])
    else:
        leg = floats([line[:2][-1] - line[0] for line in lines])
        dip = np.degrees(np.arctan2(leg[:, 2], np.hypot(leg[:, 0], leg[:, 1])))
        angles = np.column_stack([azimuths_of(leg), dip])
    return HoleTraces(names, lines, lengths, angles, are_stated)


def _length_of(line: Floats) -> float:
    return float(np.linalg.norm(np.diff(line, axis=0), axis=1).sum())
