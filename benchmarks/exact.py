"""The 2009 paper's small case, and its exact answer: every node at once, by Cholesky.

It shares no code with the engine.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.linalg.blas import dtrmm
from scipy.spatial.distance import cdist

from ..engine.core.arrays import Floats

CUTOFFS = (0.3, 0.5, 0.7)


def grade(score: Floats) -> Floats:
    return np.asarray(np.exp(0.58 * score - 0.69))


def covariance(one: Floats, other: Floats) -> Floats:
    distance = cdist(one, other)
    return np.asarray(0.9 * np.exp(-3 * distance / 60) + 0.1 * (distance == 0))


class SmallCase(NamedTuple):
    xyz: Floats
    scores: Floats
    centres: Floats
    grades: Floats
    """By block and realisation."""


def small_case(count: int, seed: int = 0, benches: int = 1) -> SmallCase:
    rng = np.random.default_rng(seed)
    xyz = rng.random((70, 3)) * (200, 200, 12 * benches)
    among = covariance(xyz, xyz)
    scores = np.linalg.cholesky(among) @ rng.normal(size=70)
    centres = (np.indices((10, 10, benches)).reshape(3, -1).T + 0.5) * (20, 20, 12)
    within = ((np.indices((4, 4, 1)).reshape(3, -1).T + 0.5) / (4, 4, 1) - 0.5) * (20, 20, 12)
    nodes = (centres[:, None] + within).reshape(-1, 3)
    weights = np.linalg.solve(among, covariance(xyz, nodes))
    root = np.linalg.cholesky(covariance(nodes, nodes) - covariance(nodes, xyz) @ weights)
    normals = rng.normal(size=(len(nodes), count))
    # This is `root @ normals` in half the time, since the root is triangular.
    drawn = (scores @ weights)[:, None] + dtrmm(1, root.T, normals.T, side=1, overwrite_b=True).T
    return SmallCase(xyz, scores, centres, grade(drawn).reshape(-1, 16, count).mean(axis=1))


def differences(found: Floats, exact: Floats) -> dict[str, float]:
    """Relative ones are averaged over the blocks."""
    metals = [[(g * (g >= cutoff)).mean() for g in (found, exact)] for cutoff in CUTOFFS]
    return {
        "mean": found.mean() / exact.mean() - 1,
        "variance": found.var(axis=1).mean() / exact.var(axis=1).mean() - 1,
        "metal": max((ours / theirs - 1 for ours, theirs in metals), key=abs),
        "correlation": np.corrcoef(found.var(axis=1), exact.var(axis=1))[0, 1],
        "total": found.sum(axis=0).var() / exact.sum(axis=0).var() - 1,
    }
