"""What every estimator's algorithm does. A subclass adds its own parameters and makes the job."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from ...engine import internal
from ...engine.blocks.discretisation import Nodes
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Columns, Flags
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message
from ...engine.estimation.outcome import SOLVED, Outcome
from ...engine.estimation.outcome_tally import Tally
from ...engine.samples.samples import Samples
from ...engine.search.rules import Search
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.write.new_fields import Change
from ...study.history import LIMITED_BY_DRILLING
from ..framework.algorithm import Algorithm
from ..framework.block_stream import map_blocks, read_tiles, warn_doubled
from ..framework.cluster_setting import chosen_cluster
from ..framework.form import Form
from ..framework.input_kinds import Choice, Flag
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters.ground import STOP_AT_GROUND, in_air, read_ground
from ..parameters.local_fields import LocalFields, declare_angles
from ..parameters.samples import FIELDS, SAMPLES, SampleLayer, declare_sample_columns
from ..parameters.search import declare_ellipsoid, declare_search
from ..parameters.search_controls import declare_controls, read_controlled_search
from ..parameters.target_blocks import (
    adopt_shared_domain,
    block_domain,
    declare_domain_pair,
    declare_nodes,
    in_frame_of,
    read_nodes,
    refuse_remote,
)
from ..parameters.variogram import FITTED, STRUCTURES, VARIOGRAM
from . import SECTION

if TYPE_CHECKING:
    from ...engine.estimation.estimator import Estimator

POINT = (1, 1, 1)
_WHOLE = ("_n", "_holes", "_pass", "_drift")


class SubBlockEstimate(Enum):
    """Whether a sub-block has an estimate of its own, or its parent's."""

    OWN = auto()
    PARENT = auto()


ESTIMATED = Figure("ESTIMATED", Message("Blocks estimated, for the first grade"))
CLIP_NEGATIVE = Flag(
    "CLIP_NEGATIVE",
    Message("Set negative estimates to 0"),
    hint=Message(
        "With no radii and no variogram given, they are so anyway, if no sample is negative."
    ),
)
DIAGNOSTICS = Flag("DIAGNOSTICS", Message("Write the diagnostic fields"), default=True)
SUBBLOCKS = Choice(
    "SUBBLOCKS",
    Message("Sub-blocks are estimated"),
    {
        SubBlockEstimate.OWN: Message("Each by itself"),
        SubBlockEstimate.PARENT: Message("By their parent"),
    },
    hint=Message("By their parent, all those of one parent and one domain get the same grade."),
)


class Estimate(Algorithm):
    section = SECTION
    default_nodes: ClassVar[Nodes | None]
    """None for a method that has no use for any."""
    takes_one: ClassVar[bool] = False
    """Whether it takes one sample, and so has no rules in its search."""
    needs_drift: ClassVar[bool] = False
    """Whether every block must have its drift."""
    result: ClassVar[Message]
    """The output's title."""

    def declare_method(self, form: Form) -> None:
        """Cross-validation and 'Explain a block' declare these too. The former has no BLOCKS."""

    def estimator(self, run: Run, samples: Samples, search: Search, nodes: Nodes) -> Estimator:
        raise NotImplementedError

    def read_samples(self, run: Run, fields: Sequence[str]) -> SampleLayer:
        return SampleLayer(run, fields)

    def drift_fields(self, run: Run, *, of_blocks: bool) -> list[str]:
        return []

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, replace(FIELDS, optional=self.takes_one), BLOCKS)
        self.declare_method(form)
        declare_domain_pair(form)
        rare = form.advanced
        declare_sample_columns(rare)
        if self.default_nodes:
            declare_nodes(rare, self.default_nodes)
        declare_writing(rare)
        (declare_ellipsoid if self.takes_one else declare_search)(form)
        declare_controls(form)
        declare_angles(form, BLOCKS)
        form.add(LayerOutput("OUTPUT", self.result, kind=LayerKind.VectorPolygon))
        if form.has(VARIOGRAM):
            form.add(FITTED)
        form.add(ESTIMATED)

    def execute(self, run: Run) -> Results:
        setup = Setup(self, run)
        layer, job = setup.layer, setup.job
        wanted = job.results(diagnostics=run[DIAGNOSTICS])
        if setup.ground:
            wanted = {name: [*names, f"{name}_air"] for name, names in wanted.items()}
        named = run.suffixed(layer.source, [name for names in wanted.values() for name in names])
        tallies = {name: Tally(setup.clips(name)) for name in wanted}

        def finish(tile: Tile, found: Columns) -> Change:
            air = in_air(setup.ground, tile.blocks)
            for name, tally in tallies.items():
                if setup.ground:
                    found.update(_stopped_at_ground(found, name, air))
                if setup.ground and setup.clips(name) and name not in job.codes:
                    found[f"{name}_air"] = np.maximum(found[f"{name}_air"], 0)
                outcome, passes, holes = (
                    found[f"{name}_{w}"] for w in ("outcome", "pass", "holes")
                )
                found[name] = tally.add(found[name], outcome, passes, holes, tile.blocks.domain)
            return Change({new: found[name] for name, new in named.items()})

        whole = {stem + ending for stem in wanted for ending in _WHOLE}
        kinds: dict[str, type] = {
            new: str if name.removesuffix("_air") in job.codes else int if name in whole else float
            for name, new in named.items()
        }
        first = next(iter(wanted))
        with chosen_cluster(run.log):
            map_blocks(
                run,
                layer,
                internal.OncePerBlock(job) if setup.by_parent else job,
                finish,
                kinds,
                named[first],
                tiles=read_tiles(run, layer, setup.fields, setup.domain),
                support=setup.support,
            )
        missed = all(tally.out_of_reach for tally in tallies.values())
        refuse_remote(job.samples.xyz, layer, 0 if missed else 100)
        if not setup.domain and any(t.count(Outcome.UNDRILLED) for t in tallies.values()):
            run.facts[LIMITED_BY_DRILLING] = True
        for name, tally in tallies.items():
            if setup.clips(name) and not run[CLIP_NEGATIVE]:
                with about(named[name]):
                    tally.refuse_overshoot()
            tally.report(run.log.about(named[name]), has_holes=job.has_holes and not self.takes_one)
            if setup.automatic_search and (setup.domain or layer.in_solid):
                tally.warn_of_last_pass(run.log.about(named[name]))
        setup.local.report()
        warn_doubled(run, layer)
        return {ESTIMATED: tallies[first].estimated}


def _stopped_at_ground(found: Columns, name: str, air: Flags) -> Columns:
    """An estimate with its values in the air set aside, for a topography to take back."""
    estimate, outcome = found[name], found[f"{name}_outcome"]
    blank = "" if estimate.dtype == object else np.nan
    return {
        name: np.where(air, blank, estimate),
        f"{name}_air": np.where(air, estimate, blank),
        f"{name}_outcome": np.where(air & SOLVED[outcome], Outcome.IN_AIR, outcome),
    }


def declare_writing(form: Form) -> None:
    form.add(STOP_AT_GROUND, CLIP_NEGATIVE, DIAGNOSTICS, SUBBLOCKS, SUFFIX)


class Setup:
    """An estimator, and what it takes from each tile of the blocks."""

    def __init__(self, method: Estimate, run: Run) -> None:
        self.layer = layer = BlockLayer(run[BLOCKS])
        search = read_controlled_search(run, run[FIELDS])
        search = replace(search, in_solid=layer.in_solid)
        adopt_shared_domain(run, layer)
        self.domain = block_domain(run, layer)
        read = method.read_samples(run, run[FIELDS])
        samples, flat = in_frame_of(run, read, layer)
        self.ground = read_ground(run, samples, layer)
        own, theirs = (method.drift_fields(run, of_blocks=side) for side in (False, True))
        if len(own) != len(theirs):
            raise InputError("The samples and the blocks must have as many drift fields.")
        samples = LocalFields(run, own, needed=method.needs_drift, angles=False).onto(
            samples, read.table, read.rows
        )
        self.local = LocalFields(run, theirs, needed=method.needs_drift)
        self.fields = [layer.heading(name) for name in self.local.names]
        nodes = read_nodes(run, flat, method.default_nodes) if method.default_nodes else POINT
        self.job = method.estimator(run, samples, search, nodes)
        self.by_parent = run[SUBBLOCKS] is SubBlockEstimate.PARENT and layer.subblocked
        stated = VARIOGRAM in run or run[STRUCTURES]
        searches = (search, *dict(search.specific).values())
        self.automatic_search = all(one.is_automatic for one in searches)
        self._clip_all = run[CLIP_NEGATIVE]
        self._never_negative = {
            f"{name}_{self.job.tag}"
            for name, values in samples.values.items()
            if self.automatic_search and not stated and not (values < 0).any()
        }

    def clips(self, estimate: str) -> bool:
        """Whether this estimate's negative values are set to 0."""
        return self._clip_all or estimate in self._never_negative

    def support(self, tile: Tile) -> Blocks:
        return self.local.onto(tile.parents if self.by_parent else tile.blocks, tile.table)
