"""What lies under an intercept."""

from enum import IntEnum


class Ending(IntEnum):
    """Whether an intercept is closed off by assays below it."""

    CLOSED = 0
    """The hole was assayed further down."""
    END_OF_HOLE = 1
    LAST_ASSAY = 2
    """Nothing below it was assayed. The hole goes on, or its depth is not stated."""
