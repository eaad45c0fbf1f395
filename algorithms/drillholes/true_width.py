"""The parameters from which intercepts get their true widths, and the note that states them."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem

from ... import engine
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, tr
from ...engine.meshes.mesh import Mesh
from ...layers.read.meshes import read_meshes
from ..framework.form import Form
from ..framework.input_kinds import Flag, MapLayer, Number
from ..framework.run import Run
from ..parameters.boundaries import SOLID_KINDS

DIP = Number(
    "DIP",
    Message("Dip of the mineralisation"),
    least=0,
    most=90,
    hint=Message("In degrees below the horizontal. It is for the true widths."),
)
DIP_DIRECTION = Number(
    "DIP_DIRECTION",
    Message("Dip direction of the mineralisation"),
    least=0,
    most=360,
    hint=Message("The azimuth towards which it dips, and not its strike."),
)
WALLS = MapLayer(
    "WALLS",
    Message("Or a solid or a surface that it follows"),
    kinds=SOLID_KINDS,
    hint=Message("Each true width is measured across the faces that its hole passes through."),
)
FIT_PLANES = Flag(
    "FIT_PLANES",
    Message("With neither, fit planes to the intercepts"),
    default=True,
    hint=Message("A true width is then given only where the intercepts lie on a thin, flat sheet."),
)


def declare(form: Form) -> None:
    form.add(DIP, DIP_DIRECTION, WALLS)
    form.advanced.add(FIT_PLANES)


def check(run: Run) -> None:
    """Refuses half an attitude, or both an attitude and walls."""
    has_attitude = DIP in run or DIP_DIRECTION in run
    if has_attitude and WALLS in run:
        raise InputError("For the true widths, give a dip or a solid or surface, and not both.")
    if has_attitude and not (DIP in run and (DIP_DIRECTION in run or run[DIP] == 0)):
        raise InputError("For the true widths, give both the dip and the dip direction.")


def measure(
    run: Run,
    holes: engine.Drillholes,
    intercepts: engine.SignificantIntercepts,
    crs: QgsCoordinateReferenceSystem,
) -> tuple[engine.TrueWidths, str]:
    """The true widths, and a note of how they were found."""
    not_known = tr("True widths are not known.")
    if DIP in run:
        direction = run.get(DIP_DIRECTION) or 0.0
        note = tr(
            "True widths assume a dip of {dip:g}° towards {direction:g}°.",
            dip=run[DIP],
            direction=direction,
        )
        return engine.widths_by_attitude(holes, intercepts, run[DIP], direction), note
    if WALLS in run:
        meshes = read_meshes(run[WALLS], run.frame(crs), run.log)
        widths = engine.widths_by_walls(holes, intercepts, Mesh.joined(list(meshes.values())))
        note = tr(
            "True widths are measured across the faces of '{layer}' that each hole passes "
            "through. A width is not known where the hole meets none within 25 m of the "
            "intercept, or where the upper and lower faces disagree.",
            layer=run[WALLS].name,
        )
        if len(intercepts.hole) and not widths.any_known:
            run.log.about(run[WALLS].name).warn(
                "It gives no true width. Check that it lies along the intercepts, and its CRS."
            )
        return widths, note
    if not run[FIT_PLANES]:
        return engine.TrueWidths.unknown(len(intercepts.hole)), not_known
    widths = engine.widths_by_fitting(holes, intercepts)
    if not widths.any_known:
        run.log.info("The intercepts define no sheet. For true widths, give its dip or its solid.")
        return widths, not_known
    note = tr(
        "True widths are estimates. They assume that the mineralisation lies along a plane that "
        "is fitted to the best intercepts of the nearest holes. A width is not known where those "
        "are not on one thin sheet, or where they leave it uncertain by more than 15%."
    )
    return widths, note
