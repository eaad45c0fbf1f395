"""In words, what limits the blocks that a report counts."""

from __future__ import annotations

from collections.abc import Collection
from enum import Enum, auto

from ...engine.core.messages import listing, tr
from ...study import history
from ...study.field_roles import SHAPEFILE_NAME, FieldRole
from ...study.history import Step
from .provenance import Provenance

_ANY = "*"  # a reblocking with no fraction chosen took the only one
_COUNTED_IN = "1"  # the stored choice that counts the volume beyond a surface's edge


class Limit(Enum):
    """What sets where a tonnage ends."""

    MINING = auto()
    """A pit or mineable shapes. Only a statement finds these, and `limit_of` never does."""
    SHOWN = auto()
    """A domain, a solid, a surface, or a grid that the history accounts for."""
    DRILLING = auto()
    """Only the distance from the holes."""
    UNKNOWN = auto()
    """Neither the rows nor the history say."""


def limit_of(provenance: Provenance, marks: Collection[str], classes: str | None = None) -> Limit:
    """What limits some blocks, going by their rows and their history.

    `marks` is the fields of `history.LIMITS` that hold for them. The field of their `classes` is
    no domain, even if an earlier step took its codes of 1, 2 and 3 for one.
    """
    steps = list(provenance.lineage())
    domains = {name for step in steps for name in _domain_fields(step)}
    limiting = {history.IN_SOLID, history.ABOVE_PIT}
    if domains != {classes}:
        limiting.add(history.IN_DOMAIN)
    if limiting & set(marks) or domains - {classes} or any(map(_confines, steps)):
        return Limit.SHOWN
    if history.NEAR_HOLES in marks or any(
        step.layers("NEAR") or step.facts.get(history.LIMITED_BY_DRILLING) for step in steps
    ):
        return Limit.DRILLING
    return Limit.SHOWN if _is_accounted_for(provenance) else Limit.UNKNOWN


def _domain_fields(step: Step) -> list[str]:
    records = step.facts.get(history.FIELDS, {})
    return [name for name in records if records[name].get("role") == FieldRole.DOMAIN.value]


def _confines(step: Step) -> bool:
    """Whether a step kept the blocks to a solid or a pit, or coded them before roles were kept."""
    meshes = any(map(step.layers, ("INSIDE", "ABOVE", "SOLIDS", "SURFACES")))
    return meshes or step.algorithm == "orekrige:gradeshell"


def _is_accounted_for(provenance: Provenance) -> bool:
    """Whether the history has every step since the blocks were a whole grid."""
    steps = list(provenance.lineage())
    return provenance.is_whole and steps[-1].algorithm != "orekrige:importblockmodel"


def constraints(
    provenance: Provenance, fraction: str | None, marks: Collection[str], *, mined: bool = False
) -> str:
    """The sentences that say which rock counts, by the field `fraction` or as whole blocks.

    They come from every step that the blocks went through, since any may have dropped some.
    Of blocks that are `mined` by a pit or by shapes, it is never said that nothing limits them.
    """
    counted = ""  # what the tonnage that wrote the `wanted` fraction was limited to
    wanted = fraction
    unlimited = tr("No surface or solid limits the blocks.")
    dropped = []
    for step in provenance.lineage():
        if step.algorithm == "orekrige:reblock" and not counted:
            wanted = str(step.parameters.get("FRACTION_FIELD", _ANY))
        elif step.algorithm == "orekrige:tonnage":
            limits = _boundaries_in_words(step, provenance)
            if (
                not counted
                and wanted
                and (wanted == _ANY or wanted.casefold() in _fraction_names(step))
            ):
                counted = tr("Only rock {limits} counts.", limits=limits) if limits else unlimited
            elif limits and not step.parameters.get("KEEP_ALL"):
                dropped.append(
                    tr("Blocks with no rock {limits} were dropped earlier.", limits=limits)
                )
        if restriction := step.inputs.get("BLOCKS", {}).get("filter"):
            dropped.append(
                tr(
                    "An earlier step took only part of the model: {restriction}.",
                    restriction=restriction,
                )
            )
    if provenance.restriction:
        dropped.append(
            tr("Only part of the layer is used: {restriction}.", restriction=provenance.restriction)
        )
    if not counted and fraction:
        counted = tr(
            "Each block counts by its '{field}'. The boundaries behind that are not recorded.",
            field=fraction,
        )
    if marks and not _is_accounted_for(provenance):
        dropped.append(tr("The rows are marked as {limits}.", limits=_marks_in_words(marks)))
    if mined and counted in ("", unlimited):
        return " ".join(dropped)
    if _is_accounted_for(provenance):
        counted = counted or tr("Whole blocks count: no topography, pit or lease limits them.")
    return " ".join([counted or tr("Whole blocks count."), *dropped])


def _marks_in_words(marks: Collection[str]) -> str:
    words = {
        history.IN_SOLID: tr("inside a solid"),
        history.BELOW_TOPOGRAPHY: tr("below a topography"),
        history.ABOVE_PIT: tr("above a pit"),
        history.NOT_MINED: tr("outside old workings"),
        history.IN_LEASE: tr("within polygons"),
        history.NEAR_HOLES: tr("near the holes"),
        history.IN_DOMAIN: tr("coded by domain"),
    }
    return ", ".join(phrase for mark, phrase in words.items() if mark in marks)


def _fraction_names(step: Step) -> tuple[str, str]:
    """The name of the fraction that a tonnage wrote, in full and as a shapefile cuts it."""
    suffix = str(step.parameters.get("SUFFIX", "")).strip().lstrip("_").casefold()
    name = f"fraction_{suffix}" if suffix else "fraction"
    return name, name[:SHAPEFILE_NAME]


def _boundaries_in_words(step: Step, provenance: Provenance) -> str:
    """The boundaries that a tonnage was given, such as: below 'topography', above 'pit'."""
    names = {key: str(step.parameters.get(key, "")) for key in ("WITHIN_BOTTOM", "WITHIN_TOP")}
    for key in ("BELOW", "ABOVE", "INSIDE", "OUTSIDE", "WITHIN"):
        names[key] = listing(f"'{name}'" for name in step.layers(key))
    for key in ("BELOW", "ABOVE"):
        if names[key] and str(step.parameters.get(f"{key}_UNCOVERED")) == _COUNTED_IN:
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
