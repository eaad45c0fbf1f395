"""The shape that a series of beds has in common, found from all of their contacts at once.

Every contact of the series is taken as one smooth sheet over a plane, moved up or down by an amount
for each bed and for each fault block. So a deep contact that few holes reach follows the shallow
ones. The sheet is a smoothing thin-plate spline (Wahba, 1990). Its smoothing, and the direction of
any fold axis, are those that best predict each contact from the others.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import RectBivariateSpline
from scipy.spatial.distance import cdist

from ..core.arrays import Floats, Ints, floats
from ..core.tile_runner import checkpoint

_MOST_CONTACTS = 400
_FEWEST_FOR_FOLDS = 12
_NODES = 120
_SMOOTHINGS = (1e3, 10.0, 1.0, 0.1, 0.01)
_FOLD_RATIO = 3.0


@dataclass(frozen=True, eq=False)
class BedShape:
    """A sheet over the plane of the first two `axes`. The third points to the younger side."""

    axes: Floats
    heights: RectBivariateSpline
    bed_offsets: Floats
    block_offsets: Floats

    @classmethod
    def through(
        cls,
        xyz: Floats,
        younging: Floats,
        bed: Ints,
        block: Ints,
        counts: tuple[int, int],
        reach: Floats,
        spacing: float,
    ) -> BedShape:
        """From contacts, each with a direction to its younger side, its bed and its fault block.

        `counts` is the number of beds and of blocks. The sheet covers all the points of `reach`.
        """
        axes = _plane(xyz, bed * counts[1] + block, spacing)
        if np.sign(younging @ axes[2]).sum() < 0:
            axes = -axes
        rows = np.unique(np.linspace(0, len(xyz) - 1, _MOST_CONTACTS).astype(int))
        local = xyz[rows] @ axes.T / spacing
        offsets = np.hstack([np.eye(counts[0])[bed[rows]], np.eye(counts[1])[block[rows]]])
        stretch, smoothing = _best_spline(local, offsets)
        plan = local[:, :2] @ stretch
        solution = _inverse(plan, offsets, smoothing)[:, : len(rows)] @ local[:, 2]
        weights, slopes, shifts = np.split(solution, [len(rows), len(rows) + 2])
        covered = reach @ axes[:2].T
        across, along = np.linspace(covered.min(axis=0), covered.max(axis=0), _NODES).T
        nodes = np.stack(np.meshgrid(across, along, indexing="ij"), axis=-1).reshape(-1, 2)
        nodes = nodes @ stretch / spacing
        heights = _thin_plate(nodes, plan) @ weights + (nodes - plan.mean(axis=0)) @ slopes
        spline = RectBivariateSpline(across, along, spacing * heights.reshape(_NODES, _NODES))
        bed_offsets, block_offsets = np.split(spacing * shifts, [counts[0]])
        return cls(axes, spline, bed_offsets, block_offsets)

    def height_over(self, xyz: Floats, bed: int, block: int) -> Floats:
        """How far each place is on the younger side of one bed's base, in one block."""
        across, along, up = self.axes @ xyz.T
        offset = self.bed_offsets[bed] + self.block_offsets[block]
        return floats(up - self.heights.ev(across, along) - offset)


def _plane(xyz: Floats, group: Ints, spacing: float) -> Floats:
    """The axes of the plane that best fits every group. It is level where they cannot tell."""
    scatter = (spacing / 4) ** 2 * np.diag([1.0, 1.01, 0.0])
    for number in np.unique(group):
        offsets = xyz[group == number] - xyz[group == number].mean(axis=0)
        scatter += offsets.T @ offsets
    axes = np.linalg.eigh(scatter)[1].T[::-1]
    return floats(axes * np.where(axes[2, 2] < 0, -1, 1))


def _thin_plate(one: Floats, other: Floats) -> Floats:
    squares = cdist(one, other, "sqeuclidean")
    return floats(squares * np.log(squares.clip(1e-300)) / 2)


def _inverse(plan: Floats, offsets: Floats, smoothing: float) -> Floats:
    """The inverse of the spline's matrix. A slope or an offset that nothing tells of is 0."""
    drift = np.hstack([plan - plan.mean(axis=0), offsets])
    damping = np.diag(np.append([0.01, 0.01], np.full(offsets.shape[1], 1e-5))) / max(smoothing, 1)
    bending = _thin_plate(plan, plan) + smoothing * np.eye(len(plan))
    return floats(np.linalg.inv(np.block([[bending, drift], [drift.T, -damping]])))


def _best_spline(local: Floats, offsets: Floats) -> tuple[Floats, float]:
    """The stretch of the plane and the smoothing that give the least error at left-out contacts."""
    count = len(local)
    if count < _FEWEST_FOR_FOLDS:
        return np.eye(2), _SMOOTHINGS[2]

    def error(stretch: Floats, smoothing: float) -> float:
        checkpoint()
        inverse = _inverse(local[:, :2] @ stretch, offsets, smoothing)[:count, :count]
        errors = inverse @ local[:, 2] / np.diag(inverse)
        return round(float(np.sort(np.abs(errors))[: count - count // 10].mean()), 6)

    smoothing = min(_SMOOTHINGS, key=lambda trial: error(np.eye(2), trial))
    turns = np.radians(np.arange(0, 180, 15))
    stretches = [
        floats([[cosine, -sine], [sine, cosine]]) * (1, 1 / _FOLD_RATIO)
        for sine, cosine in zip(np.sin(turns), np.cos(turns), strict=True)
    ]
    stretch = min(stretches, key=lambda trial: error(trial, smoothing))
    if error(stretch, smoothing) > 0.85 * error(np.eye(2), smoothing):
        return np.eye(2), smoothing
    return stretch, smoothing
