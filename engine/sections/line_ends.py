"""Where parallel sections start and end.

Most have the same ends, which frame the part of the deposit that is most drilled. A section whose
holes or blocks lie outside those is moved along to them, and is made longer only if it must be. So
a few scout holes do not shrink every drawing.
"""

from __future__ import annotations

import numpy as np

from ..core.arrays import Floats, ints, numbers_within
from ..core.pieces import pieces
from .cross_section import HAIR, CrossSection
from .outlines import Ground, outline_of
from .scene import Scene

_MARGIN = 0.04  # at each end of a line, as a share of what it crosses
_BUSY = 0.8
"""The usual ends are those of the busiest sections, which hold this share of the drilling."""
_WORTH_SHORTENING = 1.3
"""Sections cross the whole scene unless that is so many times longer than the busy ones need."""
_PIT_REACH = 0.5  # beyond each end of the deposit, as a share of its breadth
_PIT_PROBES = 12


def line_ends(
    scene: Scene, along: Floats, left: Floats, offsets: Floats, spacing: float
) -> tuple[Floats, Floats]:
    """The usual start and end, and those of each section, as distances in the direction `along`.

    The sections are at these `offsets` in the direction `left`. All are from the CRS's origin.
    """
    whole = scene.focus[:, :2] @ along
    usual = np.array([whole.min(), whole.max()])
    own = np.tile(usual, (len(offsets), 1))
    busy = np.arange(len(offsets))
    if scene.main_holes:
        own, drilling = _reaches(scene, along, left, offsets, spacing)
        order = np.argsort(-drilling, kind="stable")
        busy = order[: 1 + np.searchsorted(drilling[order].cumsum(), _BUSY * drilling.sum())]
        needed = np.array([np.quantile(own[busy, 0], 0.1), np.quantile(own[busy, 1], 0.9)])
        if np.ptp(usual) > _WORTH_SHORTENING * np.ptp(needed):
            usual = needed
    usual = _with_the_pit(scene, offsets[np.sort(busy), None] * left, along, usual)
    margin = max(_MARGIN * np.ptp(usual), spacing / 2, _MARGIN * np.ptp(scene.focus[:, 2]))
    usual = np.array([np.floor(usual[0] - margin + HAIR), np.ceil(usual[1] + margin - HAIR)])
    start = np.floor(own[:, 0] - margin / 2)
    end = np.ceil(own[:, 1] + margin / 2)
    length = np.maximum(end - start, np.ptp(usual))
    is_away = (start > usual[1]) | (end < usual[0])
    moved = np.where(is_away, (start + end - length) // 2, np.clip(usual[0], end - length, start))
    moved[start > end] = usual[0]
    return usual, np.column_stack([moved, moved + length])


def _reaches(
    scene: Scene, along: Floats, left: Floats, offsets: Floats, spacing: float
) -> tuple[Floats, Floats]:
    """The least and the greatest distance of what is on each section, and its length of holes.

    A section with nothing on it has a least that is more than its greatest.
    """
    reach = np.tile([1e15, -1e15], (len(offsets), 1))
    drilling = np.zeros(len(offsets))

    def add(xy: Floats, radius: Floats | float, weight: Floats | float) -> None:
        index = ints(np.rint((xy @ left - offsets[0]) / spacing)).clip(0, len(offsets) - 1)
        np.minimum.at(reach[:, 0], index, xy @ along - radius)
        np.maximum.at(reach[:, 1], index, xy @ along + radius)
        np.add.at(drilling, index, weight)

    if scene.main_holes:
        segments = scene.main_holes.segments
        steps = (segments.end - segments.start)[:, :2]
        counts = ints(np.ceil(8 * np.abs(steps @ left) / spacing)).clip(1, 200) + 1
        owner = np.repeat(np.arange(len(counts)), counts)
        shares = numbers_within(counts) / (counts[owner] - 1)
        xy = segments.start[owner, :2] + shares[:, None] * steps[owner]
        add(xy, 0.0, (segments.lengths / counts)[owner])
    if scene.blocks:
        has_value = ~np.isnan(scene.blocks.numbers)
        shown = has_value if has_value.any() else ~has_value
        for rows in pieces(len(shown)):
            kept = shown[rows]
            add(scene.blocks.centre[rows][kept, :2], scene.blocks.radius[rows][kept], 0.0)
    return reach, drilling


def _with_the_pit(scene: Scene, origins: Floats, along: Floats, ends: Floats) -> Floats:
    """Two distances along the lines from these origins, moved out to the crest of any pit.

    Only the topography tells where that is, since a pit's surface may go on far beyond it.
    """
    if not (scene.pit and scene.topography):
        return ends
    limits = ends + _PIT_REACH * max(np.ptp(ends), 1) * np.array([-1, 1])
    distances = ends.tolist()
    for origin in origins[:: len(origins) // _PIT_PROBES + 1]:
        section = CrossSection(origin + np.outer(limits, along))
        ground = Ground(outline_of(scene.topography, section).segments)
        pit = ground.buried(outline_of(scene.pit, section).segments)[..., 0]
        is_known = np.isfinite(ground.elevation(pit.ravel())).reshape(-1, 2).all(axis=1)
        distances += (limits[0] + pit[is_known]).ravel().tolist()
    return np.array([min(distances), max(distances)])
