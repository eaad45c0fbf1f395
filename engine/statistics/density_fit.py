"""What the measurements say of the density of each domain, and of each sample that lacks one."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats, Ints
from ..core.errors import InputError
from ..core.names import name_key
from ..core.tile_runner import checkpoint
from ..samples.samples import Samples, hole_codes
from .density_formula import (
    FEWEST_MEASUREMENTS,
    DensityFormula,
    Measurements,
    Regression,
    best_regression,
    regress,
    usual_grades,
)
from .summary import robust_deviation

_OUTLIER_DEVIATIONS = 5
_LEAST_OUTLIER = 0.15
"""An outlier differs from the model by at least this, as a logarithm of their ratio."""
_FEWEST_FOR_OUTLIERS = 4
_MOST_FROM_ONE = 0.01
"""The share by which a lone outlier may move its domain's mean, and still be used."""


class Outliers(NamedTuple):
    """The samples whose density is far from what is `expected` of them."""

    rows: Ints
    expected: Floats
    are_used: bool


@dataclass(frozen=True, eq=False)
class DomainFit:
    """One domain's measurements, and the formula that they give it."""

    rows: Ints
    """All its samples."""
    used: Ints
    """Those whose measurement is used."""
    measured: Measurements
    formula: DensityFormula
    regression: Regression | None
    """Its own, if it has enough measurements. It may have found that no grade helps."""
    outliers: Outliers


class DensityFit:
    """Fits a formula in the samples' grades to the `measured` densities, domain by domain.

    A domain with few measurements takes the slopes of all the domains together, at the level of its
    own. One with none takes that `pooled` formula as it is. The `skipped` domains take no part.
    A formula has the grades that prove to help, or all of them with `every_grade`.

    Outliers are used, since rock that is unusually dense is real and weighs as much. The exception
    is a domain's only outlier, if it alone would move the mean: that is likelier a mistake.
    """

    def __init__(
        self,
        samples: Samples,
        measured: Floats,
        skipped: Collection[str] = (),
        *,
        every_grade: bool = False,
    ) -> None:
        checkpoint()
        self.samples = samples
        self._regress = regress if every_grade else best_regression
        length = np.ones(len(samples)) if samples.length is None else samples.length
        self.measurements = Measurements(measured, length, hole_codes(samples), samples.values)
        """A row for each sample, with NaN where it was not measured."""
        self.skipped = set(map(name_key, skipped))
        checkpoint()
        order = np.lexsort([length, measured, *samples.xyz.T[::-1]])
        domains = {
            name: order[np.isin(order, rows)]
            for name, rows in samples.by_domain().items()
            if name_key(name) not in self.skipped
        }
        every = np.concatenate([order[:0], *domains.values()])
        if not len(self._measured_among(every)):
            raise InputError("No sample in the domains to be estimated has a measured density.")
        outliers = {name: self._outliers(rows) for name, rows in domains.items()}
        unused = [found.rows for found in outliers.values() if not found.are_used]
        self._unused = np.concatenate([order[:0], *unused])
        self.pooled = self._regression(every, self._used_among(every)).formula
        self.domains = {name: self._domain(rows, outliers[name]) for name, rows in domains.items()}

    def modelled(self, formula: DensityFormula, rows: Ints) -> Floats:
        """What a formula gives these samples."""
        return formula.of(self.measurements.take(rows).grades, len(rows))

    def filled(self) -> Floats:
        """Each sample's density in t/m³: as measured, or else as modelled."""
        density = self.modelled(self.pooled, np.arange(len(self.samples)))
        for domain in self.domains.values():
            density[domain.rows] = self.modelled(domain.formula, domain.rows)
            density[domain.used] = domain.measured.density
        return density

    def _measured_among(self, rows: Ints) -> Ints:
        return rows[~np.isnan(self.measurements.density[rows])]

    def _used_among(self, rows: Ints) -> Ints:
        measured = self._measured_among(rows)
        return measured[~np.isin(measured, self._unused)]

    def _regression(self, rows: Ints, used: Ints) -> Regression:
        """That of the measurements `used`, where a blank grade is the mean of all the `rows`."""
        samples = self.measurements.take(rows)
        are_enough = len(used) >= FEWEST_MEASUREMENTS
        usual = usual_grades(samples.grades, samples.length) if are_enough else {}
        return self._regress(self.measurements.take(used), usual)

    def _outliers(self, rows: Ints) -> Outliers:
        checkpoint()
        used = self._measured_among(rows)
        if len(used) < _FEWEST_FOR_OUTLIERS:
            return Outliers(used[:0], np.empty(0), True)
        measured = self.measurements.take(used)
        expected = self.modelled(self._regression(rows, used).formula, used)
        expected *= np.median(measured.density / expected)
        apart = np.abs(np.log(measured.density / expected))
        deviation = robust_deviation(apart)
        is_outlier = apart > max(_OUTLIER_DEVIATIONS * deviation, _LEAST_OUTLIER)
        effect = ((measured.density - expected) * measured.length)[is_outlier] / measured.mass.sum()
        is_mistake = len(effect) == 1 and abs(effect[0]) > _MOST_FROM_ONE
        return Outliers(used[is_outlier], expected[is_outlier], not is_mistake)

    def _domain(self, rows: Ints, outliers: Outliers) -> DomainFit:
        used = self._used_among(rows)
        measured = self.measurements.take(used)
        if len(used) >= FEWEST_MEASUREMENTS:
            regression = self._regression(rows, used)
            return DomainFit(rows, used, measured, regression.formula, regression, outliers)
        formula = self.pooled.levelled(measured) if len(used) else self.pooled
        return DomainFit(rows, used, measured, formula, None, outliers)
