"""Indicator kriging, of a grade's thresholds or of categories."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..blocks.discretisation import Nodes
from ..blocks.grid import Blocks
from ..core.arrays import Columns, Floats, Ints, Labels, floats, labels
from ..core.errors import InputError
from ..core.messages import Log, listing
from ..core.names import Names, name_key, number_tag
from ..covariance.variogram_model import Variogram, Variograms, most_specific, subject
from ..samples.samples import Samples
from ..search.rules import Search
from ..statistics.influence_declustering import declustered_weights
from ..statistics.summary import mid_ranks, weighted_mean
from .estimator import Withheld
from .kriging import Kriging, domain_rows
from .result_names import SEARCH_RESULTS

MOST_CLASSES = 50


def indicators(
    samples: Samples, name: str, thresholds: Sequence[float] = (), categories: Labels | None = None
) -> Samples:
    """Codes a variable as indicators, which are variables of 0 and 1.

    They are `<name>_le_0p3` for each threshold, or `<name>_is_<category>` for each category.
    """
    if categories is None:
        return _of_thresholds(samples, name, thresholds)
    return _of_categories(samples, name, labels(categories))


def _of_thresholds(samples: Samples, name: str, thresholds: Sequence[float]) -> Samples:
    if not 0 < len(thresholds) <= MOST_CLASSES:
        raise InputError("Give 1 to {limit} thresholds.", limit=MOST_CLASSES)
    for low, high in pairwise(thresholds):
        if not low < high:
            raise InputError(
                "The thresholds must rise, but {high:g} follows {low:g}.", low=low, high=high
            )
    values = samples.values[name]
    coded = {
        f"{name}_le_{number_tag(threshold)}": np.where(
            np.isnan(values), np.nan, values <= threshold
        )
        for threshold in thresholds
    }
    return replace(samples, values=coded)


def _of_categories(samples: Samples, name: str, codes: Labels) -> Samples:
    """An indicator for each category, in the order of `Names`."""
    known = Names(codes)
    if not 2 <= len(known.names) <= MOST_CLASSES:
        raise InputError(
            "'{name}' has {count:,} categories, and 2 to {limit} can be kriged. For a grade, give "
            "thresholds.",
            name=name,
            count=len(known.names),
            limit=MOST_CLASSES,
        )
    code = known.find(codes)
    tags = [re.sub(r"\W+", "_", category) for category in known.names]
    if len({tag.casefold() for tag in tags}) < len(tags):
        tags = [f"{k}_{tag}" for k, tag in enumerate(tags, 1)]
    coded = {
        f"{name}_is_{tag}": np.where(code < 0, np.nan, code == k) for k, tag in enumerate(tags)
    }
    return replace(samples, values=coded)


def shared_variable(samples: Samples, name: str, categories: Labels | None = None) -> Samples:
    """The samples with one variable, `name`, whose variogram can serve every indicator.

    A rare indicator's own variogram is mostly noise, and kriging with noise gives each sample of a
    cluster a full weight. For a grade, this is its rank in its domain, which is the mean of the
    indicators of all thresholds. For categories, it is the indicator nearest to half the domain.
    """
    shared = np.full(len(samples), np.nan)
    if categories is None:
        for rows in samples.by_domain(name).values():
            shared[rows] = mid_ranks(samples.values[name][rows], np.ones(len(rows)))
    else:
        coded = indicators(samples, name, categories=categories)
        table = floats(list(coded.values.values()))
        for rows in coded.by_domain(*coded.values).values():
            imbalance = np.abs(table[:, rows].mean(axis=1) - 0.5)
            shared[rows] = table[imbalance.argmin(), rows]
    return replace(samples, values={name: shared})


def corrected(chances: Floats) -> Floats:
    """Corrects probabilities, a row for each threshold, so that they rise from 0 to 1.

    The result is the mean of an upward and a downward pass, as in GSLIB.
    """
    within = chances.clip(0, 1)
    return floats((np.maximum.accumulate(within) + np.minimum.accumulate(within[::-1])[::-1]) / 2)


class IndicatorKriging(Kriging):
    """A job that kriges the probabilities of thresholds or of categories (Journel, 1983).

    With `thresholds`, `<name>_ik` is the mean of each block's distribution of point grades. The
    grade of a class between two thresholds is the declustered mean of its samples. With
    `categories`, which has a name for each sample, `<name>_ik` is the likeliest category.

    `<name>_ik_le_0p3` or `<name>_ik_is_<category>` is each probability, from 0 to 1, and
    `<name>_ik_fix` the largest correction that made them valid. An indicator with no variogram of
    its own takes that of `name`.
    """

    tag = "ik"
    weighs_by_mass = False
    gives_variances = False

    def __init__(
        self,
        samples: Samples,
        name: str,
        variogram: Variogram | Variograms,
        search: Search | None = None,
        *,
        thresholds: Sequence[float] = (),
        categories: Labels | None = None,
        nodes: Nodes = (4, 4, 2),
        log: Log | None = None,
    ) -> None:
        log = log or Log()
        self.name = name
        self.thresholds = list(thresholds)
        self._observed = samples
        coded = indicators(samples, name, thresholds, categories)
        if isinstance(variogram, Variograms):
            variogram = _by_indicator(variogram, name, list(coded.values))
        else:
            variogram = variogram.turning(False)
        super().__init__(coded, variogram, search, nodes=nodes, log=log)
        if categories is not None:
            self.codes = {f"{name}_ik": labels([*Names(labels(categories)).names, ""])}
            return
        # A row for each domain, and a last one of NaN for blocks that are in none.
        self._means = np.full((len(self.groups) + 1, len(thresholds) + 1), np.nan)
        for k, groups in enumerate(self.groups):
            if groups:
                cap = self.search.find(name, groups[0].domain).cap
                self._means[k] = self._class_means(domain_rows(groups[0]), cap)
                log.about(subject(name, groups[0].domain)).info(
                    "The classes' means are {means}.",
                    means=listing((f"{mean:.4g}" for mean in self._means[k]), MOST_CLASSES + 1),
                )

    def search_for(self, variable: str, domain: str) -> Search:
        search = self.search.find(self.name, domain)
        if search.high_grade is not None:
            raise InputError(
                "Indicator kriging cannot restrict high grades. A cap limits its top class."
            )
        return replace(search, cap=None)

    def results(self, *, diagnostics: bool = True) -> dict[str, list[str]]:
        stem = f"{self.name}_ik"
        endings = ("fix", *SEARCH_RESULTS) if diagnostics else ()
        return {
            stem: [
                stem,
                *map(self._probability_name, self.variables),
                *(f"{stem}_{what}" for what in endings),
            ]
        }

    def observed(self, variable: str) -> Floats:
        if self.codes:
            raise InputError("Categories have no error. Cross-validate a field of 0 and 1 instead.")
        return self._observed.values[variable]

    def __call__(self, blocks: Blocks, hold: Withheld | None = None) -> Columns:
        results = super().__call__(blocks, hold)
        stem = f"{self.name}_ik"
        raw = floats([results[f"{name}_ik"] for name in self.variables])
        lacking = np.isnan(raw).any(axis=0)
        if self.codes:
            chances = raw.clip(0) / raw.clip(0).sum(axis=0).clip(1e-300)
            results[stem] = self.codes[stem][np.where(lacking, -1, chances.argmax(axis=0))]
        else:
            chances = corrected(raw)
            classes = np.diff(chances, axis=0, prepend=0, append=1)
            results[stem] = (classes * self._means[self.domain_of(blocks)].T).sum(axis=0)
        chances[:, lacking] = np.nan
        results.update(zip(map(self._probability_name, self.variables), chances, strict=True))
        results[f"{stem}_fix"] = np.abs(chances - raw).max(axis=0)
        outcomes = [results[f"{name}_ik_outcome"] for name in self.variables]
        results[f"{stem}_outcome"] = np.max(outcomes, axis=0)
        middle = self.variables[len(self.variables) // 2]
        for what in SEARCH_RESULTS:
            results[f"{stem}_{what}"] = np.where(lacking, np.nan, results[f"{middle}_ik_{what}"])
        return results

    def _probability_name(self, indicator: str) -> str:
        return f"{self.name}_ik{indicator.removeprefix(self.name)}"

    def _class_means(self, rows: Ints, cap: float | None) -> list[float]:
        """The grade of each class. One with no sample takes the middle of its bounds."""
        values = self._observed.values[self.name][rows]
        weights = declustered_weights(self._observed, rows)
        classes = np.searchsorted(self.thresholds, values)
        capped = np.minimum(values, np.inf if cap is None else cap)
        means = []
        for k in range(len(self.thresholds) + 1):
            members = (classes == k) & (weights > 0)
            if members.any():
                means.append(weighted_mean(capped[members], weights[members]))
            else:
                means.append(float(np.mean(self.thresholds[max(k - 1, 0) : k + 1])))
        return means


def _by_indicator(variograms: Variograms, name: str, coded: list[str]) -> Variograms:
    """A variogram for each indicator: its own, or else that of the variable `name`."""
    models = {}
    for indicator in coded:
        named = name_key(indicator) in {name_key(variable) for variable, _ in variograms.models}
        for domain in ("", *variograms.domains):
            if model := most_specific(variograms.models, indicator if named else name, domain):
                models[indicator, domain] = model.turning(False)  # an indicator shows no ore
    return Variograms(models or variograms.models)
