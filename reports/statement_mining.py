"""What a statement says in words of its open pit and its underground shapes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..engine.core.arrays import Columns
from ..engine.core.messages import tr
from ..engine.core.units import FOOT, is_same_unit
from ..engine.resources.resource import Resource
from ..study.economics import read_economics
from ..study.history import Step
from ..study.stope_fields import CROWN_PILLAR
from .common.grade_columns import GradeColumns, metal_titles
from .common.numbers import NOTHING, plain, rounded
from .common.provenance import Provenance


class Rest(NamedTuple):
    """The rock of a pit, or of shapes, that the layer does not hold."""

    tonnes: float
    """NaN if they cannot be shown."""
    density: float
    """In t/m³."""
    has_changed: bool
    """Whether the rows no longer hold the volume that they did."""


@dataclass(frozen=True)
class Mining:
    """The pit and the shapes that limit a statement. Each is None if there is none."""

    pit: Rest | None = None
    shapes: Rest | None = None
    pit_field: str | None = None
    """The field that marks the pit. None for the pit of a tonnage."""
    break_even: tuple[float, float] | None = None
    """The least and the greatest processing cost, if each block has its own as its cutoff."""
    barred_tonnes: float = 0.0
    """Those in the pit that would pay, but have no processing cost."""
    prices: Columns | None = None
    """The table of a `PriceSensitivity`."""


class Cutoffs(NamedTuple):
    """The cutoffs of the blocks and of the shapes in words, such as 0.3 % Cu."""

    blocks: str
    shapes: str


def cutoffs_in_words(
    resource: Resource, mining: Mining, provenance: Provenance, columns: GradeColumns
) -> Cutoffs:
    value = plain(resource.cutoff)
    if mining.break_even and mining.break_even[1] > mining.break_even[0]:
        value = tr("{least} to {most}", least=value, most=plain(mining.break_even[1]))
    of_blocks = columns.grade(value, resource.first.cutoff_field)
    if not (resource.shapes and resource.shapes.cutoffs[0]):
        return Cutoffs(of_blocks, NOTHING)
    value = plain(resource.shapes.cutoffs[0])
    step = _only_step(provenance, "mineableshapes")
    field = str(step.parameters.get("FIELD", "")) if step else ""
    if field in columns.units:
        return Cutoffs(of_blocks, columns.grade(value, field))
    if field:
        return Cutoffs(of_blocks, f"{value} {metal_titles([field])[field]}")
    return Cutoffs(of_blocks, tr("{value} (of a grade that is not recorded)", value=value))


def mining_notices(mining: Mining) -> Iterator[str]:
    """What a reader must know before the figures."""
    if mining.pit and mining.pit.has_changed:
        yield tr(
            "The blocks no longer hold the rock that they held when the pit was made, as happens "
            "after a filter. Only these blocks are reported, and there is no strip ratio."
        )
    if mining.shapes and mining.shapes.has_changed:
        yield tr(
            "The blocks no longer hold the rock that they held when the underground shapes were "
            "made, as happens after a filter. Only these blocks are reported, with their share of "
            "the waste that the layer never held. If the filter took out other waste, the grade "
            "is too high."
        )
    elif mining.shapes and math.isnan(mining.shapes.tonnes):
        yield tr(
            "The rows do not say how much rock the underground shapes hold. Only these blocks are "
            "reported. The shapes may hold more waste, and so have a lower grade."
        )


def pit_notes(mining: Mining, provenance: Provenance, columns: GradeColumns) -> Iterator[str]:
    if mining.break_even:
        yield tr(
            "That is the break-even cutoff: the net smelter return (NSR) of a block pays for its "
            "processing."
        )
    if mining.barred_tonnes:
        yield tr(
            "{tonnes} in the pit have such an NSR, but may not pay in 'Block values'. They count "
            "as waste. To report them, give a cutoff.",
            tonnes=columns.mass_amount(mining.barred_tonnes),
        )
    if not mining.pit_field:
        return
    yield tr("The open pit is the rock that '{field}' marks.", field=mining.pit_field)
    if step := _only_step(provenance, "optimisepit"):
        factor = plain(float(step.parameters.get("FACTOR", 1)))
        if any(step.parameters.get("SLOPES") or ()):
            yield tr(
                "The pit was optimised at a revenue factor of {factor}, with the slopes in the "
                "appendix.",
                factor=factor,
            )
        elif slope := step.parameters.get("SLOPE"):
            yield tr(
                "The pit was optimised at a revenue factor of {factor}, with slopes of {slope}°.",
                factor=factor,
                slope=plain(float(slope)),
            )


def shape_notes(
    resource: Resource, mining: Mining, provenance: Provenance, columns: GradeColumns, unit: float
) -> Iterator[str]:
    """The notes on the underground shapes. Their length unit is `unit` metres."""
    if not (resource.shapes and mining.shapes):
        return
    yield tr(
        "Underground, all the rock in the mineable shapes counts, even if it is under the cutoff. "
        "A grade with no estimate counts as 0 there."
    )
    if resource.shapes.dilution:
        yield tr(
            "The shapes take {tonnes} of rock that has no estimate, or is not in the layer. It "
            "counts at a grade of 0, and is shared among the rows in proportion to their tonnes.",
            tonnes=columns.mass_amount(resource.shapes.dilution),
        )
    if mining.shapes.tonnes > 0:
        yield tr(
            "In the shapes, the rock that is not in the layer weighs {density} t/m³.",
            density=rounded(mining.shapes.density),
        )
    if step := _only_step(provenance, "mineableshapes"):
        yield from _design_of_shapes(step, unit)
    if mining.pit:
        yield tr("No rock is both in the open pit and underground.")


def _design_of_shapes(step: Step, unit: float) -> Iterator[str]:
    stated = {**step.parameters, **step.facts}

    def length(name: str) -> str:
        value = round(float(stated.get(name) or 0), 2)
        return f"{plain(value)} ft" if is_same_unit(unit, FOOT) else f"{plain(value * unit)} m"

    yield tr(
        "Each shape is {length} by {height}, and at least {width} wide, with {dilution} of "
        "dilution from each wall.",
        length=length("LENGTH"),
        height=length("HEIGHT"),
        width=length("MIN_WIDTH"),
        dilution=length("DILUTION"),
    )
    if stated.get(CROWN_PILLAR):
        yield tr("The crown pillar is {thickness}.", thickness=length(CROWN_PILLAR))
    elif CROWN_PILLAR in stated:
        yield tr("No crown pillar is left.")


def economic_notes(nsr: str, mining: Mining, provenance: Provenance) -> Iterator[str]:
    """The prices, recoveries and costs behind the field `nsr`."""
    economics = read_economics(provenance.steps, nsr)
    if not economics:
        yield tr("The prices and recoveries behind '{field}' are not recorded.", field=nsr)
        return
    yield from economics.notes()
    valuation = economics.valuation
    is_one_grade = not any(price.domain for price in valuation.prices)
    if is_one_grade and mining.break_even == (economics.pit_cutoff, economics.pit_cutoff):
        yield tr(
            "At these prices the pit's cutoff is {grade} {unit} {metal}.",
            grade=rounded(economics.equivalent_of(economics.pit_cutoff)),
            unit=valuation.main.grade_unit.symbol,
            metal=valuation.main.metal + ("Eq" if len(valuation.prices) > 1 else ""),
        )


def _only_step(provenance: Provenance, key: str) -> Step | None:
    """The step of this algorithm that the blocks went through, unless there are several."""
    steps = [step for step in provenance.lineage() if step.algorithm == f"orekrige:{key}"]
    return steps[0] if len(steps) == 1 else None
