"""What a geological model makes of core that has no row in the table of logs."""

from __future__ import annotations

from enum import Enum, auto


class Unlisted(Enum):
    """What core with no row is. Host rock is a unit of its own, older than the listed ones."""

    AUTOMATIC = auto()
    """Host rock, if the table lists under half of its holes' length or only one unit."""
    UNKNOWN = auto()
    HOST = auto()
    """Host rock, also in holes that have no row at all."""
    HOST_IN_LISTED_HOLES = auto()
