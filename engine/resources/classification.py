"""Classes by rules on an estimate's diagnostics, and the smoothing of isolated blocks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..blocks.grid import Blocks
from ..blocks.lattice import Lattice
from ..core.arrays import Columns, Flags, Floats, Ints, ints
from ..core.errors import InputError
from ..core.messages import Log
from ..core.tile_runner import abandonable, checkpoint
from ..estimation.inverse_distance import MovingAverage
from ..geometry.linked_groups import components
from ..samples.samples import Samples
from ..search.rules import EVERYWHERE, Pass, Search
from .classes import ResourceClass

_AT_LEAST = ("holes", "slope")
_NONE = int(ResourceClass.UNCLASSIFIED)


class DrillSpacing:
    """A job that gives `spacing`: the mean distance from each centre to the three nearest holes."""

    def __init__(self, samples: Samples) -> None:
        if samples.hole is None:
            raise InputError("Drill spacing needs the samples' hole field.")
        plain = replace(samples, values={"v": np.zeros(len(samples))}, domain=None)
        search = Search(EVERYWHERE, passes=(Pass(1, 3, 3, max_per_hole=1),))
        self._three = MovingAverage(plain, search, log=Log.silent())
        if len(np.unique(self._three.groups[0][0].neighbourhood.index.hole)) < 3:
            raise InputError("Drill spacing needs at least three holes.")

    def __call__(self, blocks: Blocks) -> Columns:
        return {"spacing": self._three(blocks)["v_ma_dmean"]}


def classify(
    rules: Sequence[Mapping[str, float]], measures: Mapping[str, Floats], estimated: Flags
) -> Ints:
    """The first class whose limits are all met. One with no limits is never given.

    `holes` and `slope` are minima, and the rest maxima.
    """
    classes = np.full(len(estimated), _NONE)
    for kind, limits in reversed(list(enumerate(rules))):
        met = estimated & bool(limits)
        for name, limit in limits.items():
            met = met & (measures[name] >= limit if name in _AT_LEAST else measures[name] <= limit)
        classes[met] = kind
    return classes


@abandonable
def smooth_classes(
    classes: Ints, blocks: Blocks, estimated: Flags, fewest: int, *, upgrade: bool
) -> Ints:
    """A patch of under `fewest` cells takes the class that most of its faces touch.

    Blocks that are one cell, such as a parent's sub-blocks, count as its lowest class. A block with
    no estimate stays unclassified, and a patch that touches no estimate stays as it is.
    """
    rows, classes = np.flatnonzero(estimated), classes.copy()
    if not len(rows):
        return classes
    lattice, at = Lattice.of(blocks[rows])
    own, links = np.zeros(len(lattice), dtype=np.int64), lattice.faces()
    np.maximum.at(own, at, classes[rows])
    before = own.copy()
    for kind in range(_NONE + 1 if upgrade else _NONE):  # from the highest, so two never swap
        checkpoint()
        patch = components(len(own), *links[:, (own[links] == kind).all(axis=0)])
        one, other = np.hstack([links, links[::-1]])
        votes = np.zeros((patch.max() + 1, _NONE + 1))
        counted = (own[one] == kind) & ((own[other] != kind) if upgrade else (own[other] > kind))
        np.add.at(votes, (patch[one[counted]], own[other[counted]]), 1)
        moved = ((np.bincount(patch) < fewest) & votes.any(axis=1))[patch]
        own[moved] = _NONE - votes[:, ::-1].argmax(axis=1)[patch[moved]]
    lowered, raised = (own > before)[at], (own < before)[at]
    classes[rows] = np.where(
        lowered, own[at], np.where(raised, np.minimum(own[at], classes[rows]), classes[rows])
    )
    return ints(classes)
