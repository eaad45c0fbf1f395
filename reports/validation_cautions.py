"""What a statement repeats of a validation: the points that bear on its metal, in few lines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..engine.core.messages import listing, tr
from ..engine.covariance.variogram_model import subject
from .common.numbers import rounded
from .model_validation import Checked

_MINOR_SHARE = 0.1
"""A domain with less of the metal is only named, unless it is richer than the model."""


def validation_cautions(checked: Sequence[Checked]) -> Iterator[str]:
    """A line for each flag of a domain that matters, and one for an estimate's minor domains."""
    for field in dict.fromkeys(result.field for result in checked):
        yield from _of_estimate(field, [result for result in checked if result.field == field])


def _of_estimate(field: str, domains: Sequence[Checked]) -> Iterator[str]:
    metal = sum(map(_metal, domains))
    mean = metal / sum(domain.tonnes for domain in domains)
    minor = []
    for domain in domains:
        if not domain.flags:
            continue
        # A small, rich domain may be all that passes the statement's cutoff.
        is_poor = 0 <= domain.summary["estimate"] < mean
        if is_poor and _metal(domain) < _MINOR_SHARE * metal:
            percent = rounded(100 * _metal(domain) / metal, 2)
            minor.append(f"{domain.domain} ({percent}%)")
        else:
            for flag in domain.flags:
                yield f"{subject(field, domain.domain)}: {flag}"
    if minor:
        yield tr(
            "{field}: The validation report also raises points on these poorer domains, shown with "
            "their shares of the model's metal: {domains}.",
            field=field,
            domains=listing(minor, len(minor)),
        )


def _metal(domain: Checked) -> float:
    return domain.tonnes * domain.summary["estimate"]
