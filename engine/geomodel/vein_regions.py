"""The lenses of a unit that is a vein, from its logged core."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Flags, Labels
from ..core.messages import Log
from ..veins.vein_fields import vein_fields
from .body_fields import Field, KnownValues
from .logged_core import LoggedCore


def vein_regions(
    core: LoggedCore, inside: Flags, holes: Labels, drawn: KnownValues, log: Log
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
    touches_next = core.touches_next
    return vein_fields(
        core.start[first],
        core.end[last],
        barren,
        holes=holes[core.hole[first]],
        is_wall=np.array([touches_next[first - 1], touches_next[last]]),
        drawn=drawn.xyz[drawn.values == 0],
        log=log,
    )
