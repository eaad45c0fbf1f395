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
from ..covariance.structures import Shape, Structure
from ..covariance.variogram_model import Variogram, subject
from ..samples.samples import Samples
from ..search.rules import Search
from ..search.sample_groups import SampleGroup
from .radial_functions import RadialFunction
from .system_estimator import SystemEstimator
from .system_kernels import Mode

_UNUSED_MODEL = compile_model(Variogram(Structure(Shape.NUGGET, 1.0)))


class PolynomialTrend(SystemEstimator):
    """A job that gives `<variable>_trend`, the least-squares polynomial through a block's samples.

    The polynomial has this `order` in these `axes`, and is averaged over the block's nodes. Where
    the samples do not determine it, the result `drift` is 0 and the estimate is their mean.
    """

    tag = "trend"
    diagnostics = ("drift",)
    mode = Mode.LEAST_SQUARES
    separate = True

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

    def models(self, group: SampleGroup) -> tuple[CompiledModel, CompiledModel]:
        return _UNUSED_MODEL, _UNUSED_MODEL


class RadialBasis(SystemEstimator):
    """A job that gives `<variable>_rbf`, by a radial function through a block's samples.

    The `basis` is a function of h² + R², where h is measured in the search's ellipsoid. `shape` is
    R, in length units along the major axis. By default it is 0 where that is valid, and else the
    distance between neighbouring samples.

    Where a block's samples do not determine a spline's linear drift, the result `drift` is 0 and
    the multiquadric stands in.
    """

    tag = "rbf"
    diagnostics = ("drift",)
    mode = Mode.RADIAL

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
        log = log or Log()
        basis = RadialFunction(basis)
        if (shape == 0 and basis.needs_shape) or not 0 <= (shape or 0) < math.inf:
            raise InputError("This function needs a smoothing distance R greater than 0.")
        super().__init__(samples, None, search, nodes, log)
        self.order = 1 if basis.is_spline else 0
        self._models: dict[SampleGroup, tuple[CompiledModel, CompiledModel]] = {}
        for group in chain(*self.groups):
            smoothing = shape or 0.0
            if shape is None and basis.needs_shape:
                smoothing = _usual_gap(group)
                log.about(subject(", ".join(group.variables), group.domain)).info(
                    "R is {shape:g}, the distance between neighbouring samples.", shape=smoothing
                )
            stretch = group.neighbourhood.stretch
            fallback = radial_model(*RadialFunction.MULTIQUADRIC.form, smoothing, stretch)
            self._models[group] = radial_model(*basis.form, smoothing, stretch), fallback

    def models(self, group: SampleGroup) -> tuple[CompiledModel, CompiledModel]:
        return self._models[group]


def _usual_gap(group: SampleGroup) -> float:
    """The median distance from a sample to the next, in the search's ellipsoid, to two digits."""
    xyz = group.neighbourhood.index.samples
    stretched = (xyz - xyz[0]) @ group.neighbourhood.stretch.T
    gap = np.median(cKDTree(stretched).query(stretched, [2])[0]) if len(xyz) > 1 else 1.0
    return float(f"{gap:.2g}")
