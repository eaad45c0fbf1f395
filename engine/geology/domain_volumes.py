"""The volumes of domains, against those by nearest neighbour."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Columns, Floats, Labels, floats, labels
from ..core.errors import InputError
from ..core.messages import Log
from ..core.names import Names


def compare_volume(volume: float, nearest: float, log: Log) -> float:
    """The difference, in %."""
    off = 100 * (volume / nearest - 1) if nearest else np.nan
    log.info(
        "Its volume is {volume:,.0f} m³, and nearest neighbour's {nearest:,.0f} m³.",
        volume=volume,
        nearest=nearest,
    )
    if abs(off) > 10:
        log.warn(
            "Its volume is {off:+.1f}% from nearest neighbour's, beyond the usual 10%.", off=off
        )
    elif volume and not nearest:
        log.warn("No block is nearest to a sample of it, so the drilling does not support it.")
    return off


def domain_volumes(own: Labels, nearest: Labels, volume: Floats, log: Log) -> Columns:
    """From each block's domain and its nearest sample's, which is blank if none is in reach."""
    reached = nearest != ""
    if not reached.any():
        raise InputError("No sample is in reach of any block. Check the CRS and the domains.")
    known = Names([*nearest, *own[Names(nearest).find(own) < 0]])
    drawn, theirs, beyond = (
        np.bincount(known.find(codes[rows]) + 1, volume[rows], len(known.names) + 1)[1:]
        for codes, rows in ((own, reached), (nearest, reached), (own, ~reached))
    )
    off = map(compare_volume, drawn, theirs, map(log.about, known.names))
    return {
        "domain": labels(known.names),
        "volume": drawn,
        "nearest_volume": theirs,
        "difference_pct": floats(list(off)),
        "unsupported": beyond,
    }
