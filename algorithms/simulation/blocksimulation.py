"""Gaussian simulation at block support, with its risk and check reports."""

from __future__ import annotations

import numpy as np

from ... import engine
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Columns, Flags, Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, headed, tr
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
from ..framework.cluster_setting import chosen_cluster
from ..framework.form import Form, Kind
from ..framework.run import Run
from ..parameters import risk_totals
from ..parameters.block_contents import Contents
from ..parameters.grades import read_cutoffs, read_grade_unit
from ..parameters.ground import declare_ground, estimated_blocks, in_air, read_ground
from ..parameters.samples import SampleLayer, declare_sample_columns, declare_samples
from ..parameters.search import declare_search, read_search
from ..parameters.target_blocks import (
    block_domain,
    declare_domain_pair,
    declare_nodes,
    in_frame_of,
    read_nodes,
    refuse_remote,
)
from ..parameters.variogram import declare_fitted, declare_variogram, read_variogram, warn_of_fit
from . import SECTION

_NEAR_THE_HOLES = 2.5
"""In spacings."""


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
        declare_samples(form)
        form.field("FIELD", tr("Grade"), "SAMPLES", optional=False)
        form.table("BLOCKS", tr("Blocks"), kind=Kind.VectorPolygon)
        declare_variogram(form)
        form.count("REALISATIONS", tr("Realisations"), 100, least=1)
        form.flag(
            "KEEP_REALISATIONS", tr("Keep the realisations"), tr("As FIELD_r1, FIELD_r2 and so on.")
        )
        declare_domain_pair(form)
        risk_totals.declare_risk(form)
        rare = form.advanced
        rare.count("SEED", tr("Seed"), 1)
        rare.choice("VARIANT", tr("Method"), [str(variant.title) for variant in SimulationVariant])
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
        rare.flag(
            "KNOWN_MODEL",
            tr("Take the mean and the variogram as known"),
            tr("As in the 2009 paper. The intervals of totals are then too narrow."),
        )
        rare.field("WEIGHT_FIELD", tr("Declustering weight field"), "SAMPLES")
        rare.number(
            "CELL_SIZE",
            tr("Or the size of the declustering cells"),
            None,
            tr("If empty, a sample weighs by the ground nearest to it. 0 is no declustering."),
            least=0,
        )
        rare.number(
            "MIN_VALUE", tr("Lowest possible grade"), None, tr("If empty, the samples' lowest.")
        )
        rare.number(
            "MAX_VALUE",
            tr("Highest possible grade"),
            None,
            tr("If empty, the tail goes on past the highest sample, or stops at a cap."),
        )
        declare_nodes(rare, (4, 4, 2))
        declare_sample_columns(rare)
        declare_ground(rare)
        rare.suffix()
        declare_search(rare, tr("If empty, none is needed."))
        form.sink("OUTPUT", tr("Simulated blocks"), Kind.VectorPolygon)
        form.sink("RISK", tr("Risk table"), optional=True)
        risk_totals.declare_risk_outputs(form)
        form.report(tr("Check report"), "CHECKS")
        declare_fitted(form)
        form.figure("SIMULATED", tr("Blocks simulated"))

    def execute(self, run: Run) -> dict[str, object]:
        layer, read = BlockLayer(run.source("BLOCKS")), SampleLayer(run, run.fields("FIELD"))
        (name,), count = read.names, run.count("REALISATIONS")
        contents, by = Contents(run, layer, []), risk_totals.group_field(run, layer)
        weighed = contents.weighed and not run.flag("GAUSSIAN_INPUT")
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
        checked = totals or fields.kept or run.outputs.wanted("CHECKS")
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
        run.extend_blocks(layer, model.blocks, dict(zip(fields.names, results.T, strict=True)))
        numbers: dict[str, object] = {"SIMULATED": int(done.sum())}
        if totals:
            rock = ~in_air(read_ground(run, samples, layer), model.blocks)
            totals.unsimulated = float(tonnes[rock & ~done].sum())
            totals.doubts += doubts
            numbers.update(risk_totals.write_risk(run, totals, "RISK", name, layer, contents))
        elif any(map(run.outputs.wanted, ("RISK", "TOTALS", "REPORT"))):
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
        self.kept = run.count("REALISATIONS") * run.flag("KEEP_REALISATIONS")
        names = [f"{name}_sim_{what}" for what in self._summary(np.ones((0, 2)), np.ones(0))]
        if self.kept:
            names += [
                *(f"{name}_r{k + 1}" for k in range(self.kept)),
                risk_totals.checked_field(name),
            ]
        self.names = list(run.suffixed(layer.source, names).values())
        run.outputs.check_width("OUTPUT", [*layer.fields.names(), *self.names], self.kept)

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
    if run.flag("UNCONDITIONAL"):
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
    if run.text("WEIGHT_FIELD") and run.value("CELL_SIZE") is not None:
        raise InputError("Give declustering weights or a cell size, and not both.")
    method = SimulationMethod(
        nodes=read_nodes(run, flat),
        max_blocks=run.count("MAX_BLOCKS"),
        variant=SimulationVariant(run.count("VARIANT")),
        shared_path=run.count("PATH") == 0,
        conditional=not run.flag("UNCONDITIONAL"),
        known_model=run.flag("KNOWN_MODEL"),
    )
    histogram = engine.Histogram(
        cell=run.optional_number("CELL_SIZE"),
        least=run.optional_number("MIN_VALUE"),
        most=run.optional_number("MAX_VALUE"),
        gaussian=run.flag("GAUSSIAN_INPUT"),
    )
    simulation = engine.Simulation(
        samples,
        name,
        given,
        read_search(run),
        seed=run.count("SEED"),
        method=method,
        histogram=histogram,
        log=run.log,
        threads=run.threads,
    )
    if given is None:
        key, models = name if histogram.gaussian else score_name(name), simulation.variograms.models
        fitted = Variograms({(key, domain): model for (_, domain), model in models.items()})
        run.outputs.offer("FITTED", lambda: variogram_columns(fitted))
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
    if run.outputs.wanted("CHECKS"):
        page = checks_page(name, made, run.provenance(layer.source), notes)
        run.outputs.write_page(page, "CHECKS")
    return failures
