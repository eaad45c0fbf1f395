"""What the 3D view draws of a scene: triangles and lines in plain colours, and their legend."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Flags, Floats, Ints
from ...engine.core.messages import tr
from ...engine.core.round_numbers import round_step
from ...engine.core.tile_runner import checkpoint
from ...engine.meshes import tubes
from ...engine.meshes.block_faces import face_corners, outer_faces
from ...engine.meshes.ground_cut import below
from ...engine.meshes.level_sections import level_segments
from ...engine.meshes.mesh import Mesh, vector_areas
from ...engine.sections.outlines import Shell
from ...engine.sections.scene_blocks import SceneBlocks
from ...engine.sections.scene_parts import Attribute, Holes
from ...reports.common.colour_scale import BLANK, CodeScale, GradeScale, Scale
from .key import Entry, Mark

MOST_TRIANGLES = 500_000
"""Of the blocks, of the holes and of the solids. QGIS takes about 500 bytes for each."""
_TRACE = "#55595e"
_GROUND = "#c4b8a4"
_PIT = "#9fb0c0"
_PIT_AS_SEEN = "#dde2e8"
_PIT_LINE = "#5f7285"
_KEPT = 0.5  # of the metal, where there is no cutoff
_CONTOURS = 24  # at most
_THINNEST = 0.25  # the radius of a hole's lowest class, as a share of its highest
_TWO_TRIANGLES = [0, 1, 2, 0, 2, 3]


class Body(NamedTuple):
    """Triangles or line segments of one colour."""

    corners: Floats
    """Shape (triangles, 3, 3), or (segments, 2, 3)."""
    colour: str
    opacity: float = 1.0
    is_two_sided: bool = False
    width: float = 1.0
    """Of lines, in logical pixels."""

    @property
    def is_lines(self) -> bool:
        return bool(self.corners.shape[1] == 2)


@dataclass
class Drawn:
    """One part of a scene as it is drawn, with what the legend says of it."""

    bodies: list[Body] = field(default_factory=list)
    classes: list[Entry] = field(default_factory=list)
    """Those of its scale."""
    entries: list[Entry] = field(default_factory=list)
    """What else it has in the legend."""
    notes: list[str] = field(default_factory=list)

    def points(self) -> Floats:
        """A corner of each of its triangles, and both ends of each of its segments."""
        corners = (body.corners[:, : 1 + body.is_lines].reshape(-1, 3) for body in self.bodies)
        return np.vstack([np.empty((0, 3)), *corners])


def draw_blocks(blocks: SceneBlocks, scale: Scale | None, *, low_grades: bool = False) -> Drawn:
    """The outer faces of the blocks that have a value, without the low grades that hide the rest.

    If those are still too many, the lowest are left out until they are not.
    """
    values = blocks.all_values()
    rows = _main_rows(blocks)
    if scale is None:  # they have no field, so all are drawn alike
        scale = CodeScale("", ((tr("Blocks"), BLANK),))
        values = Attribute("", np.zeros(len(blocks.centre)), [tr("Blocks")])
    rows = rows[~np.isnan(values.numbers[rows])]
    is_grade = isinstance(scale, GradeScale)
    floor = None
    if isinstance(scale, GradeScale) and not low_grades:
        floor = (
            scale.cutoff if scale.cutoff is not None else _usual_floor(values.numbers[rows], scale)
        )
        rows = rows if floor is None else rows[values.numbers[rows] >= floor]
    wanted = len(rows)
    while True:
        boxes = Blocks(blocks.centre[rows], blocks.size[rows], blocks.azimuth[rows])
        faces = outer_faces(boxes)
        if 2 * len(faces.rows) <= MOST_TRIANGLES:
            break
        heights = values.numbers[rows] if is_grade else blocks.centre[rows, 2]
        rows = rows[np.argsort(heights, kind="stable")[len(rows) // 2 :]]
    classes = _classes(values.take(rows), scale)
    corners = face_corners(boxes, faces)[:, _TWO_TRIANGLES]
    drawn = Drawn(classes=_entries(scale, values.take(rows), floor))
    for colour, chosen in _by_colour(classes[faces.rows], scale):
        drawn.bodies.append(Body(corners[chosen].reshape(-1, 3, 3), colour))
    if not wanted:
        drawn.notes.append(tr("No block has a value to show."))
    if floor is not None:
        drawn.notes.append(tr("Blocks under {grade:g} are not drawn.", grade=floor))
    if len(rows) < wanted:
        drawn.notes.append(
            tr(
                "Only the richest {drawn:,} of {count:,} blocks fit in the view.",
                drawn=len(rows),
                count=wanted,
            )
            if is_grade
            else tr(
                "Only the topmost {drawn:,} of {count:,} blocks fit in the view.",
                drawn=len(rows),
                count=wanted,
            )
        )
    return drawn


def _main_rows(blocks: SceneBlocks) -> Ints:
    """One row for each block. Of a block that domains share, that of the main domain."""
    shared = np.flatnonzero(blocks.share < 1)
    by_share = shared[np.argsort(-blocks.share[shared], kind="stable")]
    first = np.unique(blocks.centre[by_share], axis=0, return_index=True)[1]
    return np.concatenate([np.flatnonzero(~(blocks.share < 1)), by_share[first]])


def _usual_floor(grades: Floats, scale: GradeScale) -> float | None:
    """What stands in for a cutoff: the highest break that keeps half the metal, or the first."""
    if not len(grades) or min(scale.breaks, default=0) < 0:  # then it is a change, or a value
        return None
    within = [low for low in scale.breaks if grades.min() < low <= grades.max()]
    keeping = [low for low in within if grades[grades >= low].sum() >= _KEPT * grades.sum()]
    return max(keeping) if keeping else min(within, default=None)


def draw_intervals(segments: Floats, values: Attribute, scale: Scale, radius: float) -> Drawn:
    """Tubes that are thicker the higher their grade, or thick lines if those would be too many."""
    has_value = ~np.isnan(values.numbers)
    values = values.take(np.flatnonzero(has_value))
    runs, classes = tubes.joined_runs(segments[has_value], _classes(values, scale))
    drawn = Drawn(classes=_entries(scale, values, None))
    for colour, chosen in _by_colour(classes, scale):
        thickness = _thickness(int(classes[chosen][0]), scale)
        if len(runs) * tubes.TRIANGLES <= MOST_TRIANGLES:
            drawn.bodies.append(Body(tubes.tubes(runs[chosen], radius * thickness), colour))
        else:
            drawn.bodies.append(Body(runs[chosen], colour, width=1 + 3 * thickness))
    return drawn


def _thickness(number: int, scale: Scale) -> float:
    if isinstance(scale, CodeScale):
        return 0.6
    if number >= len(scale.colours):  # under the cutoff
        return _THINNEST
    return _THINNEST + (1 - _THINNEST) * ((number + 1) / len(scale.colours)) ** 2


def draw_traces(holes: Holes) -> Drawn:
    """The holes as thin lines."""
    segments = np.stack([holes.segments.start, holes.segments.end], axis=1)
    runs, _ = tubes.joined_runs(segments, holes.segments.owner)
    return Drawn([Body(runs, _TRACE)], entries=[Entry(tr("Drillhole"), _TRACE, Mark.LINE)])


def draw_solids(solids: Mapping[str, Shell], scale: CodeScale, *, has_blocks: bool) -> Drawn:
    """See-through solids. One that would take too many triangles is drawn as its contours.

    Round blocks, only a solid's far side is drawn, so that it does not tint those within it.
    """
    drawn = Drawn()
    room = MOST_TRIANGLES
    for name, solid in solids.items():
        checkpoint()
        corners = _triangles(solid)
        colour = scale.colour(name)
        if len(corners) > room:
            drawn.bodies.append(Body(_contours(corners, _interval(corners)), colour))
            drawn.classes.append(Entry(name, colour, Mark.LINE))
            continue
        room -= len(corners)
        inwards = _facing_inwards(corners) if has_blocks else None
        if inwards is None:
            drawn.bodies.append(Body(corners, colour, 0.2 if has_blocks else 0.4, True))
        else:
            drawn.bodies.append(Body(inwards, colour, 0.4))
        drawn.classes.append(Entry(name, colour))
    return drawn


def _facing_inwards(corners: Floats) -> Floats | None:
    """A closed shell's triangles, turned to face its inside. None if it is open or muddled."""
    areas = vector_areas(corners)
    if not len(areas) or np.abs(areas.sum(axis=0)).max() > 1e-6 * np.abs(areas).sum():
        return None
    is_outwards = ((corners[:, 0] - corners[0, 0]) * areas).sum() > 0
    return corners[:, ::-1] if is_outwards else corners


def draw_pit(pit: Shell, ground: Shell | None) -> Drawn:
    """The part of a pit that is under the ground, as contours on a see-through shell.

    The shell shows only from above, so the near wall does not tint the blocks in the pit.
    """
    corners = _triangles(pit)
    if ground is not None:
        corners = below(corners, ground.vertices)
    bodies = [Body(_contours(corners, _interval(corners)), _PIT_LINE)]
    if len(corners) <= MOST_TRIANGLES:
        faces_down = vector_areas(corners)[:, 2, None, None] < 0
        bodies.append(Body(np.where(faces_down, corners[:, ::-1], corners), _PIT, 0.25))
    return Drawn(bodies, entries=[Entry(tr("Pit shell"), _PIT_AS_SEEN)])


def draw_ground(ground: Shell, low: Floats, high: Floats, unit: str) -> Drawn:
    """The contours of the topography between two corners in plan. They hide nothing."""
    corners = _triangles(ground)
    meets = (corners[:, :, :2].max(axis=1) >= low) & (corners[:, :, :2].min(axis=1) <= high)
    corners = corners[meets.all(axis=1)]
    if not len(corners):
        return Drawn()
    step = _interval(corners)
    contours = _within(_contours(corners, step), low, high)
    if len(contours):
        label = tr("Topography, every {step:g} {unit}", step=step, unit=unit)
    else:  # it is level
        (west, south), (east, north) = low, high
        ring = np.array([[west, south], [east, south], [east, north], [west, north]])
        ring = np.column_stack([ring, np.full(4, corners[0, 0, 2])])
        contours = np.stack([ring, np.roll(ring, 1, axis=0)], axis=1)
        label = tr("Topography")
    return Drawn([Body(contours, _GROUND)], entries=[Entry(label, _GROUND, Mark.LINE)])


def _triangles(shell: Shell) -> Floats:
    """A mesh's triangles, or those of a DEM at no more than 300 points each way."""
    if isinstance(shell, Mesh):
        return shell.corners
    rows, columns = (np.linspace(0, n - 1, min(n, 300)).astype(int) for n in shell.z.shape)
    east, north = np.meshgrid(shell.x[columns], shell.y[rows])
    net = np.stack([east, north, shell.z[np.ix_(rows, columns)]], axis=-1)
    cells = np.stack([net[:-1, :-1], net[:-1, 1:], net[1:, 1:], net[1:, :-1]], axis=2)
    corners = cells[:, :, _TWO_TRIANGLES].reshape(-1, 3, 3)
    return np.asarray(corners[np.isfinite(corners).all(axis=(1, 2))])


def _interval(corners: Floats) -> float:
    """A round step between the contours of some triangles."""
    relief = float(np.ptp(corners[:, :, 2])) if len(corners) else 0.0
    return round_step(max(relief / _CONTOURS, 0.5))


def _contours(corners: Floats, step: float) -> Floats:
    """The segments in which triangles meet each multiple of `step`."""
    lowest = corners[:, :, 2].min(axis=1)
    highest = corners[:, :, 2].max(axis=1)
    parts = [np.empty((0, 2, 3))]
    if len(corners):
        for level in step * np.arange(np.ceil(lowest.min() / step), highest.max() / step):
            checkpoint()
            plan = level_segments(corners[(lowest <= level) & (highest > level)], level)
            parts.append(np.dstack([plan, np.full(plan.shape[:2], level)]))
    return np.concatenate(parts)


def _within(segments: Floats, low: Floats, high: Floats) -> Floats:
    """The parts of segments that are between two corners in plan."""
    start = segments[:, 0]
    step = segments[:, 1] - start
    with np.errstate(divide="ignore", invalid="ignore"):
        shares = np.sort([(side - start[:, :2]) / step[:, :2] for side in (low, high)], axis=0)
    ends = np.column_stack([shares[0].max(axis=1).clip(0), shares[1].min(axis=1).clip(max=1)])
    kept = ends[:, 0] < ends[:, 1]
    return np.asarray(start[kept, None] + ends[kept, :, None] * step[kept, None])


def _classes(values: Attribute, scale: Scale) -> Ints:
    """Each value's place in the scale's palette. None of them may be missing."""
    if isinstance(scale, GradeScale):
        return scale.index(values.numbers)
    of_codes = scale.index(np.array(values.codes, dtype=object))
    return np.asarray(of_codes[values.numbers.astype(int)])


def _by_colour(classes: Ints, scale: Scale) -> Iterator[tuple[str, Flags]]:
    palette = scale.palette
    for number in np.unique(classes):
        checkpoint()
        yield palette[number], classes == number


def _entries(scale: Scale, values: Attribute, floor: float | None) -> list[Entry]:
    """The legend of what is drawn: the codes that are there, or the classes from `floor` up."""
    if isinstance(scale, CodeScale):
        codes = [(values.codes or [])[int(number)] for number in np.unique(values.numbers)]
        key = scale.only(codes).key()
    else:
        key = (scale if floor is None else scale.with_cutoff(floor)).key()
        if floor is not None:
            key.pop(tr("Under {cutoff:g}", cutoff=floor))
    return [Entry(label, colour) for label, colour in key.items() if label != tr("No value")]
