"""Gaussian simulation at block support, with its risk and check reports."""

from __future__ import annotations

import numpy as np

from ... import engine
from ...engine.arrays import Columns
from ...engine.errors import InputError
from ...engine.messages import Message, headed, tr
from ...engine.names import Names
from ...engine.simulation.summary import summarise_blocks
from ...engine.simulation.variants import DEFAULT_MAX_BLOCKS, Variant
from ...engine.tiles import abandonable
from ...engine.variogram.model import Variograms, score_name, subject
from ...formats.variograms import variogram_columns
from ...layers.blocks import BlockLayer
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters import risk
from ..parameters.contents import Contents
from ..parameters.grades import read_cutoffs, read_grade_unit
from ..parameters.samples import SampleLayer, declare_sample_columns, declare_samples
from ..parameters.search import declare_search, read_search
from ..parameters.targets import (
    block_domain,
    declare_domain_pair,
    declare_nodes,
    in_frame_of,
    read_nodes,
    refuse_remote,
)
from ..parameters.variogram import declare_fitted, declare_variogram, read_variogram, warn_of_fit
from ..run import Run
from ..settings import chosen_cluster
from . import SECTION


class BlockSimulation(Algorithm):
    key = "blocksimulation"
    section = SECTION
    title = Message("Block simulation")
    keywords = Message("conditional, sequential Gaussian, SGS, realisations, risk, uncertainty, LU")
    explanation = Message(
        "Makes many equally likely models of block grades, which honour the samples, their "
        "histogram and their variogram. Their spread says how far a block's or a bench's figures "
        "may be off. Every block is simulated, even far from the samples, so first limit the "
        "blocks to the ore or give domains.\n\n"
        "It adds FIELD_sim_mean, var, cv, p10, p50 and p90. Each cutoff adds the probability and "
        "the expected grade, tonnes and metal above it. With a density, the risk report totals "
        "every realisation as it goes, so they need not be kept.\n\n"
        "The variogram is that of the normal scores, with a sill of 1. With none, one is fitted. "
        "Left empty, the search takes 24 samples within twice the ranges, and needs none.\n\n"
        "The same seed gives the same realisations, however many you ask for. Sub-blocks take "
        "their parent's grade. Read the check report before you use the result."
    )

    def declare(self, form: Form) -> None:
        declare_samples(form)
        form.field("FIELD", tr("Grade"), "SAMPLES", optional=False)
        form.table("BLOCKS", tr("Blocks"), kind=Kind.VectorPolygon)
        declare_variogram(form)
        form.count("REALISATIONS", tr("Realisations"), 100, least=1)
        form.flag(
            "KEEP_REALISATIONS", tr("Keep the realisations"), tr("As FIELD_r1, FIELD_r2 and so on.")
        )
        declare_domain_pair(form)
        risk.declare_risk(form)
        rare = form.advanced
        rare.count("SEED", tr("Seed"), 1)
        rare.choice("VARIANT", tr("Method"), [str(variant.title) for variant in Variant])
        rare.choice(
            "PATH",
            tr("Random path"),
            [tr("One for all realisations"), tr("One for each, which is far slower")],
        )
        rare.count(
            "MAX_BLOCKS",
            tr("Most earlier blocks"),
            DEFAULT_MAX_BLOCKS,
            tr("In the base case, earlier points."),
        )
        rare.flag("UNCONDITIONAL", tr("Unconditional"), tr("The samples give only the histogram."))
        rare.flag("GAUSSIAN_INPUT", tr("The samples are normal scores"), tr("So are the results."))
        rare.field("WEIGHT_FIELD", tr("Declustering weight field"), "SAMPLES")
        rare.number(
            "CELL_SIZE",
            tr("Or the size of the declustering cells"),
            None,
            tr("If empty, 1.5 times the spacing of the holes. 0 is no declustering."),
            least=0,
        )
        rare.number(
            "MIN_VALUE", tr("Lowest possible grade"), None, tr("If empty, the samples' lowest.")
        )
        rare.number(
            "MAX_VALUE", tr("Highest possible grade"), None, tr("If empty, the samples' highest.")
        )
        declare_nodes(rare, (4, 4, 2))
        declare_sample_columns(rare)
        rare.suffix()
        declare_search(rare, tr("If empty, none is needed."))
        form.sink("OUTPUT", tr("Simulated blocks"), Kind.VectorPolygon)
        form.sink("RISK", tr("Risk table"), optional=True)
        risk.declare_risk_outputs(form)
        form.report(tr("Check report"), "CHECKS")
        declare_fitted(form)
        form.figure("SIMULATED", tr("Blocks simulated"))

    def execute(self, run: Run) -> dict[str, object]:
        layer, read = BlockLayer(run.source("BLOCKS")), SampleLayer(run, run.fields("FIELD"))
        (name,), count, cutoffs = read.names, run.count("REALISATIONS"), read_cutoffs(run)
        contents, by = Contents(run, layer, []), risk.group_field(run, layer)
        weighed = contents.weighed and not run.flag("GAUSSIAN_INPUT")
        unit = read_grade_unit(run, name) if weighed else None
        kept = [f"{name}_r{k + 1}" for k in range(count * run.flag("KEEP_REALISATIONS"))]
        figures = summarise_blocks(np.ones((0, 2)), cutoffs, np.ones(0) if weighed else None, unit)
        named = run.suffixed(layer.source, [*(f"{name}_sim_{what}" for what in figures), *kept])
        run.outputs.check_width("OUTPUT", [*layer.fields.names(), *named.values()], len(kept))
        samples, flat = in_frame_of(run, read, layer)
        model = contents.everything([by], block_domain(run, layer), until=0.15)
        if not run.flag("UNCONDITIONAL"):
            refuse_remote(samples.xyz, layer, 2)
        if layer.subblocked:
            run.log.warn("Sub-blocks take their parent's grade, so cutoffs select whole parents.")
        if samples.domain is not None and model.blocks.domain is not None:
            wanted = Names(model.blocks.domain).find(samples.domain) >= 0
            samples = samples[wanted] if wanted.any() else samples
        simulation, order = _simulation(run, samples, name, flat), model.order
        groups, group = risk.grouped(model.codes[by], by)
        top = float(np.nanquantile(samples.values[name], 0.98))
        totals = risk.new_risk(run, count, groups, unit, top) if weighed else None
        checks = engine.Checks(simulation) if totals or run.outputs.wanted("CHECKS") else None
        results, tonnes = np.full((len(order), len(named)), np.nan), model.rock.tonnes
        with chosen_cluster(run.log):
            for drawn in simulation.draw(
                model.parents[order], count, lambda s: run.progress(0.2 + 0.55 * s)
            ):
                rows, grades = order[drawn.rows], drawn.grades[drawn.cell]
                found = summarise_blocks(grades, cutoffs, tonnes[rows] if weighed else None, unit)
                results[rows] = np.column_stack([*found.values(), grades[:, : len(kept)]])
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
        columns: Columns = dict(zip(named.values(), results.T, strict=True))
        run.extend_blocks(layer, model.blocks, columns)
        doubts = _check(run, name, checks, layer) if checks else []
        numbers: dict[str, object] = {"SIMULATED": int(done.sum())}
        if totals:
            totals.unsimulated = float(tonnes[~done].sum())
            numbers.update(risk.write_risk(run, totals, "RISK", name, layer, contents, doubts))
        elif any(map(run.outputs.wanted, ("RISK", "TOTALS", "REPORT"))):
            run.log.warn(
                "There are no tonnes and no risk figures, which need grades and a density."
            )
        return numbers


def _simulation(run: Run, samples: engine.Samples, name: str, flat: bool) -> engine.Simulation:
    given, gaussian = read_variogram(run), run.flag("GAUSSIAN_INPUT")
    if given is None:
        warn_of_fit(run)
    if run.text("WEIGHT_FIELD") and run.value("CELL_SIZE") is not None:
        raise InputError("Give declustering weights or a cell size, and not both.")
    simulation = engine.Simulation(
        samples,
        name,
        given,
        read_search(run),
        nodes=read_nodes(run, flat),
        max_blocks=run.count("MAX_BLOCKS"),
        variant=Variant(run.count("VARIANT")),
        seed=run.count("SEED"),
        shared_path=run.count("PATH") == 0,
        conditional=not run.flag("UNCONDITIONAL"),
        gaussian=gaussian,
        decluster=run.optional_number("CELL_SIZE"),
        tails=(run.optional_number("MIN_VALUE"), run.optional_number("MAX_VALUE")),
        log=run.log,
        threads=run.threads,
    )
    if given is None:
        key, models = name if gaussian else score_name(name), simulation.variograms.models
        fitted = Variograms({(key, domain): model for (_, domain), model in models.items()})
        run.outputs.offer("FITTED", lambda: variogram_columns(fitted))
    return simulation


def _check(run: Run, name: str, checks: engine.Checks, layer: BlockLayer) -> list[Message]:
    from ...reports.checks import checks_page

    found, notes = abandonable(lambda: list(checks))(), [str(note) for note in run.log.notes]
    doubts = [headed(subject(name, c.domain), doubt) for c in found for doubt in c.concerns()]
    for doubt in doubts:
        run.log.add(doubt, True)
    if run.outputs.wanted("CHECKS"):
        page = checks_page(name, found, run.provenance(layer.source), notes)
        run.outputs.write_page(page, "CHECKS")
    return doubts
