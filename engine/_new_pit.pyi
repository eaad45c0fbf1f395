from .mining.grid_cells import GridCells as GridCells
from .mining.pit_figures import pit_by_pit as pit_by_pit, pit_volumes as pit_volumes
from .mining.pit_shell import pit_shell as pit_shell
from .mining.pits import (
    NestedPits as NestedPits,
    PitOptimiser as PitOptimiser,
    PitRules as PitRules,
)
from .mining.slopes import Slope as Slope
from .mining.valued_rock import (
    Earnings as Earnings,
    ValuedRock as ValuedRock,
    WasteCost as WasteCost,
)
