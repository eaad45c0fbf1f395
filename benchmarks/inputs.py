"""Seeded inputs, in metres."""

from __future__ import annotations

import numpy as np
from scipy.spatial import ConvexHull

from ..engine import Mesh, Samples, Surface
from ..engine.core.arrays import Triple, labels


def drilled(holes: int, each: int, box: Triple, seed: int = 1) -> Samples:
    """Lognormal grades down straight holes, up to 10° off the vertical, through a box."""
    rng = np.random.default_rng(seed)
    lean = box[2] * np.tan(np.radians(rng.uniform(0, 10, holes)))
    reach = lean * np.exp(2j * np.pi * rng.random(holes))
    toe = np.column_stack([reach.real, reach.imag, np.full(holes, -box[2])])
    spare = box - np.abs(toe)
    collar = rng.random((holes, 3)) * spare - np.minimum(toe, 0)
    share = (np.arange(each)[:, None] + 0.5) / each
    xyz = (collar[:, None] + share * toe[:, None]).reshape(-1, 3).round(3)
    waves = np.cos(xyz @ rng.normal(0, 1 / 30, (3, 200)) + rng.uniform(0, 2 * np.pi, 200))
    score = 0.095 * waves.sum(axis=1) + 0.32 * rng.normal(size=len(xyz))
    hole = labels(np.repeat(np.arange(holes), each))
    return Samples(xyz, {"grade": np.exp(0.8 * score - 0.32).round(6)}, hole)


def ore_body(triangles: int = 100_000) -> Mesh:
    """A lumpy, folded lens of about 800 x 760 x 300 m, centred on (500, 500, 250)."""
    step = np.arange(triangles // 2 + 2) + 0.5
    up = 1 - 2 * step / len(step)
    level = np.sqrt(1 - up**2) * np.exp(1j * np.pi * (3 - 5**0.5) * step)
    sphere = np.column_stack([level.real, level.imag, up])
    faces = ConvexHull(sphere).simplices
    lumps = 0.14 * np.sin(sphere @ (4, 3, 0)) * np.cos(4 * level.imag)
    lumps += 0.06 * np.cos(sphere @ (0, 11, 7))
    xyz = sphere * (1 + lumps[:, None]) * (400, 380, 150) + (500, 500, 250)
    xyz[:, 2] += 50 * np.cos(xyz[:, 0] / 110)
    return Mesh(xyz, faces).flipped(np.linalg.det(sphere[faces]) < 0)


def terrain(triangles: int, width: float = 1000.0, level: float = 200.0) -> Mesh:
    """Hills over a square, to the millimetre."""
    along = np.linspace(-1, width + 1, round((triangles / 2) ** 0.5) + 1).round(3)
    x, y = np.meshgrid(along, along)
    heights = level + 25 * np.sin(x / 130) * np.cos(y / 170) + 3 * np.sin((x + y) / 19)
    return Surface.from_heights(along, along, heights.round(3)).mesh
