"""The fields that a simulation adds to each block: statistics, and any realisations to keep."""

from __future__ import annotations

import re
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Columns, Floats, floats
from ..core.names import number_tag
from ..core.units import GradeUnit
from ..resources.totals import metal_columns

_REALISATION_FIELD = re.compile(r"(?P<grade>.+)_r\d+(?P<suffix>_.+)?")


def quantiles(realisations: Floats, shares: Sequence[float]) -> Floats:
    """The quantiles along the last axis, skipping NaN. The result's first axis is the shares.

    The k-th of n stands at k/(n + 1), so P10 to P90 holds another realisation 80% of the time
    however few there are. The usual (k - 1)/(n - 1) would give 77% with 50.
    """
    ordered = np.sort(realisations)
    count = np.isfinite(realisations).sum(axis=-1, keepdims=True)
    place = (np.array(shares) * (count + 1) - 1).clip(0, np.maximum(count - 1, 0))
    low = np.take_along_axis(ordered, np.floor(place).astype(int), -1)
    high = np.take_along_axis(ordered, np.ceil(place).astype(int), -1)
    return floats(np.moveaxis(low + (high - low) * (place % 1), -1, 0))


def summarise_blocks(
    grades: Floats,
    cutoffs: Sequence[float] = (),
    tonnes: Floats | None = None,
    unit: GradeUnit | None = None,
) -> Columns:
    """Statistics of each block, from `grades` with a row for each and a column a realisation.

    They are `mean`, `var` (divided by n - 1), `cv`, `p10`, `p50` and `p90`, in the grade's unit.
    A cutoff of 0.3 adds `0p3_prob`, the share of realisations at or above it, and `0p3_grade`,
    their mean. With `tonnes` it adds the expected tonnes above it, and with a `unit` their metal.
    """
    mean = grades.mean(axis=1)
    variance = ((grades - mean[:, None]) ** 2).sum(axis=1) / (grades.shape[1] - 1 or np.nan)
    variation = variance**0.5 / np.where(mean > 0, mean, np.nan)
    p10, p50, p90 = quantiles(grades, (0.1, 0.5, 0.9))
    columns = {"mean": mean, "var": variance, "cv": variation, "p10": p10, "p50": p50, "p90": p90}
    for cutoff in cutoffs:
        tag = number_tag(cutoff)
        chance = (grades >= cutoff).mean(axis=1)
        metal = (grades * (grades >= cutoff)).mean(axis=1)
        columns[f"{tag}_prob"] = chance
        columns[f"{tag}_grade"] = metal / np.where(chance > 0, chance, np.nan)
        if tonnes is not None:
            columns[f"{tag}_tonnes"] = chance * tonnes
            columns.update(metal_columns(tag, metal * tonnes, unit))
    return columns


@dataclass(frozen=True)
class SimulationFields:
    """The fields that `simulate_blocks` gives each block.

    Those of `summarise_blocks` are named `<grade>_sim_mean` and so on. `with_tonnes` adds the
    tonnes above each cutoff, and `unit` their metal. To keep the realisations, set `kept` to their
    count. They are named `<grade>_r1` and so on, and `<grade>_sim_checked` follows them. If the
    simulation is `joint`, so does `<grade>_sim_joint`, with the `joint_mark` of the run.
    """

    grade: str
    cutoffs: Sequence[float] = ()
    with_tonnes: bool = False
    unit: GradeUnit | None = None
    kept: int = 0
    joint: bool = False

    @property
    def names(self) -> list[str]:
        statistics = self._statistics(np.ones((0, 2)), np.ones(0))
        names = [f"{self.grade}_sim_{statistic}" for statistic in statistics]
        if self.kept:
            names += [f"{self.grade}_r{k + 1}" for k in range(self.kept)]
            names.append(checked_field(self.grade))
            if self.joint:
                names.append(joint_field(self.grade))
        return names

    def values(self, grades: Floats, tonnes: Floats) -> Floats:
        """A row for each block and a column for each name.

        Realisations are marked as passed, and the mark of a joint run is left NaN.
        """
        kept = [grades, np.ones(len(grades))] if self.kept else []
        if self.kept and self.joint:
            kept.append(np.full(len(grades), np.nan))
        return np.column_stack([*self._statistics(grades, tonnes).values(), *kept])

    def _statistics(self, grades: Floats, tonnes: Floats) -> Columns:
        counted = tonnes if self.with_tonnes else None
        return summarise_blocks(grades, self.cutoffs, counted, self.unit)


def checked_field(grade: str) -> str:
    """The field beside a grade's realisations that is 1 if they passed their checks, or else 0."""
    return f"{grade}_sim_checked"


def joint_field(grade: str) -> str:
    """The field beside a grade's realisations whose number the grades of one joint run share."""
    return f"{grade}_sim_joint"


def joint_mark(means: Mapping[str, Floats]) -> int:
    """A number of six digits or fewer for one joint run, from each grade's simulated block means.

    Runs that give other realisations get another number. The order of the blocks does not matter.
    """
    checksum = 0
    for grade in sorted(means):
        simulated = means[grade][~np.isnan(means[grade])]
        checksum = zlib.crc32(np.sort(simulated).tobytes(), checksum)
    return checksum % 10**6


def realisation_fields(names: Iterable[str]) -> dict[tuple[str, str], list[str]]:
    """Those of these fields that hold realisations, by their simulation's grade and suffix."""
    simulations: dict[tuple[str, str], list[str]] = {}
    for name in names:
        if match := _REALISATION_FIELD.fullmatch(name):
            simulations.setdefault((match["grade"], match["suffix"] or ""), []).append(name)
    return simulations
