"""Anisotropy, as a change of coordinates after which distance is the same in every direction."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Floats, Ints, along, distinct_rows, floats
from ..core.errors import InputError
from ..core.messages import Log
from ..geometry.ellipsoid import Ellipsoid
from ..meshes.mesh import Mesh
from ..meshes.repair import tidy
from ..meshes.topology import Edges, patches
from .interpolant import Interpolant
from .radial import as_rows

_SAMPLES = 100_000
"""How many points stand for a surface when distances to it are measured."""
_KNOTS = 800
"""About how many points of a surface its smoothed form passes through."""
_PLASTIC = 1.324717957244746
"""Multiples of its inverse and its inverse square spread evenly over the unit square."""


@dataclass(frozen=True)
class FollowedSurface:
    """An anisotropy whose ranges are `ratio` times as long along a surface as across it.

    The surface may be folded, overturned or closed. Each point gets a fourth coordinate, its signed
    distance from the surface times √(ratio² - 1). That leaves a step along the surface as it is,
    and makes a step across it `ratio` times as long. Detail finer than about a thirtieth of the
    surface is smoothed away.
    """

    mesh: Mesh
    ratio: float

    def __post_init__(self) -> None:
        if not 1 <= self.ratio < math.inf:
            raise InputError(
                "The ratio of the ranges along and across a surface must be 1 or more, not "
                "{ratio:g}.",
                ratio=self.ratio,
            )


Anisotropy = Ellipsoid | FollowedSurface


class IsotropicSpace:
    """Gives points the coordinates in which an anisotropy vanishes, as `radial` takes them.

    `places` are the data, with two or three columns. Lengths along the longest range are kept.
    """

    def __init__(self, places: Floats, anisotropy: Anisotropy | None) -> None:
        self._centre = (places.min(axis=0) + places.max(axis=0)) / 2
        self._metric: Floats | None = None
        self._across: _SmoothDistance | None = None
        self._ratio = 1.0
        if isinstance(anisotropy, Ellipsoid):
            longest = max(filter(math.isfinite, anisotropy.radii), default=1.0)
            self._metric = longest * anisotropy.metric
            self._ratio = longest / anisotropy.minor
        elif anisotropy is not None:
            if places.shape[1] != 3:
                raise InputError("Only points that have three coordinates can follow a surface.")
            mesh = Mesh(anisotropy.mesh.vertices - self._centre, anisotropy.mesh.faces)
            self._across = _SmoothDistance(mesh, float(np.linalg.norm(np.ptp(places, axis=0))))
            self._stretch = math.sqrt(anisotropy.ratio**2 - 1)
            self._ratio = anisotropy.ratio

    def __call__(self, places: Floats, guides: Floats | None = None) -> Floats:
        """The points' rows of coordinates. See `PointSums` for the guides."""
        rows = as_rows(places - self._centre)
        if self._metric is not None:
            rows[:3] = [along(rows[:3].T, axis) for axis in self._metric]
        if self._across is not None:
            guide_rows = None if guides is None else as_rows(guides - self._centre)
            rows[3] = self._stretch * self._across(rows, guide_rows)
        return rows

    def as_across(self, places: Floats) -> Floats:
        """A row for each point, scaled to keep the lengths that run across the anisotropy."""
        return floats(self(places).T / self._ratio)


class _SmoothDistance:
    """The signed distance from a surface, made smooth, within about `reach` of the origin.

    It is a plane's, plus an interpolant of the rest through points on the surface and on ever
    coarser layers to either side. So it has no jump beyond the rim, or in the core of a fold.
    """

    def __init__(self, mesh: Mesh, reach: float) -> None:
        samples, normals, area = _sampled(_near_origin(_facing_one_way(mesh), reach))
        distances = np.linalg.norm(samples, axis=1)
        farthest = distances.min() + reach
        near = np.flatnonzero(distances <= farthest)
        spacing = math.sqrt(area * len(near) / len(samples) / _KNOTS)
        on = near[_one_to_a_cell(samples[near], spacing)]
        layers = [samples[on]]
        offset = spacing
        while offset < 2 * max(farthest, spacing):
            kept = on[_one_to_a_cell(samples[on], offset)]
            layers += [samples[kept] + side * offset * normals[kept] for side in (1, -1)]
            offset *= 2
        knots = np.vstack(layers)
        knots = knots[_spaced(knots, spacing / 4)]
        nearest = cKDTree(samples, compact_nodes=False).query(knots)[1]
        signed = along(knots - samples[nearest], normals[nearest])
        centred = knots - knots.mean(axis=0)
        spread = (centred[:, :, None] * centred[:, None]).sum(axis=0)
        self._slope = floats(np.linalg.pinv(spread) @ (centred * signed[:, None]).sum(axis=0))
        rest = signed - along(knots, self._slope)
        self._rest = Interpolant(as_rows(knots), rest, np.zeros(len(rest)), 0.0, 1e-4 * spacing)

    def __call__(self, rows: Floats, guides: Floats | None) -> Floats:
        return along(rows[:3].T, self._slope) + self._rest(rows, guides)


def _facing_one_way(mesh: Mesh) -> Mesh:
    """The mesh with each patch wound one way, and separate patches facing as the largest does."""
    mesh = tidy(mesh, Log.silent())
    patch, turned = patches(mesh, Edges(mesh.faces))
    mesh = mesh.flipped(turned)
    facing = np.column_stack([np.bincount(patch, axis) for axis in mesh.areas.T])
    largest = facing[np.linalg.norm(facing, axis=1).argmax()]
    return mesh.flipped(along(facing, largest)[patch] < 0)


def _near_origin(mesh: Mesh, reach: float) -> Mesh:
    """The faces that may be within `reach` more than the nearest is."""
    corners = mesh.corners
    least = np.linalg.norm(np.clip(0, corners.min(axis=1), corners.max(axis=1)), axis=1)
    nearest = np.linalg.norm(corners, axis=2).min()
    return Mesh(mesh.vertices, mesh.faces[least <= nearest + reach])


def _sampled(mesh: Mesh) -> tuple[Floats, Floats, float]:
    """Points spread evenly over a mesh, the unit normal at each, and the mesh's area."""
    areas = mesh.areas
    sizes = np.linalg.norm(areas, axis=1)
    running = np.cumsum(sizes)
    numbers = np.arange(_SAMPLES) + 0.5
    face = np.searchsorted(running, numbers / _SAMPLES * running[-1])
    shares = numbers[:, None] / [_PLASTIC, _PLASTIC**2] % 1
    shares = np.where(shares.sum(axis=1, keepdims=True) > 1, 1 - shares, shares)
    a, b, c = mesh.vertices[mesh.faces[face].T]
    samples = a + shares[:, :1] * (b - a) + shares[:, 1:] * (c - a)
    return samples, areas[face] / sizes[face, None], float(running[-1])


def _one_to_a_cell(xyz: Floats, size: float) -> Ints:
    """The point nearest to the middle of each cubic cell that has any."""
    cells = np.round(xyz / size)
    order = np.argsort(np.linalg.norm(xyz / size - cells, axis=1), kind="stable")
    return order[distinct_rows(cells[order])[0]]


def _spaced(xyz: Floats, least: float) -> Ints:
    """The points that have no earlier one within this distance."""
    later = cKDTree(xyz).query_pairs(least, output_type="ndarray")[:, 1]
    return np.setdiff1d(np.arange(len(xyz)), later)
