"""The marks of holes: a trace, with its log as a strip on the left and its assays as bars."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Flags, Floats, Ints, distinct_rows, floats
from ...engine.sections.cross_section import Clipped
from ...engine.sections.cut import Cut
from ...engine.sections.scene import Scene
from ...engine.sections.scene_parts import HoleIntervals
from .look import PAPER, Classes, Look
from .marks import Dots, Fill, Mark, Paths, Stroke, continues
from .view import View

TRACE_WIDTH = 0.9
_MOST_SMOOTHED = 1000  # bands, since soft edges are slow to paint
_MOST_OUTLINED = 2500  # more bands are so thin that outlines would hide their colours
_HALO = 1.3
"""The blank rim that parts a hole from blocks of the same colours."""
_LEAST_BAR = 1.2
"""The bar of an assay of 0, which shows that the core was sampled."""


class Sizes(NamedTuple):
    """The width of a log's strip, the longest bar and a sample's dot, in pixels."""

    strip: float
    bar: float
    dot: float

    @classmethod
    def of(cls, scene: Scene, scale: float) -> Sizes:
        """Sizes that leave room between neighbouring holes, at so many pixels to the unit."""
        holes = scene.main_holes or scene.traces
        gap = scale * holes.usual_gap if holes and holes.usual_gap else 60.0
        bar = float(np.clip(0.45 * gap, 20, 48))
        return cls(float(np.clip(bar / 5, 4, 7)), bar, float(np.clip(bar / 6, 3, 5)))


class Bands(NamedTuple):
    """Pieces of intervals as rectangles beside their holes, in pixels."""

    rows: Ints
    """The interval that each is of."""
    base: Floats
    """The ends of its side on the trace: shape (bands, 2, 2)."""
    outward: Floats
    """The unit vector from the trace."""
    length: Floats

    @property
    def tip(self) -> Floats:
        return self.base + (self.length[:, None] * self.outward)[:, None]

    @property
    def corners(self) -> Floats:
        return np.concatenate([self.base, self.tip[:, ::-1]], axis=1)

    @property
    def halo(self) -> Floats:
        """The corners of each band once it has grown a little on every side."""
        along = (self.outward[:, ::-1] * (1, -1))[:, None]
        along = along * np.sign((along * np.diff(self.base, axis=1)).sum(axis=2, keepdims=True))
        growth = along * [[-1], [1], [1], [-1]] + self.outward[:, None] * [[-1], [-1], [1], [1]]
        return floats(self.corners + _HALO * growth)


class DrawnHoles:
    """The holes and samples of a cut in a view, as pixels."""

    def __init__(self, cut: Cut, look: Look, view: View) -> None:
        self._cut = cut
        self._look = look
        self._view = view
        scene = cut.scene
        self.sizes = Sizes.of(scene, view.window.scale)
        self.traces = view.to_pixels(cut.holes.places)
        self.hole = scene.traces.segments.owner[cut.holes.rows] if scene.traces else cut.holes.rows
        """The hole that each piece of `traces` is of."""
        self.samples = view.to_pixels(cut.sample_places[:, :2])
        self.logs = None
        if scene.logs:
            strips = np.full(len(cut.logs.rows), self.sizes.strip)
            self.logs = self._bands(scene.logs, cut.logs, strips, -1)
        self.assays = None
        if scene.assays:
            values = scene.assays.values.numbers[scene.assays.segments.owner[cut.assays.rows]]
            shares = (values / bar_clip(scene.assays, look)).clip(0, 1)
            bars = (self.sizes.bar * shares).clip(_LEAST_BAR)
            self.assays = self._bands(scene.assays, cut.assays, bars, 1)

    def marks(self) -> list[Mark]:
        scene = self._cut.scene
        look = self._look
        traces = Paths.of_segments(self.traces[self._view.box.meets(self.traces)])
        marks: list[Mark] = []
        if scene.blocks:
            marks.append(Stroke(traces, PAPER.paper, 2 * _HALO))
            for bands in filter(None, (self.logs, self.assays)):
                halos = Paths.of(_one_way_round(bands.halo))
                marks.append(Fill(halos, PAPER.paper, crisp=len(bands.rows) > _MOST_SMOOTHED))
        if scene.assays and self.assays:
            classes = Classes.of(look.assays, scene.assays.values, self.assays.rows)
            marks += _band_marks(self.assays, classes)
            is_clipped = scene.assays.values.numbers[self.assays.rows] > bar_clip(
                scene.assays, look
            )
            marks.append(Stroke(Paths.of(self.assays.tip[is_clipped]), PAPER.ink, 1.8))
        if scene.logs and self.logs:
            classes = Classes.of(look.logs, scene.logs.values, self.logs.rows)
            marks += _band_marks(self.logs, classes)
        marks.append(Stroke(traces, PAPER.ink, TRACE_WIDTH))
        if scene.samples:
            shown = self._view.box.holds(self.samples, self.sizes.dot)
            classes = Classes.of(look.samples, scene.samples.values, self._cut.sample_rows[shown])
            marks += sample_marks(self.samples[shown], classes, self.sizes.dot)
        return marks + self._ends()

    def _ends(self) -> list[Mark]:
        """Collars, toes, and the places where holes pass through a face of the slab."""
        holes = self._cut.scene.traces
        if not holes:
            return []
        clipped = self._cut.holes
        is_whole = clipped.shares == (0, 1)
        is_collar = is_whole[:, 0] & holes.segments.is_first[clipped.rows]
        is_toe = is_whole[:, 1] & holes.segments.is_last[clipped.rows]
        on_face = np.abs(clipped.offsets) >= self._cut.section.width
        toes = self.traces[is_toe]
        bars = toes[:, 1:] + 2.5 * np.array([[-1], [1]]) * _normals(toes)[:, None]
        return [
            Stroke(Paths.of(bars), PAPER.ink, TRACE_WIDTH),
            *face_marks(self.traces[on_face & ~is_whole]),
            *collar_marks(self.traces[is_collar, 0]),
        ]

    def _bands(
        self, intervals: HoleIntervals, clipped: Clipped, length: Floats, side: int
    ) -> Bands:
        """The bands that have a value and are in view. A `side` of 1 is the right, or above."""
        rows = intervals.segments.owner[clipped.rows]
        base = self._view.to_pixels(clipped.places)
        hole = intervals.hole[rows]
        # Each hole keeps to one side, however it curves.
        down, right = (np.bincount(hole, step)[hole] for step in (base[:, 1] - base[:, 0]).T[::-1])
        is_level = np.abs(down) < 0.2 * np.abs(right)
        sign = side * np.where(np.where(is_level, right, down) < 0, -1, 1)
        shown: Flags = ~np.isnan(intervals.values.numbers[rows])
        shown &= self._view.box.meets(base, self.sizes.bar)
        outward = sign[shown, None] * _normals(base[shown])
        return Bands(rows[shown], base[shown], outward, length[shown])


def bar_clip(assays: HoleIntervals, look: Look) -> float:
    """The assay that has the longest bar."""
    return look.bar_clip or assays.usual_top


def collar_marks(points: Floats) -> list[Mark]:
    return [Dots(points, PAPER.paper, 6.5), Dots(points, PAPER.ink, 4.5)]


def face_marks(points: Floats) -> list[Mark]:
    """Rings, for where holes enter or leave the slab."""
    return [Dots(points, PAPER.ink, 5.5), Dots(points, PAPER.paper, 3.7)]


def sample_marks(points: Floats, classes: Classes, diameter: float) -> list[Mark]:
    """Dots in their colours, with one rim round a whole hole so that they show on their blocks."""
    dots = [Dots(_thinned(points[rows]), colour, diameter) for colour, rows in classes.groups()]
    points = _thinned(points)
    rims = [Dots(points, PAPER.paper, 1.6 * diameter), Dots(points, PAPER.ink, 1.25 * diameter)]
    return [*rims, *dots]


def _thinned(points: Floats) -> Floats:
    """One of the points in each pixel."""
    return points[distinct_rows(np.floor(points))[0]]


def _normals(segments: Floats) -> Floats:
    """Unit vectors square to segments: to the right for one that goes down, or that is a point."""
    right, down = (segments[:, 1] - segments[:, 0]).T
    down = np.where((right == 0) & (down == 0), 1, down)
    return np.asarray(np.column_stack([down, -right]) / np.hypot(right, down)[:, None])


def _one_way_round(corners: Floats) -> Floats:
    """Rectangles that all turn the same way. Two that do not would cancel where they cross."""
    one, other = np.diff(corners[:, :3], axis=1).transpose(1, 2, 0)
    is_backward = one[0] * other[1] < one[1] * other[0]
    return np.where(is_backward[:, None, None], corners[:, ::-1], corners)


def _band_marks(bands: Bands, classes: Classes) -> list[Mark]:
    """Bands in their colours, with one outline round those that follow one another."""
    corners = bands.corners
    is_start = ~continues(bands.base)
    is_kept = np.ones((len(corners), 4), dtype=bool)
    is_kept[:, 0] = is_start
    is_kept[:, 3] = np.roll(is_start, -1)
    starts = is_kept & [True, False, False, False]
    outline = Paths(corners[:, [0, 3, 2, 1]][is_kept], starts[is_kept])
    shapes = _one_way_round(corners)
    fills = (Fill(Paths.of(shapes[rows]), colour, crisp=True) for colour, rows in classes.groups())
    if len(corners) > _MOST_OUTLINED:
        return list(fills)
    return [*fills, Stroke(outline, PAPER.ink, 0.55, 0.85)]
