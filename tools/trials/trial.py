"""What a trial is, and how its figures are judged."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .workbench import Workbench


@dataclass(frozen=True)
class Target:
    """The bounds that a figure's mean over the deposits must lie in. All are shares, not %."""

    low: float
    high: float
    signed: bool = False
    """Whether the figure is an error, and so is shown with its sign."""

    @classmethod
    def within(cls, error: float) -> Target:
        """For a relative error, as `relative_error` gives it."""
        return cls(-error, error, signed=True)

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def show(self, value: float) -> str:
        return f"{value:+.1%}" if self.signed else f"{value:.1%}"

    def __str__(self) -> str:
        if self.low == -self.high:
            return f"±{self.high:.0%}"
        if self.low == self.high:
            return f"{self.high:.0%}"
        if self.low == -np.inf:
            return f"at most {self.high:+.0%}" if self.signed else f"at most {self.high:.0%}"
        if self.high >= 1:
            return f"at least {self.low:.0%}"
        return f"{self.low:.0%} to {self.high:.0%}"


@dataclass(frozen=True)
class Trial:
    """One kind of deposit, or one real data set."""

    name: str
    """A word or two, for the command line."""
    title: str
    run: Callable[[Workbench, int], Mapping[str, float]]
    """Makes the deposit of a seed, runs the algorithms, and returns each figure by its name."""
    targets: Mapping[str, Target]
    deposits: int = 10
    """How many seeds a full run takes."""
    quick: int = 1
    """How many the test suite takes. With 0 it leaves the trial out."""
    real: bool = False
    """Whether it reads `../shared/data`."""


class Row(NamedTuple):
    """One figure of a trial, over its deposits."""

    figure: str
    target: Target
    values: Sequence[float]

    @property
    def mean(self) -> float:
        return float(np.mean(self.values))

    @property
    def met(self) -> bool:
        return self.target.holds(self.mean)


def relative_error(estimate: float, truth: float) -> float:
    return float(estimate / truth - 1)


def judge(trial: Trial, seeds: Sequence[int]) -> list[Row]:
    """Runs a trial on each seed."""
    results = []
    for seed in seeds:
        with Workbench() as bench:
            results.append(trial.run(bench, seed))
    return [
        Row(figure, target, [result[figure] for result in results])
        for figure, target in trial.targets.items()
    ]
