"""Contact analysis: grade against distance from a domain boundary."""

from __future__ import annotations

from itertools import combinations

from ... import engine
from ...engine import internal
from ...engine.core.arrays import labelled, labels, stacked
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...engine.core.names import Names
from ...layers.offers.recollections import recall_preparation
from ...reports.contacts import contacts_page
from ...study.form_layout import Content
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


DOMAIN_FIELD = Field(
    "DOMAIN_FIELD", Message("Domain field"), SAMPLES, content=Content.CODE, optional=False
)
FIRST = Text(
    "FIRST",
    Message("One domain"),
    hint=Message(
        "The name of a domain. If both names are empty, every pair of domains is compared."
    ),
)
SECOND = Text(
    "SECOND",
    Message("The domain across the contact"),
    hint=Message("If empty, the first domain is compared with each of the others."),
)
STEP = Number(
    "STEP",
    Message("Width of a class of distance"),
    least=0,
    hint=Message("If empty, the distance between neighbouring samples."),
)
STEPS = Count(
    "STEPS",
    Message("Classes on each side"),
    default=10,
    least=1,
    most=200,
    hint=Message(
        "The samples are grouped by their distance from the contact. This is the number of groups "
        "in each domain."
    ),
)
OUTPUT = LayerOutput("OUTPUT", Message("Grade across contacts"))
REPORT = Report("REPORT", Message("Contact report"))


class ContactAnalysis(Algorithm):
    """Writes the mean grade against the distance from each contact between domains."""

    key = "contactanalysis"
    section = SECTION
    title = Message("Contact analysis")
    keywords = Message("boundary, hard, soft, transition, domain, contact plot")
    explanation = Message(
        "Shows how the grade changes across the contact between two domains. A sudden step at the "
        "contact calls for a hard boundary. A gradual change calls for a soft boundary.\n\n"
        "Each sample's distance is measured to the nearest sample of the other domain in the same "
        "hole. Half of that other sample's length is subtracted, so that the distance ends at the "
        "contact. If there is no hole field, the nearest sample may be in any hole. Distances in "
        "the first domain are negative. If you name no domains, every pair of domains that touch "
        "is shown."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD, DOMAIN_FIELD, FIRST, SECOND, STEP, STEPS)
        form.advanced.add(WEIGHT_FIELD)
        declare_sample_columns(form.advanced, averaged=False)
        form.offer(SAMPLES, recall_preparation, FIELD, DOMAIN_FIELD)
        form.add(OUTPUT, REPORT)

    def execute(self, run: Run) -> Results:
        layer = SampleLayer(run, [run[FIELD]])
        (name,) = layer.names
        domains = [domain for domain, _ in layer.domains(name)]
        step = run.get(STEP) or engine.Variography(layer.samples, name).step
        pairs = _pairs(run, domains)
        contacts = internal.touching_domains(layer.samples, name, pairs, step, run[STEPS])
        profiles = [
            labelled(contact.profile, first=contact.first, second=contact.second)
            for contact in contacts
        ]
        run.outputs.write(OUTPUT, stacked(profiles))
        if run.outputs.wanted(REPORT):
            provenance = run.provenance(layer.source)
            run.outputs.write_page(
                contacts_page(name, contacts, layer.domain_colours(), provenance)
            )
        return {}


def _pairs(run: Run, domains: list[str]) -> list[tuple[str, str]]:
    """The pairs of domains to compare: the two that are named, one with each other, or all."""
    known = Names(domains)
    named = labels(filter(None, [run.get(FIRST), run.get(SECOND)]))
    missing = known.find(named) < 0
    if missing.any():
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
