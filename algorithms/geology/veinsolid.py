"""A vein's solid, from points on its walls."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from qgis.core import QgsRectangle

from ... import engine
from ...engine import internal
from ...engine.core.messages import Message
from ...engine.core.names import name_key
from ...layers.read.meshes import read_sheet, read_surface
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Flag, MapLayer, Number, Text
from ..framework.mesh_and_block_outputs import write_meshes
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters.boundaries import BELOW
from ..parameters.drawn_geology import declare_drawn, read_drawn
from ..parameters.vein_walls import VEIN_FIELD, WALL_INPUTS, read_walls
from . import SECTION

HANGING_WALL, FOOTWALL = WALL_INPUTS
NAME = Text("NAME", Message("Name of the domain"), default="ore")
EXTENSION = Number(
    "EXTENSION",
    Message("Margin beyond the outer points"),
    least=0,
    hint=Message(
        "In the length unit of the points. If empty, the margin is half the spacing of the points."
    ),
)
MAX_DISTANCE = Number(
    "MAX_DISTANCE",
    Message("Greatest distance from a point"),
    least=0,
    hint=Message(
        "The vein is cut away where it is further than this from every point, measured in its"
        " plane. If empty, there is no limit."
    ),
)
MIN_THICKNESS = Number(
    "MIN_THICKNESS",
    Message("Least thickness"),
    least=0,
    hint=Message(
        "Where the walls would be closer than this, both move apart. If empty, it is a "
        "twentieth of the median thickness."
    ),
)
TRIANGLE_SIZE = Number(
    "TRIANGLE_SIZE",
    Message("Size of the triangles"),
    least=0,
    hint=Message("If empty, a quarter of the points' spacing."),
)
ONE_SHEET = Flag(
    "ONE_SHEET",
    Message("The points are of one sheet"),
    hint=Message(
        "If this is ticked, all the points make one lens, however far apart or folded they are."
    ),
)
PINCH_OUT = Flag("PINCH_OUT", Message("Stop half way to barren holes"), default=True)
REFERENCE = MapLayer(
    "REFERENCE",
    Message("Reference surface"),
    optional=True,
    hint=Message(
        "An open surface that has the shape of the fold, for the walls to follow. If empty, the "
        "shape is found from the intercepts."
    ),
)
OUTPUT = LayerOutput("OUTPUT", Message("Vein solid"), kind=LayerKind.VectorPolygon)
VOLUME = Figure("VOLUME", Message("Volume, in the points' unit cubed"))
LENSES = Figure("LENSES", Message("Lenses built"))


class VeinSolid(Algorithm):
    """Builds a closed solid for each lens between two layers of wall points."""

    key = "veinsolid"
    section = SECTION
    title = Message("Vein solid")
    keywords = Message("wireframe, hanging wall, footwall, seam, lens, tabular, implicit")
    explanation = Message(
        "Builds a closed solid between a hanging wall and a footwall. Each wall passes through a "
        "layer of points. 'Pick intercepts' makes those points, and you can edit them or add more. "
        "The two points of each intercept form a pair, and the pairs are sorted into lenses. A "
        "lens may have any dip, and may be folded. Lines and outlines that you draw on its walls "
        "also shape it.\n\n"
        "The solid extends past the outer points by a margin, and ends half way to each barren "
        "hole that crosses the lens. To continue the vein through a barren hole, delete that "
        "hole's pinch-out points.\n\n"
        "Next, code the blocks and the samples with the solid, and run 'Check domain volumes'."
    )

    def declare(self, form: Form) -> None:
        form.add(HANGING_WALL, FOOTWALL, NAME, EXTENSION, MAX_DISTANCE, BELOW)
        form.advanced.add(MIN_THICKNESS, TRIANGLE_SIZE, ONE_SHEET, PINCH_OUT)
        form.advanced.add(VEIN_FIELD, REFERENCE)
        declare_drawn(form.advanced)
        form.suggest(HANGING_WALL, "hanging|techo|pendiente")
        form.suggest(FOOTWALL, "footwall|piso|yacente")
        form.add(OUTPUT, VOLUME, LENSES)

    def execute(self, run: Run) -> Results:
        lenses = _read_vein(run).lens_meshes(
            one_sheet=run[ONE_SHEET],
            step=run.get(TRIANGLE_SIZE),
            extension=run.get(EXTENSION),
            reach=run.get(MAX_DISTANCE),
            thinnest=run.get(MIN_THICKNESS),
            log=run.log,
            progress=lambda share: run.progress(0.6 * share),
        )
        solids = _solids(run, lenses)
        volume = sum(solid.volume for solid in solids.values())
        run.log.info("Its volume is {volume:,.1f}.", volume=volume)
        meshes = {name: solid.mesh for name, solid in solids.items()}
        write_meshes(run.outputs, OUTPUT, meshes, run[HANGING_WALL].crs, by_name=len(meshes) > 1)
        return {VOLUME: volume, LENSES: len(lenses)}


def _solids(run: Run, lenses: Sequence[internal.MeshedLens]) -> dict[str, engine.Solid]:
    """A solid for each vein, under the topography if there is one."""
    named = [lens._replace(vein=lens.vein or run.get(NAME) or "ore") for lens in lenses]
    topography = None
    if BELOW in run:
        plan = np.vstack([lens.mesh.vertices[:, :2] for lens in lenses])
        window = QgsRectangle(*plan.min(axis=0), *plan.max(axis=0))
        topography = read_surface(run[BELOW], run.frame(run[HANGING_WALL].crs), window, run.log)
    meshes = engine.vein_meshes(named, topography, run.log)
    return {name: engine.Solid.from_mesh(mesh, run.log) for name, mesh in meshes.items()}


def _read_vein(run: Run) -> engine.VeinWalls:
    """The points on the walls, with the surface and the drawings that also shape them."""
    walls = read_walls(run)
    frame = run.frame(run[HANGING_WALL].crs)
    drawn = {}
    for name, steering in read_drawn(run, frame).items():
        xyz, values = steering.all_points()
        is_whole_domain = name_key(name) == name_key(run.get(NAME) or "ore")
        drawn["" if is_whole_domain else name] = xyz[values == 0]
    return replace(
        walls,
        barren=walls.barren if run[PINCH_OUT] else (),
        surface=read_sheet(run[REFERENCE], frame, None, run.log) if REFERENCE in run else None,
        drawn=drawn,
    )
