"""Meshes whose volumes are known."""

import numpy as np
from orekrige.engine import Log, Mesh, Solid, Surface
from scipy.spatial import ConvexHull

_QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def quiet():
    return Log.silent()


def box(low=(0, 0, 0), high=(1, 1, 1)):
    """12 triangles that face outward."""
    corners = [
        (x, y, z) for x in (low[0], high[0]) for y in (low[1], high[1]) for z in (low[2], high[2])
    ]
    return Mesh(corners, [t for a, b, c, d in _QUADS for t in ((a, b, c), (a, c, d))])


def hull(points):
    """Wound at random, as qhull leaves it."""
    return Mesh(points, ConvexHull(points).simplices)


def ball(count=400, radius=1.0, centre=(0, 0, 0)):
    k = np.arange(count) + 0.5
    z, turn = 1 - 2 * k / count, np.pi * (1 + 5**0.5) * k
    level = np.sqrt(1 - z**2)
    return hull(np.column_stack([level * np.cos(turn), level * np.sin(turn), z]) * radius + centre)


def sheet(height, low=(0, 0), high=(1, 1), cells=1):
    """z = height(x, y) over a rectangle."""
    x, y = np.meshgrid(*(np.linspace(a, b, cells + 1) for a, b in zip(low, high, strict=True)))
    node = np.arange(x.size).reshape(x.shape)
    a, b, c, d = node[:-1, :-1], node[:-1, 1:], node[1:, 1:], node[1:, :-1]
    vertices = np.column_stack([x.ravel(), y.ravel(), (height(x, y) + 0 * x).ravel()])
    return Mesh(vertices, np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3))


def joined(*meshes):
    return Mesh.from_triangles(np.concatenate([mesh.corners for mesh in meshes]))


def moved(mesh, offset):
    return Mesh(mesh.vertices + offset, mesh.faces)


def solid(*meshes):
    return Solid.from_mesh(joined(*meshes), quiet())


def surface(*arguments, **options):
    return Surface.from_mesh(sheet(*arguments, **options), quiet())
