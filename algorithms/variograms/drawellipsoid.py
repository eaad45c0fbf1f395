"""A variogram's or a search's ellipsoids, as layers to look at."""

from __future__ import annotations

import numpy as np
from qgis.core import Qgis

from ... import engine
from ...engine.core.arrays import as_columns, floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.geometry.ellipsoid import Ellipsoid
from ...formats import wkb
from ...formats.tables.variograms import read_variograms
from ...layers.read.meshes import read_vertices
from ...layers.styles import Categories, Coloured
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Layer, MapLayer, Number
from ..framework.mesh_and_block_outputs import write_meshes
from ..framework.output_kinds import LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import CRS
from ..parameters.search import declare_ellipsoid, read_ellipsoid
from . import SECTION

_AXES = ("major", "semi", "minor")


VARIOGRAM = Layer(
    "VARIOGRAM",
    Message("Variogram table"),
    optional=True,
    hint=Message("Or type the radii and angles below."),
)
CENTRE_ON = MapLayer(
    "CENTRE_ON",
    Message("Draw it at the middle of this layer"),
    kinds=[LayerKind.VectorAnyGeometry, LayerKind.Mesh],
)
OUTPUT = LayerOutput("OUTPUT", Message("Ellipsoid"), kind=LayerKind.VectorPolygon)
AXES = LayerOutput("AXES", Message("Its axes"), kind=LayerKind.VectorLine, optional=True)
CENTRE = [
    Number(
        f"CENTRE_{axis}",
        Message("Centre, {axis}", axis=axis),
        hint=Message("If empty, the layer's, or else 0."),
    )
    for axis in "XYZ"
]


class DrawEllipsoid(Algorithm):
    key = "drawellipsoid"
    section = SECTION
    title = Message("Draw ellipsoid")
    keywords = Message("anisotropy, search, variogram, orientation, check angles, 3D")
    explanation = Message(
        "Draws each structure of a variogram, or a search that you type, as a 3D ellipsoid among "
        "your data. If it does not lie along the ore, an angle is wrong.\n\n"
        "On the map it is coloured by elevation, so its darker end is the lower one. In a 3D view "
        "it is a solid. The axes are lines, each with its azimuth and plunge. An infinite range "
        "is drawn as three times the longest finite one."
    )

    def declare(self, form: Form) -> None:
        form.add(VARIOGRAM)
        declare_ellipsoid(form)
        form.add(CENTRE_ON)
        form.advanced.add(*CENTRE)
        form.advanced.add(CRS)
        form.add(OUTPUT, AXES)

    def execute(self, run: Run) -> Results:
        shapes, crs, centre = _ellipsoids(run), run[CRS], np.zeros(3)
        if CENTRE_ON in run:
            crs = crs if crs.isValid() else run[CENTRE_ON].crs
            centre = np.nan_to_num(
                np.median(read_vertices(run[CENTRE_ON], run.frame(crs), run.log), axis=0)
            )
        centre = floats(
            [
                own if (given := run.get(axis)) is None else given
                for axis, own in zip(CENTRE, centre, strict=True)
            ]
        )
        write_meshes(
            run.outputs,
            OUTPUT,
            {name: engine.Mesh.from_ellipsoid(shape, centre) for name, shape in shapes.items()},
            crs,
        )
        if run.outputs.wanted(AXES):
            rows, lines = [], []
            for name, shape in shapes.items():
                for title, axis, radius, drawn in zip(
                    _AXES, shape.axes, shape.radii, shape.drawn_radii, strict=True
                ):
                    along = engine.Direction.along(axis)
                    rows.append(
                        {
                            "name": name,
                            "axis": title,
                            "radius": float(radius) if radius == drawn else np.nan,
                            "azimuth": round(along.azimuth or 0.0, 6),
                            "plunge": round(along.dip, 6),
                        }
                    )
                    lines.append(wkb.line(centre + np.outer([-drawn, drawn], axis)))
            table = as_columns(rows)
            run.outputs.write(
                AXES,
                table,
                lines,
                Qgis.WkbType.LineStringZ,
                crs,
                Coloured(Categories("axis", vivid=True).add(table["axis"])),
            )
        return {}


def _ellipsoids(run: Run) -> dict[str, Ellipsoid]:
    search, shapes = read_ellipsoid(run), {}
    if VARIOGRAM in run:
        for (variable, domain), model in read_variograms(
            run.table(VARIOGRAM), run.log
        ).models.items():
            for number, ranges in enumerate(
                filter(None, (part.ranges for part in model.structures)), 1
            ):
                shapes[" ".join(filter(None, [variable, domain, str(number)]))] = ranges
    if search.major or search.semi or search.minor:
        shapes["search"] = search.ellipsoid(np.zeros((0, 3)), None, run.log)
    if not shapes:
        raise InputError("Choose a variogram table that has a range, or type a radius.")
    return shapes
