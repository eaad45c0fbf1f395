"""Sets of parallel sections: copies of a drawn line, or one on each row of holes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..core.arrays import Floats, Ints, floats
from ..core.errors import InputError
from ..core.pieces import pieces
from ..core.round_numbers import round_step
from .cross_section import CrossSection
from .drill_rows import Drilling, Rows, axes_of
from .line_ends import line_ends
from .scene import Scene

_USUAL_COUNT = 20  # of sections, where there are no holes to set their spacing
_MOST_SECTIONS = 100_000


@dataclass(frozen=True, eq=False)
class Series(Sequence[CrossSection]):
    """`size` parallel sections. The first is on `line`, and each is one `step` from the last.

    Each reaches `width` to each side. `home` is the index of the one to open on.
    """

    line: Floats
    step: Floats
    size: int
    width: float
    home: int = 0
    stretch: Floats | None = None
    """For each section, how far its two ends are moved to the right to reach what lies on it."""

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, index: Any) -> Any:
        chosen = range(self.size)[index]
        if isinstance(chosen, range):
            return [self[number] for number in chosen]
        line = self.line + chosen * self.step
        if self.stretch is not None:
            line += np.outer(self.stretch[chosen], axes_of(self.azimuth)[0])
        return CrossSection(line, self.width)

    @property
    def spacing(self) -> float:
        return float(f"{np.hypot(*self.step):.12g}")

    @property
    def azimuth(self) -> float:
        """The azimuth from each section's left end to its right."""
        return float(np.degrees(np.arctan2(*(self.line[-1] - self.line[0]))) % 360)

    def flipped(self) -> Series:
        """The same sections under the same indexes, seen from the other side."""
        stretch = None if self.stretch is None else -self.stretch[:, ::-1]
        return replace(self, line=self.line[::-1], stretch=stretch)

    def nearest(self, xy: Floats) -> int:
        """The index of the section that is nearest to a point."""
        return int(self._indexes(floats(xy)[None, :2])[0].clip(0, self.size - 1))

    def busiest(self, scene: Scene) -> int:
        """The index of the section with the most metal, or else with the most drilling."""
        xyz, weight = _interest(scene)
        totals = np.zeros(self.size)
        for rows in pieces(len(xyz)):
            index = self._indexes(xyz[rows, :2])
            is_on_one = (index >= 0) & (index < self.size) & (weight[rows] > 0)
            totals += np.bincount(index[is_on_one], weight[rows][is_on_one], self.size)
        return int(totals.argmax()) if totals.any() else self.size // 2

    def _indexes(self, xy: Floats) -> Ints:
        """How many steps each point is from the first section."""
        across = self.step / (self.step @ self.step)
        along = self.step[::-1] * (1, -1)
        vertices = self.line[np.argsort(self.line @ along)]
        of_line = np.interp(xy @ along, vertices @ along, vertices @ across)
        return np.asarray(np.rint(xy @ across - of_line), dtype=np.int64)


def along_line(
    scene: Scene, line: Floats, spacing: float | None = None, width: float | None = None
) -> Series:
    """Copies of a line across the whole scene. By default they are as far apart as its holes."""
    xy = CrossSection(line).xy
    chord = xy[-1] - xy[0] if (xy[-1] != xy[0]).any() else xy[1] - xy[0]
    left = chord[::-1] * (-1, 1) / np.hypot(*chord)
    spacing = _rows(scene, float(np.degrees(np.arctan2(*chord))), spacing).spacing
    offsets = np.append((scene.focus[:, :2] - xy[0]) @ left, 0)
    first, size = _steps_over(offsets, spacing)
    step = spacing * left
    return Series(xy + first * step, step, size, _width(width, spacing), -first)


def along_drilling(
    scene: Scene,
    spacing: float | None = None,
    width: float | None = None,
    azimuth: float | None = None,
) -> Series:
    """A section on each row of holes. With no holes, they are on rows of blocks."""
    if not len(scene.focus):
        raise InputError("There is nothing to draw. Choose some layers.")
    if azimuth is None and scene.main_holes:
        azimuth = Drilling(scene.main_holes).azimuth()
    if azimuth is None:
        azimuth = _across_the_length(scene)
    rows = _rows(scene, azimuth, spacing)
    along, left = axes_of(azimuth)
    first, size = _steps_over(scene.focus[:, :2] @ left - rows.offset, rows.spacing)
    offsets = rows.offset + (first + np.arange(size)) * rows.spacing
    usual, own = line_ends(scene, along, left, offsets, rows.spacing)
    line = offsets[0] * left + np.outer(usual, along)
    series = Series(line, rows.spacing * left, size, _width(width, rows.spacing), 0, own - usual)
    return replace(series, home=series.busiest(scene))


def _width(width: float | None, spacing: float) -> float:
    """The width that was given, or else that at which the slabs just touch."""
    return spacing / 2 if width is None else width


def _steps_over(offsets: Floats, spacing: float) -> tuple[int, int]:
    """The first multiple of a spacing, and how many there are, whose slabs hold these offsets."""
    low = offsets.min() / spacing
    high = offsets.max() / spacing
    if not high - low < _MOST_SECTIONS:
        raise InputError(
            "A spacing of {spacing:g} would make over {limit:,} sections.",
            spacing=spacing,
            limit=_MOST_SECTIONS,
        )
    first = math.floor(low + 0.5 + 1e-6)
    return first, max(math.ceil(high - 0.5 - 1e-6) - first, 0) + 1


def _across_the_length(scene: Scene) -> float:
    """The azimuth of the grid's axis, or of the CRS's, along which the scene is shorter."""
    azimuth = scene.blocks.grid_azimuth if scene.blocks else 0.0
    length, breadth = np.ptp(scene.focus[:, :2] @ axes_of(azimuth).T, axis=0)
    return (azimuth + (0 if length < 0.99 * breadth else 90)) % 180


def _rows(scene: Scene, azimuth: float, spacing: float | None) -> Rows:
    """The rows of holes along an azimuth, or else rows of blocks, or else round coordinates."""
    if spacing is not None and not spacing > 0:
        raise InputError("The spacing of the sections must be greater than 0.")
    if scene.main_holes and (rows := Drilling(scene.main_holes).rows(azimuth, spacing)):
        return rows
    left = axes_of(azimuth)[1]
    offsets = scene.focus[:, :2] @ left if len(scene.focus) else np.zeros(1)
    least = np.ptp(offsets) / _USUAL_COUNT
    blocks = scene.blocks
    if blocks and len(blocks.centre):
        largest = int(blocks.radius.argmax())
        cosines = np.abs(axes_of(blocks.grid_azimuth)[::-1] @ left)
        side = float(blocks.size[largest, cosines.argmax()])
        spacing = spacing or side * max(math.ceil(least / side - 1e-6), 1)
        return Rows(spacing, float(blocks.centre[largest, :2] @ left))
    if least < 1e-3:
        return Rows(spacing or 50.0, float(offsets[0]))
    return Rows(spacing or round_step(least), 0.0)


def _interest(scene: Scene) -> tuple[Floats, Floats]:
    """Points with weights, which tell where there is most to see."""
    if scene.assays and scene.assays.values.codes is None:
        segments = scene.assays.segments
        grades = scene.assays.values.numbers[segments.owner].clip(0, scene.assays.usual_top)
        return segments.start, grades * segments.lengths
    if scene.samples and scene.samples.values and scene.samples.values.codes is None:
        return scene.samples.xyz, scene.samples.values.numbers
    if scene.traces:
        segments = scene.traces.segments
        return (segments.start + segments.end) / 2, segments.lengths
    if scene.blocks and scene.blocks.codes is None:
        return scene.blocks.centre, scene.blocks.numbers * scene.blocks.radius**2
    return np.empty((0, 3)), np.empty(0)
