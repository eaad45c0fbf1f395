"""The example's ground: a folded copper-gold lens under a hillside, and a pit over it.

Coordinates here are in metres from the model's corner.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..core.arrays import Flags, Floats, floats
from ..core.messages import Log
from ..covariance.structures import Shape, Structure
from ..covariance.variogram_model import Variogram
from ..geometry.ellipsoid import Ellipsoid, rotation
from ..meshes.mesh import Mesh
from ..meshes.triangle_index import index_triangles, windings
from ..volumes.solids_and_surfaces import Solid, Surface
from .random_fields import RandomField

EXTENT = (480.0, 600.0, 280.0)
CENTRE = np.array([240.0, 300.0, 135.0])
ANGLES = (20.0, -8.0, 35.0)
"""The attitude of the lens, and of the grades' continuity, as an `Ellipsoid` takes it."""
_RANGES = Ellipsoid(170, 120, 55, *ANGLES)
_CORRELATION = 0.75
"""Between the logarithms of copper and gold."""
_NOISE = 0.25
"""The standard deviation of the logarithm of an assay's error."""
_WAVELENGTH = 200.0
"""That of the optional fold, from west to east."""
_MESH_STEP = 10.0


class Metal(NamedTuple):
    """A lognormal grade: its mean in ore and in waste, and its logarithm's standard deviation."""

    ore: float
    waste: float
    spread: float


METALS = {"Cu_pct": Metal(1.1, 0.06, 0.55), "Au_gpt": Metal(0.7, 0.03, 0.7)}


class Geology:
    """The example's rocks and grades. `fold` is the height of a wave that lifts them all."""

    def __init__(self, rng: np.random.Generator, fold: float = 0.0) -> None:
        self._height = fold
        self._phases = rng.uniform(0, 2 * np.pi, 8)
        self._fields = RandomField(rng, _RANGES), RandomField(rng, _RANGES)
        self._axes = rotation(*ANGLES)
        self.solid = Solid.from_mesh(self._lens(), Log.silent())
        self._triangles = index_triangles(self.solid.mesh.corners, self.solid.shell)

    def lift(self, x: Floats) -> Floats:
        """How far the fold raises the rock at each easting."""
        return floats(self._height * np.sin((x - CENTRE[0]) * (2 * np.pi / _WAVELENGTH)))

    def unfolded(self, xyz: Floats) -> Floats:
        """Where each point was before the fold."""
        return xyz - np.outer(self.lift(xyz[:, 0]), (0, 0, 1))

    def layering(self) -> Mesh:
        """A surface along which the grades are most continuous."""
        east, north, up = self._axes[2]

        def height(x: Floats, y: Floats) -> Floats:
            fall = (east * (x - CENTRE[0]) + north * (y - CENTRE[1])) / up
            return floats(CENTRE[2] + self.lift(x) - fall)

        return self._surface(height)

    def ground(self, x: Floats, y: Floats) -> Floats:
        """The elevation of the hillside."""
        phase = self._phases
        hills = 14 * np.sin(x / 95 + phase[0]) * np.cos(y / 130 + phase[1])
        hills = hills + 4 * np.sin((x + y) / 45 + phase[2])
        return floats(228 + 0.05 * (x - 240) + 0.02 * (y - 300) + hills)

    def topography(self) -> Mesh:
        return self._surface(self.ground)

    def pit(self) -> Mesh:
        """An oval floor with walls at about 45°, carried on above the ground."""

        def height(x: Floats, y: Floats) -> Floats:
            east, north = x - CENTRE[0] - 15, y - CENTRE[1]
            sine, cosine = np.sin(np.radians(ANGLES[0])), np.cos(np.radians(ANGLES[0]))
            along = east * sine + north * cosine
            across = east * cosine - north * sine
            from_the_axis = np.hypot(np.maximum(abs(along) - 70, 0), across)
            return floats(100 + np.maximum(from_the_axis - 45, 0))

        return self._surface(height)

    def in_ore(self, xyz: Floats) -> Flags:
        return windings(self._triangles, xyz) > 0

    def in_hanging_wall(self, xyz: Floats) -> Flags:
        u, v, w = self._axes @ (self.unfolded(xyz) - CENTRE).T
        return np.asarray(w > self._warp(u, v))

    def grades(self, read: Callable[[RandomField], Floats], ore: Flags) -> dict[str, Floats]:
        """Each metal's grade and the density, wherever `read` samples a field."""
        first, second = map(read, self._fields)
        scores = first, _CORRELATION * first + np.sqrt(1 - _CORRELATION**2) * second
        grades = {}
        for (name, metal), score in zip(METALS.items(), scores, strict=True):
            mean = np.where(ore, metal.ore, metal.waste)
            grades[name] = mean * np.exp(metal.spread * score - metal.spread**2 / 2)
        return {**grades, "density": np.where(ore, 2.85, 2.68) + 0.12 * grades["Cu_pct"]}

    def assay(self, rng: np.random.Generator, xyz: Floats, ore: Flags) -> dict[str, Floats]:
        """Grades with an unbiased sampling error, rounded as a laboratory would."""
        true = self.grades(lambda field: field.at(self.unfolded(xyz)), ore)
        noisy = {
            name: true[name] * rng.lognormal(-(_NOISE**2) / 2, _NOISE, len(xyz)) for name in METALS
        }
        noisy["density"] = true["density"] + rng.normal(0, 0.03, len(xyz))
        return {name: np.round(values, 3) for name, values in noisy.items()}

    @staticmethod
    def variograms() -> dict[tuple[str, str], Variogram]:
        """The assays' variograms, by metal and domain. A lognormal's is near its logarithm's."""
        models = {}
        for name, metal in METALS.items():
            for domain, mean in (("ore", metal.ore), ("waste", metal.waste)):
                sill = mean**2 * np.expm1(metal.spread**2)
                nugget = (mean**2 + sill) * np.expm1(_NOISE**2)
                models[name, domain] = Variogram(
                    Structure(Shape.NUGGET, float(f"{nugget:.2g}")),
                    Structure(Shape.EXPONENTIAL, float(f"{sill:.2g}"), _RANGES),
                )
        return models

    def _warp(self, u: Floats, v: Floats) -> Floats:
        """How far the middle of the lens stands off its plane, at places along and across it."""
        phase = self._phases
        return floats(11 * np.sin(u / 70 + phase[3]) + 6 * np.sin(v / 55 + phase[4]))

    def _lens(self, around: int = 72, rings: int = 35) -> Mesh:
        """A lumpy ellipsoid, warped and then folded."""
        latitude = np.linspace(-np.pi / 2, np.pi / 2, rings + 2)[:, None]
        turn = np.arange(around + 1) % around * (2 * np.pi / around)
        phase = self._phases
        radius = np.round(np.cos(latitude), 12) * (1 + 0.1 * np.sin(3 * turn + phase[5]))
        u, v = 215 * radius * np.cos(turn), 125 * radius * np.sin(turn)
        thickness = 30 * (1 + 0.25 * np.sin(u / 45 + phase[6]) * np.cos(v / 40 + phase[7]))
        w = thickness * np.sin(latitude) + self._warp(u, v)
        xyz = np.stack([u, v, w], axis=-1) @ self._axes + CENTRE
        xyz[..., 2] += self.lift(xyz[..., 0])
        xyz = np.round(xyz, 3)
        a, b, c, d = xyz[:-1, :-1], xyz[:-1, 1:], xyz[1:, 1:], xyz[1:, :-1]
        return Mesh.from_triangles(np.stack([a, b, c, a, c, d], axis=2))

    @staticmethod
    def _surface(height: Callable[[Floats, Floats], Floats]) -> Mesh:
        """A mesh of these heights, which reaches a little past the model on every side."""
        step = _MESH_STEP
        x, y = (np.arange(-4 * step, side + 4.5 * step, step) for side in EXTENT[:2])
        return Surface.from_heights(x, y, np.round(height(x[None], y[:, None]), 3)).mesh
