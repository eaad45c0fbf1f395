"""A whole scene as the 3D view shows it: its parts drawn, its legend, and what to frame."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ...engine.core.arrays import Floats
from ...engine.core.messages import Message, tr
from ...engine.sections.scene import Scene
from ...engine.sections.scene_parts import Attribute
from ...reports.common.colour_scale import CodeScale, GradeScale, Scale
from . import bodies
from .bodies import Drawn
from .key import Key

_RADIUS = 1 / 260  # of the thickest hole, as a share of the scene's diagonal
_GROUND_MARGIN = 0.05  # the same, of the topography round the deposit
_MOST_FRAMED = 20_000  # points


class Group(Enum):
    """What the user can show or hide."""

    BLOCKS = Message("Blocks")
    HOLES = Message("Drillholes")
    SOLIDS = Message("Solids")
    PIT = Message("Pit")
    TOPOGRAPHY = Message("Topography")


@dataclass(frozen=True, eq=False)
class Exhibit:
    """The groups that a scene has, as they are drawn."""

    groups: dict[Group, Drawn]
    scales: Mapping[Group, Scale]
    deposit: Floats
    """Points on what the camera is to face."""
    framed: Floats
    """Points that are to be in the picture."""
    unit: str

    @property
    def do_solids_veil_blocks(self) -> bool:
        """Whether there are blocks in several solids, whose walls would tint all their grades."""
        solids = self.groups.get(Group.SOLIDS)
        return Group.BLOCKS in self.groups and solids is not None and len(solids.classes) > 1

    def key(self, shown: Collection[Group]) -> Key:
        """The legend of some groups. Blocks and holes that share a scale have it once."""
        groups = {group: drawn for group, drawn in self.groups.items() if group in shown}
        key = Key(notes=[note for drawn in groups.values() for note in drawn.notes])
        blocks, holes = (
            self.scales.get(group) if group in groups else None
            for group in (Group.BLOCKS, Group.HOLES)
        )
        if blocks and holes and _are_alike(blocks, holes):
            title = tr("Blocks: {blocks}\nHoles: {holes}", blocks=blocks.name, holes=holes.name)
            key.groups[title] = groups[Group.HOLES].classes
        else:
            if blocks:
                key.groups[tr("Blocks: {field}", field=blocks.name)] = groups[Group.BLOCKS].classes
            if holes:
                key.groups[tr("Holes: {field}", field=holes.name)] = groups[Group.HOLES].classes
        if Group.SOLIDS in groups:
            key.groups[tr("Solids, see-through")] = groups[Group.SOLIDS].classes
        key.groups[""] = [entry for drawn in groups.values() for entry in drawn.entries]
        return key


def exhibit(scene: Scene, scales: Mapping[Group, Scale], *, low_grades: bool = False) -> Exhibit:
    """Draws all that a scene has, in these scales."""
    groups = {}
    if scene.blocks:
        scale = scales.get(Group.BLOCKS)
        groups[Group.BLOCKS] = bodies.draw_blocks(scene.blocks, scale, low_grades=low_grades)
    if isinstance(scale := scales.get(Group.SOLIDS), CodeScale):
        groups[Group.SOLIDS] = bodies.draw_solids(
            scene.solids, scale, has_blocks=bool(scene.blocks)
        )
    if scene.pit:
        groups[Group.PIT] = bodies.draw_pit(scene.pit, scene.topography)
    masses = (groups[group].points() for group in (Group.BLOCKS, Group.SOLIDS) if group in groups)
    deposit = next((points for points in masses if len(points)), scene.focus)
    framed = _framed(scene, deposit, groups.get(Group.PIT))
    if not len(framed):
        return Exhibit({}, scales, deposit, framed, scene.unit)
    diagonal = float(np.linalg.norm(np.ptp(framed, axis=0))) or 1.0
    holes = _draw_holes(scene, scales.get(Group.HOLES), _RADIUS * diagonal)
    if holes.bodies:
        groups[Group.HOLES] = holes
    if scene.topography:
        low = framed[:, :2].min(axis=0) - _GROUND_MARGIN * diagonal
        high = framed[:, :2].max(axis=0) + _GROUND_MARGIN * diagonal
        groups[Group.TOPOGRAPHY] = bodies.draw_ground(scene.topography, low, high, scene.unit)
    in_order = {group: groups[group] for group in Group if group in groups}
    return Exhibit(in_order, scales, _thinned(deposit), framed, scene.unit)


def _framed(scene: Scene, deposit: Floats, pit: Drawn | None) -> Floats:
    """The deposit, the holes that reach it, and its pit."""
    parts = [deposit, pit.points()] if pit else [deposit]
    if scene.traces and len(deposit):
        segments = scene.traces.segments
        low, high = np.quantile(deposit[:, :2], [0.01, 0.99], axis=0)
        ends = np.stack([segments.start, segments.end])[:, :, :2]
        reaches = ((ends.max(axis=0) >= low) & (ends.min(axis=0) <= high)).all(axis=1)
        near = segments.take(np.isin(segments.owner, segments.owner[reaches]))
        parts += [near.start, near.end]
    return np.vstack([_thinned(points) for points in parts])


def _thinned(points: Floats) -> Floats:
    return points[:: len(points) // _MOST_FRAMED + 1]


def _draw_holes(scene: Scene, scale: Scale | None, radius: float) -> Drawn:
    drawn = Drawn()
    intervals = scene.assays or scene.logs
    values: Attribute | None = None
    if intervals:
        segments = np.stack([intervals.segments.start, intervals.segments.end], axis=1)
        values = intervals.values.take(intervals.segments.owner)
    elif scene.samples:  # a bead, as tall as it is wide
        segments = scene.samples.xyz[:, None] + np.array([[0, 0, radius], [0, 0, -radius]]) * 0.7
        values = scene.samples.values
    if scale and values:
        drawn = bodies.draw_intervals(segments, values, scale, radius)
    if scene.traces:
        traces = bodies.draw_traces(scene.traces)
        drawn.bodies += traces.bodies
        drawn.entries += traces.entries
    return drawn


def _are_alike(first: Scale, second: Scale) -> bool:
    if isinstance(first, GradeScale) and isinstance(second, GradeScale):
        return first.key() == second.key()
    return False
