"""Gaussian simulation at block support, with its risk and check reports."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Flags
from ...engine.core.messages import Message
from ...engine.estimation.air import in_air
from ...engine.resources.block_batch import BlockBatch
from ...engine.simulation.block_fields import SimulationFields
from ...layers.offers.recollections import recall_estimate
from ...layers.read.blocks import BlockLayer
from ...study.form_layout import Topic
from ..framework.algorithm import Algorithm
from ..framework.block_stream import extend_blocks
from ..framework.cluster_setting import chosen_cluster
from ..framework.form import Form
from ..framework.input_kinds import Count, Flag
from ..framework.output_kinds import Figure, LayerOutput, Report, Results, Returned
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters import risk_totals
from ..parameters.block_contents import Contents
from ..parameters.density_formula import DENSITY_FORMULA as FORMULAS, read_density_formulas
from ..parameters.grades import read_cutoffs, read_grade_unit
from ..parameters.ground import STOP_AT_GROUND, estimated_blocks, read_ground
from ..parameters.samples import (
    FIELD,
    OTHER_FIELDS as MORE_GRADES,
    SAMPLES,
    SampleLayer,
    declare_sample_columns,
)
from ..parameters.search import declare_search, read_search
from ..parameters.simulation_method import (
    GAUSSIAN_INPUT,
    UNCONDITIONAL,
    declare_method,
    read_simulation,
)
from ..parameters.target_blocks import (
    BLOCK_DOMAIN_FIELD,
    DOMAIN_FIELD,
    block_domain,
    declare_domain_pair,
    refuse_remote,
    samples_in_block_crs,
)
from ..parameters.variogram import FITTED, declare_variogram
from . import SECTION

_CURVE_END = 0.98  # the quantile of the samples at which the grade-tonnage curve ends


OTHER_FIELDS = replace(
    MORE_GRADES,
    hint=Message(
        "They are simulated together with the first grade, and keep their relations to it and to "
        "each other. They need not have been assayed in every sample."
    ),
)
DENSITY_FORMULA = replace(
    FORMULAS,
    hint=Message(
        "The table from 'Density of blocks'. Each block's grade is then a mean by mass, as an "
        "estimate that is weighted by density is."
    ),
)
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
OUTPUT = LayerOutput("OUTPUT", Message("Simulated blocks"), kind=LayerKind.VectorPolygon)
RISK = LayerOutput("RISK", Message("Risk table"), optional=True)
CHECKS = Report("CHECKS", Message("Check report"))
SIMULATED = Figure("SIMULATED", Message("Blocks simulated"))
CORRELATION_GAP = Figure(
    "CORRELATION_GAP", Message("Greatest difference from the samples' rank correlations")
)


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
        "More grades are simulated together with the first, and get the same fields. They keep "
        "their relations, even curved ones, and Cu_r7 and Au_r7 are one realisation. A grade that "
        "was assayed less often takes help from the others. The risk report is of the first "
        "grade.\n\n"
        "Give the variogram of the normal scores, with a sill of 1. If you give no variogram, "
        "three are fitted, and each is used for a third of the realisations. The mean is uncertain "
        "too, so it differs between realisations. By default the search takes up to 24 samples "
        "within twice the variogram's ranges. A block with no sample inside the search is still "
        "simulated.\n\n"
        "The same seed gives the same realisations, however many you ask for. Sub-blocks take "
        "their parent's grade. If a run fails its checks, its report claims no precision."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD, OTHER_FIELDS, BLOCKS)
        declare_variogram(form)
        form.add(REALISATIONS, KEEP_REALISATIONS)
        declare_domain_pair(form)
        form.offer(BLOCKS, recall_estimate, SAMPLES, FIELD, DOMAIN_FIELD, BLOCK_DOMAIN_FIELD)
        risk_totals.declare_risk(form.on(Topic.CUTOFFS))
        declare_method(form.on(Topic.METHOD))
        declare_sample_columns(form.advanced)
        form.advanced.add(DENSITY_FORMULA, STOP_AT_GROUND, SUFFIX)
        declare_search(form.advanced, Message("If empty, none is needed."))
        form.add(OUTPUT, RISK)
        risk_totals.declare_risk_outputs(form)
        form.add(CHECKS, FITTED, SIMULATED, CORRELATION_GAP)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        sample_layer = SampleLayer(run, run.fields(FIELD, OTHER_FIELDS))
        grades = sample_layer.names
        contents = Contents(run, layer, [])
        group_field = risk_totals.group_field(run, layer)
        fields = _read_fields(run, grades, contents)
        headings = run.suffixed(layer.source, [name for each in fields for name in each.names])
        run.outputs.refuse_too_many_fields(
            OUTPUT, [*layer.fields.names(), *headings.values()], fields[0].kept, len(grades)
        )
        samples, flat = samples_in_block_crs(run, sample_layer, layer)
        model = contents.everything([group_field], block_domain(run, layer), until=0.15)
        result, risk = _simulate(run, samples, flat, layer, model, fields)
        if run.outputs.wanted(CHECKS):
            _write_checks(run, grades, result, layer)
        columns = {headings[name]: values for name, values in result.columns.items()}
        extend_blocks(run, layer, model.blocks, columns)
        figures: dict[Returned, object] = {SIMULATED: int(result.simulated.sum())}
        if gaps := [pair.gap for pair in result.relations if np.isfinite(pair.gap)]:
            figures[CORRELATION_GAP] = max(gaps)
        if risk:
            figures |= risk_totals.write_risk(run, risk, RISK, grades[0], layer, contents)
        elif any(map(run.outputs.wanted, (RISK, risk_totals.TOTALS, risk_totals.REPORT))):
            run.log.warn(
                "There are no tonnes and no risk figures, which need grades and a density."
            )
        return figures


def _read_fields(run: Run, grades: Sequence[str], contents: Contents) -> list[SimulationFields]:
    """The fields that each grade gets."""
    with_tonnes = contents.weighed and not run[GAUSSIAN_INPUT]
    kept = run[REALISATIONS] if run[KEEP_REALISATIONS] else 0
    cutoffs = read_cutoffs(run)
    units = {grade: read_grade_unit(run, grade) if with_tonnes else None for grade in grades}
    return [
        SimulationFields(grade, cutoffs, with_tonnes, unit, kept, joint=len(grades) > 1)
        for grade, unit in units.items()
    ]


def _simulate(
    run: Run,
    samples: engine.Samples,
    flat: bool,
    layer: BlockLayer,
    model: BlockBatch,
    fields: Sequence[SimulationFields],
) -> tuple[engine.SimulatedBlocks, engine.Risk | None]:
    """Runs the engine's simulation. The first grade has a risk, if the blocks have tonnes."""
    first = fields[0]
    any_grade = np.fmax.reduce(list(samples.values.values()))
    drilled = replace(samples, values={first.grade: any_grade})
    wanted = _to_simulate(run, drilled, layer, model.blocks)
    if layer.subblocked:
        run.log.warn("Sub-blocks take their parent's grade, so cutoffs select whole parents.")
    in_domains = internal.samples_in_domains_of(model.blocks, samples)
    simulation = read_simulation(run, in_domains, list(samples.values), flat)
    risk = group = air = None
    if first.with_tonnes:
        ((group_field, codes),) = model.codes.items()
        titles, group = risk_totals.grouped(codes, group_field)
        top = float(np.nanquantile(samples.values[first.grade], _CURVE_END))
        risk = risk_totals.new_risk(run, run[REALISATIONS], titles, first.unit, top)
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
        formulas=read_density_formulas(run),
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


def _write_checks(
    run: Run, grades: Sequence[str], result: engine.SimulatedBlocks, layer: BlockLayer
) -> None:
    from ...reports.simulation_checks import checks_page  # it needs numba

    notes = [str(note) for note in run.log.notes]
    provenance = run.provenance(layer.source)
    page = checks_page(grades, result.checks, result.relations, result.doubts, provenance, notes)
    run.outputs.write_page(page, CHECKS)
