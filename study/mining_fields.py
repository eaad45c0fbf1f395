"""The fields in which block values, pits and underground shapes travel from step to step.

They are in the rows, so they pass through QGIS's own tools. Each name fits a shapefile. The fields
of one run all end in that run's suffix.
"""

NSR = "nsr"
"""The net smelter return of a tonne. NULL where the rock has no estimate."""
VALUE = "value"
"""What the row adds to a pit: its tonnes x (max(0, NSR - processing cost) - mining cost).

`value_r1`, `value_r2` and so on are the same in each realisation of the grades.
"""
MINING_COST = "mine_cost"
"""The cost of mining a tonne at the row's depth."""
LEAST_MINING_COST = "base_cost"
"""The cost of mining a tonne before any rise with depth. It is there only if the cost rises."""
PROCESSING_COST = "proc_cost"
"""The cost of processing a tonne. NULL where the rock may not pay, as for its class."""
VALUE_DENSITY = "value_dens"
"""The density that the value was worked out with, in t/m³. It is 0 for air."""

PIT = "pit"
"""1 for a row in the chosen pit, and otherwise 0."""
PIT_PART = "pit_part"
"""The part below the ground of a row in any nested pit. It is there only if some is air."""
FIRST_PIT = "first_pit"
"""The number of the first nested pit that holds the row, or NULL."""
PIT_FACTOR = "pit_factor"
"""That pit's revenue factor."""
PIT_PROBABILITY = "pit_prob"
"""The share of the realisations whose best pit holds the row."""

PIT_VOLUME = "pit_m3"
"""All the rock in the pit, whether or not the layer holds it. Each row of the pit has the total."""
PIT_OWN_VOLUME = "pit_own_m3"
"""The part of that which the layer's rows held. If they no longer do, some have been removed."""
PIT_WASTE_DENSITY = "pit_dens"
"""The density of the rest, in t/m³. NULL if it is not known."""

STOPE = "stope"
"""The part of a row that is in an underground shape, from 0 to 1."""
