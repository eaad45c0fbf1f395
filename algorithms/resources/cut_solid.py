"""Whether the ground through the collars, which is a guess, may cut the solid that a user gave.

The ground is known only at the collars. A solid that stands over one of them was drawn into the
air, and must be cut. One that rises only between them may be in the air too, or may follow a ridge.
"""

from __future__ import annotations

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Floats, floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message
from ...layers.coordinate_systems import Frame
from ...layers.read.meshes import read_lines, read_solids, read_vertices
from ..framework.input_kinds import Layer
from ..framework.output_kinds import Remark
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters.boundaries import BELOW, INSIDE

GROUND_TRACES = Layer(
    "GROUND_TRACES",
    Message("Traces, if the topography was made from their collars"),
    kind=LayerKind.VectorLine,
    optional=True,
    hint=Message("Such a surface is a guess, so the run tells how much of the solid it cuts off."),
)
CUT_CAUTION = Remark("CUT_CAUTION", Message("Caution on the part of the solid that is cut off"))

_LEAST_TOLD = 0.02
"""A smaller share of the solid's volume is cut off without a word."""
_MOST_UNASKED = 0.1
"""A larger share is cut off only if a collar shows that the solid is in the air."""


def check_cut(run: Run, frame: Frame, counted: float, unit: float) -> str:
    """What the statement must say, given the m³ of the solids that are `counted` below the ground.

    A large cut that no collar bears out stops the run. `unit` is the metres in a length unit.
    """
    if not all(layer in run for layer in (GROUND_TRACES, BELOW, INSIDE)):
        return ""
    solids = list(read_solids(run[INSIDE], frame, Log.silent()).values())
    whole = engine.Solid.union(solids).volume * unit**3
    share = 1 - counted / whole
    if share < _LEAST_TOLD:
        return ""
    collars = _surface_collars(run, frame)
    if share > _MOST_UNASKED and not internal.stands_over_a_collar(solids, collars, unit):
        raise InputError(
            "{share:.0%} of the solid is above the surface through the collars, but over none of "
            "them, so it may be rock or air. Give the topography, or the surface from 'Topography "
            "from collars'. If the solid already stops at the ground, untick 'Stop at the ground "
            "through the collars'.",
            share=share,
        )
    message = Message(
        "{share:.0%} of the solid, or {volume:,.0f} m³, is above the surface through the collars, "
        "and is not counted. If the ground rises between the holes, that is rock: give the "
        "topography.",
        share=share,
        volume=whole - counted,
    )
    run.log.add(message, True)
    return str(message)


def _surface_collars(run: Run, frame: Frame) -> Floats:
    """The first point of each trace that the ground passes through."""
    collars = floats([line[0] for line in read_lines(run[GROUND_TRACES], frame, Log.silent())])
    return internal.collars_on_surface(collars, read_vertices(run[BELOW], frame, Log.silent()))
