"""A vein's lenses as fields, in the form that the mesher takes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..contouring.following import Field
from ..core.arrays import Flags, Floats, Labels, floats, labels
from ..core.messages import Log
from .bounded_lens import BoundedLens
from .pierce_points import PiercePoints
from .vein_walls import VeinWalls


def vein_fields(
    one_end: Floats,
    other_end: Floats,
    barren: Sequence[Floats] = (),
    *,
    holes: Labels | None = None,
    is_wall: Flags | None = None,
    drawn: Floats | None = None,
    extension: float | None = None,
    log: Log | None = None,
) -> list[list[Field]]:
    """Sorts intercepts into lenses, and gives each lens as fields that are all positive inside it.

    Each row of `one_end` and `other_end` is where a hole enters and leaves the vein, in either
    order. `holes` names the hole of each. `barren` has lines of core that is not of the vein.
    `is_wall`, of shape (2, n), is false at an end where the log stops inside the vein.
    `drawn` has points that a geologist put on either wall. `BoundedLens` explains `extension`.
    """
    log = log or Log()
    names = labels(np.arange(len(one_end)).astype(str) if holes is None else holes)
    ends = floats([one_end, other_end])
    pierced = PiercePoints(
        names, ends, np.ones(ends.shape[:2], dtype=bool) if is_wall is None else is_wall
    )
    contacts = {} if drawn is None or not len(drawn) else {"": drawn}
    lenses = VeinWalls(pierced, drawn=contacts).lens_points(log)
    return [BoundedLens(walls.fitted(log), barren, extension).fields for walls in lenses]
