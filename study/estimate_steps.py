"""Which estimates a step of a history wrote, and from which fields of the samples."""

from __future__ import annotations

from collections.abc import Iterable

from .estimate_names import TAGS
from .field_roles import with_suffix
from .history import Step


def estimator_of(step: Step) -> str:
    """The key in `TAGS` of the estimator that a step ran. It is empty for any other step."""
    key = step.algorithm.removeprefix("orekrige:")
    return key if key in TAGS else ""


def estimates_of(step: Step, fields: Iterable[str]) -> list[str]:
    """Those of a layer's fields that are estimates of this step, without their diagnostics.

    Where a step did not record the fields that it wrote, they follow from its parameters.
    """
    if not estimator_of(step):
        return []
    ending = _ending(step)
    sample_fields = [*_names(step, "FIELDS"), *_names(step, "CODE_FIELDS")]
    written = list(step.fields) or [name + ending for name in sample_fields]
    estimates = {name.casefold() for name in written if name.endswith(ending)}
    return [name for name in fields if name.casefold() in estimates]


def fields_behind(step: Step, estimate: str) -> list[str]:
    """The sample fields that one of a step's estimates needs. Cokriging needs them all.

    So does a run that fitted its variograms with no domain, since they turn with the ore together.
    The estimate's own field then comes first.
    """
    fields = _names(step, "FIELDS")
    if estimator_of(step) == "cokriging":
        return fields
    matching = [name for name in fields if (name + _ending(step)).casefold() == estimate.casefold()]
    may_fit = estimator_of(step) in ("ordinarykriging", "simplekriging", "estimatebyplan")
    has_model = "VARIOGRAM" in step.inputs or step.parameters.get("STRUCTURES")
    if may_fit and not (has_model or step.parameters.get("DOMAIN_FIELD")):
        return list(dict.fromkeys([*matching, *fields]))
    return matching or fields


def _ending(step: Step) -> str:
    """What follows the sample field's name in an estimate's name, such as `_ok` or `_ok_a`."""
    return with_suffix(f"_{TAGS[estimator_of(step)]}", str(step.parameters.get("SUFFIX", "")))


def _names(step: Step, parameter: str) -> list[str]:
    """A list of fields, which a script may have given as one text."""
    value = step.parameters.get(parameter, [])
    return value.split(";") if isinstance(value, str) else list(value)
