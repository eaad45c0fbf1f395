"""Gaussian fields whose variograms are known, and holes through them."""

import numpy as np
from orekrige.engine import Samples
from orekrige.tests.support import oracles


def field(rng, ellipsoid, xyz, shape="exponential", waves=1500):
    """A sum of waves drawn from the covariance's spectrum."""
    if shape == "exponential":
        frequency = 3 * rng.normal(size=(waves, 3)) / np.abs(rng.normal(size=(waves, 1)))
    else:  # the spherical's is the square of a ball's transform
        k = np.linspace(1e-3, 3000, 600_000)
        mass = np.cumsum(((np.sin(k / 2) - k / 2 * np.cos(k / 2)) / k**2) ** 2)
        unit = rng.normal(size=(waves, 3))
        unit /= np.linalg.norm(unit, axis=1)[:, None]
        frequency = unit * np.interp(rng.random(waves), mass / mass[-1], k)[:, None]
    start = rng.uniform(0, 2 * np.pi, waves)
    parts = np.array_split(oracles.reduced(xyz, ellipsoid), len(xyz) // 32 + 1)
    sums = [_cosines(part @ frequency.T + start).sum(axis=1, dtype=float) for part in parts]
    return np.sqrt(2 / waves) * np.concatenate(sums)


def _cosines(phase):
    """To seven digits, which is many times as fast."""
    within_a_turn = phase - 2 * np.pi * np.rint(phase / (2 * np.pi))
    return np.cos(within_a_turn.astype(np.float32))


def holes(rng, count, each, box):
    """Leaning a little, with no values."""
    collar = rng.random((count, 3)) * (*box[:2], 0) + (0, 0, box[2])
    toe = np.column_stack([rng.normal(0, 0.08, (count, 2)), -np.ones(count)]) * box[2]
    xyz = collar[:, None] + toe[:, None] * ((np.arange(each) + 0.5) / each)[:, None]
    return Samples(xyz.reshape(-1, 3), {}, [f"DH{k:03}" for k in np.arange(count).repeat(each)])


def drilled(seed, ellipsoid, count=60, each=20, box=(300, 300, 100), shape="exponential"):
    """`v` has a nugget of 0.1 and a sill of 1."""
    rng = np.random.default_rng(seed)
    at = holes(rng, count, each, box)
    v = 0.9**0.5 * field(rng, ellipsoid, at.xyz, shape) + 0.1**0.5 * rng.normal(size=len(at))
    return Samples(at.xyz, {"v": v}, at.hole)
