"""The normal score transform, forward and back."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from ..blocks.repeats import place_hashes
from ..core.arrays import Floats, assign, floats
from ..core.errors import InputError
from ..core.messages import Log
from ..samples.samples import Samples
from .summary import mid_ranks

_SPIKE = 0.1  # the share of equal samples that is warned of


def warn_of_spike(values: Floats, log: Log) -> None:
    """Warns if many samples have one value, such as a detection limit."""
    distinct, counts = np.unique(values, return_counts=True)
    if counts.max() > max(_SPIKE * len(values), 1):
        log.warn(
            "{share:.0%} of the samples are {value:g}, so their scores say nothing of their order. "
            "If they are barren rock, give it a domain of its own.",
            share=counts.max() / len(values),
            value=distinct[counts.argmax()],
        )


@dataclass(frozen=True, eq=False)
class NormalScores:
    """The normal score transform, as a table of grades and their scores, both rising.

    A grade's score is Φ⁻¹(F), where F is the share of the weight below it plus half its own, and Φ
    is the standard normal distribution (Deutsch and Journel, 1998). `of` makes the table from
    samples.

    Between rows the transform is linear. Past the ends, grades run linearly in probability to
    `least` and `most`, which by default are the ends themselves.
    """

    values: Floats
    scores: Floats
    least: float | None = None
    most: float | None = None

    def __post_init__(self) -> None:
        order = np.lexsort([self.values, self.scores])
        values, scores = floats(self.values)[order], floats(self.scores)[order]
        if not len(values) or not np.isfinite(values + scores).all() or (np.diff(values) < 0).any():
            raise InputError("A normal score table needs values that rise with their scores.")
        least = values[0] if self.least is None else self.least
        most = values[-1] if self.most is None else self.most
        if least > values[0] or most < values[-1]:
            raise InputError(
                "The tails must reach past the data, which run from {low:g} to {high:g}.",
                low=values[0],
                high=values[-1],
            )
        assign(self, values=values, scores=scores, least=float(least), most=float(most))

    @classmethod
    def of(
        cls, samples: Samples, name: str, *, break_ties: bool = True
    ) -> tuple[NormalScores, Floats]:
        """The table, and each sample's score, by its `weights`. Every sample must have a value.

        Ties are broken in an order that looks random but follows from the coordinates. Otherwise
        equal values share a score, and the scores are not quite normal.
        """
        values, weights = samples.values[name], samples.weights
        if not weights.sum() > 0:
            raise InputError("The weights are all 0.")
        rank = values
        if break_ties:
            hashes = place_hashes(samples.xyz - samples.xyz.min(axis=0))
            rank = floats(np.argsort(np.lexsort([hashes, values])))
        share = mid_ranks(floats(rank), weights)
        scores = floats(ndtri(share.clip(share[weights > 0].min(), share[weights > 0].max())))
        table = np.unique(np.column_stack([scores, values])[weights > 0], axis=0)
        return cls(table[:, 1], table[:, 0]), scores

    def back(self, scores: Floats) -> Floats:
        """Turns scores into grades. NaN stays NaN."""
        values = np.interp(scores, self.scores, self.values)
        for sign, end, limit in ((1, 0, self.least), (-1, -1, self.most)):
            tail = sign * scores < sign * self.scores[end]
            share = ndtr(sign * scores[tail]) / ndtr(sign * self.scores[end])
            values[tail] = limit + (self.values[end] - limit) * share
        return floats(np.where(np.isnan(scores), np.nan, values))

    def forward(self, values: Floats) -> Floats:
        """Turns grades into scores. One that is in the table several times takes their mean."""
        distinct, place = np.unique(self.values, return_inverse=True)
        middle = np.bincount(place, self.scores) / np.bincount(place)
        return floats(np.where(np.isnan(values), np.nan, np.interp(values, distinct, middle)))
