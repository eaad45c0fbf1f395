"""Geology that is drawn by hand: outlines, lines and dips, on benches or on sections."""

from __future__ import annotations

from ... import engine
from ...engine.core.messages import Message, tr
from ...layers.coordinate_systems import Frame
from ...layers.read.drawn_geology import FlatSections, drawn_units, read_placed
from ..framework.form import Form
from ..framework.input_kinds import Layer, MapLayers
from ..framework.parameter import LayerKind
from ..framework.run import Run

DRAWN = MapLayers(
    "DRAWN",
    Message("Drawn outlines, lines and dips"),
    hint=Message(
        "Polygons round a unit, lines on its contact, and points on its contact with the fields "
        "dip and dip_direction. The field name tells the unit. In plan they need a Z, or a field "
        "elevation or bench."
    ),
)
SECTION_FRAMES = Layer(
    "SECTION_FRAMES",
    Message("Frames of the sections"),
    kind=LayerKind.VectorPolygon,
    optional=True,
    hint=Message("From 'Vertical sections', if you drew over its flat layers."),
)


def declare_drawn(form: Form) -> None:
    """Adds the optional parameters that take drawn geology. Pass `form.advanced` to fold them."""
    form.add(DRAWN, SECTION_FRAMES)


def read_drawn_units(
    run: Run, frame: Frame | None = None
) -> tuple[dict[str, engine.DrawnUnit], Frame | None]:
    """What is drawn of each unit, and its frame, which by default is that of the first layer."""
    if not run[DRAWN]:
        return {}, frame
    sections = FlatSections(run[SECTION_FRAMES]) if SECTION_FRAMES in run else None
    placed = [read_placed(source, sections, run.log) for source in run[DRAWN]]
    frame = frame or run.frame(placed[0][1])
    return drawn_units(placed, frame, run.log), frame


def read_drawn(run: Run, frame: Frame, step: float | None = None) -> dict[str, engine.Steering]:
    """The points that steer each unit, by its name as it is drawn, or under '' if it has none.

    They are about `step` apart. Match the names with `Names`, and refuse any that is not a unit.
    """
    units, _ = read_drawn_units(run, frame)
    for name, unit in units.items():
        run.log.about(name or tr("Drawn with no name")).info(
            "Outlines: {outlines:,}. Lines and points: {lines:,}. Dips: {dips:,}.",
            outlines=len(unit.outlines),
            lines=len(unit.lines),
            dips=len(unit.dips),
        )
    return {name: unit.steering(step) for name, unit in units.items()}
