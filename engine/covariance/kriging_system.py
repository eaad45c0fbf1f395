"""The one kriging system, solved by Cholesky's method with any number of drift terms.

The system is a packed lower triangle: row i starts at i(i + 1)/2. The n samples' rows are
followed by the sample-to-target covariances, then by one row for each drift term, so that one
elimination carries them all.
"""

from __future__ import annotations

import math

import numpy as np

from ..core.arrays import Floats
from ..core.compiled import inlined, vector_kernel
from ..core.errors import InputError

MOST_SAMPLES = 4000
SINGULAR = 1e-12
"""A pivot below this share of its diagonal leaves too few digits to trust."""


def check_size(samples: int) -> None:
    """Raises an error if a block has more samples than a system can take."""
    if samples > MOST_SAMPLES:
        raise InputError(
            "A block has {count:,} samples, and a kriging system takes at most {limit:,}. Set a "
            "maximum number of samples, or shorten the search radii.",
            count=samples,
            limit=MOST_SAMPLES,
        )


def system_size(samples: int, drifts: int) -> int:
    """How many numbers the packed system has, with the target's row and the drift terms' rows."""
    return (samples + drifts + 1) * (samples + drifts + 2) // 2


@inlined
def row_start(i: int) -> int:
    return i * (i + 1) >> 1


@vector_kernel
def anchor(system: Floats, n: int, target_variance: float) -> float:
    """Makes a system with no sill positive definite, and returns the target's new variance.

    The covariances become those of Z(x) - Z(first sample), plus a constant. Weights that add
    up to 1, and their error variance, are unchanged.
    """
    first_variance, constant = system[0], 0.0
    for i in range(1, n + 1):
        constant = max(constant, first_variance - system[row_start(i)])
    constant = first_variance + (constant or 1.0)
    variance = target_variance - 2 * system[row_start(n)] + constant
    for i in range(n, -1, -1):
        row = system[row_start(i) :]
        first = row[0]
        for j in range(min(i, n - 1), -1, -1):
            row[j] += constant - first - system[row_start(j)]
    return float(variance)


@vector_kernel
def dot(a: Floats, b: Floats, count: int) -> float:
    """The dot product of the first `count` numbers of two arrays."""
    total = 0.0
    for k in range(count):
        total += a[k] * b[k]
    return total


@vector_kernel
def project(system: Floats, n: int, terms: Floats, target: Floats, spare: Floats) -> None:
    """Makes a system positive definite, if it is so only for weights that meet the drift terms.

    This is `anchor` for several terms. With Q the orthonormal terms and P = QQ', C becomes (I -
    P)C(I - P) + sP, for any s over 0. The target's row changes to match, so the weights stay the
    same.
    """
    k = len(target)
    scale = 0.0
    target_row = system[row_start(n) :]
    inner = spare[-1]
    for i in range(row_start(n)):
        scale = max(scale, abs(system[i]))
    for t in range(k):
        q, b = terms[t], spare[t]
        for i in range(n):
            row = system[row_start(i) :]
            b[i] = dot(row, q, i + 1)
            for j in range(i):
                b[j] += row[j] * q[i]
        for i in range(n):
            target_row[i] -= target[t] * b[i]
    for t in range(k):
        along = dot(target_row, terms[t], n)
        for u in range(k):
            inner[u] = (dot(spare[t], terms[u], n) + (scale or 1.0) * (t == u)) / 2
        for i in range(n):
            target_row[i] -= along * terms[t, i]
            for u in range(k):
                spare[t, i] -= inner[u] * terms[u, i]
    for t in range(k):
        q, b = terms[t], spare[t]
        for i in range(n):
            row = system[row_start(i) :]
            for j in range(i + 1):
                row[j] -= q[i] * b[j] + b[i] * q[j]


@vector_kernel
def factorise(system: Floats, n: int, rows: int) -> float:
    """Replaces the samples' rows by L, where C = L L', and each later row r by L⁻¹ r.

    Returns the least pivot as a share of its diagonal. It works on four rows by two columns at a
    time, which loads each number once for several products.
    """
    least_pivot = 1.0
    last = rows - 1
    for j in range(0, n, 2):
        p, q = system[row_start(j) :], system[row_start(j + 1) :]
        pp = pq = qq = 0.0
        for k in range(j):
            pp, pq, qq = pp + p[k] * p[k], pq + p[k] * q[k], qq + q[k] * q[k]
        pivot = p[j] - pp
        if not pivot > SINGULAR * p[j]:
            return 0.0
        least_pivot = min(least_pivot, pivot / p[j])
        p[j] = math.sqrt(pivot)
        over_p = 1 / p[j]
        if j + 1 == n:
            for i in range(n, rows):
                a = system[row_start(i) :]
                a[j] = (a[j] - dot(a, p, j)) * over_p
            break
        q[j] = link = (q[j] - pq) * over_p
        pivot = q[j + 1] - qq - link * link
        if not pivot > SINGULAR * q[j + 1]:
            return 0.0
        least_pivot = min(least_pivot, pivot / q[j + 1])
        q[j + 1] = math.sqrt(pivot)
        over_q = 1 / q[j + 1]
        for i in range(j + 2, rows, 4):
            # Past the end, the last row stands in: it is read before it is written.
            a, b = system[row_start(i) :], system[row_start(min(i + 1, last)) :]
            c, d = system[row_start(min(i + 2, last)) :], system[row_start(min(i + 3, last)) :]
            ap = bp = cp = dp = aq = bq = cq = dq = 0.0
            for k in range(j):
                ap, aq = ap + a[k] * p[k], aq + a[k] * q[k]
                bp, bq = bp + b[k] * p[k], bq + b[k] * q[k]
                cp, cq = cp + c[k] * p[k], cq + c[k] * q[k]
                dp, dq = dp + d[k] * p[k], dq + d[k] * q[k]
            u, v = np.uint64(j), np.uint64(j + 1)
            ap, bp = (a[u] - ap) * over_p, (b[u] - bp) * over_p
            cp, dp = (c[u] - cp) * over_p, (d[u] - dp) * over_p
            aq, bq = (a[v] - aq - ap * link) * over_q, (b[v] - bq - bp * link) * over_q
            cq, dq = (c[v] - cq - cp * link) * over_q, (d[v] - dq - dp * link) * over_q
            a[u], b[u], c[u], d[u] = ap, bp, cp, dp
            a[v], b[v], c[v], d[v] = aq, bq, cq, dq
    return least_pivot


@vector_kernel
def factorise_dropping(system: Floats, n: int, least: float) -> None:
    """Factorises a system that may be singular, as `factorise` does one that is not.

    A row whose pivot is under the share `least` of its diagonal is determined by those before it,
    and gets a column of zeros.
    """
    for i in range(n):
        row = system[row_start(i) :]
        for j in range(i):
            other = system[row_start(j) :]
            row[j] = (row[j] - dot(row, other, j)) / other[j] if other[j] > 0 else 0.0
        pivot = row[i] - dot(row, row, i)
        row[i] = math.sqrt(pivot) if pivot > least * row[i] else 0.0


@vector_kernel
def solve(system: Floats, n: int, drift: Floats, weights: Floats) -> tuple[float, float, float]:
    """Fills `weights`, given the drift terms at the target. The system and those are overwritten.

    Returns the least pivot, which is 0 if there is no solution, then w.c and w.Cw. C is the
    samples' covariances, c theirs with the target, and w the weights.
    """
    least_pivot = factorise(system, n, n + 1 + len(drift))
    if least_pivot == 0.0:
        return 0.0, np.nan, np.nan
    target = system[row_start(n) :]
    for i in range(n):
        weights[i] = target[i]
    # L'w is the point nearest to L⁻¹c that meets each constraint, found by Gram-Schmidt.
    for term in range(len(drift)):
        row = system[row_start(n + 1 + term) :]
        full_norm = dot(row, row, n)
        for earlier in range(term):
            other = system[row_start(n + 1 + earlier) :]
            share = dot(row, other, n) / dot(other, other, n)
            drift[term] -= share * drift[earlier]
            for i in range(n):
                row[i] -= share * other[i]
        remaining_norm = dot(row, row, n)
        if not remaining_norm > SINGULAR * full_norm:
            return 0.0, np.nan, np.nan
        least_pivot = min(least_pivot, remaining_norm / full_norm)
        step = (drift[term] - dot(row, weights, n)) / remaining_norm
        for i in range(n):
            weights[i] += step * row[i]
    with_target, with_itself = dot(weights, target, n), dot(weights, weights, n)
    for i in range(n - 1, -1, -1):
        row = system[row_start(i) :]
        weights[i] = weight = weights[i] / row[i]
        for k in range(i):
            weights[k] -= weight * row[k]
    return least_pivot, with_target, with_itself


@vector_kernel
def moments(system: Floats, n: int, weights: Floats) -> tuple[float, float]:
    """Returns w.c and w.Cw for any weights w, from a system that has been factorised."""
    with_target = with_itself = 0.0
    for k in range(n):
        total = 0.0
        for i in range(k, n):
            total += system[row_start(i) + k] * weights[i]
        with_target += total * system[row_start(n) + k]
        with_itself += total * total
    return with_target, with_itself
