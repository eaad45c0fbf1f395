"""How cell declustering chooses among the sizes that it tried."""

from enum import Enum, auto


class CellSizeRule(Enum):
    """Which cell size is taken, from the declustered means at many sizes.

    `BY_GROUND` takes the mean nearest to that from weighting each sample by the ground nearest to
    it. `LOWEST` and `HIGHEST` take those means. `LOWEST_OR_MIDDLE` takes the lowest if declustering
    lowers the mean. If it raises the mean, the size with the median result is taken, because the
    peak of a ragged curve would overstate the grade.
    """

    LOWEST_OR_MIDDLE = auto()
    LOWEST = auto()
    HIGHEST = auto()
    BY_GROUND = auto()
