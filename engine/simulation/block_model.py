"""Simulates a whole block model: each block's statistics, the totals' risk, and the checks."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import NamedTuple

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Columns, Flags, Floats, Ints, Labels
from ..core.errors import InputError
from ..core.messages import Log, Message, headed, listing
from ..core.names import Names
from ..core.tile_runner import abandonable
from ..covariance.variogram_model import subject
from ..resources.block_batch import BlockBatch
from ..samples.samples import Samples
from ..search.drilled_ground import DrilledGround
from ..statistics.density_formula import DensityFormulas
from .block_fields import SimulationFields, checked_field, joint_field, joint_mark
from .checks import DomainCheck, SimulationChecks
from .joint_simulation import JointPart, JointSimulation
from .relation_checks import RelationCheck, RelationChecks
from .risk import Risk
from .simulation import Drawn, Simulation

_NEAR_THE_HOLES = 2.5  # in hole spacings
_MOSTLY_BARREN = 0.75  # of the samples
_MOST_EXCESS = 0.1
_MINOR_SHARE = 0.05  # of a grade's metal


class SimulatedBlocks(NamedTuple):
    """The result of `simulate_blocks`."""

    columns: Columns
    """The new fields, which are NaN where a block is not `simulated`."""
    simulated: Flags
    """Whether each block has the first grade."""
    checks: list[DomainCheck]
    relations: list[RelationCheck]
    doubts: list[Message]
    """Every reason why some grade fails its checks. A run that passes has none."""


class _Checks:
    """All the checks of one run: of each grade, and of each pair that is simulated together."""

    def __init__(self, simulation: Simulation | JointSimulation) -> None:
        self._by_grade: dict[Simulation, SimulationChecks] = {}
        self._relations = (
            RelationChecks(simulation) if isinstance(simulation, JointSimulation) else None
        )

    def add(self, together: Sequence[Drawn]) -> None:
        for drawn in together:
            owner = drawn.simulation
            if not (isinstance(owner, JointPart) and owner.scores.grade.constant):
                self._by_grade.setdefault(owner, SimulationChecks(owner)).add(drawn)
        if self._relations:
            self._relations.add(together)

    @abandonable
    def results(self) -> tuple[list[DomainCheck], list[RelationCheck]]:
        by_grade = [check for checks in self._by_grade.values() for check in checks]
        return by_grade, list(self._relations or ())


def simulate_blocks(
    simulation: Simulation | JointSimulation,
    model: BlockBatch,
    count: int,
    fields: SimulationFields | Sequence[SimulationFields],
    *,
    wanted: Flags | None = None,
    in_air: Flags | None = None,
    risk: Risk | None = None,
    group: Ints | None = None,
    formulas: DensityFormulas | None = None,
    check: bool = False,
    cluster: AbstractContextManager[object] | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> SimulatedBlocks:
    """Draws `count` realisations of the `wanted` blocks, and summarises them as they come.

    A joint simulation takes `fields` for each of its grades. Sub-blocks take their parent's grade.
    Every realisation of the first grade is added to the `risk`, in which `group` numbers each
    block's group. Blocks that are `in_air` are not among its unsimulated tonnes. Where there are
    density `formulas`, a block's grade is the mean of its nodes by mass. The checks stay by volume.

    A risk and kept realisations are always checked, and `check` asks for the checks without them. A
    failure is logged. Unless only minor domains fail, it is also added to the risk's doubts, and
    marked on the kept realisations.
    """
    listed = [fields] if isinstance(fields, SimulationFields) else fields
    fields_of = {each.grade: each for each in listed}
    first = listed[0].grade
    order = model.order if wanted is None else model.order[wanted[model.order]]
    group = np.zeros(len(model), dtype=np.int64) if group is None else group
    may_scatter = simulation.barren_share > _MOSTLY_BARREN
    is_checked = check or risk or listed[0].kept or may_scatter
    checker = _Checks(simulation) if is_checked else None
    tonnes = model.rock.tonnes
    values = {each.grade: np.full((len(model), len(each.names)), np.nan) for each in listed}
    with cluster or nullcontext():
        for batch in simulation.draw(model.parents[order], count, progress, formulas):
            together = [batch] if isinstance(batch, Drawn) else batch
            for drawn in together:
                name, rows = drawn.simulation.name, order[drawn.rows]
                grades = drawn.by_mass[drawn.cell]
                values[name][rows] = fields_of[name].values(grades, tonnes[rows])
                if risk and name == first:
                    risk.add(grades, tonnes[rows], group[rows])
            if checker:
                checker.add(together)
    simulated = ~np.isnan(values[first][:, 0])
    if not simulated.any():
        raise InputError("No block was simulated. Check the domains, and the search's minima.")
    for name, table in values.items():
        _log_mean(table[:, 0], simulation.log.about(name) if len(values) > 1 else simulation.log)
    checks, relations = checker.results() if checker else ([], [])
    for each in checks:
        if may_scatter and each.grade == first:
            _refuse_scattered_ore(each, simulation.barren_share)
    means = {name: table[:, 0] for name, table in values.items()}
    doubts = list(_doubts(simulation, [*checks, *relations], model, means))
    if may_scatter:
        doubt = _doubt_of_thin_ore(first, simulation.barren_share)
        simulation.log.add(doubt, True)
        doubts += [(name, doubt) for name in values]
    columns: Columns = {}
    for name, table in values.items():
        columns |= dict(zip(fields_of[name].names, table.T, strict=True))
        if fields_of[name].kept and any(grade == name for grade, _ in doubts):
            columns[checked_field(name)] *= 0
    if marked := [each.grade for each in listed if each.kept and each.joint]:
        mark = joint_mark(means)
        for name in marked:
            columns[joint_field(name)][~np.isnan(means[name])] = mark
    if risk:
        missed = ~simulated if in_air is None else ~simulated & ~in_air
        risk.unsimulated = float(tonnes[missed].sum())
        risk.doubts += [doubt for grade, doubt in doubts if grade == first]
    distinct_doubts = {str(doubt): doubt for _, doubt in doubts}
    return SimulatedBlocks(columns, simulated, checks, relations, list(distinct_doubts.values()))


def _refuse_scattered_ore(check: DomainCheck, barren: float) -> None:
    """Stops a run with no domain that has put ore into the waste, as thin lenses can make it do."""
    drilled = check.drilled
    references = (drilled.kriged, drilled.nearest)
    most = max((float(grades.mean()) for grades in references if len(grades)), default=0.0)
    if most > 0 and drilled.simulated.mean() > (1 + _MOST_EXCESS) * most:
        raise InputError(
            "{name}: The realisations have {excess:.0%} more metal than both kriging and nearest "
            "neighbour. With {barren:.0%} of the samples barren and no domain, they scatter ore "
            "through the waste. Make a solid of the ore with 'Grade shell' or 'Vein solid', code "
            "the samples and the blocks by it, and choose the domain field.",
            name=check.grade,
            excess=drilled.simulated.mean() / most - 1,
            barren=barren,
        )


def _doubt_of_thin_ore(name: str, barren: float) -> Message:
    """Why such a run fails even if its total is right, which the other checks would pass."""
    return Message(
        "{name}: With {barren:.0%} of the samples barren and no domain, the realisations move ore "
        "from thin bodies into the waste. Make a solid of the ore with 'Grade shell' or 'Vein "
        "solid', code the samples and the blocks by it, and choose the domain field.",
        name=name,
        barren=barren,
    )


def _log_mean(means: Floats, log: Log) -> None:
    simulated = means[~np.isnan(means)]
    log.info(
        "Simulated {count:,} of {total:,} blocks. Mean {mean:.5g}.",
        count=len(simulated),
        total=len(means),
        mean=simulated.mean() if len(simulated) else np.nan,
    )


def _doubts(
    simulation: Simulation | JointSimulation,
    checks: Sequence[DomainCheck | RelationCheck],
    model: BlockBatch,
    means: Mapping[str, Floats],
) -> Iterator[tuple[str, Message]]:
    """Yields each reason to doubt a grade, with its name. The checks' failures are logged too."""
    if isinstance(simulation, JointSimulation):
        yield from simulation.doubts
    else:
        yield from ((simulation.name, doubt) for doubt in simulation.doubts)
    failed: dict[str, list[tuple[str, Message]]] = {name: [] for name in means}
    for check in checks:
        names = [check.grade] if isinstance(check, DomainCheck) else list(check.names)
        for failure in check.failures():
            doubt = headed(subject(listing(names), check.domain), failure)
            simulation.log.add(doubt, True)
            for name in names:
                failed[name].append((check.domain, doubt))
    for name, failures in failed.items():
        domains = [domain for domain, _ in failures]
        if not are_minor(domains, model.blocks.domain, model.rock.volume, means[name]):
            yield from ((name, doubt) for _, doubt in failures)


def are_minor(
    domains: Sequence[str], domain: Labels | None, volume: Floats, grades: Floats
) -> bool:
    """Whether these domains are each poorer than the model, and together hold little of its metal.

    The other arguments have each block's. A small, rich domain is never minor, since it may be all
    that passes a cutoff.
    """
    if domain is None or np.nanmin(grades, initial=0) < 0:
        return False
    volume = np.where(np.isnan(grades), 0, volume)
    metal = volume * np.nan_to_num(grades)
    place = Names(domains).find(domain)
    theirs = place >= 0
    over_the_mean = metal - volume * metal.sum() / (volume.sum() or 1)
    excess = np.bincount(place[theirs], over_the_mean[theirs])
    return bool((excess <= 0).all() and metal[theirs].sum() < _MINOR_SHARE * metal.sum())


def keeps_near_holes(blocks: Blocks, samples: Samples) -> bool:
    """Whether every block is near a sample that has a grade, so that all may be simulated.

    Intervals widen away from the samples, so such a model's corners need not be left out.
    """
    (grades,) = samples.values.values()
    drilled = DrilledGround.around(samples[~np.isnan(grades)])
    return bool(drilled and drilled.are_all_within(blocks.centre, _NEAR_THE_HOLES))


def samples_in_domains_of(blocks: Blocks, samples: Samples) -> Samples:
    """Leaves out the samples of domains with no block, which need no histogram or variogram."""
    if samples.domain is None or blocks.domain is None:
        return samples
    has_blocks = Names(blocks.domain).find(samples.domain) >= 0
    return samples[has_blocks] if has_blocks.any() else samples
