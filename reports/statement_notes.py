"""What a statement says in words: its heading, the notices above its figures, and its notes."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ..engine.core.messages import listing, tr
from ..engine.resources.classes import ReportingCode, ResourceClass
from ..engine.resources.resource import Resource
from ..study.history import LIMITED_BY_DRILLING
from .common.constraints import Limit, constraints
from .common.grade_columns import GradeColumns, Weights
from .common.provenance import Provenance
from .statement_mining import (
    Cutoffs,
    Mining,
    economic_notes,
    mining_notices,
    pit_notes,
    shape_notes,
)


@dataclass(frozen=True)
class Basis:
    """What the page must state beside its figures. `cutoff` is the one that it is headed by."""

    cutoff: float
    by: Sequence[str]
    """Any of "class", "domain" and "bench"."""
    fraction: str | None
    """The field that says what part of each block counts."""
    density: str
    title: str = ""
    date: datetime.date | None = None
    author: str | None = None
    formula: str | None = None
    classes: str | None = None
    notes: Sequence[str] = ()
    cautions: Sequence[str] = ()
    """Notes that go above the figures."""
    assumed_density: str | None = None
    """The density with its unit, if nobody measured it."""
    digits: int = 3
    unit: float = 1.0
    """Metres in the benches' length unit."""
    classes_ignored: bool = False
    limit: Limit = Limit.SHOWN
    marks: Sequence[str] = ()
    """The fields by which the rows say what limited them."""
    limited_by: str | None = None
    """What the user says limits the blocks."""
    air_blocks: int = 0
    """How many blocks are left out for being above the ground through the collars."""
    unassayed_holes: Sequence[str] = ()
    """The holes with no assays that cross the estimated blocks."""
    mining: Mining = field(default_factory=Mining)
    weights: Weights = Weights.TONNES
    nsr: str | None = None
    """The field of the blocks' NSR, whose assumptions the notes state."""


def heading(limit: Limit, *, classified: bool) -> str:
    """What the page may be called. Only classified blocks that could be mined are a resource."""
    if limit is Limit.DRILLING:
        return tr("Unconstrained: not a mineral resource")
    if not classified:
        return tr("Unclassified inventory")
    if limit is Limit.UNKNOWN:
        return tr("Limits not known: not a mineral resource")
    if limit is Limit.SHOWN:
        return tr("No pit or mineable shapes: not a mineral resource")
    return tr("Mineral resource statement")


def notices(
    basis: Basis, provenance: Provenance, tonnes: float, *, classified: bool
) -> Iterator[str]:
    """What a reader must know before the figures. `tonnes` is the statement's total."""
    if basis.limit is Limit.UNKNOWN:
        yield tr(
            "Neither the rows nor the history show a domain, a solid or a pit that limits "
            "these blocks."
        )
    if classified and basis.limit in (Limit.SHOWN, Limit.UNKNOWN):
        yield tr(
            "A mineral resource needs reasonable prospects of economic extraction, and a cutoff "
            "alone does not show them. For an open pit, run 'Block values' and 'Optimise a pit'. "
            "For an underground mine, run 'Mineable shapes'. If such a limit has been applied "
            "already, name it in 'What limits the blocks'."
        )
    yield from mining_notices(basis.mining)
    if not provenance.is_whole:
        yield tr(
            "Some of the layer's history is lost, as happens in QGIS's own tools. The "
            "parameters and warnings of the steps before that are not on this page."
        )
    if basis.limit is Limit.DRILLING:
        yield tr(
            "No domain limits this estimate, so its figures may be far too low as well as "
            "far too high. Ore and waste are mixed in the blocks, which can put a narrow "
            "body under the cutoff, or spread it into barren rock. The distance from the "
            "holes sets where the tonnage ends."
        )
    elif (basis.mining.pit or basis.mining.shapes) and any(
        step.facts.get(LIMITED_BY_DRILLING) for step in provenance.lineage()
    ):
        yield tr(
            "No domain limits this estimate. Ore and waste are mixed in the blocks, which can put "
            "a narrow body under the cutoff, or spread it into barren rock."
        )
    if basis.classes_ignored:
        yield tr("Classes are left out, so this is not a mineral resource.")
    elif not classified and basis.limit is not Limit.DRILLING:
        yield tr(
            "The blocks have no classes. This is an inventory, and not a mineral resource "
            "under JORC or NI 43-101."
        )
    elif classified and not tonnes:
        yield tr("No classified block in the total is at or above the cutoff.")
    if basis.assumed_density:
        yield tr(
            "The density of {density} is assumed, not measured. The tonnes and the metal "
            "are in proportion to it.",
            density=basis.assumed_density,
        )


def notes(
    resource: Resource,
    basis: Basis,
    provenance: Provenance,
    columns: GradeColumns,
    cutoffs: Cutoffs,
) -> Iterator[str]:
    """The notes under the main table."""
    statement = resource.first
    classified = statement.code is not None
    if resource.blocks:
        yield _cutoff_note(basis, cutoffs.blocks)
    yield from pit_notes(basis.mining, provenance, columns)
    yield from shape_notes(resource, basis.mining, provenance, columns, basis.unit)
    if not (classified or basis.classes_ignored) and basis.limit is Limit.DRILLING:
        yield tr("The blocks have no classes.")
    if basis.formula:
        yield basis.formula
    if basis.nsr:
        yield from economic_notes(basis.nsr, basis.mining, provenance)
    yield from _what_counts(basis, provenance)
    if statement.code is ReportingCode.NI_43_101:
        yield tr("Inferred resources are not added to the others.")
    every_class = resource.total(tuple(ResourceClass))
    for name in columns.units:
        if lacking := every_class[f"{name}_unestimated_t"]:
            yield tr(
                "* {tonnes} at or above the cutoff have no estimate of {name}. They are "
                "in the tonnes, and not in its grade or metal.",
                tonnes=columns.mass_amount(lacking),
                name=columns.titles[name],
            )
    yield _units_note(columns)
    yield tr(
        "Figures are rounded to {digits} significant figures, so totals may not add up.",
        digits=basis.digits,
    )
    if classified and basis.limit is Limit.MINING:
        yield tr("Mineral resources are not reserves, and have no demonstrated economic viability.")
    if provenance.every_warning():
        yield tr("Warnings were raised in making these figures. This report lists them.")
    yield from filter(str.strip, basis.notes)


def _cutoff_note(basis: Basis, cutoff: str) -> str:
    if not (basis.cutoff or basis.mining.break_even):
        if basis.mining.shapes:
            return tr("In the open pit the cutoff is 0, so barren rock counts with the ore.")
        return tr("The cutoff is 0, so barren rock counts with the ore.")
    if basis.mining.pit:
        return tr("A block in the pit counts when it is at or above {cutoff}.", cutoff=cutoff)
    return tr("A block counts when it is at or above {cutoff}.", cutoff=cutoff)


def _units_note(columns: GradeColumns) -> str:
    fields = ", ".join(columns.units)
    if columns.weights is Weights.SHORT_TONS_AND_POUNDS:
        return tr(
            "Grades ({fields}) are weighted by mass. Metal is contained, not recovered. A short "
            "ton (st) is 2,000 lb, 't' is a metric tonne, and ounces are troy.",
            fields=fields,
        )
    return tr(
        "Grades ({fields}) are weighted by tonnes. Metal is contained, not "
        "recovered. Tonnes are metric, and ounces are troy.",
        fields=fields,
    )


def _what_counts(basis: Basis, provenance: Provenance) -> Iterator[str]:
    """The notes on what limits the blocks, and on their density and classes."""
    if basis.limited_by:
        yield tr("The author states that the blocks are limited by: {what}", what=basis.limited_by)
    is_mined = bool(basis.mining.pit or basis.mining.shapes)
    if limits := constraints(provenance, basis.fraction, basis.marks, mined=is_mined):
        of_shapes = tr("Apart from the waste in the shapes: {limits}", limits=limits)
        yield of_shapes if basis.mining.shapes else limits
    yield tr("Density: {density}.", density=basis.density)
    if basis.air_blocks:
        yield tr(
            "{count:,} blocks are above the ground through the collars, and do not count.",
            count=basis.air_blocks,
        )
    if basis.unassayed_holes:
        yield tr(
            "Holes with no assays that cross the estimated blocks: {count:,} ({names}). "
            "They were left out. If they are barren, the metal is overstated.",
            count=len(basis.unassayed_holes),
            names=listing(basis.unassayed_holes, 20),
        )
    if basis.classes:
        yield tr("Classes are from the field {classes}.", classes=basis.classes)
