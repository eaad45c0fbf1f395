"""From an estimator's raw results to the fields of a block model."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from ..blocks.grid import Blocks
from ..blocks.jobs import Job
from ..blocks.parents import OncePerBlock
from ..core.arrays import Columns, Flags
from ..core.errors import InputError
from ..core.messages import Log
from ..drillholes.ground_surface import GroundSurface
from ..samples.samples import Samples
from ..search.rules import Search
from .air import in_air
from .estimate_summary import EstimateSummary
from .estimator import Estimator
from .outcome import SOLVED, Outcome

_WHOLE_NUMBERS = ("n", "holes", "pass", "drift")


def never_negative_grades(samples: Samples, search: Search) -> list[str]:
    """The variables whose negative estimates are set to 0 unasked, if no variogram was given.

    They are those with no negative sample. There are none unless every search is automatic.
    """
    if not search.is_wholly_automatic:
        return []
    return [name for name, values in samples.values.items() if not (values < 0).any()]


class ModelEstimate:
    """An estimator with the rules that the plugin applies when it fills a block model.

    - A block whose centre is above the `ground` gets no estimate. Its value is set aside as
      `<estimate>_air`, for a topography to take back.
    - With `by_parent`, the sub-blocks of one parent and one domain share one estimate.
    - Negative estimates become 0: all of them with `clip_negative`, and otherwise those of the
      variables in `never_negative`.

    For a whole model, or for each tile of one:

        fields = estimate.finish(blocks, run(estimate.job, estimate.support(blocks, parents)))
    """

    def __init__(
        self,
        estimator: Estimator,
        *,
        ground: GroundSurface | None = None,
        by_parent: bool = False,
        clip_negative: bool = False,
        never_negative: Collection[str] = (),
        diagnostics: bool = True,
    ) -> None:
        self.estimator = estimator
        self.ground = ground
        self.job: Job = OncePerBlock(estimator) if by_parent else estimator
        self._by_parent = by_parent
        self._clip_all = clip_negative
        self._never_negative = {f"{name}_{estimator.tag}" for name in never_negative}
        self.summaries: dict[str, EstimateSummary] = {}
        """For each estimate, what has become of the blocks that are finished."""
        self.fields: dict[str, type] = {}
        """The name and type of each column that `finish` returns."""
        for estimate, names in estimator.results(diagnostics=diagnostics).items():
            self.summaries[estimate] = EstimateSummary(self.clips(estimate))
            whole = {f"{estimate}_{ending}" for ending in _WHOLE_NUMBERS}
            self.fields.update({name: int if name in whole else float for name in names})
            if estimate in estimator.codes:
                self.fields[estimate] = str
            if ground:
                self.fields[f"{estimate}_air"] = self.fields[estimate]

    def clips(self, estimate: str) -> bool:
        """Whether this estimate's negative values are set to 0."""
        return self._clip_all or estimate in self._never_negative

    def support(self, blocks: Blocks, parents: Blocks) -> Blocks:
        """The boxes to run `job` on. `parents` has a row for each of the `blocks`."""
        return parents if self._by_parent else blocks

    def finish(self, blocks: Blocks, results: Columns) -> Columns:
        """Turns the job's results for these blocks into `fields`, and adds them to `summaries`."""
        results = dict(results)
        air = in_air(self.ground, blocks)
        for name, summary in self.summaries.items():
            if self.ground:
                results.update(self._without_air(results, name, air))
            results[name] = summary.add(
                results[name],
                results[f"{name}_outcome"],
                results[f"{name}_pass"],
                results[f"{name}_holes"],
                blocks.domain,
            )
        return {name: results[name] for name in self.fields}

    def of_one_block(self, block: Blocks) -> dict[str, float | str]:
        """Each estimate of a single block, which must be below the ground. It is not counted."""
        if in_air(self.ground, block)[0]:
            raise InputError("The block is above the ground through the collars.")
        results = self.estimator(block)
        values = {name: results[name][0] for name in self.summaries}
        for name in values.keys() - self.estimator.codes.keys():
            values[name] = float(np.maximum(values[name], 0) if self.clips(name) else values[name])
        return values

    @property
    def out_of_reach(self) -> bool:
        """Whether no block had any sample in reach."""
        return all(summary.out_of_reach for summary in self.summaries.values())

    @property
    def met_undrilled_ground(self) -> bool:
        """Whether any block was left out because it is outside the drilled ground."""
        return any(summary.count(Outcome.UNDRILLED) for summary in self.summaries.values())

    def check_overshoot(self, estimate: str) -> None:
        """Raises an error if clipping that nobody asked for would hide wild estimates."""
        if self.clips(estimate) and not self._clip_all:
            self.summaries[estimate].refuse_overshoot()

    def report(self, estimate: str, log: Log, *, in_domain: bool, by_holes: bool = True) -> None:
        """Logs what became of one estimate's blocks.

        `in_domain` is whether domains or a solid limit them. `by_holes` is whether it is of
        interest how many estimates come from a single hole.
        """
        self.summaries[estimate].report(log, has_holes=self.estimator.has_holes and by_holes)
        if in_domain and self.estimator.search.is_wholly_automatic:
            self.summaries[estimate].warn_of_last_pass(log)

    def _without_air(self, results: Columns, name: str, air: Flags) -> Columns:
        estimate = results[name]
        outcome = results[f"{name}_outcome"]
        is_code = name in self.estimator.codes
        blank = "" if is_code else np.nan
        set_aside = np.where(air, estimate, blank)
        if self.clips(name) and not is_code:
            set_aside = np.maximum(set_aside, 0)
        return {
            name: np.where(air, blank, estimate),
            f"{name}_air": set_aside,
            f"{name}_outcome": np.where(air & SOLVED[outcome], Outcome.IN_AIR, outcome),
        }
