"""Caps a grade in each domain, and keeps the evidence for each cap."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Columns, Floats, Ints, floats, ints, labels
from ..core.errors import InputError, about
from ..core.messages import Log, Message, listing
from ..covariance.variogram_model import subject
from ..samples.samples import Samples
from .capping import Capping, HoleCut
from .high_tail import FEWEST_GRADES


class DomainCap(NamedTuple):
    """The cap of one grade in one domain, the cap that is suggested, and the evidence for them.

    `cap_grade` makes it. Caps are in the grade's unit, and None if there is none.
    """

    field: str
    domain: str
    evidence: Capping
    cap: float | None
    suggested: float | None

    @property
    def shown_cap(self) -> float:
        """The cap whose holes are listed: the one given, or else the one suggested."""
        return self.cap or self.suggested or np.inf

    @property
    def capped_count(self) -> int:
        return int((self.evidence.values > (self.cap or np.inf)).sum())

    @property
    def holes(self) -> list[HoleCut]:
        """The holes that `shown_cap` touches."""
        return self.evidence.holes_over(self.shown_cap)

    @property
    def row(self) -> dict[str, Any]:
        """The effects of both caps, as a row of a table."""
        before = self.evidence.effect(np.inf)
        if_suggested = self.evidence.effect(self.suggested or np.inf)
        return {
            "field": self.field,
            "domain": self.domain,
            "count": len(self.evidence.values),
            "max": float(self.evidence.values[-1]),
            "suggested": self.suggested or np.nan,
            "suggested_capped": if_suggested["capped"],
            "suggested_metal_pct": if_suggested["metal_lost_pct"] if self.suggested else np.nan,
            "suggested_holes": ", ".join(self._hole_names(self.suggested)),
            **self.evidence.effect(self.cap or np.inf),
            "cap": self.cap or np.nan,
            "holes": ", ".join(self._hole_names(self.cap)),
            "mean_before": before["mean"],
            "cv_before": before["cv"],
        }

    @property
    def advice(self) -> Message:
        """A sentence on the suggested cap, or on why there is none."""
        if self.suggested is None:
            if len(np.unique(self.evidence.values[self.evidence.values > 0])) < FEWEST_GRADES:
                return Message("There are too few different grades to suggest a cap.")
            return Message("The tail does not break up, so no cap is suggested.")
        effect = self.evidence.effect(self.suggested)
        cost = Message(
            "The break in the tail suggests a cap of {cap:g}, which would cut {count:,} samples "
            "and {share:.2f}% of the metal.",
            cap=self.suggested,
            count=effect["capped"],
            share=effect["metal_lost_pct"],
        )
        if holes := self._hole_names(self.suggested):
            return Message("{cost} They are in: {holes}.", cost=cost, holes=listing(holes))
        return cost

    def _hole_names(self, cap: float | None) -> list[str]:
        return [cut.hole for cut in self.evidence.holes_over(cap or np.inf)]

    def hole_table(self) -> Columns:
        """The `holes` as a table."""
        cuts = self.holes
        return {
            "hole": labels(cut.hole for cut in cuts),
            "cap": np.full(len(cuts), self.shown_cap),
            "applied": ints([self.cap is not None] * len(cuts)),
            "samples": ints([cut.samples for cut in cuts]),
            "max": floats([cut.highest for cut in cuts]),
            "metal_pct": floats([cut.metal_pct for cut in cuts]),
        }


def cap_grade(
    samples: Samples,
    name: str,
    caps: Mapping[str, float] | None = None,
    percentile: float | None = None,
    *,
    domains: Iterable[tuple[str, Ints]] | None = None,
    log: Log | None = None,
) -> tuple[Floats, list[DomainCap]]:
    """Caps the grade `name`, and gives each sample's min(grade, cap) and each domain's evidence.

    `caps` has a cap for each domain's name, in the grade's unit. A blank name stands for any other
    domain. A domain with neither is capped at its own weighted `percentile`, from 0 to 100, or
    else not at all: a suggested cap is never applied.

    `domains` gives each domain's name and rows, by default from `Samples.by_domain`. A sample that
    is in none gets NaN.
    """
    caps = caps or {}
    log = log or Log()
    grades = samples.values[name]
    capped = np.full(len(samples), np.nan)
    results = []
    for domain, rows in domains or samples.by_domain(name).items():
        holes = None if samples.hole is None else samples.hole[rows]
        with about(subject(name, domain)):
            evidence = Capping(grades[rows], samples.weights[rows], holes)
            cap = caps.get(domain, caps.get(""))
            if cap is None and percentile:
                cap = evidence.percentile(percentile)
            if cap is not None and not cap > 0:
                raise InputError("'{cap}' is not a cap greater than 0.", cap=cap)
        results.append(DomainCap(name, domain, evidence, cap, evidence.suggestion()))
        _describe(results[-1], log.about(subject(name, domain)))
        capped[rows] = np.minimum(grades[rows], cap or np.inf)
    return capped, results


def _describe(result: DomainCap, log: Log) -> None:
    """Logs what the cap does. The advice is a warning if a cap is suggested and none was given."""
    if result.cap is None:
        log.info("No cap was given, so nothing is cut.")
    else:
        log.info(
            "A cap of {cap:.6g} cuts {row[capped]:,} samples and "
            "{row[metal_lost_pct]:.2f}% of the metal.",
            cap=result.cap,
            row=result.row,
        )
    unheeded = result.suggested is not None and result.cap is None
    log.add(result.advice, unheeded)
