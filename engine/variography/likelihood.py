"""How likely the samples are under a variogram, and how that changes with the variogram.

The samples are taken in a random order, and each is kriged from a few of those before it
(Vecchia 1988). If its error is e and its kriging variance v, it costs (log v + e²/v)/2, and the sum
of the costs is the negative log-likelihood. The first samples in the order are far apart and speak
for the long ranges; the last ones speak for the nugget.

The kriging is simple, about a mean of 0. Ordinary kriging would take each neighbourhood's own mean
out of its term, and with it most of the evidence for a long structure. The one mean
that was taken out of all the values takes some of that evidence too, and `MeanCost` gives it back.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints, floats
from ..core.compiled import vector_kernel
from ..covariance.evaluation import CompiledModel, covariances
from ..covariance.kriging_system import dot, factorise, row_start, system_size
from ..search.neighbours import NeighbourLists

PER_STRUCTURE = 7
"""A structure has a sill, and the six entries xx, yy, zz, xy, xz and yz of the matrix M that gives
its squared reduced distance h'Mh."""
_STRETCH = 1e-6  # lags are lengthened by this share, to find a covariance's slope
_TERMS_FOR_MEAN = 300


class Terms(NamedTuple):
    """The samples that are kriged, and those that each is kriged from."""

    xyz: Floats
    targets: Ints
    near: NeighbourLists

    def first(self, count: int) -> Terms:
        """The first `count` terms, whose samples lie far apart."""
        return Terms(
            self.xyz,
            self.targets[:count],
            NeighbourLists(self.near.start[: count + 1], self.near.items),
        )


class Errors(NamedTuple):
    """Each term's kriging error and variance, and how they change with the model.

    Slopes are by the nugget, and then by each structure's numbers.
    """

    error: Floats
    variance: Floats
    error_slopes: Floats
    variance_slopes: Floats
    of_mean: Floats
    """What the term says of the mean: its precision, and its estimate times that."""

    def cost(self, blur: float = 0.0) -> float:
        """The negative log-likelihood. It is infinite if a kriging system is singular.

        `blur` is a variance that is added to every error's, so that tiny errors earn little.
        """
        if not (self.variance > 0).all():
            return np.inf
        return float((np.log(self.variance + blur) + self.squares(blur)).sum() / 2)

    def squares(self, blur: float) -> Floats:
        """Each squared error over its variance. Their mean is 1 under the true model."""
        return floats((self.error**2 + blur) / (self.variance + blur))

    def dispersion(self, blur: float) -> float:
        """How much the cost varies by chance, over what normal errors with no blur would give."""
        squares = self.squares(blur)
        if_normal = (self.variance / (self.variance + blur)).mean()
        return float(max(squares.var() / squares.mean() ** 2 / 2, if_normal))


class MeanCost(NamedTuple):
    """Half the logarithm of the mean's precision, which makes a likelihood the restricted one.

    Without it, a model that leaves the mean uncertain is judged too harshly, and long ranges come
    out short (Patterson and Thompson 1971).
    """

    cost: float
    slopes: Floats
    """By the same numbers as those of `Errors`."""

    @classmethod
    def of(cls, model: CompiledModel, terms: Terms) -> MeanCost:
        """Computes it from the first terms, which hold most of what is known of the mean."""
        ones = kriging_errors(model, terms.first(_TERMS_FOR_MEAN), np.ones(len(terms.xyz)))
        if not (ones.variance > 0).all():
            return cls(np.inf, np.zeros(ones.error_slopes.shape[1]))
        ratio = ones.error / ones.variance
        precision = 1 + float(ratio @ ones.error)  # the first sample has no term
        slopes = ratio @ ones.error_slopes - ratio**2 @ ones.variance_slopes / 2
        return cls(float(np.log(precision)) / 2, floats(slopes / precision))


class _Work(NamedTuple):
    """Scratch space for one term's system. Arrays of pairs are laid out as its lower triangle."""

    system: Floats
    lags: Floats
    covariance: Floats
    """A row for each structure."""
    stretched: Floats
    contrast: Floats
    """The weights that give the error: minus the kriging weights, and 1 for the target."""
    dual: Floats
    by_variance: Floats
    by_error: Floats
    """How much the variance and the error change with each pair's covariance."""


def kriging_errors(model: CompiledModel, terms: Terms, values: Floats) -> Errors:
    """Kriges each term's sample from its neighbours.

    A term with no neighbours is set against a mean of 0 and a variance of 1.
    """
    count = len(terms.targets)
    numbers = 1 + PER_STRUCTURE * len(model.shape)
    most = int(np.diff(terms.near.start).max())
    pairs = system_size(most, 0)
    work = _Work(
        system=np.empty(system_size(most, 2)),
        lags=np.empty((3, pairs)),
        covariance=np.empty((len(model.shape), pairs)),
        stretched=np.empty(pairs),
        contrast=np.empty(most + 1),
        dual=np.empty(most + 1),
        by_variance=np.empty(pairs),
        by_error=np.empty(pairs),
    )
    errors = Errors(
        error=values[terms.targets],
        variance=np.ones(count),
        error_slopes=np.zeros((count, numbers)),
        variance_slopes=np.zeros((count, numbers)),
        of_mean=np.zeros((count, 2)),
    )
    _krige_terms(model, model.metric * (1 + _STRETCH), terms, values, work, errors)
    return errors


@vector_kernel
def _structure(model: CompiledModel, metric: Floats, k: int) -> CompiledModel:
    """The model's k-th structure by itself, under this metric."""
    one = slice(k, k + 1)
    return CompiledModel(
        model.shape[one], model.sill[one], metric[one], model.constants[one], 0.0, True
    )


@vector_kernel
def _fill(
    model: CompiledModel, xyz: Floats, near: Ints, target: int, values: Floats, work: _Work
) -> None:
    """Fills the neighbours' covariances, and a row each for the target, the mean and the values."""
    n, system = len(near), work.system
    pairs = row_start(n + 1)
    for axis in range(3):
        at, lags = work.contrast, work.lags[axis]
        for i in range(n):
            at[i] = xyz[near[i], axis] - xyz[target, axis]
        at[n] = 0.0
        for i in range(n + 1):
            row = lags[row_start(i) :]
            for j in range(i + 1):
                row[j] = at[i] - at[j]
    system[:pairs] = 0.0
    for k in range(len(model.shape)):
        covariance = work.covariance[k, :pairs]
        covariances(_structure(model, model.metric, k), work.lags, covariance)
        for pair in range(pairs):
            system[pair] += covariance[pair]
    for i in range(n + 1):
        system[row_start(i) + i] += model.nugget
    for i in range(n):
        system[row_start(n + 1) + i] = 1.0
        system[row_start(n + 2) + i] = values[near[i]]


@vector_kernel
def _solve(n: int, term: int, work: _Work, errors: Errors) -> None:
    """Finds the term's error and variance, and the weights behind them, from the factor."""
    system, contrast, dual = work.system, work.contrast, work.dual
    target = system[row_start(n) :]
    ones = system[row_start(n + 1) :]
    values = system[row_start(n + 2) :]
    errors.error[term] = error = errors.error[term] - dot(target, values, n)
    errors.variance[term] = variance = target[n] - dot(target, target, n)
    on_mean = 1 - dot(target, ones, n)
    errors.of_mean[term, 0] = on_mean * on_mean / variance
    errors.of_mean[term, 1] = on_mean * error / variance
    for i in range(n):
        contrast[i] = -target[i]
        dual[i] = values[i]
    for i in range(n - 1, -1, -1):
        row = system[row_start(i) :]
        contrast[i] = a = contrast[i] / row[i]
        dual[i] = b = dual[i] / row[i]
        for j in range(i):
            contrast[j] -= a * row[j]
            dual[j] -= b * row[j]
    contrast[n], dual[n] = 1.0, 0.0


@vector_kernel
def _weigh_pairs(n: int, work: _Work) -> None:
    """Finds how the variance and the error change with each pair's covariance.

    A change dC in the covariances adds a'dC a to the variance, and -b'dC a to the error, where a is
    the contrast and b the dual weights.
    """
    a, b = work.contrast, work.dual
    for i in range(n + 1):
        by_variance, by_error = work.by_variance[row_start(i) :], work.by_error[row_start(i) :]
        for j in range(i):
            by_variance[j] = 2 * a[i] * a[j]
            by_error[j] = -a[i] * b[j] - b[i] * a[j]
        by_variance[i] = a[i] * a[i]
        by_error[i] = -a[i] * b[i]


@vector_kernel
def _slopes(by: Floats, covariance: Floats, sill: float, work: _Work, out: Floats) -> None:
    """Fills `out` with the slopes by one structure's seven numbers.

    `work.stretched` holds the slope of its covariance by squared distance.
    """
    x, y, z, slope = work.lags[0], work.lags[1], work.lags[2], work.stretched
    total = xx = yy = zz = xy = xz = yz = 0.0
    for i in range(len(covariance)):
        total += by[i] * covariance[i]
        u, v, w = by[i] * slope[i] * x[i], by[i] * slope[i] * y[i], by[i] * slope[i] * z[i]
        xx, yy, zz = xx + u * x[i], yy + v * y[i], zz + w * z[i]
        xy, xz, yz = xy + u * y[i], xz + u * z[i], yz + v * z[i]
    out[0] = total / sill
    out[1], out[2], out[3] = xx, yy, zz
    out[4], out[5], out[6] = 2 * xy, 2 * xz, 2 * yz


@vector_kernel
def _slope_by_distance(upper: Floats, covariance: Floats, work: _Work) -> None:
    """Turns the covariances at slightly longer lags into slopes by the squared reduced distance."""
    x, y, z, slope = work.lags[0], work.lags[1], work.lags[2], work.stretched
    a, b, c, d, e, f = upper[0, 0], upper[0, 1], upper[0, 2], upper[1, 1], upper[1, 2], upper[2, 2]
    for i in range(len(covariance)):
        u, v, w = a * x[i] + b * y[i] + c * z[i], d * y[i] + e * z[i], f * z[i]
        slope[i] = (slope[i] - covariance[i]) / (2 * _STRETCH * max(u * u + v * v + w * w, 1e-30))


@vector_kernel
def _krige_terms(
    model: CompiledModel,
    stretched: Floats,
    terms: Terms,
    values: Floats,
    work: _Work,
    errors: Errors,
) -> None:
    """The kernel of `kriging_errors`. A singular system gets a variance of 0."""
    for term in range(len(terms.targets)):
        near = terms.near.items[terms.near.start[term] : terms.near.start[term + 1]]
        n = len(near)
        if n == 0:
            continue
        _fill(model, terms.xyz, near, terms.targets[term], values, work)
        if factorise(work.system, n, n + 3) == 0.0:
            errors.variance[term] = 0.0
            continue
        _solve(n, term, work, errors)
        _weigh_pairs(n, work)
        of_variance, of_error = errors.variance_slopes[term], errors.error_slopes[term]
        of_variance[0] = dot(work.contrast, work.contrast, n + 1)
        of_error[0] = -dot(work.contrast, work.dual, n + 1)
        pairs = row_start(n + 1)
        for k in range(len(model.shape)):
            covariance, first = work.covariance[k, :pairs], 1 + PER_STRUCTURE * k
            covariances(_structure(model, stretched, k), work.lags, work.stretched[:pairs])
            _slope_by_distance(model.metric[k], covariance, work)
            _slopes(work.by_variance, covariance, model.sill[k], work, of_variance[first:])
            _slopes(work.by_error, covariance, model.sill[k], work, of_error[first:])
