"""The variogram map in a plane, and its rose of ranges."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import Qgis

from ...engine.core.arrays import floats, ints, labelled, stacked
from ...engine.core.messages import Message
from ...engine.covariance.variogram_model import subject
from ...engine.geometry.ellipsoid import rotation
from ...engine.variography.directions import Direction
from ...formats import wkb
from ...layers.styles import Coloured, Legend
from ...reports.experimental_variograms import Mapped, map_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Number
from ..framework.output_kinds import LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters.variogram_lags import LAG, LAG_COUNT, declare_measure, read_measure
from . import SECTION

DIP_DIRECTION = Number(
    "DIP_DIRECTION", Message("Dip direction of the plane"), default=90.0, least=0, most=360
)
PLANE_DIP = Number(
    "PLANE_DIP", Message("Dip of the plane (0 is level, 90 upright)"), default=0.0, least=0, most=90
)
THICKNESS = Number(
    "THICKNESS",
    Message("Greatest lag across the plane"),
    least=0,
    hint=Message("If empty, one lag."),
)
SILL_SHARE = Number(
    "SILL_SHARE", Message("Share of the sill for the rose"), default=0.8, least=0.05, most=2
)
OUTPUT = LayerOutput("OUTPUT", Message("Variogram map"), kind=LayerKind.VectorPolygon)
ROSE = LayerOutput("ROSE", Message("Rose of ranges"), optional=True)
REPORT = Report("REPORT", Message("Variogram map report"))


class VariogramMap(Algorithm):
    key = "variogrammap"
    section = SECTION
    title = Message("Variogram map and rose")
    keywords = Message("anisotropy, continuity, varmap, rose diagram, ranges, direction")
    explanation = Message(
        "Shows the variogram for every lag in one plane. Grades are most continuous along the "
        "trough of low values through its middle. The plane is level by default. For a dipping "
        "body, map the level plane to find the strike, and then the body's own plane to find the "
        "plunge.\n\n"
        "The rose gives, every 15° in that plane, the lag at which the variogram first reaches a "
        "share of the sill. It is blank where the first lag with 30 pairs is already past it.\n\n"
        "The map is drawn at the middle of the samples, in its plane. Its fields u and v are the "
        "lags along strike and down dip."
    )

    def declare(self, form: Form) -> None:
        declare_measure(form)
        form.add(DIP_DIRECTION, PLANE_DIP)
        form.advanced.add(THICKNESS, SILL_SHARE)
        form.add(OUTPUT, ROSE, REPORT)

    def execute(self, run: Run) -> Results:
        down, strike, across = rotation(run[DIP_DIRECTION], -run[PLANE_DIP], 0)
        axes, maps, cells, roses, squares = np.array([strike, down, across]), [], [], [], []
        layer, domains = read_measure(run)
        for domain, variable in domains:
            length, count = run.get(LAG), run.get(LAG_COUNT)
            lags = variable.default_lags(None, length, count or (None if length else 12))
            points = variable.map(
                axes,
                lags,
                run.get(THICKNESS),
                lambda share: run.progress(0.3 * share),
            )
            angles, ranges = variable.rose(
                axes,
                lags,
                run[SILL_SHARE],
                progress=lambda share: run.progress(0.3 + 0.6 * share),
            )
            maps.append(Mapped(domain, lags.length, points, variable.sill, angles, ranges))
            u, v = (np.indices(points.pairs.shape).reshape(2, -1) - lags.count) * lags.length
            cells.append(
                labelled(
                    {"u": u, "v": v, "gamma": points.gamma.ravel(), "pairs": points.pairs.ravel()},
                    domain=domain,
                )
            )
            corners = (
                np.column_stack([u, v])[:, None]
                + np.array([(-1, -1), (-1, 1), (1, 1), (1, -1)]) * lags.length / 2
            )
            squares += wkb.polygons(variable.xyz.mean(axis=0) + corners @ axes[:2])
            along = [
                Direction.along(strike * math.cos(t) + down * math.sin(t))
                for t in np.radians(angles)
            ]
            rose = {
                "pitch": angles,
                "azimuth": floats([d.azimuth or 0 for d in along]).round(6),
                "dip": floats([d.dip for d in along]).round(6),
            }
            roses.append(
                labelled(
                    {
                        **rose,
                        "range": np.where(np.isinf(ranges), np.nan, ranges),
                        "beyond_lags": ints(np.isinf(ranges)),
                    },
                    domain=domain,
                )
            )
            if unknown := int(np.isnan(ranges).sum()):
                run.log.about(subject(variable.name, domain)).warn(
                    "{count} of the rose's directions have too few pairs within their range, and "
                    "are blank.",
                    count=unknown,
                )
            if not points.pairs.any():
                run.log.about(subject(variable.name, domain)).warn(
                    "No pair lies in the plane. Lengthen the lag, or thicken the plane."
                )
        table = stacked(cells)
        run.outputs.write(
            OUTPUT,
            table,
            squares,
            Qgis.WkbType.PolygonZ,
            layer.source.crs,
            Coloured(Legend("gamma").add(table["gamma"])),
        )
        run.outputs.offer(ROSE, lambda: stacked(roses))
        if run.outputs.wanted(REPORT):
            plane = run[DIP_DIRECTION], run[PLANE_DIP]
            run.outputs.write_page(
                map_page(variable.name, variable.measure, plane, maps, run.provenance(layer.source))
            )
        return {}
