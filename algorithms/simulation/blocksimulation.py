"""Gaussian simulation at block support, with its risk and check reports."""

from __future__ import annotations

from enum import Enum, auto

import numpy as np

from ... import engine
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Columns, Flags, Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, headed
from ...engine.core.names import Names
from ...engine.core.tile_runner import abandonable
from ...engine.core.units import GradeUnit
from ...engine.covariance.variogram_model import Variograms, score_name, subject
from ...engine.samples.drilled_ground import DrilledGround
from ...engine.simulation.block_summary import summarise_blocks
from ...engine.simulation.method import DEFAULT_MAX_BLOCKS, SimulationMethod, SimulationVariant
from ...formats.tables.variograms import variogram_columns
from ...layers.read.blocks import BlockLayer
from ..framework.algorithm import Algorithm
from ..framework.block_stream import extend_blocks
from ..framework.cluster_setting import chosen_cluster
from ..framework.form import Form
from ..framework.input_kinds import Choice, Count, Field, Flag, Number
from ..framework.output_kinds import Figure, LayerOutput, Report, Results, Returned
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters import risk_totals
from ..parameters.block_contents import Contents
from ..parameters.grades import read_cutoffs, read_grade_unit
from ..parameters.ground import (
    STOP_AT_GROUND,
    estimated_blocks,
    in_air,
    read_ground,
)
from ..parameters.samples import FIELD, SAMPLES, SampleLayer, declare_sample_columns
from ..parameters.search import declare_search, read_search
from ..parameters.target_blocks import (
    block_domain,
    declare_domain_pair,
    declare_nodes,
    in_frame_of,
    read_nodes,
    refuse_remote,
)
from ..parameters.variogram import (
    FITTED,
    declare_variogram,
    read_variogram,
    warn_of_fit,
)
from . import SECTION

_NEAR_THE_HOLES = 2.5
"""In spacings."""


class Path(Enum):
    """Whether realisations visit the blocks in one order."""

    SHARED = auto()
    SEPARATE = auto()


REALISATIONS = Count("REALISATIONS", Message("Realisations"), default=100, least=1)
KEEP_REALISATIONS = Flag(
    "KEEP_REALISATIONS",
    Message("Keep the realisations"),
    hint=Message("As FIELD_r1, FIELD_r2 and so on."),
)
SEED = Count("SEED", Message("Seed"), default=1)
VARIANT = Choice(
    "VARIANT", Message("Method"), {variant: variant.title for variant in SimulationVariant}
)
PATH = Choice(
    "PATH",
    Message("Random path"),
    {
        Path.SHARED: Message("One for all realisations"),
        Path.SEPARATE: Message("One for each, which is far slower"),
    },
)
MAX_BLOCKS = Count(
    "MAX_BLOCKS",
    Message("Most earlier blocks"),
    default=DEFAULT_MAX_BLOCKS,
    hint=Message("In the base case, earlier points."),
)
UNCONDITIONAL = Flag(
    "UNCONDITIONAL", Message("Unconditional"), hint=Message("The samples give only the histogram.")
)
GAUSSIAN_INPUT = Flag(
    "GAUSSIAN_INPUT", Message("The samples are normal scores"), hint=Message("So are the results.")
)
KNOWN_MODEL = Flag(
    "KNOWN_MODEL",
    Message("Take the mean and the variogram as known"),
    hint=Message("As in the 2009 paper. The intervals of totals are then too narrow."),
)
WEIGHT_FIELD = Field("WEIGHT_FIELD", Message("Declustering weight field"), SAMPLES)
CELL_SIZE = Number(
    "CELL_SIZE",
    Message("Or the size of the declustering cells"),
    least=0,
    hint=Message("If empty, a sample weighs by the ground nearest to it. 0 is no declustering."),
)
MIN_VALUE = Number(
    "MIN_VALUE", Message("Lowest possible grade"), hint=Message("If empty, the samples' lowest.")
)
MAX_VALUE = Number(
    "MAX_VALUE",
    Message("Highest possible grade"),
    hint=Message("If empty, the tail goes on past the highest sample, or stops at a cap."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Simulated blocks"), kind=LayerKind.VectorPolygon)
RISK = LayerOutput("RISK", Message("Risk table"), optional=True)
CHECKS = Report("CHECKS", Message("Check report"))
SIMULATED = Figure("SIMULATED", Message("Blocks simulated"))


class BlockSimulation(Algorithm):
    key = "blocksimulation"
    section = SECTION
    title = Message("Block simulation")
    keywords = Message("conditional, sequential Gaussian, SGS, realisations, risk, uncertainty, LU")
    explanation = Message(
        "Makes many equally likely models of block grades, which honour the samples, their "
        "histogram and their variogram. Their spread says how far a block's or a bench's figures "
        "may be off. It fills a domain or a solid. With neither, a model that runs far past the "
        "holes is simulated only in drilled ground.\n\n"
        "It adds FIELD_sim_mean, var, cv, p10, p50 and p90. Each cutoff adds the probability and "
        "the expected grade, tonnes and metal above it. With a density, the risk report totals "
        "every realisation as it goes, so they need not be kept.\n\n"
        "The variogram is that of the normal scores, with a sill of 1. With none, the realisations "
        "share out three that fit the samples. Each realisation draws its own mean. Left empty, "
        "the search takes 24 samples within twice the ranges, and needs none.\n\n"
        "The same seed gives the same realisations, however many you ask for. Sub-blocks take "
        "their parent's grade. A run that fails its checks is given no precision."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD, BLOCKS)
        declare_variogram(form)
        form.add(REALISATIONS, KEEP_REALISATIONS)
        declare_domain_pair(form)
        risk_totals.declare_risk(form)
        rare = form.advanced
        rare.add(
            SEED,
            VARIANT,
            PATH,
            MAX_BLOCKS,
            UNCONDITIONAL,
            GAUSSIAN_INPUT,
            KNOWN_MODEL,
            WEIGHT_FIELD,
            CELL_SIZE,
            MIN_VALUE,
            MAX_VALUE,
        )
        declare_nodes(rare, (4, 4, 2))
        declare_sample_columns(rare)
        rare.add(STOP_AT_GROUND, SUFFIX)
        declare_search(rare, Message("If empty, none is needed."))
        form.add(OUTPUT, RISK)
        risk_totals.declare_risk_outputs(form)
        form.add(CHECKS, FITTED, SIMULATED)

    def execute(self, run: Run) -> Results:
        layer, read = BlockLayer(run[BLOCKS]), SampleLayer(run, [run[FIELD]])
        (name,), count = read.names, run[REALISATIONS]
        contents, by = Contents(run, layer, []), risk_totals.group_field(run, layer)
        weighed = contents.weighed and not run[GAUSSIAN_INPUT]
        unit = read_grade_unit(run, name) if weighed else None
        fields = _Fields(run, layer, name, unit, weighed)
        samples, flat = in_frame_of(run, read, layer)
        model = contents.everything([by], block_domain(run, layer), until=0.15)
        order = model.order[_to_simulate(run, samples, layer, model.blocks)[model.order]]
        if layer.subblocked:
            run.log.warn("Sub-blocks take their parent's grade, so cutoffs select whole parents.")
        simulation = _simulation(run, _in_domains_of(model.blocks, samples), name, flat)
        groups, group = risk_totals.grouped(model.codes[by], by)
        top = float(np.nanquantile(samples.values[name], 0.98))
        totals = risk_totals.new_risk(run, count, groups, unit, top) if weighed else None
        checked = totals or fields.kept or run.outputs.wanted(CHECKS)
        checks = engine.SimulationChecks(simulation) if checked else None
        tonnes = model.rock.tonnes
        results = np.full((len(tonnes), len(fields.names)), np.nan)
        with chosen_cluster(run.log):
            parents = model.parents[order]
            for drawn in simulation.draw(parents, count, lambda s: run.progress(0.2 + 0.55 * s)):
                rows, grades = order[drawn.rows], drawn.grades[drawn.cell]
                results[rows] = fields.values(grades, tonnes[rows])
                if totals:
                    totals.add(grades, tonnes[rows], group[rows])
                if checks:
                    checks.add(drawn)
        done = ~np.isnan(results[:, 0])
        if not done.any():
            raise InputError("No block was simulated. Check the domains, and the search's minima.")
        run.log.info(
            "Simulated {count:,} of {total:,} blocks. Mean {mean:.5g}.",
            count=int(done.sum()),
            total=len(done),
            mean=results[done, 0].mean(),
        )
        doubts = [*simulation.doubts, *(_failures(run, name, checks, layer) if checks else [])]
        if fields.kept and doubts:
            results[done, -1] = 0
        extend_blocks(run, layer, model.blocks, dict(zip(fields.names, results.T, strict=True)))
        numbers: dict[Returned, object] = {SIMULATED: int(done.sum())}
        if totals:
            rock = ~in_air(read_ground(run, samples, layer), model.blocks)
            totals.unsimulated = float(tonnes[rock & ~done].sum())
            totals.doubts += doubts
            numbers.update(risk_totals.write_risk(run, totals, RISK, name, layer, contents))
        elif any(map(run.outputs.wanted, (RISK, risk_totals.TOTALS, risk_totals.REPORT))):
            run.log.warn(
                "There are no tonnes and no risk figures, which need grades and a density."
            )
        return numbers


class _Fields:
    """What is added to each block: its summary, and then any realisations and their `checked`."""

    def __init__(
        self, run: Run, layer: BlockLayer, name: str, unit: GradeUnit | None, weighed: bool
    ) -> None:
        self._cutoffs, self._unit, self._weighed = read_cutoffs(run), unit, weighed
        self.kept = run[REALISATIONS] * run[KEEP_REALISATIONS]
        names = [f"{name}_sim_{what}" for what in self._summary(np.ones((0, 2)), np.ones(0))]
        if self.kept:
            names += [
                *(f"{name}_r{k + 1}" for k in range(self.kept)),
                risk_totals.checked_field(name),
            ]
        self.names = list(run.suffixed(layer.source, names).values())
        run.outputs.check_width(OUTPUT, [*layer.fields.names(), *self.names], self.kept)

    def values(self, grades: Floats, tonnes: Floats) -> Floats:
        """A row for each block, from its realisations. They pass until the checks say otherwise."""
        kept = [grades, np.ones(len(grades))] if self.kept else []
        return np.column_stack([*self._summary(grades, tonnes).values(), *kept])

    def _summary(self, grades: Floats, tonnes: Floats) -> Columns:
        return summarise_blocks(
            grades, self._cutoffs, tonnes if self._weighed else None, self._unit
        )


def _to_simulate(run: Run, samples: engine.Samples, layer: BlockLayer, blocks: Blocks) -> Flags:
    """The blocks that kriging would fill, or all the rock of a model that keeps near the holes.

    Intervals widen away from the samples, so such a model's corners need not be left out.
    """
    if run[UNCONDITIONAL]:
        return np.ones(len(blocks), dtype=bool)
    refuse_remote(samples.xyz, layer, 2)
    (grades,) = samples.values.values()
    drilled = DrilledGround.around(samples[~np.isnan(grades)])
    if drilled and drilled.spacings_away(blocks.centre).max() <= _NEAR_THE_HOLES:
        return ~in_air(read_ground(run, samples, layer), blocks)
    return estimated_blocks(run, samples, read_search(run), layer, blocks)


def _in_domains_of(blocks: Blocks, samples: engine.Samples) -> engine.Samples:
    """Without the samples of domains that have no block, which need no histogram or variogram."""
    if samples.domain is None or blocks.domain is None:
        return samples
    wanted = Names(blocks.domain).find(samples.domain) >= 0
    return samples[wanted] if wanted.any() else samples


def _simulation(run: Run, samples: engine.Samples, name: str, flat: bool) -> engine.Simulation:
    given = read_variogram(run)
    if given is None:
        warn_of_fit(run)
    if run.get(WEIGHT_FIELD) and CELL_SIZE in run:
        raise InputError("Give declustering weights or a cell size, and not both.")
    method = SimulationMethod(
        nodes=read_nodes(run, flat),
        max_blocks=run[MAX_BLOCKS],
        variant=SimulationVariant(run[VARIANT]),
        shared_path=run[PATH] is Path.SHARED,
        conditional=not run[UNCONDITIONAL],
        known_model=run[KNOWN_MODEL],
    )
    histogram = engine.Histogram(
        cell=run.get(CELL_SIZE),
        least=run.get(MIN_VALUE),
        most=run.get(MAX_VALUE),
        gaussian=run[GAUSSIAN_INPUT],
    )
    simulation = engine.Simulation(
        samples,
        name,
        given,
        read_search(run),
        seed=run[SEED],
        method=method,
        histogram=histogram,
        log=run.log,
        threads=run.threads,
    )
    if given is None:
        key, models = name if histogram.gaussian else score_name(name), simulation.variograms.models
        fitted = Variograms({(key, domain): model for (_, domain), model in models.items()})
        run.outputs.offer(FITTED, lambda: variogram_columns(fitted))
    return simulation


def _failures(
    run: Run, name: str, checks: engine.SimulationChecks, layer: BlockLayer
) -> list[Message]:
    """Makes the checks, and writes their page."""
    from ...reports.simulation_checks import checks_page

    made, notes = abandonable(lambda: list(checks))(), [str(note) for note in run.log.notes]
    failures = [headed(subject(name, c.domain), failure) for c in made for failure in c.failures()]
    for failure in failures:
        run.log.add(failure, True)
    if run.outputs.wanted(CHECKS):
        page = checks_page(name, made, run.provenance(layer.source), notes)
        run.outputs.write_page(page, CHECKS)
    return failures
