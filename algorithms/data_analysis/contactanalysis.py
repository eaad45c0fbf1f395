"""Contact analysis: grade against distance from a domain boundary."""

from __future__ import annotations

from itertools import combinations

from ... import engine
from ...engine.core.arrays import labelled, labels, stacked
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing, tr
from ...engine.core.names import Names
from ...engine.statistics.summary import weighted_mean
from ...reports.contacts import Contact, contacts_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.run import Run
from ..parameters.samples import (
    SampleLayer,
    declare_sample_columns,
    declare_samples,
    declare_weight,
)
from . import SECTION

MOST_DOMAINS = 12


class ContactAnalysis(Algorithm):
    key = "contactanalysis"
    section = SECTION
    title = Message("Contact analysis")
    keywords = Message("boundary, hard, soft, transition, domain, contact plot")
    explanation = Message(
        "Shows how the grade changes across the contact between two domains. A step at the "
        "contact calls for a hard boundary. A ramp calls for a soft one.\n\n"
        "A sample's distance is that to the nearest sample of the other domain in its own hole, "
        "less half that sample's length. With no hole field it is to the nearest anywhere. "
        "Distances in the first domain are negative. With no domains named, every pair that "
        "touches is shown."
    )

    def declare(self, form: Form) -> None:
        declare_samples(form)
        form.field("FIELD", tr("Grade"), "SAMPLES", optional=False)
        form.field("DOMAIN_FIELD", tr("Domain field"), "SAMPLES", optional=False)
        form.text("FIRST", tr("One domain"), tr("If empty, each."))
        form.text("SECOND", tr("The domain across the contact"), tr("If empty, each."))
        form.number(
            "STEP",
            tr("Width of a class of distance"),
            None,
            tr("If empty, the distance between neighbouring samples."),
            least=0,
        )
        form.number("STEPS", tr("Classes on each side"), 10, least=1, most=200, whole=True)
        declare_weight(form.advanced)
        declare_sample_columns(form.advanced, averaged=False)
        form.sink("OUTPUT", tr("Grade across contacts"))
        form.report(tr("Contact report"))

    def execute(self, run: Run) -> dict[str, object]:
        layer = SampleLayer(run, run.fields("FIELD"))
        (name,), contacts = layer.names, []
        domains = {domain: layer.samples[rows] for domain, rows in layer.domains(name)}
        step = run.optional_number("STEP") or engine.Variography(layer.samples, name).step
        every = {domain: layer.samples[rows] for domain, rows in layer.samples.by_domain().items()}
        for first, second in _pairs(run, list(domains)):
            profile = engine.contact_profile(
                every[first], every[second], name, step, run.count("STEPS")
            )
            if profile["count"].any():
                one, other = (
                    weighted_mean(domains[d].values[name], domains[d].weights)
                    for d in (first, second)
                )
                contacts.append(Contact(first, second, (one, other), profile))
        if not contacts:
            raise InputError(
                "No samples of two domains are within {reach:g} of each other. Check the domain "
                "field, or widen the classes.",
                reach=step * run.count("STEPS"),
            )
        run.outputs.write(
            "OUTPUT",
            stacked([labelled(c.profile, first=c.first, second=c.second) for c in contacts]),
        )
        if run.outputs.wanted("REPORT"):
            run.outputs.write_page(contacts_page(name, contacts, run.provenance(layer.source)))
        return {}


def _pairs(run: Run, domains: list[str]) -> list[tuple[str, str]]:
    known, named = Names(domains), labels(filter(None, map(run.text, ("FIRST", "SECOND"))))
    if (missing := known.find(named) < 0).any():
        raise InputError(
            "There is no domain '{name}'. The domains are: {known}.",
            name=named[missing.argmax()],
            known=listing(domains, 30),
        )
    chosen = [known.names[place] for place in known.find(named)]
    if len(set(chosen)) < len(chosen) or len(domains) < 2:
        raise InputError("A contact needs two different domains.")
    if not chosen and len(domains) > MOST_DOMAINS:
        raise InputError(
            "There are {count:,} domains. Name one or both of those to compare.", count=len(domains)
        )
    if not chosen:
        return list(combinations(domains, 2))
    return [(chosen[0], other) for other in chosen[1:] or domains if other != chosen[0]]
