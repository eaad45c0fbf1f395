"""A vein's solid, from points on its walls."""

from __future__ import annotations

from contextlib import nullcontext

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Floats
from ...engine.core.errors import about
from ...engine.core.messages import Message, listing, tr
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Flag, Number, Text
from ..framework.mesh_and_block_outputs import write_meshes
from ..framework.output_kinds import Figure, LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters.vein_walls import WALL_INPUTS, Walls, read_walls
from . import SECTION

HANGING_WALL, FOOTWALL = WALL_INPUTS
NAME = Text("NAME", Message("Name of the domain"), default="ore")
EXTENSION = Number(
    "EXTENSION",
    Message("Margin beyond the outer points"),
    least=0,
    hint=Message("In the points' length unit. If empty, half their spacing."),
)
MAX_DISTANCE = Number(
    "MAX_DISTANCE",
    Message("Greatest distance from a point"),
    least=0,
    hint=Message("In the vein's plane. If empty, there is no limit."),
)
MIN_THICKNESS = Number(
    "MIN_THICKNESS",
    Message("Least thickness"),
    least=0,
    hint=Message("If empty, a twentieth of the median."),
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
    hint=Message("They are then not sorted into lenses, however far apart or folded."),
)
PINCH_OUT = Flag("PINCH_OUT", Message("Stop half way to barren holes"), default=True)
OUTPUT = LayerOutput("OUTPUT", Message("Vein solid"), kind=LayerKind.VectorPolygon)
VOLUME = Figure("VOLUME", Message("Volume, in the points' unit cubed"))
LENSES = Figure("LENSES", Message("Lenses built"))


class VeinSolid(Algorithm):
    key = "veinsolid"
    section = SECTION
    title = Message("Vein solid")
    keywords = Message("wireframe, hanging wall, footwall, seam, lens, tabular, implicit")
    explanation = Message(
        "Builds a closed solid between two walls, each of which passes through its points. "
        "'Pick intercepts' makes them, and you can edit them or add your own. Points that are "
        "paired by their hole are sorted into lenses, and each lens finds its own plane and its "
        "own upper side. A lens may have any dip, but must not fold back over that plane.\n\n"
        "It covers the points' outline and a margin, and stops half way to each barren hole that "
        "passes through it. Delete a hole's pinch-out points to carry the vein through it.\n\n"
        "Then code the blocks and the samples by it, and run 'Check domain volumes'."
    )

    def declare(self, form: Form) -> None:
        form.add(HANGING_WALL, FOOTWALL, NAME, EXTENSION, MAX_DISTANCE)
        rare = form.advanced
        rare.add(MIN_THICKNESS, TRIANGLE_SIZE, ONE_SHEET, PINCH_OUT)
        form.add(OUTPUT, VOLUME, LENSES)

    def execute(self, run: Run) -> Results:
        walls = read_walls(run)
        lenses, meshes = _lenses(run, walls), []
        for number, (hanging, foot, pairs) in enumerate(lenses, 1):
            title = tr("Lens {number}", number=number)
            with about(title) if len(lenses) > 1 else nullcontext():
                meshes.append(
                    engine.vein_solid(
                        hanging,
                        foot,
                        pairs=pairs,
                        barren=walls.barren if run[PINCH_OUT] else (),
                        step=run.get(TRIANGLE_SIZE),
                        extension=run.get(EXTENSION),
                        reach=run.get(MAX_DISTANCE),
                        thinnest=run.get(MIN_THICKNESS),
                        may_be_steep=run[ONE_SHEET],
                        log=run.log.about(title) if len(lenses) > 1 else run.log,
                    )
                )
            run.progress(0.6 * number / len(lenses))
        solid = engine.Solid.from_mesh(engine.Mesh.joined(meshes), run.log)
        crs = run[HANGING_WALL].crs
        run.log.info("Its volume is {volume:,.1f}.", volume=solid.volume)
        write_meshes(run.outputs, OUTPUT, {run.get(NAME) or "ore": solid.mesh}, crs)
        return {VOLUME: solid.volume, LENSES: len(lenses)}


def _lenses(run: Run, walls: Walls) -> list[tuple[Floats, Floats, int]]:
    """The points on the hanging wall and the footwall of each lens, and how many are pairs."""
    if len(walls.pairs) < 3:
        hanging, foot = map(np.vstack, zip(walls.pairs.ends, walls.loose, strict=True))
        return [(hanging, foot, 0)]
    if run[ONE_SHEET]:
        lenses = [walls.pairs.upright()]
    else:
        lenses, strays = walls.pairs.by_lens()
        if len(strays):
            run.log.warn(
                "The intercepts of these holes lie off every lens, and are left out: {holes}.",
                holes=listing(sorted(strays.hole)),
            )
    return internal.with_loose_points(lenses, walls.pairs, walls.loose)
