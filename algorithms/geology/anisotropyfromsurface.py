"""Angles for a dynamic anisotropy, from the lie of a surface."""

from __future__ import annotations

import numpy as np
from qgis.core import Qgis, QgsWkbTypes

from ... import engine
from ...engine.blocks.grid import Blocks
from ...engine.core.arrays import Columns
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, tr
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.read.meshes import read_sheet
from ...layers.write.new_fields import Change
from ..framework.algorithm import Algorithm
from ..framework.form import Form, Kind
from ..framework.run import Run
from ..parameters.boundaries import declare_surface
from ..parameters.samples import extend_layer, placed_points
from . import SECTION

_RESULTS = ("dip", "azimuth", "rake", "distance")


class AnisotropyFromSurface(Algorithm):
    key = "anisotropyfromsurface"
    section = SECTION
    title = Message("Anisotropy from a surface")
    keywords = Message("dynamic anisotropy, LVA, fold, structural trend, variable orientation")
    explanation = Message(
        "Gives each block or sample the angles of the nearest part of a surface, such as a "
        "folded contact or the walls of a vein. The surface may be upright or overturned.\n\n"
        "The minor axis is across the surface. The major axis lies in it: along strike, at a "
        "pitch, or under a bearing. Give a bearing where the surface is in places flat, as over a "
        "fold's hinge, since strike has no meaning there.\n\n"
        "The fields da_azimuth, da_dip and da_rake are GSLIB's angles. Choose them as the local "
        "angles of any estimator. da_distance is how far the surface is."
    )

    def declare(self, form: Form) -> None:
        form.table("INPUT", tr("Blocks or samples"), kind=Kind.VectorAnyGeometry)
        declare_surface(form, "SURFACE", tr("Surface or solid"), optional=False)
        form.number(
            "TREND",
            tr("Bearing of the major axis"),
            None,
            tr("Such as that of the fold axis. If empty, the pitch is used."),
            least=-360,
            most=360,
        )
        form.number(
            "PITCH",
            tr("Or its pitch"),
            0.0,
            tr("0 is along strike, and 90 down dip."),
            least=-180,
            most=180,
        )
        form.number(
            "SMOOTHING",
            tr("Smoothing distance"),
            0.0,
            tr("The surface's lie is averaged within this distance. Use it for a rough mesh."),
            least=0,
        )
        form.advanced.field(
            "Z_FIELD", tr("Elevation field"), "INPUT", tr("If empty, the points' own Z.")
        )
        form.advanced.suffix()
        form.sink("OUTPUT", tr("With local angles"), Kind.VectorAnyGeometry)

    def execute(self, run: Run) -> dict[str, object]:
        source, surface = run.source("INPUT"), run.source("SURFACE")
        mesh = read_sheet(
            surface, run.frame(source.crs), source.rows.sourceExtent().buffered(1), run.log
        )
        trend, pitch = run.optional_number("TREND"), run.number("PITCH")
        if trend is not None and pitch:
            run.log.warn("There is a bearing, so the pitch is not used.")
        with about(surface.name):
            job = engine.LocalAnisotropy(
                mesh, trend=trend, pitch=pitch, smoothing=run.number("SMOOTHING")
            )
        nearest: list[float] = []

        def columns(found: Columns) -> Columns:
            nearest.append(found["distance"].min())
            return {f"da_{name}": found[name] for name in _RESULTS}

        if QgsWkbTypes.geometryType(source.rows.wkbType()) == Qgis.GeometryType.Polygon:
            named = run.suffixed(source, [f"da_{name}" for name in _RESULTS])

            def finish(tile: Tile, found: Columns) -> Change:
                return Change({named[name]: values for name, values in columns(found).items()})

            new = dict.fromkeys(named.values(), float)
            run.map_blocks(BlockLayer(source), job, finish, new, named["da_dip"])
        else:
            xyz, numbers = placed_points(run, "INPUT")
            found = engine.run(job, Blocks(xyz, np.ones(3)), run.threads)
            extend_layer(run, source, numbers, columns(found))
        if min(nearest) > mesh.diagonal:
            raise InputError(
                "{layer}: It is {distance:,.0f} from the nearest block or sample. Check the CRS, "
                "and that easting and northing are not swapped.",
                layer=surface.name,
                distance=min(nearest),
            )
        return {}
