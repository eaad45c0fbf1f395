"""The neighbour search: its rules, and the samples that it finds."""
