"""Kriging neighbourhood analysis."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import compress

from ... import engine
from ...engine import internal
from ...engine.blocks.grid import Blocks
from ...engine.blocks.growing_blocks import GrowingBlocks
from ...engine.core.arrays import Columns, encode, labelled, labels, stacked
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Log, Message
from ...engine.core.names import Names
from ...engine.core.tile_runner import LARGE_TILE, abandonable
from ...engine.covariance.variogram_model import subject
from ...layers.offers.recollections import recall_fit
from ...layers.read.blocks import BlockLayer
from ...reports.neighbourhood import neighbourhood_page, recommendation, too_wide
from ...study.form_layout import Column, Holds, Topic
from ..framework.algorithm import Algorithm
from ..framework.block_stream import read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Layer, NumberList
from ..framework.output_kinds import LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters.samples import FIELD, SAMPLES, SampleLayer, declare_sample_columns
from ..parameters.search import declare_search, read_search
from ..parameters.target_blocks import (
    DOMAIN_FIELD,
    block_domain,
    declare_domain_pair,
    declare_nodes,
    read_nodes,
    samples_in_block_crs,
)
from ..parameters.variogram import FITTED, VARIOGRAM, declare_variogram, read_or_fit_variograms
from . import SECTION

_SWEEP_HINT = Message("Type one value in each row. If empty, a standard list of values is tried.")
_SWEEPS = {
    "samples": NumberList(
        "TRY_SAMPLES",
        Message("Sample counts to try"),
        [Column(Message("Value"), "16")],
        hint=_SWEEP_HINT,
    ),
    "radius": NumberList(
        "TRY_RADII",
        Message("Factors on the radii to try"),
        [Column(Message("Value"), "1.5")],
        hint=_SWEEP_HINT,
    ),
    "size": NumberList(
        "TRY_SIZES",
        Message("Factors on the block's size in plan to try"),
        [Column(Message("Value"), "2")],
        hint=_SWEEP_HINT,
    ),
    "nodes": NumberList(
        "TRY_NODES",
        Message("Discretisation points along X and Y to try"),
        [Column(Message("Value"), "4")],
        hint=_SWEEP_HINT,
    ),
}


BLOCKS = Layer(
    "BLOCKS",
    Message("Blocks"),
    holds=Holds.BLOCKS,
    kind=LayerKind.VectorPolygon,
    optional=True,
    hint=Message(
        "The trials are made at the positions of these blocks, and start from their size."
    ),
)
_ByDomain = dict[str | None, Blocks]
OUTPUT = LayerOutput("OUTPUT", Message("Neighbourhood trials"))
REPORT = Report("REPORT", Message("Neighbourhood report"))


class NeighbourhoodAnalysis(Algorithm):
    key = "neighbourhoodanalysis"
    section = SECTION
    title = Message("Neighbourhood analysis")
    keywords = Message("KNA, QKNA, kriging efficiency, slope of regression, block size, search")
    explanation = Message(
        "Helps you to choose the number of samples, the search radii, the block size and the "
        "discretisation for kriging. It tries a range of values for each setting in turn, and "
        "keeps the recommended value for the next trial. The report charts the mean kriging "
        "efficiency, slope of regression and negative weights, over up to 1,500 blocks of each "
        "domain. If you give no blocks, trial blocks are placed among the holes.\n\n"
        "For each setting, it recommends the smallest value that is nearly as good as the best. "
        "These results are only as reliable as the variogram. The search with the best slope also "
        "smooths most, so check the estimate with 'Validate a model'."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD)
        declare_variogram(form)
        form.add(BLOCKS)
        declare_domain_pair(form)
        form.on(Topic.METHOD).add(*_SWEEPS.values())
        form.offer(VARIOGRAM, recall_fit, SAMPLES, FIELD, DOMAIN_FIELD)
        declare_nodes(form.advanced, (4, 4, 2))
        declare_sample_columns(form.advanced)
        declare_search(form)
        form.add(OUTPUT, FITTED, REPORT)

    def execute(self, run: Run) -> Results:
        sample_layer = SampleLayer(run, [run[FIELD]])
        (name,) = sample_layer.names
        values = {setting: run[sweep] for setting, sweep in _SWEEPS.items()}
        tables = {}
        for domain, study in _studies(run, sample_layer, name):
            with about(subject(name, domain)):
                tables[domain] = study.sweep(values)
            _log_recommendation(run.log.about(subject(name, domain)), tables[domain])
        if not tables:
            raise InputError("No domain has both a variogram and blocks near its samples.")
        trials = [labelled(table, domain=domain) for domain, table in tables.items()]
        run.outputs.write(OUTPUT, stacked(trials))
        if run.outputs.wanted(REPORT):
            provenance = run.provenance(sample_layer.source)
            run.outputs.write_page(neighbourhood_page(name, tables, provenance))
        return {}


def _studies(
    run: Run, sample_layer: SampleLayer, name: str
) -> Iterator[tuple[str, engine.NeighbourhoodStudy]]:
    """A study of each domain that has a variogram, and blocks near its samples."""
    samples = sample_layer.samples
    flat = not sample_layer.elevated
    model: _ByDomain = {}
    if BLOCKS in run:
        layer = BlockLayer(run[BLOCKS])
        samples, flat = samples_in_block_crs(run, sample_layer, layer)
        model = _read_parents(run, layer)
    search = read_search(run)
    variograms = read_or_fit_variograms(run, samples)
    for domain, rows in sample_layer.domains(name):
        variogram = variograms.find(name, domain)
        blocks = internal.trial_blocks(samples[rows], _of_domain(model, domain))
        if variogram is None or not len(blocks):
            run.log.about(subject(name, domain)).warn(
                "It has no variogram or no block near its samples, and is left out."
            )
            continue
        nodes = read_nodes(run, flat)
        study = engine.NeighbourhoodStudy(
            samples[rows], name, variogram, search, blocks, nodes, run.threads
        )
        yield domain, study


def _log_recommendation(log: Log, table: Columns) -> None:
    settings = (f"{setting}: {value}" for setting, value in recommendation(table))
    log.info("Recommended: {setting}.", setting="; ".join(settings))
    if doubt := too_wide(table):
        log.add(doubt, True)


def _read_parents(run: Run, layer: BlockLayer) -> _ByDomain:
    """The parent of each row, by its domain as the layer spells it, or else all under None."""
    held: defaultdict[str | None, GrowingBlocks] = defaultdict(GrowingBlocks)
    for tile in read_tiles(run, layer, (), block_domain(run, layer), most=LARGE_TILE, until=0.1):
        if tile.parents.domain is None:
            held[None].add(tile.parents)
            continue
        names, name_of_row = encode(tile.parents.domain)
        parents = replace(tile.parents, domain=None)
        for number, name in enumerate(names):
            held[name].add(parents[name_of_row == number])
    layer.refuse_doubled()
    return {name: parents.whole() for name, parents in held.items()}


@abandonable
def _of_domain(model: _ByDomain, domain: str) -> Blocks | None:
    """The blocks of a domain, however it is spelt. None if there is no model."""
    if not model or None in model:
        return model.get(None)
    is_of_domain = Names([domain]).find(labels(model)) == 0
    parts = list(compress(model.values(), is_of_domain)) or [next(iter(model.values()))[:0]]
    return parts[0] if len(parts) == 1 else Blocks.joined(parts)
