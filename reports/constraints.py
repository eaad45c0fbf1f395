"""In words, what limits the blocks that a report counts."""

from __future__ import annotations

from ..engine.messages import listing, tr
from ..formats.history import LIMITED_BY_DRILLING
from .provenance import Provenance, Step

_ANY = "*"  # a reblocking with no fraction chosen took the only one
_DOMAINS = {f"orekrige:{key}" for key in ("codeblocks", "subblock", "gradeshell")}


def constraints(provenance: Provenance, fraction: str | None) -> str:
    """From each step that the blocks went through, since any may have dropped some."""
    said, counted, wanted = [], "", fraction
    for step in provenance.lineage():
        if step.algorithm == "orekrige:reblock" and not counted:
            wanted = str(step.parameters.get("FRACTION_FIELD", _ANY))
        elif step.algorithm == "orekrige:tonnage":
            limits = _limits(step, provenance)
            if not counted and wanted and (wanted == _ANY or wanted.casefold() in _names(step)):
                counted = (
                    tr("Only rock {limits} counts.", limits=limits)
                    if limits
                    else tr("No surface or solid limits the blocks.")
                )
            elif limits and not step.parameters.get("KEEP_ALL"):
                said.append(tr("Blocks with no rock {limits} were dropped earlier.", limits=limits))
        if restriction := step.inputs.get("BLOCKS", {}).get("filter"):
            said.append(
                tr(
                    "An earlier step took only part of the model: {restriction}.",
                    restriction=restriction,
                )
            )
    if provenance.restriction:
        said.append(
            tr("Only part of the layer is used: {restriction}.", restriction=provenance.restriction)
        )
    if not counted and fraction:
        counted = tr(
            "Each block counts by its '{field}'. The boundaries behind that are not recorded.",
            field=fraction,
        )
    return " ".join(
        [counted or tr("Whole blocks count: no topography, pit or lease limits them."), *said]
    )


def _names(step: Step) -> tuple[str, str]:
    """Of the fraction that a tonnage wrote, in full and as a shapefile cuts it."""
    suffix = str(step.parameters.get("SUFFIX", "")).strip().lstrip("_").casefold()
    name = f"fraction_{suffix}" if suffix else "fraction"
    return name, name[:10]


def _limits(step: Step, provenance: Provenance) -> str:
    names = {
        key: listing(f"'{name}'" for name in step.layers(key))
        for key in ("BELOW", "ABOVE", "INSIDE", "OUTSIDE", "WITHIN")
    }
    names.update(
        {key: str(step.parameters.get(key, "")) for key in ("WITHIN_BOTTOM", "WITHIN_TOP")}
    )
    for key in ("BELOW", "ABOVE"):
        if names[key] and str(step.parameters.get(f"{key}_UNCOVERED")) == "1":
            names[key] = tr("{name} or beyond its edge", name=names[key])
    made_by = {earlier.key: earlier.algorithm for earlier in provenance.steps}
    if made_by.get(step.inputs.get("BELOW", {}).get("step")) == "orekrige:collartopography":
        names["BELOW"] = tr("the ground through the collars")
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


def is_unconstrained(provenance: Provenance) -> bool:
    """Whether the distance from the holes limits the blocks, and no domain or pit does."""
    steps = list(provenance.lineage())
    by_holes = any(step.layers("NEAR") or step.facts.get(LIMITED_BY_DRILLING) for step in steps)
    return by_holes and not any(
        step.algorithm in _DOMAINS or step.layers("INSIDE") or step.layers("ABOVE")
        for step in steps
    )
