"""Which of a hole's intercepts a vein's walls go round."""

from enum import Enum, auto


class WallChoice(Enum):
    """Which intercepts the walls of a vein go round, in a hole that has several.

    `BEST` is the one with most metal. `BEST_OR_ASK` is too, but raises an error if the holes show
    two veins, or if over a third of the metal would be left out. `ALL` spans them all. `UPPER` and
    `LOWER` take the best intercept in one of two veins that lie one over the other. `EACH` gives
    every intercept walls of its own, for stacked veins and for the limbs of a fold.
    """

    BEST = auto()
    ALL = auto()
    UPPER = auto()
    LOWER = auto()
    BEST_OR_ASK = auto()
    EACH = auto()
