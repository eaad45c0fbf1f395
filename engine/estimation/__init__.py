"""The neighbour search, kriging and inverse distance."""
