"""The variogram map in a plane, and its rose of ranges."""

from __future__ import annotations

import numpy as np
from qgis.core import Qgis

from ... import engine
from ...engine.core.arrays import labelled, stacked
from ...engine.core.messages import Log, Message
from ...engine.covariance.variogram_model import subject
from ...engine.variography.plane_map import PlaneMap
from ...formats import wkb
from ...layers.styles import Coloured, Legend
from ...reports.experimental_variograms import map_page
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Number
from ..framework.output_kinds import LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters.variogram_lags import LAG, LAG_COUNT, declare_measure, read_measure
from . import SECTION

_USUAL_LAGS = 12  # each way from the middle of the map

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
    hint=Message(
        "Pairs that are further apart than this across the plane are left out. If empty, one lag."
    ),
)
SILL_SHARE = Number(
    "SILL_SHARE",
    Message("Share of the sill for the rose"),
    default=0.8,
    least=0.05,
    most=2,
    hint=Message(
        "Each petal is the distance at which the variogram first reaches this share of the sill."
    ),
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
        "Maps the variogram for every distance and direction in one plane. Grades are most "
        "continuous along the band of low values through the middle of the map. The plane is level "
        "by default. For a dipping body, first map the level plane to find the strike. Then map "
        "the plane of the body to find the plunge.\n\n"
        "The rose has a petal every 15° in that plane. A petal's length is the distance at which "
        "the variogram first reaches a chosen share of the sill. A direction has no petal if the "
        "variogram is already above that share at the first lag that has 30 pairs.\n\n"
        "The map is drawn at the middle of the samples, in its plane. Its fields u and v are the "
        "lags along strike and down dip."
    )

    def declare(self, form: Form) -> None:
        declare_measure(form)
        form.add(DIP_DIRECTION, PLANE_DIP)
        form.advanced.add(THICKNESS, SILL_SHARE)
        form.add(OUTPUT, ROSE, REPORT)

    def execute(self, run: Run) -> Results:
        layer, domains = read_measure(run)
        maps: dict[str, PlaneMap] = {}
        cells, roses, squares = [], [], []
        for domain, variable in domains:
            maps[domain] = mapped = _map(run, variable)
            _warn_of_gaps(mapped, run.log.about(subject(variable.name, domain)))
            cells.append(labelled(mapped.cell_columns(), domain=domain))
            roses.append(labelled(mapped.rose_columns(), domain=domain))
            squares += wkb.polygons(mapped.cell_corners())
        table = stacked(cells)
        style = Coloured(Legend("gamma", shared=False).add(table["gamma"]))
        run.outputs.write(OUTPUT, table, squares, Qgis.WkbType.PolygonZ, layer.source.crs, style)
        run.outputs.offer(ROSE, lambda: stacked(roses))
        if run.outputs.wanted(REPORT):
            plane = run[DIP_DIRECTION], run[PLANE_DIP]
            provenance = run.provenance(layer.source)
            run.outputs.write_page(
                map_page(variable.name, variable.measure, plane, maps, provenance)
            )
        return {}


def _map(run: Run, variable: engine.Variography) -> PlaneMap:
    length = run.get(LAG)
    count = run.get(LAG_COUNT) or (None if length else _USUAL_LAGS)
    return variable.plane_map(
        run[DIP_DIRECTION],
        run[PLANE_DIP],
        variable.default_lags(None, length, count),
        run.get(THICKNESS),
        run[SILL_SHARE],
        lambda share: run.progress(0.9 * share),
    )


def _warn_of_gaps(mapped: PlaneMap, log: Log) -> None:
    if unknown := int(np.isnan(mapped.ranges).sum()):
        log.warn(
            "{count} of the rose's directions have too few pairs within their range, and are "
            "blank.",
            count=unknown,
        )
    if not mapped.points.pairs.any():
        log.warn("No pair lies in the plane. Lengthen the lag, or thicken the plane.")
