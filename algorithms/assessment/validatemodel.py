"""Validate a model against its samples."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ... import engine
from ...engine.arrays import as_columns, labelled, stacked
from ...engine.errors import InputError
from ...engine.messages import Message, listing, tr
from ...engine.models.part import Part
from ...engine.names import Names
from ...engine.variogram.model import subject
from ...layers.blocks import BlockLayer
from ...reports.model import Checked, model_page
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters.contents import Contents, declare_contents
from ..parameters.grades import estimate_fields, estimates_of
from ..parameters.samples import (
    SampleLayer,
    declare_sample_columns,
    declare_samples,
    declare_weight,
)
from ..parameters.targets import block_domain, declare_domain_pair, in_frame_of, refuse_remote
from ..parameters.variogram import declare_fitted, declare_variogram, given_or_fitted
from ..run import Run
from . import SECTION


class ValidateModel(Algorithm):
    key = "validatemodel"
    section = SECTION
    title = Message("Validate a model")
    keywords = Message("swath plot, drift analysis, global bias, change of support, smoothing")
    explanation = Message(
        "Checks an estimate against its samples, domain by domain, in one report.\n\n"
        "Its mean is compared with nearest neighbour's and with the declustered samples', as a "
        "whole and in swaths along X, Y, the benches and any azimuth. Blocks are compared with the "
        "samples inside them. Its spread is compared with that which true blocks would have, by "
        "the discrete Gaussian change of support.\n\n"
        "The report flags what a reviewer would ask about. Give the samples as they were used, "
        "with the same cap, domains and variogram. No flag does not prove the domains right."
    )

    def declare(self, form: Form) -> None:
        declare_samples(form)
        form.field("FIELD", tr("Grade of the samples"), "SAMPLES", optional=False)
        form.table("BLOCKS", tr("Blocks"), kind=Kind.VectorPolygon)
        form.field(
            "ESTIMATE_FIELD",
            tr("Estimate"),
            "BLOCKS",
            tr("If empty, the one that is named after the grade."),
        )
        declare_domain_pair(form)
        declare_variogram(form)
        form.number(
            "SWATH_AZIMUTH",
            tr("Azimuth of one more swath plot"),
            None,
            tr("Such as the strike."),
            least=-360,
            most=360,
        )
        rare = form.advanced
        rare.number(
            "SWATH_WIDTH",
            tr("Width of the swaths in plan"),
            None,
            tr("If empty, whole blocks, for about 20 swaths."),
            least=0,
        )
        rare.number("CAP", tr("Cap"), None, tr("Higher samples count as this grade."), least=0)
        declare_weight(rare)
        rare.number(
            "CELL_SIZE",
            tr("Declustering cell"),
            None,
            tr("Where there is no weight field. If empty, 1.5 times the spacing of the holes."),
            least=0,
        )
        declare_contents(rare)
        declare_sample_columns(rare)
        form.sink("OUTPUT", tr("Validation by domain"))
        form.sink("SWATHS", tr("Swaths"), optional=True)
        form.sink("SUPPORT", tr("Change of support"), optional=True)
        declare_fitted(form)
        form.report(tr("Validation report"))
        form.figure("FLAGS", tr("Points that a reviewer would raise"))

    def execute(self, run: Run) -> dict[str, object]:
        read, layer = SampleLayer(run, run.fields("FIELD")), BlockLayer(run.source("BLOCKS"))
        (name,), samples = read.names, in_frame_of(run, read, layer)[0]
        if cap := run.optional_number("CAP"):
            samples = replace(samples, values={name: np.minimum(samples.values[name], cap)})
        field = _estimate_field(run, layer, name)
        contents, domains, checked = Contents(run, layer, [field]), samples.by_domain(name), {}
        with run.spool() as spool:
            parts = contents.parts((), block_domain(run, layer), until=0.4)
            counts = _sort_by_domain(parts, field, list(domains), spool)
            refuse_remote(samples.xyz, layer, 0)
            variograms, done = given_or_fitted(run, samples, engine.Search())[0], 0
            if counts[-1]:
                run.log.warn(
                    "{count:,} estimated blocks are in a domain with no samples, and are not "
                    "checked.",
                    count=counts[-1],
                )

            def blocks(k: int) -> Iterator[Part]:
                nonlocal done
                for part in spool.parts(k):
                    yield part
                    done += len(part)
                    run.progress(0.4 + 0.25 * done / spool.count)

            for k, (domain, rows) in enumerate(domains.items()):
                log = run.log.about(subject(field, domain))
                if not counts[k]:
                    log.info("No block has an estimate, so it is not checked.")
                    continue
                if (variogram := variograms.find(name, domain)) is None or not variogram.bounded:
                    log.warn("There is no variogram with a sill, so smoothing is not checked.")
                check = engine.ModelCheck(
                    samples[rows],
                    name,
                    partial(blocks, k),
                    field,
                    variogram,
                    azimuth=run.optional_number("SWATH_AZIMUTH"),
                    width=run.optional_number("SWATH_WIDTH"),
                    cell=run.optional_number("CELL_SIZE"),
                    log=log,
                    threads=run.threads,
                )
                checked[domain] = Checked(
                    check.summary, check.swaths(), check.selection(), check.pairs, [*check.flags()]
                )
        if not checked:
            raise InputError(
                "No domain has both samples and blocks with a value of '{name}'.", name=field
            )
        provenance = run.provenance(layer.source)
        for domain, found in checked.items():
            for flag in found.flags:
                run.log.about(subject(field, domain)).add(flag, True)
        items = checked.items()
        run.outputs.write(
            "OUTPUT",
            as_columns([{"domain": d, **c.summary, "flags": len(c.flags)} for d, c in items]),
        )
        run.outputs.offer(
            "SWATHS", lambda: stacked([labelled(c.swaths, domain=d) for d, c in items])
        )
        run.outputs.offer(
            "SUPPORT", lambda: stacked([labelled(c.selection, domain=d) for d, c in items])
        )
        if run.outputs.wanted("REPORT"):
            run.outputs.write_page(model_page(field, checked, contents.weighed, provenance))
        return {"FLAGS": sum(len(found.flags) for found in checked.values())}


def _sort_by_domain(
    parts: Iterable[Part], field: str, domains: list[str], spool: engine.Spool
) -> Counter[int]:
    """Returns how many blocks each has estimated. Those of no sample's domain are under -1."""
    known, counts = Names(domains), Counter[int]()
    for part in parts:
        code = np.zeros(len(part), dtype=np.int64)
        if part.blocks.domain is not None:
            code = known.find(part.blocks.domain, whole_table=False)
        counts.update(code[part.estimated(field)].tolist())
        spool.add(part[code >= 0], range(len(domains)), code[code >= 0])
    return counts


def _estimate_field(run: Run, layer: BlockLayer, grade: str) -> str:
    if chosen := run.text("ESTIMATE_FIELD"):
        return layer.heading(chosen)
    found = estimates_of(layer, grade, strictly=True)
    if len(found) != 1:
        raise InputError(
            "{layer}: Choose the estimate of '{name}'. The estimates are: {known}.",
            layer=layer.name,
            name=grade,
            known=listing(estimate_fields(layer), 20) or "-",
        )
    return found[0]
