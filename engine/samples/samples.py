"""Point samples, their holes' numbers, and their residuals about a local mean or a drift."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import combinations_with_replacement
from typing import Any

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import (
    Floats,
    Ints,
    Labels,
    assign,
    check_lengths,
    floats,
    labels,
    points,
    row_tables,
)
from ..core.errors import InputError
from ..core.names import Names


@dataclass(frozen=True, eq=False)
class Samples:
    """Points, such as composites, that each have a value of one or more variables.

    `xyz` has a row of (east, north, up) for each, in length units. `values` has a column for each
    variable, where NaN is a missing value. `hole` and `domain` are each sample's names.

    `length` weights samples that must be merged because they are at one place. Statistics are
    weighted by `weight`, such as a declustering weight, or else by `length`. `drift` and `angles`
    are as for `Blocks`. `ground` is the ground's elevation over each sample, where it is known.
    With a `density`, in t/m³, estimates and their checks are means by mass.
    """

    xyz: Floats
    values: Mapping[str, Floats]
    hole: Labels | None = None
    domain: Labels | None = None
    length: Floats | None = None
    weight: Floats | None = None
    drift: Floats | None = None
    angles: Floats | None = None
    ground: Floats | None = None
    density: Floats | None = None

    def __post_init__(self) -> None:
        assign(
            self,
            xyz=points(self.xyz),
            values={name: floats(column) for name, column in self.values.items()},
            hole=None if self.hole is None else labels(self.hole),
            domain=None if self.domain is None else labels(self.domain),
            weight=None if self.weight is None else floats(self.weight),
            length=None if self.length is None else floats(self.length),
            ground=None if self.ground is None else floats(self.ground),
            density=None if self.density is None else floats(self.density),
        )
        assign(self, **row_tables(len(self), drift=self.drift, angles=self.angles))
        check_lengths(len(self), {"hole": self.hole, "domain": self.domain, "length": self.length})
        check_lengths(len(self), {**self.values, "weight": self.weight, "ground": self.ground})
        check_lengths(len(self), {"density": self.density})
        if self.density is not None and not (self.density > 0).all():
            raise InputError("Every sample's density must be greater than 0.")
        if self.weight is not None and not (self.weight >= 0).all():
            raise InputError("Every sample's weight must be 0 or more.")
        for name, column in self.values.items():
            if np.isinf(column).any():
                raise InputError("'{name}' has an infinite value.", name=name)
        if self.length is not None and not (self.length > 0).all():
            raise InputError("Every sample's length must be greater than 0.")

    def __len__(self) -> int:
        return len(self.xyz)

    def __getitem__(self, rows: Any) -> Samples:
        columns = {
            name: column[rows]
            for name, column in vars(self).items()
            if isinstance(column, np.ndarray)
        }
        return Samples(values={name: v[rows] for name, v in self.values.items()}, **columns)

    @property
    def drifts(self) -> Floats:
        """`drift` as a table, which has no columns if there is none."""
        return np.empty((len(self), 0)) if self.drift is None else self.drift

    def as_blocks(self) -> Blocks:
        """The samples as blocks of unit size, so that they can be estimated at their own places."""
        return Blocks(self.xyz, np.ones(3), 0.0, self.domain, self.drift, self.angles)

    @property
    def weights(self) -> Floats:
        """Each sample's weight in statistics: its `weight`, or else its `length`, or else 1."""
        return next(w for w in (self.weight, self.length, np.ones(len(self))) if w is not None)

    @property
    def densities(self) -> Floats:
        """What turns a weight by volume into one by mass: each sample's `density`, or else 1."""
        return np.ones(len(self)) if self.density is None else self.density

    def by_domain(self, *names: str) -> dict[str, Ints]:
        """The rows of each domain that have all these variables, in order of their coordinates.

        With no domains there is one, whose name is blank. Whatever is computed from the rows in
        this order cannot depend on the order in which they came.
        """
        order = np.lexsort([self.weights, *self.values.values(), *self.xyz.T[::-1]])
        for name in names:
            order = order[~np.isnan(self.values[name][order])]
        if self.domain is None:
            return {"": order} if len(order) else {}
        known = Names(self.domain)
        code = known.find(self.domain)[order]
        return {name: order[code == k] for k, name in enumerate(known.names) if (code == k).any()}


def hole_codes(samples: Samples, at: Ints | None = None) -> Ints:
    """A number for the hole of each sample, or of each place if `at` gives each sample's place.

    A sample with no hole name is a hole of its own. A place that several holes share belongs to the
    first of them by name.
    """
    at = np.arange(len(samples)) if at is None else at
    hole = np.arange(at.max(initial=-1) + 1)
    if samples.hole is None:
        return hole
    known = Names(samples.hole)
    code = known.find(samples.hole)
    hole = hole + len(known.names)
    np.minimum.at(hole, at[code >= 0], code[code >= 0])
    return np.asarray(np.unique(hole, return_inverse=True)[1])


def residuals(samples: Samples) -> Samples:
    """The samples less their local means, which are their first drift."""
    means = samples.drifts[:, 0]
    return replace(
        samples, values={name: values - means for name, values in samples.values.items()}
    )


def detrended(samples: Samples, order: int, axes: str) -> Samples:
    """The samples less a least-squares drift in each domain, for a variogram of the residuals.

    The drift is a polynomial of this order in these axes, with a term for each external drift.
    """
    wanted_axes = [axis in axes.casefold() for axis in "xyz"]
    local = (samples.xyz - samples.xyz.min(axis=0))[:, wanted_axes].T
    local = local / (local.max() or 1)
    monomials = [
        np.prod(factors, axis=0)
        for degree in range(1, order + 1)
        for factors in combinations_with_replacement(local, degree)
    ]
    terms = np.column_stack([np.ones(len(samples)), *monomials, samples.drifts])
    remainders = {name: np.full(len(samples), np.nan) for name in samples.values}
    for name, values in samples.values.items():
        for in_domain in samples.by_domain(name).values():
            rows = in_domain[~np.isnan(terms[in_domain]).any(axis=1)]
            coefficients = np.linalg.lstsq(terms[rows], values[rows], None)[0]
            remainders[name][rows] = values[rows] - terms[rows] @ coefficients
    return replace(samples, values=remainders)
