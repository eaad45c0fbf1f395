"""The blocks of a scene, held in little memory: about 50 bytes for each block of a grid."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..blocks.grid import Blocks, to_world
from ..core.arrays import Flags, Floats, Ints, Labels, encode
from ..core.growing_columns import GrowingColumn
from .cross_section import CrossSection
from .scene_parts import Attribute

_TURNS = np.linspace(0.01, 2 * np.pi, 24, endpoint=False)
_AROUND = np.array([np.cos(_TURNS), np.sin(_TURNS)])
"""Directions in plan, in order round the compass. None is along the side of a usual grid."""


@dataclass(frozen=True, eq=False)
class SceneBlocks:
    """Blocks with one field. A column in which every row is alike is a view of one row."""

    centre: Floats
    size: Floats
    azimuth: Floats
    radius: Floats
    """Half the diagonal of each footprint."""
    numbers: Floats
    bench: Floats
    share: Floats
    """The part of its block that a row stands for: 1, unless there is a row for each domain."""
    feature_id: Ints
    field: str | None
    codes: Sequence[str] | None
    metres: float
    """In one unit of length."""
    grid_azimuth: float
    outline: Floats
    """A convex polygon round the blocks that have a value or, if none has, round them all."""
    elevations: tuple[float, float]
    """The lowest toe and the highest crest of those blocks."""

    def all_values(self) -> Attribute:
        """The field's value in every row."""
        return Attribute(self.field or "", self.numbers, self.codes)

    @property
    def corners(self) -> Floats:
        """The corners of a prism round those blocks, as x, y and z."""
        return np.vstack([np.insert(self.outline, 2, z, axis=1) for z in self.elevations])

    def surrounds(self, xyz: Floats) -> Flags:
        """Whether each point is in the box round `outline`, on the grid's axes and in plan."""
        axes = to_world(np.eye(3), np.array(self.grid_azimuth))[:2, :2]
        is_within = np.ones(len(xyz), dtype=bool)
        for along, limits in zip(axes @ xyz[:, :2].T, axes @ self.outline.T, strict=True):
            is_within &= (along >= limits.min()) & (along <= limits.max())
        return is_within

    def cut(self, section: CrossSection) -> tuple[Ints, Floats]:
        """The rows that a section cuts, and the rectangle of each, as `CrossSection.cut` has it.

        Larger shares come later, so that a shared block that is drawn shows its main domain.
        """
        near = section.near(self.centre, self.radius)
        if not len(near):
            return near, np.empty((0, 4))
        met, boxes = section.cut(Blocks(self.centre[near], self.size[near], self.azimuth[near]))
        order = np.argsort(self.share[near[met]], kind="stable")
        return near[met[order]], boxes[order]


class BlockGatherer:
    """Makes `SceneBlocks` of tiles. If it is given sections, it keeps only the blocks near them."""

    def __init__(self, field: str | None, sections: Sequence[CrossSection] = ()) -> None:
        self._field = field
        self._sections = sections
        self._columns: dict[str, GrowingColumn] = defaultdict(GrowingColumn)
        self._codes: dict[str, float] | None = None
        self._azimuth = 0.0
        self._blank_corners: list[Floats] = []
        self._valued_corners: list[Floats] = []

    def add(
        self, blocks: Blocks, values: Floats | Labels, bench: Floats, share: Floats, ids: Ints
    ) -> None:
        """Adds a tile. Its `values` are numbers, or codes with a blank for none."""
        numbers = self._numbered(values) if values.dtype == object else values
        self._note_extent(blocks, ~np.isnan(numbers))
        radius = np.hypot(blocks.size[:, 0], blocks.size[:, 1]) / 2
        rows = np.arange(len(blocks))
        if self._sections:
            near = [section.near(blocks.centre, radius) for section in self._sections]
            rows = np.unique(np.concatenate(near))
        columns = {
            "centre": blocks.centre,
            "size": blocks.size,
            "azimuth": blocks.azimuths,
            "radius": radius,
            "numbers": numbers,
            "bench": bench,
            "share": share,
            "feature_id": ids,
        }
        for name, column in columns.items():
            self._columns[name].add(column[rows])

    def finish(self, metres: float = 1.0) -> SceneBlocks:
        """The blocks of all the tiles, whose unit of length is so many metres."""
        columns: dict[str, Any] = {name: column.compact() for name, column in self._columns.items()}
        corners = np.vstack(self._valued_corners or self._blank_corners)
        return SceneBlocks(
            **columns,
            field=self._field,
            codes=None if self._codes is None else list(self._codes),
            metres=metres,
            grid_azimuth=self._azimuth,
            outline=corners[(corners[:, :2] @ _AROUND).argmax(axis=0), :2],
            elevations=(float(corners[:, 2].min()), float(corners[:, 2].max())),
        )

    def _numbered(self, cells: Any) -> Floats:
        """Each code's number among those of all the tiles so far."""
        known = self._codes = self._codes or {}
        codes, index = encode(cells)
        numbers = [known.setdefault(code, len(known)) if code else np.nan for code in codes]
        return np.array(numbers, dtype=float)[index]

    def _note_extent(self, blocks: Blocks, has_value: Flags) -> None:
        if not (self._blank_corners or self._valued_corners):
            self._azimuth = float(blocks.azimuths[0])
        if has_value.any():
            self._valued_corners.append(_outermost(blocks, np.flatnonzero(has_value)))
        else:
            self._blank_corners.append(_outermost(blocks, np.arange(len(blocks))))


def _outermost(blocks: Blocks, rows: Ints) -> Floats:
    """The corners of those of some blocks that reach furthest up, down and in each direction."""
    centre = blocks.centre[rows]
    half = blocks.size[rows] / 2
    reach = _AROUND.T @ centre[:, :2].T + half[:, :2].mean(axis=1)
    furthest = [
        *reach.argmax(axis=1),
        (centre - half)[:, 2].argmin(),
        (centre + half)[:, 2].argmax(),
    ]
    chosen = blocks[rows[furthest]]
    toes = chosen.footprints()
    return np.vstack([toes, toes + chosen.size[:, None] * (0, 0, 1)]).reshape(-1, 3)
