"""Which earlier tonnage of a block layer to go by, and where its density came from."""

from __future__ import annotations

from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from ...study.field_roles import SHAPEFILE_NAME, FieldRole
from .blocks import BlockLayer
from .tonnage_checks import lost_fraction
from .tonnage_fields import FRACTION, TONNES, VOLUME, WEIGHED_BY, Amounts

_KEPT_LETTERS = SHAPEFILE_NAME - 2
"""A shapefile numbers the names that it cuts alike, in their last two letters."""


def amounts_to_use(layer: BlockLayer, chosen: str | None, log: Log) -> Amounts:
    """The fields of the tonnage that has the `chosen` fraction, or else of the only one."""
    if chosen:
        return _amounts_with_fraction(layer, chosen)
    tonnages = [amounts for amounts in layer.amounts if amounts.is_a_tonnage]
    if not tonnages:
        return _amounts_of_whole_blocks(layer)
    later = layer.amounts[layer.amounts.index(tonnages[0]) :]
    rivals = [other for other in later if other.is_a_tonnage or other.has(VOLUME, TONNES)]
    if len(rivals) > 1:
        raise InputError(
            "{layer}: It has several fractions ({names}). Choose the one to use.",
            layer=layer.name,
            names=listing(amounts.title for amounts in rivals),
        )
    (amounts,) = tonnages
    if not (amounts.has(FRACTION) or amounts.has(VOLUME, TONNES)):
        raise lost_fraction(layer.name, amounts.names)
    log.about(layer.name).info("Only its '{name}' of each block counts.", name=amounts.title)
    return amounts


def _amounts_with_fraction(layer: BlockLayer, fraction: str) -> Amounts:
    """The fields that go with a fraction. A renamed one goes with those that have lost theirs."""
    for amounts in layer.amounts:
        if amounts.get(FRACTION) == fraction:
            return amounts
    orphans = [group for group in layer.amounts if group.has(VOLUME) and not group.has(FRACTION)]
    return orphans[0] if len(orphans) == 1 else Amounts()


def _amounts_of_whole_blocks(layer: BlockLayer) -> Amounts:
    """Any volume and tonnes of a layer that has no tonnage's fields, and so counts whole."""
    if any(meaning.role is FieldRole.FRACTION for meaning in layer.meanings.recorded.values()):
        raise lost_fraction(layer.name, [name for group in layer.amounts for name in group.names])
    for amounts in layer.amounts:
        if fraction := amounts.get(FRACTION):
            raise InputError(
                "{layer}: Its '{name}' may be the part of each block that counts. If so, choose "
                "it as the fraction, under the advanced parameters. If not, rename it.",
                layer=layer.name,
                name=fraction,
            )
    for amounts in layer.amounts:
        if amounts.title.casefold() in (VOLUME, TONNES) or len(amounts.names) > 1:
            return amounts
    return Amounts()


def density_sources(layer: BlockLayer, amounts: Amounts) -> list[str]:
    """The fields that a tonnage's densities may have come from. None, if it was given a number."""
    weighed_by = amounts.get(WEIGHED_BY)
    stated = layer.first_text(weighed_by) if weighed_by else ""
    if not stated and (parameters := _tonnage_parameters(layer, amounts)) is not None:
        stated = str(parameters.get("DENSITY_FIELD") or "")
        if not stated:
            return []
    names = layer.fields.names()
    if same := [name for name in names if name.casefold() == stated.casefold()]:
        return same
    start = stated[:_KEPT_LETTERS]
    cut = [name for name in names if len(name) == SHAPEFILE_NAME and name[:_KEPT_LETTERS] == start]
    if cut and len(stated) > SHAPEFILE_NAME:
        return cut
    others = {name for tonnage in layer.amounts for name in tonnage.names}
    return [name for name in layer.meanings.named(FieldRole.DENSITY) if name not in others]


def _tonnage_parameters(layer: BlockLayer, amounts: Amounts) -> dict[str, object] | None:
    """The parameters of the run that wrote these fields, if the history still has it."""
    for step in layer.meanings.lineage:
        suffix = str(step.parameters.get("SUFFIX", "")).strip().lstrip("_")
        fraction = f"{FRACTION}_{suffix}" if suffix else FRACTION
        spellings = fraction, fraction[:SHAPEFILE_NAME]
        if step.algorithm == "orekrige:tonnage" and amounts.title in spellings:
            return dict(step.parameters)
    return None
