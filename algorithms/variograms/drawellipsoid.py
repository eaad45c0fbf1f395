"""A variogram's or a search's ellipsoids, as layers to look at."""

from __future__ import annotations

import numpy as np
from qgis.core import Qgis

from ... import engine
from ...engine.core.arrays import Columns, Floats, as_columns
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.geometry.ellipsoid import Ellipsoid
from ...formats import wkb
from ...formats.tables.variograms import read_variograms
from ...layers.read.meshes import read_vertices
from ...layers.styles import Categories, Coloured
from ...layers.styles.meshes import style_shapes
from ...study.form_layout import Holds, Topic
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
    holds=Holds.VARIOGRAM,
    optional=True,
    hint=Message("Or type the radii and angles below."),
)
CENTRE_ON = MapLayer(
    "CENTRE_ON",
    Message("Layer on which to centre the ellipsoid"),
    kinds=[LayerKind.VectorAnyGeometry, LayerKind.Mesh],
)
OUTPUT = LayerOutput("OUTPUT", Message("Ellipsoid"), kind=LayerKind.VectorPolygon)
AXES = LayerOutput(
    "AXES", Message("Axes of the ellipsoid"), kind=LayerKind.VectorLine, optional=True
)
CENTRE = [
    Number(
        f"CENTRE_{axis}",
        Message("Centre, {axis}", axis=axis),
        hint=Message("If empty, the middle of the layer is used, or 0 if you choose no layer."),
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
        "your data. If the ellipsoid does not lie along the ore, an angle is wrong.\n\n"
        "On the map the ellipsoid is coloured by elevation, so its darker end is the lower end. In "
        "a 3D view it is a solid. Its axes are drawn as lines, each with its azimuth and plunge. "
        "An infinite range is drawn as three times the longest finite range."
    )

    def declare(self, form: Form) -> None:
        form.add(VARIOGRAM)
        declare_ellipsoid(form, Topic.MAIN)
        form.add(CENTRE_ON)
        form.advanced.row(Message("Centre"), CENTRE)
        form.advanced.add(CRS)
        form.add(OUTPUT, AXES)

    def execute(self, run: Run) -> Results:
        shapes = _ellipsoids(run)
        crs = run[CRS]
        centre = np.zeros(3)
        if CENTRE_ON in run:
            crs = crs if crs.isValid() else run[CENTRE_ON].crs
            vertices = read_vertices(run[CENTRE_ON], run.frame(crs), run.log)
            centre = np.nan_to_num(np.median(vertices, axis=0))
        for axis, coordinate in enumerate(CENTRE):
            if run.get(coordinate) is not None:
                centre[axis] = run[coordinate]
        meshes = {name: engine.Mesh.from_ellipsoid(shape, centre) for name, shape in shapes.items()}
        write_meshes(run.outputs, OUTPUT, meshes, crs, style=style_shapes)
        if run.outputs.wanted(AXES):
            table, lines = _axis_lines(shapes, centre)
            style = Coloured(Categories("axis", vivid=True).add(table["axis"]))
            run.outputs.write(AXES, table, lines, Qgis.WkbType.LineStringZ, crs, style)
        return {}


def _axis_lines(shapes: dict[str, Ellipsoid], centre: Floats) -> tuple[Columns, list[bytes]]:
    """A row and a line for each axis of each ellipsoid. An infinite radius is NULL."""
    rows, lines = [], []
    for name, shape in shapes.items():
        axes = zip(_AXES, shape.axes, shape.radii, shape.drawn_radii, strict=True)
        for title, axis, radius, drawn in axes:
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
    return as_columns(rows), lines


def _ellipsoids(run: Run) -> dict[str, Ellipsoid]:
    """The ellipsoid of each structure in the table, and of any typed search, by name."""
    search = read_ellipsoid(run)
    shapes = {}
    if VARIOGRAM in run:
        variograms = read_variograms(run.table(VARIOGRAM), run.log)
        for (variable, domain), model in variograms.models.items():
            ellipsoids = [part.ranges for part in model.structures if part.ranges]
            for number, ranges in enumerate(ellipsoids, 1):
                shapes[" ".join(filter(None, [variable, domain, str(number)]))] = ranges
    if search.major or search.semi or search.minor:
        shapes["search"] = search.ellipsoid(np.zeros((0, 3)), None, run.log)
    if not shapes:
        raise InputError("Choose a variogram table that has a range, or type a radius.")
    return shapes
