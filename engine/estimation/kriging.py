"""Ordinary and simple kriging, at point or block support."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import chain
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..compiled import inlined, kernel, vector_kernel
from ..errors import InputError
from ..messages import Log
from ..statistics.summary import weighted_mean
from ..variogram.covariance import SAME_PLACE, Model, compile_model, covariances
from ..variogram.model import Variogram, Variograms, subject
from .estimator import Estimator, Group, Weigh
from .neighbours import Found
from .nodes import Nodes, node_lags, node_offsets
from .outcome import Outcome
from .samples import Samples
from .search import Search
from .system import anchor, check_size, moments, row_start, solve, system_size

_SMALL_PIVOT = 1e-6
_WILD_NEGATIVE_WEIGHTS = -5.0
_LAGS = 768  # lags computed at a time, so that they stay in the first-level cache


class Support(NamedTuple):
    nodes: Floats
    variance: float
    """The mean covariance within the block. A point's includes the nugget."""


class _Data(NamedTuple):
    xyz: Floats
    values: Floats
    means: Floats


class _Work(NamedTuple):
    system: Floats
    offsets: Floats
    lags: Floats
    covariance: Floats
    weights: Floats
    drift: Floats


class _Results(NamedTuple):
    estimates: Floats
    diagnostics: Floats
    outcome: Ints


class Kriging(Estimator):
    """Ordinary kriging. With 1 x 1 x 1 nodes it is point kriging, exact at a sample.

    With C the samples' covariances, c theirs with the block, B the block's own and w the weights,
    `var` = B - 2 w.c + w.Cw, `eff` = (B - var)/B and `slope` = w.c / w.Cw. `negw` is the sum of
    the negative weights, before `positive_weights` zeroes them and rescales the rest.
    """

    tag = "ok"
    diagnostics = ("var", "eff", "slope", "negw")

    def __init__(
        self,
        samples: Samples,
        variogram: Variogram | Variograms,
        search: Search | None = None,
        *,
        nodes: Nodes = (4, 4, 2),
        positive_weights: bool = False,
        log: Log | None = None,
    ) -> None:
        log = log or Log()
        if isinstance(variogram, Variogram):
            variogram = Variograms({("", ""): variogram})
        super().__init__(samples, variogram, search, nodes, log)
        self.positive_weights = bool(positive_weights)
        self._models: dict[Variogram | None, Model] = {
            model: compile_model(model) for model in variogram.models.values()
        }
        for group in chain(*self.groups):
            for name, values in zip(group.variables, group.values, strict=True):
                _describe(group.variogram, values, log.about(subject(name, group.domain)))

    def means(self, group: Group) -> Floats:
        """Each variable's known mean. With none, the weights add up to 1."""
        return np.empty(0)

    def weigher(self, group: Group, size: Floats, azimuth: float) -> Weigh:
        model = self._models[group.variogram]
        lags, share = node_lags(self.nodes, size, azimuth)
        within = np.empty(len(share))
        covariances(model, lags, within)
        variance = float((within * share).sum()) + (model.nugget if len(share) == 1 else 0.0)
        support = Support(node_offsets(self.nodes, size, azimuth), variance)
        data = _Data(group.neighbourhood.index.samples, group.values, self.means(group))

        def weigh(centre: Floats, found: Found) -> _Results:
            out = _Results(
                np.full((len(group.values), len(centre)), np.nan),
                np.full((len(self.diagnostics), len(centre)), np.nan),
                np.zeros(len(centre), dtype=np.int64),
            )
            work = _work(int(np.diff(found.start).max()), 0 if len(data.means) else 1)
            _krige(model, support, data, centre, found, self.positive_weights, work, out)
            return out

        return weigh


class SimpleKriging(Kriging):
    """Kriging about a known mean, which takes whatever weight the samples do not.

    `mean` is one number, or one by variable. Without it, each variable's in each domain is that of
    its samples, by their `weights`. For local means, krige the residuals about a mean of 0.
    """

    tag = "sk"

    def __init__(
        self,
        samples: Samples,
        variogram: Variogram | Variograms,
        search: Search | None = None,
        *,
        mean: float | Mapping[str, float] | None = None,
        nodes: Nodes = (4, 4, 2),
        log: Log | None = None,
    ) -> None:
        log = log or Log()
        super().__init__(samples, variogram, search, nodes=nodes, log=log)
        if mean and sum(map(bool, self.groups)) > 1:
            raise InputError(
                "One mean cannot serve several domains. Leave it empty for each domain's own, or "
                "give local means in a field."
            )
        self._means: dict[tuple[str, str], float] = {}
        for group in chain(*self.groups):
            if group.variogram and not group.variogram.bounded:
                raise InputError(
                    "Simple kriging needs a variogram with a sill: not linear or power."
                )
            for name in group.variables:
                said, known = (
                    log.about(subject(name, group.domain)),
                    mean.get(name) if isinstance(mean, Mapping) else mean,
                )
                if known is None:
                    rows = group.place >= 0
                    known = weighted_mean(samples.values[name][rows], samples.weights[rows])
                    said.info("The mean is taken as that of the samples, {mean:.6g}.", mean=known)
                self._means[name, group.domain] = float(known)

    def means(self, group: Group) -> Floats:
        return np.array([self._means[name, group.domain] for name in group.variables])


def _describe(variogram: Variogram | None, values: Floats, log: Log) -> None:
    log.info("Variogram {model}.", model=variogram)
    variance = float(values.var())
    if not (variogram and variogram.bounded and len(values) >= 10 and np.ptp(values) > 0):
        return
    if not variance / 3 <= variogram.sill <= variance * 3:
        log.warn(
            "The variogram's total sill, {sill:g}, is far from the samples' variance, "
            "{variance:.4g}. Check that it is this variable's. If its sills are normalised, "
            "the estimates are right but the kriging variances are normalised too.",
            sill=variogram.sill,
            variance=variance,
        )


def _work(samples: int, drifts: int) -> _Work:
    check_size(samples)
    return _Work(
        np.empty(system_size(samples, 1)),
        np.empty((3, samples)),
        np.empty((3, _LAGS + samples)),
        np.empty(_LAGS + samples),
        np.empty(samples),
        np.empty(drifts),
    )


@inlined
def _shift(source: Floats, origin: float, out: Floats, at: int, count: int) -> None:
    for j in range(count):
        out[np.uint64(at + j)] = source[j] - origin


@inlined
def _add_lags(work: _Work, at: int, count: int, x: float, y: float, z: float) -> None:
    """Appends the lags from (x, y, z) to the first `count` samples."""
    # One loop for each axis: a joint one spends longer checking for overlap than subtracting.
    _shift(work.offsets[0], x, work.lags[0], at, count)
    _shift(work.offsets[1], y, work.lags[1], at, count)
    _shift(work.offsets[2], z, work.lags[2], at, count)


@vector_kernel
def _fill_system(model: Model, nodes: Floats, n: int, work: _Work) -> None:
    """The samples' covariances with each other and with the block, from `work.offsets`."""
    xs, ys, zs = work.offsets[0], work.offsets[1], work.offsets[2]
    done = waiting = 0
    for i in range(n):
        _add_lags(work, waiting, i + 1, xs[i], ys[i], zs[i])
        waiting += i + 1
        if waiting >= _LAGS or i == n - 1:
            covariances(model, work.lags, work.system[done : done + waiting])
            done, waiting = done + waiting, 0
    target, count = work.system[done:], nodes.shape[1]
    for i in range(n):
        work.system[row_start(i) + i] += model.nugget
        target[i] = 0.0
    for node in range(count):
        _add_lags(work, waiting, n, nodes[0, node], nodes[1, node], nodes[2, node])
        waiting += n
        if waiting >= _LAGS or node == count - 1:
            covariances(model, work.lags, work.covariance[:waiting])
            for first in range(0, waiting, n):
                part = work.covariance[first:]
                for i in range(n):
                    target[i] += part[i]
            waiting = 0
    for i in range(n):
        target[i] /= count
        if count == 1 and xs[i] ** 2 + ys[i] ** 2 + zs[i] ** 2 <= SAME_PLACE**2 / 4:
            target[i] += model.nugget


@kernel
def _krige(
    model: Model,
    support: Support,
    data: _Data,
    centre: Floats,
    found: Found,
    positive_weights: bool,
    work: _Work,
    out: _Results,
) -> None:
    system, weights, (xyz, values, means) = work.system, work.weights, data
    for block in range(len(centre)):
        samples = found.samples[found.start[block] : found.start[block + 1]]
        n = len(samples)
        if n == 0:
            continue
        for i in range(n):
            for axis in range(3):  # the block's centre is the local origin
                work.offsets[axis, i] = xyz[samples[i], axis] - centre[block, axis]
        _fill_system(model, support.nodes, n, work)
        own = support.variance if model.bounded else anchor(system, n, support.variance)
        work.drift[:] = 1.0
        for i in range(n):
            system[row_start(n + 1) + i] = 1.0
        pivot, with_target, with_itself = solve(system, n, work.drift, weights)
        if pivot == 0.0:
            out.outcome[block] = Outcome.SINGULAR.value
            continue
        negative = 0.0
        for i in range(n):
            negative += min(weights[i], 0.0)
        if pivot < _SMALL_PIVOT or negative < _WILD_NEGATIVE_WEIGHTS:
            out.outcome[block] = Outcome.ILL_CONDITIONED.value
        if positive_weights and negative < 0:
            for i in range(n):
                weights[i] = max(weights[i], 0.0) / (1 - negative)
            with_target, with_itself = moments(system, n, weights)
        for variable in range(len(values)):
            # Taken from the nearest sample, so that a constant grade comes back exactly.
            base, total = means[variable] if len(means) else values[variable, samples[0]], 0.0
            for i in range(n):
                total += weights[i] * (values[variable, samples[i]] - base)
            out.estimates[variable, block] = base + total
        variance = max(own - 2 * with_target + with_itself, 0.0)
        out.diagnostics[0, block], out.diagnostics[3, block] = variance, negative
        if model.bounded:
            out.diagnostics[1, block] = (own - variance) / own if own > 0 else np.nan
            out.diagnostics[2, block] = with_target / with_itself if with_itself > 0 else np.nan
