"""Estimators that need no variogram: polynomial trends and radial basis functions."""

from __future__ import annotations

import math
from itertools import chain

import numpy as np
from scipy.spatial import cKDTree

from ..blocks.discretisation import Nodes
from ..core.errors import InputError
from ..core.messages import Log
from ..covariance.evaluation import CompiledModel, compile_model, radial_model
from ..covariance.variogram_model import Shape, Structure, Variogram, subject
from ..samples.samples import Samples
from ..search.rules import Search
from ..search.sample_groups import Group
from .radial_functions import RadialFunction
from .system_estimator import SystemEstimator
from .system_kernels import Mode

_NONE = compile_model(Variogram(Structure(Shape.NUGGET, 1.0)))


class PolynomialTrend(SystemEstimator):
    """The least-squares polynomial through each block's samples, averaged over its nodes.

    Where they do not determine it, `drift` is 0 and the estimate is their mean.
    """

    tag, diagnostics, mode, separate = "trend", ("drift",), Mode.LEAST_SQUARES, True

    def __init__(
        self,
        samples: Samples,
        search: Search | None = None,
        *,
        order: int = 1,
        axes: str = "xyz",
        nodes: Nodes = (1, 1, 1),
        log: Log | None = None,
    ) -> None:
        if order not in (1, 2, 3):
            raise InputError("A trend's order must be 1, 2 or 3.")
        super().__init__(samples, None, search, nodes, log or Log())
        self.order, self.axes = order, axes

    def models(self, group: Group) -> tuple[CompiledModel, CompiledModel]:
        return _NONE, _NONE


class RadialBasis(SystemEstimator):
    """Exact interpolation by a function of h² + R², with h in the search ellipsoid's metric.

    `shape` is R, in length units along the major axis. By default it is 0 where that is valid, and
    else the distance between neighbouring samples.

    Where a block's samples do not determine a spline's linear drift,
    `drift` is 0 and the multiquadric stands in.
    """

    tag, diagnostics, mode = "rbf", ("drift",), Mode.RADIAL

    def __init__(
        self,
        samples: Samples,
        search: Search | None = None,
        *,
        basis: RadialFunction = RadialFunction.MULTIQUADRIC,
        shape: float | None = None,
        nodes: Nodes = (1, 1, 1),
        log: Log | None = None,
    ) -> None:
        log, basis = log or Log(), RadialFunction(basis)
        if shape is not None and not (
            0 < shape < math.inf or (shape == 0 and not basis.needs_shape)
        ):
            raise InputError("This function needs a smoothing distance R greater than 0.")
        super().__init__(samples, None, search, nodes, log)
        self.order, self._models = (
            int(basis.is_spline),
            dict[Group, tuple[CompiledModel, CompiledModel]](),
        )
        for group in chain(*self.groups):
            around = group.neighbourhood
            metric, own = around.metric * around.ellipsoid.major, shape or 0.0
            if shape is None and basis.needs_shape:
                even = (around.index.samples - around.index.samples[0]) @ metric.T
                gap = np.median(cKDTree(even).query(even, [2])[0]) if len(even) > 1 else 1.0
                own = float(f"{gap:.2g}")
                log.about(subject(", ".join(group.variables), group.domain)).info(
                    "R is {shape:g}, the distance between neighbouring samples.", shape=own
                )
            first, second = (
                radial_model(*b.form, own, metric) for b in (basis, RadialFunction.MULTIQUADRIC)
            )
            self._models[group] = first, second

    def models(self, group: Group) -> tuple[CompiledModel, CompiledModel]:
        return self._models[group]
