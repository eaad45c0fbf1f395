"""The automatic variogram of a thin lens in barren rock, whose plane is known."""

import numpy as np
import pytest
from orekrige.engine import Ellipsoid, Samples, fit_variogram
from orekrige.engine.example.random_fields import RandomField
from orekrige.engine.geometry.ellipsoid import rotation
from orekrige.tests.support.shapes import quiet


def lens_with_fans(seed):
    """Long parallel holes from the surface, and short fans from a drive. Also the lens's normal."""
    rng = np.random.default_rng(seed)
    axes = rotation(rng.uniform(0, 360), 0, rng.uniform(50, 75))
    across = axes[2] * np.sign(axes[2, 2]) * [1, 1, 0]
    across /= np.linalg.norm(across)
    lines = []
    for place in (np.indices((7, 4)).reshape(2, -1).T - [3, 1.5]) * 120:
        target = rng.normal(place, 15) @ axes[:2]
        up = rng.normal(across / 2 + [0, 0, 0.87], 0.04)
        lines.append((target + up * (200 - target[2]) / up[2], target))
    for along, down in (np.indices((5, 7)).reshape(2, -1).T - [2, 3]) * [60, 25]:
        lines.append((along * axes[0] - 60 * across, rng.normal([along, down], 4) @ axes[:2]))
    holes = []
    for collar, target in lines:
        length = np.linalg.norm(target - collar)
        holes.append(collar + np.outer(np.arange(1, length + 40, 2), (target - collar) / length))
    xyz = np.vstack(holes)
    local = xyz @ axes.T
    in_ore = ((local / [270, 150, 7]) ** 2).sum(axis=1) < 1
    logs = 0.6 * RandomField(rng, Ellipsoid(120, 80, 15)).at(local) + rng.normal(0, 0.3, len(xyz))
    names = np.repeat(np.arange(len(holes)), list(map(len, holes))).astype(str)
    return Samples(xyz, {"zn": 5 * np.exp(logs) * in_ore}, names), axes[2]


@pytest.mark.parametrize("seed", range(4))
def test_the_shortest_range_is_across_the_lens(seed):
    samples, normal = lens_with_fans(seed)
    ranges = fit_variogram(samples, "zn", log=quiet()).variogram.reach()
    shortest = ranges.axes[np.argmin(ranges.radii)]
    assert np.degrees(np.arccos(abs(shortest @ normal))) < 12
