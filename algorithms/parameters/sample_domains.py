"""Domains that a user names in a parameter, matched with those of the samples."""

from __future__ import annotations

from ...engine.core.arrays import labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...engine.core.names import Names
from ...engine.samples.samples import Samples
from ..framework.input_kinds import NameList
from ..framework.run import Run

SKIPPED_DOMAINS = NameList(
    "SKIPPED_DOMAINS",
    Message("Domains to leave out"),
    hint=Message("Such as the rock outside the solids. Put semicolons between the names."),
)


def known_domain(samples: Samples, name: str) -> str:
    """A domain as the samples spell it. A blank name stays blank, and an unknown one is refused."""
    domains = _domains(samples)
    (place,) = domains.find(labels([name]))
    if name and place < 0:
        raise InputError(
            "There is no domain '{name}'. The domains are: {known}.",
            name=name,
            known=listing(domains.names, 30) or "-",
        )
    return domains.names[place] if name else ""


def skipped_domains(run: Run, samples: Samples) -> list[str]:
    """Those of the samples' domains that are to be left out."""
    domains = _domains(samples)
    places = domains.find(labels(name for name in run[SKIPPED_DOMAINS]))
    skipped = [domains.names[place] for place in places if place >= 0]
    if run[SKIPPED_DOMAINS]:
        run.log.info("Domains left out: {names}.", names=listing(skipped) or "-")
    return skipped


def _domains(samples: Samples) -> Names:
    return Names(() if samples.domain is None else samples.domain)
