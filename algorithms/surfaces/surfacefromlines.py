"""A surface from points, contours, or the strings of a design."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message
from ...formats.files import read_bytes
from ...formats.meshes import surpac
from ...layers.coordinate_systems import crs_unit
from ...layers.read.drawn_geology import read_surface_lines
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Choice, File, MapLayers, Number
from ..framework.mesh_and_block_outputs import write_meshes
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import CRS
from . import SECTION

INPUT = MapLayers(
    "INPUT",
    Message("Points, contours and strings"),
    hint=Message("Layers of points, lines or polygons, with a Z or a field elevation."),
)
FILE = File(
    "FILE",
    Message("Surpac string file"),
    Message("Surpac strings (*.str *.STR);;All files (*.*)"),
    optional=True,
)
LINES_ARE = Choice(
    "LINES_ARE",
    Message("The lines are"),
    {
        None: Message("Contours, if all are level"),
        True: Message("Contours"),
        False: Message("Strings of a design"),
    },
    hint=Message("Between contours, ridges and valleys slope where triangles would be flat."),
)
DISAGREEMENT = Number(
    "DISAGREEMENT",
    Message("Elevations at one place may differ by"),
    least=0,
    hint=Message(
        "Lines that meet with a greater difference stop the run. If empty, it is 1 m, or one "
        "length unit where there is no CRS."
    ),
)
OUTPUT = LayerOutput("OUTPUT", Message("Surface"), kind=LayerKind.VectorPolygon)
TRIANGLES = Figure("TRIANGLES", Message("Triangles"))


class SurfaceFromLines(Algorithm):
    key = "surfacefromlines"
    section = SECTION
    title = Message("Surface from points and lines")
    keywords = Message(
        "TIN, DTM, triangulate, topography, pit design, contours, strings, breaklines, crest, toe"
    )
    explanation = Message(
        "Makes a surface through survey points, contours, or the crests and toes of a design. The "
        "result is a layer of 3D triangles, which any surface parameter takes.\n\n"
        "Every line is a breakline: the surface follows it, and no triangle crosses it. Between "
        "contours, ridges and valleys keep their slope. Berms and floors stay flat.\n\n"
        "If a closed line surrounds all the others, as the crest of a pit does, the surface ends "
        "there. Otherwise it ends at the convex hull."
    )

    def declare(self, form: Form) -> None:
        form.add(INPUT, FILE, CRS)
        form.advanced.add(LINES_ARE, DISAGREEMENT)
        form.add(OUTPUT, TRIANGLES)

    def execute(self, run: Run) -> Results:
        lines, crs = _read_lines(run)
        run.progress(0.2)
        disagreement = run[DISAGREEMENT] if DISAGREEMENT in run else 1 / (crs_unit(crs) or 1)
        mesh = engine.surface_through(
            lines, are_contours=run.get(LINES_ARE), disagreement=disagreement, log=run.log
        )
        surface = engine.Surface.from_mesh(mesh, run.log)
        run.progress(0.7)
        write_meshes(run.outputs, OUTPUT, {"surface": surface.mesh}, crs)
        return {TRIANGLES: len(surface.mesh.faces)}


def _read_lines(run: Run) -> tuple[list[Floats], QgsCoordinateReferenceSystem]:
    """All the lines and points, in the chosen CRS or else in that of the first layer."""
    layers = run[INPUT]
    path = run.get(FILE)
    if not (layers or path):
        raise InputError("Choose layers of points or lines, or a string file.")
    crs = layers[0].crs if layers and not run[CRS].isValid() else run[CRS]
    frame = run.frame(crs)
    lines = [line for source in layers for line in read_surface_lines(source, frame, run.log)]
    if path:
        with about(Path(path).name):
            strings = surpac.strings(read_bytes(Path(path)))
            frame.adopt(np.vstack(strings), crs, run.log)  # which checks the CRS at this site
        lines += strings
    return lines, crs
