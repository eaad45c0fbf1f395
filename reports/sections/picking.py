"""What lies under a pixel of a section's drawing, and the ends of intervals to snap to."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Floats, floats
from ...engine.core.messages import tr
from ...engine.sections.cut import Cut
from ...engine.sections.scene_parts import HoleIntervals
from .hole_marks import Bands
from .section_drawing import SectionDrawing
from .titles import coordinate_text, number_text

_REACH = 4.0  # pixels
_PLAIN_END = 0.6
"""An end at which no code changes counts as further away, by this share of the reach."""

Value = float | str | None


class FoundBlock(NamedTuple):
    """A block, with its feature's id in its layer."""

    feature_id: int
    centre: Floats
    size: Floats
    value: Value
    field: str | None


class FoundInterval(NamedTuple):
    """An interval of a log or an assay."""

    hole: str
    depth_from: float
    depth_to: float
    field: str
    value: Value


class FoundSample(NamedTuple):
    """A sample, such as a composite."""

    xyz: Floats
    field: str | None
    value: Value


class Found(NamedTuple):
    """All that is under one pixel, whose true place on the section is `xyz`."""

    block: FoundBlock | None
    interval: FoundInterval | None
    """An assay."""
    log: FoundInterval | None
    sample: FoundSample | None
    hole: str | None
    solids: list[str]
    xyz: Floats

    def lines(self) -> list[str]:
        """It all as plain text, for a tooltip."""
        lines = [self.hole] if self.hole else []
        for interval in filter(None, (self.interval, self.log)):
            depths = (number_text(depth, 2) for depth in (interval.depth_from, interval.depth_to))
            span = " \N{EN DASH} ".join(depths)
            lines.append(f"{span}: {_stated(interval.field, interval.value)}")
        if self.sample:
            lines.append(tr("Sample: {value}", value=_stated(self.sample.field, self.sample.value)))
        if self.block:
            lines.append(tr("Block: {value}", value=_stated(self.block.field, self.block.value)))
        lines += [tr("In {solid}", solid=name) for name in self.solids]
        x, y, z = self.xyz
        return [*lines, f"{coordinate_text(0, x)}   {coordinate_text(1, y)}   {number_text(z)} Z"]


class Snap(NamedTuple):
    """The end of an interval: its true place, which may be off the section, and its pixel."""

    xyz: Floats
    pixel: Floats
    hole: str
    depth: float


def pick(drawing: SectionDrawing, x: float, y: float) -> Found:
    """What is drawn at a pixel, or within a few pixels of it for a hole or a sample."""
    cut = drawing.cut
    scene = cut.scene
    holes = drawing.holes
    pixel = floats([x, y])
    place = drawing.view.to_places(pixel)
    xyz = cut.section.to_world(place)[0]
    if not drawing.view.contains(x, y):
        return Found(None, None, None, None, None, [], xyz)
    assay, to_assay = _interval_at(scene.assays, holes.assays, pixel)
    log, to_log = _interval_at(scene.logs, holes.logs, pixel)
    piece, to_trace = _nearest(_distances(holes.traces, pixel))
    on_trace = scene.traces.names[holes.hole[piece]] if scene.traces and piece >= 0 else None
    rivals = [(to_assay, assay and assay.hole), (to_log, log and log.hole), (to_trace, on_trace)]
    hole = min(rivals, key=lambda rival: rival[0])[1] or None
    is_rock = place[1] <= cut.ground.elevation(place[:1])[0]
    return Found(
        _block_at(cut, place) if is_rock else None,
        assay if assay and assay.hole == hole else None,
        log if log and log.hole == hole else None,
        _sample_at(drawing, pixel),
        hole,
        [name for name, outline in cut.solids.items() if is_rock and outline.holds(*place)],
        xyz,
    )


def snap(drawing: SectionDrawing, x: float, y: float, reach: float = 10.0) -> Snap | None:
    """The nearest end of an interval in the slab, within `reach` pixels. A contact comes first."""
    cut = drawing.cut
    options = []
    for intervals, clipped in ((cut.scene.logs, cut.logs), (cut.scene.assays, cut.assays)):
        if not intervals or not len(clipped.rows):
            continue
        segments = intervals.segments
        rows = segments.owner[clipped.rows]
        is_end = np.column_stack([segments.is_first[clipped.rows], segments.is_last[clipped.rows]])
        pixels = drawing.view.to_pixels(clipped.places)
        away = np.hypot(pixels[..., 0] - x, pixels[..., 1] - y)
        away[~is_end | (clipped.shares != (0, 1)) | (away > reach)] = np.inf
        is_contact = intervals.changes[rows] & (intervals is cut.scene.logs)
        cost = away + _PLAIN_END * reach * ~is_contact
        piece, end = divmod(int(cost.argmin()), 2)
        xyz = (segments.start, segments.end)[end][clipped.rows[piece]]
        depth = (intervals.depth_from, intervals.depth_to)[end][rows[piece]]
        hole = intervals.names[intervals.hole[rows[piece]]]
        if np.isfinite(cost[piece, end]):
            options.append(
                (cost[piece, end], Snap(xyz.copy(), pixels[piece, end], hole, float(depth)))
            )
    return min(options, key=lambda option: option[0])[1] if options else None


def _stated(field: str | None, value: Value) -> str:
    if value is None:
        return tr("No value")
    shown = value if isinstance(value, str) else number_text(float(f"{value:.5g}"), 12)
    return f"{field} = {shown}"


def _nearest(distances: Floats) -> tuple[int, float]:
    """The least distance and its row, the last of equals. They are -1 and infinity if it is far."""
    if distances.min(initial=np.inf) > _REACH:
        return -1, np.inf
    row = len(distances) - 1 - int(distances[::-1].argmin())
    return row, float(distances[row])


def _distances(segments: Floats, pixel: Floats) -> Floats:
    step = segments[:, 1] - segments[:, 0]
    from_start = pixel - segments[:, 0]
    share = ((from_start * step).sum(axis=1) / (step * step).sum(axis=1).clip(1e-300)).clip(0, 1)
    return floats(np.hypot(*(from_start - share[:, None] * step).T))


def _interval_at(
    intervals: HoleIntervals | None, bands: Bands | None, pixel: Floats
) -> tuple[FoundInterval | None, float]:
    """The interval whose band is under a pixel or beside it, and how far away that is."""
    if not intervals or not bands:
        return None, np.inf
    out = ((pixel - bands.base[:, 0]) * bands.outward).sum(axis=1)
    along = _distances(bands.base + (out[:, None] * bands.outward)[:, None], pixel)
    beside = np.abs(out - out.clip(0, bands.length))
    # Depth counts for more, or a long bar nearby would hide a short one at the very depth.
    band, distance = _nearest(np.where(beside <= _REACH, along + beside / 100, np.inf))
    if band < 0:
        return None, np.inf
    row = bands.rows[band]
    found = FoundInterval(
        intervals.names[intervals.hole[row]],
        float(intervals.depth_from[row]),
        float(intervals.depth_to[row]),
        intervals.values.name,
        intervals.values.at(row),
    )
    return found, distance + float(beside[band])


def _block_at(cut: Cut, place: Floats) -> FoundBlock | None:
    blocks = cut.scene.blocks
    holds = ((cut.block_boxes[:, :2] <= place) & (place < cut.block_boxes[:, 2:])).all(axis=1)
    if not blocks or not holds.any():
        return None
    row = cut.block_rows[holds][-1]
    value = blocks.all_values().at(row)
    feature_id = int(blocks.feature_id[row])
    return FoundBlock(feature_id, blocks.centre[row], blocks.size[row], value, blocks.field)


def _sample_at(drawing: SectionDrawing, pixel: Floats) -> FoundSample | None:
    samples = drawing.cut.scene.samples
    nearest, _ = _nearest(np.hypot(*(drawing.holes.samples - pixel).T))
    if not samples or nearest < 0:
        return None
    row = drawing.cut.sample_rows[nearest]
    if not samples.values:
        return FoundSample(samples.xyz[row], None, None)
    return FoundSample(samples.xyz[row], samples.values.name, samples.values.at(row))
