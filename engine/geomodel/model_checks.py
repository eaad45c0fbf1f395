"""How well a geological model holds its logs, and how well it predicts holes that it never saw."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Floats, Ints, floats
from ..core.messages import Log
from ..core.names import Names
from ..drillholes.composite_runs import Spans, pieces
from ..drillholes.database import Drillholes
from ..drillholes.domain_cuts import cut_holes
from ..volumes.domains import Domains
from .logged_core import LoggedCore
from .unit_regions import RegionBuilder, units_at

FEWEST_HOLES = 3


class Held(NamedTuple):
    """What the solids make of each logged interval."""

    spans: Spans
    lengths: Floats
    """The length of each interval that is in each unit's solid, and last outside them all."""

    @classmethod
    def measured(
        cls, holes: Drillholes, spans: Spans, names: Sequence[str], domains: Domains
    ) -> Held:
        """Cuts the holes by the solids. The `domain` of each span is a place in `names`."""
        cut = cut_holes(holes, domains)
        place = {name: number for number, name in enumerate(names)}
        unit = np.array([place.get(name, len(names)) for name in cut.codes["domain"]])
        solids = Spans(Names(holes.names).find(cut.hole), cut.depth_from, cut.depth_to, unit)
        parts = pieces(spans, solids)
        lengths = np.zeros((len(spans.hole), len(names) + 1))
        np.add.at(lengths, (spans.holding(parts), parts.domain), parts.length)
        return cls(spans, lengths)

    @property
    def honoured(self) -> Floats:
        """The length of each interval that is in its own unit."""
        return floats(self.lengths[np.arange(len(self.lengths)), self.spans.domain])


class LeftOut(NamedTuple):
    """The logged length of each unit, and how much of it each method got right."""

    logged: Floats
    by_model: Floats
    by_nearest: Floats
    by_commonest: Floats
    given: Floats
    """The length to which the model gave each unit, rightly or wrongly."""


def left_out(
    builder: RegionBuilder,
    logged: LoggedCore,
    modelled: LoggedCore,
    folds: int,
    progress: Callable[[float], None],
) -> LeftOut | None:
    """Leaves out each of `folds` groups of holes in turn, and predicts them from the others.

    `modelled` is the `logged` core after short intervals were absorbed. The result is None if there
    are too few holes.
    """
    holes, hole = np.unique(logged.hole, return_inverse=True)
    folds = min(folds, len(holes))
    if len(holes) < FEWEST_HOLES or folds < 2:
        return None
    count = len(builder.units)
    model, nearest, commonest = np.empty((3, len(logged)), dtype=np.int64)
    group = np.random.default_rng(0).permutation(len(holes))[hole] % folds
    for fold in range(folds):
        is_out = group == fold
        others = logged[~is_out]
        xyz = logged.xyz[is_out]
        model[is_out] = units_at(builder.regions(modelled[~is_out], Log.silent()), xyz)
        nearest[is_out] = others.unit[cKDTree(others.xyz).query(xyz)[1]]
        commonest[is_out] = np.bincount(others.unit, others.length).argmax()
        progress((fold + 1) / folds)

    def right(units: Ints) -> Floats:
        return floats(np.bincount(logged.unit, logged.length * (units == logged.unit), count))

    given = floats(np.bincount(model, logged.length, count))
    return LeftOut(right(logged.unit), right(model), right(nearest), right(commonest), given)
