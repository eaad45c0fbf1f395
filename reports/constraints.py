"""In words, what limits the blocks that a report counts."""

from __future__ import annotations

from ..engine.messages import listing, tr
from .provenance import Provenance, Step


def constraints(provenance: Provenance, fraction: str | None) -> str:
    """From every tonnage in the history, since each may have dropped blocks."""
    steps = [step for step in provenance.steps if step.algorithm == "orekrige:tonnage"]
    own = [step for step in steps if _field(step) == fraction][-1:]
    if not own and any(step.algorithm == "orekrige:reblock" for step in provenance.steps):
        own = steps[-1:]
    if own:
        said = [
            tr("Only rock {limits} counts.", limits=limits)
            if (limits := _limits(own[0]))
            else tr("No surface or solid limits the blocks.")
        ]
    elif fraction:
        said = [
            tr(
                "Each block counts by its '{field}'. The boundaries behind that are not recorded.",
                field=fraction,
            )
        ]
    else:
        said = [tr("Whole blocks count: no topography, pit or lease limits them.")]
    for step in steps:
        if step not in own and not step.parameters.get("KEEP_ALL") and (limits := _limits(step)):
            said.append(tr("Blocks with no rock {limits} were dropped earlier.", limits=limits))
    if provenance.restriction:
        said.append(
            tr("Only part of the layer is used: {restriction}.", restriction=provenance.restriction)
        )
    return " ".join(said)


def _field(step: Step) -> str:
    suffix = str(step.parameters.get("SUFFIX", "")).strip().lstrip("_")
    return f"fraction_{suffix}" if suffix else "fraction"


def _limits(step: Step) -> str:
    names = {
        key: listing(f"'{name}'" for name in step.layers(key))
        for key in ("BELOW", "ABOVE", "INSIDE", "OUTSIDE", "WITHIN")
    }
    names.update(
        {key: str(step.parameters.get(key, "")) for key in ("WITHIN_BOTTOM", "WITHIN_TOP")}
    )
    phrases = {
        "BELOW": tr("below {name}", name=names["BELOW"]),
        "ABOVE": tr("above {name}", name=names["ABOVE"]),
        "INSIDE": tr("inside {name}", name=names["INSIDE"]),
        "OUTSIDE": tr("outside {name}", name=names["OUTSIDE"]),
        "WITHIN": tr("within {name}", name=names["WITHIN"]),
        "WITHIN_BOTTOM": tr("over the elevation {level}", level=names["WITHIN_BOTTOM"]),
        "WITHIN_TOP": tr("under the elevation {level}", level=names["WITHIN_TOP"]),
    }
    return ", ".join(phrase for key, phrase in phrases.items() if names[key])
