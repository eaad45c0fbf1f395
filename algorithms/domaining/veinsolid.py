"""A vein's solid, from points on its walls."""

from __future__ import annotations

from ... import engine
from ...engine.errors import about
from ...engine.messages import Message, tr
from ..base import Algorithm
from ..form import Form, Kind
from ..parameters.samples import placed_points
from ..run import Run
from ..writers import write_meshes
from . import SECTION


class VeinSolid(Algorithm):
    key = "veinsolid"
    section = SECTION
    title = Message("Vein solid")
    keywords = Message("wireframe, hanging wall, footwall, seam, lens, tabular, implicit")
    explanation = Message(
        "Builds a closed solid between two walls, each of which passes through its points. "
        "'Pick intercepts' makes them, and you can edit them or add your own. The vein may have "
        "any dip, but must not fold back over its own mean plane.\n\n"
        "It covers the points' outline and a margin. It knows nothing of barren holes: limit the "
        "distance from a point, or add points where the vein pinches out.\n\n"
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
        form.sink("OUTPUT", tr("Vein solid"), Kind.VectorPolygon)
        form.figure("VOLUME", tr("Volume, in the points' unit cubed"))

    def execute(self, run: Run) -> dict[str, object]:
        crs, foot = run.source("HANGING_WALL").crs, run.source("FOOTWALL")
        hanging = placed_points(run, "HANGING_WALL")[0]
        with about(foot.name):
            lower = run.frame(crs).adopt(
                placed_points(run, "FOOTWALL")[0], foot.crs, run.log.about(foot.name)
            )
        mesh = engine.vein(
            hanging,
            lower,
            step=run.optional_number("TRIANGLE_SIZE"),
            extension=run.optional_number("EXTENSION"),
            reach=run.optional_number("MAX_DISTANCE"),
            thinnest=run.optional_number("MIN_THICKNESS"),
            log=run.log,
        )
        run.progress(0.6)
        solid = engine.Solid.from_mesh(mesh, run.log)
        run.log.info("Its volume is {volume:,.1f}.", volume=solid.volume)
        write_meshes(run.outputs, "OUTPUT", {run.text("NAME") or "ore": solid.mesh}, crs)
        return {"VOLUME": solid.volume}
