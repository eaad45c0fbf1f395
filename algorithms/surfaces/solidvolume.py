"""The volume of each solid in a layer, with no block model."""

from __future__ import annotations

import numpy as np

from ... import engine
from ...engine.core.arrays import Columns, floats, labels
from ...engine.core.messages import Message
from ...layers.read.meshes import read_solids
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Number
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.run import Run
from ..parameters import crs_and_unit
from ..parameters.boundaries import solid_parameter
from ..parameters.crs_and_unit import LENGTH_UNIT
from ..parameters.density import fixed_density
from ..parameters.domains import NAME_FIELD
from . import SECTION

DENSITY = Number("DENSITY", Message("Density (t/m³)"), least=0)
OUTPUT = LayerOutput("OUTPUT", Message("Volumes"))
VOLUME = Figure("VOLUME", Message("Volume (m³)"))
TONNES = Figure("TONNES", Message("Tonnes"))
INPUT = solid_parameter("INPUT", Message("Solid"), optional=False)


class SolidVolume(Algorithm):
    key = "solidvolume"
    section = SECTION
    title = Message("Volume of a solid")
    keywords = Message("wireframe, stope, stockpile, tonnes, area, measure")
    explanation = Message(
        "Gives the exact volume (m³) and surface area (m²) of each named solid in a layer, and its "
        "tonnes if you give a density. It needs no block model.\n\n"
        "Where two closed parts of one solid overlap, the shared volume counts once. A part that "
        "is wholly inside another part is a cavity. Rock that is in several solids counts once in "
        "the total, so the total may be less than the sum of the rows."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT, LENGTH_UNIT, DENSITY)
        form.advanced.add(NAME_FIELD)
        form.add(OUTPUT, VOLUME, TONNES)

    def execute(self, run: Run) -> Results:
        source = run[INPUT]
        density = fixed_density(run)
        unit = crs_and_unit.read_unit(run, source.crs)
        solids = read_solids(source, run.frame(source.crs), run.log, run.get(NAME_FIELD))
        run.progress(0.5)
        volume = floats([solid.volume for solid in solids.values()]) * unit**3
        area = floats([solid.area for solid in solids.values()])
        total = engine.Solid.union(list(solids.values())).volume * unit**3
        run.log.info("The volume is {volume:,.3f} m³.", volume=total)
        if volume.sum() > total * (1 + 1e-6):  # by more than rounding
            run.log.warn(
                "The solids overlap: their volumes add up to {volume:,.3f} m³.", volume=volume.sum()
            )
        columns: Columns = {"name": labels(solids), "volume": volume, "area": area * unit**2}
        run.outputs.write(OUTPUT, {**columns, "tonnes": volume * (density or np.nan)})
        return {VOLUME: total, TONNES: total * density if density else None}
