# Public names that are to be listed in __init__.pyi.
from .simulation.block_fields import SimulationFields as SimulationFields
from .simulation.block_model import (
    SimulatedBlocks as SimulatedBlocks,
    keeps_near_holes as keeps_near_holes,  # internal
    samples_in_domains_of as samples_in_domains_of,  # internal
    simulate_blocks as simulate_blocks,
)
from .variography.domain_fits import (
    FitTask as FitTask,
    fit_coregionalisations as fit_coregionalisations,
    fit_domains as fit_domains,
)
