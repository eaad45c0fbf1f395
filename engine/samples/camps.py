"""Camps: groups of drillholes that lie far from one another, as on separate prospects."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Floats, Ints, distinct_rows

_LEAST_BREADTH = 0.2
"""A group that is narrower than this share of its length is taken as a line."""


def camps(xyz: Floats, apart: float) -> list[Ints]:
    """The rows of each group of points that is about `apart` or more from all the others.

    A group that is a line in space or in plan is one hole or one section, and is left out.
    """
    from scipy.spatial import cKDTree

    from ..geometry.linked_groups import components

    cell = (xyz - xyz.min(axis=0)) // apart
    first, cell_of = distinct_rows(cell)
    cells = cell[first]
    touching = cKDTree(cells).query_pairs(1.0, p=np.inf, output_type="ndarray")
    group = components(len(cells), touching[:, 0], touching[:, 1])[cell_of]
    groups = np.split(np.argsort(group, kind="stable"), np.bincount(group).cumsum()[:-1])
    return [
        rows
        for rows in groups
        if len(rows) > 3
        and has_breadth(xyz[rows], _LEAST_BREADTH)
        and has_breadth(xyz[rows, :2], _LEAST_BREADTH)
    ]


def has_breadth(points: Floats, least: float) -> bool:
    """Whether the points spread across their long axis by this share of their spread along it."""
    *_, across, along = np.linalg.eigvalsh(np.cov(points.T))
    return bool(across > least**2 * along)
