"""Simulates a whole block model: each block's statistics, the totals' risk, and the checks."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import NamedTuple

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Columns, Flags, Ints
from ..core.errors import InputError
from ..core.messages import headed
from ..core.names import Names
from ..core.tile_runner import abandonable
from ..covariance.variogram_model import subject
from ..resources.block_batch import BlockBatch
from ..samples.drilled_ground import DrilledGround
from ..samples.samples import Samples
from .block_fields import SimulationFields, checked_field
from .checks import DomainCheck, SimulationChecks
from .risk import Risk
from .simulation import Simulation

_NEAR_THE_HOLES = 2.5  # in hole spacings


class SimulatedBlocks(NamedTuple):
    """The result of `simulate_blocks`."""

    columns: Columns
    """The new fields, which are NaN where a block is not `simulated`."""
    simulated: Flags
    checks: list[DomainCheck]


def simulate_blocks(
    simulation: Simulation,
    model: BlockBatch,
    count: int,
    fields: SimulationFields,
    *,
    wanted: Flags | None = None,
    in_air: Flags | None = None,
    risk: Risk | None = None,
    group: Ints | None = None,
    check: bool = False,
    cluster: AbstractContextManager[object] | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> SimulatedBlocks:
    """Draws `count` realisations of the `wanted` blocks, and summarises them as they come.

    Sub-blocks take their parent's grade. Every realisation is added to the `risk`, in which `group`
    numbers each block's group. Blocks that are `in_air` are not among its unsimulated tonnes.

    A risk and kept realisations are always checked, and `check` asks for the checks without them. A
    failure is logged, added to the risk's doubts, and marked on the kept realisations.
    """
    order = model.order if wanted is None else model.order[wanted[model.order]]
    group = np.zeros(len(model), dtype=np.int64) if group is None else group
    checker = SimulationChecks(simulation) if check or risk or fields.kept else None
    tonnes = model.rock.tonnes
    values = np.full((len(model), len(fields.names)), np.nan)
    with cluster or nullcontext():
        for drawn in simulation.draw(model.parents[order], count, progress):
            rows = order[drawn.rows]
            grades = drawn.grades[drawn.cell]
            values[rows] = fields.values(grades, tonnes[rows])
            if risk:
                risk.add(grades, tonnes[rows], group[rows])
            if checker:
                checker.add(drawn)
    simulated = ~np.isnan(values[:, 0])
    if not simulated.any():
        raise InputError("No block was simulated. Check the domains, and the search's minima.")
    simulation.log.info(
        "Simulated {count:,} of {total:,} blocks. Mean {mean:.5g}.",
        count=int(simulated.sum()),
        total=len(model),
        mean=values[simulated, 0].mean(),
    )
    checks: list[DomainCheck] = abandonable(lambda: list(checker or ()))()
    doubts = list(simulation.doubts)
    for result in checks:
        for failure in result.failures():
            doubts.append(headed(subject(simulation.name, result.domain), failure))
            simulation.log.add(doubts[-1], True)
    columns = dict(zip(fields.names, values.T, strict=True))
    if fields.kept and doubts:
        columns[checked_field(fields.grade)][simulated] = 0
    if risk:
        missed = ~simulated if in_air is None else ~simulated & ~in_air
        risk.unsimulated = float(tonnes[missed].sum())
        risk.doubts += doubts
    return SimulatedBlocks(columns, simulated, checks)


def keeps_near_holes(blocks: Blocks, samples: Samples) -> bool:
    """Whether every block is near a sample that has a grade, so that all may be simulated.

    Intervals widen away from the samples, so such a model's corners need not be left out.
    """
    (grades,) = samples.values.values()
    drilled = DrilledGround.around(samples[~np.isnan(grades)])
    return bool(drilled and drilled.spacings_away(blocks.centre).max() <= _NEAR_THE_HOLES)


def samples_in_domains_of(blocks: Blocks, samples: Samples) -> Samples:
    """Leaves out the samples of domains with no block, which need no histogram or variogram."""
    if samples.domain is None or blocks.domain is None:
        return samples
    has_blocks = Names(blocks.domain).find(samples.domain) >= 0
    return samples[has_blocks] if has_blocks.any() else samples
