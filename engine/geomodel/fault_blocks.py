"""Faults as fields, and the blocks into which they part the ground."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..contouring.following import Field
from ..core.arrays import Flags, Floats, floats
from ..core.errors import InputError
from ..implicit.function import ImplicitFunction
from ..meshes.mesh import Mesh
from ..meshes.piercing import pierce
from ..meshes.triangle_index import index_triangles

_POINTS_ACROSS = 40


class Fault:
    """A fault surface, carried on without end. As a field, it is a signed distance from it.

    It is a height over its own best plane, so it may stand upright but not fold back.
    """

    def __init__(self, name: str, mesh: Mesh) -> None:
        self.name = name
        self._mesh = mesh
        areas = mesh.areas
        sizes = np.linalg.norm(areas, axis=1)
        if not sizes.sum() > 0:
            raise InputError("The fault '{name}' has no area.", name=name)
        self._axes = np.linalg.eigh(areas.T @ (areas / sizes.clip(1e-12)[:, None]))[1].T
        local = _points_on(mesh, sizes) @ self._axes.T
        step = mesh.diagonal / _POINTS_ACROSS
        local = local[np.unique(np.floor(local / step), axis=0, return_index=True)[1]]
        near = cKDTree(local[:, :2]).query_pairs(step / 2, output_type="ndarray")
        if (np.abs(np.diff(local[near, 2])) > 3 * step).any():
            raise InputError(
                "The fault '{name}' is not a single sheet. Give each fault a name or a layer of "
                "its own.",
                name=name,
            )
        self._level = float(local[:, 2].mean())
        is_flat = np.ptp(local[:, 2]) < 1e-4 * step
        self._height = None if is_flat else ImplicitFunction(local[:, :2], local[:, 2])

    def __call__(self, xyz: Floats) -> Floats:
        local = xyz @ self._axes.T
        return floats(local[:, 2] - (self._height(local[:, :2]) if self._height else self._level))

    def reaches(self, xyz: Floats) -> Flags:
        """Whether the surface as it was given lies across from each place."""
        far = (np.abs(self(xyz))[:, None] + self._mesh.diagonal) * self._axes[2]
        met = pierce(index_triangles(self._mesh.corners), xyz - far, xyz + far, 1e-9)[0]
        return np.isin(np.arange(len(xyz)), met)


@dataclass(frozen=True, eq=False)
class FaultBlock:
    """The ground on one side of each of some faults. With none it is all the ground."""

    sides: tuple[tuple[Fault, int], ...] = ()

    @cached_property
    def fields(self) -> list[Field]:
        """Fields that are all positive within the block."""
        return [fault if sign > 0 else _negative(fault) for fault, sign in self.sides]

    def holds(self, xyz: Floats, margin: float = 0.0) -> Flags:
        """Which places are within the block, and further than `margin` from its faults."""
        is_within = np.ones(len(xyz), dtype=bool)
        for field in self.fields if len(xyz) else ():
            is_within &= field(xyz) > margin
        return is_within


def fault_blocks(faults: Sequence[Fault], core: Floats, margin: float) -> list[FaultBlock]:
    """Parts the ground by each fault in turn, wherever that leaves `core` on both of its sides."""
    blocks = [FaultBlock()]
    for fault in faults:
        parted = []
        for block in blocks:
            halves = [FaultBlock((*block.sides, (fault, sign))) for sign in (1, -1)]
            is_parted = all(half.holds(core, margin).any() for half in halves)
            parted += halves if is_parted else [block]
        blocks = parted
    return blocks


def _negative(field: Field) -> Field:
    return lambda xyz: -field(xyz)


def _points_on(mesh: Mesh, sizes: Floats) -> Floats:
    """The vertices, and points spread over the faces so that large ones stay flat."""
    count = 4 * _POINTS_ACROSS**2
    face = np.searchsorted(np.cumsum(sizes), (np.arange(count) + 0.5) / count * sizes.sum())
    shares = np.random.default_rng(0).dirichlet(np.ones(3), count)
    return np.vstack([mesh.used_vertices, (mesh.corners[face] * shares[:, :, None]).sum(axis=1)])
