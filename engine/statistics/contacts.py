"""Grade against distance from the contact between two domains."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Columns, Floats, encode, floats, ints
from ..core.tile_runner import checkpoint
from ..samples.samples import Samples


def contact_distances(own: Samples, other: Samples, reach: float) -> Floats:
    """To the nearest of the other samples, less half its length. Infinite if beyond `reach`.

    Where holes are known only the same hole counts, since only there is the contact's place known.
    """
    apart = np.zeros(len(own) + len(other))
    if own.hole is not None and other.hole is not None:
        apart = encode(np.concatenate([own.hole, other.hole]))[1] * 4.0 * reach
    xyz = np.column_stack([np.vstack([own.xyz, other.xyz]), apart])
    checkpoint()
    distance, found = cKDTree(xyz[len(own) :]).query(
        xyz[: len(own)], distance_upper_bound=2 * reach
    )
    half = np.zeros(len(other)) if other.length is None else other.length / 2
    distance = np.maximum(distance - np.append(half, 0)[found], 0)
    return floats(np.where(distance <= reach, distance, np.inf))


def contact_profile(
    first: Samples, second: Samples, name: str, step: float, steps: int = 10
) -> Columns:
    """The mean in each class of distance, which is negative in the first domain."""
    sides = []
    for sign, own, other in ((-1, first, second), (1, second, first)):
        distance = contact_distances(own, other, step * steps)
        near = np.isfinite(distance) & ~np.isnan(own.values[name])
        place = ints(np.minimum(distance[near] / step + 1e-9, steps - 1))
        weight, metal = (
            np.bincount(place, v[near], steps)
            for v in (own.weights, own.weights * own.values[name])
        )
        mean = metal / np.where(weight > 0, weight, np.nan)
        sides.append(
            np.array(
                [sign * (np.arange(steps) + 0.5) * step, np.bincount(place, minlength=steps), mean]
            )[:, ::sign]
        )
    distance, count, mean = np.hstack(sides)
    return {"distance": distance, "count": ints(count), "mean": mean}
