"""What a file or a user states of a grid, beside its blocks' centres."""

from __future__ import annotations

from dataclasses import dataclass

from ..core.arrays import Floats


@dataclass(frozen=True, eq=False)
class StatedGrid:
    """What is known of a grid beside its blocks' centres. `infer_blocks` finds the rest.

    Lengths are in the coordinates' own unit, and None means that a thing is not known.
    """

    size: Floats | None = None
    """A row of sides for each block. An axis that is not known is NaN throughout."""
    azimuth: float | None = None
    """That of the grid's Y axis, in degrees clockwise from north."""
    parent: Floats | None = None
    """The three sides of a parent block. One that is not known is NaN."""
    corner: Floats | None = None
    """A corner of any parent block."""
    binding: bool = False
    """Whether a corner that does not fit is refused. If not, it is left with a warning."""
    cornered: bool = False
    """Whether the coordinates are each block's least corner, and not its centre."""
