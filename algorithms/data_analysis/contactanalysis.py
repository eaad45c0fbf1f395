"""Contact analysis: grade against distance from a domain boundary."""

from __future__ import annotations

from itertools import combinations

from ... import engine
from ...engine.core.arrays import labelled, labels, stacked
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...engine.core.names import Names
from ...engine.statistics.summary import weighted_mean
from ...reports.contacts import Contact, contacts_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Count, Field, Number, Text
from ..framework.output_kinds import LayerOutput, Report, Results
from ..framework.run import Run
from ..parameters.samples import (
    FIELD,
    SAMPLES,
    WEIGHT_FIELD,
    SampleLayer,
    declare_sample_columns,
)
from . import SECTION

MOST_DOMAINS = 12


DOMAIN_FIELD = Field("DOMAIN_FIELD", Message("Domain field"), SAMPLES, optional=False)
FIRST = Text("FIRST", Message("One domain"), hint=Message("If empty, each."))
SECOND = Text("SECOND", Message("The domain across the contact"), hint=Message("If empty, each."))
STEP = Number(
    "STEP",
    Message("Width of a class of distance"),
    least=0,
    hint=Message("If empty, the distance between neighbouring samples."),
)
STEPS = Count("STEPS", Message("Classes on each side"), default=10, least=1, most=200)
OUTPUT = LayerOutput("OUTPUT", Message("Grade across contacts"))
REPORT = Report("REPORT", Message("Contact report"))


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
        form.add(SAMPLES, FIELD, DOMAIN_FIELD, FIRST, SECOND, STEP, STEPS)
        form.advanced.add(WEIGHT_FIELD)
        declare_sample_columns(form.advanced, averaged=False)
        form.add(OUTPUT, REPORT)

    def execute(self, run: Run) -> Results:
        layer = SampleLayer(run, [run[FIELD]])
        (name,), contacts = layer.names, []
        domains = {domain: layer.samples[rows] for domain, rows in layer.domains(name)}
        step = run.get(STEP) or engine.Variography(layer.samples, name).step
        every = {domain: layer.samples[rows] for domain, rows in layer.samples.by_domain().items()}
        for first, second in _pairs(run, list(domains)):
            profile = engine.contact_profile(every[first], every[second], name, step, run[STEPS])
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
                reach=step * run[STEPS],
            )
        run.outputs.write(
            OUTPUT,
            stacked([labelled(c.profile, first=c.first, second=c.second) for c in contacts]),
        )
        if run.outputs.wanted(REPORT):
            run.outputs.write_page(contacts_page(name, contacts, run.provenance(layer.source)))
        return {}


def _pairs(run: Run, domains: list[str]) -> list[tuple[str, str]]:
    known, named = Names(domains), labels(filter(None, [run.get(FIRST), run.get(SECOND)]))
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
