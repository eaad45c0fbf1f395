"""A vein's lenses as fields, in the form that the mesher takes."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Floats, Labels, floats, labels
from ..core.messages import Log
from ..veins.pierce_points import PiercePoints
from ..veins.vein_lens import Lens, beyond
from ..veins.vein_walls import VeinWalls

Field = Callable[[Floats], Floats]


def vein_fields(
    one_end: Floats,
    other_end: Floats,
    barren: Sequence[Floats] = (),
    *,
    holes: Labels | None = None,
    drawn: Floats | None = None,
    log: Log | None = None,
) -> list[list[Field]]:
    """Sorts intercepts into lenses, and gives each lens as fields that are all positive inside it.

    Each row of `one_end` and `other_end` is where a hole enters and leaves the vein, in either
    order. `holes` names the hole of each. `barren` has lines of core that is not of the vein.
    `drawn` has points that a geologist put on either wall.
    """
    log = log or Log()
    names = labels(np.arange(len(one_end)).astype(str) if holes is None else holes)
    ends = floats([one_end, other_end])
    pierced = PiercePoints(names, ends, np.ones(ends.shape[:2], dtype=bool))
    lenses = VeinWalls(
        pierced, drawn={"": drawn} if drawn is not None and len(drawn) else {}
    ).lens_points(log)
    return [_LensFields(walls.fitted(log), barren).fields for walls in lenses]


class _LensFields:
    """The depth under a lens's top, the height over its bottom, and the way in from its rim."""

    def __init__(self, lens: Lens, barren: Sequence[Floats]) -> None:
        self._lens = lens
        pinches = lens.crossed_by(barren)[0][:, :2]
        self._rim = lens.outline(pinches, None)
        self._ore, self._barren = cKDTree(lens.known), cKDTree(pinches)
        self._last = np.empty((0, 3)), np.empty((0, 3))
        self.fields: list[Field] = [self._under_top, self._over_bottom, self._within_rim]

    def _local(self, xyz: Floats) -> Floats:
        """The points in the lens's axes. All three fields are asked about the same ones in turn."""
        last = self._last
        if not np.array_equal(xyz, last[0]):
            last = self._last = xyz.copy(), self._lens.reference.local(xyz)
        return last[1]

    def _under_top(self, xyz: Floats) -> Floats:
        local = self._local(xyz)
        return floats(self._lens.top(local[:, :2]) - local[:, 2])

    def _over_bottom(self, xyz: Floats) -> Floats:
        local = self._local(xyz)
        return floats(local[:, 2] - self._lens.bottom(local[:, :2]))

    def _within_rim(self, xyz: Floats) -> Floats:
        flat = self._local(xyz)[:, :2]
        lead = self._barren.query(flat)[0] - self._ore.query(flat)[0]
        return floats(np.minimum(-beyond(self._rim, flat), lead / 2))
