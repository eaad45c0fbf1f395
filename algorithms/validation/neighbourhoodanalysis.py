"""Kriging neighbourhood analysis."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import labelled, stacked
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, tr
from ...engine.core.names import Names
from ...engine.core.tile_runner import abandonable
from ...engine.covariance.variogram_model import subject
from ...layers.read.blocks import BlockLayer
from ...reports.neighbourhood import neighbourhood_page, recommendation, too_wide
from ..framework.algorithm import Algorithm
from ..framework.form import Form, Kind
from ..framework.run import Run
from ..parameters.samples import SampleLayer, declare_sample_columns, declare_samples
from ..parameters.search import declare_search, read_search
from ..parameters.target_blocks import (
    block_domain,
    declare_domain_pair,
    declare_nodes,
    in_frame_of,
    read_nodes,
)
from ..parameters.variogram import declare_fitted, declare_variogram, given_or_fitted
from . import SECTION

_SWEEPS = {
    "samples": ("TRY_SAMPLES", Message("Sample counts to try")),
    "radius": ("TRY_RADII", Message("Factors on the radii to try")),
    "size": ("TRY_SIZES", Message("Factors on the block's size in plan to try")),
    "nodes": ("TRY_NODES", Message("Discretisation points along X and Y to try")),
}


class NeighbourhoodAnalysis(Algorithm):
    key = "neighbourhoodanalysis"
    section = SECTION
    title = Message("Neighbourhood analysis")
    keywords = Message("KNA, QKNA, kriging efficiency, slope of regression, block size, search")
    explanation = Message(
        "Sweeps the sample count, the radii, the block size and the discretisation in turn, each "
        "from what the one before recommends. It charts mean kriging efficiency, slope of "
        "regression and negative weights over up to 1,500 blocks of each domain. With no block "
        "layer, it places blocks among the holes.\n\n"
        "It recommends the least value past which little more is gained. All of that rests on the "
        "variogram. A search with the best slope also smooths most, so check the estimate with "
        "'Validate a model'."
    )

    def declare(self, form: Form) -> None:
        declare_samples(form)
        form.field("FIELD", tr("Grade"), "SAMPLES", optional=False)
        declare_variogram(form)
        form.table(
            "BLOCKS",
            tr("Blocks"),
            tr("They give the places and the size to start from."),
            kind=Kind.VectorPolygon,
            optional=True,
        )
        declare_domain_pair(form)
        rare = form.advanced
        for name, title in _SWEEPS.values():
            rare.matrix(
                name, str(title), [tr("Value")], tr("One in each row. If empty, the usual ones.")
            )
        declare_nodes(rare, (4, 4, 2))
        declare_sample_columns(rare)
        declare_search(form)
        form.sink("OUTPUT", tr("Neighbourhood trials"))
        declare_fitted(form)
        form.report(tr("Neighbourhood report"))

    def execute(self, run: Run) -> dict[str, object]:
        read, model = SampleLayer(run, run.fields("FIELD")), None
        (name,), samples, flat = read.names, read.samples, not read.elevated
        if "BLOCKS" in run.sources:
            layer = BlockLayer(run.source("BLOCKS"))
            samples, flat = in_frame_of(run, read, layer)
            model = run.all_blocks(layer, (), block_domain(run, layer), until=0.1).parents
        search = read_search(run)
        variograms = given_or_fitted(run, samples)
        values = {setting: run.numbers(key) for setting, (key, _) in _SWEEPS.items()}
        tables = {}
        for domain, rows in read.domains(name):
            log, variogram = run.log.about(subject(name, domain)), variograms.find(name, domain)
            blocks = internal.trial_blocks(samples[rows], _of_domain(model, domain))
            if variogram is None or not len(blocks):
                log.warn("It has no variogram or no block near its samples, and is left out.")
                continue
            with about(subject(name, domain)):
                tables[domain] = engine.NeighbourhoodStudy(
                    samples[rows],
                    name,
                    variogram,
                    search,
                    blocks,
                    read_nodes(run, flat),
                    run.threads,
                ).sweep(values)
            log.info(
                "Recommended: {setting}.",
                setting="; ".join(f"{k}: {v}" for k, v in recommendation(tables[domain])),
            )
            if doubt := too_wide(tables[domain]):
                log.add(doubt, True)
        if not tables:
            raise InputError("No domain has both a variogram and blocks near its samples.")
        run.outputs.write("OUTPUT", stacked([labelled(t, domain=d) for d, t in tables.items()]))
        if run.outputs.wanted("REPORT"):
            run.outputs.write_page(neighbourhood_page(name, tables, run.provenance(read.source)))
        return {}


@abandonable
def _of_domain(model: Blocks | None, domain: str) -> Blocks | None:
    if model is None or model.domain is None:
        return model
    return replace(model[np.flatnonzero(Names([domain]).find(model.domain) == 0)], domain=None)
