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
from ..framework.form import Form, Kind
from ..framework.mesh_and_block_outputs import write_meshes
from ..framework.run import Run
from ..parameters.vein_walls import Walls, read_walls
from . import SECTION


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
        form.table("HANGING_WALL", tr("Hanging-wall points"), kind=Kind.VectorPoint)
        form.table("FOOTWALL", tr("Footwall points"), kind=Kind.VectorPoint)
        form.text("NAME", tr("Name of the domain"), default="ore")
        form.number(
            "EXTENSION",
            tr("Margin beyond the outer points"),
            None,
            tr("In the points' length unit. If empty, half their spacing."),
            least=0,
        )
        form.number(
            "MAX_DISTANCE",
            tr("Greatest distance from a point"),
            None,
            tr("In the vein's plane. If empty, there is no limit."),
            least=0,
        )
        rare = form.advanced
        rare.number(
            "MIN_THICKNESS",
            tr("Least thickness"),
            None,
            tr("If empty, a twentieth of the median."),
            least=0,
        )
        rare.number(
            "TRIANGLE_SIZE",
            tr("Size of the triangles"),
            None,
            tr("If empty, a quarter of the points' spacing."),
            least=0,
        )
        rare.flag(
            "ONE_SHEET",
            tr("The points are of one sheet"),
            tr("They are then not sorted into lenses, however far apart or folded."),
        )
        rare.flag("PINCH_OUT", tr("Stop half way to barren holes"), default=True)
        form.sink("OUTPUT", tr("Vein solid"), Kind.VectorPolygon)
        form.figure("VOLUME", tr("Volume, in the points' unit cubed"))
        form.figure("LENSES", tr("Lenses built"))

    def execute(self, run: Run) -> dict[str, object]:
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
                        barren=walls.barren if run.flag("PINCH_OUT") else (),
                        step=run.optional_number("TRIANGLE_SIZE"),
                        extension=run.optional_number("EXTENSION"),
                        reach=run.optional_number("MAX_DISTANCE"),
                        thinnest=run.optional_number("MIN_THICKNESS"),
                        may_be_steep=run.flag("ONE_SHEET"),
                        log=run.log.about(title) if len(lenses) > 1 else run.log,
                    )
                )
            run.progress(0.6 * number / len(lenses))
        solid = engine.Solid.from_mesh(engine.Mesh.joined(meshes), run.log)
        crs = run.source("HANGING_WALL").crs
        run.log.info("Its volume is {volume:,.1f}.", volume=solid.volume)
        write_meshes(run.outputs, "OUTPUT", {run.text("NAME") or "ore": solid.mesh}, crs)
        return {"VOLUME": solid.volume, "LENSES": len(lenses)}


def _lenses(run: Run, walls: Walls) -> list[tuple[Floats, Floats, int]]:
    """The points on the hanging wall and the footwall of each lens, and how many are pairs."""
    if len(walls.pairs) < 3:
        hanging, foot = map(np.vstack, zip(walls.pairs.ends, walls.loose, strict=True))
        return [(hanging, foot, 0)]
    if run.flag("ONE_SHEET"):
        lenses = [walls.pairs.upright()]
    else:
        lenses, strays = walls.pairs.by_lens()
        if len(strays):
            run.log.warn(
                "The intercepts of these holes lie off every lens, and are left out: {holes}.",
                holes=listing(sorted(strays.hole)),
            )
    return internal.with_loose_points(lenses, walls.pairs, walls.loose)
