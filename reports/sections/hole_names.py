"""Puts the holes' names where they cover neither one another nor a hole.

Each name tries some places round both ends of its hole, nearest first. A grid of small cells tells
which are free. A name that has no free place is left out, and counted.
"""

from __future__ import annotations

import numpy as np

from ...engine.core.arrays import Flags, Floats, Ints, Labels, floats, numbers_within, run_starts
from ...engine.sections.cross_section import between, shares_within
from .hole_marks import DrawnHoles
from .look import PAPER
from .marks import Align, Box, Fill, Mark, Measure, Paths, Stroke, Text, shortened

_SIZE = 9
_HALF_HEIGHT = 5.0
_WIDEST = 110
_CELL = 3
_MOST_NAMES = 200
_GAPS = (7.0, 14.0, 26.0, 40.0)
"""From an end of a hole to its name. Beyond the first, a line joins them."""
_WAYS = floats(
    [(0, -1), (0.7, -0.7), (-0.7, -0.7), (1, 0), (-1, 0), (0.7, 0.7), (-0.7, 0.7), (0, 1)]
)
_AT_THE_TOE = 14.0
_AT_A_SHARED_TOP = 90.0
_TURNED = 22.0
_ASKEW = 7.0
_ON_COLOUR = 45.0
"""These five are what a place costs more, as pixels of gap."""
_PROBES = floats([np.kron([[share], [1 - share]], np.eye(2)) for share in (0.15, 0.5, 0.85)])
"""These turn a box into three points along its diagonal."""


class _Room:
    """Which cells of a frame are taken."""

    def __init__(self, frame: Box) -> None:
        self._frame = frame
        self._taken = np.zeros((int(frame.height / _CELL) + 1, int(frame.width / _CELL) + 1), bool)
        self._coloured = self._taken.copy()

    def colour(self, boxes: Floats) -> None:
        """Notes the cells under blocks that a name should rather not hide."""
        (left, top), (right, bottom) = np.sort(self._cells(boxes), axis=1).transpose(1, 2, 0)
        # Each box adds 1 at two corners and takes 1 at the others, so running sums fill it.
        steps = np.zeros(np.add(self._taken.shape, 1), dtype=np.int32)
        for row, down in ((top, 1), (bottom + 1, -1)):
            for column, across in ((left, 1), (right + 1, -1)):
                np.add.at(steps, (row, column), down * across)
        self._coloured = steps.cumsum(axis=0).cumsum(axis=1) > 0

    def coloured_shares(self, boxes: Floats) -> Floats:
        """Roughly how much of each box is on such blocks."""
        column, row = self._cells(boxes @ _PROBES).transpose(2, 0, 1)
        return floats(self._coloured[row, column].mean(axis=0))

    def take_lines(self, segments: Floats) -> None:
        """Takes every cell that these segments pass through."""
        inside = _within(segments, self._frame)[1]
        steps = inside[:, 1] - inside[:, 0]
        counts = (np.hypot(*steps.T) / _CELL).astype(np.int64) + 2
        owner = np.repeat(np.arange(len(counts)), counts)
        shares = numbers_within(counts) / (counts[owner] - 1)
        column, row = self._cells(inside[owner, 0] + shares[:, None] * steps[owner]).T
        self._taken[row, column] = True

    def take_box(self, box: Floats) -> None:
        left, top, right, bottom = self._cells(box.reshape(2, 2)).ravel()
        self._taken[top : bottom + 1, left : right + 1] = True

    def first_free(self, boxes: Floats, order: Ints) -> int | None:
        """The first of these boxes, in an order, that is in the frame and free."""
        corners = boxes.reshape(-1, 2, 2)
        cells = self._cells(corners).reshape(-1, 4).tolist()
        for number in order[self._frame.holds(corners, -1).all(axis=1)[order]].tolist():
            left, top, right, bottom = cells[number]
            if not self._taken[top : bottom + 1, left : right + 1].any():
                return int(number)
        return None

    def _cells(self, points: Floats) -> Ints:
        cells = ((points - self._frame[:2]) / _CELL).astype(np.int64)
        return np.asarray(np.minimum(np.maximum(cells, 0), np.array(self._taken.shape[::-1]) - 1))


def name_marks(
    holes: DrawnHoles, names: Labels, ore: Floats, frame: Box, measure: Measure
) -> tuple[list[Mark], int]:
    """The names of the holes that are in a frame, and how many found no room.

    `ore` has two opposite corners of each block that names keep off if they can.
    """
    shown, traces = _within(holes.traces, frame)
    if not len(traces):
        return [], 0
    is_first = run_starts(holes.hole[shown])
    numbers = holes.hole[shown][is_first]
    ends = np.stack([traces[is_first, 0], traces[np.roll(is_first, -1), 1]], axis=1)
    lengths = np.add.reduceat(np.hypot(*(traces[:, 1] - traces[:, 0]).T), np.flatnonzero(is_first))
    chosen = np.argsort(-lengths, kind="stable")[:_MOST_NAMES]
    texts = [shortened(names[number], _WIDEST, _SIZE, measure) for number in numbers[chosen]]
    widths = [measure(text, _SIZE, False) for text in texts]
    room = _Room(frame)
    room.take_lines(_ink(holes))
    room.colour(ore)
    apart = np.abs(ends[chosen, None, 0] - ends[chosen, 0])
    # At a collar that several holes share, a name would not tell which of them it is of.
    shares_top = (apart.max(axis=2) < _CELL).sum(axis=1) > 1
    anchors = ends[chosen, shares_top.astype(int)]
    prefers_upright = _are_crowded(anchors, float(np.median(widths)))
    boxes = []
    leaders = []
    written: list[Mark] = []
    for text, width, own_ends, is_shared in zip(
        texts, widths, ends[chosen], shares_top, strict=True
    ):
        options, lines, is_upright, cost = _options(own_ends, width, prefers_upright, is_shared)
        cost += _ON_COLOUR * room.coloured_shares(options)
        best = room.first_free(options, np.argsort(cost, kind="stable"))
        if best is None:
            continue
        room.take_box(options[best])
        boxes.append(options[best])
        if np.hypot(*(lines[best, 1] - lines[best, 0])) > _GAPS[0] + 1:
            leaders.append(lines[best])
            room.take_lines(lines[best][None])
        x, y = Box(*options[best]).middle
        written.append(Text(x, y, text, PAPER.ink, _SIZE, Align.MIDDLE, upright=is_upright[best]))
    marks: list[Mark] = [
        Stroke(Paths.of(np.reshape(leaders, (-1, 2, 2))), PAPER.soft, 0.6, dashes=(1.5, 1.5)),
        Fill(Paths.of_boxes(boxes), PAPER.paper, 0.8),
    ]
    return marks + written, len(numbers) - len(written)


def _within(segments: Floats, frame: Box) -> tuple[Flags, Floats]:
    """Which segments reach a frame, and their parts in it."""
    depth = np.concatenate([segments - frame[:2], frame[2:] - segments], axis=2)
    first, last = shares_within(depth[:, 0], depth[:, 1])
    kept = first < last
    return kept, between(segments[kept], np.column_stack([first, last])[kept])


def _ink(holes: DrawnHoles) -> Floats:
    """Segments that cover the traces, the strips, the bars and the samples."""
    segments = [holes.traces, np.stack([holes.samples] * 2, axis=1)]
    for bands in filter(None, (holes.logs, holes.assays)):
        tip = bands.tip
        is_wide = bands.length > 2 * _CELL
        segments += [tip, np.stack([bands.base[is_wide, 0], tip[is_wide, 0]], axis=1)]
    return np.concatenate(segments)


def _are_crowded(points: Floats, width: float) -> bool:
    """Whether most of these points have others too close beside them for level names."""
    apart = np.abs(points[:, None] - points)
    neighbours = ((apart[..., 0] < width) & (apart[..., 1] < 4 * _HALF_HEIGHT)).sum(axis=1) - 1
    return bool((neighbours >= 2).mean() > 0.7)


def _options(
    ends: Floats, width: float, prefers_upright: bool, shares_top: bool
) -> tuple[Floats, Floats, list[bool], Floats]:
    """Each place for a name: its box, the line to it, whether it is upright, and its cost."""
    end, upright, gap, way = _CHOICES
    anchor = ends[end]
    half = np.where(upright[:, None], (_HALF_HEIGHT, width / 2 + 1), (width / 2 + 1, _HALF_HEIGHT))
    touch = anchor + gap[:, None] * way
    middle = touch + np.sign(way) * half
    # A name is best straight above the top of a hole that goes down, or under its toe.
    is_rising = ends[1, 1] < ends[0, 1]
    askew = 1 + np.where((end == 1) == is_rising, way[:, 1], -way[:, 1])
    cost = gap + (_AT_A_SHARED_TOP * (1 - end) if shares_top else _AT_THE_TOE * end)
    cost += _TURNED * (upright != prefers_upright) + _ASKEW * askew
    boxes = np.hstack([middle - half, middle + half])
    return boxes, np.stack([anchor, touch], axis=1), upright.tolist(), cost


def _choices() -> tuple[Ints, Flags, Floats, Floats]:
    """Every combination of an end, a way of reading, a gap and a direction."""
    end, upright, gap, way = np.indices((2, 2, len(_GAPS), len(_WAYS))).reshape(4, -1)
    return end, upright > 0, floats(_GAPS)[gap], _WAYS[way]


_CHOICES = _choices()
