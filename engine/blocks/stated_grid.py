"""What a file or a user states of a grid, beside its blocks' centres."""

from __future__ import annotations

from dataclasses import dataclass

from ..core.arrays import Floats


@dataclass(frozen=True, eq=False)
class StatedGrid:
    """What is known beside the centres. A parent's size along an axis may be NaN."""

    size: Floats | None = None
    """A row for each block. An axis that is not known is NaN throughout."""
    azimuth: float | None = None
    parent: Floats | None = None
    corner: Floats | None = None
    """Of any parent."""
    binding: bool = False
    """Whether a corner that does not fit is refused. If not, it is left with a warning."""
    cornered: bool = False
    """Whether the coordinates are each block's least corner, and not its centre."""
