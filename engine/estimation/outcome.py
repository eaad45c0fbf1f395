"""Why a block has, or lacks, an estimate."""

from enum import IntEnum

import numpy as np


class Outcome(IntEnum):
    """Why a block has an estimate or has none, as given in `<variable>_<tag>_outcome`."""

    ESTIMATED = 0
    ILL_CONDITIONED = 1
    """Estimated, from a system that magnifies small differences between samples."""
    SINGULAR = 2
    """The block's system of equations has no solution."""
    TOO_FEW = 3
    """There are samples in reach, but they meet no pass's minima."""
    OUT_OF_REACH = 4
    """No sample is within the search."""
    NO_DATA = 5
    """The block's domain has no samples or no variogram."""
    NO_DRIFT = 6
    """Estimated without the drift, which its samples do not determine."""
    UNDRILLED = 7
    """No domain limits the block, and it is outside the drilled ground."""
    IN_AIR = 8
    """The block's centre is above the ground through the collars."""
    SKIPPED = 9
    """The variable is not to be estimated in the block's domain."""


SOLVED = np.isin(list(Outcome), [Outcome.ESTIMATED, Outcome.ILL_CONDITIONED, Outcome.NO_DRIFT])
"""Indexed by an outcome, it is True for those that come with an estimate."""
