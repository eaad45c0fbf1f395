"""Arithmetic on places, triangles and planes, for kernels, which cannot make arrays."""

from __future__ import annotations

from ..core.arrays import Floats
from ..core.compiled import inlined

Vector = tuple[float, float, float]


@inlined
def at(vertices: Floats, row: int) -> Vector:
    return vertices[row, 0], vertices[row, 1], vertices[row, 2]


@inlined
def minus(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@inlined
def along(start: Vector, step: Vector, times: float) -> Vector:
    return start[0] + times * step[0], start[1] + times * step[1], start[2] + times * step[2]


@inlined
def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inlined
def area_vector(a: Vector, b: Vector, c: Vector) -> Vector:
    """Twice a triangle's area, times its unit normal."""
    u, v = minus(b, a), minus(c, a)
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


@inlined
def roundness(a: Vector, b: Vector, c: Vector, area: Vector) -> float:
    """1 for an equilateral triangle and 0 for a flat one. `area` is its `area_vector`."""
    u, v, w = minus(b, a), minus(c, b), minus(a, c)
    return 12 * dot(area, area) / (dot(u, u) + dot(v, v) + dot(w, w)) ** 2


@inlined
def plane_error(quadrics: Floats, one: int, other: int, place: Vector) -> float:
    """The mean squared distance of a place from the planes of two vertices.

    A row of `quadrics` has the sums of xx, yy, zz, xy, xz, yz, xd, yd, zd, dd and 1 over the
    planes (x, y, z, d), which are weighted by area.
    """
    x, y, z = place
    terms = (x * x, y * y, z * z, 2 * x * y, 2 * x * z, 2 * y * z, 2 * x, 2 * y, 2 * z, 1.0)
    total = 0.0
    for term in range(10):
        total += terms[term] * (quadrics[one, term] + quadrics[other, term])
    return float(total / (quadrics[one, 10] + quadrics[other, 10]))
