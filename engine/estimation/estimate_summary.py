"""Counts what became of one estimate's blocks, a tile at a time, and logs it."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Floats, Ints, Labels
from ..core.errors import InputError
from ..core.exact_sums import ExactSums
from ..core.messages import Log, Message, grouped, listing
from .outcome import Outcome

_MOST_OVERSHOOT = 0.2
"""The negative estimates' sum, as a share of the others', beyond which a method has failed."""
_MOST_FROM_LAST_PASS = 0.05
"""The share of estimates from the pass with no limit, beyond which there is a warning."""
_MOST_ADDED_BY_CLIPPING = 0.01
"""The share that clipping may add to the mean, beyond which there is a warning."""


class EstimateSummary:
    """Running totals of one estimate. With `clip`, it also sets negative estimates to 0."""

    def __init__(self, clip: bool = False) -> None:
        self._clip = clip
        self._coded = False
        self._outcomes = np.zeros(len(Outcome), dtype=np.int64)
        self._passes: dict[int, int] = {}
        self._domains_without_data: set[str] = set()
        self._sum = ExactSums()
        self._below_zero = ExactSums()
        self._least, self._most = np.inf, -np.inf
        self._negative = self._one_hole = 0

    def add(
        self, estimate: Floats, outcome: Ints, passes: Floats, holes: Floats, domain: Labels | None
    ) -> Floats:
        """Counts a tile, and returns its estimates, with negative ones at 0 if they are clipped."""
        if estimate.dtype == object:  # codes, which have no mean
            self.add(np.where(estimate == "", np.nan, 0.0), outcome, passes, holes, domain)
            self._coded = True
            return estimate
        self._negative += int((estimate < 0).sum())
        self._below_zero.add_all(-estimate[estimate < 0])
        estimate = np.maximum(estimate, 0) if self._clip else estimate
        self._outcomes += np.bincount(outcome, minlength=len(Outcome))
        done = ~np.isnan(estimate)
        for number, count in zip(*np.unique(passes[done], return_counts=True), strict=True):
            self._passes[int(number)] = self._passes.get(int(number), 0) + int(count)
        if domain is not None:
            self._domains_without_data.update(domain[outcome == Outcome.NO_DATA].tolist())
        self._sum.add_all(estimate)
        self._least = estimate[done].min(initial=self._least)
        self._most = estimate[done].max(initial=self._most)
        self._one_hole += int((holes[done] == 1).sum())
        return estimate

    @property
    def estimated(self) -> int:
        """How many blocks have an estimate."""
        return sum(self._passes.values())

    def count(self, outcome: Outcome) -> int:
        return int(self._outcomes[outcome])

    @property
    def out_of_reach(self) -> bool:
        """Whether blocks were searched for, and not one had any sample in reach."""
        return bool(
            self.count(Outcome.OUT_OF_REACH) + self.count(Outcome.UNDRILLED)
            and not (self.estimated or self._outcomes[: Outcome.OUT_OF_REACH].any())
            and not self.count(Outcome.IN_AIR)
        )

    def refuse_overshoot(self) -> None:
        """Raises an error if clipping the negative estimates would hide that they are wild."""
        if self._below_zero.total > _MOST_OVERSHOOT * self._sum.total > 0:
            raise InputError(
                "This method overshoots on such erratic grades: {count:,} estimates are negative, "
                "by {share:.0%} of the others' metal. Use ordinary kriging, with a nugget. To go "
                "on anyway, tick 'Set negative estimates to 0', or give the search's radii.",
                count=self._negative,
                share=self._below_zero.total / self._sum.total,
            )

    def warn_of_last_pass(self, log: Log) -> None:
        """Warns if many estimates are from an automatic search's third pass, which has no limit."""
        if self._passes.get(3, 0) > _MOST_FROM_LAST_PASS * self.estimated:
            log.warn(
                "{share:.0%} of the estimates are from pass 3, so the domain goes far beyond its "
                "drilling. Leave those blocks unclassified, or draw it closer to the holes.",
                share=self._passes[3] / self.estimated,
            )

    def report(self, log: Log, *, has_holes: bool) -> None:
        """Logs how many blocks were estimated, and why the others were not."""
        if self.estimated and self._coded:
            log.info(
                "Coded {count:,} of {total:,} blocks.",
                count=self.estimated,
                total=int(self._outcomes.sum()),
            )
        elif self.estimated:
            log.info(
                "Estimated {count:,} of {total:,} blocks (by pass, {passes}). Mean {mean:.5g}, "
                "from {least:.5g} to {most:.5g}.",
                count=self.estimated,
                total=int(self._outcomes.sum()),
                passes=listing(
                    f"{n}: {grouped(count)}" for n, count in sorted(self._passes.items())
                ),
                mean=self._sum.total / self.estimated,
                least=self._least,
                most=self._most,
            )
        else:
            log.warn(
                "No block was estimated. Lengthen the search radii, lower its minima, or raise its "
                "cap on samples from one hole."
            )
        if has_holes and self.estimated:
            share = self._one_hole / self.estimated
            log.info("{share:.1%} of the estimates come from a single hole.", share=share)
        self._report_outcomes(log)
        self._report_negatives(log)

    def _report_outcomes(self, log: Log) -> None:
        if count := self.count(Outcome.IN_AIR):
            log.info(
                "{count:,} blocks are above the ground through the collars, and are NULL.",
                count=count,
            )
        if count := self.count(Outcome.UNDRILLED):
            log.info("{count:,} blocks are outside the drilled ground, and are NULL.", count=count)
        if count := self.count(Outcome.SKIPPED):
            log.info("{count:,} blocks are NULL because the plan leaves them out.", count=count)
        if count := self.count(Outcome.OUT_OF_REACH):
            log.info("{count:,} blocks have no sample in reach, and are NULL.", count=count)
        if count := self.count(Outcome.TOO_FEW):
            log.info("{count:,} blocks miss the search's minima, and are NULL.", count=count)
        if count := self.count(Outcome.NO_DATA):
            log.warn(
                "{count:,} blocks are NULL because their domain has no samples or no variogram: "
                "{domains}.",
                count=count,
                domains=listing(f"'{name}'" for name in sorted(self._domains_without_data)),
            )
        if count := self.count(Outcome.SINGULAR):
            log.warn(
                "{count:,} blocks are NULL because their system cannot be solved. The likely cause "
                "is a smooth model with no nugget, or samples in line along an infinite range. Add "
                "a small nugget.",
                count=count,
            )
        if count := self.count(Outcome.NO_DRIFT):
            log.warn(
                "In {count:,} blocks the samples do not determine the drift: they are from under "
                "three holes, lie flat or far to one side, or would give a wild grade. Those are "
                "estimated without it, and their drift field is 0. More samples, or fewer from a "
                "hole, would help.",
                count=count,
            )
        if count := self.count(Outcome.ILL_CONDITIONED):
            log.warn(
                "{count:,} blocks have an ill-conditioned system, so their estimates may be wild. "
                "Samples are close together under a smooth model. Add a small nugget, or for a "
                "radial basis function lower R.",
                count=count,
            )

    def _report_negatives(self, log: Log) -> None:
        if self._negative and self._clip:
            added = self._below_zero.total / (self._sum.total or self._below_zero.total)
            message = Message(
                "{count:,} negative estimates were set to 0, which adds {share:.1%} to the mean.",
                count=self._negative,
                share=added,
            )
            log.add(message, added > _MOST_ADDED_BY_CLIPPING)
        elif self._negative:
            log.warn(
                "{count:,} estimates are negative, and are kept. An advanced parameter sets them "
                "to 0.",
                count=self._negative,
            )
