"""Whether the ground through the collars, which is a guess, may cut the solid that a user gave.

The ground is known only at the collars. A solid that stands over one of them was drawn into the
air, and must be cut. One that rises only between them may be in the air too, or may follow a ridge.
"""

from __future__ import annotations

from collections.abc import Sequence

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Floats, floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, Message
from ...layers.read.meshes import read_lines, read_vertices
from ...layers.read.sources import Source
from ..framework.run import Run

_LEAST_TOLD = 0.02
"""A smaller share of the solid's volume is cut off without a word."""
_MOST_UNASKED = 0.1
"""A larger share is cut off only if a collar shows that the solid is in the air."""


def surface_collars(run: Run, traces: Source, ground: Source) -> Floats:
    """The first point of each trace that the ground passes through."""
    frame = run.frame(traces.crs)
    collars = floats([line[0] for line in read_lines(traces, frame, Log.silent())])
    return internal.collars_on_surface(collars, read_vertices(ground, frame, Log.silent()))


def check_cut(
    run: Run, solids: Sequence[engine.Solid], collars: Floats, counted: float, unit: float
) -> list[str]:
    """What the statement must say, given the m³ of the solids that are `counted` below the ground.

    A large cut that no collar bears out stops the run. `unit` is the metres in a length unit.
    """
    whole = engine.Solid.union(list(solids)).volume * unit**3
    share = 1 - counted / whole
    if share < _LEAST_TOLD:
        return []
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
    return [str(message)]
