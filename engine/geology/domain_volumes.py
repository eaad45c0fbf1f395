"""Checks the volume of each domain against the volume that nearest neighbour gives it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..blocks.grid import Blocks
from ..core.arrays import Columns, Flags, Floats, Labels, distinct_rows, encode, floats, labels
from ..core.errors import InputError
from ..core.exact_sums import ExactSums
from ..core.messages import Log
from ..core.names import Names
from ..estimation.nearest_neighbour import NearestNeighbour
from ..samples.hole_spacing import hole_spacing
from ..samples.samples import Samples
from ..search.rules import Search

_USUAL_DIFFERENCE = 10  # in %
_REACH_IN_SPACINGS = 0.6
"""Circles of this radius round a square pattern cover as much ground as its holes stand for.

A longer one would carry a domain on past the outer holes, where no solid should go.
"""


def compare_volume(volume: float, nearest: float, log: Log) -> float:
    """Logs a volume beside nearest neighbour's, and returns their difference in %."""
    off = 100 * (volume / nearest - 1) if nearest else np.nan
    log.info(
        "Its volume is {volume:,.0f} m³, and nearest neighbour's {nearest:,.0f} m³.",
        volume=volume,
        nearest=nearest,
    )
    if abs(off) > _USUAL_DIFFERENCE:
        log.warn(
            "Its volume is {off:+.1f}% from nearest neighbour's, beyond the usual 10%.", off=off
        )
    elif volume and not nearest:
        log.warn("No block is nearest to a sample of it, so the drilling does not support it.")
    return off


class DomainVolumeCheck:
    """Compares each domain's volume in a block model with the volume nearest to its samples.

    It is a job that gives `domain_nn`, the domain of each block's nearest sample, which is blank
    beyond the search. Pass that to `add`, for any number of batches of blocks, and then read
    `table`. A search with no radii reaches 0.6 of the spacing of the holes.
    """

    def __init__(self, samples: Samples, search: Search, log: Log | None = None) -> None:
        log = log or Log()
        if samples.domain is None or len(Names(samples.domain).names) < 2:
            raise InputError("The samples are all in one domain. Give those around it too.")
        if not search.has_radii:
            spacing = hole_spacing(np.unique(samples.xyz, axis=0))
            radius = float(f"{_REACH_IN_SPACINGS * spacing:.2g}")
            log.info("Only blocks within {radius:g} of a sample are compared.", radius=radius)
            search = replace(search, major=radius)
        codes = {"domain": samples.domain}
        self._nearest = NearestNeighbour(
            replace(samples, domain=None), search, codes=codes, log=log
        )
        self._pairs: set[tuple[str, str]] = set()
        self._volumes = ExactSums()

    def __call__(self, blocks: Blocks) -> Columns:
        return self._nearest(blocks)

    def add(self, drawn: Labels, nearest: Labels, volume: Floats) -> None:
        """Counts blocks, from the domain that each was given, its `domain_nn`, and its m³."""
        first, pair = distinct_rows(np.column_stack([encode(drawn)[1], encode(nearest)[1]]))
        pairs = list(zip(drawn[first], nearest[first], strict=True))
        self._pairs.update(pairs)
        self._volumes.add(volume, pairs, pair)

    def table(self, log: Log | None = None) -> Columns:
        """A row for each domain, in m³. `unsupported` is its volume with no sample in reach."""
        log = log or Log()
        pairs = sorted(self._pairs)
        drawn, nearest = map(labels, zip(*pairs, strict=True))
        volume = floats([self._volumes.over([pair]) for pair in pairs])
        reached = nearest != ""
        if not reached.any():
            raise InputError("No sample is in reach of any block. Check the CRS and the domains.")
        domains = Names([*nearest, *drawn[Names(nearest).find(drawn) < 0]])

        def by_domain(codes: Labels, rows: Flags) -> Floats:
            bins = domains.find(codes[rows]) + 1  # the first is for blanks
            return np.bincount(bins, volume[rows], len(domains.names) + 1)[1:]

        as_drawn = by_domain(drawn, reached)
        by_nearest = by_domain(nearest, reached)
        differences = map(compare_volume, as_drawn, by_nearest, map(log.about, domains.names))
        return {
            "domain": labels(domains.names),
            "volume": as_drawn,
            "nearest_volume": by_nearest,
            "difference_pct": floats(list(differences)),
            "unsupported": by_domain(drawn, ~reached),
        }
