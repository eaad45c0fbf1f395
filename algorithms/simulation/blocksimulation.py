"""Gaussian simulation at block support, with its risk and check reports."""

from __future__ import annotations

from enum import Enum, auto

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Flags
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.estimation.air import in_air
from ...engine.resources.block_batch import BlockBatch
from ...engine.simulation.block_fields import SimulationFields
from ...engine.simulation.method import DEFAULT_MAX_BLOCKS, SimulationMethod, SimulationVariant
from ...formats.tables.variograms import variogram_columns
from ...layers.offers.recollections import recall_estimate
from ...layers.read.blocks import BlockLayer
from ...study.form_layout import Content, Topic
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
from ..parameters.ground import STOP_AT_GROUND, estimated_blocks, read_ground
from ..parameters.samples import FIELD, SAMPLES, SampleLayer, declare_sample_columns
from ..parameters.search import declare_search, read_search
from ..parameters.target_blocks import (
    BLOCK_DOMAIN_FIELD,
    DOMAIN_FIELD,
    block_domain,
    declare_domain_pair,
    declare_nodes,
    read_nodes,
    refuse_remote,
    samples_in_block_crs,
)
from ..parameters.variogram import FITTED, declare_variogram, read_variogram, warn_of_fit
from . import SECTION

_CURVE_END = 0.98  # the quantile of the samples at which the grade-tonnage curve ends


class Path(Enum):
    """Whether realisations visit the blocks in one order."""

    SHARED = auto()
    SEPARATE = auto()


REALISATIONS = Count(
    "REALISATIONS",
    Message("Realisations"),
    default=100,
    least=1,
    hint=Message(
        "How many equally likely models to make. For a reliable range from P10 to P90, make 50 or "
        "more."
    ),
)
KEEP_REALISATIONS = Flag(
    "KEEP_REALISATIONS",
    Message("Keep the realisations"),
    hint=Message("Each becomes a field of the blocks, such as Cu_r1 and Cu_r2."),
)
SEED = Count(
    "SEED", Message("Seed"), default=1, hint=Message("Another number gives other realisations.")
)
VARIANT = Choice(
    "VARIANT",
    Message("Method"),
    {variant: variant.title for variant in SimulationVariant},
    hint=Message("Report from the recommended method. The others are there for comparison."),
)
PATH = Choice(
    "PATH",
    Message("Random path"),
    {
        Path.SHARED: Message("One for all realisations"),
        Path.SEPARATE: Message("One for each, which is far slower"),
    },
    hint=Message("The path is the random order in which the blocks are simulated."),
)
MAX_BLOCKS = Count(
    "MAX_BLOCKS",
    Message("Most simulated blocks in a search"),
    default=DEFAULT_MAX_BLOCKS,
    hint=Message(
        "Each new block depends on the nearest blocks that are already simulated. This is the "
        "greatest number of those blocks. In the base case method, it is a number of points."
    ),
)
UNCONDITIONAL = Flag(
    "UNCONDITIONAL",
    Message("Unconditional"),
    hint=Message(
        "If this is ticked, the realisations follow the histogram of the samples, but do not match "
        "the grades at the samples' positions."
    ),
)
GAUSSIAN_INPUT = Flag(
    "GAUSSIAN_INPUT",
    Message("The samples are normal scores"),
    hint=Message("The values are not transformed, so the results are normal scores too."),
)
KNOWN_MODEL = Flag(
    "KNOWN_MODEL",
    Message("Take the mean and the variogram as known"),
    hint=Message(
        "Every realisation then has the same mean and variogram, as in Sepúlveda de la Fuente "
        "(2009). The intervals of totals are then too narrow."
    ),
)
WEIGHT_FIELD = Field(
    "WEIGHT_FIELD", Message("Declustering weight field"), SAMPLES, content=Content.NUMBER
)
CELL_SIZE = Number(
    "CELL_SIZE",
    Message("Declustering cell size, in place of a weight field"),
    least=0,
    hint=Message(
        "If empty, each sample's weight is the volume of ground that is nearest to it. Type 0 for "
        "no declustering."
    ),
)
MIN_VALUE = Number(
    "MIN_VALUE",
    Message("Lowest possible grade"),
    hint=Message("If empty, it is the grade of the lowest sample."),
)
MAX_VALUE = Number(
    "MAX_VALUE",
    Message("Highest possible grade"),
    hint=Message(
        "If empty, simulated grades can be higher than the highest sample. But if several samples "
        "share the highest grade, that grade is taken to be a cap, and is the limit."
    ),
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
        "Makes many equally likely models of block grades, called realisations. They honour the "
        "samples, and the histogram and variogram of the samples. The differences between "
        "realisations show how far the figures for a block or a bench may be wrong. Every block of "
        "a domain or a solid is simulated. If there is no domain or solid, and the model extends "
        "far past the holes, only the drilled ground is simulated.\n\n"
        "For a grade Cu, each block gets the mean of its realisations as Cu_sim_mean. Similar "
        "fields end in var (variance), cv (coefficient of variation), p10, p50 and p90 "
        "(quantiles). For each cutoff, a block gets its probability of reaching the cutoff, and "
        "its expected grade, tonnes and metal above the cutoff. If you give a density, the risk "
        "report is written too, so you need not keep the realisations.\n\n"
        "Give the variogram of the normal scores, with a sill of 1. If you give no variogram, "
        "three are fitted, and each is used for a third of the realisations. The mean is uncertain "
        "too, so it differs between realisations. By default the search takes up to 24 samples "
        "within twice the variogram's ranges. A block with no sample inside the search is still "
        "simulated.\n\n"
        "The same seed gives the same realisations, however many you ask for. Sub-blocks take "
        "their parent's grade. If a run fails its checks, its report claims no precision."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD, BLOCKS)
        declare_variogram(form)
        form.add(REALISATIONS, KEEP_REALISATIONS)
        declare_domain_pair(form)
        form.offer(BLOCKS, recall_estimate, SAMPLES, FIELD, DOMAIN_FIELD, BLOCK_DOMAIN_FIELD)
        risk_totals.declare_risk(form.on(Topic.CUTOFFS))
        method = form.on(Topic.METHOD)
        method.add(SEED, VARIANT, PATH, MAX_BLOCKS, UNCONDITIONAL, GAUSSIAN_INPUT)
        method.add(KNOWN_MODEL, WEIGHT_FIELD, CELL_SIZE, MIN_VALUE, MAX_VALUE)
        declare_nodes(method, (4, 4, 2))
        declare_sample_columns(form.advanced)
        form.advanced.add(STOP_AT_GROUND, SUFFIX)
        declare_search(form.advanced, Message("If empty, none is needed."))
        form.add(OUTPUT, RISK)
        risk_totals.declare_risk_outputs(form)
        form.add(CHECKS, FITTED, SIMULATED)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        sample_layer = SampleLayer(run, [run[FIELD]])
        contents = Contents(run, layer, [])
        group_field = risk_totals.group_field(run, layer)
        fields = _read_fields(run, sample_layer.names[0], contents)
        headings = run.suffixed(layer.source, fields.names)
        run.outputs.refuse_too_many_fields(
            OUTPUT, [*layer.fields.names(), *headings.values()], fields.kept
        )
        samples, flat = samples_in_block_crs(run, sample_layer, layer)
        model = contents.everything([group_field], block_domain(run, layer), until=0.15)
        result, risk = _simulate(run, samples, flat, layer, model, fields)
        if run.outputs.wanted(CHECKS):
            _write_checks(run, fields.grade, result, layer)
        columns = {headings[name]: values for name, values in result.columns.items()}
        extend_blocks(run, layer, model.blocks, columns)
        figures: dict[Returned, object] = {SIMULATED: int(result.simulated.sum())}
        if risk:
            figures |= risk_totals.write_risk(run, risk, RISK, fields.grade, layer, contents)
        elif any(map(run.outputs.wanted, (RISK, risk_totals.TOTALS, risk_totals.REPORT))):
            run.log.warn(
                "There are no tonnes and no risk figures, which need grades and a density."
            )
        return figures


def _read_fields(run: Run, grade: str, contents: Contents) -> SimulationFields:
    with_tonnes = contents.weighed and not run[GAUSSIAN_INPUT]
    unit = read_grade_unit(run, grade) if with_tonnes else None
    kept = run[REALISATIONS] if run[KEEP_REALISATIONS] else 0
    return SimulationFields(grade, read_cutoffs(run), with_tonnes, unit, kept)


def _simulate(
    run: Run,
    samples: engine.Samples,
    flat: bool,
    layer: BlockLayer,
    model: BlockBatch,
    fields: SimulationFields,
) -> tuple[engine.SimulatedBlocks, engine.Risk | None]:
    """Runs the engine's simulation. There is a risk only if the blocks have tonnes."""
    wanted = _to_simulate(run, samples, layer, model.blocks)
    if layer.subblocked:
        run.log.warn("Sub-blocks take their parent's grade, so cutoffs select whole parents.")
    in_domains = internal.samples_in_domains_of(model.blocks, samples)
    simulation = _read_simulation(run, in_domains, fields.grade, flat)
    risk = group = air = None
    if fields.with_tonnes:
        ((group_field, codes),) = model.codes.items()
        titles, group = risk_totals.grouped(codes, group_field)
        top = float(np.nanquantile(samples.values[fields.grade], _CURVE_END))
        risk = risk_totals.new_risk(run, run[REALISATIONS], titles, fields.unit, top)
        air = in_air(read_ground(run, samples, layer), model.blocks)
    result = engine.simulate_blocks(
        simulation,
        model,
        run[REALISATIONS],
        fields,
        wanted=wanted,
        in_air=air,
        risk=risk,
        group=group,
        check=run.outputs.wanted(CHECKS),
        cluster=chosen_cluster(run.log),
        progress=lambda share: run.progress(0.2 + 0.55 * share),
    )
    return result, risk


def _to_simulate(run: Run, samples: engine.Samples, layer: BlockLayer, blocks: Blocks) -> Flags:
    """The blocks that kriging would fill, or all the rock of a model that keeps near the holes."""
    if run[UNCONDITIONAL]:
        return np.ones(len(blocks), dtype=bool)
    refuse_remote(samples.xyz, layer, 2)
    if internal.keeps_near_holes(blocks, samples):
        return ~in_air(read_ground(run, samples, layer), blocks)
    return estimated_blocks(run, samples, read_search(run), layer, blocks)


def _read_simulation(run: Run, samples: engine.Samples, name: str, flat: bool) -> engine.Simulation:
    stated = read_variogram(run)
    if stated is None:
        warn_of_fit(run)
    if run.get(WEIGHT_FIELD) and CELL_SIZE in run:
        raise InputError("Give declustering weights or a cell size, and not both.")
    method = SimulationMethod(
        nodes=read_nodes(run, flat),
        max_blocks=run[MAX_BLOCKS],
        variant=run[VARIANT],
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
        stated,
        read_search(run),
        seed=run[SEED],
        method=method,
        histogram=histogram,
        log=run.log,
        threads=run.threads,
    )
    if stated is None:
        run.outputs.offer(FITTED, lambda: variogram_columns(simulation.score_variograms))
    return simulation


def _write_checks(run: Run, grade: str, result: engine.SimulatedBlocks, layer: BlockLayer) -> None:
    from ...reports.simulation_checks import checks_page  # it needs numba

    notes = [str(note) for note in run.log.notes]
    page = checks_page(grade, result.checks, run.provenance(layer.source), notes)
    run.outputs.write_page(page, CHECKS)
