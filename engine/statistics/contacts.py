"""Grade against distance from the contact between two domains."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Columns, Floats, encode, floats, ints
from ..core.errors import InputError
from ..core.tile_runner import checkpoint
from ..samples.samples import Samples
from .summary import weighted_mean


class Contact(NamedTuple):
    """Two domains that touch, the mean grade of the whole of each, and their `contact_profile`."""

    first: str
    second: str
    means: tuple[float, float]
    profile: Columns


def touching_domains(
    samples: Samples, name: str, pairs: Iterable[tuple[str, str]], step: float, steps: int
) -> list[Contact]:
    """The contacts of those pairs of domains that are within `step` times `steps` of each other."""
    whole = {domain: samples[rows] for domain, rows in samples.by_domain().items()}
    graded = samples.by_domain(name)

    def mean(domain: str) -> float:
        return weighted_mean(samples.values[name][graded[domain]], samples.weights[graded[domain]])

    contacts = []
    for first, second in pairs:
        profile = contact_profile(whole[first], whole[second], name, step, steps)
        if profile["count"].any():
            contacts.append(Contact(first, second, (mean(first), mean(second)), profile))
    if not contacts:
        raise InputError(
            "No samples of two domains are within {reach:g} of each other. Check the domain "
            "field, or widen the classes.",
            reach=step * steps,
        )
    return contacts


def contact_distances(samples: Samples, other: Samples, reach: float) -> Floats:
    """Each sample's distance to the nearest `other`, less half the length of that one.

    It is infinite if beyond `reach`. Where holes are known only the same hole counts, since only
    there is the contact's place known.
    """
    # A fourth coordinate puts different holes out of each other's reach.
    apart = np.zeros(len(samples) + len(other))
    if samples.hole is not None and other.hole is not None:
        apart = encode(np.concatenate([samples.hole, other.hole]))[1] * 4.0 * reach
    xyz = np.column_stack([np.vstack([samples.xyz, other.xyz]), apart])
    checkpoint()
    distance, nearest = cKDTree(xyz[len(samples) :]).query(
        xyz[: len(samples)], distance_upper_bound=2 * reach
    )
    half = np.zeros(len(other)) if other.length is None else other.length / 2
    distance = np.maximum(distance - np.append(half, 0)[nearest], 0)
    return floats(np.where(distance <= reach, distance, np.inf))


def contact_profile(
    first: Samples, second: Samples, name: str, step: float, steps: int = 10
) -> Columns:
    """A table of the mean grade against the distance from the contact between two domains.

    It has `steps` classes on each side, each `step` wide in the unit of the coordinates. The
    columns are the middle `distance`, which is negative in the first domain, the `count` and the
    weighted `mean`. A sample's distance is that to the nearest sample of the other domain, in its
    own hole if holes are known, less half that sample's length.
    """
    sides = []
    for sign, side, other in ((-1, first, second), (1, second, first)):
        distance = contact_distances(side, other, step * steps)
        near = np.isfinite(distance) & ~np.isnan(side.values[name])
        place = ints(np.minimum(distance[near] / step + 1e-9, steps - 1))
        weight = np.bincount(place, side.weights[near], steps)
        metal = np.bincount(place, (side.weights * side.values[name])[near], steps)
        mean = metal / np.where(weight > 0, weight, np.nan)
        middles = sign * (np.arange(steps) + 0.5) * step
        sides.append(np.array([middles, np.bincount(place, minlength=steps), mean])[:, ::sign])
    distance, count, mean = np.hstack(sides)
    return {"distance": distance, "count": ints(count), "mean": mean}
