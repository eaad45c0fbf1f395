"""Tells which intercepts lie on one sheet, where veins are stacked or folded.

Each intercept is given the plane that passes nearest to an intercept of each neighbouring hole.
Sheets then grow along the links that keep best to those planes, and carry their upper side with
them. A hole that cuts one sheet twice goes in by one side and comes back by the other. So two
groups that the same holes enter from the same side are two veins, and are never joined.
"""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Flags, Floats, Ints, floats, ints
from ..core.tile_runner import checkpoint
from .plane import dots

_NEAR_HOLES = 8
_NEAR_INTERCEPTS = 32
_DIRECTIONS = 1000
_WORST_MISFIT = 0.4
"""The most that one neighbour counts against a plane, as the squared sine of its angle off it."""
_GLANCING = 0.25
"""The sine of the angle under which a hole runs along a plane, and does not cross it."""
_STEEPEST_LINK = np.sin(np.radians(40))
_SHARPEST_TURN = np.cos(np.radians(75))
_MOST_SHARED = 0.2
"""The share of a group's intercepts that may repeat another's, as splits of one vein do."""


class Sheets(NamedTuple):
    """Intercepts sorted into sheets, with the links between neighbours."""

    sheet: Ints
    """The number of each intercept's sheet."""
    normals: Floats
    """At each intercept, a unit vector. Those of one sheet all point to the same side of it."""
    links: Ints
    """Pairs of neighbours, of shape (n, 2)."""
    along: Flags
    """Whether each link runs along a sheet, and not across to another vein or limb."""


def trace_sheets(entries: Floats, exits: Floats, hole: Ints) -> Sheets:
    """Sorts two or more intercepts into sheets. Those of a hole must come in their order in it."""
    middles = (entries + exits) / 2
    down = _unit(exits - entries)
    near = cKDTree(middles).query(middles, min(_NEAR_INTERCEPTS + 1, len(middles)))[1]
    neighbours = [_of_near_holes(row, hole, hole[k]) for k, row in enumerate(near)]
    normals = _normals(middles, down, hole, neighbours)
    pairs = [(k, other) for k, row in enumerate(neighbours) for other in row]
    links = np.unique(np.sort(ints(pairs).reshape(-1, 2), axis=1), axis=0)

    one, other = normals[links.T]
    step = middles[links[:, 1]] - middles[links[:, 0]]
    turn = dots(one, other)
    across = np.abs(dots(_unit(one + np.sign(turn)[:, None] * other), step))
    length = np.linalg.norm(step, axis=1)
    steepest = np.abs([dots(one, step), dots(other, step)]).max(axis=0)
    along = (steepest <= _STEEPEST_LINK * length) & (np.abs(turn) > _SHARPEST_TURN)
    cost = across + length * (0.1 + 0.2 * (1 - np.abs(turn)))

    growth = _Growth(hole, dots(normals, down) > 0)
    for link in np.lexsort([cost, ~along]):
        growth.join(*links[link], is_turned=turn[link] < 0, is_along=along[link])
    normals = normals * np.where(growth.turned, -1, 1)[:, None]
    along &= dots(*normals[links.T]) > 0
    return Sheets(ints(np.unique(growth.group, return_inverse=True)[1]), normals, links, along)


class _Growth:
    """Groups of intercepts that are being joined, each with one upper side."""

    def __init__(self, hole: Ints, faces_down: Flags) -> None:
        self.group = np.arange(len(hole))
        self.turned = np.zeros(len(hole), dtype=bool)
        self._hole = hole
        self._faces_down = faces_down
        self._refused: set[tuple[int, ...]] = set()

    def join(self, one: int, other: int, *, is_turned: bool, is_along: bool) -> None:
        """Joins the groups of two intercepts, unless holes show that they are two veins."""
        if self.group[one] == self.group[other]:
            return
        checkpoint()
        groups = (np.flatnonzero(self.group == self.group[k]) for k in (one, other))
        small, large = sorted(groups, key=len)
        turns = bool(is_turned ^ self.turned[one] ^ self.turned[other])
        attempt = small[0], len(small), large[0], len(large), turns, is_along
        if attempt in self._refused:
            return
        if self._repeats(small, large, turns, may_fold=is_along) > _MOST_SHARED * len(small):
            self._refused.add(attempt)
            return
        self.turned[small] ^= turns
        self.group[small] = self.group[large[0]]

    def _repeats(self, small: Ints, large: Ints, turns: bool, *, may_fold: bool) -> int:
        """How often a hole would cut the joined group twice running from the same side."""
        rows = np.append(small, large[np.isin(self._hole[large], self._hole[small])])
        rows = rows[np.lexsort([rows, self._hole[rows]])]
        is_small = self.group[rows] == self.group[small[0]]
        side = self._faces_down[rows] ^ self.turned[rows] ^ (is_small & turns)
        meets = (np.diff(self._hole[rows]) == 0) & np.diff(is_small)
        return int((meets & ~(np.diff(side) & may_fold)).sum())


def _of_near_holes(near: Ints, hole: Ints, own_hole: int) -> Ints:
    """Of intercepts listed from the nearest, those of the nearest other holes, hole by hole."""
    near = near[hole[near] != own_hole]
    nearest_holes = list(dict.fromkeys(hole[near].tolist()))[:_NEAR_HOLES]
    near = near[np.isin(hole[near], nearest_holes)]
    return ints(near[np.argsort(hole[near], kind="stable")])


def _normals(middles: Floats, down: Floats, hole: Ints, neighbours: list[Ints]) -> Floats:
    """The normal of the plane through each intercept that best meets its neighbouring holes.

    Planes that hold the intercept's own hole count as poor, or each drilled section would be one.
    """
    turn = np.pi * (3 - np.sqrt(5)) * np.arange(_DIRECTIONS)
    up = (np.arange(_DIRECTIONS) + 0.5) / _DIRECTIONS
    level = np.sqrt(1 - up**2)
    tried = np.column_stack([level * np.cos(turn), level * np.sin(turn), up])
    normals = np.empty_like(middles)
    for row, near in enumerate(neighbours):
        checkpoint()
        off = (_unit(middles[near] - middles[row]) @ tried.T) ** 2
        bounds = np.flatnonzero(np.diff(hole[near], prepend=-1, append=-1))
        misfit = sum(off[a:b].min(axis=0).clip(max=_WORST_MISFIT) for a, b in pairwise(bounds))
        glancing = (1 - np.abs(tried @ down[row]) / (2 * _GLANCING)).clip(0)
        normals[row] = tried[np.argmin(misfit + _NEAR_HOLES * _WORST_MISFIT * glancing**2)]
    return normals


def _unit(vectors: Floats) -> Floats:
    return floats(vectors / np.linalg.norm(vectors, axis=1, keepdims=True).clip(1e-300))
