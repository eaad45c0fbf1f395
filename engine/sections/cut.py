"""What one section shows of a scene."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, Ints
from .cross_section import Clipped, CrossSection
from .outlines import Ground, Outline, outline_of
from .scene import Scene
from .scene_parts import DrawnLines, HoleIntervals, Holes


@dataclass(frozen=True, eq=False)
class Cut:
    """A scene on one section, in distance and elevation. Rows are those of the scene's parts."""

    scene: Scene
    section: CrossSection
    block_rows: Ints
    block_boxes: Floats
    """The left, toe, right and crest of each piece of block. None is wholly above the ground."""
    holes: Clipped
    logs: Clipped
    assays: Clipped
    drawn: Clipped
    sample_rows: Ints
    sample_places: Floats
    """The distance, elevation and offset of each sample."""
    solids: dict[str, Outline]
    pit: Floats
    """Its segments that reach under the ground."""
    ground: Ground

    @property
    def data_elevations(self) -> Floats:
        """The elevation of each point of its holes, samples, drawn lines and blocks with values."""
        boxes = self.block_boxes
        if self.scene.blocks and self.scene.blocks.field:
            boxes = boxes[~np.isnan(self.scene.blocks.numbers[self.block_rows])]
        parts = [part.places for part in (self.holes, self.logs, self.assays, self.drawn)]
        parts += [self.sample_places, boxes.reshape(-1, 2)]
        return np.concatenate([part[..., 1].ravel() for part in parts])

    @property
    def shell_elevations(self) -> Floats:
        """The elevation of each point of its solids, its pit and its ground."""
        lines = [self.ground.segments, self.pit, *(line.segments for line in self.solids.values())]
        return np.concatenate([segments[..., 1].ravel() for segments in lines])

    @property
    def is_empty(self) -> bool:
        """Whether the section misses everything."""
        return not (len(self.block_rows) or len(self.data_elevations) or len(self.shell_elevations))


def cut_scene(scene: Scene, section: CrossSection) -> Cut:
    """Cuts blocks and shells on a section's line, and projects the rest from within its slab."""
    ground = Ground(outline_of(scene.topography, section).segments)
    rows = np.empty(0, dtype=np.int64)
    boxes = np.empty((0, 4))
    if scene.blocks:
        rows, boxes = scene.blocks.cut(section)
    is_rock = boxes[:, 1] < ground.highest(boxes[:, 0], boxes[:, 2])
    sample_rows, places = section.samples(scene.samples.xyz if scene.samples else np.empty((0, 3)))
    return Cut(
        scene,
        section,
        block_rows=rows[is_rock],
        block_boxes=boxes[is_rock],
        holes=_clipped(scene.traces, section),
        logs=_clipped(scene.logs, section),
        assays=_clipped(scene.assays, section),
        drawn=_clipped(scene.drawn, section),
        sample_rows=sample_rows,
        sample_places=places,
        solids={name: outline_of(shell, section) for name, shell in scene.solids.items()},
        pit=ground.buried(outline_of(scene.pit, section).segments),
        ground=ground,
    )


def _clipped(part: Holes | HoleIntervals | DrawnLines | None, section: CrossSection) -> Clipped:
    if part is None:
        return section.clip(np.empty((0, 3)), np.empty((0, 3)))
    return section.clip(part.segments.start, part.segments.end)
