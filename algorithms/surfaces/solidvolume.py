"""The volume of each solid in a layer, with no block model."""

from __future__ import annotations

import numpy as np

from ... import engine
from ...engine.core.arrays import Columns, floats, labels
from ...engine.core.messages import Message, tr
from ...layers.read.meshes import read_solids
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.run import Run
from ..parameters import crs_and_unit
from ..parameters.boundaries import declare_solid
from ..parameters.density import fixed_density
from ..parameters.domains import declare_name_field
from . import SECTION


class SolidVolume(Algorithm):
    key = "solidvolume"
    section = SECTION
    title = Message("Volume of a solid")
    keywords = Message("wireframe, stope, stockpile, tonnes, area, measure")
    explanation = Message(
        "Gives the exact volume (m³) and surface area (m²) of each named solid in a layer, and "
        "its tonnes if you give a density. It needs no block model.\n\n"
        "Shells of one solid that overlap count once, and a shell wholly inside another is a "
        "void. The total counts once whatever several solids share, so it may be less than the "
        "sum of the rows."
    )

    def declare(self, form: Form) -> None:
        declare_solid(form, "INPUT", tr("Solid"), optional=False)
        crs_and_unit.declare_unit(form)
        form.number("DENSITY", tr("Density (t/m³)"), None, least=0)
        declare_name_field(form.advanced)
        form.sink("OUTPUT", tr("Volumes"))
        form.figure("VOLUME", tr("Volume (m³)"))
        form.figure("TONNES", tr("Tonnes"))

    def execute(self, run: Run) -> dict[str, object]:
        source, density = run.source("INPUT"), fixed_density(run)
        unit = crs_and_unit.read_unit(run, source.crs)
        solids = read_solids(source, run.frame(source.crs), run.log, run.text("NAME_FIELD"))
        run.progress(0.5)
        volume = floats([solid.volume for solid in solids.values()]) * unit**3
        area = floats([solid.area for solid in solids.values()])
        total = engine.Solid.union(list(solids.values())).volume * unit**3
        run.log.info("The volume is {volume:,.3f} m³.", volume=total)
        if volume.sum() > total * (1 + 1e-6):
            run.log.warn(
                "The solids overlap: their volumes add up to {volume:,.3f} m³.", volume=volume.sum()
            )
        columns: Columns = {"name": labels(solids), "volume": volume, "area": area * unit**2}
        run.outputs.write("OUTPUT", {**columns, "tonnes": volume * (density or np.nan)})
        return {"VOLUME": total, "TONNES": total * density if density else None}
