"""Density."""

from __future__ import annotations

from ...engine.core.errors import InputError
from ...engine.core.messages import tr
from ...engine.core.units import DensityUnit
from ...layers.read.block_contents import USUAL_DENSITIES, Density, check_density
from ...layers.read.blocks import BlockLayer
from ..framework.form import Form
from ..framework.run import Run


def declare_density(form: Form, hint: str) -> None:
    form.number("DENSITY", tr("Density"), None, hint, least=0)
    form.field("DENSITY_FIELD", tr("Density field"), "BLOCKS")
    form.advanced.choice(
        "DENSITY_UNIT",
        tr("Density unit"),
        [tr("t/m³"), tr("Short tons/ft³"), tr("ft³/short ton (tonnage factor)")],
        tr("Results are in m³ and metric tonnes whatever this is."),
    )


def fixed_density(run: Run) -> float | None:
    """DENSITY, where it can only be a number of t/m³."""
    density = run.optional_number("DENSITY")
    if density is not None and density <= 0:
        raise InputError("The density must be greater than 0.")
    if density:
        check_density(density)
    if density and not USUAL_DENSITIES[0] <= density <= USUAL_DENSITIES[1]:
        run.log.warn(
            "A density of {value:g} is outside 1 to 6 t/m³. Check its unit.", value=density
        )
    return density


def read_density(run: Run, layer: BlockLayer) -> Density:
    field = layer.heading(name) if (name := run.text("DENSITY_FIELD")) else None
    return Density(run.optional_number("DENSITY"), field, DensityUnit(run.count("DENSITY_UNIT")))
