"""The inputs that give a density: a number, a field of the blocks, and their unit."""

from __future__ import annotations

from dataclasses import replace

from ...engine.core.messages import Message
from ...engine.core.units import DensityUnit
from ...engine.resources.density import USUAL_DENSITIES, Density
from ...layers.read.blocks import BlockLayer
from ...study.form_layout import Content
from ..framework.form import Form
from ..framework.input_kinds import Choice, Field, Number
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS

DENSITY = Number("DENSITY", Message("Density"), least=0)
DENSITY_FIELD = Field(
    "DENSITY_FIELD",
    Message("Density field"),
    BLOCKS,
    content=Content.NUMBER,
    hint=Message("The field that holds the density of each block."),
)
DENSITY_UNIT = Choice(
    "DENSITY_UNIT",
    Message("Density unit"),
    {
        DensityUnit.TONNES_PER_CUBIC_METRE: Message("t/m³"),
        DensityUnit.SHORT_TONS_PER_CUBIC_FOOT: Message("Short tons/ft³"),
        DensityUnit.CUBIC_FEET_PER_SHORT_TON: Message("ft³/short ton (tonnage factor)"),
    },
    hint=Message("Results are always in m³ and metric tonnes, whichever unit the density is in."),
)


def declare_density(form: Form, hint: Message) -> None:
    form.add(replace(DENSITY, hint=hint), DENSITY_FIELD)
    form.advanced.add(DENSITY_UNIT)


def fixed_density(run: Run) -> float | None:
    """Reads any density of an algorithm that takes only a number, in t/m³."""
    density = run.get(DENSITY)
    if density is None:
        return None
    Density(density)  # refuses one that no rock has
    if not USUAL_DENSITIES[0] <= density <= USUAL_DENSITIES[1]:
        run.log.warn(
            "A density of {value:g} is outside 1 to 6 t/m³. Check its unit.", value=density
        )
    return density


def read_density(run: Run, layer: BlockLayer) -> Density:
    name = run.get(DENSITY_FIELD)
    field = layer.heading(name) if name else None
    return Density(run.get(DENSITY), field, run[DENSITY_UNIT])
