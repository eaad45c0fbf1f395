"""Capping: the evidence for a top cut, and the capped field."""

from __future__ import annotations

import numpy as np

from ... import engine
from ...engine.arrays import as_columns, labelled, labels, stacked
from ...engine.errors import InputError, about
from ...engine.messages import Message, listing, tr
from ...engine.names import Names
from ...engine.variogram.model import subject
from ...formats.cells import parse_numbers
from ...reports.capping import Capped, capping_page
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters.samples import (
    SampleLayer,
    declare_domain,
    declare_sample_columns,
    declare_samples,
    declare_weight,
)
from ..run import Run
from . import SECTION


class Capping(Algorithm):
    key = "capping"
    section = SECTION
    title = Message("Cap high grades")
    keywords = Message("top cut, outliers, cutting, decile analysis, Parrish, metal at risk")
    explanation = Message(
        "Shows the evidence for a top cut in each domain, and applies the caps that you give. The "
        "report has the probability plot, the metal in each decile, and the metal lost and the CV "
        "against the cap.\n\n"
        "Run it first with no cap. Nothing is then cut, and a cap is suggested where the top "
        "decile holds over 40% of the metal or the top centile over 10%. That is a rule of thumb, "
        "and the choice is yours.\n\n"
        "The capped grade is written as FIELD_cap. With a domain field, it is NULL for a sample "
        "that has no domain."
    )

    def declare(self, form: Form) -> None:
        declare_samples(form)
        form.field("FIELD", tr("Grade"), "SAMPLES", optional=False)
        declare_domain(form)
        declare_weight(form)
        form.number("CAP", tr("Cap"), None, tr("In the grade's own unit."), least=0)
        form.number(
            "PERCENTILE", tr("Or cap at this percentile of each domain"), None, least=50, most=100
        )
        form.matrix(
            "CAPS",
            tr("Cap of each domain"),
            [tr("Domain"), tr("Cap")],
            tr("It overrides the other two."),
        )
        declare_sample_columns(form.advanced)
        form.advanced.suffix()
        form.sink("OUTPUT", tr("Capped samples"), Kind.VectorPoint)
        form.sink("SUMMARY", tr("Caps and their effect"), optional=True)
        form.extra_sink("CURVE", tr("Metal lost and CV against the cap"))
        form.extra_sink("DECILES", tr("Metal by decile"))
        form.report(tr("Capping report"))
        form.figure("CAPPED", tr("Samples capped"))

    def execute(self, run: Run) -> dict[str, object]:
        layer = SampleLayer(run, run.fields("FIELD"))
        (name,), samples = layer.names, layer.samples
        usual, centile, own = (
            run.optional_number("CAP"),
            run.optional_number("PERCENTILE"),
            _caps(run, samples),
        )
        if usual is not None and centile is not None:
            raise InputError("Give a cap or a percentile, and not both.")
        capped, results = np.full(len(samples), np.nan), []
        for domain, rows in layer.domains(name):
            log = run.log.about(subject(name, domain))
            with about(subject(name, domain)):
                evidence = engine.Capping(samples.values[name][rows], samples.weights[rows])
            cap = own.get(domain, evidence.percentile(centile) if centile else usual)
            results.append(result := Capped(domain, evidence, cap))
            if cap is not None and not cap > 0:
                raise InputError("'{cap}' is not a cap greater than 0.", cap=cap)
            capped[rows] = np.minimum(samples.values[name][rows], cap or np.inf)
            if cap is None:
                log.warn("No cap was given, so nothing is cut.")
            else:
                log.info(
                    "A cap of {cap:.6g} cuts {row[capped]:,} samples and "
                    "{row[metal_lost_pct]:.2f}% of the metal.",
                    cap=cap,
                    row=result.row,
                )
            if suggested := evidence.suggestion():
                log.info("Decile analysis suggests a cap of {cap:g}.", cap=suggested)
        layer.write({f"{name}_cap": capped})
        run.outputs.offer("SUMMARY", lambda: as_columns([result.row for result in results]))
        run.outputs.offer(
            "CURVE",
            lambda: stacked(
                [labelled(as_columns(r.evidence.curve()), domain=r.domain) for r in results]
            ),
        )
        run.outputs.offer(
            "DECILES",
            lambda: stacked([labelled(r.evidence.deciles(), domain=r.domain) for r in results]),
        )
        if run.outputs.wanted("REPORT"):
            run.outputs.write_page(
                capping_page(name, results, layer.weighting, run.provenance(layer.source))
            )
        return {"CAPPED": int((capped < samples.values[name]).sum())}


def _caps(run: Run, samples: engine.Samples) -> dict[str, float]:
    pairs, known = run.pairs("CAPS"), Names(() if samples.domain is None else samples.domain)
    with about(run.label("CAPS")):
        caps = parse_numbers([cap for _, cap in pairs], range(1, len(pairs) + 1)).values
        found = known.find(labels(domain for domain, _ in pairs))
        for (domain, cap), value, place in zip(pairs, caps, found, strict=True):
            if place < 0:
                raise InputError(
                    "There is no domain '{name}'. The domains are: {known}.",
                    name=domain,
                    known=listing(known.names, 30) or "-",
                )
            if (found == place).sum() > 1:
                raise InputError("The domain '{name}' is listed twice.", name=domain)
            if not value > 0:
                raise InputError("'{cap}' is not a cap greater than 0.", cap=cap)
    return {known.names[place]: float(cap) for place, cap in zip(found, caps, strict=True)}
