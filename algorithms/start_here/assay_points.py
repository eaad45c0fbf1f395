"""The assays or composites that the one-step estimate looks at, to choose its settings."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ... import engine
from ...engine.core.messages import Log
from ...engine.samples.samples import Samples
from ...formats.tables.samples import read_samples
from ...layers.read.sources import Source
from ...layers.read.tables import read_table

FEWEST_ASSAYS = 20
"""That a field can be estimated from."""


class AssayPoints:
    """A point layer that a step wrote, read once, with the solids that limit the estimate."""

    def __init__(self, layer: Source, solids: Sequence[engine.Solid]) -> None:
        self.table = read_table(layer, Log.silent())
        self.solids = solids

    @property
    def have_ground(self) -> bool:
        """Whether any hole was drilled from the surface."""
        ground = read_samples(self.table, [], Log.silent()).samples.ground
        return ground is not None and not np.isnan(ground).all()

    def with_values(self, field: str) -> Samples:
        """The points that have a value of this field."""
        samples = read_samples(self.table, [field], Log.silent()).samples
        return samples[~np.isnan(samples.values[field])]

    def in_solid(self, field: str) -> Samples:
        """Those of them that are in a solid, if there is any."""
        samples = self.with_values(field)
        if not (self.solids and len(samples)):
            return samples
        return samples[np.any([solid.contains(samples.xyz) for solid in self.solids], axis=0)]
