"""Evaluates a variogram as a covariance, for kriging, fitting and simulation alike.

The kernel is made of flat loops over arrays of lags, which the compiler vectorises. A structure
with no sill has the generalised covariance -gamma.
"""

from __future__ import annotations

import math
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Floats, Ints, floats, ints, points
from ..core.compiled import vector_kernel
from .structures import Shape, Structure

SAME_PLACE = 1e-6
"""Points closer than this, in length units, are at one place."""
_RADIAL = -1  # the shape of a radial basis function


class NestedModel(Protocol):
    """What this module needs to know of a `Variogram`."""

    @property
    def structures(self) -> tuple[Structure, ...]: ...
    @property
    def nugget(self) -> float: ...
    @property
    def bounded(self) -> bool: ...


class CompiledModel(NamedTuple):
    """A variogram as kernels take it, with a row of each array for each structure.

    The nugget is apart, since block averages leave it out.
    """

    shape: Ints
    sill: Floats
    metric: Floats
    """Divides a lag by the ranges. It is upper triangular, which saves a third of the products."""
    constants: Floats
    """Five numbers, which `_constants` and `radial_model` explain."""
    nugget: float
    bounded: bool


def compile_model(variogram: NestedModel) -> CompiledModel:
    """A variogram as arrays. Structures whose sill is 0 are left out."""
    parts = [part for part in variogram.structures if part.ranges and part.sill]
    metrics = [np.linalg.qr(part.ranges.metric, mode="r") for part in parts if part.ranges]
    return CompiledModel(
        ints([part.shape for part in parts]),
        floats([part.sill for part in parts]),
        floats(metrics).reshape(-1, 3, 3),
        floats([_constants(part) for part in parts]).reshape(-1, 5),
        float(variogram.nugget),
        variogram.bounded,
    )


def radial_model(
    sign: float, power: float, logarithm: bool, shape: float, metric: Floats
) -> CompiledModel:
    """A radial basis function as a covariance: sign x q^power, and times log q if `logarithm`.

    q is the squared lag in the `metric`, plus `shape` squared.
    """
    constants = floats([[power, shape**2, logarithm, 0, 0]])
    upper = floats([np.linalg.qr(metric, mode="r")])
    return CompiledModel(ints([_RADIAL]), floats([sign]), upper, constants, 0.0, False)


def _constants(structure: Structure) -> tuple[float, ...]:
    """The exponent and, for a spheroidal structure, its scale, inflexion, slope and height.

    Seequent's spheroidal is (1 + x²)^(-alpha/2), replaced by its tangent below the inflexion and
    scaled to start at 1. At the range, every alpha has the value that alpha 9 has at x = 1.
    """
    if structure.shape is not Shape.SPHEROIDAL:
        return structure.exponent or 0.0, 0.0, 0.0, 0.0, 0.0

    def tangent(alpha: float) -> tuple[float, float, float]:
        inflexion = (alpha + 1) ** -0.5
        slope = alpha * inflexion * (1 + inflexion**2) ** (-alpha / 2 - 1)
        return inflexion, slope, (1 + inflexion**2) ** (-alpha / 2) + slope * inflexion

    alpha = structure.exponent or 0.0
    inflexion, slope, intercept = tangent(alpha)
    at_range = 2**-4.5 / tangent(9)[2]
    scale = math.sqrt((at_range * intercept) ** (-2 / alpha) - 1)
    return alpha, scale, inflexion, slope / intercept, 1 / intercept


def gamma(variogram: NestedModel, lags: ArrayLike) -> Floats:
    """The variogram at each row of lags: gamma(h) = C(0) - C(h), plus the nugget if h is not 0."""
    lags = points(lags)
    then_zero = np.vstack([lags, np.zeros(3)])
    covariance = np.empty(len(then_zero))
    model = compile_model(variogram)
    covariances(model, floats(then_zero.T), covariance)
    apart = np.linalg.norm(lags, axis=1) > SAME_PLACE
    return floats(covariance[-1] - covariance[:-1] + model.nugget * apart)


_EXP2 = tuple(math.log(2) ** k / math.factorial(k) for k in range(12, -1, -1))
"""The coefficients of the series of 2^f, highest power first."""


@vector_kernel
def _decay(x: float) -> float:
    """exp(-x) for x >= 0, to 2e-16. A call to the C library's would keep the loop scalar."""
    power = max(-x * 1.4426950408889634, -500.0)
    whole = np.rint(power)
    f, c = power - whole, _EXP2
    high = (((((c[0] * f + c[1]) * f + c[2]) * f + c[3]) * f + c[4]) * f + c[5]) * f + c[6]
    series = (((((high * f + c[7]) * f + c[8]) * f + c[9]) * f + c[10]) * f + c[11]) * f + c[12]
    return float(series * np.int64((np.int32(whole) + 1023) << 52).view(np.float64))


@vector_kernel
def _squared(m: tuple[float, ...], x: float, y: float, z: float) -> float:
    """The squared length of a lag in a metric, of which `m` is the upper triangle, row by row."""
    u, v, w = m[0] * x + m[1] * y + m[2] * z, m[3] * y + m[4] * z, m[5] * z
    return u * u + v * v + w * w


@vector_kernel
def covariances(model: CompiledModel, lags: Floats, out: Floats) -> None:
    """Fills `out` with the covariance, less the nugget, at the first lags of a (3, n) array."""
    x, y, z = lags[0], lags[1], lags[2]
    count = len(out)
    for i in range(count):
        out[i] = 0.0
    for part in range(len(model.shape)):
        shape, sill, t = model.shape[part], model.sill[part], model.metric[part]
        # For a radial function the constants are its power, R², and whether it has a logarithm.
        m = (t[0, 0], t[0, 1], t[0, 2], t[1, 1], t[1, 2], t[2, 2])
        exponent, scale, inflexion, slope, height = model.constants[part]
        if shape == Shape.SPHERICAL:
            for i in range(count):
                r2 = min(_squared(m, x[i], y[i], z[i]), 1.0)
                out[i] += sill * (1 - math.sqrt(r2) * (1.5 - 0.5 * r2))
        elif shape == Shape.EXPONENTIAL:
            for i in range(count):
                out[i] += sill * _decay(3 * math.sqrt(_squared(m, x[i], y[i], z[i])))
        elif shape == Shape.GAUSSIAN:
            for i in range(count):
                out[i] += sill * _decay(3 * _squared(m, x[i], y[i], z[i]))
        elif shape == Shape.CUBIC:
            for i in range(count):
                r2 = min(_squared(m, x[i], y[i], z[i]), 1.0)
                out[i] += sill * (1 - r2 * (7 - math.sqrt(r2) * (8.75 - r2 * (3.5 - 0.75 * r2))))
        elif shape == Shape.QUADRATIC:
            for i in range(count):
                out[i] += sill * (1 - math.sqrt(min(_squared(m, x[i], y[i], z[i]), 1.0))) ** 2
        elif shape == Shape.HOLE:
            for i in range(count):
                angle = max(math.pi * math.sqrt(_squared(m, x[i], y[i], z[i])), 1e-30)
                out[i] += sill * math.sin(angle) / angle
        elif shape == Shape.SPHEROIDAL:
            for i in range(count):
                r = scale * math.sqrt(_squared(m, x[i], y[i], z[i]))
                q = 1 / (1 + r * r)
                tail = height * math.sqrt(q) * q * (q if exponent > 3 else 1.0)
                tail *= (q if exponent > 5 else 1.0) * (q if exponent > 7 else 1.0)
                out[i] += sill * (1 - slope * r if r < inflexion else tail)
        elif shape == _RADIAL and inflexion:
            for i in range(count):
                q = _squared(m, x[i], y[i], z[i]) + scale
                out[i] += sill * math.log(max(q, 1e-300)) * (q if exponent else 1.0)
        elif shape == _RADIAL:
            for i in range(count):
                q = _squared(m, x[i], y[i], z[i]) + scale
                out[i] += (
                    sill * math.sqrt(q) * (q if exponent > 1 else 1 / q if exponent < 0 else 1.0)
                )
        elif shape == Shape.LINEAR:
            for i in range(count):
                out[i] -= sill * math.sqrt(_squared(m, x[i], y[i], z[i]))
        else:
            for i in range(count):
                out[i] -= sill * _squared(m, x[i], y[i], z[i]) ** (exponent / 2)
