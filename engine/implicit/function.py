"""A smooth function through scattered values."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import RBFInterpolator

from ..core.arrays import Floats, floats, group_means
from ..core.messages import Log
from ..geometry.ellipsoid import Ellipsoid
from .anisotropy import FollowedSurface


class ImplicitFunction:
    """A radial basis function through values at (n, 3) or (n, 2) points."""

    def __init__(
        self,
        xyz: ArrayLike,
        values: ArrayLike,
        *,
        anisotropy: Ellipsoid | FollowedSurface | None = None,
        tolerance: float | None = None,
        smoothing: float = 0.0,
        spheroidal_range: float | None = None,
        log: Log | None = None,
    ) -> None:
        places = floats(xyz)
        self._centre = places.min(axis=0)
        self._metric = np.eye(places.shape[1])
        if isinstance(anisotropy, Ellipsoid):
            self._metric = floats(anisotropy.metric * anisotropy.major)[:, : places.shape[1]]
        distinct, group = np.unique(self._placed(places).round(4), axis=0, return_inverse=True)
        means = group_means(floats(values), np.ones(len(places)), group.ravel())
        self._dense = RBFInterpolator(distinct, means, kernel="linear", smoothing=smoothing)

    def __call__(self, xyz: ArrayLike) -> Floats:
        return floats(self._dense(self._placed(floats(xyz))))

    def gradient(self, xyz: ArrayLike) -> Floats:
        """The rate of change along each axis, at each point."""
        places = floats(xyz)
        steps = 1e-3 * np.eye(places.shape[1])
        return np.column_stack([self(places + s) - self(places - s) for s in steps]) / 2e-3

    def _placed(self, xyz: Floats) -> Floats:
        return floats((xyz - self._centre) @ self._metric.T)
