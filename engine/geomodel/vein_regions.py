"""The lenses of a unit that is a vein, from its logged core."""

from __future__ import annotations

import numpy as np

from ..contouring.following import Field
from ..core.arrays import Flags, Labels
from ..core.messages import Log
from ..samples.hole_spacing import has_spacing, hole_spacing
from ..veins.vein_fields import vein_fields
from .body_fields import KnownValues
from .logged_core import LoggedCore

_OPEN_REACH = 1.5
"""Where no barren hole closes a vein, it goes on for so many spacings of its intercepts."""


def vein_regions(
    core: LoggedCore, inside: Flags, holes: Labels, spacing: float, drawn: KnownValues, log: Log
) -> list[list[Field]]:
    """The fields of each lens. Where a log stops inside the vein, it shows no wall."""
    first, last = core.runs(inside)
    is_vein = inside[first]
    barren = [
        np.vstack([core.start[top:bottom:10], core.end[bottom]])
        for top, bottom in zip(first[~is_vein], last[~is_vein], strict=True)
        if bottom > top
    ]
    first, last = first[is_vein], last[is_vein]
    middles = (core.start[first] + core.end[last]) / 2
    if has_spacing(middles):
        spacing = hole_spacing(middles)
    touches_next = core.touches_next
    return vein_fields(
        core.start[first],
        core.end[last],
        barren,
        holes=holes[core.hole[first]],
        is_wall=np.array([touches_next[first - 1], touches_next[last]]),
        drawn=drawn.xyz[drawn.values == 0],
        extension=_OPEN_REACH * spacing,
        log=log,
    )
