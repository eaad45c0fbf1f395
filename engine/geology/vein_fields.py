"""A vein's lenses as fields, in the form that the mesher takes."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from scipy.spatial import ConvexHull, cKDTree

from ..core.arrays import Floats, Labels, floats, labels
from ..core.messages import Log
from .pierce_points import PiercePoints
from .vein import Lens, _beyond, _widened

Field = Callable[[Floats], Floats]


def vein_fields(
    one_end: Floats,
    other_end: Floats,
    barren: Sequence[Floats] = (),
    *,
    holes: Labels | None = None,
    log: Log | None = None,
) -> list[list[Field]]:
    """Sorts intercepts into lenses, and gives each lens as fields that are all positive inside it.

    Each row of `one_end` and `other_end` is where a hole enters and leaves the vein, in either
    order. `holes` names the hole of each. `barren` has lines of core that is not of the vein.
    """
    names = labels(np.arange(len(one_end)).astype(str))
    ends = floats([one_end, other_end])
    lenses, _ = PiercePoints(names, ends, np.ones(ends.shape[:2], dtype=bool)).by_lens()
    return [
        _fields(Lens.between(*lens.walls(), len(lens), log or Log()), barren) for lens in lenses
    ]


def _fields(lens: Lens, barren: Sequence[Floats]) -> list[Field]:
    pinches = lens.crossed_by(barren)[0][:, :2]
    rim = ConvexHull(_widened(lens.known, lens.spacing(pinches) / 2))

    def under_top(xyz: Floats) -> Floats:
        local = lens.plane.local(xyz)
        return floats(lens.top(local[:, :2]) - local[:, 2])

    def over_bottom(xyz: Floats) -> Floats:
        local = lens.plane.local(xyz)
        return floats(local[:, 2] - lens.bottom(local[:, :2]))

    def within_rim(xyz: Floats) -> Floats:
        flat = lens.plane.local(xyz)[:, :2]
        lead = cKDTree(pinches).query(flat)[0] - cKDTree(lens.known).query(flat)[0]
        return floats(np.minimum(-_beyond(rim, flat), lead / 2))

    return [under_top, over_bottom, within_rim]
